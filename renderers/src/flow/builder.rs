//! The visitor that sorts elements into containers, tables and runs.

use std::mem;

use ahash::AHashSet;
use pleach_core::internal::placeholder;
use pleach_core::{Element, Format, Step, Visitor, Warnings};
use pleach_css::{StyleId, Styler};

use super::boxes::Open;
use super::capture::Capture;
use super::lists::Numbering;
use super::look::Look;
use super::run::RunBuilder;
use super::table_parts::OpenTable;
use super::tag::Tag;
use super::typed_lists::Marker;
use super::{Block, Container, Document, Inline, Mark, Role, Run, code, producers};

/// How deep containers, and marks, may nest. Renderers recur over them, and no page has room for more.
pub(super) const DEEPEST: usize = 100;

pub(super) struct Builder<'s> {
    pub(super) format: Format,
    pub(super) styler: Styler<'s>,
    /// The look of each style, by its index.
    pub(super) looks: Vec<Look>,
    pub(super) document: Document,
    pub(super) run: RunBuilder,
    open: Vec<(Open, StyleId)>,
    /// The innermost container, and those around it.
    pub(super) current: Container,
    pub(super) outer: Vec<Container>,
    pub(super) tables: Vec<OpenTable>,
    pub(super) numberings: Vec<Numbering>,
    pub(super) capture: Option<Capture>,
    /// What relative URLs are resolved against.
    pub(super) base_url: Option<String>,
    /// The `id`s that the links so far lead to.
    pub(super) linked_ids: Vec<String>,
    /// The `id`s that still need an anchor.
    pub(super) targets: AHashSet<String>,
    /// The marker that the open paragraph started with, which makes it a list item.
    pub(super) typed_marker: Option<Marker>,
    /// The source of the last image, if that was to be loaded by a script.
    pub(super) lazy_source: Option<String>,
    pub(super) has_implied_tables: bool,
    pub(super) has_base_element: bool,
    pub(super) has_code: bool,
    pub(super) has_formula: bool,
    /// Whether a formula's drawing has been left out, and its source has not come yet.
    pub(super) lacks_formula_source: bool,
    /// Whether the open link holds a picture that gave no text.
    pub(super) has_mute_picture: bool,
    /// Whether an empty line has come since the last run.
    has_blank_line: bool,
    /// Whether the last tag started the place for a line's number.
    is_in_gutter: bool,
}

impl<'s> Builder<'s> {
    pub(super) fn new(
        format: Format,
        styler: Styler<'s>,
        base_url: Option<&str>,
        warnings: Warnings,
    ) -> Self {
        let document = Document {
            blocks: Vec::new(),
            text: String::with_capacity(4096),
            warnings,
            has_anchors: false,
            expects_content: false,
            note_ids: Vec::new(),
        };
        let mut looks = Vec::with_capacity(32);
        looks.push(Look::ROOT);
        Self {
            format,
            styler,
            looks,
            document,
            run: RunBuilder::default(),
            open: Vec::with_capacity(16),
            current: Container::anonymous(Role::Plain),
            outer: Vec::with_capacity(16),
            tables: Vec::new(),
            numberings: Vec::new(),
            capture: None,
            base_url: base_url.map(str::to_owned),
            linked_ids: Vec::new(),
            targets: AHashSet::new(),
            typed_marker: None,
            lazy_source: None,
            has_implied_tables: false,
            has_base_element: false,
            has_code: false,
            has_formula: false,
            lacks_formula_source: false,
            has_mute_picture: false,
            has_blank_line: false,
            is_in_gutter: false,
        }
    }

    pub(super) fn finish(mut self) -> Document {
        self.run.write_anchors();
        self.end_run();
        self.finish_implied_tables();
        if self.lacks_formula_source {
            self.unsupported(
                "a formula that MathJax drew is left out, since its source is missing",
            );
        }
        self.styler.cascade().report(&mut self.document.warnings);
        Document {
            blocks: self.current.children,
            ..self.document
        }
    }

