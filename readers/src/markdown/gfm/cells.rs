//! Keeps the cells of TeX's environments apart. In TeX a cell is a group, and in the converter it is not.

/// The commands that apply to the rest of their group.
const SWITCHES: [&str; 5] = [
    r"\color",
    r"\displaystyle",
    r"\textstyle",
    r"\scriptstyle",
    r"\scriptscriptstyle",
];

enum Level {
    Group,
    /// An environment, with the number of braces that were added in its current cell.
    Environment(usize),
}

/// Adds braces, so that a switch ends with its cell, and a script that starts a cell has an empty base.
pub(super) fn separate(tex: &str) -> String {
    let mut out = String::with_capacity(tex.len());
    let mut levels = Vec::new();
    let mut rest = tex;
    while let Some((token, after)) = split_token(rest) {
        rest = after;
        let is_separator = matches!(token, "&" | r"\\");
        if let Some(Level::Environment(added)) = levels.last_mut() {
            if SWITCHES.contains(&token) {
                out.push('{');
                *added += 1;
            } else if is_separator || token == r"\end" {
                out.push_str(&"}".repeat(*added));
                *added = 0;
            }
        }
        out.push_str(token);
        match token {
            r"\begin" => levels.push(Level::Environment(0)),
            "{" | r"\left" => levels.push(Level::Group),
            "}" | r"\right" | r"\end" => _ = levels.pop(),
            _ if is_separator && rest.trim_start().starts_with(['^', '_', '\'']) => {
                out.push_str("{}")
            }
            _ => {}
        }
    }
    out
}

/// Splits off a command, a comment or one character.
fn split_token(tex: &str) -> Option<(&str, &str)> {
    let mut chars = tex.chars();
    let rest = match chars.next()? {
        '%' => tex.trim_start_matches(|c| c != '\n'),
        '\\' => match chars.next() {
            Some(c) if c.is_ascii_alphabetic() => chars
                .as_str()
                .trim_start_matches(|c: char| c.is_ascii_alphabetic()),
            _ => chars.as_str(),
        },
        _ => chars.as_str(),
    };
    Some(tex.split_at(tex.len() - rest.len()))
}
