//! Arithmetic, and the methods of numbers.

use pleach_core::{Data, Result};

use super::budget::{spend, spend_bytes, spend_items};
use super::notation;
use super::values::{described, mistake, text};

#[derive(Clone, Copy)]
pub(super) enum Number {
    Int(i64),
    Float(f64),
}

impl Number {
    pub(super) fn float(self) -> f64 {
        match self {
            Self::Int(number) => number as f64,
            Self::Float(number) => number,
        }
    }
}

/// The value as a number. Text counts if it is one.
pub(super) fn number(data: &Data) -> Result<Number> {
    let found = match data {
        Data::Int(number) => Some(Number::Int(*number)),
        Data::Float(number) => Some(Number::Float(*number)),
        Data::Text(text) | Data::Numeral(text) => {
            spend_bytes(text.len())?;
            match text.trim().parse() {
                Ok(whole) => Some(Number::Int(whole)),
                Err(_) => parsed(notation::number(data).as_deref().unwrap_or(text.trim())),
            }
        }
        _ => None,
    };
    found.ok_or_else(|| {
        let error = mistake(format!("{} is not a number", described(data)));
        let written = data.as_str().unwrap_or_default();
        if !written.contains(|c: char| c.is_ascii_digit()) {
            return error;
        }
        match notation::number_help() {
            Some(help) => error.with_help(help),
            None if written.contains(',') => error.with_help(
                "a comma may mark decimals or thousands; say which, as with `--locale de` or `.gsub(',', '.')`",
            ),
            None if written.contains(char::is_alphabetic) => error,
            None => error.with_help("to read it as a country writes numbers, pass `--locale`"),
        }
    })
}

fn parsed(digits: &str) -> Option<Number> {
    let float = || digits.parse().ok().filter(|float: &f64| float.is_finite());
    let whole = digits.parse().ok().map(Number::Int);
    whole.or_else(|| float().map(Number::Float))
}

pub(super) fn integer(data: &Data) -> Result<i64> {
    match number(data)? {
        Number::Int(number) => Ok(number),
        Number::Float(number) if number.fract() == 0.0 && number.abs() < 9e18 => Ok(number as i64),
        Number::Float(_) => Err(mistake(format!(
            "{} is not a whole number",
            described(data)
        ))),
    }
}

/// Keeps 15 digits, so that `3 * 1.1` is 3.3.
fn tidy(number: f64) -> Result<f64> {
    spend(4)?;
    let rounded = format!("{number:.14e}")
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite());
    rounded
        .map(|number| number + 0.0)
        .ok_or_else(|| mistake("the result is too large, or is not a number"))
}

pub(super) fn arithmetic(sign: &str, a: &Data, b: &Data) -> Result<Data> {
    let (a, b) = (number(a)?, number(b)?);
    if matches!(sign, "/" | "%") && b.float() == 0.0 {
        return Err(mistake("this divides by zero"));
    }
    let exact = match (sign, a, b) {
        ("+", Number::Int(a), Number::Int(b)) => Some(a.checked_add(b)),
        ("-", Number::Int(a), Number::Int(b)) => Some(a.checked_sub(b)),
        ("*", Number::Int(a), Number::Int(b)) => Some(a.checked_mul(b)),
        ("/", Number::Int(a), Number::Int(b)) if a.checked_rem(b) == Some(0) => {
            Some(a.checked_div(b))
        }
        ("%", Number::Int(a), Number::Int(b)) => Some(a.checked_rem(b).map(|rest| {
            if rest != 0 && (rest < 0) != (b < 0) {
                rest + b
            } else {
                rest
            }
        })),
        ("**", Number::Int(a), Number::Int(b @ 0..)) => {
            Some(u32::try_from(b).ok().and_then(|b| a.checked_pow(b)))
        }
        _ => None,
    };
    if let Some(exact) = exact {
        return exact
            .map(Data::Int)
            .ok_or_else(|| mistake("the result is too large"));
    }
    let (a, b) = (a.float(), b.float());
    let result = match sign {
        // What cancels out must not leave the noise of its digits behind.
        "+" | "-" => rounded(
            if sign == "+" { a + b } else { a - b },
            14 - a.abs().max(b.abs()).max(1e-6).log10().floor() as i32,
        )?,
        "*" => a * b,
        "/" => a / b,
        "%" => a - b * (a / b).floor(),
        _ => a.powf(b),
    };
    tidy(result).map(Data::Float)
}

