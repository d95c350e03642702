//! The widths of a table's columns. <https://drafts.csswg.org/css-tables/#computing-the-table-width>

use std::rc::Rc;

use pleach_css::values::{LengthPercentage, Size as CssSize, TableLayout};

use super::{cell_edges, spacing};
use crate::engine::sizing::to_border_box;
use crate::engine::{Engine, Widths};
use crate::tree::{Cell, LayoutBox, Table};

/// The width of a table whose percentages leave no room for its other columns.
const UNBOUNDED: f32 = 1e6;

/// What the cells ask of each column.
pub(in crate::engine) struct ColumnMeasures {
    columns: Vec<Measure>,
    is_fixed: bool,
}

/// What a cell or a column asks for.
#[derive(Clone, Copy, Default)]
struct Measure {
    widths: Widths,
    /// Its share of the table's width, or zero.
    share: f32,
    /// Whether it has been given a width that is a length.
    is_constrained: bool,
}

impl<'t> Engine<'t> {
    pub(in crate::engine) fn table_widths(&mut self, node: &'t LayoutBox, table: &'t Table) -> Widths {
        let measures = self.column_measures(node, table);
        let columns = &measures.columns;
        let sum = |width: fn(&Measure) -> f32| columns.iter().map(width).sum::<f32>();
        let mut widths = Widths {
            min: sum(|column| column.widths.min),
            max: sum(|column| column.widths.max),
            rigid: sum(|column| column.widths.rigid),
        };
        // Each column with a percentage, and the others together, need the table to be wide enough for them.
        let others = sum(|column| if column.share > 0.0 { 0.0 } else { column.widths.max });
        let share_left = 1.0 - sum(|column| column.share);
        let mut needed = if share_left > 1e-4 { others / share_left } else if others > 0.0 { UNBOUNDED } else { 0.0 };
        for column in columns.iter().filter(|column| column.share > 0.0) {
            needed = needed.max(column.widths.max / column.share);
        }
        if !node.is_isolated {
            widths.max = widths.max.max(needed.min(UNBOUNDED));
        }
        if measures.is_fixed && node.style.size.width.has_percentage() {
            widths.max = UNBOUNDED;
        }
        widths = widths.plus(total_spacing(node, table));
        let edges = crate::engine::Edges::of(node, 0.0).total().horizontal();
        for caption in table.top_captions.iter().chain(&table.bottom_captions) {
            let own = self.contribution(caption, None).plus(-edges);
            widths = widths.stacked(Widths { max: own.min, ..own });
        }
        widths
    }

    pub(super) fn column_measures(&mut self, node: &'t LayoutBox, table: &'t Table) -> Rc<ColumnMeasures> {
        if let Some(known) = self.column_measures.get(&node.id) {
            return known.clone();
        }
        let has_width = !matches!(node.style.size.width, CssSize::Auto | CssSize::MaxContent);
        let is_fixed = node.style.layout.table_layout == TableLayout::Fixed && has_width;
        let mut columns = declared_columns(table, is_fixed);
        let cells = match is_fixed {
            true => table.rows.first().map_or(&[][..], |row| &table.cells[row.cells.clone()]),
            false => &table.cells[..],
        };
        let mut spanning = Vec::new();
        for cell in cells {
            let measure = self.cell_measure(table, cell, is_fixed);
            match &mut columns[cell.columns.clone()] {
                [column] if !is_fixed => column.join(measure),
                _ => spanning.push((cell.columns.clone(), measure)),
            }
        }
        spanning.sort_by_key(|(span, _)| span.len());
        let gap = spacing(node, table).width;
        for (span, measure) in spanning.into_iter().filter(|(span, _)| !span.is_empty()) {
            let mut measure = measure;
            measure.widths = measure.widths.plus(-gap * (span.len() - 1) as f32);
            match is_fixed {
                true => spread_fixed(&mut columns[span], measure),
                false => spread(&mut columns[span], measure),
            }
        }
        let mut share_left = 1.0_f32;
        for column in columns.iter_mut().filter(|_| !is_fixed) {
            column.share = column.share.min(share_left);
            share_left -= column.share;
        }
        let measures = Rc::new(ColumnMeasures { columns, is_fixed });
        self.column_measures.insert(node.id, measures.clone());
        measures
    }

