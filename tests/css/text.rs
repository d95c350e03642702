//! What stylesheets do to Markdown and text.

use pleach::prelude::*;
use pleach::{Email, Markdown, Message, Resources, Text, WarningKind};

use crate::support::parsed;

const LINKED: &str = "<link rel=stylesheet href=a.css><p class=x>Hidden<p>Shown";

fn hiding() -> Resources {
    Resources::new().resource("a.css", ".x { display: none }")
}

#[test]
fn a_linked_sheet_hides_content() {
    let tree = parsed(LINKED);
    assert_eq!(Text::new().resources(hiding()).render(&tree), "Shown\n");
    assert_eq!(Markdown::new().resources(hiding()).render(&tree), "Shown\n");
}

#[test]
fn a_missing_sheet_gives_a_warning_only_if_resources_were_given() {
    let tree = parsed(&format!("<style>@import 'b.css';</style>{LINKED}"));
    let out = &mut String::new();
    assert!(Text::new().render_into(&tree, out).is_empty());
    assert!(Markdown::new().render_into(&tree, out).is_empty());
    for warnings in [
        Text::new().resources(hiding()).render_into(&tree, out),
        Markdown::new().resources(hiding()).render_into(&tree, out),
    ] {
        assert_eq!(warnings.len(), 1);
        assert_eq!(warnings[0].kind(), WarningKind::Stylesheet);
        assert!(warnings[0].to_string().contains("`b.css`"));
    }
}

#[test]
fn the_text_part_of_a_message_uses_the_resources_of_its_html() {
    let message = Message::new().html(Email::new().resources(hiding()));
    let mail = message.render(&parsed(LINKED)).unwrap();
    let read = mail_parser::MessageParser::new().parse(mail.bytes());
    assert_eq!(read.unwrap().body_text(0).unwrap().trim(), "Shown");
}

#[test]
fn a_message_warns_once_of_a_missing_sheet() {
    let mail = Message::new().render(&parsed(LINKED)).unwrap();
    let warnings = mail.warnings().iter();
    let about_sheet = warnings.filter(|warning| warning.to_string().contains("a.css"));
    assert_eq!(about_sheet.count(), 1);
}

#[test]
fn strong_text_in_a_light_font_is_still_strong() {
    let tree = parsed("<p style=font-weight:300>Plant <b>early</b>");
    assert_eq!(tree.to_markdown(), "Plant **early**\n");
}

#[test]
fn a_floated_initial_stays_in_its_word() {
    let tree = parsed("<p><span style=float:left>T</span>he end");
    assert_eq!(tree.to_text(), "The end\n");
}

#[test]
fn rules_reach_the_elements_after_a_picture_and_a_control() {
    let html = "<style>.x{display:none}</style><svg><g><path/></g></svg>\
                <select><option>One<option>Two</select><p class=x>Hidden<p>Shown";
    assert_eq!(parsed(html).to_text(), "One\n\nShown\n");
}

#[test]
fn the_base_element_counts_though_the_head_is_hidden() {
    let html = "<head><title>T</title><base href=https://a.example/></head><a href=b>B</a>";
    assert_eq!(parsed(html).to_markdown(), "[B](https://a.example/b)\n");
}
