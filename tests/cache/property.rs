//! Cached output equals uncached output, for random trees under random edits.

use pleach::MemoryStore;
use pleach::components::Page;
use pleach::prelude::*;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::support::seeded;

#[derive(Clone, Debug, CacheKey)]
struct Node {
    kind: u8,
    text: String,
    children: Vec<Node>,
}

#[derive(CacheKey)]
struct Theme(String);

#[component]
fn Themed(#[context] theme: Option<&Theme>) -> impl View {
    view! { @if let Some(theme) = theme { i { (theme.0) } } }
}

/// Its block's key says nothing of the slot.
#[component]
fn Quote(children: Slot) -> impl View {
    view! { @cache (()) { blockquote { (children) } } }
}

fn draw(node: &Node) -> BoxedView<'_> {
    let (text, children) = (&node.text, || node.children.iter().map(draw));
    view! {
        @cache (node) ignore=(text, children) {
            @match node.kind {
                0 => p {
                    (text)
                    Themed;
                },
                1 => ul { @for child in children() { li { (child) } } },
                2 => Quote { (text) (children()) },
                3 => @provide (Theme(text.clone())) { (children()) },
                4 => {
                    @head { title { (text) } }
                    h2 { (text) }
                    (children())
                },
                5 => {
                    @only text, pdf { (text) }
                    @except text { (children()) }
                },
                6 => { (raw("<b>")) (text) (raw("</b>")) (children()) },
                7 => @fragment "part" { a href=(text) { (text) } (children()) },
                8 => @use "note" { (children()) },
                _ => table {
                    tr { th { (text) } }
                    @for child in children() { tr { td { (child) } } }
                },
            }
        }
    }
    .boxed()
}

fn content() -> impl Strategy<Value = (u8, String)> {
    (0..10u8, "[ab<&* ]{0,3}")
}

fn node() -> impl Strategy<Value = Node> {
    let leaf = content().prop_map(|(kind, text)| Node {
        kind: kind % 2 * kind,
        text,
        children: Vec::new(),
    });
    leaf.prop_recursive(4, 20, 3, |inner| {
        (content(), prop::collection::vec(inner, 1..4)).prop_map(|((kind, text), children)| Node {
            kind,
            text,
            children,
        })
    })
}

fn at<'a>(node: &'a mut Node, path: &[Index]) -> &'a mut Node {
    match (path, node.children.len()) {
        ([step, rest @ ..], count @ 1..) => at(&mut node.children[step.index(count)], rest),
        _ => node,
    }
}

fn outputs(engine: &Engine, root: &Node, theme: &str) -> impl PartialEq + std::fmt::Debug + use<> {
    let tree = engine
        .build(view! { Page { @provide (Theme(theme.to_owned())) { (draw(root)) } } })
        .unwrap();
    let fragments = tree.fragments(["part"]).map(|part| part.to_html()).ok();
    let pdf = String::from_utf8_lossy(&tree.to_pdf().unwrap()).into_owned();
    (
        tree.to_html(),
        tree.to_markdown(),
        tree.to_text(),
        fragments,
        pdf,
    )
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn the_cache_changes_no_output(
        mut root in node(),
        edits in prop::collection::vec((0..5, prop::collection::vec(any::<Index>(), 0..4), content()), 1..5),
        bytes in prop::sample::select(&[20_000, 1 << 24][..]),
    ) {
        let (mut engine, mut theme) = (Engine::new().store(MemoryStore::new(bytes)), String::new());
        let note = |engine: &mut Engine, text: String| {
            engine.register_fn("note", move |call| {
                let text = text.clone();
                view! { aside { (text) (call.children()) } }.boxed()
            });
        };
        note(&mut engine, String::new());
        outputs(&engine, &root, &theme);
        for (edit, path, (kind, text)) in edits {
            match edit {
                0 => at(&mut root, &path).text = text,
                1 => at(&mut root, &path).kind = kind,
                2 => at(&mut root, &path).children.reverse(),
                3 => theme = text,
                _ => note(&mut engine, text),
            }
            let cached = outputs(&engine, &root, &theme);
            engine.cache().set_bypassed(true);
            prop_assert_eq!(cached, outputs(&engine, &root, &theme));
            engine.cache().set_bypassed(false);
        }
    }
}
