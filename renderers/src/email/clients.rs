//! What mail clients add to a message, which a stylesheet may aim at.

/// Whether a selector names something that a mail client adds to a message.
pub(super) fn is_named_in(selector: &str) -> bool {
    const MARKS: [&str; 13] = [
        "x-apple",
        "data-ogs",
        "#outlook",
        "ExternalClass",
        "ReadMsgBody",
        "MessageViewBody",
        "MessageWebViewDiv",
        "u + ",
        "u ~ ",
        "u+",
        ".im",
        ".a6S",
        "moz-text-html",
    ];
    let is_word_end = |rest: &str| !rest.starts_with(|c: char| c.is_ascii_alphanumeric());
    MARKS.iter().any(|mark| {
        selector
            .split_once(mark)
            .is_some_and(|(_, rest)| *mark != ".im" || is_word_end(rest))
    })
}

/// Whether a client may add an element with this tag, class or id: a wrapper, a quote or a link that it detects.
pub(super) fn adds(name: &str) -> bool {
    const NAMES: [&str; 15] = [
        "a",
        "blockquote",
        "div",
        "font",
        "span",
        "u",
        "a3s",
        "aBn",
        "adM",
        "gt",
        "ii",
        "bloop_container",
        "mail-message",
        "Singleton",
        "yshortcuts",
    ];
    const PREFIXES: [&str; 9] = [
        "Apple", "apple-", "ecx", "gmail", "moz-", "Mso", "x_", "yahoo", "yiv",
    ];
    NAMES.contains(&name) || PREFIXES.iter().any(|prefix| name.starts_with(prefix))
}
