//! Makes lists of paragraphs that start with their own markers, such as `·` or `2.`

use pleach_css::values::CounterStyle;

use super::builder::Builder;
use super::producers::WordList;
use super::{Block, Container, Role};

/// Letters and Roman numerals are recognised up to this number.
const LARGEST_LETTERED: i64 = 100;

/// What a typed marker says of its item.
pub(super) enum Marker {
    Bullet,
    /// A number, a letter or a Roman numeral, without its punctuation.
    Counter(String),
}

impl Marker {
    /// Reads a marker. One that a list could not show, such as `1.2` or `Article 3`, gives `None`.
    pub(super) fn parse(text: &str) -> Option<Self> {
        let label = text.trim_start_matches('(').trim_end_matches(['.', ')']);
        let is_digit = text.starts_with(|c: char| c.is_ascii_digit());
        // Symbol fonts draw a bullet for a letter.
        if text.chars().count() == 1 && !is_digit {
            return Some(Self::Bullet);
        }
        first_number(label).map(|_| Self::Counter(label.to_owned()))
    }
}

/// The number and the style of a list that starts with `label`.
fn first_number(label: &str) -> Option<(i64, CounterStyle)> {
    use CounterStyle::{Decimal, LowerAlpha, LowerRoman, UpperAlpha, UpperRoman};
    if let Ok(number) = label.parse::<u32>() {
        return Some((i64::from(number), Decimal));
    }
    let styles = match label {
        "i" | "I" => [LowerRoman, UpperRoman],
        _ if label.len() == 1 => [LowerAlpha, UpperAlpha],
        _ => [LowerRoman, UpperRoman],
    };
    styles.into_iter().find_map(|style| {
        let number = (1..=LARGEST_LETTERED).find(|&number| style.format(number) == label)?;
        Some((number, style))
    })
}

impl Builder<'_> {
    /// Adds a paragraph to the list before it, at its level, or starts a list with it.
    pub(super) fn add_typed_item(&mut self, mut item: Container, marker: &Marker) {
        let level_of = |container: &Container| match self.looks[container.style.index()].word_list {
            Some(WordList::Item(level)) => Some(level),
            _ => None,
        };
        let level = level_of(&item);
        let is_outer = |list: &Container| level_of(list).is_some() && level_of(list) < level;
        let siblings = innermost(&mut self.current.children, &is_outer);
        if let Some(Block::Container(list)) = siblings.last_mut()
            && level_of(list) == level
            && let Some(number) = next_number(list, marker)
        {
            item.role = Role::Item(number, None);
            item.counter_style = list.counter_style;
            list.children.push(Block::Container(item));
            return;
        }
        let first = match marker {
            Marker::Bullet => None,
            Marker::Counter(label) => first_number(label),
        };
        let (number, counter_style) = first.unwrap_or((1, CounterStyle::Decimal));
        item.role = Role::Item(number, None);
        item.counter_style = counter_style;
        siblings.push(Block::Container(Container {
            role: Role::List {
                is_numbered: first.is_some(),
            },
            style: item.style,
            counter_style,
            children: vec![Block::Container(item)],
        }));
    }
}

/// Goes down into the last item of the last list, for as long as `is_outer` holds for that list.
fn innermost<'b>(
    blocks: &'b mut Vec<Block>,
    is_outer: &impl Fn(&Container) -> bool,
) -> &'b mut Vec<Block> {
    let goes_down = last_item(blocks, is_outer).is_some();
    if !goes_down {
        return blocks;
    }
    let item = last_item(blocks, is_outer).expect("the item has just been found");
    innermost(&mut item.children, is_outer)
}

fn last_item<'b>(
    blocks: &'b mut [Block],
    is_outer: &impl Fn(&Container) -> bool,
) -> Option<&'b mut Container> {
    let Block::Container(list) = blocks.last_mut()? else {
        return None;
    };
    if !matches!(list.role, Role::List { .. }) || !is_outer(list) {
        return None;
    }
    match list.children.last_mut()? {
        Block::Container(item) => Some(item),
        _ => None,
    }
}

/// The number of the next item of `list`, if `marker` is that item's.
fn next_number(list: &Container, marker: &Marker) -> Option<i64> {
    let Some(Block::Container(Container {
        role: Role::Item(last, _),
        ..
    })) = list.children.last()
    else {
        return None;
    };
    let next = last.saturating_add(1);
    let goes_on = match marker {
        Marker::Bullet => list.role == Role::List { is_numbered: false },
        Marker::Counter(label) => {
            list.role == Role::List { is_numbered: true }
                && list.counter_style.format(next) == *label
        }
    };
    goes_on.then_some(next)
}
