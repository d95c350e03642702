//! Writes blocks as plain text.

use std::borrow::Cow;
use std::mem;

use ahash::AHashMap;

use super::Text;
use super::direction::push_marked;
use super::wrap::{width, wrap};
use crate::flow::{Block, Container, Document, Role, Run};
use crate::lines::{Lines, spaces};

/// However deep the nesting, lines are not wrapped narrower than this.
const NARROWEST: usize = 20;

pub(super) struct Writer<'a> {
    pub(super) options: &'a Text,
    pub(super) document: &'a Document,
    pub(super) lines: Lines,
    /// The width of the page, or of the cell being written.
    pub(super) width: usize,
    /// The labels of footnotes, by the `id` of their items.
    pub(super) notes: AHashMap<&'a str, usize>,
    /// The numbers of the links that are listed at the end.
    pub(super) links: AHashMap<String, usize>,
    pub(super) is_in_cell: bool,
    /// Whether the blocks are in an item that needs no blank lines.
    is_tight: bool,
    is_in_notes: bool,
    /// A buffer for each run in turn.
    scratch: String,
}

impl<'a> Writer<'a> {
    pub(super) fn new(options: &'a Text, document: &'a Document, mut out: String) -> Self {
        out.reserve(document.text.len() * 3 / 2);
        let (lines, width, notes) = (Lines::new(out), options.width, document.notes());
        let (links, scratch) = Default::default();
        Self {
            options,
            document,
            lines,
            width,
            notes,
            links,
            is_in_cell: false,
            is_tight: false,
            is_in_notes: false,
            scratch,
        }
    }

    pub(super) fn finish(mut self) -> String {
        let start = self.lines.out.len();
        self.blocks(&self.document.blocks);
        let mut links: Vec<_> = self.links.iter().collect();
        links.sort_unstable_by_key(|&(_, number)| number);
        self.lines.blank();
        links
            .into_iter()
            .for_each(|(url, number)| self.lines.line(&format!("[{number}] {url}")));
        let mut out = self.lines.out;
        if self.options.is_flowed {
            let text = out.split_off(start);
            text.lines().for_each(|line| push_stuffed(&mut out, line));
        }
        if self.options.is_right_to_left {
            let text = out.split_off(start);
            push_marked(&mut out, &text);
        }
        out
    }

    /// How wide a line may be at this level.
    pub(super) fn room(&self) -> usize {
        self.width
            .saturating_sub(self.lines.indentation())
            .max(self.width.min(NARROWEST))
    }

    pub(super) fn blocks(&mut self, blocks: &'a [Block]) {
        for block in blocks {
            match block {
                Block::Run(run) => {
                    if run.follows_blank_line && !self.is_tight && !self.is_in_cell {
                        self.lines.blank();
                    }
                    self.runs(&[run]);
                }
                Block::Container(container) => self.container(container),
                Block::Table(table) if table.is_layout => table
                    .layout_rows()
                    .for_each(|row| self.apart(|this| this.side_by_side(&row))),
                Block::Table(table) => self.apart(|this| this.table(table)),
            }
        }
    }

    /// Keeps what `write` writes apart from its neighbours.
    fn apart(&mut self, write: impl FnOnce(&mut Self)) {
        let has_blanks = !self.is_tight && !self.is_in_cell;
        if has_blanks {
            self.lines.blank();
        }
        write(self);
        if has_blanks {
            self.lines.blank();
        }
    }

    fn container(&mut self, container: &'a Container) {
        let children = &container.children[..];
        match container.role {
            Role::Plain | Role::Item(..) | Role::Term | Role::Details { .. } => {
                self.blocks(children)
            }
            Role::Paragraph | Role::Summary | Role::Definitions => {
                self.apart(|this| this.blocks(children))
            }
            Role::Columns => {
                self.apart(|this| this.side_by_side(&children.chunks(1).collect::<Vec<_>>()))
            }
            Role::Heading(level) => self.apart(|this| this.heading(level, children)),
            Role::Quote(_) => self.apart(|this| {
                this.indented(if this.options.is_flowed { QUOTE } else { "> " }, |this| {
                    this.blocks(children)
                })
            }),
            Role::Definition => self.indented("    ", |this| this.blocks(children)),
            Role::Code(_) => self.apart(|this| this.code(children)),
            Role::Rule if self.is_in_notes => {}
            Role::Rule => self.apart(|this| this.lines.line(&"-".repeat(this.room().min(72)))),
            Role::List { .. } => self.apart(|this| this.list(container)),
            Role::Notes => {
                self.is_in_notes = true;
                self.blocks(children);
                self.is_in_notes = false;
            }
        }
    }

    fn indented(&mut self, prefix: &str, write: impl FnOnce(&mut Self)) {
        self.lines.indent(prefix, prefix);
        write(self);
        self.lines.dedent();
    }