    /// <https://drafts.csswg.org/css-tables/#computing-cell-measures>
    fn cell_measure(&mut self, table: &'t Table, cell: &'t Cell, is_fixed: bool) -> Measure {
        let style = &cell.node.style;
        let edges = cell_edges(table, cell, 0.0).total().horizontal();
        let length = |size: &CssSize| Some(to_border_box(style, size.try_resolve(None)?, edges));
        let given = length(&style.size.width);
        let mut widths = match is_fixed {
            true => Widths::fixed(given.unwrap_or(0.0)),
            false => self.measure_content(&cell.node).plus(edges),
        };
        let least = length(&style.size.min_width).unwrap_or(0.0);
        let most = length(&style.size.max_width.0).unwrap_or(f32::INFINITY);
        if !is_fixed {
            widths.min = widths.min.min(most).max(least);
            widths.max = given.unwrap_or(widths.max).min(most).max(widths.min);
            widths.rigid = widths.rigid.min(widths.min);
        }
        let share = share_of(&style.size.width);
        // In a fixed layout, a percentage is of the content box, and the edges come on top.
        if is_fixed && share > 0.0 {
            widths = Widths::fixed(to_border_box(style, 0.0, edges) - if style.layout.box_sizing == Default::default() { 0.0 } else { edges });
        }
        Measure {
            widths,
            share,
            is_constrained: given.is_some(),
        }
    }
}

fn share_of(width: &CssSize) -> f32 {
    match width {
        CssSize::Definite(LengthPercentage::Percentage(share)) => *share,
        _ => 0.0,
    }
}

/// The space between the columns and around them.
pub(super) fn total_spacing(node: &LayoutBox, table: &Table) -> f32 {
    match table.column_count {
        0 => 0.0,
        count => spacing(node, table).width * (count + 1) as f32,
    }
}

/// What the `col` and `colgroup` elements ask of the columns.
fn declared_columns(table: &Table, is_fixed: bool) -> Vec<Measure> {
    let mut columns = vec![Measure::default(); table.column_count];
    for (node, span) in &table.column_boxes {
        let size = &node.style.size;
        let least = size.min_width.try_resolve(None).unwrap_or(0.0);
        let given = size.width.try_resolve(None).map(|width| width.max(least));
        if given.is_none() && least == 0.0 && share_of(&size.width) == 0.0 {
            continue;
        }
        let mut widths = Widths::fixed(if is_fixed { given.unwrap_or(least) } else { least });
        widths.max = given.unwrap_or(least);
        columns[span.clone()].fill(Measure {
            widths,
            share: share_of(&size.width),
            is_constrained: given.is_some(),
        });
    }
    columns
}

impl Measure {
    /// Adds what one more cell of the column asks for. A given width beats the width of other cells' content.
    fn join(&mut self, cell: Self) {
        let joined = self.widths.stacked(cell.widths);
        let max = match (self.is_constrained, cell.is_constrained) {
            (true, false) => self.widths.max,
            (false, true) => cell.widths.max,
            _ => joined.max,
        };
        self.widths = Widths {
            max: max.max(joined.min),
            ..joined
        };
        self.share = self.share.max(cell.share);
        self.is_constrained |= cell.is_constrained;
    }

    fn is_auto(&self) -> bool {
        !self.is_constrained && self.share == 0.0
    }
}

/// Shares what a cell asks for among the columns that it spans.
fn spread(columns: &mut [Measure], cell: Measure) {
    let lacking = cell.share - columns.iter().map(|column| column.share).sum::<f32>();
    let weights: Vec<f32> = columns.iter().map(|column| if column.share > 0.0 { 0.0 } else { column.widths.max + 1e-3 }).collect();
    let total: f32 = weights.iter().sum();
    let least = distribute(columns, cell.widths.min, true);
    let preferred = distribute(columns, cell.widths.max, cell.is_constrained);
    let count = columns.len() as f32;
    for (index, column) in columns.iter_mut().enumerate() {
        column.widths.min = column.widths.min.max(least[index]);
        column.widths.max = column.widths.max.max(preferred[index]).max(column.widths.min);
        column.widths.rigid = column.widths.rigid.max(cell.widths.rigid / count).min(column.widths.min);
        if lacking > 0.0 && total > 0.0 {
            column.share += lacking * weights[index] / total;
        }
    }
}

/// In a fixed layout, a cell of the first row shares its width evenly among the columns that have none.
fn spread_fixed(columns: &mut [Measure], cell: Measure) {
    let count = columns.len() as f32;
    for column in columns.iter_mut().filter(|column| column.is_auto()) {
        *column = Measure {
            widths: Widths::fixed(cell.widths.min.max(0.0) / count),
            share: cell.share / count,
            ..cell
        };
    }
}

