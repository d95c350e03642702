//! Replaces GitHub's emoji codes, such as `:tada:`.

/// Returns `text` with each known code replaced.
///
/// A code that touches a letter, a digit or a stray colon is left alone, as in `1:100:2` and `a::b::c`.
pub(super) fn replace(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    let mut rest = text;
    while let Some((before, after)) = rest.split_once(':') {
        out.push_str(before);
        let is_joined = out.ends_with(|c: char| c.is_ascii_alphanumeric() || c == ':');
        match code_at_start(after).filter(|_| !is_joined) {
            Some((emoji, after_code)) => {
                out.push_str(emoji);
                rest = after_code;
            }
            None => {
                out.push(':');
                rest = after;
            }
        }
    }
    out + rest
}

/// The emoji whose name and closing colon start `text`, and what follows them.
fn code_at_start(text: &str) -> Option<(&'static str, &str)> {
    let (name, rest) = text.split_once(':')?;
    if rest.starts_with(|c: char| c.is_ascii_alphanumeric()) {
        return None;
    }
    Some((emojis::get_by_shortcode(name)?.as_str(), rest))
}
