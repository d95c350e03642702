//! Finds the tokens of a unified diff, a line at a time.

use super::token::{Kind, Token};

const LINE_STARTS: [(&str, Kind); 7] = [
    ("diff ", Kind::Comment),
    ("index ", Kind::Comment),
    ("+++ ", Kind::Comment),
    ("--- ", Kind::Comment),
    ("@@", Kind::Function),
    ("+", Kind::Inserted),
    ("-", Kind::Deleted),
];

pub(super) fn tokens(code: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut start = 0;
    for line in code.split('\n') {
        if let Some((_, kind)) = LINE_STARTS.iter().find(|(mark, _)| line.starts_with(mark)) {
            tokens.push(kind.at(start..start + line.len()));
        }
        start += line.len() + 1;
    }
    tokens
}
