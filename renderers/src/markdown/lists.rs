//! Writes lists, definition lists and footnotes as Markdown.

use pleach_core::{Warning, WarningKind};
use pleach_css::values::CounterStyle;

use super::Bullet;
use super::blocks::Writer;
use super::inline::Place;
use crate::flow::{Block, Container, Role};

/// The largest number that starts a list item.
const LARGEST: i64 = 999_999_999;

impl<'a> Writer<'a> {
    pub(super) fn list(&mut self, list: &'a Container, is_numbered: bool) {
        let items: Vec<_> = list.items().collect();
        let Some(&(first, first_item)) = items.first() else {
            return;
        };
        let is_tight = items.iter().all(|(_, item)| is_tight(&item.children));
        let (usual, other) = match self.options.bullet {
            _ if is_numbered => ('.', ')'),
            Bullet::Dash => ('-', '*'),
            Bullet::Star => ('*', '-'),
            Bullet::Plus => ('+', '-'),
        };
        // Two lists with one mark would merge, and three bullets alone on a line are a rule.
        let mark = if self.last_list == Some(usual)
            || (self.is_item_start && first_item.children.is_empty() && !is_numbered)
        {
            other
        } else {
            usual
        };
        let counts_up = items
            .iter()
            .zip(first..)
            .all(|(&(number, _), expected)| number == expected && (0..=LARGEST).contains(&number));
        if is_numbered && (!counts_up || list.counter_style != CounterStyle::Decimal) {
            let message = "Markdown numbers a list only with digits that count up by one";
            self.warnings
                .push(Warning::new(WarningKind::Unsupported, message));
        }
        self.start_block();
        let marker = format!("{mark} ");
        for (index, (number, item)) in items.into_iter().enumerate() {
            if !is_tight && index > 0 {
                self.lines.blank();
            }
            let numbered = is_numbered.then(|| format!("{}{marker}", number.clamp(0, LARGEST)));
            self.lines.hang(numbered.as_ref().unwrap_or(&marker));
            (self.is_item_start, self.last_list) = (true, None);
            self.nested(&item.children, is_tight);
        }
        self.last_list = Some(mark);
    }

    pub(super) fn note_list(&mut self, items: &'a [Block]) {
        self.is_in_notes = false;
        for item in items {
            let Block::Container(Container {
                role: Role::Item(number, id),
                children,
                ..
            }) = item
            else {
                continue;
            };
            let label = id
                .as_deref()
                .and_then(|id| self.notes.get(id))
                .map_or(number.to_string(), usize::to_string);
            self.start_block();
            if self.options.is_commonmark {
                self.lines.indent(&format!("\\[{label}] "), "");
            } else {
                self.lines.indent(&format!("[^{label}]: "), "    ");
            }
            self.nested(children, false);
        }
        self.is_in_notes = true;
    }

    pub(super) fn definitions(&mut self, children: &'a [Block]) {
        let mut has_term = false;
        self.definition_parts(children, &mut has_term);
    }

    fn definition_parts(&mut self, children: &'a [Block], has_term: &mut bool) {
        for (index, child) in children.iter().enumerate() {
            match child {
                Block::Container(Container {
                    role: Role::Term,
                    children,
                    ..
                }) if !self.options.is_commonmark => {
                    let term = self.one_line(children, Place::Term);
                    self.start_block();
                    self.lines.line(&term);
                    *has_term = !term.is_empty();
                }
                Block::Container(Container {
                    role: Role::Definition,
                    children,
                    ..
                }) if *has_term => {
                    let is_tight = is_tight(children);
                    if !is_tight {
                        self.lines.blank();
                    }
                    self.lines.hang(": ");
                    self.nested(children, is_tight);
                }
                Block::Container(Container {
                    role: Role::Plain,
                    children,
                    ..
                }) => self.definition_parts(children, has_term),
                _ => self.blocks(&children[index..=index]),
            }
        }
    }
}

/// What the last block leaves open, which decides what can follow with no blank line.
#[derive(Clone, Copy, PartialEq)]
enum Tail {
    Closed,
    Text,
    Quote,
    List,
}

/// Whether an item has no paragraph, and needs no blank line between its blocks.
fn is_tight(blocks: &[Block]) -> bool {
    follows_tightly(blocks, Tail::Closed).is_some()
}

fn follows_tightly(blocks: &[Block], before: Tail) -> Option<Tail> {
    blocks.iter().try_fold(before, |before, block| match block {
        Block::Run(_) => (before == Tail::Closed).then_some(Tail::Text),
        Block::Table(_) => None,
        Block::Container(container) => match container.role {
            Role::Plain => follows_tightly(&container.children, before),
            Role::Heading(_) | Role::Code(_) | Role::Rule => Some(Tail::Closed),
            Role::Quote(_) => (before != Tail::Quote).then_some(Tail::Quote),
            Role::List { is_numbered } => {
                let interrupts = |(number, item): (i64, &Container)| {
                    !item.children.is_empty() && (!is_numbered || number == 1)
                };
                (before != Tail::Text || container.items().next().is_some_and(interrupts))
                    .then_some(Tail::List)
            }
            _ => None,
        },
    })
}
