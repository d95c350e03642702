//! Finds the outermost calls of `view!` and `html!` in a file.

use std::ops::Range;

use crate::tokens::{Fault, Kind, Tokens};

const DEEPEST_NESTING: usize = 512;
const MOST_PATH_TOKENS: usize = 20_000;

/// Macros whose input is not yet the code that it looks like.
const QUOTING_MACROS: [&str; 5] = [
    "parse_quote",
    "parse_quote_spanned",
    "quote",
    "quote_spanned",
    "stringify",
];

/// One call of a macro.
pub(crate) struct Invocation {
    /// The bytes from the last word of its name to its closing delimiter.
    pub(crate) range: Range<usize>,
    /// The most tokens that stand directly in a group and in the groups around it. The parser
    /// cannot recur more often than that, whether through brackets or through `!!!x`.
    pub(crate) path_tokens: usize,
    /// Set if it is past a limit.
    pub(crate) fault: Option<Fault>,
}

pub(crate) fn invocations(source: &str) -> Result<Vec<Invocation>, Fault> {
    if !source.contains("view") && !source.contains("html") {
        return Ok(Vec::new());
    }
    let start = preamble_length(source);
    let tokens = Tokens::new(&source[start..])
        .map_err(|fault| Fault::new(start + fault.offset, fault.message))?;
    let mut found = Vec::new();
    let mut index = 0;
    while index < tokens.len() {
        let last = if tokens.is_view(index) {
            found.extend(invocation(&tokens, index, start));
            tokens.closer(index + 2)
        } else {
            last_skipped(&tokens, index).unwrap_or(index)
        };
        index = last + 1;
    }
    Ok(found)
}

/// The bytes of the byte-order mark and the `#!/…` line, which are not tokens.
fn preamble_length(source: &str) -> usize {
    let mut rest = source.trim_start_matches('\u{feff}');
    if let Some(line) = rest.strip_prefix("#!")
        && !line.trim_start().starts_with('[')
    {
        rest = line.trim_start_matches(|c| c != '\n');
    }
    source.len() - rest.len()
}

/// The call whose name is at the index `name`. The tokens start at the byte `start` of the file.
fn invocation(tokens: &Tokens<'_>, name: usize, start: usize) -> Option<Invocation> {
    let opener = name + 2;
    let closer = tokens.closer(opener);
    // In a `macro_rules!`, there is no telling what `$x` stands for.
    if (opener..closer).any(|index| tokens.text(index) == "$") {
        return None;
    }
    let mut invocation = Invocation {
        range: start + tokens.range(name).start..start + tokens.range(closer).end,
        path_tokens: 0,
        fault: None,
    };
    // The number of tokens directly in each open group and in those around it.
    let mut counts = Vec::new();
    for index in opener..closer {
        match tokens.kind(index) {
            Kind::Open(..) => {
                let count = counts.last().unwrap_or(&0) + tokens.siblings(index + 1).count();
                counts.push(count);
                if let Some(message) = past_limit(counts.len(), count) {
                    invocation.fault = Some(Fault::new(start + tokens.range(index).start, message));
                    break;
                }
                invocation.path_tokens = invocation.path_tokens.max(count);
            }
            Kind::Close => _ = counts.pop(),
            _ => {}
        }
    }
    Some(invocation)
}

fn past_limit(depth: usize, path_tokens: usize) -> Option<String> {
    let limit = if depth > DEEPEST_NESTING {
        format!("{DEEPEST_NESTING} levels of nesting")
    } else if path_tokens > MOST_PATH_TOKENS {
        format!("{MOST_PATH_TOKENS} tokens side by side")
    } else {
        return None;
    };
    Some(format!(
        "this is past the limit of {limit}; split the macro, or mark it `#[rustfmt::skip]`"
    ))
}

/// If something that is not to be formatted starts at `index`, the index of its last token.
fn last_skipped(tokens: &Tokens<'_>, index: usize) -> Option<usize> {
    if let Some(name) = tokens.macro_name(index) {
        return QUOTING_MACROS
            .contains(&name)
            .then(|| tokens.closer(index + 2));
    }
    if tokens.text(index) != "#" {
        None
    } else if tokens.text(index + 1) == "!" && tokens.is_skip_attribute(index + 2) {
        tokens
            .siblings(index)
            .last()
            .map(|last| tokens.closer(last))
    } else if tokens.is_skip_attribute(index + 1) {
        Some(last_of_item(tokens, index))
    } else {
        None
    }
}

/// The last token of the item, statement, field or arm whose attribute starts at `start`.
fn last_of_item(tokens: &Tokens<'_>, start: usize) -> usize {
    let mut ends_at_comma = true;
    let mut ends_at_brace = true;
    let mut is_first_word = true;
    let mut last = start;
    for index in tokens.siblings(start) {
        last = tokens.closer(index);
        let text = tokens.text(index);
        match text {
            ";" => break,
            "," if ends_at_comma => break,
            "{" if ends_at_brace => {
                let next = tokens.text(last + 1);
                let is_operator = matches!(tokens.kind(last + 1), Kind::Punct) && next != "#";
                if !is_operator && !matches!(next, "else" | "if" | "in" | "{") {
                    break;
                }
            }
            "let" | "const" | "static" if is_first_word => {
                ends_at_comma = false;
                ends_at_brace = false;
            }
            "fn" | "impl" | "trait" if tokens.text(index + 1) != "(" => {
                ends_at_comma = false;
                ends_at_brace = true;
            }
            // A comma may be one of a closure's parameters, or of generic arguments.
            "|" | "<" => ends_at_comma = false,
            // Those were operators in an arm's pattern or guard.
            ">" if tokens.text(index - 1) == "=" => ends_at_comma = true,
            _ => {}
        }
        if matches!(tokens.kind(index), Kind::Word) && text != "pub" {
            is_first_word = false;
        }
    }
    last
}
