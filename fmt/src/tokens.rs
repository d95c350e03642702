//! Source text as a flat list of tokens, and the comments between them.

use std::ops::Range;

use proc_macro2::{Group, Span, TokenStream, TokenTree};

/// What keeps some text from being formatted.
pub(crate) struct Fault {
    /// The byte at which it is found.
    pub(crate) offset: usize,
    pub(crate) message: String,
}

impl Fault {
    pub(crate) fn new(offset: usize, message: impl Into<String>) -> Self {
        Self {
            offset,
            message: message.into(),
        }
    }

    pub(crate) fn bug() -> Self {
        Self::new(0, "the formatter failed here, which is a bug in Pleach")
    }
}

pub(crate) enum Kind {
    /// An opening delimiter, with the index of the token that closes it.
    Open(Group, usize),
    Close,
    Word,
    Literal,
    /// One character of punctuation.
    Punct,
}

pub(crate) struct Token {
    pub(crate) kind: Kind,
    pub(crate) range: Range<usize>,
}

pub(crate) struct Tokens<'a> {
    pub(crate) source: &'a str,
    list: Vec<Token>,
}

impl<'a> Tokens<'a> {
    /// Reads `source` with no recursion. Doc comments count as comments, not as tokens.
    pub(crate) fn new(source: &'a str) -> Result<Self, Fault> {
        let stream = source.parse::<TokenStream>().map_err(|error| {
            let message = "this is not valid Rust: look for a bracket, string or comment that is \
                           not closed, or a stray character";
            Fault::new(error.span().byte_range().start, message)
        })?;
        let mut list: Vec<Token> = Vec::new();
        // For each open group: its tokens that are still to come, and the index of its opener.
        let mut open = vec![(stream.into_iter(), None::<usize>)];
        while let Some((trees, opener)) = open.last_mut() {
            let Some(tree) = trees.next() else {
                let index = list.len();
                if let Some(opener) = *opener
                    && let Kind::Open(group, closer) = &mut list[opener].kind
                {
                    *closer = index;
                    let range = group.span_close().byte_range();
                    list.push(Token {
                        kind: Kind::Close,
                        range,
                    });
                }
                open.pop();
                continue;
            };
            let mut range = tree.span().byte_range();
            let text = &source[range.clone()];
            if text.starts_with("//") || text.starts_with("/*") {
                continue;
            }
            let kind = match tree {
                TokenTree::Group(group) => {
                    range.end = range.start + 1;
                    open.push((group.stream().into_iter(), Some(list.len())));
                    Kind::Open(group, 0)
                }
                TokenTree::Ident(_) => Kind::Word,
                TokenTree::Literal(_) => Kind::Literal,
                TokenTree::Punct(_) => Kind::Punct,
            };
            list.push(Token { kind, range });
        }
        Ok(Self { source, list })
    }

    pub(crate) fn len(&self) -> usize {
        self.list.len()
    }

    pub(crate) fn kind(&self, index: usize) -> &Kind {
        self.list
            .get(index)
            .map_or(&Kind::Close, |token| &token.kind)
    }

    /// The bytes of a token. Past the last one, the range is empty.
    pub(crate) fn range(&self, index: usize) -> Range<usize> {
        let end = self.source.len();
        self.list
            .get(index)
            .map_or(end..end, |token| token.range.clone())
    }

    pub(crate) fn text(&self, index: usize) -> &'a str {
        &self.source[self.range(index)]
    }

    /// The space and comments before a token.
    pub(crate) fn gap(&self, index: usize) -> &'a str {
        let start = index
            .checked_sub(1)
            .map_or(0, |before| self.range(before).end);
        &self.source[start..self.range(index).start]
    }

    /// The index of the token that closes this one, or its own if it opens nothing.
    pub(crate) fn closer(&self, index: usize) -> usize {
        match self.kind(index) {
            Kind::Open(_, closer) => *closer,
            _ => index,
        }
    }

    /// The index of the first token that starts within or after `span`.
    pub(crate) fn start_of(&self, span: Span) -> usize {
        let start = span.byte_range().start;
        self.list.partition_point(|token| token.range.start < start)
    }

    /// The index of the first token after `span`.
    pub(crate) fn end_of(&self, span: Span) -> usize {
        let end = span.byte_range().end;
        self.list.partition_point(|token| token.range.start < end)
    }

    /// The indices from `start` to the end of its group, without those inside further groups.
    pub(crate) fn siblings(&self, start: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(start), |&index| Some(self.closer(index) + 1))
            .take_while(|&index| !matches!(self.kind(index), Kind::Close))
    }

    /// The name of the macro whose call starts at this token.
    pub(crate) fn macro_name(&self, index: usize) -> Option<&'a str> {
        let is_call = matches!(self.kind(index), Kind::Word)
            && self.text(index + 1) == "!"
            && matches!(self.kind(index + 2), Kind::Open(..));
        is_call.then(|| self.text(index))
    }

    /// Whether a call of `view!` or `html!` starts at this token.
    pub(crate) fn is_view(&self, index: usize) -> bool {
        // Other libraries have macros of these names, which take tags in angle brackets.
        matches!(self.macro_name(index), Some("view" | "html")) && self.text(index + 3) != "<"
    }

    /// Whether the attribute that this `[` opens is `rustfmt::skip`, alone or in a `cfg_attr`.
    pub(crate) fn is_skip_attribute(&self, opener: usize) -> bool {
        if self.text(opener) != "[" || !matches!(self.text(opener + 1), "rustfmt" | "cfg_attr") {
            return false;
        }
        let text: String = (opener..=self.closer(opener))
            .map(|index| self.text(index))
            .collect();
        text == "[rustfmt::skip]" || text.ends_with(",rustfmt::skip)]")
    }

    /// Every token and comment, in order.
    pub(crate) fn contents(&self) -> impl Iterator<Item = &'a str> {
        (0..self.len()).flat_map(|index| {
            let comments = comments(self.gap(index)).0;
            comments
                .into_iter()
                .map(|comment| comment.text)
                .chain([self.text(index)])
        })
    }
}

pub(crate) struct Comment<'a> {
    /// The line breaks between it and whatever comes before.
    pub(crate) newlines_before: usize,
    pub(crate) text: &'a str,
}

/// The comments in the gap between two tokens, and the line breaks after the last of them.
pub(crate) fn comments(mut gap: &str) -> (Vec<Comment<'_>>, usize) {
    let mut comments = Vec::new();
    loop {
        let (space, rest) = gap.split_at(gap.find('/').unwrap_or(gap.len()));
        let newlines_before = space.matches('\n').count();
        if rest.is_empty() {
            return (comments, newlines_before);
        }
        let length = if rest.starts_with("//") {
            rest.find('\n').unwrap_or(rest.len())
        } else {
            block_comment_length(rest)
        };
        let text = rest[..length].trim_end();
        comments.push(Comment {
            newlines_before,
            text,
        });
        gap = &rest[length..];
    }
}

/// The bytes in the comment that `text` starts with. Such comments nest.
fn block_comment_length(text: &str) -> usize {
    let mut depth = 0;
    let mut length = 0;
    while let Some(pair) = text.as_bytes().get(length..length + 2) {
        match pair {
            b"/*" => depth += 1,
            b"*/" => depth -= 1,
            _ => {
                length += 1;
                continue;
            }
        }
        length += 2;
        if depth == 0 {
            return length;
        }
    }
    text.len()
}
