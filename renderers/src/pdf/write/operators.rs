//! Spells a page's content stream.

use std::fmt::Write;

use pleach_core::internal::Appender;
use pleach_layout::geometry::Matrix;

/// Operators and their operands, ready to be compressed.
#[derive(Default)]
pub(super) struct Operators {
    pub(super) text: String,
    array: Array,
}

/// How much of the array of a `TJ` has been opened.
#[derive(Clone, Copy, Default, PartialEq)]
enum Array {
    #[default]
    Closed,
    Open,
    InString,
}

impl Operators {
    /// Adds an operator whose operands are numbers.
    pub(super) fn push(&mut self, name: &str, numbers: &[f32]) {
        self.show();
        for &number in numbers {
            self.number(number, 3);
            self.text.push(' ');
        }
        self.text.extend([name, "\n"]);
    }

    /// Adds an operator whose operand is the name of a resource.
    pub(super) fn named(&mut self, operator: &str, name: &str) {
        self.syntax(&["/", name, " ", operator, "\n"]);
    }

    /// Adds a transform. Its factors multiply whole coordinates, so small ones need more places.
    pub(super) fn transform(&mut self, matrix: Matrix) {
        self.show();
        for number in matrix.0 {
            let places = if number.abs() < 10.0 { 6 } else { 3 };
            self.number(number, places);
            self.text.push(' ');
        }
        self.text.push_str("cm\n");
    }

    /// Adds syntax that leads up to an operator. It must hold none of the document's text.
    pub(super) fn syntax(&mut self, parts: &[&str]) {
        self.show();
        self.text.extend(parts.iter().copied());
    }

    /// Starts the marked content that has this number in its stream. The structure tree gives its role.
    pub(super) fn begin_marked(&mut self, number: u32) {
        self.syntax(&["/Span<</MCID "]);
        Appender::new(&mut self.text).push_int(number.into());
        self.text.push_str(">>BDC\n");
    }

    /// Shows the code of a glyph. Codes with no operator between them make one `TJ`.
    pub(super) fn code(&mut self, bytes: &[u8]) {
        match std::mem::replace(&mut self.array, Array::InString) {
            Array::Closed => self.text.push_str("[("),
            Array::Open => self.text.push('('),
            Array::InString => {}
        }
        // Bytes are half as long as hexadecimal digits, and compressing them is most of the work.
        for &byte in bytes {
            match byte {
                b'(' | b')' | b'\\' | b'\r' | 0x80.. => _ = write!(self.text, "\\{byte:03o}"),
                _ => self.text.push(byte.into()),
            }
        }
    }

    /// Moves the next glyph left, by thousandths of the size.
    pub(super) fn kern(&mut self, offset: f32) {
        if offset != 0.0 {
            self.text
                .push(match std::mem::replace(&mut self.array, Array::Open) {
                    Array::Closed => '[',
                    Array::Open => ' ',
                    Array::InString => ')',
                });
            self.number(offset, 3);
        }
    }

    fn show(&mut self) {
        match std::mem::take(&mut self.array) {
            Array::Closed => {}
            Array::Open => self.text.push_str("]TJ\n"),
            Array::InString => self.text.push_str(")]TJ\n"),
        }
    }

    /// Writes a number to at most so many places, and within the range that readers take.
    fn number(&mut self, number: f32, places: u32) {
        let one = 10_i64.pow(places);
        let scaled = (f64::from(number).clamp(-1e9, 1e9) * one as f64).round() as i64;
        if scaled < 0 {
            self.text.push('-');
        }
        Appender::new(&mut self.text).push_int(scaled.abs() / one);
        let mut fraction = scaled.abs() % one;
        if fraction > 0 {
            self.text.push('.');
        }
        while fraction > 0 {
            fraction *= 10;
            self.text.push(char::from(b'0' + (fraction / one) as u8));
            fraction %= one;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Operators;

    #[test]
    fn numbers_have_three_places_at_most_and_no_exponent() {
        let mut operators = Operators::default();
        operators.push("c", &[0.0, -0.05, 12.5, 1.0004, 1e30, f32::NAN]);
        assert_eq!(operators.text, "0 -0.05 12.5 1 1000000000 0 c\n");
    }

    #[test]
    fn glyphs_and_kerns_share_an_array_until_the_next_operator() {
        let mut operators = Operators::default();
        operators.kern(-5.0);
        operators.code(&[0x01, 0x41]);
        operators.code(&[0x29, 0xbc]);
        [0.0, 2.5, 3.0]
            .into_iter()
            .for_each(|offset| operators.kern(offset));
        operators.push("ET", &[]);
        assert_eq!(operators.text, "[-5(\x01A\\051\\274)2.5 3]TJ\nET\n");
    }
}
