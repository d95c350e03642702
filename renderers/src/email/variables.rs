//! Follows custom properties through a document's CSS: which change under a condition, and which are needed.

use ahash::{AHashMap, AHashSet};
use pleach_css::syntax::{Declaration, variable_names};
use pleach_css::{Cascade, Entry, Rule};

pub(super) type Names<'a> = AHashSet<&'a str>;

/// A custom property that a kept rule changes, with all the declarations of that rule.
pub(super) struct Change<'a> {
    pub(super) name: &'a str,
    pub(super) declarations: &'a [Declaration],
}

/// How the rules that read one custom property do so.
struct Readers<'a> {
    /// The properties in which the first of them reads it.
    properties: Vec<&'a str>,
    /// Whether each of them sets it too, and reads it in those same properties.
    are_alike: bool,
}

/// The custom properties whose `var()` cannot be filled in, since a condition changes them from outside.
///
/// Utility classes set a variable only to read it in the same rule. That one is no obstacle, as the rule
/// which changes it also overrides all that was made of it.
pub(super) fn changing<'a>(changes: &[Change<'a>], cascade: &'a Cascade<'_>) -> Names<'a> {
    if changes.is_empty() {
        return Names::new();
    }
    let mut readers: AHashMap<&str, Readers<'_>> = AHashMap::new();
    let mut dependents: AHashMap<&str, Vec<&str>> = AHashMap::new();
    for block in blocks(cascade) {
        let set: Names<'_> = customs(block).map(|one| one.name.as_str()).collect();
        for (name, properties) in properties_by_variable(block) {
            let derived = properties.iter().filter(|one| one.starts_with("--"));
            dependents.entry(name).or_default().extend(derived);
            let known = readers.entry(name).or_insert_with(|| Readers {
                properties: properties.clone(),
                are_alike: true,
            });
            known.are_alike &= set.contains(name) && known.properties == properties;
        }
    }
    let mut changed = Vec::new();
    // The changes of one rule follow each other.
    for of_rule in changes.chunk_by(|a, b| std::ptr::eq(a.declarations, b.declarations)) {
        let read = properties_by_variable(of_rule[0].declarations);
        let is_seen_outside = |name: &&str| {
            let readers = readers.get(name);
            readers.is_some_and(|readers| !readers.are_alike || !read.contains_key(name))
        };
        changed.extend(of_rule.iter().map(|one| one.name).filter(is_seen_outside));
    }
    closure(changed, &dependents)
}

/// The custom properties `read`, and those that their values are made of.
pub(super) fn needed<'a>(read: Vec<&'a str>, cascade: &'a Cascade<'_>) -> Names<'a> {
    if read.is_empty() {
        return Names::new();
    }
    let mut parts: AHashMap<&str, Vec<&str>> = AHashMap::new();
    for custom in blocks(cascade).flat_map(customs) {
        let names = variable_names(&custom.value);
        parts.entry(&custom.name).or_default().extend(names);
    }
    closure(read, &parts)
}

/// The declarations of each rule and each `style` attribute.
fn blocks<'a>(cascade: &'a Cascade<'_>) -> impl Iterator<Item = &'a [Declaration]> {
    let rules = cascade.entries().iter().filter_map(|entry| match entry {
        Entry::Rule(placed) => match placed.rule {
            Rule::Style(rule) => Some(&rule.block),
            _ => None,
        },
        _ => None,
    });
    rules
        .chain(cascade.attributes())
        .map(|block| block.declarations())
}

fn customs(block: &[Declaration]) -> impl Iterator<Item = &Declaration> {
    block.iter().filter(|one| one.is_custom())
}

/// For each variable that `block` reads, the properties in which it does.
fn properties_by_variable(block: &[Declaration]) -> AHashMap<&str, Vec<&str>> {
    let mut properties: AHashMap<_, Vec<_>> = AHashMap::new();
    for declaration in block.iter().filter(|one| one.has_variable()) {
        for name in variable_names(&declaration.value) {
            properties.entry(name).or_default().push(&*declaration.name);
        }
    }
    properties
}

/// The names of `pending`, and all that `edges` lead to from them.
fn closure<'a>(mut pending: Vec<&'a str>, edges: &AHashMap<&str, Vec<&'a str>>) -> Names<'a> {
    let mut names = Names::new();
    while let Some(name) = pending.pop() {
        if names.insert(name) {
            pending.extend(edges.get(name).into_iter().flatten());
        }
    }
    names
}
