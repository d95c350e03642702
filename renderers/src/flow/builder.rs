//! The visitor that sorts elements into containers, tables and runs.

use std::mem;

use pleach_core::internal::placeholder;
use pleach_core::{Element, Format, Step, Visitor, Warnings};

use super::drawing::Drawing;
use super::lists::{self, Numbering, UNNUMBERED};
use super::marks::language;
use super::replaced::{Capture, one_line};
use super::run::RunBuilder;
use super::table_parts::{OpenTable, TablePart};
use super::{Block, Container, Document, Inline, Mark, Role, Run};
use crate::style::{Display, StyleId, Styles, Tag};

/// How deep containers, and marks, may nest. Renderers recur over them, and no page has room for more.
pub(super) const DEEPEST: usize = 100;

pub(super) struct Builder {
    pub(super) format: Format,
    pub(super) document: Document,
    pub(super) run: RunBuilder,
    open: Vec<(Open, StyleId)>,
    /// The innermost container, and those around it.
    pub(super) current: Container,
    pub(super) outer: Vec<Container>,
    pub(super) tables: Vec<OpenTable>,
    /// The runs that inline blocks have interrupted.
    interrupted: Vec<RunBuilder>,
    numberings: Vec<Numbering>,
    capture: Option<Capture>,
    pub(super) has_implied_tables: bool,
    /// That of the first `base` element.
    pub(super) base_url: Option<String>,
    /// Whether the open link holds a picture that gave no text.
    pub(super) has_mute_picture: bool,
}

/// What an open element has become, and so what its end does.
enum Open {
    Nothing,
    Inline {
        is_marked: bool,
    },
    InlineQuote,
    /// An inline block, in a format that has none.
    Spaced {
        is_marked: bool,
    },
    InlineBox {
        is_marked: bool,
    },
    Container {
        is_marked: bool,
    },
    /// A block that is no container: an image, or one that is too deep.
    Edge,
    TablePart(TablePart),
}

impl Builder {
    pub(super) fn new(format: Format, styles: Styles, warnings: Warnings) -> Self {
        let document = Document {
            blocks: Vec::new(),
            text: String::with_capacity(4096),
            run_count: 0,
            styles,
            about: Default::default(),
            warnings,
            note_ids: Vec::new(),
        };
        let current = Container {
            role: Role::Plain,
            style: StyleId::default(),
            children: Vec::new(),
        };
        let (open, outer, tables, interrupted, numberings) = Default::default();
        Self {
            format,
            document,
            run: RunBuilder::new(format != Format::Pdf),
            open,
            current,
            outer,
            tables,
            interrupted,
            numberings,
            capture: None,
            has_implied_tables: false,
            base_url: None,
            has_mute_picture: false,
        }
    }

    pub(super) fn finish(mut self) -> Document {
        self.end_run();
        self.finish_implied_tables();
        self.document
            .styles
            .cascade
            .report(&mut self.document.warnings);
        Document {
            blocks: self.current.children,
            ..self.document
        }
    }

    pub(super) fn add_text(&mut self, text: &str, id: StyleId) {
        let Document {
            styles,
            text: buffer,
            ..
        } = &mut self.document;
        let style = &styles[id].text;
        if !style.is_legible() {
            self.run.space(id);
        } else if self.format == Format::Markdown
            && !style.keeps_newlines
            && self.run.has_mark(&Mark::Code)
            && !text.contains('\n')
        {
            // A code span can hold its spaces as they are, so that Markdown that is read comes back whole.
            self.run.verbatim(text, id, buffer);
        } else {
            self.run.text(text, id, style, buffer);
        }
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
        let inlines = self.run.take();
        // Spacers made of no-break spaces and joiners hold nothing to read.
        let is_filler = |c: char| {
            c.is_whitespace()
                || matches!(
                    c,
                    '\u{200b}'..='\u{200d}' | '\u{34f}' | '\u{ad}' | '\u{feff}'
                )
        };
        let is_blank = |inline: &Inline| match inline {
            Inline::Text(range, _) => self.document.text[range.clone()].chars().all(is_filler),
            Inline::Open(Mark::Link(_) | Mark::Code) | Inline::Image(_) | Inline::Checkbox(..) => {
                false
            }
            _ => true,
        };
        if self.format == Format::Pdf
            || self.document.styles[self.current.style].text.keeps_spaces
            || !inlines.iter().all(is_blank)
        {
            // Most runs are alone in their block, and a vector would start with room for four.
            self.current
                .children
                .reserve_exact(usize::from(self.current.children.is_empty()));
            let run = Run {
                style: self.current.style,
                number: self.document.run_count,
                inlines,
            };
            self.current.children.push(Block::Run(run));
            self.document.run_count += 1;
        }
    }

