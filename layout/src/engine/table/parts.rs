//! Makes the fragments of a table's sections and rows, around the cells that have been placed.

use std::ops::Range;
use std::rc::Rc;

use pleach_css::values::Visibility;

use crate::engine::frame::Frame;
use crate::engine::sizing::relative_offset;
use crate::engine::{Child, Edges, Fragment};
use crate::geometry::{Point, Size};
use crate::tree::{LayoutBox, Table};

/// A row, or the part of one that is in one fragment. Positions are from the table's border box.
pub(super) struct PlacedRow<'t> {
    pub(super) index: usize,
    pub(super) extent: Range<f32>,
    pub(super) cells: Vec<(Point, Rc<Fragment<'t>>)>,
    pub(super) is_first: bool,
    pub(super) is_repeat: bool,
}

/// The sections that hold `rows`.
pub(super) fn sections<'t>(frame: &Frame<'t>, table: &'t Table, columns: &[Range<f32>], rows: Vec<PlacedRow<'t>>) -> Vec<Child<'t>> {
    let left = columns.iter().map(|column| column.start).reduce(f32::min).unwrap_or(frame.content_origin.x);
    let right = columns.iter().map(|column| column.end).reduce(f32::max).unwrap_or(left + frame.containing.width);
    let offset = |node: &LayoutBox| relative_offset(&node.style, frame.containing, frame.node.style.is_rtl());
    let mut sections = Vec::new();
    let mut rows = rows.into_iter().peekable();
    while let Some(first) = rows.peek() {
        let section_index = table.rows[first.index].section;
        let section = &table.sections[section_index];
        let top = first.extent.start;
        let is_first = first.is_first && first.index == section.rows.start;
        let is_repeat = first.is_repeat;
        let mut bottom = top;
        let mut children = Vec::new();
        while let Some(row) = rows.next_if(|row| table.rows[row.index].section == section_index) {
            let node = &table.rows[row.index].node;
            if node.style.text.visibility == Visibility::Collapse {
                continue;
            }
            bottom = bottom.max(row.extent.end);
            let origin = Point::new(left, row.extent.start);
            let is_last = row.cells.iter().all(|(_, cell)| cell.is_last);
            let cells = row.cells.into_iter().map(|(position, cell)| Child::Box(position - origin, cell));
            let size = Size::new(right - left, row.extent.end - row.extent.start);
            let fragment = Fragment {
                is_first: row.is_first,
                is_last,
                ..Fragment::new(node, size, Edges::default(), cells.collect())
            };
            children.push(Child::Box(Point::new(0.0, row.extent.start - top) + offset(node), Rc::new(fragment)));
        }
        let fragment = Fragment {
            is_first,
            is_repeat,
            ..Fragment::new(&section.node, Size::new(right - left, bottom - top), Edges::default(), children)
        };
        sections.push(Child::Box(Point::new(left, top) + offset(&section.node), Rc::new(fragment)));
    }
    sections
}
