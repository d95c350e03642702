//! Goes down two trees, level by level, and writes the patches.

use ahash::AHashMap;

use super::holes::Comparer;
use super::level::{Child, Element, LeafKind, roots};
use super::matching::Matching;
use super::moves::moves;
use super::{Patch, Token};
use crate::{Attribute, Tree};

#[derive(Default)]
pub(super) struct Differ<'a> {
    pub(super) comparer: Comparer<'a>,
    patches: Vec<Patch>,
    /// The path of the element whose children are being compared.
    parent: Vec<usize>,
    /// Elements that differ somewhere inside: the length of their parent's path, their index, and both selves.
    pending: Vec<(usize, usize, Element<'a>, Element<'a>)>,
}

impl<'a> Differ<'a> {
    pub(super) fn run(&mut self, old: &'a Tree, new: &'a Tree) -> Vec<Patch> {
        self.siblings(&roots(old), &roots(new));
        while let Some((depth, index, old, new)) = self.pending.pop() {
            self.parent.truncate(depth);
            self.parent.push(index);
            self.attrs(&old.attrs(), &new.attrs());
            self.siblings(&old.children(), &new.children());
        }
        std::mem::take(&mut self.patches)
    }

    fn attrs(&mut self, old: &[Attribute<'a>], new: &[Attribute<'a>]) {
        if old == new {
            return;
        }
        let by_name = |attrs: &[Attribute<'a>]| attrs.iter().map(pair).collect::<AHashMap<_, _>>();
        let (before, after) = (by_name(old), by_name(new));
        for attr in old.iter().filter(|attr| !after.contains_key(attr.name)) {
            self.patches.push(Patch::RemoveAttr {
                path: self.parent.clone(),
                name: attr.name.to_owned(),
            });
        }
        for (name, value) in new
            .iter()
            .map(pair)
            .filter(|(name, value)| before.get(name) != Some(value))
        {
            let (name, value) = (name.to_owned(), value.to_owned());
            self.patches.push(Patch::SetAttr {
                path: self.parent.clone(),
                name,
                value,
            });
        }
    }

    fn siblings(&mut self, old: &[Child<'a>], new: &[Child<'a>]) {
        let mut is_same = |&(old, new): &(&Child<'a>, &Child<'a>)| self.comparer.is_same(old, new);
        let start = old.iter().zip(new).take_while(&mut is_same).count();
        let (old, new) = (&old[start..], &new[start..]);
        let end = old
            .iter()
            .rev()
            .zip(new.iter().rev())
            .take_while(&mut is_same)
            .count();
        let (old, new) = (&old[..old.len() - end], &new[..new.len() - end]);

        let Matching {
            sources,
            stays,
            survives,
        } = Matching::new(old, new);
        let mut index = start;
        for run in survives.chunk_by(|a, b| a == b) {
            if run[0] {
                index += run.len();
            } else {
                self.patches.push(Patch::Remove {
                    path: self.path(index),
                    count: run.len(),
                });
            }
        }
        let order = sources
            .iter()
            .zip(stays)
            .filter_map(|(source, stays)| Some(((*source)?, stays)));
        for (from, to) in moves(&order.collect::<Vec<_>>(), &survives) {
            self.patches.push(Patch::Move {
                path: self.path(start + from),
                to: start + to,
            });
        }
        let (mut index, first_pending) = (0, self.pending.len());
        for run in sources.chunk_by(|a, b| a.is_none() && b.is_none()) {
            match run[0] {
                Some(source) => self.pair(start + index, &old[source], &new[index]),
                None => {
                    let tokens = tokens(&new[index..index + run.len()]);
                    self.patches.push(Patch::Insert {
                        path: self.path(start + index),
                        tokens,
                    });
                }
            }
            index += run.len();
        }
        self.pending[first_pending..].reverse();
    }

    fn pair(&mut self, index: usize, old: &Child<'a>, new: &Child<'a>) {
        match (old, new) {
            _ if self.comparer.is_same(old, new) => {}
            (Child::Element(old), Child::Element(new)) => {
                self.pending.push((self.parent.len(), index, *old, *new));
            }
            (_, Child::Leaf(_, text)) => {
                self.patches.push(Patch::SetText {
                    path: self.path(index),
                    text: text.to_string(),
                });
            }
            (Child::Leaf(..), Child::Element(_)) => {}
        }
    }

    fn path(&self, index: usize) -> Vec<usize> {
        [&self.parent[..], &[index]].concat()
    }
}

fn pair<'a>(attr: &Attribute<'a>) -> (&'a str, &'a str) {
    (attr.name, attr.value.unwrap_or_default())
}

fn tokens<'a>(nodes: &[Child<'a>]) -> Vec<Token> {
    let (mut tokens, mut open) = (Vec::new(), Vec::<std::vec::IntoIter<Child<'a>>>::new());
    for node in nodes {
        open.extend(start(node, &mut tokens));
        while let Some(children) = open.last_mut() {
            match children.next() {
                Some(child) => open.extend(start(&child, &mut tokens)),
                None => tokens.extend(open.pop().map(|_| Token::Close)),
            }
        }
    }
    tokens
}

/// Adds a node's first token, and returns the children of an element.
fn start<'a>(node: &Child<'a>, tokens: &mut Vec<Token>) -> Option<std::vec::IntoIter<Child<'a>>> {
    match node {
        Child::Leaf(kind, text) => {
            let token = match kind {
                LeafKind::Text => Token::Text,
                LeafKind::Raw => Token::Raw,
                LeafKind::Comment => Token::Comment,
                LeafKind::Doctype => Token::Doctype,
            };
            tokens.push(token(text.to_string()));
            None
        }
        Child::Element(element) => {
            let own = |(name, value): (&str, &str)| (name.to_owned(), value.to_owned());
            let attrs = element.attrs().iter().map(pair).map(own).collect();
            tokens.push(Token::Open {
                name: element.name.to_owned(),
                attrs,
            });
            Some(element.children().into_iter())
        }
    }
}
