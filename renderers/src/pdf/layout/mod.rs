//! Lays a flow document out as frames of any height, and then cuts those into pages.

mod atoms;
mod bands;
mod blocks;
mod boxes;
mod columns;
mod flex;
mod frame;
mod line;
mod lists;
mod measure;
mod objects;
mod pages;
mod paint;
mod paragraph;
mod table;

use std::rc::Rc;

use ahash::AHashMap;
pub(super) use frame::Stack;
pub(super) use pages::paginate;
use pleach_core::Warnings;

use self::atoms::Atom;
use self::blocks::Stacker;
use self::measure::Widths;
use super::fonts::{Chain, Fonts};
use super::images::Images;
use super::structure::{NodeId, Structure};
use crate::flow::Document;
use crate::style::{Style, StyleId};

/// What the body and the running heads share.
pub(super) struct Resources<'a> {
    pub(super) fonts: Fonts,
    pub(super) images: Images<'a>,
    pub(super) structure: Structure,
    pub(super) warnings: Warnings,
}

pub(super) struct Layouter<'d, 'r, 'a> {
    document: &'d Document,
    resources: &'r mut Resources<'a>,
    /// The height of a page's content.
    page_height: f32,
    chains: AHashMap<StyleId, Rc<Chain>>,
    /// The atoms of each run that has been shaped to be measured, and is not laid out yet.
    shaped: Vec<Option<Vec<Atom<'d>>>>,
    /// The widths of containers and tables, by address. Without them, nesting would take exponential time.
    measured: AHashMap<usize, Widths>,
}

impl<'d, 'r, 'a> Layouter<'d, 'r, 'a> {
    pub(super) fn new(
        document: &'d Document,
        resources: &'r mut Resources<'a>,
        page_height: f32,
    ) -> Self {
        let ((chains, measured), shaped) =
            (Default::default(), vec![None; document.run_count as usize]);
        Self {
            document,
            resources,
            page_height,
            chains,
            shaped,
            measured,
        }
    }

    pub(super) fn document(mut self, width: f32, node: Option<NodeId>) -> Stack {
        let mut stacker = Stacker::default();
        self.blocks(&self.document.blocks, width, node, &mut stacker);
        let mut stack = Stack {
            width,
            children: stacker.children,
            ..Stack::default()
        };
        // The page's margin stands in for the usual one of a heading. A larger one was asked for.
        const USUAL: f32 = 24.0;
        if let Some(first) = stack
            .children
            .front_mut()
            .filter(|first| first.gap < USUAL || node.is_none())
        {
            first.gap = 0.0;
        }
        stack.measured()
    }

    fn style(&self, id: StyleId) -> &'d Style {
        &self.document.styles[id]
    }

    fn chain(&mut self, id: StyleId) -> Rc<Chain> {
        let style = &self.style(id).text;
        self.chains
            .entry(id)
            .or_insert_with(|| Rc::new(self.resources.fonts.chain(style)))
            .clone()
    }
}
