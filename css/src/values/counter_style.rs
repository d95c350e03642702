//! List markers, and how a counter's number is written.
//!
//! <https://drafts.csswg.org/css-counter-styles/#predefined-counters>

use std::rc::Rc;

use super::{Input, Name, Parse};

keywords! {
    /// A way to write a number.
    CounterStyle {
        Decimal = "decimal",
        None = "none",
        Disc = "disc",
        Circle = "circle",
        Square = "square",
        DisclosureOpen = "disclosure-open",
        DisclosureClosed = "disclosure-closed",
        DecimalLeadingZero = "decimal-leading-zero",
        LowerAlpha = "lower-alpha" | "lower-latin",
        UpperAlpha = "upper-alpha" | "upper-latin",
        LowerRoman = "lower-roman",
        UpperRoman = "upper-roman",
        LowerGreek = "lower-greek",
        Armenian = "armenian" | "upper-armenian",
        LowerArmenian = "lower-armenian",
        Georgian = "georgian",
        CjkDecimal = "cjk-decimal",
        ArabicIndic = "arabic-indic",
        Persian = "persian",
        Devanagari = "devanagari",
        Bengali = "bengali",
        Thai = "thai",
    }
}

keywords! {
    /// The value of `list-style-position`.
    ListStylePosition {
        Outside = "outside",
        Inside = "inside",
    }
}

/// The value of `list-style-type`.
#[derive(Clone, Debug, PartialEq)]
pub enum ListStyleType {
    /// A bullet, a number or `none`.
    Counter(CounterStyle),
    /// A style that is not built in. It is written as `decimal` is.
    Unknown(Name),
    /// The same text for every item.
    Text(Rc<str>),
}

impl CounterStyle {
    /// Whether every number is written as the same symbol, or as none.
    pub fn is_symbol(self) -> bool {
        self.symbol().is_some()
    }

    fn symbol(self) -> Option<&'static str> {
        match self {
            Self::None => Some(""),
            Self::Disc => Some("•"),
            Self::Circle => Some("◦"),
            Self::Square => Some("▪"),
            Self::DisclosureOpen => Some("▾"),
            Self::DisclosureClosed => Some("▸"),
            _ => None,
        }
    }

    /// Writes `number`. One that is out of the style's range is written in decimal.
    pub fn format(self, number: i64) -> String {
        const LATIN: &str = "abcdefghijklmnopqrstuvwxyz";
        const GREEK: &str = "αβγδεζηθικλμνξοπρστυφχψω";
        const ARMENIAN: &str = "ԱԲԳԴԵԶԷԸԹԺԻԼԽԾԿՀՁՂՃՄՅՆՇՈՉՊՋՌՍՎՏՐՑՒՓՔ";
        const GEORGIAN: &str = "აბგდევზჱთიკლმნჲოპჟრსტჳფქღყშჩცძწჭხჴჯჰჵ";
        if let Some(symbol) = self.symbol() {
            return symbol.to_owned();
        }
        let is_roman = (1..4000).contains(&number);
        match self {
            Self::DecimalLeadingZero if number >= 0 => format!("{number:02}"),
            Self::LowerAlpha if number > 0 => alphabetic(number, LATIN),
            Self::UpperAlpha if number > 0 => alphabetic(number, LATIN).to_ascii_uppercase(),
            Self::LowerGreek if number > 0 => alphabetic(number, GREEK),
            Self::LowerRoman if is_roman => roman(number),
            Self::UpperRoman if is_roman => roman(number).to_ascii_uppercase(),
            Self::Armenian if (1..10_000).contains(&number) => additive(number, ARMENIAN),
            Self::LowerArmenian => Self::Armenian.format(number).to_lowercase(),
            Self::Georgian if (1..20_000).contains(&number) => additive(number, GEORGIAN),
            Self::CjkDecimal if number >= 0 => cjk_decimal(number),
            Self::ArabicIndic => with_digits(number, '\u{660}'),
            Self::Persian => with_digits(number, '\u{6f0}'),
            Self::Devanagari => with_digits(number, '\u{966}'),
            Self::Bengali => with_digits(number, '\u{9e6}'),
            Self::Thai => with_digits(number, '\u{e50}'),
            _ => number.to_string(),
        }
    }
}

/// a, b, … z, aa, ab, …
fn alphabetic(mut number: i64, alphabet: &str) -> String {
    let alphabet: Vec<char> = alphabet.chars().collect();
    let base = alphabet.len() as i64;
    let mut letters = Vec::new();
    while number > 0 {
        number -= 1;
        letters.push(alphabet[(number % base) as usize]);
        number /= base;
    }
    letters.iter().rev().collect()
}

/// One letter for each digit but zero. `letters` has the nine units, then the nine tens, and so on.
fn additive(number: i64, letters: &str) -> String {
    let letter_at = |place: u32| {
        let digit = (number / 10_i64.pow(place) % 10) as usize;
        letters
            .chars()
            .nth(place as usize * 9 + digit.checked_sub(1)?)
    };
    (0..=number.ilog10()).rev().filter_map(letter_at).collect()
}

fn cjk_decimal(number: i64) -> String {
    let translate = |c: char| "〇一二三四五六七八九".chars().nth(c.to_digit(10)? as usize);
    number.to_string().chars().filter_map(translate).collect()
}

fn roman(mut number: i64) -> String {
    const VALUES: [i64; 13] = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    const NUMERALS: &str = "m cm d cd c xc l xl x ix v iv i";
    let mut text = String::new();
    for (numeral, value) in NUMERALS.split(' ').zip(VALUES) {
        text.push_str(&numeral.repeat((number / value) as usize));
        number %= value;
    }
    text
}

/// `number` in the decimal digits that start at `zero`.
fn with_digits(number: i64, zero: char) -> String {
    let translate = |c: char| {
        let digit = c.to_digit(10)?;
        char::from_u32(u32::from(zero) + digit)
    };
    let decimal = number.to_string();
    decimal.chars().map(|c| translate(c).unwrap_or(c)).collect()
}

impl ListStyleType {
    /// The label of the item `number`, if the list is numbered.
    pub fn number(&self, number: i64) -> Option<String> {
        match self {
            Self::Counter(style) if !style.is_symbol() => Some(style.format(number)),
            Self::Unknown(_) => Some(number.to_string()),
            _ => None,
        }
    }

    /// The whole marker of the item `number`, with the space after it.
    pub fn marker(&self, number: i64) -> Option<String> {
        match self {
            Self::Counter(CounterStyle::None) => None,
            Self::Text(text) => Some(text.to_string()),
            Self::Counter(style) if style.is_symbol() => Some(style.format(number) + " "),
            _ => self.number(number).map(|label| label + ". "),
        }
    }
}

impl Default for ListStyleType {
    fn default() -> Self {
        Self::Counter(CounterStyle::Disc)
    }
}

impl Parse for ListStyleType {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        if let Some(text) = input.string() {
            return Some(Self::Text(text.into()));
        }
        let known = input.parse().map(Self::Counter);
        known.or_else(|| input.parse().map(Self::Unknown))
    }
}
