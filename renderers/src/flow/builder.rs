//! The visitor that sorts elements into containers, tables and runs.

use std::mem;

use pleach_core::internal::placeholder;
use pleach_core::{Element, Format, Step, Visitor, Warnings};
use pleach_css::{StyleId, Styler};

use super::lists::{self, Numbering, UNNUMBERED};
use super::marks::language;
use super::replaced::Capture;
use super::run::RunBuilder;
use super::style::{self, BoxKind};
use super::table_parts::{OpenTable, TablePart};
use super::tag::Tag;
use super::{Block, Container, Document, Inline, Mark, Role, Run};

/// How deep containers, and marks, may nest. Renderers recur over them, and no page has room for more.
pub(super) const DEEPEST: usize = 100;

pub(super) struct Builder<'s> {
    pub(super) format: Format,
    pub(super) styler: Styler<'s>,
    pub(super) document: Document,
    pub(super) run: RunBuilder,
    open: Vec<(Open, StyleId)>,
    /// The innermost container, and those around it.
    pub(super) current: Container,
    pub(super) outer: Vec<Container>,
    pub(super) tables: Vec<OpenTable>,
    numberings: Vec<Numbering>,
    capture: Option<Capture>,
    pub(super) has_implied_tables: bool,
    /// The URL of the first `base` element.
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
    /// An inline block, which spaces keep apart from its neighbours.
    Spaced {
        is_marked: bool,
    },
    Container {
        is_marked: bool,
    },
    /// A block that is no container: an image, or one that is too deep.
    Edge,
    TablePart(TablePart),
}

impl<'s> Builder<'s> {
    pub(super) fn new(format: Format, styler: Styler<'s>, warnings: Warnings) -> Self {
        let document = Document {
            blocks: Vec::new(),
            text: String::with_capacity(4096),
            warnings,
            note_ids: Vec::new(),
        };
        Self {
            format,
            styler,
            document,
            run: RunBuilder::default(),
            open: Vec::new(),
            current: Container::anonymous(Role::Plain),
            outer: Vec::new(),
            tables: Vec::new(),
            numberings: Vec::new(),
            capture: None,
            has_implied_tables: false,
            base_url: None,
            has_mute_picture: false,
        }
    }

    pub(super) fn finish(mut self) -> Document {
        self.end_run();
        self.finish_implied_tables();
        self.styler.cascade().report(&mut self.document.warnings);
        Document {
            blocks: self.current.children,
            ..self.document
        }
    }

    pub(super) fn add_text(&mut self, text: &str, style: StyleId) {
        let style = &self.styler[style];
        if !style::is_legible(style) {
            self.run.space();
        } else if self.format == Format::Markdown
            && !style::keeps_newlines(style)
            && self.run.has_mark(&Mark::Code)
            && !text.contains('\n')
        {
            // A code span can hold its spaces as they are, so that Markdown that is read comes back whole.
            self.run.verbatim(text, &mut self.document.text);
        } else {
            self.run.text(text, style, &mut self.document.text);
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
            Inline::Text(range) => self.document.text[range.clone()].chars().all(is_filler),
            Inline::Open(Mark::Link(_) | Mark::Code) | Inline::Image(_) | Inline::Checkbox(..) => {
                false
            }
            _ => true,
        };
        let style = &self.styler[self.current.style];
        if style::keeps_spaces(style) || !inlines.iter().all(is_blank) {
            // Most runs are alone in their block, and a vector would start with room for four.
            self.current
                .children
                .reserve_exact(usize::from(self.current.children.is_empty()));
            let run = Run {
                align: style::alignment(style),
                inlines,
            };
            self.current.children.push(Block::Run(run));
        }
    }

    pub(super) fn push_container(&mut self, role: Role, style: StyleId) {
        let container = Container {
            role,
            style,
            counter_style: style::counter_style(&self.styler[style]),
            children: Vec::new(),
        };
        self.outer.push(mem::replace(&mut self.current, container));
    }

    pub(super) fn pop_container(&mut self) -> Container {
        self.end_run();
        self.finish_implied_tables();
        let parent = self
            .outer
            .pop()
            .unwrap_or(Container::anonymous(Role::Plain));
        mem::replace(&mut self.current, parent)
    }

