//! Makes a list of whatever a list element held, and numbers its items.

use pleach_css::StyleId;

use super::{Block, Container, Role};

/// What an item's number is until its list is closed, unless it has a `value`.
pub(super) const UNNUMBERED: i64 = i64::MIN;

/// A list's `start` and `reversed` attributes.
#[derive(Clone, Copy, Default)]
pub(super) struct Numbering {
    pub(super) start: Option<i64>,
    pub(super) is_reversed: bool,
}

/// Leaves only items in `list`. Anything else joins the item before it, or is returned if none is.
pub(super) fn finish(list: &mut Container, numbering: Numbering) -> Vec<Block> {
    let mut before = Vec::new();
    if !list.children.iter().all(is_item) {
        let mut items = Vec::new();
        gather(std::mem::take(&mut list.children), &mut before, &mut items);
        list.children = items.into_iter().map(Block::Container).collect();
    }
    let step = if numbering.is_reversed { -1 } else { 1 };
    let first = match numbering.is_reversed {
        true => list.children.len() as i64,
        false => 1,
    };
    let mut next = numbering.start.unwrap_or(first);
    for item in &mut list.children {
        if let Block::Container(Container {
            role: Role::Item(number, _),
            ..
        }) = item
        {
            *number = if *number == UNNUMBERED { next } else { *number };
            next = number.saturating_add(step);
        }
    }
    before
}

fn gather(blocks: Vec<Block>, before: &mut Vec<Block>, items: &mut Vec<Container>) {
    for block in blocks {
        match block {
            Block::Container(
                item @ Container {
                    role: Role::Item(..),
                    ..
                },
            ) => items.push(item),
            Block::Container(Container {
                role: Role::Plain,
                children,
                ..
            }) if children.iter().any(is_item) => gather(children, before, items),
            other => items
                .last_mut()
                .map_or(&mut *before, |item| &mut item.children)
                .push(other),
        }
    }
}

fn is_item(block: &Block) -> bool {
    matches!(
        block,
        Block::Container(Container {
            role: Role::Item(..),
            ..
        })
    )
}

/// Adds an item that is in no list to `siblings`, in a list of its own or with the item before it.
pub(super) fn adopt(mut item: Container, siblings: &mut Vec<Block>) {
    item.role = Role::Item(1, None);
    match siblings.last_mut() {
        Some(Block::Container(
            list @ Container {
                role: Role::List { .. },
                ..
            },
        )) if list.style == StyleId::default() => list.children.push(Block::Container(item)),
        _ => siblings.push(Block::Container(Container {
            children: vec![Block::Container(item)],
            ..Container::anonymous(Role::List { is_numbered: false })
        })),
    }
}
