//! Slim templates.

mod cases;
mod components;
mod expressions;
mod leniency;
mod robustness;

use pleach::prelude::*;
use pleach::{ErrorKind, Slim, include_slim};
use serde_json::{Value, json};

fn build(source: &str, data: &Value) -> pleach::Result<Tree> {
    Tree::build(Slim::new().compile("t.slim", source)?.with(data))
}

fn html(source: &str, data: &Value) -> String {
    build(source, data).unwrap().to_html()
}

#[test]
fn control_flow_has_the_forms_of_ruby_and_of_elixir() {
    let data = &json!({"xs": [1, 2], "pairs": {"a": 1, "b": 2}, "n": 2});
    for (source, expected) in [
        (
            "- if n == 1\n  | a\n- elsif n == 2\n  | b\n- else\n  | c",
            "b",
        ),
        ("- unless n\n  | a\n- else\n  | b", "b"),
        (
            "- case n\n- when 0, 1\n  | a\n- when 2..3\n  | b\n- else\n  | c",
            "b",
        ),
        ("- case :z\n  - when :a\n    | a\n  - else\n    | c", "c"),
        ("- xs.each do |x|\n  i = x", "<i>1</i><i>2</i>"),
        (
            "- pairs.each_with_index do |(k, v), i|\n  | #{i}#{k}#{v}",
            "0a11b2",
        ),
        ("- 2.times do |n|\n  = n\n= n", "012"),
        ("- sum = 0\n- while sum < 5\n  - sum += 2\n= sum", "6"),
        ("= 'a' if n > 2\n= 'b' unless n > 2", "b"),
        ("= if @n > 1 do\n  | a\n- else\n  | b", "a"),
        ("= for {k, v} <- pairs do\n  = k", "ab"),
        ("= Enum.map xs, fn x ->\n  = x * Enum.count(xs)", "24"),
        ("- only :text do\n  | a\n- except :text\n  | b", "b"),
    ] {
        assert_eq!(html(source, data), expected, "{source}");
    }
}