    pub(super) fn push_container(&mut self, role: Role, style: StyleId) {
        self.outer.push(mem::replace(
            &mut self.current,
            Container {
                role,
                style,
                children: Vec::new(),
            },
        ));
    }

    pub(super) fn pop_container(&mut self) -> Container {
        self.end_run();
        self.finish_implied_tables();
        let parent = self.outer.pop().unwrap_or(Container {
            role: Role::Plain,
            style: StyleId::default(),
            children: Vec::new(),
        });
        mem::replace(&mut self.current, parent)
    }

    fn start(&mut self, tag: Tag, element: &Element<'_>, style: StyleId) -> Open {
        let display = self.document.styles[style].boxed.display;
        if let Some(part) = self.start_table_part(tag, display, element, style) {
            return Open::TablePart(part);
        }
        match (tag, display) {
            (Tag::Head, _) => Open::Nothing,
            (Tag::InlineQuote, _) => {
                self.add_text("“", style);
                Open::InlineQuote
            }
            (_, Display::InlineBlock)
                if self.format == Format::Pdf
                    && self.outer.len() < DEEPEST
                    && tag != Tag::Image =>
            {
                let is_marked = self.mark(tag, element, style);
                let nested = self.run.nested();
                self.interrupted.push(mem::replace(&mut self.run, nested));
                self.push_container(Role::Plain, style);
                Open::InlineBox { is_marked }
            }
            (Tag::Item, Display::Inline) | (_, Display::InlineBlock) if tag != Tag::Image => {
                self.run.space(self.style());
                Open::Spaced {
                    is_marked: self.mark(tag, element, style),
                }
            }
            (_, Display::Inline | Display::InlineBlock) => {
                if tag == Tag::Image {
                    return Open::Nothing;
                }
                let is_marked = self.mark(tag, element, style);
                self.gap(style, 3);
                Open::Inline { is_marked }
            }
            // An image carries its own box, so as a block it needs only a line of its own.
            (Tag::Image, _) => {
                self.end_run();
                Open::Edge
            }
            _ => {
                self.end_run();
                if self.outer.len() >= DEEPEST {
                    self.unsupported(
                        "blocks that nest more than 100 deep are shown without their indentation",
                    );
                    return Open::Edge;
                }
                let role = self.role(tag, element, style);
                self.push_container(role, style);
                Open::Container {
                    is_marked: self.mark(tag, element, style),
                }
            }
        }
    }

    fn role(&mut self, tag: Tag, element: &Element<'_>, style: StyleId) -> Role {
        let number = |name| {
            element
                .attr(name)
                .and_then(|value| value.trim().parse::<i32>().ok())
                .map(i64::from)
        };
        let boxed = &self.document.styles[style].boxed;
        match tag {
            Tag::Paragraph | Tag::FigureCaption | Tag::Address | Tag::Summary => Role::Paragraph,
            Tag::Heading(level) => Role::Heading(level),
            Tag::Quote => Role::Quote,
            Tag::Pre | Tag::TextArea => Role::Code(language(element)),
            Tag::Rule => Role::Rule,
            Tag::Bullets | Tag::Numbers => {
                self.numberings.push(Numbering {
                    start: number("start"),
                    is_reversed: element.attr("reversed").is_some(),
                });
                Role::List {
                    is_numbered: tag == Tag::Numbers,
                }
            }
            Tag::Item => Role::Item(
                number("value").unwrap_or(UNNUMBERED),
                element.attr("id").map(str::to_owned),
            ),
            Tag::Definitions => Role::Definitions,
            Tag::Term => Role::Term,
            Tag::Definition => Role::Definition,
            _ if element.attr("role") == Some("doc-endnotes") || element.has_class("footnotes") => {
                Role::Notes
            }
            _ if boxed.is_flex_row() => Role::Columns,
            _ => Role::Plain,
        }
    }

    fn end_container(&mut self, mut container: Container) {
        match container.role {
            Role::List { .. } => {
                let before =
                    lists::finish(&mut container, self.numberings.pop().unwrap_or_default());
                self.current.children.extend(before);
                if self.current.role == Role::Notes {
                    let id = |(_, item): (_, &Container)| {
                        if let Role::Item(_, id) = &item.role {
                            id.clone()
                        } else {
                            None
                        }
                    };
                    self.document
                        .note_ids
                        .extend(container.items().filter_map(id));
                }
            }
            // Markdown's links to headings count on the ids that sites give them.
            Role::Heading(_) if self.format == Format::Pdf => {
                let mut text = String::new();
                self.document.plain_lines(&container.children, &mut text);
                if let Some(Block::Run(run)) = container.children.first_mut() {
                    run.inlines
                        .insert(0, Inline::Anchor(pleach_core::internal::slug(&text)));
                }
            }
            Role::Item(..) if self.numberings.is_empty() => {
                return lists::adopt(container, &mut self.current.children);
            }
            _ => {}
        }
        let may_be_empty = matches!(
            container.role,
            Role::Rule | Role::Item(..) | Role::Heading(_) | Role::Quote | Role::Code(_)
        );
        if self.format == Format::Pdf || may_be_empty || !container.children.is_empty() {
            self.current.children.push(Block::Container(container));
        }
    }
}

