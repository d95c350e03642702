//! Turns pulldown-cmark's events into elements, with the newlines that the CommonMark spec shows.

use pleach_core::internal::OpenElement;
use pleach_core::{Builder, ToAttr, raw};
use pulldown_cmark::{Alignment, CodeBlockKind, Event, LinkType, Tag, TagEnd};

use super::alerts::Alert;
use super::footnotes::Footnotes;
use super::unclosed::Unclosed;
use super::url;

type Attrs<'a> = &'a [(&'a str, &'a dyn ToAttr)];

/// Builds a formula from its TeX, and whether it is displayed as a block.
type BuildMath = fn(&mut Builder, &str, bool);

pub(super) struct Reader<'a, 'b> {
    builder: &'b mut Builder,
    is_trusted: bool,
    open: Vec<OpenElement>,
    at_line_start: bool,
    footnotes: Footnotes<'a>,
    table: Table,
    /// The lines of the HTML block being read.
    html: Option<String>,
    unclosed: Unclosed,
    build_math: BuildMath,
    /// What follows the `#` of each link within the document.
    fragments: Vec<String>,
}

#[derive(Default)]
struct Table {
    alignments: Vec<Alignment>,
    column: usize,
    in_head: bool,
    has_body: bool,
}

impl<'a, 'b> Reader<'a, 'b> {
    pub(super) fn new(builder: &'b mut Builder, is_trusted: bool) -> Self {
        Self {
            builder,
            is_trusted,
            open: Vec::new(),
            at_line_start: true,
            footnotes: Footnotes::default(),
            table: Table::default(),
            html: None,
            unclosed: Unclosed::default(),
            build_math: |builder, tex, _| builder.text(tex),
            fragments: Vec::new(),
        }
    }

    #[cfg(feature = "gfm")]
    pub(super) fn with_math(self, build_math: BuildMath) -> Self {
        Self { build_math, ..self }
    }

    /// Builds all of `events`, and returns what follows the `#` of each link within the document.
    pub(super) fn document(mut self, mut events: impl Iterator<Item = Event<'a>>) -> Vec<String> {
        self.events(&mut events);
        if !self.footnotes.is_empty() {
            self.footnote_list();
        }
        if let Some(warning) = self.unclosed.warning() {
            self.builder.warn(warning);
        }
        self.fragments
    }

    fn events(&mut self, events: &mut dyn Iterator<Item = Event<'a>>) {
        while !self.builder.has_failed()
            && let Some(event) = events.next()
        {
            match event {
                Event::Start(Tag::Image {
                    dest_url, title, ..
                }) => {
                    let alt = plain_text(&until_end(events));
                    let title = (!title.is_empty()).then_some(&*title);
                    self.linking(
                        "img",
                        ("src", &dest_url),
                        &[("alt", &alt), ("title", &title)],
                    );
                    self.close();
                }
                Event::Start(Tag::FootnoteDefinition(label)) => {
                    self.footnotes.define(&label, until_end(events))
                }
                Event::Start(tag) => self.start(tag),
                Event::End(tag) => self.end(tag),
                Event::Text(text) | Event::Html(text) if self.html.is_some() => {
                    self.html.get_or_insert_default().push_str(&text)
                }
                Event::Html(html) | Event::InlineHtml(html) if self.is_trusted => self.raw(&html),
                Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => self.text(&text),
                Event::InlineMath(tex) => self.math(&tex, false),
                Event::DisplayMath(tex) => self.math(&tex, true),
                Event::Code(code) => self.leaf("code", &[], &code),
                Event::SoftBreak => self.text("\n"),
                Event::HardBreak => {
                    self.leaf("br", &[], "");
                    self.text("\n");
                }
                Event::Rule => {
                    self.block("hr", &[]);
                    self.close_block();
                }
                Event::TaskListMarker(is_done) => {
                    self.leaf(
                        "input",
                        &[
                            ("checked", &is_done),
                            ("disabled", &true),
                            ("type", &"checkbox"),
                        ],
                        "",
                    );
                    self.text(" ");
                }
                Event::FootnoteReference(label) => {
                    let (number, is_first) = self.footnotes.refer(&label);
                    let (href, id) = (
                        format!("#fn-{number}"),
                        is_first.then(|| format!("fnref-{number}")),
                    );
                    self.open("sup", &[]);
                    self.leaf(
                        "a",
                        &[("href", &href), ("id", &id), ("role", &"doc-noteref")],
                        &number.to_string(),
                    );
                    self.close();
                }
            }
        }
    }

