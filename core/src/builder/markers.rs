//! Content that is marked for a later pass: formats, fragments, keys, additions to the head, and comments.

use std::fmt;

use super::Builder;
use crate::arena::{Traits, Value};
use crate::error::excerpt;
use crate::format::Formats;
use crate::safety::Language;
use crate::serializer::Serializer;
use crate::{Error, ErrorKind, Format, View};

impl Builder {
    /// Adds a view that only `formats` show.
    pub fn only(&mut self, formats: &[Format], view: impl View) {
        let formats = Formats::only(formats);
        self.marked(view, |len| Value::Only { len, formats });
    }

    /// Adds a view that every format but `formats` shows.
    pub fn except(&mut self, formats: &[Format], view: impl View) {
        let formats = Formats::except(formats);
        self.marked(view, |len| Value::Only { len, formats });
    }

    /// Adds a view that [`Tree::fragments`](crate::Tree::fragments) can pick out by `name`.
    pub fn fragment(&mut self, name: impl fmt::Display, view: impl View) {
        let name = self.state().push_display(&name);
        self.state().arena.traits.add(Traits::FRAGMENTS);
        self.marked(view, |len| Value::Fragment { len, name });
    }

    /// Adds a view whose elements [`Tree::diff`](crate::Tree::diff) knows by `key`, wherever they stand
    /// among their siblings. No format shows the key.
    pub fn keyed(&mut self, key: impl fmt::Display, view: impl View) {
        let key = self.state().push_display(&key);
        self.marked(view, |len| Value::Keyed { len, key });
    }

    /// Adds elements to the end of the document's `head`, or with none to the start of the tree.
    ///
    /// Each is added once, however often it is given. Of several `title`s, the last one wins.
    pub fn head(&mut self, view: impl View) {
        self.state().arena.traits.add(Traits::HEAD_ADDITIONS);
        self.marked(view, |len| Value::Head { len });
    }

    /// Marks the end of a `head` element, where additions go.
    #[doc(hidden)]
    pub fn head_outlet(&mut self) {
        let mut state = self.state();
        state.arena.traits.add(Traits::OUTLET);
        state.push(Value::Outlet(None));
    }

    /// Adds a comment. Nothing in `text` can close it.
    pub fn comment(&mut self, text: impl View) {
        let at = self.state().open();
        self.view(text);
        let flattened = self.flatten(at, Language::Other);
        match flattened.comment_text() {
            Ok(text) => self.leaf(&text, Value::Comment),
            Err(error) => self.fail(error),
        }
    }

    /// Adds a conditional comment, such as Outlook's `<!--[if mso]>…<![endif]-->`.
    ///
    /// If `condition` starts with `!`, every other client shows `view` too, and so does every format.
    pub fn conditional(&mut self, condition: &str, view: impl View) {
        if !condition
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || " !&|().".contains(c))
        {
            let error = Error::new(
                ErrorKind::InvalidContent,
                format!("{} is not a condition", excerpt(condition)),
            );
            return self.fail(error.with_help("write one such as `mso`, `!mso` or `lt IE 9`"));
        }
        self.group(|builder| {
            if condition.trim_start().starts_with('!') {
                builder.literal_comment(&format!("[if {condition}]><!"));
                builder.view(view);
                return builder.literal_comment("<![endif]");
            }
            let (at, mut html) = (builder.state().open(), Serializer::default());
            builder.view(view);
            builder.withdraw(at, &mut html);
            builder.literal_comment(&format!("[if {condition}]>{}<![endif]", html.out));
        });
    }

    /// Adds an empty element as raw XML, closed with a slash.
    #[doc(hidden)]
    pub fn closed(&mut self, element: impl View) {
        let (at, mut html) = (self.state().open(), Serializer::default());
        self.view(element);
        self.withdraw(at, &mut html);
        match html
            .out
            .split_once('>')
            .filter(|(_, rest)| rest.starts_with("</"))
        {
            Some((start, _)) => self.raw(&format!("{start} />")),
            None => self.raw(&html.out),
        }
    }

    /// Adds a comment whose text is trusted.
    #[doc(hidden)]
    pub fn literal_comment(&mut self, text: &str) {
        self.leaf(&crate::safety::seal_comment(text), Value::Comment);
    }

    fn marked(&mut self, view: impl View, marker: impl FnOnce(u32) -> Value) {
        let at = self.state().open();
        self.view(view);
        self.state().close(at, marker);
    }
}
