//! Reads numbers and dates as a locale writes them. What could be read in two ways is not read.

use std::fmt;

use icu_locale::extensions::unicode::{key, value};

use crate::{Date, DateStyle, Locale, Number};

/// How the numbers and dates in a data file are written, which need not be how the output writes them.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Notation {
    lang: String,
    /// A number as the locale writes it.
    example: String,
    /// The locale's own digits, from 0 to 9. Those of ASCII are read too.
    digits: Vec<char>,
    decimal_mark: char,
    group_mark: char,
    /// How many digits a group has, other than the last. India has 2.
    group_size: usize,
    /// `None` if the locale starts a date with the year, or counts its years in another calendar.
    order: Option<Order>,
    /// Whether the file's `1.234` is known to be 1234, and not to have a decimal point.
    pub points_group: bool,
}

#[derive(Clone, Copy, Debug)]
enum Order {
    DayFirst,
    MonthFirst,
}

impl Notation {
    /// Learns the notation from how `locale` writes a number and a date.
    pub fn of(locale: &Locale) -> Self {
        let written = locale.number(Number::from(1_234_567_890).decimals(1));
        let marks: Vec<char> = written.chars().filter(|c| !c.is_alphanumeric()).collect();
        let mut groups = written.rsplit(|c: char| !c.is_alphanumeric());
        let digits = locale.number(Number::from(9_876_543_210_u64).grouping(false));
        Self {
            lang: locale.lang().to_owned(),
            example: locale.number(Number::from(12_345.6).decimals(2)),
            digits: digits.chars().rev().collect(),
            decimal_mark: marks.last().copied().unwrap_or('.'),
            group_mark: marks.iter().rev().nth(1).copied().unwrap_or(' '),
            group_size: groups.nth(2).map_or(3, |group| group.chars().count()),
            order: order_of(locale),
            points_group: false,
        }
    }

    /// A number as the locale writes it, for a message.
    pub fn example(&self) -> &str {
        &self.example
    }

    /// The number with a point and no groups: `-1.234,50 €` gives `-1234.50`, and `19 %` gives `0.19`.
    pub fn number(&self, text: &str) -> Option<String> {
        let text = self.in_ascii(text);
        if text.contains("E+") || text.contains("E-") {
            // Spreadsheets write very large and very small numbers as `1,2345E+03`.
            let plain = text.replace(self.decimal_mark, ".");
            return (plain.contains('.') && plain.parse::<f64>().is_ok()).then_some(plain);
        }
        let percent = text.strip_suffix(['%', '٪']).or(text.strip_prefix('%'));
        let amount = without_currency(percent.unwrap_or(&text));
        let (sign, unsigned) = match amount.strip_prefix(['-', '−']) {
            Some(rest) => ("-", without_currency(rest)),
            None => ("", amount),
        };
        let (whole, fraction) = match unsigned.split_once(self.decimal_mark) {
            Some((whole, fraction)) if are_digits(fraction) => (whole, fraction),
            Some(_) => return None,
            None => (unsigned, ""),
        };
        let mut whole = self.ungrouped(whole)?;
        let mut fraction = fraction.to_owned();
        if percent.is_some() {
            whole = format!("{whole:0>3}");
            fraction.insert_str(0, &whole.split_off(whole.len() - 2));
        }
        let point = if fraction.is_empty() { "" } else { "." };
        Some(format!("{sign}{whole}{point}{fraction}"))
    }

    /// The digits of a whole number, if each of its groups has the right size.
    fn ungrouped(&self, whole: &str) -> Option<String> {
        let Some(mark) = whole.chars().find(|c| !c.is_ascii_digit()) else {
            return are_digits(whole).then(|| whole.to_owned());
        };
        // Spreadsheets group by points even where CLDR has a space, as in Austria.
        let is_group_mark = mark == self.group_mark
            || (mark == '.' && self.decimal_mark == ',')
            || (mark.is_whitespace() && self.group_mark.is_whitespace())
            || ("'’".contains(mark) && "'’".contains(self.group_mark));
        let groups: Vec<&str> = whole.split(mark).collect();
        let [first, middle @ .., last] = &groups[..] else {
            return None;
        };
        let are_sizes_right = first.len() <= 3
            && last.len() == 3
            && middle
                .iter()
                .all(|group| [3, self.group_size].contains(&group.len()));
        let is_number = !first.starts_with('0') && groups.iter().all(|group| are_digits(group));
        (is_group_mark && are_sizes_right && is_number).then(|| groups.concat())
    }

