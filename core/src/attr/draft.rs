//! Puts one attribute's value together from literals and values, and makes it safe.

use super::AttrKind;
use super::enumerated::Words;
use super::value::{Attr, Repr};
use crate::arena::Span;
use crate::buffer::Appender;
use crate::builder::State;
use crate::error::excerpt;
use crate::safety::{Css, push_css_value};
use crate::tags::check_attribute;
use crate::{Error, ErrorKind, Warning};

/// An attribute whose value is being written to the end of the tree's text.
pub struct Draft<'a> {
    name: &'a str,
    pub(super) kind: AttrKind,
    pub(super) span: Span,
    /// What the attribute is if it gets no text.
    setting: Setting,
    /// How long the text was when the first plain value came.
    trusted: Option<u32>,
    /// How long the text was when the current list item started.
    item_start: u32,
    /// Whether the next text starts a new list item.
    has_gap: bool,
}

/// An attribute that waits for the rest of its start tag.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) name: Span,
    pub(crate) setting: Setting,
}

#[derive(Clone, Copy)]
pub(crate) enum Setting {
    /// Nothing was said.
    Absent,
    /// `false`.
    Off,
    Flag,
    Text(Span),
}

impl<'a> Draft<'a> {
    #[inline]
    pub(crate) fn new(name: &'a str, kind: AttrKind, state: &State) -> Self {
        let end = state.arena.text.len() as u32;
        let span = Span { start: end, end };
        Self {
            name,
            kind,
            span,
            setting: Setting::Absent,
            trusted: None,
            item_start: 0,
            has_gap: false,
        }
    }

    /// Starts a new list item: a further class, say.
    #[inline]
    pub fn gap(&mut self) {
        self.has_gap = true;
    }

    /// Keeps the attribute even if its value stays empty.
    #[inline]
    pub fn keep(&mut self) {
        self.setting = Setting::Text(Span::default());
    }