    fn start(&mut self, tag: Tag<'a>) {
        match tag {
            Tag::Paragraph => self.block("p", &[]),
            Tag::Heading {
                level, id: None, ..
            } => self.block(&level.to_string(), &[]),
            Tag::Heading { level, id, .. } => {
                self.block(&level.to_string(), &[("id", &id.as_deref())])
            }
            Tag::BlockQuote(Some(kind)) => self.alert(&Alert::of(kind)),
            Tag::BlockQuote(None) => self.container("blockquote", &[]),
            Tag::CodeBlock(kind) => {
                let info = if let CodeBlockKind::Fenced(info) = &kind {
                    info
                } else {
                    ""
                };
                let class = info
                    .split_whitespace()
                    .next()
                    .map(|language| format!("language-{language}"));
                self.block("pre", &[]);
                self.open("code", &[("class", &class)]);
            }
            Tag::HtmlBlock => self.html = Some(String::new()),
            Tag::List(Some(start)) => {
                self.container("ol", &[("start", &(start != 1).then_some(start))])
            }
            Tag::List(None) => self.container("ul", &[]),
            Tag::Item => self.block("li", &[]),
            Tag::DefinitionList => self.container("dl", &[]),
            Tag::DefinitionListTitle => self.block("dt", &[]),
            Tag::DefinitionListDefinition => self.block("dd", &[]),
            Tag::Table(alignments) => {
                self.table = Table {
                    alignments,
                    ..Table::default()
                };
                self.container("table", &[]);
            }
            Tag::TableHead | Tag::TableRow => self.row(tag == Tag::TableHead),
            Tag::TableCell => self.cell(),
            Tag::Emphasis => self.open("em", &[]),
            Tag::Strong => self.open("strong", &[]),
            Tag::Strikethrough => self.open("del", &[]),
            Tag::Link {
                link_type,
                dest_url,
                title,
                ..
            } => {
                self.fragments
                    .extend(dest_url.strip_prefix('#').map(str::to_owned));
                let scheme = if link_type == LinkType::Email {
                    "mailto:"
                } else {
                    ""
                };
                let title = (!title.is_empty()).then_some(&*title);
                self.linking(
                    "a",
                    ("href", &format!("{scheme}{dest_url}")),
                    &[("title", &title)],
                );
            }
            // The parser's other extensions are off.
            _ => self.open("span", &[]),
        }
    }