    /// Writes the cells of a layout row: on one line if they fit there, else one after the other.
    fn side_by_side(&mut self, cells: &[&'a [Block]]) {
        let runs = cells
            .iter()
            .map(|cell| Block::only_line(cell))
            .collect::<Option<Vec<_>>>();
        let fits = |runs: &Vec<&Run>, this: &mut Self| {
            let mut text = String::new();
            runs.iter().for_each(|run| this.inline(run, &mut text));
            width(&text) + 2 * runs.len() <= this.room() + 2
        };
        match runs.filter(|runs| runs.len() > 1 && fits(runs, self)) {
            Some(runs) => _ = self.runs(&runs),
            None => cells
                .iter()
                .for_each(|cell| self.apart(|this| this.blocks(cell))),
        }
    }

    /// Writes runs with two spaces between them, and returns the width of the widest line.
    fn runs(&mut self, runs: &[&Run]) -> usize {
        let mut text = mem::take(&mut self.scratch);
        text.clear();
        for (index, run) in runs.iter().enumerate() {
            text.push_str(if index > 0 { "  " } else { "" });
            self.inline(run, &mut text);
        }
        let (room, mut widest) = (self.room(), 0);
        let is_flowed = self.options.is_flowed && !self.is_in_cell;
        for line in text.trim_matches('\n').split('\n') {
            let mut is_hanging = false;
            wrap(
                line.trim_end_matches(' '),
                room,
                is_flowed,
                |part, goes_on| {
                    widest = widest.max(width(part));
                    if is_flowed {
                        // A client joins these lines, so a later one has no indentation of its own.
                        let mark = if mem::replace(&mut is_hanging, true) {
                            CONTINUED
                        } else {
                            ""
                        };
                        self.lines
                            .line(&[mark, part, if goes_on { " " } else { "" }].concat());
                    } else {
                        self.lines.line(part);
                    }
                },
            );
        }
        self.scratch = text;
        widest
    }

    fn heading(&mut self, level: u8, children: &'a [Block]) {
        match (level, Block::only_run(children)) {
            (1 | 2, Some(run)) if !self.is_in_cell => {
                let widest = self.runs(&[run]).min(self.room());
                self.lines
                    .line(&if level == 1 { "=" } else { "-" }.repeat(widest));
            }
            _ => self.blocks(children),
        }
    }

    fn code(&mut self, children: &[Block]) {
        let mut code = String::new();
        self.code_lines(children, &mut code);
        let indent = if self.is_in_cell { "" } else { "    " };
        self.indented(indent, |this| {
            code.trim_matches('\n')
                .lines()
                .for_each(|line| this.lines.line(line.trim_end()))
        });
    }

    /// Appends a line for each run, with nothing added but the URLs of links.
    fn code_lines(&mut self, blocks: &[Block], out: &mut String) {
        for block in blocks {
            match block {
                Block::Run(run) => {
                    self.code_line(run, out);
                    out.push('\n');
                }
                Block::Container(container) => self.code_lines(&container.children, out),
                Block::Table(table) => table
                    .contents()
                    .for_each(|content| self.code_lines(content, out)),
            }
        }
    }

    fn list(&mut self, list: &'a Container) {
        let is_notes = mem::take(&mut self.is_in_notes);
        let is_numbered = list.role == Role::List { is_numbered: true };
        let marker = |number: i64, item: &Container| match &item.role {
            Role::Item(_, Some(id)) if is_notes && self.notes.contains_key(&**id) => {
                Cow::Owned(format!("[{}] ", self.notes[&**id]))
            }
            _ if is_numbered => Cow::Owned(item.counter_style.format(number) + ". "),
            _ => Cow::Borrowed("- "),
        };
        let items: Vec<_> = list
            .items()
            .map(|(number, item)| (marker(number, item), item))
            .collect();
        let widest = items
            .iter()
            .map(|(marker, _)| marker.len())
            .max()
            .unwrap_or(0);
        let outer = mem::replace(
            &mut self.is_tight,
            items.iter().all(|(_, item)| is_tight(&item.children)),
        );
        for (marker, item) in items {
            self.apart(|this| {
                this.lines.hang(&if marker.len() < widest {
                    format!("{}{marker}", spaces(widest - marker.len())).into()
                } else {
                    marker
                });
                this.blocks(&item.children);
                this.lines.dedent();
            });
        }
        (self.is_tight, self.is_in_notes) = (outer, is_notes);
    }
}

/// Whether an item is only lines and lists.
fn is_tight(blocks: &[Block]) -> bool {
    blocks.iter().all(|block| match block {
        Block::Run(_)
        | Block::Container(Container {
            role: Role::List { .. },
            ..
        }) => true,
        Block::Container(Container {
            role: Role::Plain,
            children,
            ..
        }) => is_tight(children),
        _ => false,
    })
}

// In flowed text, control characters mark a level of quotation and a line that continues another,
// until each line is given its final form. Flow lets none through from the content.
const QUOTE: &str = "\u{1}";
const CONTINUED: &str = "\u{2}";

/// Appends a line as RFC 3676 wants it: quote marks first, then a space if the rest needs one.
fn push_stuffed(out: &mut String, line: &str) {
    let depth = line.matches(QUOTE).count();
    let text = line
        .split_once(CONTINUED)
        .map_or(line, |(_, text)| text)
        .replace(QUOTE, "");
    let text = if text.trim_matches(' ').is_empty() {
        ""
    } else {
        &text
    };
    let is_stuffed = !text.is_empty()
        && (depth > 0 || text.starts_with([' ', '>']) || text.starts_with("From "));
    out.extend([
        &*">".repeat(depth),
        if is_stuffed { " " } else { "" },
        text,
        "\n",
    ]);
}
