//! Holds the fast path equal to the plain visitor, over random shapes.

use pleach_core::internal::{AttrKind, ShapeWriter};
use pleach_core::{Builder, Format, Tree, from_fn};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::Html;
use super::{Compact, Output};

#[derive(Clone, Debug)]
enum Part {
    Literal(String),
    Element(&'static str, Vec<Attr>, Vec<Part>),
    Void(Vec<Attr>),
    Text(String),
    Number(i64),
    Raw,
    /// A block of this many rows.
    Block(u32, Vec<Part>),
    Plain(&'static str, Vec<Part>),
    Only(Format, Vec<Part>),
    Subtree(Vec<Part>),
}

#[derive(Clone, Debug)]
enum Attr {
    Fixed(String),
    Text(String),
    Flag(bool),
    /// A map whose one entry replaces the attribute after it.
    Map(String),
}

fn parts() -> impl Strategy<Value = Vec<Part>> {
    let text = || "[a\n<&\" é]{0,4}|[a-z<]{20,90}";
    let attrs = move || {
        let attr = prop_oneof![
            text().prop_map(Attr::Fixed),
            text().prop_map(Attr::Text),
            any::<bool>().prop_map(Attr::Flag),
            text().prop_map(Attr::Map)
        ];
        prop::collection::vec(attr, 0..3)
    };
    let leaf = prop_oneof![
        text().prop_map(Part::Literal),
        text().prop_map(Part::Text),
        prop_oneof![-5..20_000_i64, any::<i64>()].prop_map(Part::Number),
        attrs().prop_map(Part::Void),
        Just(Part::Raw),
    ];
    let part = leaf.prop_recursive(5, 60, 4, move |inner| {
        let (tag, children) = (|| prop::sample::select(&["div", "b", "pre", "textarea", "svg", "math", "mi", "foreignObject"][..]), || prop::collection::vec(inner.clone(), 0..4));
        prop_oneof![
            4 => (tag(), attrs(), children()).prop_map(|(tag, attrs, children)| Part::Element(tag, attrs, children)),
            3 => (0..3_u32, children()).prop_map(|(rows, children)| Part::Block(rows, children)),
            1 => (tag(), children()).prop_map(|(tag, children)| Part::Plain(tag, children)),
            1 => (prop::sample::select(&[Format::Html, Format::Text][..]), children()).prop_map(|(format, children)| Part::Only(format, children)),
            1 => children().prop_map(Part::Subtree),
        ]
    });
    prop::collection::vec(part, 1..5)
}

fn name(index: usize, attr: &Attr) -> &'static str {
    if matches!(attr, Attr::Map(_)) {
        ["x", "x-a", "x-a-a"][index]
    } else {
        ["y", "x-a", "x-a-a"][index]
    }
}

fn write_shape(parts: &[Part], shape: &mut ShapeWriter) {
    for part in parts {
        let (tag, attrs, children) = match part {
            Part::Element(tag, attrs, children) => (*tag, attrs, &children[..]),
            Part::Void(attrs) => ("br", attrs, &[][..]),
            Part::Literal(text) => {
                shape.text(text);
                continue;
            }
            _ => {
                shape.hole();
                continue;
            }
        };
        shape.open(tag);
        for (index, attr) in attrs.iter().enumerate() {
            if let Attr::Fixed(value) = attr {
                shape.attr(name(index, attr), Some(value))
            } else {
                shape.attr_hole(name(index, attr))
            }
        }
        write_shape(children, shape);
        shape.close();
    }
}

fn fill_attrs(attrs: &[Attr], builder: &mut Builder) {
    for (index, attr) in attrs.iter().enumerate() {
        let (first_entry, mut draft) = (
            builder.entry_count(),
            builder.draft(name(index, attr), AttrKind::Plain),
        );
        match attr {
            Attr::Fixed(_) => continue,
            Attr::Text(text) => builder.draft_value(&mut draft, text, false),
            Attr::Flag(on) => builder.draft_value(&mut draft, on, false),
            Attr::Map(text) => builder.draft_value(&mut draft, &("a", text), false),
        }
        builder.attr_hole(draft, first_entry);
    }
}

fn fill(parts: &[Part], builder: &mut Builder) {
    for part in parts {
        match part {
            Part::Literal(_) => {}
            Part::Element(_, attrs, children) => {
                fill_attrs(attrs, builder);
                fill(children, builder);
            }
            Part::Void(attrs) => fill_attrs(attrs, builder),
            Part::Text(text) => builder.text(text),
            Part::Number(number) => builder.hole(number, 0),
            Part::Raw => builder.raw("<wbr>"),
            Part::Block(rows, children) => block(*rows, children, builder),
            Part::Plain(tag, children) => builder
                .element(tag)
                .children(|builder| block(1, children, builder)),
            Part::Only(format, children) => {
                builder.only(&[*format], from_fn(|builder| block(1, children, builder)))
            }
            Part::Subtree(children) => builder.hole(tree(children), 0),
        }
    }
}

fn block(rows: u32, parts: &[Part], builder: &mut Builder) {
    let mut shape = ShapeWriter::default();
    write_shape(parts, &mut shape);
    let open = builder.open_block(Box::leak(Box::new(shape.finish())), rows);
    (0..rows).for_each(|_| fill(parts, builder));
    builder.close_block(open);
}

fn tree(parts: &[Part]) -> Tree {
    Tree::build(from_fn(|builder| block(1, parts, builder))).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_fast_path_writes_what_the_plain_visitor_writes(parts in parts()) {
        let tree = tree(&parts);
        // With no budget, the visitor takes no block whole.
        let mut plain = Compact::new(Output::to_string(String::new()), Format::Html);
        plain.stack_budget = 0;
        tree.visit(Format::Html, &mut plain);
        prop_assert_eq!(Html::new().render(&tree), plain.output.html.out);
    }
}
