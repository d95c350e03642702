//! The flags that choose how Markdown is read and how its code is shown.

use crate::piped;

#[test]
fn a_link_to_a_heading_needs_gfm() {
    let source = b"[go](#set-up)\n\n## Set up\n";
    let (_, _, messages) = piped("--from markdown", source);
    assert!(messages.contains("`--from gfm`"), "{messages}");
    let (code, html, _) = piped("--from gfm --strict", source);
    assert_eq!(code, 0);
    assert!(html.contains("<h2 id=\"set-up\">"));
}

#[test]
fn even_untrusted_front_matter_gives_the_subject() {
    let (_, mail, _) = piped(
        "--from markdown --untrusted --to eml",
        b"---\ntitle: Seeds\n---\nSow.",
    );
    assert!(mail.contains("Subject: Seeds\r\n"), "{mail}");
}

#[test]
fn highlight_is_for_the_formats_that_have_colour() {
    let source = b"```rust\nlet\n```";
    for format in ["html", "email"] {
        let (_, html, _) = piped(
            &format!("--from markdown --highlight --to {format}"),
            source,
        );
        assert!(html.contains("hl-keyword"));
    }
    assert_eq!(piped("--from markdown --highlight --to text", source).0, 2);
}
