//! Spells the elements of MathML on one line, in TeX or as they would be typed.

/// Operators that have a space on each side in plain text.
const SPACED_OPERATORS: &str = "=≠≈≡<>≤≥+-−±×÷·⋅→⇒⇔∈";

/// A spelled element.
pub(super) struct Part {
    pub(super) text: String,
    /// Whether it is one number, name or sign, which needs no brackets around it.
    pub(super) is_token: bool,
}

/// Whether an element only puts its children side by side.
pub(super) fn is_row(name: &str) -> bool {
    matches!(
        name,
        "mi" | "mn" | "mo" | "ms" | "mtext" | "mrow" | "mstyle" | "mpadded" | "merror" | "mtd"
    )
}

/// Puts parts side by side, with a space where two would read as one.
pub(super) fn row(parts: &[Part]) -> Part {
    let is_letter = |part: &Part| part.text.chars().count() == 1 && !is_number(&part.text);
    let mut text = String::new();
    let mut before: Option<&Part> = None;
    for part in parts.iter().filter(|part| !part.text.is_empty()) {
        // `2x` and `xy` are products as they stand.
        let is_product = before.is_some_and(|before| {
            is_letter(part) && (is_letter(before) || is_number(&before.text))
        });
        let touches =
            text.ends_with(char::is_alphanumeric) && part.text.starts_with(char::is_alphanumeric);
        if touches && !is_product {
            text.push(' ');
        }
        text.push_str(&part.text);
        before = Some(part);
    }
    Part {
        text,
        is_token: matches!(parts, [only] if only.is_token),
    }
}

fn is_number(text: &str) -> bool {
    text.chars().all(|c| c.is_ascii_digit() || c == '.')
}

pub(super) fn joined(parts: &[Part], separator: &str) -> String {
    let texts: Vec<_> = parts.iter().map(|part| part.text.trim()).collect();
    texts.join(separator)
}

/// Spells an element in TeX, if it lays its children out in a way that is known.
pub(super) fn tex(name: &str, parts: &[Part]) -> Option<String> {
    let base = |part: &Part| match part.is_token {
        true => part.text.clone(),
        false => format!("{{{}}}", part.text),
    };
    Some(match (name, parts) {
        ("mi", [word]) if word.text.len() > 1 && word.text.is_ascii() => {
            format!("\\mathrm{{{}}}", word.text)
        }
        ("mtext" | "ms", [words]) => format!("\\text{{{}}}", words.text),
        ("mfrac", [a, b]) => format!("\\frac{{{}}}{{{}}}", a.text, b.text),
        ("stack", [a, b]) => format!("{{{} \\atop {}}}", a.text, b.text),
        ("msqrt", _) => format!("\\sqrt{{{}}}", row(parts).text),
        ("mroot", [a, index]) => format!("\\sqrt[{}]{{{}}}", index.text, a.text),
        ("msup", [a, over]) => format!("{}^{{{}}}", base(a), over.text),
        ("msub", [a, under]) => format!("{}_{{{}}}", base(a), under.text),
        ("mover", [a, over]) => format!("\\overset{{{}}}{{{}}}", over.text, a.text),
        ("munder", [a, under]) => format!("\\underset{{{}}}{{{}}}", under.text, a.text),
        ("msubsup" | "munderover", [a, under, over]) => {
            format!("{}_{{{}}}^{{{}}}", base(a), under.text, over.text)
        }
        ("mtr", _) => joined(parts, " & "),
        ("mtable", _) => {
            let rows = joined(parts, " \\\\ ");
            format!("\\begin{{matrix}} {rows} \\end{{matrix}}")
        }
        _ => return None,
    })
}

/// Spells an element as it would be typed. `follows` says whether it has a sibling before it.
pub(super) fn plain(name: &str, parts: &[Part], follows: bool) -> Option<String> {
    let group = |part: &Part| match part.is_token {
        true => part.text.clone(),
        false => format!("({})", part.text.trim()),
    };
    Some(match (name, parts) {
        ("mo", [sign]) if follows && SPACED_OPERATORS.contains(&sign.text) => {
            format!(" {} ", sign.text)
        }
        ("mfrac", [a, b]) => format!("{}/{}", group(a), group(b)),
        ("stack", _) => joined(parts, "; "),
        ("msqrt", _) => format!("√{}", group(&row(parts))),
        ("mroot", [a, index]) => format!("{}^(1/{})", group(a), group(index)),
        ("msup" | "mover", [a, over]) => format!("{}^{}", group(a), group(over)),
        ("msub" | "munder", [a, under]) => format!("{}_{}", group(a), group(under)),
        ("msubsup" | "munderover", [a, under, over]) => {
            format!("{}_{}^{}", group(a), group(under), group(over))
        }
        ("mtr", _) => joined(parts, ", "),
        ("mtable", _) => joined(parts, "; "),
        _ => return None,
    })
}

pub(super) fn escape_tex(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '\\' => escaped.push_str("\\backslash "),
            '^' => escaped.push_str("\\hat{}"),
            '~' => escaped.push_str("\\sim "),
            '{' | '}' | '$' | '%' | '#' | '&' | '_' => escaped.extend(['\\', c]),
            _ => escaped.push(c),
        }
    }
    escaped
}
