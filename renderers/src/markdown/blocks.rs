//! Writes blocks as Markdown.

use ahash::AHashMap;
use pleach_core::Warnings;
use pleach_core::internal::has_byte;
use unicode_width::UnicodeWidthStr;

use super::anchors::heading_ids;
use super::escape::{escape_entities, fence, starts_block};
use super::inline::{Place, SOFT_SPACE};
use super::tokens::Token;
use super::{HeadingStyle, Markdown};
use crate::flow::{Block, Container, Document, Inline, Link, Role, Run};
use crate::lines::Lines;

pub(super) struct Writer<'a> {
    pub(super) options: &'a Markdown,
    pub(super) document: &'a Document,
    pub(super) lines: Lines,
    pub(super) warnings: Warnings,
    /// The destinations of reference links, with their numbers.
    pub(super) references: AHashMap<String, usize>,
    /// The labels of footnotes, by the `id` of their items.
    pub(super) notes: AHashMap<&'a str, usize>,
    /// The `id`s that headings will have, by the `id`s that links knew them by.
    pub(super) heading_ids: AHashMap<&'a str, String>,
    /// The mark of the list that was the last thing written. The next list needs another.
    pub(super) last_list: Option<char>,
    /// Whether blocks follow each other with no blank line, as in the items of a tight list.
    pub(super) is_tight: bool,
    /// Whether nothing has been written since an item's marker.
    pub(super) is_item_start: bool,
    pub(super) is_in_notes: bool,
    pub(super) long_link: Option<&'a Link>,
    /// Buffers for each run in turn.
    pub(super) spare_tokens: Vec<Token<'a>>,
    pub(super) spare_text: String,
}

impl<'a> Writer<'a> {
    pub(super) fn new(options: &'a Markdown, document: &'a Document, mut out: String) -> Self {
        out.reserve(document.text.len() * 3 / 2);
        let (lines, warnings, references) =
            (Lines::new(out), document.warnings.clone(), AHashMap::new());
        let notes = document.notes();
        // CommonMark gives headings no `id`.
        let heading_ids = match document.has_anchors && !options.is_commonmark {
            true => heading_ids(document),
            false => AHashMap::new(),
        };
        Self {
            options,
            document,
            lines,
            warnings,
            references,
            notes,
            heading_ids,
            last_list: None,
            is_tight: false,
            is_item_start: false,
            is_in_notes: false,
            long_link: None,
            spare_tokens: Vec::new(),
            spare_text: String::new(),
        }
    }

    pub(super) fn finish(mut self) -> (String, Warnings) {
        self.blocks(&self.document.blocks);
        let mut references: Vec<_> = self.references.iter().collect();
        references.sort_unstable_by_key(|&(_, number)| number);
        self.lines.blank();
        for (destination, number) in references {
            self.lines.line(&format!("[{number}]: {destination}"));
        }
        (self.lines.out, self.warnings)
    }

    pub(super) fn blocks(&mut self, blocks: &'a [Block]) {
        for block in blocks {
            match block {
                Block::Run(run) => self.paragraph(&[run]),
                Block::Container(container) => self.container(container),
                Block::Table(table) if table.is_layout => {
                    table.layout_rows().for_each(|row| self.side_by_side(&row))
                }
                Block::Table(table) => self.table(table),
            }
        }
    }

    /// Separates the block that starts now from the one before it.
    pub(super) fn start_block(&mut self) {
        if !self.is_tight {
            self.lines.blank();
        }
        (self.last_list, self.is_item_start) = (None, false);
    }

    /// Writes `blocks` as the content of a level that has just been added, and removes the level.
    pub(super) fn nested(&mut self, blocks: &'a [Block], is_tight: bool) {
        let outer = std::mem::replace(&mut self.is_tight, is_tight);
        self.blocks(blocks);
        self.lines.dedent();
        (self.is_tight, self.last_list, self.is_item_start) = (outer, None, false);
    }