impl ColumnMeasures {
    /// The width of each column, where all of them together have `available`.
    ///
    /// If that is too little for their content, the longest words are broken, and the second result is true.
    /// The sum may still be more than `available`.
    pub(super) fn widths(&self, available: f32) -> (Vec<f32>, bool) {
        /// A word is not broken to make a column narrower than this.
        const NARROWEST: f32 = 110.0;
        if self.is_fixed {
            return (self.fixed_widths(available), false);
        }
        let capped = |cap: f32| self.columns.iter().map(move |column| column.widths.min.min(cap).max(column.widths.rigid));
        if capped(f32::INFINITY).sum::<f32>() <= available + 0.1 {
            return (distribute(&self.columns, available, true), false);
        }
        // The widest cap with which the columns fit is found by bisection.
        let mut caps = NARROWEST..available.max(NARROWEST);
        for _ in 0..16 {
            let middle = caps.start.midpoint(caps.end);
            match capped(middle).sum::<f32>() <= available {
                true => caps.start = middle,
                false => caps.end = middle,
            }
        }
        (capped(caps.start).collect(), true)
    }

    /// <https://drafts.csswg.org/css-tables/#width-distribution-in-fixed-mode>
    fn fixed_widths(&self, available: f32) -> Vec<f32> {
        let columns = &self.columns;
        let wanted = |column: &Measure| column.widths.min + column.share * available;
        let sum_of = |is_counted: fn(&Measure) -> bool| columns.iter().filter(|one| is_counted(one)).map(wanted).sum::<f32>();
        let lengths = sum_of(|column| column.share == 0.0);
        let percentages = sum_of(|column| column.share > 0.0);
        let auto_count = columns.iter().filter(|column| column.is_auto()).count();
        let free = available - lengths - percentages;
        let width = |column: &Measure| match column.share > 0.0 {
            true if free < 0.0 => wanted(column) * (available - lengths).max(0.0) / percentages,
            _ if free <= 0.0 => wanted(column),
            _ if auto_count > 0 && column.is_auto() => wanted(column) + free / auto_count as f32,
            _ if auto_count > 0 => wanted(column),
            false if lengths > 0.0 => wanted(column) * (1.0 + free / lengths),
            true if lengths == 0.0 => wanted(column) * (1.0 + free / percentages),
            _ if lengths + percentages == 0.0 => available / columns.len() as f32,
            _ => wanted(column),
        };
        columns.iter().map(width).collect()
    }
}

/// <https://drafts.csswg.org/css-tables/#width-distribution-algorithm>
fn distribute(columns: &[Measure], available: f32, grows_constrained: bool) -> Vec<f32> {
    // Each guess gives one more kind of column what it prefers: those with a percentage, a length, and neither.
    let guess = |stage: usize| {
        columns.iter().map(move |column| match (stage, column.share > 0.0, column.is_constrained) {
            (1.., true, _) => column.widths.min.max(column.share * available),
            (2.., _, true) | (3.., ..) => column.widths.max,
            _ => column.widths.min,
        })
    };
    let total = |stage| guess(stage).sum::<f32>();
    if available <= total(0) {
        return guess(0).collect();
    }
    if let Some(stage) = (1..=3).find(|&stage| available <= total(stage)) {
        let share = (available - total(stage - 1)) / (total(stage) - total(stage - 1));
        return guess(stage - 1).zip(guess(stage)).map(|(low, high)| low + (high - low) * share).collect();
    }
    // What is left goes to the first kind of column that there is any of.
    let weights: [&dyn Fn(&Measure) -> f32; 5] = [
        &|column| if column.is_auto() { column.widths.max } else { 0.0 },
        &|column| if column.is_auto() { 1.0 } else { 0.0 },
        &|column| if column.share == 0.0 && grows_constrained { column.widths.max } else { 0.0 },
        &|column| column.share,
        &|_| if grows_constrained { 1.0 } else { 0.0 },
    ];
    let excess = available - total(3);
    for weight in weights {
        let sum: f32 = columns.iter().map(weight).sum();
        if sum > 0.0 {
            return guess(3).zip(columns).map(|(width, column)| width + excess * weight(column) / sum).collect();
        }
    }
    guess(3).collect()
}
