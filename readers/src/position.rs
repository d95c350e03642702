//! Says where in a reader's input an error is.

/// The line of an error's message that names the place of the byte `at` in `source`.
pub(crate) fn position(language: &str, source: &str, at: usize) -> String {
    let before = &source[..source.floor_char_boundary(at)];
    let line = 1 + before.matches('\n').count();
    let column = 1 + before.chars().rev().take_while(|&c| c != '\n').count();
    format!("  = at: line {line}, column {column} of the {language}")
}
