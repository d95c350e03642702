//! Parses text with `#{…}` in it.

use pleach_core::Result;

use super::cursor::Spacing;
use super::{Parser, Part};

pub(super) fn push(parts: &mut Vec<Part>, text: &str) {
    match parts.last_mut() {
        Some(Part::Literal(before)) => before.push_str(text),
        _ if text.is_empty() => {}
        _ => parts.push(Part::Literal(text.to_owned())),
    }
}

impl Parser<'_> {
    /// Reads `#{value}` or `#{{raw}}`.
    pub(super) fn interpolation(&mut self) -> Result<Part> {
        self.at += 2;
        let is_raw = self.eat("{");
        self.spaced(Spacing::Line, |this| {
            let value = this.call_or_expression()?;
            this.expect(if is_raw { "}}" } else { "}" })
                .map(|()| Part::Value(value, is_raw))
        })
    }

    /// Reads text up to the first of `stops` that is outside any interpolation.
    pub(super) fn text_until(&mut self, stops: &[char], parts: &mut Vec<Part>) -> Result<()> {
        loop {
            push(
                parts,
                self.take_while(|c| c != '#' && c != '\\' && !stops.contains(&c)),
            );
            if self.rest().starts_with("#{") {
                parts.push(self.interpolation()?);
            } else if self.eat("\\#{") {
                push(parts, "#{");
            } else if let Some(sign) = ["#", "\\"].into_iter().find(|sign| self.eat(sign)) {
                push(parts, sign);
            } else {
                return Ok(());
            }
        }
    }

    /// Reads the rest of the line, and every line below it that is indented more than `indent`.
    ///
    /// `margin` is the column at which the text starts. Later lines keep what they are indented past it.
    pub(super) fn text_block(&mut self, indent: usize, margin: usize) -> Result<Vec<Part>> {
        let mut parts = Vec::new();
        self.text_until(&['\n'], &mut parts)?;
        let mut margin = (!parts.is_empty()).then_some(margin);
        while let Some((own, start)) = self.next_line().filter(|&(own, _)| own > indent) {
            if let Some(margin) = margin {
                push(
                    &mut parts,
                    &"\n".repeat(self.source.text[self.at..start].matches('\n').count()),
                );
                push(&mut parts, &" ".repeat(own.saturating_sub(margin)));
            }
            (self.at, margin) = (start, Some(margin.map_or(own, |margin| margin.min(own))));
            self.text_until(&['\n'], &mut parts)?;
        }
        Ok(parts)
    }

    /// Reads an attribute's value, from its opening quote. A quote between braces does not end it.
    pub(super) fn quoted(&mut self, quote: char) -> Result<Vec<Part>> {
        let (start, mut parts, mut braces) = (self.at, Vec::new(), 0);
        self.at += 1;
        loop {
            self.text_until(&[quote, '{', '}', '\n'], &mut parts)?;
            let Some(stop) = self.rest().chars().next() else {
                let error = self.error(self.since(start), "this attribute's value never ends");
                return Err(error.with_help("close its quote, and each `{` in it"));
            };
            self.at += 1;
            braces += i32::from(stop == '{') - i32::from(stop == '}' && braces > 0);
            if stop == quote && braces == 0 {
                return Ok(parts);
            }
            let is_joined = stop == '\n' && self.source.text[..self.at].ends_with("\\\n");
            if let (true, Some(Part::Literal(text))) = (is_joined, parts.last_mut()) {
                text.pop();
            }
            push(
                &mut parts,
                if is_joined { ' ' } else { stop }.encode_utf8(&mut [0; 4]),
            );
            if stop == '\n' {
                self.blanks();
            }
        }
    }
}
