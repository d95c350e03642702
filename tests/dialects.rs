//! HTML 4, XHTML and XML, conditional comments, and trees stored with serde.

use pleach::components::Page;
use pleach::prelude::*;
use pleach::{Dialect, Html};

use crate::support::html;

fn form(dialect: &str) -> String {
    let tree = Tree::build(view! { (DOCTYPE) input type="checkbox" checked; p {} }).unwrap();
    Html::new().dialect(dialect.parse().unwrap()).render(&tree)
}

#[test]
fn each_dialect_has_its_doctype_void_form_and_boolean_form() {
    let (plain, closed) = (
        r#"<input type="checkbox" checked><p></p>"#,
        r#"<input type="checkbox" checked="checked" /><p></p>"#,
    );
    for (dialect, start, end) in [
        ("html5", "<!DOCTYPE html>", plain),
        (
            "html4",
            r#"<!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.01//EN""#,
            plain,
        ),
        (
            "html4-transitional",
            r#"<!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN""#,
            plain,
        ),
        (
            "xhtml",
            r#"<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN""#,
            closed,
        ),
        (
            "xhtml11",
            r#"<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.1//EN""#,
            closed,
        ),
        (
            "xml",
            r#"<?xml version="1.0" encoding="utf-8"?>"#,
            r#"<input type="checkbox" checked="checked" /><p />"#,
        ),
    ] {
        let written = form(dialect);
        assert!(
            written.starts_with(start) && written.ends_with(end),
            "{dialect}: {written}"
        );
    }
}

#[test]
fn xhtml_pages_have_their_namespace_and_scripts_stay_well_formed() {
    let page = view! { Page dialect=(Dialect::Xhtml) { script { "if (a < b && c) go()" } } };
    let written = Html::new()
        .dialect(Dialect::Xhtml)
        .render(&Tree::build(page).unwrap());
    assert!(
        written.contains(r#"xmlns="http://www.w3.org/1999/xhtml""#),
        "{written}"
    );
    assert!(
        written.contains("CDATA[") && written.contains("a < b && c"),
        "{written}"
    );
}

#[test]
fn in_xml_no_element_is_void() {
    let feed = view! {
        (Dialect::Xml.doctype())
        item {
            @element "link" { "https://a.example/?a&b" }
            pubDate { "now" }
        }
    };
    assert_eq!(
        Html::new()
            .dialect(Dialect::Xml)
            .render(&Tree::build(feed).unwrap()),
        r#"<?xml version="1.0" encoding="utf-8"?><item><link>https://a.example/?a&amp;b</link><pubDate>now</pubDate></item>"#
    );
}

#[test]
fn conditional_comments_hide_or_reveal() {
    let value = "--><script>";
    let page = view! { @conditional "mso" { b { (value) } } @conditional "!mso" { i { "all" } } };
    let tree = Tree::build(page).unwrap();
    assert_eq!(
        tree.to_html(),
        "<!--[if mso]><b>--&gt;&lt;script&gt;</b><![endif]--><!--[if !mso]><!--><i>all</i><!--<![endif]-->"
    );
    assert_eq!(tree.to_text(), "all\n");
}

/// What format version 1 stores for [`stored_view`]. Every later release must read it.
const VERSION_1: &str = concat!(
    r#"[1,[[7,"html",[]],[1,"p",[["class","x"],["hidden",null]]],[8,"Note",[]],[11,"",[]],[1,"title",[]],"#,
    r#"[3,"T",[]],[0,"",[]],[0,"",[]],[3,"a",[]],[2,"<",[]],[4,"1",[]],[0,"",[]],[5,"<br>",[]],[6,"c",[]],"#,
    r#"[0,"",[]],[9,"f",[]],[10,"8",[]],[3,"t",[]],[0,"",[]],[0,"",[]]]]"#
);

fn stored_view() -> impl View {
    #[component]
    fn Note() -> impl View {
        view! { @head { title { "T" } } "a" ("<") (1) }
    }
    view! {
        (DOCTYPE)
        p.x hidden {
            Note;
            (raw("<br>"))
            @comment { "c" }
        }
        @fragment "f" { @only text { "t" } }
    }
}

#[test]
fn a_tree_is_stored_with_its_version_and_read_back_whole() {
    let tree = Tree::build(stored_view()).unwrap();
    assert_eq!(serde_json::to_string(&tree).unwrap(), VERSION_1);
    let read: Tree = serde_json::from_str(VERSION_1).unwrap();
    assert_eq!(read.to_html(), html(stored_view()));
    assert_eq!(read.fragments(["f"]).unwrap().to_text(), "t\n");
}

#[test]
fn a_damaged_or_newer_stored_tree_is_an_error() {
    let message = |json| serde_json::from_str::<Tree>(json).unwrap_err().to_string();
    assert!(message(r#"[2,{"anything":1}]"#).contains("format version 2"));
    assert!(message(r#"[1,[[99,"",[]]]]"#).contains("damaged"));
    assert!(message(r#"[1,[[1,"a b",[]],[0,"",[]]]]"#).contains("a b"));
}