    #[inline]
    pub(super) fn look(&self, style: StyleId) -> &Look {
        &self.looks[style.index()]
    }

    /// Steps into an element, and returns its style.
    fn enter(&mut self, element: &Element<'_>) -> StyleId {
        let parent = self.style();
        let style = self.styler.enter(element, parent);
        // Styles are numbered in the order in which a walk first meets them.
        if style.index() >= self.looks.len() {
            let tag = Tag::of(element.name());
            let look = Look::new(tag, &self.styler, style, parent, self.look(parent));
            self.looks.resize(style.index() + 1, look);
        }
        style
    }

    pub(super) fn add_text(&mut self, text: &str, style: StyleId) {
        let look = &self.looks[style.index()];
        if !look.is_legible {
            self.document.expects_content = true;
            return self.run.space();
        }
        if self.format == Format::Markdown {
            self.run.stress(look.stress, text);
            // A code span can hold its spaces as they are, so that Markdown that is read comes back whole.
            if !look.keeps_newlines && self.run.has_mark(&Mark::Code) && !text.contains('\n') {
                return self.run.verbatim(text, &mut self.document.text);
            }
        }
        self.run.text(text, look, &mut self.document.text);
    }

    pub(super) fn style(&self) -> StyleId {
        self.open
            .last()
            .map_or_else(StyleId::default, |&(_, style)| style)
    }

    #[inline]
    pub(super) fn end_run(&mut self) {
        if !self.run.is_empty() {
            self.add_run();
        }
    }

    fn add_run(&mut self) {
        let ends_with_blank_line = self.run.ends_with_blank_line();
        let inlines = self.run.take();
        let look = &self.looks[self.current.style.index()];
        let text = &self.document.text;
        if !look.keeps_spaces && inlines.iter().all(|inline| inline.is_blank(text)) {
            self.has_blank_line = true;
            return;
        }
        let had_blank_line = mem::replace(&mut self.has_blank_line, ends_with_blank_line);
        let run = Run {
            align: look.align,
            follows_blank_line: had_blank_line || matches!(inlines.first(), Some(Inline::Break)),
            inlines,
        };
        // Most runs are alone in their block, and a vector would start with room for four.
        let children = &mut self.current.children;
        children.reserve_exact(usize::from(children.is_empty()));
        children.push(Block::Run(run));
    }
}

impl Visitor for Builder<'_> {
    fn open(&mut self, element: &Element<'_>) -> Step {
        if let Some(capture) = &mut self.capture {
            return capture.open(element);
        }
        let style = self.enter(element);
        let look = *self.look(style);
        if self.omits(&look, element) {
            self.styler.skip();
            return Step::Skip;
        }
        self.is_in_gutter = look.keeps_spaces && producers::is_gutter(element);
        let open = self.start(&look, element, style);
        self.open.push((open, style));
        if !self.targets.is_empty() {
            self.anchor(look.tag, element);
        }
        self.replace_content(&look, element, style);
        Step::Enter
    }

    fn close(&mut self, element: &Element<'_>) {
        if let Some(capture) = self.capture.take_if(|capture| capture.is_at_top()) {
            self.finish_capture(capture);
        } else if let Some(capture) = &mut self.capture {
            return capture.close(element);
        } else {
            self.styler.leave();
        }
        self.is_in_gutter = false;
        if let Some((open, style)) = self.open.pop() {
            self.end(open, element, style);
        }
    }

    fn text(&mut self, text: &str) {
        if let Some(capture) = &mut self.capture {
            capture.text(text);
        } else if self.is_between_rows() && placeholder::starts(text.trim_start()) {
            self.placeholder_row(text);
        } else if !(self.is_in_gutter && self.run.is_at_line_start() && code::is_line_number(text))
        {
            self.add_text(text, self.style());
        }
    }

    /// Markup has been parsed by now, unless it was past the limits. What else is raw is plain words, or a script.
    fn raw(&mut self, html: &str) {
        if !html.contains('<') || self.look(self.style()).tag == Tag::Script {
            self.text(html);
        }
    }
}
