//! Forms that templates written for Ruby have: lines under a void element, and calls without brackets.

use pleach::prelude::*;
use pleach::{Data, Slim};
use serde_json::json;

use super::{build, html};

#[test]
fn lines_under_a_void_element_follow_it_with_a_warning() {
    let source = "p\n  - for x in xs\n    input value=x\n      b = x\n      | !\n  i";
    let tree = build(source, &json!({"xs": [1, 2]})).unwrap();
    assert_eq!(
        tree.to_html(),
        r#"<p><input value="1"><b>1</b>!<input value="2"><b>2</b>!<i></i></p>"#
    );
    let warnings: Vec<_> = tree.warnings().iter().map(|one| one.message()).collect();
    assert_eq!(
        warnings,
        [
            "`input` is a void element, so the lines indented under it at t.slim:3 follow it; line them up with it"
        ]
    );
    assert_eq!(html("li: br\n  | a", &json!({})), "<li><br>a</li>");
    assert_eq!(html("*{tag: 'hr'}\n  hr\n    | a", &json!({})), "<hr><hr>a");
}

#[test]
fn lines_that_show_nothing_give_no_warning() {
    for source in ["br\n  / a note", "br\n  - if false\n    | a", "br\n  = nil"] {
        let tree = build(source, &json!({})).unwrap();
        assert_eq!(tree.to_html(), "<br>");
        assert!(tree.warnings().is_empty(), "{source}");
    }
}

#[test]
fn xml_has_no_void_elements() {
    let tree = build("doctype xml\nlink\n  | a", &json!({})).unwrap();
    let xml = pleach::Html::new().dialect(pleach::Dialect::Xml);
    assert!(xml.render(&tree).ends_with("<link>a</link>"));
    assert!(tree.warnings().is_empty());
}

#[test]
fn a_helper_is_called_without_brackets() {
    let slim = Slim::new()
        .helper("list", |arguments| Ok(Data::List(arguments.into())))
        .helper("option", |arguments| {
            Ok(arguments[1].get("to").cloned().unwrap_or_default())
        })
        .lambda("wrap", |builder, arguments, body| {
            body(builder, arguments[0].clone())
        });
    for (source, expected) in [
        ("= list 'a'", "a"),
        ("p = list :a, n + 1, \"#{n}\"", "<p>a32</p>"),
        ("= list @n, [1],\n  3", "213"),
        ("= option 1, to: 'b'", "b"),
        ("= list n if n > 2\n= list 1 unless n > 2", "1"),
        ("| #{list n, 1}", "21"),
        ("= n.format 1", "2.0"),
        ("= wrap 'a' do |x|\n  b = x", "<b>a</b>"),
        ("- list 'a'\n| b", "b"),
        // These have no arguments.
        ("= n -1", "1"),
        ("= n if n", "2"),
        ("= n and 3", "3"),
        ("= not n", "false"),
        ("= n ? n :a", "2"),
    ] {
        let template = slim.compile("t", source).unwrap();
        let tree = Tree::build(template.with(json!({"n": 2}))).unwrap();
        assert_eq!(tree.to_html(), expected, "{source}");
    }
}

#[test]
fn a_line_of_code_runs_its_helper() {
    let slim = Slim::new().helper("title", |arguments| {
        Err(pleach::Error::custom(
            arguments[0].as_str().unwrap().to_owned(),
        ))
    });
    let template = slim.compile("t", "- title 'Orders'").unwrap();
    assert_eq!(
        Tree::build(template.with(())).unwrap_err().message(),
        "Orders"
    );
    let unknown = build("- title 'Orders'", &json!({})).unwrap_err();
    assert_eq!(unknown.message(), "there is no helper `title`");
}
