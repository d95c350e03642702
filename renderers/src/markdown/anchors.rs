//! Keeps the targets of links within the page: a heading by the `id` that GitHub gives it, all else by an `a` tag.

use ahash::AHashMap;
use pleach_core::internal::slug;

use super::blocks::Writer;
use super::escape::escape_html;
use crate::flow::{Block, Document, Inline, Role, target_id};

/// The `id` that each heading will have, by the `id`s of the anchors in it.
pub(super) fn heading_ids(document: &Document) -> AHashMap<&str, String> {
    let mut headings = Headings {
        document,
        ids: AHashMap::new(),
        repeats: AHashMap::new(),
    };
    headings.visit(&document.blocks);
    headings.ids
}

struct Headings<'a> {
    document: &'a Document,
    ids: AHashMap<&'a str, String>,
    /// Each `id` that is taken, and the last number that was added to it to make another.
    repeats: AHashMap<String, usize>,
}

impl<'a> Headings<'a> {
    /// Visits the headings that are written as headings, which those in code and in cells of data are not.
    fn visit(&mut self, blocks: &'a [Block]) {
        for block in blocks {
            match block {
                Block::Container(container) => match container.role {
                    Role::Heading(_) => self.add(&container.children),
                    Role::Code(_) | Role::Term => {}
                    _ => self.visit(&container.children),
                },
                Block::Table(table) if table.is_layout => {
                    table.contents().for_each(|content| self.visit(content));
                }
                Block::Table(_) | Block::Run(_) => {}
            }
        }
    }

    fn add(&mut self, heading: &'a [Block]) {
        let mut text = String::new();
        let mut anchors = Vec::new();
        Block::each_inline(heading, &mut |inline| match inline {
            Inline::Text(range) => text.push_str(&self.document.text[range.clone()]),
            Inline::Formula(formula) => text.push_str(&formula.source),
            Inline::Anchor(id) => anchors.push(&**id),
            _ => {}
        });
        let id = self.unique(slug(&text));
        if !id.is_empty() {
            for anchor in anchors {
                self.ids.insert(anchor, id.clone());
            }
        }
    }

    /// Adds `-1`, `-2` and so on to an `id` that is taken.
    fn unique(&mut self, slug: String) -> String {
        let mut id = slug.clone();
        while self.repeats.contains_key(&id) {
            let count = self.repeats.entry(slug.clone()).or_default();
            *count += 1;
            id = format!("{slug}-{count}");
        }
        self.repeats.insert(id.clone(), 0);
        id
    }
}

impl Writer<'_> {
    /// The URL that takes the place of `url`, if that leads to a heading whose `id` will be another.
    pub(super) fn heading_url(&self, url: &str) -> Option<String> {
        let old = target_id(url)?;
        let new = self.heading_ids.get(&*old).filter(|&new| *new != old)?;
        Some(format!("#{new}"))
    }

    /// Appends the tag that a link to `id` leads to. One `a` cannot be inside another.
    pub(super) fn push_anchor(&self, out: &mut String, id: &str, is_in_link: bool) {
        let tag = if is_in_link { "span" } else { "a" };
        out.push_str(&format!("<{tag} id=\"{}\"></{tag}>", escape_html(id)));
    }

    /// Writes the anchors of a code block before it, since it can hold none.
    pub(super) fn code_anchors(&mut self, code: &[Block]) {
        let mut line = String::new();
        Block::each_inline(code, &mut |inline| {
            if let Inline::Anchor(id) = inline {
                self.push_anchor(&mut line, id, false);
            }
        });
        if !line.is_empty() {
            self.start_block();
            self.lines.line(&line);
        }
    }
}
