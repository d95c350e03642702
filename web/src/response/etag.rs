//! Entity tags: made from a body, and compared with `If-None-Match`.

use std::hash::{DefaultHasher, Hash, Hasher};

/// A strong tag. The hasher has fixed keys, so every process of one build gives the same.
pub(super) fn of(media_type: &str, body: &[u8]) -> String {
    let mut hasher = DefaultHasher::new();
    (media_type, body).hash(&mut hasher);
    format!("\"{:x}-{:016x}\"", body.len(), hasher.finish())
}

/// Proxies weaken a tag when they compress, and RFC 9110 lets the weak one match.
pub(super) fn matches(if_none_match: &str, tag: &str) -> bool {
    if_none_match
        .split(',')
        .map(str::trim)
        .any(|known| known == "*" || known.trim_start_matches("W/") == tag)
}