#[test]
fn attributes_merge_nest_and_splat() {
    let data = &json!({"more": {"class": "c", "title": "T", "hidden": false}});
    for (source, expected) in [
        (
            "p.md:flex.w-1/3.p-1.5.w-[3px].b",
            r#"<p class="md:flex w-1/3 p-1.5 w-[3px] b"></p>"#,
        ),
        (
            "p data={user_id: 1, a: {b: 'c'}} aria={hidden: true}",
            r#"<p data-user-id="1" data-a-b="c" aria-hidden="true"></p>"#,
        ),
        (
            "p.a class=nil *more Text",
            r#"<p class="a c" title="T">Text</p>"#,
        ),
        ("*{tag: 'h2', id: 'x'} = 1", r#"<h2 id="x">1</h2>"#),
        (
            "p id='a' id='b' class=(1 > 2 ? 'x' : 'y')",
            r#"<p id="b" class="y"></p>"#,
        ),
        ("p {{name}} &copy; 1 < 2", "<p>{{name}} © 1 &lt; 2</p>"),
    ] {
        assert_eq!(html(source, data), expected, "{source}");
    }
}

#[test]
fn a_value_stays_text_wherever_it_lands() {
    let data = &json!({"v": "*a* </script>'", "url": "javascript:a()", "list": [1, "<"]});
    for (source, expected) in [
        (
            "markdown:\n  # #{v}\n\n  `#{v}` [x](#{url})",
            "<h1>*a* &lt;/script&gt;'</h1>\n<p><code>*a* &lt;/script&gt;'</code> <a href=\"about:invalid#blocked\">x</a></p>\n",
        ),
        (
            "javascript:\n  if (a<b) go(#{list})",
            r#"<script>if (a<b) go([1,"\u003c"])</script>"#,
        ),
        (
            "css: p > b { top: #{list[0]}px }",
            "<style>p > b { top: 1px }</style>",
        ),
        ("a href=url", r#"<a href="about:invalid#blocked"></a>"#),
        (
            "<a href='#{url}' title='#{v}'>",
            "<a href='about:invalid#blocked' title='*a*&#32;&#60;/script&#62;&#39;'>",
        ),
        ("| #{{'<b>'}}\\#{v}", "<b>#{v}"),
    ] {
        assert_eq!(html(source, data), expected, "{source}");
    }
    for source in [
        "a onclick=v",
        "<a onclick='#{v}'>",
        "<a #{v}>",
        "<script>#{v}</script>",
    ] {
        assert_eq!(
            build(source, data).unwrap_err().kind(),
            ErrorKind::UnsafeValue,
            "{source}"
        );
    }
}

#[test]
fn an_error_shows_its_file_line_and_column() {
    assert_eq!(
        build("p\n  b = naem\n", &json!({"name": 1}))
            .unwrap_err()
            .to_string(),
        "`naem` is not defined\n ┌─ t.slim:2:7\n2│   b = naem\n │       ^^^^\n  = help: did you mean `name`? The variables are only `name`."
    );
    for (source, place, part) in [
        ("p\n    a\n  b", "3:3", "lines up with no line"),
        ("br x", "1:1", "void element"),
        ("= 1 +", "1:6", "expected a value"),
        ("a href='x\nb", "1:8", "never ends"),
        ("ruby:\n  x", "1:1", "`Slim::helper`"),
        ("scss:\n  x", "1:1", "no embedded engine"),
        ("- else", "1:3", "no `if`"),
        ("= 'a'.upcas", "1:7", "did you mean `upcase`"),
        ("- for x in 5\n  p", "1:12", "not a list"),
    ] {
        let message = build(source, &json!({})).unwrap_err().to_string();
        assert!(
            message.contains(&format!("t.slim:{place}\n")) && message.contains(part),
            "{source}: {message}"
        );
    }
}

#[test]
fn lambdas_engines_and_a_root_come_from_rust() {
    let slim = Slim::new().lambda("twice", |builder, _, body| {
        [1, 2]
            .into_iter()
            .for_each(|n| body(builder, pleach::Data::Int(n)))
    });
    let slim = slim
        .embed("shout", |builder, text| builder.text(&text.to_uppercase()))
        .root("page.content");
    let render = |slim: &Slim, source| {
        Tree::build(
            slim.compile("t", source)
                .unwrap()
                .with(json!({"page": {"content": {"a": "x"}}})),
        )
        .unwrap()
        .to_html()
    };
    assert_eq!(
        render(&slim, "= twice do |n|\n  = n\nshout:\n  <#{a}"),
        "12&lt;X"
    );
    assert_eq!(
        render(&slim.logic_less(true), "- twice\n  | #{self}#{a}"),
        "1x2x"
    );
}

#[test]
fn an_included_template_is_ready_to_use() {
    let data = json!({"name": "Ann", "email": "a@b.example"});
    let template = include_slim!("cli/starter/components/party.slim");
    assert_eq!(
        Tree::build(template.with(&data)).unwrap().to_text(),
        "Ann\na@b.example\n"
    );
    let with_options = include_slim!(
        "cli/starter/components/party.slim",
        Slim::new().logic_less(true)
    )
    .unwrap();
    assert_eq!(
        Tree::build(with_options.with(json!({"name": "Bo"})))
            .unwrap()
            .to_text(),
        "Bo\n"
    );
}

#[test]
fn a_url_in_inline_html_obeys_the_allowed_schemes() {
    let template = Slim::new().compile("t", "<a href='#{a}#{b}'>").unwrap();
    let href = |engine: &pleach::Engine, a, b| {
        engine
            .build(template.with(json!({"a": a, "b": b})))
            .unwrap()
            .to_html()
    };
    let (usual, wider) = (
        pleach::Engine::new(),
        pleach::Engine::new().allow_scheme("slack"),
    );
    assert_eq!(
        href(&usual, "slack://c", ""),
        "<a href='about:invalid#blocked'>"
    );
    assert_eq!(href(&wider, "slack://c", ""), "<a href='slack://c'>");
    assert_eq!(href(&usual, "SMS:1", ""), "<a href='SMS:1'>");
    assert_eq!(
        href(&wider, "javascript", ":a()"),
        "<a href='javascriptabout:invalid#blocked'>"
    );
}

#[test]
fn serde_data_reads_the_same_in_place_and_converted() {
    #[derive(serde::Serialize)]
    enum Shape {
        Dot,
        Circle(u128),
        Line(u8, char),
        Box { sides: Vec<Vec<u8>> },
    }
    let shapes = [
        Shape::Dot,
        Shape::Circle(u128::MAX),
        Shape::Line(1, 'é'),
        Shape::Box {
            sides: vec![vec![], vec![2, 3]],
        },
    ];
    let data = std::collections::BTreeMap::from([(
        "All Shapes",
        (std::collections::BTreeMap::from([(7, shapes)]), ()),
    )]);
    let converted = pleach::Data::from_serde(&data).unwrap();
    let all = json!(["Dot", {"Circle": u128::MAX.to_string()}, {"Line": [1, "é"]}, {"Box": {"sides": [[], [2, 3]]}}]);
    assert_eq!(json!(converted), json!({"All Shapes": [{"7": all}, null]}));
    let source = "- all_shapes.each_with_index do |part, i|\n  = i\n  - if part\n    - for side in part['7'][3].Box.sides\n      = side.size";
    let template = Slim::new().compile("t", source).unwrap();
    assert_eq!(Tree::build(template.with(&data)).unwrap().to_html(), "0021");
    assert_eq!(
        Tree::build(template.with_data(converted))
            .unwrap()
            .to_html(),
        "0021"
    );
}

#[test]
fn an_unclosed_title_in_embedded_markdown_is_a_warning() {
    let tree = build("markdown:\n  Set the <title> first.", &json!({})).unwrap();
    assert!(
        tree.warnings()[0]
            .message()
            .starts_with("`<title>` in the Markdown is never closed")
    );
}