    /// The date in ISO 8601, which may still be a day that does not exist. The year must have four digits.
    pub fn date(&self, text: &str) -> Option<String> {
        let text = self.in_ascii(text);
        let mut rest = text.as_str();
        let mut parts = [""; 3];
        for part in &mut parts {
            let end = rest.find(|c: char| !c.is_ascii_digit());
            let (digits, after) = rest.split_at(end.unwrap_or(rest.len()));
            *part = digits;
            rest = after.strip_prefix(['/', '.', '-', ',']).unwrap_or(after);
            rest = rest.trim_start();
        }
        let [year, month, day] = match (parts.map(str::len), self.order) {
            ([4, 1..=2, 1..=2], _) => parts,
            ([1..=2, 1..=2, 4], Some(Order::DayFirst)) => [parts[2], parts[1], parts[0]],
            ([1..=2, 1..=2, 4], Some(Order::MonthFirst)) => [parts[2], parts[0], parts[1]],
            _ => return None,
        };
        Some(format!("{year}-{month:0>2}-{day:0>2}T{}", clock(rest)?))
    }

    /// `text` with the digits of ASCII, and without the marks that set a direction.
    fn in_ascii(&self, text: &str) -> String {
        let ascii = |c: char| {
            let digit = self.digits.iter().position(|&own| own == c);
            digit.and_then(|digit| char::from_digit(digit as u32, 10))
        };
        text.trim()
            .chars()
            .filter(|c| !matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}'))
            .map(|c| ascii(c).unwrap_or(c))
            .collect()
    }
}

/// Writes the locale's language.
impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.lang)
    }
}

fn order_of(locale: &Locale) -> Option<Order> {
    let mut tag = locale.tag().clone();
    let keywords = &mut tag.extensions.unicode.keywords;
    keywords.set(key!("nu"), value!("latn"));
    let mut date = Date::new(2033, 11, 22).ok()?.style(DateStyle::Short);
    date.parts.has_whole_year = true;
    let written = date.format(&tag);
    let numbers: Vec<&str> = written
        .split(|c: char| !c.is_ascii_digit())
        .filter(|digits| !digits.is_empty())
        .collect();
    match numbers[..] {
        ["22", "11", "2033"] => Some(Order::DayFirst),
        ["11", "22", "2033"] => Some(Order::MonthFirst),
        _ => None,
    }
}

fn are_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// `text` without a currency's sign before or after it.
fn without_currency(text: &str) -> &str {
    let is_sign = |c| matches!(c, '$' | '£' | '¥' | '￥' | '฿' | '\u{20a0}'..='\u{20c0}');
    let bare = text.strip_prefix(is_sign).or(text.strip_suffix(is_sign));
    bare.unwrap_or(text).trim()
}

/// `14:30`, `2:30:15 PM` or nothing, as hours, minutes and seconds on a clock of 24 hours.
fn clock(text: &str) -> Option<String> {
    if text.is_empty() {
        return Some("00:00:00".to_owned());
    }
    let time = text.trim_end_matches(|c: char| !c.is_ascii_digit());
    let parts = time.split(':').map(|part| part.parse::<u8>().ok());
    let (hour, minute, second) = match parts.collect::<Option<Vec<_>>>()?[..] {
        [hour, minute] => (hour, minute, 0),
        [hour, minute, second] => (hour, minute, second),
        _ => return None,
    };
    let hour = match (&*text[time.len()..].trim().to_ascii_lowercase(), hour) {
        ("", _) => hour,
        ("am", 1..=12) => hour % 12,
        ("pm", 1..=12) => hour % 12 + 12,
        _ => return None,
    };
    Some(format!("{hour:02}:{minute:02}:{second:02}"))
}