    fn container(&mut self, container: &'a Container) {
        let children = &container.children[..];
        match &container.role {
            Role::Plain
            | Role::Paragraph
            | Role::Item(..)
            | Role::Term
            | Role::Definition
            | Role::Summary => self.blocks(children),
            Role::Columns => self.side_by_side(&children.chunks(1).collect::<Vec<_>>()),
            Role::Heading(level) => self.heading(usize::from(*level), children),
            Role::Quote(alert) => self.quote(*alert, children),
            Role::Details { is_open } => self.details(*is_open, children),
            Role::Code(language) => self.code(language.as_deref().unwrap_or_default(), children),
            Role::Rule if self.is_in_notes => {}
            Role::Rule => {
                // Under text `---` makes a heading, and after a bullet it swallows the bullet.
                let rule = if self.is_tight || self.is_item_start {
                    "___"
                } else {
                    "---"
                };
                self.start_block();
                self.lines.line(rule);
            }
            Role::List { .. } if self.is_in_notes => self.note_list(children),
            Role::List { is_numbered } => self.list(container, *is_numbered),
            Role::Definitions => self.definitions(children),
            Role::Notes => {
                self.is_in_notes = true;
                self.blocks(children);
                self.is_in_notes = false;
            }
        }
    }

    /// Writes the cells of a layout row: on one line if each is one line, else one after the other.
    fn side_by_side(&mut self, cells: &[&'a [Block]]) {
        match cells
            .iter()
            .map(|cell| Block::only_line(cell))
            .collect::<Option<Vec<_>>>()
        {
            Some(runs) => self.paragraph(&runs),
            None => cells.iter().for_each(|cell| self.blocks(cell)),
        }
    }

    fn paragraph(&mut self, runs: &[&'a Run]) {
        let place = if self.is_item_start {
            Place::Item
        } else {
            Place::Paragraph
        };
        let text = self.inline(runs, place);
        if text.is_empty() {
            return;
        }
        let is_words = matches!(runs, [run] if matches!(run.inlines[..], [Inline::Text(_)]));
        self.start_block();
        match self
            .options
            .width
            .map(|width| width.saturating_sub(self.lines.indentation()))
        {
            Some(width) => text.split('\n').for_each(|line| self.wrapped(line, width)),
            None if !is_words && has_byte(&text, |byte| byte == b'\n') => {
                text.split('\n').for_each(|line| self.lines.line(line))
            }
            None => self.lines.line(&text),
        }
        self.spare_text = text;
    }

    fn wrapped(&mut self, text: &str, width: usize) {
        let (mut line, mut used) = (String::new(), 0);
        for word in text.split(SOFT_SPACE) {
            let can_start_line =
                !word.is_empty() && starts_block(word).is_none() && !word.starts_with(['<', '[']);
            if used > 0
                && used + 1 + word.width() > width
                && (can_start_line || word.starts_with('[') && !word.starts_with("[^"))
            {
                self.lines.line(line.trim_end_matches(' '));
                (line, used) = (String::new(), 0);
            }
            if !line.is_empty() {
                line.push(' ');
                used += 1;
            }
            line.push_str(word);
            used += word.width();
        }
        self.lines.line(&line);
    }

    fn heading(&mut self, level: usize, children: &'a [Block]) {
        let is_setext = self.options.headings == HeadingStyle::Setext
            && level <= 2
            && !self.is_tight
            && !self.is_item_start;
        let mut text = self.one_line(
            children,
            if is_setext {
                Place::Term
            } else {
                Place::Heading
            },
        );
        self.start_block();
        if is_setext && !text.is_empty() {
            self.lines.line(&text);
            return self
                .lines
                .line(&["=", "-"][level - 1].repeat(text.width().max(3)));
        }
        // A last word of `#` would be read as the heading's closing mark.
        let kept = text.trim_end_matches('#');
        if kept.len() < text.len() && (kept.is_empty() || kept.ends_with([' ', '\t'])) {
            text.insert(kept.len(), '\\');
        }
        text.insert_str(0, &"###### "[6 - level..]);
        self.lines.line(text.trim_end_matches(' '));
        self.spare_text = text;
    }

    fn code(&mut self, language: &str, children: &[Block]) {
        if self.document.has_anchors {
            self.code_anchors(children);
        }
        let mut code = String::new();
        self.document.plain_lines(children, &mut code);
        let fence = if language.contains('`') {
            fence(&code, '~', 3)
        } else {
            fence(&code, '`', 3)
        };
        let space = if fence.starts_with('~') { " " } else { "" };
        self.start_block();
        self.lines.line(&format!(
            "{fence}{space}{}",
            escape_entities(&language.replace('\\', "\\\\"))
        ));
        code.split_terminator('\n')
            .for_each(|line| self.lines.line(line));
        self.lines.line(&fence);
    }
}
