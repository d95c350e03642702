//! Writes values into JavaScript and JSON.

use std::fmt::Write;

/// Follows a script far enough to know whether a value lands in code, a string or a comment.
#[derive(Default)]
pub(super) struct Script {
    place: Place,
    /// How much of the script has been read.
    read: usize,
    /// For each open `{`, whether it is the `${` of a template literal.
    braces: Vec<bool>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Place {
    #[default]
    Code,
    Quoted(u8),
    Regex {
        in_class: bool,
    },
    LineComment,
    BlockComment,
}

impl Script {
    /// Appends `value` to `script`: a JSON string in code, and just its content anywhere else.
    pub(super) fn push_string(&mut self, script: &mut String, value: &str) {
        self.catch_up(script);
        let quote = if self.place == Place::Code { "\"" } else { "" };
        let in_string = matches!(self.place, Place::Code | Place::Quoted(b'"' | b'\''));
        // After a lone backslash, the value's first escape would be read as plain text.
        if script
            .bytes()
            .rev()
            .take_while(|&byte| byte == b'\\')
            .count()
            % 2
            == 1
        {
            script.push('\\');
        }
        script.push_str(quote);
        for c in value.chars() {
            let is_syntax = matches!(
                c,
                '"' | '\'' | '`' | '<' | '>' | '&' | '\u{2028}' | '\u{2029}'
            ) || (!in_string && c.is_ascii_punctuation());
            match c {
                '\\' => script.push_str("\\\\"),
                '\n' => script.push_str("\\n"),
                _ if is_syntax || c.is_control() => _ = write!(script, "\\u{:04x}", c as u32),
                _ => script.push(c),
            }
        }
        script.push_str(quote);
    }

    /// Appends a JSON text: as a literal in code, and as the content of a string anywhere else.
    pub(super) fn push_json(&mut self, script: &mut String, json: &str) {
        self.catch_up(script);
        // A string by itself is a value like any other, and gives just its content inside quotes.
        if self.place != Place::Code && !json.starts_with('"') {
            return self.push_string(script, json);
        }
        let mut rest = json;
        while let Some((syntax, after_quote)) = rest.split_once('"') {
            script.push_str(syntax);
            let (content, after_string) = read_json_string(after_quote);
            self.push_string(script, &content);
            rest = after_string;
        }
        Self::push_scalar(script, rest);
    }

    /// Appends a number or a boolean.
    pub(super) fn push_scalar(script: &mut String, scalar: &str) {
        if scalar.starts_with('-') && script.ends_with('-') {
            script.push(' ');
        }
        script.push_str(if matches!(scalar, "NaN" | "inf" | "-inf") {
            "null"
        } else {
            scalar
        });
    }

    fn catch_up(&mut self, script: &str) {
        while let Some(&byte) = script.as_bytes().get(self.read) {
            let next = script.as_bytes().get(self.read + 1).copied();
            let (place, width) = match (self.place, byte, next) {
                (Place::Code, b'"' | b'\'' | b'`', _) => (Place::Quoted(byte), 1),
                (Place::Code, b'/', Some(b'/')) => (Place::LineComment, 2),
                (Place::Code, b'/', Some(b'*')) => (Place::BlockComment, 2),
                (Place::Code, b'/', _) if expects_operand(&script[..self.read]) => {
                    (Place::Regex { in_class: false }, 1)
                }
                (Place::Code, b'{', _) => {
                    self.braces.push(false);
                    (Place::Code, 1)
                }
                (Place::Code, b'}', _) => match self.braces.pop() {
                    Some(true) => (Place::Quoted(b'`'), 1),
                    _ => (Place::Code, 1),
                },
                (Place::Quoted(b'`'), b'$', Some(b'{')) => {
                    self.braces.push(true);
                    (Place::Code, 2)
                }
                (Place::Quoted(_) | Place::Regex { .. }, b'\\', _) => (self.place, 2),
                (Place::Quoted(quote), _, _) if byte == quote => (Place::Code, 1),
                (Place::Regex { .. }, b'[' | b']', _) => (
                    Place::Regex {
                        in_class: byte == b'[',
                    },
                    1,
                ),
                (Place::Regex { in_class: false }, b'/', _) => (Place::Code, 1),
                (Place::Regex { .. } | Place::LineComment, b'\n', _) => (Place::Code, 1),
                (Place::BlockComment, b'*', Some(b'/')) => (Place::Code, 2),
                _ => (self.place, 1),
            };
            self.place = place;
            self.read += width;
        }
    }
}

/// Returns the content of the JSON string that `text` is inside, and what follows its closing quote.
fn read_json_string(text: &str) -> (String, &str) {
    let mut content = String::new();
    let mut chars = text.chars();
    while let Some(c) = chars.next().filter(|&c| c != '"') {
        if c != '\\' {
            content.push(c);
            continue;
        }
        content.extend(match chars.next() {
            Some('n') => Some('\n'),
            Some('r') => Some('\r'),
            Some('t') => Some('\t'),
            Some('u') => {
                let digits: String = chars.by_ref().take(4).collect();
                u32::from_str_radix(&digits, 16)
                    .ok()
                    .and_then(char::from_u32)
            }
            escaped => escaped,
        });
    }
    (content, chars.as_str())
}

/// Whether a `/` after `code` starts a regular expression, and is not a division.
fn expects_operand(code: &str) -> bool {
    let code = code.trim_end();
    let is_word = |c: char| c.is_alphanumeric() || matches!(c, '_' | '$');
    match &code[code.trim_end_matches(is_word).len()..] {
        "" => {
            !(code.ends_with([')', ']', '"', '\'', '`'])
                || code.ends_with("++")
                || code.ends_with("--"))
        }
        word => matches!(
            word,
            "return"
                | "typeof"
                | "case"
                | "in"
                | "of"
                | "do"
                | "else"
                | "void"
                | "throw"
                | "yield"
                | "await"
        ),
    }
}