pub(super) fn range(first: i64, last: i64) -> Result<Data> {
    spend_items(usize::try_from(last.saturating_sub(first).max(0)).unwrap_or(usize::MAX))?;
    Ok(Data::List((first..=last).map(Data::Int).collect()))
}

/// Halves go away from zero, as they do on paper.
fn rounded(number: f64, decimals: i32) -> Result<f64> {
    let scale = 10_f64.powi(decimals.clamp(-300, 20));
    Ok(tidy(number * scale)?.round() / scale + 0.0)
}

pub(super) const METHODS: [&str; 15] = [
    "abs",
    "ceil",
    "div",
    "even?",
    "floor",
    "format",
    "negative?",
    "odd?",
    "positive?",
    "round",
    "times",
    "to_f",
    "to_i",
    "upto",
    "zero?",
];

/// Calls one of [`METHODS`].
pub(super) fn method(target: &Data, name: &str, arguments: &[Data]) -> Result<Data> {
    let target = if *target == Data::Null && name.starts_with("to_") {
        &Data::Int(0)
    } else {
        target
    };
    let (value, first) = (
        number(target)?.float(),
        arguments.first().unwrap_or(&Data::Null),
    );
    let whole = |rounded: f64| {
        if let Ok(Number::Int(exact)) = number(target) {
            Ok(exact)
        } else {
            integer(&Data::Float(rounded))
        }
        .map(Data::Int)
    };
    let decimals = |default| {
        arguments
            .first()
            .map_or(Ok(default), integer)
            .map(|count| count.clamp(-15, 15) as i32)
    };
    Ok(match name {
        "abs" => arithmetic("*", target, &Data::Int(if value < 0.0 { -1 } else { 1 }))?,
        "ceil" => whole(value.ceil())?,
        "floor" => whole(value.floor())?,
        "to_i" => whole(value.trunc())?,
        "to_f" => Data::Float(value),
        "round" if arguments.is_empty() => whole(value.round())?,
        "round" => Data::Float(tidy(rounded(value, decimals(0)?)?)?),
        "div" => method(&arithmetic("/", target, first)?, "floor", &[])?,
        "even?" | "odd?" => Data::Bool((integer(target)? % 2 == 0) == (name == "even?")),
        "zero?" => Data::Bool(value == 0.0),
        "positive?" => Data::Bool(value > 0.0),
        "negative?" => Data::Bool(value < 0.0),
        "times" => range(0, integer(target)?.saturating_sub(1))?,
        "upto" => range(integer(target)?, integer(first)?)?,
        _ => {
            let mark = |index: usize, default: &'static str| {
                arguments.get(index).map_or(Ok(default.into()), text)
            };
            formatted(value, decimals(2)?.max(0), &mark(1, ",")?, &mark(2, ".")?)?
        }
    })
}

fn formatted(value: f64, decimals: i32, thousands: &str, point: &str) -> Result<Data> {
    let value = rounded(value, decimals)?;
    let digits = format!("{:.*}", decimals as usize, value.abs());
    spend_bytes(digits.len() * thousands.len())?;
    let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
    let groups: Vec<_> = whole
        .as_bytes()
        .rchunks(3)
        .rev()
        .map(String::from_utf8_lossy)
        .collect();
    let (sign, point) = (
        if value < 0.0 { "-" } else { "" },
        if fraction.is_empty() { "" } else { point },
    );
    Ok(Data::from(
        &*[sign, &groups.join(thousands), point, fraction].concat(),
    ))
}