    /// A copy for a call that is rarely made, so that the draft itself can stay in registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn moved(&self) -> Self {
        Self { ..*self }
    }

    /// Makes the attribute a bare name, or leaves it out.
    #[inline]
    pub fn toggle(&mut self, is_on: bool) {
        if !matches!(self.setting, Setting::Text(_)) {
            self.setting = if is_on { Setting::Flag } else { Setting::Off };
        }
    }

    pub(crate) fn name(&self) -> &'a str {
        self.name
    }

    /// Adds a value that is the whole attribute, or a whole item of its list.
    pub(crate) fn whole(&mut self, state: &mut State, attr: &Attr<'_>) {
        match &attr.0 {
            Repr::Absent => {}
            Repr::Bool(on) if self.kind == AttrKind::Enumerated => self.word(state, *on),
            Repr::Bool(on) => self.toggle(*on),
            Repr::Int(number) => self.int(state, *number),
            Repr::Number(number) => self.literal(state, number),
            Repr::Trusted(text) => self.literal(state, text),
            Repr::Text(text) => self.value(state, text),
            Repr::List(items) => self.list(state, items),
            Repr::Map(entries) => self.map(state, entries),
            Repr::Failed(kind, message) => state.fail(Error::new(*kind, message)),
        }
    }

    fn word(&mut self, state: &mut State, is_on: bool) {
        match Words::of(self.name).and_then(|words| words.word(is_on)) {
            Some(word) => self.literal(state, word),
            None => self.toggle(is_on),
        }
    }

    /// Adds a value that stands between braces with others. There a boolean is its word.
    pub(crate) fn part(&mut self, state: &mut State, attr: &Attr<'_>) {
        match attr.0 {
            Repr::Bool(on) => self.literal(state, if on { "true" } else { "false" }),
            _ => self.whole(state, attr),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn literal(&mut self, state: &mut State, text: &str) {
        self.prepare(state, text);
        self.span.end = state.push_text(text).end;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn int(&mut self, state: &mut State, number: i64) {
        self.prepare(state, "0");
        Appender::new(&mut state.arena.text).push_int(number);
        self.span.end = state.arena.text.len() as u32;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn value(&mut self, state: &mut State, text: &str) {
        self.prepare(state, text);
        self.trusted.get_or_insert(self.span.end - self.span.start);
        match self.kind {
            AttrKind::Style => {
                self.span.end = css_value(state, (self.span.start + self.item_start) as usize, text)
            }
            AttrKind::Code => state.fail(code_takes_no_value(self.name)),
            _ => self.span.end = state.push_text(text).end,
        }
    }

    /// Checks the finished value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn finish(self, state: &mut State) -> Setting {
        match (self.setting, self.kind, self.trusted) {
            (Setting::Text(_), AttrKind::Url | AttrKind::UrlList, Some(trusted)) => {
                Setting::Text(self.checked_url(state, trusted as usize))
            }
            (Setting::Text(_), ..) => Setting::Text(self.span),
            (setting, ..) => setting,
        }
    }

    /// Adds the attribute `name` to the start tag being built.
    pub(crate) fn entry(state: &mut State, name: &str, attr: &Attr<'_>) {
        if let Err(error) = check_attribute(name) {
            return state.fail(error);
        }
        let mut draft = Draft::new(name, AttrKind::of(name), state);
        draft.whole(state, attr);
        draft.finish_as_entry(state);
    }

    pub(crate) fn finish_as_entry(self, state: &mut State) {
        let name = self.name;
        match self.finish(state) {
            Setting::Absent => {}
            setting => {
                let name = state.push_text(name);
                state.entries.push(Entry { name, setting });
            }
        }
    }

    /// Adds each entry of a map to the start tag being built.
    pub(crate) fn splat(state: &mut State, attrs: &Attr<'_>) {
        match &attrs.0 {
            Repr::Absent => {}
            Repr::List(items) => items.iter().for_each(|item| Self::splat(state, item)),
            Repr::Map(entries) => entries
                .iter()
                .for_each(|(name, value)| Self::entry(state, name, value)),
            _ => state.fail(
                Error::new(
                    ErrorKind::InvalidContent,
                    "a splat takes names with values, not a single value",
                )
                .with_help("pass `Attrs`, a map or a list of pairs"),
            ),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn prepare(&mut self, state: &mut State, text: &str) {
        self.keep();
        if self.span.end as usize != state.arena.text.len() {
            // Something else was built meanwhile: a slot that was asked if it is filled, say.
            self.span = state.copy_text(self.span);
        }
        if self.has_gap && !text.is_empty() {
            self.has_gap = false;
            self.span.end = state
                .push_text(self.kind.separator(state.arena.str(self.span)))
                .end;
            self.item_start = self.span.end - self.span.start;
        }
    }

    fn list(&mut self, state: &mut State, items: &[Attr<'_>]) {
        for (index, item) in items.iter().enumerate() {
            self.has_gap |= index > 0;
            if !matches!(item.0, Repr::Bool(_)) {
                self.whole(state, item);
            }
        }
    }

    fn map<K: AsRef<str>>(&mut self, state: &mut State, entries: &[(K, Attr<'_>)]) {
        for (key, value) in entries {
            let key = key.as_ref();
            match self.kind {
                AttrKind::Class | AttrKind::Style
                    if matches!(value.0, Repr::Absent | Repr::Bool(false)) => {}
                AttrKind::Class => {
                    self.gap();
                    self.value(state, key);
                }
                AttrKind::Style => {
                    self.gap();
                    self.value(state, &key.replace([';', ':'], ""));
                    self.literal(state, ":");
                    self.part(state, value);
                }
                _ => Self::entry(state, &format!("{}-{key}", self.name), value),
            }
        }
    }
}

/// Appends a value to the declarations from `start` on, and returns their new end.
fn css_value(state: &mut State, start: usize, text: &str) -> u32 {
    let is_list = start == state.arena.text.len();
    if state.has_room(text.len())
        && !push_css_value(
            &mut Css::default(),
            &mut state.arena.text,
            start,
            text,
            is_list,
        )
    {
        state.arena.warnings.push(Warning::escaped_css(text));
    }
    state.arena.text.len() as u32
}

#[cold]
fn code_takes_no_value(name: &str) -> Error {
    if name.contains(':') {
        return Error::new(
            ErrorKind::UnsafeValue,
            format!("{} takes an action, not plain text", excerpt(name)),
        )
        .with_help(
            "pass a value whose type has `#[derive(Action)]`, or wrap code that you trust in `raw(..)`",
        );
    }
    Error::new(
        ErrorKind::UnsafeValue,
        format!("{} runs as code, so it takes no plain text", excerpt(name)),
    )
    .with_help("pass the value in a `data-` attribute, or wrap code that you trust in `raw(..)`")
}