    fn box_kind(&self, tag: Tag, style: StyleId) -> BoxKind {
        let kind = BoxKind::of(&self.styler[style]);
        let is_item = kind.is_inline_level()
            && tag != Tag::Break
            && style::has_block_items(&self.styler[self.style()]);
        if is_item { BoxKind::Block } else { kind }
    }

    fn start(&mut self, tag: Tag, element: &Element<'_>, style: StyleId) -> Open {
        let kind = self.box_kind(tag, style);
        if let Some(part) = self.start_table_part(tag, kind, element, style) {
            return Open::TablePart(part);
        }
        match (tag, kind) {
            (Tag::Head, _) => Open::Nothing,
            (Tag::InlineQuote, _) => {
                self.add_text("“", style);
                Open::InlineQuote
            }
            (Tag::Item, BoxKind::Inline) | (_, BoxKind::InlineBlock) if tag != Tag::Image => {
                self.run.space();
                Open::Spaced {
                    is_marked: self.mark(tag, element, style),
                }
            }
            (_, BoxKind::Inline | BoxKind::InlineBlock) => {
                if tag == Tag::Image {
                    return Open::Nothing;
                }
                let is_marked = self.mark(tag, element, style);
                self.run.needs_gap |= style::has_left_gap(&self.styler[style]);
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
            _ if style::is_flex_row(&self.styler[style]) => Role::Columns,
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
            Role::Item(..) if self.numberings.is_empty() => {
                return lists::adopt(container, &mut self.current.children);
            }
            _ => {}
        }
        let may_be_empty = matches!(
            container.role,
            Role::Rule | Role::Item(..) | Role::Heading(_) | Role::Quote | Role::Code(_)
        );
        if may_be_empty || !container.children.is_empty() {
            self.current.children.push(Block::Container(container));
        }
    }
}

impl Visitor for Builder<'_> {
    fn open(&mut self, element: &Element<'_>) -> Step {
        if let Some(capture) = &mut self.capture {
            return capture.open(element);
        }
        let tag = Tag::of(element.name());
        let style = self.styler.enter(element, self.style());
        if tag == Tag::Base && self.base_url.is_none() {
            self.base_url = element.attr("href").map(str::to_owned);
        }
        let is_skipped = match tag {
            // It is not shown, but it holds the `base` element.
            Tag::Head => false,
            Tag::Title => true,
            Tag::Link if is_backlink(element) => true,
            _ => style::is_hidden(&self.styler[style]),
        };
        if is_skipped {
            self.styler.skip();
            return Step::Skip;
        }
        let open = self.start(tag, element, style);
        self.open.push((open, style));
        match tag {
            Tag::Break => self.run.line_break(),
            Tag::Image => self.image(element, style),
            Tag::Input => self.input(element, style),
            Tag::Select | Tag::Svg | Tag::Embedded => {
                // The elements inside need no styles.
                self.styler.skip();
                self.capture = Some(Capture::new(tag, style, element));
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
        if let Some(capture) = self.capture.take_if(|capture| capture.is_at_top()) {
            self.finish_capture(capture);
        } else if let Some(capture) = &mut self.capture {
            return capture.close(element);
        } else {
            self.styler.leave();
        }
        let Some((open, style)) = self.open.pop() else {
            return;
        };
        match open {
            Open::Nothing => {}
            Open::InlineQuote => self.add_text("”", style),
            Open::Inline { is_marked } => {
                self.run.needs_gap |= style::has_right_gap(&self.styler[style]);
                self.end_mark(is_marked, element);
            }
            Open::Spaced { is_marked } => {
                self.end_mark(is_marked, element);
                self.run.space();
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

/// Whether a link leads from a footnote back to its reference.
fn is_backlink(link: &Element<'_>) -> bool {
    link.attr("href").is_none_or(|url| url.contains('#'))
        && (link.attr("role") == Some("doc-backlink")
            || link.attr("data-footnote-backref").is_some()
            || link.has_class("footnote-back")
            || link.has_class("footnote-backref"))
}
