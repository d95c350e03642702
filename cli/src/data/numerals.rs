//! Finds the cells of a table that are numbers as a locale writes them.

use pleach::Data;
use pleach::i18n::Notation;

use super::scalar;

/// A cell's value. A number in `notation` keeps its spelling, and is added and sorted as a number.
pub(super) fn cell(text: &str, notation: Option<&Notation>) -> Data {
    match scalar(text) {
        Data::Text(text) if is_local(&text, notation) => Data::Numeral(text),
        value => value,
    }
}

fn is_local(text: &str, notation: Option<&Notation>) -> bool {
    notation.is_some_and(|notation| notation.number(text).is_some())
}

/// Whether `text` is one number with a decimal point and another in `notation`, as `1.234` is in German.
pub(super) fn is_ambiguous(text: &str, notation: &Notation) -> bool {
    has_decimal_point(text) && notation.number(text).is_some_and(|plain| plain != text)
}

fn has_decimal_point(text: &str) -> bool {
    text.contains('.') && matches!(scalar(text), Data::Numeral(_))
}

/// Whether any cell of a table's text could be ambiguous. Most tables have none, and need no [`Survey`].
pub(super) fn may_be_ambiguous(text: &str, notation: &Notation) -> bool {
    let is_group = |after: &str| after.bytes().take_while(u8::is_ascii_digit).count() == 3;
    is_ambiguous("1.234", notation) && text.split('.').skip(1).any(is_group)
}

/// The warning for an ambiguous number that is read with a decimal point.
pub(super) fn doubt(text: &str, notation: &Notation) -> String {
    let whole = text.replace('.', "");
    format!(
        "`{text}` is read with a decimal point, though in `{notation}` it is {whole}; write `{whole}` or `{text}0`"
    )
}

/// Tells from the other numbers of a table what the point of `1.234` is.
#[derive(Default)]
pub(super) struct Survey {
    columns: Vec<Column>,
}

#[derive(Default)]
struct Column {
    /// Whether it has a number such as `12,5`, which only the locale reads.
    has_local: bool,
    /// Whether it has a number such as `12.5`, which the locale does not read.
    has_plain: bool,
    /// The first ambiguous number, with its line.
    ambiguous: Option<(usize, String)>,
}

impl Survey {
    pub(super) fn add(&mut self, line: usize, cells: &[String], notation: &Notation) {
        if self.columns.len() < cells.len() {
            self.columns.resize_with(cells.len(), Column::default);
        }
        for (column, text) in self.columns.iter_mut().zip(cells) {
            if is_ambiguous(text, notation) {
                column.ambiguous.get_or_insert_with(|| (line, text.clone()));
            } else if has_decimal_point(text) {
                column.has_plain = true;
            } else if text.contains([',', '.']) && is_local(text, Some(notation)) {
                column.has_local = true;
            }
        }
    }

    /// Whether the points group digits. Where nothing shows that they are decimal points, `warn` is told.
    pub(super) fn points_group(&self, notation: &Notation, warn: &mut dyn FnMut(String)) -> bool {
        let has_local = self.columns.iter().any(|column| column.has_local);
        let has_plain = self.columns.iter().any(|column| column.has_plain);
        // A column's own numbers decide. If it has no others, the table's do.
        let verdict = |column: &Column| match (column.has_local, column.has_plain) {
            (false, false) => (has_local != has_plain).then_some(has_local),
            (local, plain) => (local != plain).then_some(local),
        };
        let ambiguous: Vec<_> = self
            .columns
            .iter()
            .filter_map(|column| Some((column.ambiguous.as_ref()?, verdict(column))))
            .collect();
        if ambiguous.iter().all(|&(_, groups)| groups == Some(true)) {
            return !ambiguous.is_empty();
        }
        for ((line, text), groups) in ambiguous {
            if groups != Some(false) {
                warn(format!("line {line}: {}", doubt(text, notation)));
            }
        }
        false
    }
}
