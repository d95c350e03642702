//! Keeps a mail service's `{{#each}}` between the rows that it repeats.
//!
//! A parser moves text that stands between rows out of the table, but leaves comments. So such text goes
//! through it as a comment with a mark.

use std::cell::{Cell, RefCell};

use html5ever::local_name;
use html5ever::tokenizer::{Tag, TagKind, Token, TokenSink, TokenSinkResult};
use pleach_core::internal::placeholder;

/// Starts a comment that stands for text. The tokenizer lets it into no real one.
pub(super) const MARK: char = '\0';

pub(super) struct Placeholders<S> {
    pub(super) inner: S,
    /// The text so far, while the last tag leaves the parser between a table's cells.
    between_cells: RefCell<Option<String>>,
    /// Whether a row here would start a `tbody`.
    is_table_start: Cell<bool>,
    /// Set by each token, for the reader to tell that the tokenizer is not inside a tag.
    pub(super) has_had_token: Cell<bool>,
}

impl<S> Placeholders<S> {
    pub(super) fn new(inner: S) -> Self {
        let (between_cells, is_table_start, has_had_token) = Default::default();
        Self {
            inner,
            between_cells,
            is_table_start,
            has_had_token,
        }
    }
}

impl<S: TokenSink> TokenSink for Placeholders<S> {
    type Handle = S::Handle;

    fn process_token(&self, token: Token, line: u64) -> TokenSinkResult<S::Handle> {
        self.has_had_token
            .update(|has| has || !matches!(token, Token::ParseError(_)));
        let pending = &mut *self.between_cells.borrow_mut();
        match (&token, pending.as_mut()) {
            (Token::CharacterTokens(more), Some(text)) => {
                text.push_str(more);
                return TokenSinkResult::Continue;
            }
            (Token::ParseError(_), _) => {}
            (_, Some(text)) if !text.is_empty() => {
                let text = std::mem::take(text);
                let _ = match placeholder::encloses(text.trim_ascii()) {
                    true => {
                        // The `tbody` that the parser would add belongs around the loop, not inside it.
                        if let Token::TagToken(row) = &token
                            && &*row.name == "tr"
                            && self.is_table_start.get()
                        {
                            let body = Tag {
                                name: local_name!("tbody"),
                                attrs: Vec::new(),
                                ..row.clone()
                            };
                            let _ = self.inner.process_token(Token::TagToken(body), line);
                        }
                        self.inner.process_token(
                            Token::CommentToken(format!("{MARK}{text}").into()),
                            line,
                        )
                    }
                    false => self
                        .inner
                        .process_token(Token::CharacterTokens(text.into()), line),
                };
            }
            _ => {}
        }
        if let Token::TagToken(tag) = &token {
            let is_between = match &*tag.name {
                "thead" | "tbody" | "tfoot" | "tr" => true,
                "table" => tag.kind == TagKind::StartTag,
                "td" | "th" | "caption" | "colgroup" => tag.kind == TagKind::EndTag,
                _ => false,
            };
            *pending = is_between.then(String::new);
            self.is_table_start.set(matches!(
                (&*tag.name, tag.kind),
                ("table", TagKind::StartTag) | ("thead" | "caption" | "colgroup", TagKind::EndTag)
            ));
        }
        self.inner.process_token(token, line)
    }

    fn end(&self) {
        self.inner.end();
    }

    fn adjusted_current_node_present_but_not_in_html_namespace(&self) -> bool {
        self.inner
            .adjusted_current_node_present_but_not_in_html_namespace()
    }
}
