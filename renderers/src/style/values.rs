//! CSS lengths and numbers, from words in lower case.

use cssparser::{Parser, Token};

use super::syntax::{call, words};
use super::{Length, TextStyle};

/// The sizes that `em` and `rem` stand for.
#[derive(Clone, Copy)]
pub(crate) struct Units {
    em: f32,
    rem: f32,
}

/// Lengths are cut to this many points, so that sums of them stay finite and exact enough.
const LONGEST: f32 = 20_000.0;

impl Units {
    /// The units where there is no element: in media queries and `@page`.
    pub(crate) const INITIAL: Self = Self {
        em: 12.0,
        rem: 12.0,
    };

    pub(super) fn of(text: &TextStyle) -> Self {
        Self {
            em: text.size,
            rem: text.root_size,
        }
    }

    pub(crate) fn length(self, word: &str) -> Option<Length> {
        let Length {
            points,
            share,
            is_auto,
        } = self.term(word, 0)?;
        let (points, share) = (points.clamp(-LONGEST, LONGEST), share.clamp(-100.0, 100.0));
        (points + share).is_finite().then_some(Length {
            points,
            share,
            is_auto,
        })
    }

    /// A length that is neither `auto` nor a percentage.
    pub(crate) fn points(self, word: &str) -> Option<f32> {
        self.length(word)
            .filter(|length| length.share == 0.0 && !length.is_auto)
            .map(|length| length.points)
    }

    fn term(self, word: &str, depth: usize) -> Option<Length> {
        if let Some(sum) = call(word, "calc").or_else(|| call(word, "")) {
            return self.sum(sum, depth + 1).filter(|_| depth < 16);
        }
        match *Parser::new(word).next().ok()? {
            Token::Ident(ref name) if *name == "auto" => Some(Length::AUTO),
            Token::Percentage { unit_value, .. } => Some(Length {
                share: unit_value,
                ..Length::ZERO
            }),
            // Attributes, and the quirks mode that many emails are written for, leave out `px`.
            Token::Number { value, .. } => Some(Length::points(value * 0.75)),
            Token::Dimension {
                value, ref unit, ..
            } if *unit == "vw" => Some(Length {
                share: value / 100.0,
                ..Length::ZERO
            }),
            Token::Dimension {
                value, ref unit, ..
            } => Some(Length::points(value * self.unit(unit)?)),
            _ => None,
        }
    }

    fn unit(self, unit: &str) -> Option<f32> {
        Some(match unit {
            "px" => 0.75,
            "pt" => 1.0,
            "pc" => 12.0,
            "in" => 72.0,
            "cm" => 72.0 / 2.54,
            "mm" => 72.0 / 25.4,
            "em" => self.em,
            "rem" => self.rem,
            "ex" | "ch" => self.em * 0.55,
            _ => return None,
        })
    }

    fn sum(self, sum: &str, depth: usize) -> Option<Length> {
        let words = if depth <= 16 { words(sum) } else { return None };
        let (mut total, mut at) = (Length::ZERO, 0);
        for product in words.split(|word| matches!(*word, "+" | "-")) {
            let mut factor = if at > 0 && words[at - 1] == "-" {
                -1.0
            } else {
                1.0
            };
            let mut length = None;
            for (index, word) in product.iter().enumerate().step_by(2) {
                match number(word) {
                    Some(number) if index > 0 && product[index - 1] == "/" => factor /= number,
                    Some(number) => factor *= number,
                    None => length = Some(self.term(word, depth)?),
                }
            }
            total.points += length?.points * factor;
            total.share += length?.share * factor;
            at += product.len() + 1;
        }
        Some(total)
    }
}

pub(super) fn absolute_length(word: &str) -> Option<f32> {
    Units::INITIAL.points(word)
}

pub(super) fn number(word: &str) -> Option<f32> {
    word.parse::<f32>()
        .ok()
        .filter(|number| number.is_finite())
        .map(|number| number.clamp(-LONGEST, LONGEST))
}

/// Spreads one to four values over top, right, bottom and left.
pub(crate) fn sides<T: Copy>(words: &[&str], parse: impl Fn(&str) -> Option<T>) -> Option<[T; 4]> {
    match *words
        .iter()
        .map(|word| parse(word))
        .collect::<Option<Vec<T>>>()?
    {
        [all] => Some([all; 4]),
        [vertical, horizontal] => Some([vertical, horizontal, vertical, horizontal]),
        [top, horizontal, bottom] => Some([top, horizontal, bottom, horizontal]),
        [top, right, bottom, left] => Some([top, right, bottom, left]),
        _ => None,
    }
}
