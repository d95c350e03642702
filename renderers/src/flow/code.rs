//! Finds a code block inside its wrappers, and takes the column of line numbers away from it.

use super::{Block, Container, Document, Role, Table};

/// The language of the code block that is all of `blocks`, inside nothing but plain boxes.
pub(super) fn only_code(blocks: &mut [Block]) -> Option<&mut Option<String>> {
    let [Block::Container(Container { role, children, .. })] = blocks else {
        return None;
    };
    match role {
        Role::Code(language) => Some(language),
        Role::Plain => only_code(children),
        _ => None,
    }
}

/// Takes the code out of a table whose one row is line numbers beside a code block.
pub(super) fn take_numbered_code(table: &mut Table, document: &Document) -> Option<Vec<Block>> {
    let [row] = &mut table.rows[..] else {
        return None;
    };
    let [gutter, code] = &mut row.cells[..] else {
        return None;
    };
    only_code(&mut code.content)?;
    let mut text = String::new();
    document.plain_lines(&gutter.content, &mut text);
    let numbers = text.split_whitespace().map(|word| word.parse().ok());
    let numbers: Vec<u32> = numbers.collect::<Option<_>>()?;
    let counts_up = numbers
        .windows(2)
        .all(|pair| pair[0].checked_add(1) == Some(pair[1]));
    // One number in ordinary text may be that of a step.
    let is_gutter = numbers.len() != 1 || only_code(&mut gutter.content).is_some();
    (counts_up && is_gutter && table.caption.is_empty()).then(|| std::mem::take(&mut code.content))
}

/// Whether the text of a gutter is a line's number and nothing else.
pub(super) fn is_line_number(text: &str) -> bool {
    let digits = text.trim().trim_end_matches([':', '.']);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}
