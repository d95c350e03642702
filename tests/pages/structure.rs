//! Word's lists, alerts and `details`.

use pleach::prelude::*;
use pleach::{Markdown, trusted_markdown};

use super::{assert_markdown, assert_text};
use crate::support::parsed;

/// Paragraphs as Word saves the items of a list, from their levels, markers and texts.
fn word_list(items: &[(u8, &str, &str)]) -> String {
    let paragraph = |(level, marker, text): &(u8, &str, &str)| {
        format!(
            "<p class=MsoListParagraph style='mso-list:l0 level{level} lfo1'><![if !supportLists]>\
             <span style='mso-list:Ignore'>{marker}<span>&nbsp;&nbsp;&nbsp; </span></span><![endif]>{text}<o:p></o:p></p>"
        )
    };
    items.iter().map(paragraph).collect()
}

#[test]
fn words_paragraphs_become_lists() {
    let bullets = word_list(&[
        (1, "·", "Rake"),
        (2, "o", "Wide"),
        (2, "o", "Thin"),
        (1, "·", "Hoe"),
    ]);
    let numbers = word_list(&[
        (1, "3.", "Dig"),
        (2, "§", "Deep"),
        (1, "4.", "Sow"),
        (1, "1)", "Eat"),
    ]);
    let indented = word_list(&[(2, "·", "Rake"), (2, "·", "Hoe")]);
    assert_markdown(&[
        (&bullets, "- Rake\n  - Wide\n  - Thin\n- Hoe"),
        (&numbers, "3. Dig\n   - Deep\n4. Sow\n\n1) Eat"),
        (&indented, "- Rake\n- Hoe"),
    ]);
    let letters = word_list(&[
        (1, "h.", "a"),
        (1, "i.", "b"),
        (2, "i.", "c"),
        (2, "ii.", "d"),
    ]);
    assert_text(&[(&letters, "h. a\ni. b\n    i. c\n   ii. d")]);
}

#[test]
fn a_marker_that_no_list_can_show_stays_in_the_text() {
    let clauses = word_list(&[(2, "1.2", "Rent"), (1, "Article 3", "Term")]);
    assert_markdown(&[(&clauses, "1.2 Rent\n\nArticle 3 Term")]);
}

#[test]
fn an_alert_is_written_with_its_mark() {
    let alert = |tag: &str, title: &str, content: &str| {
        format!(
            "<{tag} class='markdown-alert markdown-alert-tip'><p class=markdown-alert-title>{title}</p>{content}</{tag}>"
        )
    };
    let usual = alert("blockquote", "Tip", "<p>Keep dry.<p>And cool.");
    assert_markdown(&[
        (&usual, "> [!TIP]\n> Keep dry.\n>\n> And cool."),
        (
            &alert("div", "Tip", "<ol start=2><li>Dry</ol>"),
            "> [!TIP]\n>\n> 2. Dry",
        ),
        (
            &alert("div", "Storage", "<p>Dry"),
            "> [!TIP]\n> Storage\n>\n> Dry",
        ),
        ("<blockquote>[!TIP]</blockquote>", "> \\[!TIP]"),
    ]);
    let spelled_out = "> Tip\n>\n> Keep dry.\n>\n> And cool.";
    assert_text(&[(&usual, spelled_out)]);
    let commonmark = Markdown::new().commonmark(true).render(&parsed(&usual));
    assert_eq!(commonmark.trim_end(), spelled_out);
}

#[test]
fn details_come_back_as_they_were_written() {
    for source in [
        "<details>\n<summary>More &lt;b></summary>\n\nBody\n\n</details>\n",
        "<details open>\n<summary>\n\nSee `x`\n\n</summary>\n\n- a\n\n</details>\n\nAfter\n",
        "- a\n\n  <details>\n  <summary>More</summary>\n\n  b\n\n  </details>\n",
    ] {
        let tree = Tree::build(trusted_markdown(source)).unwrap();
        assert_eq!(tree.to_markdown(), source);
    }
    assert_text(&[(
        "<details><summary>More</summary>Body</details>",
        "More\n\nBody",
    )]);
}
