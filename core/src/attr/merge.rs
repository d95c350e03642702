//! Makes sure that no attribute name is written twice.

use ahash::AHashMap;
use smallvec::SmallVec;

use super::{AttrKind, Entry, Setting};
use crate::Attribute;
use crate::arena::{AttrNode, Span};
use crate::builder::State;

/// Takes the entries from `start` on, and gives each name once, where it first stood.
pub(crate) fn merge(state: &mut State, start: usize) -> SmallVec<[AttrNode; 2]> {
    let mut entries: SmallVec<[Entry; 8]> = state
        .entries
        .drain(start.min(state.entries.len())..)
        .collect();
    let firsts = first_positions(&entries, |entry| state.arena.str(entry.name));
    for (index, first) in firsts
        .into_iter()
        .enumerate()
        .filter(|(index, first)| index != first)
    {
        let later = std::mem::replace(&mut entries[index].setting, Setting::Absent);
        let kind = AttrKind::of(state.arena.str(entries[first].name));
        entries[first].setting = match (entries[first].setting, later) {
            (Setting::Text(before), Setting::Text(after)) if kind.adds_up() => {
                Setting::Text(join(state, kind, before, after))
            }
            (before @ Setting::Text(_), _) if kind.adds_up() => before,
            _ => later,
        };
    }
    let node = |Entry { name, setting }| match setting {
        Setting::Absent | Setting::Off => None,
        Setting::Flag => Some(AttrNode { name, value: None }),
        Setting::Text(span) => Some(AttrNode {
            name,
            value: Some(span),
        }),
    };
    entries.into_iter().filter_map(node).collect()
}

/// Moves the last value of each name to where the name first stood, and returns how many are left.
pub(crate) fn keep_last(attrs: &mut [Attribute<'_>]) -> usize {
    let firsts = first_positions(attrs, |attr| attr.name);
    for (index, &first) in firsts.iter().enumerate() {
        attrs[first].value = attrs[index].value;
    }
    let mut kept = 0;
    for index in (0..attrs.len()).filter(|&index| firsts[index] == index) {
        attrs[kept] = attrs[index];
        kept += 1;
    }
    kept
}

fn join(state: &mut State, kind: AttrKind, before: Span, after: Span) -> Span {
    if after.is_empty() {
        return before;
    }
    let at_end = before.end as usize == state.arena.text.len();
    let start = if at_end {
        before.start
    } else {
        state.copy_text(before).start
    };
    state.push_text(kind.separator(state.arena.str(before)));
    Span {
        start,
        end: state.copy_text(after).end,
    }
}

/// For each item, the index of the first one with its name, in any letter case.
fn first_positions<'a, T>(items: &[T], name: impl Fn(&T) -> &'a str) -> SmallVec<[usize; 8]> {
    let indexed = items.iter().map(&name).enumerate();
    if items.len() <= 16 {
        let first = |wanted: &str| {
            items
                .iter()
                .position(|item| name(item).eq_ignore_ascii_case(wanted))
        };
        return indexed
            .map(|(index, name)| first(name).unwrap_or(index))
            .collect();
    }
    let mut seen = AHashMap::with_capacity(items.len());
    indexed
        .map(|(index, name)| *seen.entry(name.to_ascii_lowercase()).or_insert(index))
        .collect()
}