impl Visitor for Builder {
    fn open(&mut self, element: &Element<'_>) -> Step {
        let tag = Tag::of(element.name());
        let style = self.document.styles.enter(tag, element, self.style());
        if let Some(capture) = &mut self.capture {
            return capture.open(element);
        }
        let is_backlink = tag == Tag::Link
            && element.attr("href").is_none_or(|url| url.contains('#'))
            && (element.attr("role") == Some("doc-backlink")
                || element.attr("data-footnote-backref").is_some()
                || element.has_class("footnote-back")
                || element.has_class("footnote-backref"));
        match tag {
            Tag::Meta => self.meta(element),
            Tag::Hidden if element.name() == "base" => {
                self.base_url = self
                    .base_url
                    .take()
                    .or(element.attr("href").map(str::to_owned))
            }
            Tag::Root => self.document.about.language = element.attr("lang").map(one_line),
            _ => {}
        }
        if tag != Tag::Title && (self.document.styles[style].is_hidden() || is_backlink) {
            self.document.styles.skip();
            return Step::Skip;
        }
        if self.format == Format::Pdf {
            let name = element.attr("name").filter(|_| tag == Tag::Link);
            self.run
                .anchors
                .extend(element.attr("id").or(name).map(str::to_owned));
        }
        let open = if tag == Tag::Title {
            Open::Nothing
        } else {
            self.start(tag, element, style)
        };
        self.open.push((open, style));
        if let Some(id) = element
            .attr("data-page-of")
            .filter(|_| self.format == Format::Pdf)
        {
            self.run.push(
                Inline::PageOf(id.to_owned(), style),
                &mut self.document.text,
            );
        }
        match tag {
            Tag::Break => self.run.line_break(),
            Tag::WordBreak if self.format == Format::Pdf => self.add_text("\u{200b}", style),
            Tag::Image => self.image(element, style),
            Tag::Input => self.input(element, style),
            Tag::Title | Tag::Select | Tag::Svg | Tag::Embedded => {
                let is_drawn =
                    cfg!(feature = "svg") && tag == Tag::Svg && self.format == Format::Pdf;
                let drawing =
                    is_drawn.then(|| Drawing::new(element, self.document.styles[style].text.color));
                self.capture = Some(Capture::new(tag, style, element, drawing));
            }
            Tag::Math => self.unsupported("MathML is shown as plain text"),
            Tag::Fallback => {
                self.unsupported("a `canvas` or an `object` is shown as its fallback content")
            }
            _ => {}
        }
        Step::Enter
    }

    fn close(&mut self, element: &Element<'_>) {
        self.document.styles.leave();
        if let Some(capture) = self.capture.take_if(|capture| capture.is_at_top()) {
            self.finish_capture(capture);
        } else if let Some(capture) = &mut self.capture {
            return capture.close(element);
        }
        let Some((open, style)) = self.open.pop() else {
            return;
        };
        match open {
            Open::Nothing => {}
            Open::InlineQuote => self.add_text("”", style),
            Open::Inline { is_marked } => {
                self.gap(style, 1);
                self.end_mark(is_marked, element);
            }
            Open::Spaced { is_marked } => {
                self.end_mark(is_marked, element);
                self.run.space(self.style());
            }
            Open::InlineBox { is_marked } => {
                let inner = self.pop_container();
                self.run = self.interrupted.pop().unwrap_or_default();
                self.run
                    .push(Inline::Box(Box::new(inner)), &mut self.document.text);
                self.end_mark(is_marked, element);
            }
            Open::Container { is_marked } => {
                self.end_mark(is_marked, element);
                let container = self.pop_container();
                self.end_container(container);
            }
            Open::Edge => self.end_run(),
            Open::TablePart(part) => self.end_table_part(part),
        }
    }

    fn text(&mut self, text: &str) {
        if let Some(capture) = &mut self.capture {
            capture.text(text);
        } else if self.is_between_rows() && placeholder::starts(text.trim_start()) {
            self.placeholder_row(text);
        } else {
            self.add_text(text, self.style());
        }
    }

    /// Markup has been parsed by now, unless it was past the limits. What else is raw is plain words.
    fn raw(&mut self, html: &str) {
        if !html.contains('<') {
            self.text(html);
        }
    }
}
