//! Bounds how deep a message nests before it is parsed, since the parser recurs with no limit.

pub(super) const DEEPEST: usize = 100;

/// The offset of the first bracket that may be more than [`DEEPEST`] levels deep.
///
/// Where only a parser could tell, a bracket counts as open, so the depth is never too low.
pub(super) fn too_deep(text: &str) -> Option<usize> {
    let mut open = Vec::new();
    let mut line_start = 0;
    for line in text.split_inclusive('\n') {
        if starts_entry(line) {
            open.clear();
        }
        let quoted = line.find('"').unwrap_or(0)..line.rfind('"').unwrap_or(0);
        let code = if line.starts_with('#') { "" } else { line };
        for (index, byte) in code.bytes().enumerate() {
            match byte {
                b'{' => open.push(byte),
                b'(' if !open.is_empty() => open.push(byte),
                _ if quoted.contains(&index) => {}
                b'}' => open.truncate(open.iter().rposition(|&other| other == b'{').unwrap_or(0)),
                b')' => _ = open.pop_if(|other| *other == b'('),
                _ => {}
            }
            if open.len() > DEEPEST {
                return Some(line_start + index);
            }
        }
        line_start += line.len();
    }
    None
}

/// Whether the line is `name = …`, which cannot stand inside a bracket.
fn starts_entry(line: &str) -> bool {
    let rest = line.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '-' || c == '_');
    rest.len() < line.len() && rest.trim_start_matches(' ').starts_with('=')
}