    fn end(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::HtmlBlock => self.html_block(),
            TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough | TagEnd::Link => {
                self.close()
            }
            TagEnd::CodeBlock => {
                self.close();
                self.close_block();
            }
            TagEnd::TableHead => (0..2).for_each(|_| self.close_block()),
            TagEnd::Table => {
                (0..1 + usize::from(self.table.has_body)).for_each(|_| self.close_block())
            }
            _ => self.close_block(),
        }
    }

    fn alert(&mut self, alert: &Alert) {
        alert.add_styles(self.builder);
        self.container("blockquote", &[("class", &alert.class())]);
        self.leaf("p", &[("class", &"markdown-alert-title")], alert.title);
        self.new_line();
    }

    fn math(&mut self, tex: &str, is_block: bool) {
        (self.build_math)(self.builder, tex, is_block);
        self.at_line_start = false;
    }

    fn row(&mut self, in_head: bool) {
        if in_head || !std::mem::replace(&mut self.table.has_body, true) {
            self.container(if in_head { "thead" } else { "tbody" }, &[]);
        }
        (self.table.in_head, self.table.column) = (in_head, 0);
        self.container("tr", &[]);
    }

    fn cell(&mut self) {
        let align = match self.table.alignments.get(self.table.column) {
            Some(Alignment::Left) => Some("left"),
            Some(Alignment::Center) => Some("center"),
            Some(Alignment::Right) => Some("right"),
            Some(Alignment::None) | None => None,
        };
        self.table.column += 1;
        self.block(
            if self.table.in_head { "th" } else { "td" },
            &[("align", &align)],
        );
    }

    fn html_block(&mut self) {
        let html = self.html.take().unwrap_or_default();
        if self.is_trusted {
            self.new_line();
            self.raw(&html);
            self.new_line();
        } else {
            self.block("p", &[]);
            self.text(html.trim());
            self.close_block();
        }
    }

    fn footnote_list(&mut self) {
        self.container(
            "section",
            &[("class", &"footnotes"), ("role", &"doc-endnotes")],
        );
        self.container("ol", &[]);
        for number in 1.. {
            let Some((mut body, is_referred)) = self.footnotes.take(number) else {
                break;
            };
            self.container("li", &[("id", &format!("fn-{number}"))]);
            let last_paragraph = body.pop_if(|event| *event == Event::End(TagEnd::Paragraph));
            self.events(&mut body.into_iter());
            if is_referred {
                self.text(" ");
                self.leaf(
                    "a",
                    &[
                        ("href", &format!("#fnref-{number}")),
                        ("role", &"doc-backlink"),
                    ],
                    "↩",
                );
            }
            (0..1 + usize::from(last_paragraph.is_some())).for_each(|_| self.close_block());
        }
        (0..2).for_each(|_| self.close_block());
    }

    /// Opens an element whose first attribute is a URL.
    fn linking(&mut self, tag: &str, (name, destination): (&str, &str), attrs: Attrs<'_>) {
        let url = url::encode(destination);
        let url: &dyn ToAttr = if self.is_trusted { &raw(&url) } else { &url };
        self.open(tag, &[&[(name, url)], attrs].concat());
    }

    fn open(&mut self, tag: &str, attrs: Attrs<'_>) {
        let tag = self.builder.start_tag(tag);
        attrs
            .iter()
            .for_each(|(name, value)| self.builder.attr(name, *value));
        self.open.push(self.builder.open_element(tag));
        self.at_line_start = false;
    }

    fn close(&mut self) {
        if let Some(element) = self.open.pop() {
            self.builder.close_element(element);
        }
        self.at_line_start = false;
    }

    fn leaf(&mut self, tag: &str, attrs: Attrs<'_>, text: &str) {
        self.open(tag, attrs);
        self.text(text);
        self.close();
    }

    fn block(&mut self, tag: &str, attrs: Attrs<'_>) {
        self.new_line();
        self.open(tag, attrs);
    }

    fn container(&mut self, tag: &str, attrs: Attrs<'_>) {
        self.block(tag, attrs);
        self.new_line();
    }

    fn close_block(&mut self) {
        self.close();
        self.new_line();
    }

    fn new_line(&mut self) {
        if !self.at_line_start {
            self.text("\n");
        }
    }

    fn text(&mut self, text: &str) {
        if !text.is_empty() {
            self.builder.text(text);
            self.at_line_start = text.ends_with('\n');
        }
    }

    fn raw(&mut self, html: &str) {
        self.unclosed.read(html);
        self.builder.raw(html);
        self.at_line_start = html.ends_with('\n');
    }
}

/// Takes the events up to the end of the tag that has just started, and that end.
fn until_end<'a>(events: &mut dyn Iterator<Item = Event<'a>>) -> Vec<Event<'a>> {
    let mut depth = 1_usize;
    let is_inside = |event: &Event<'_>| {
        match event {
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            _ => {}
        }
        depth > 0
    };
    events.take_while(is_inside).collect()
}

fn plain_text(events: &[Event<'_>]) -> String {
    events
        .iter()
        .map(|event| match event {
            Event::Text(text) | Event::Code(text) | Event::InlineHtml(text) => text,
            Event::InlineMath(tex) | Event::DisplayMath(tex) => tex,
            Event::SoftBreak | Event::HardBreak => " ",
            _ => "",
        })
        .collect()
}
