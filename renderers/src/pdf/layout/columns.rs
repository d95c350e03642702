//! Works out the widths of a table's columns.

use super::Layouter;
use super::measure::Widths;
use crate::flow::Table;
use crate::style::Length;

#[derive(Clone, Copy, Default)]
pub(super) struct Column {
    pub(super) widths: Widths,
    /// The width that a cell or a `col` asks for.
    pub(super) asked: Option<Length>,
}

impl<'d> Layouter<'d, '_, '_> {
    pub(super) fn columns(&mut self, table: &'d Table) -> Vec<Column> {
        let mut columns = vec![Column::default(); table.column_count];
        columns
            .iter_mut()
            .zip(&table.columns)
            .for_each(|(column, &style)| column.asked = self.style(style).boxed.width);
        let mut cells: Vec<_> = table.cells().collect();
        cells.sort_by_key(|cell| cell.column_span);
        for cell in cells {
            let (style, insets) = (
                self.style(cell.style),
                self.cell_edges(table, cell.style, 0.0).insets(),
            );
            let widths = self.widths(&cell.content).plus(insets);
            let spanned = &mut columns[cell.column..][..cell.column_span];
            if let [column] = spanned {
                let padded = |width: Length| {
                    if width.share > 0.0 || style.boxed.sizes_border_box {
                        width
                    } else {
                        Length::points(width.points + insets)
                    }
                };
                *column = Column {
                    widths: column.widths.over(widths),
                    asked: column.asked.or(style.boxed.width.map(padded)),
                };
                continue;
            }
            // What a spanning cell lacks is shared out by how much each column holds.
            let total = sum(spanned);
            for column in &mut *spanned {
                let share = if total.max > 0.0 {
                    column.widths.max / total.max
                } else {
                    1.0 / cell.column_span as f32
                };
                column.widths.min += (widths.min - total.min).max(0.0) * share;
                column.widths.max = (column.widths.max + (widths.max - total.max).max(0.0) * share)
                    .max(column.widths.min);
            }
        }
        for column in &mut columns {
            if let Some(asked) = column.asked.filter(|asked| asked.share == 0.0) {
                column.widths.max = asked.points.max(column.widths.min);
            }
        }
        columns
    }
}

pub(super) fn sum(columns: &[Column]) -> Widths {
    columns
        .iter()
        .fold(Widths::default(), |sum, column| Widths {
            min: sum.min + column.widths.min,
            max: sum.max + column.widths.max,
        })
}

/// Shares `room` out as browsers do: first what each column needs, then what was asked for, then the rest.
pub(super) fn automatic(columns: &[Column], room: f32) -> Vec<f32> {
    let mut widths: Vec<f32> = columns.iter().map(|column| column.widths.min).collect();
    let is_percent = |column: &Column| column.asked.is_some_and(|asked| asked.share > 0.0);
    let stages: [&dyn Fn(&Column) -> bool; 3] = [
        &is_percent,
        &|column| column.asked.is_some() && !is_percent(column),
        &|column| column.asked.is_none(),
    ];
    for is_served in stages {
        let wish = |column: &Column, width: f32| match column.asked {
            _ if !is_served(column) => 0.0,
            Some(asked) => (asked.of(room) - width).max(0.0),
            None => (column.widths.max - width).max(0.0),
        };
        let wished: f32 = columns
            .iter()
            .zip(&widths)
            .map(|(column, &width)| wish(column, width))
            .sum();
        let granted =
            ((room - widths.iter().sum::<f32>()) / wished.max(f32::EPSILON)).clamp(0.0, 1.0);
        columns
            .iter()
            .zip(&mut widths)
            .for_each(|(column, width)| *width += wish(column, *width) * granted);
    }
    let spare = room - widths.iter().sum::<f32>();
    let weights: [&dyn Fn(&Column) -> f32; 4] = [
        &|column| {
            if column.asked.is_none() {
                column.widths.max
            } else {
                0.0
            }
        },
        &|column| f32::from(u8::from(column.asked.is_none())),
        &|column| column.asked.map_or(0.0, |asked| asked.of(room)),
        &|_| 1.0,
    ];
    if let Some((weight, total)) = weights
        .iter()
        .map(|weight| (weight, columns.iter().map(weight).sum::<f32>()))
        .find(|&(_, total)| total > 0.0 && spare > 0.0)
    {
        columns
            .iter()
            .zip(&mut widths)
            .for_each(|(column, width)| *width += spare * weight(column) / total);
    }
    shrink_widest(&mut widths, room);
    widths
}

/// Gives each column what was asked for, and equal shares of the rest to the others.
pub(super) fn fixed(columns: &[Column], room: f32) -> Vec<f32> {
    /// Even a column that gets nothing keeps room for a few letters.
    const NARROWEST: f32 = 24.0;
    let asked: f32 = columns
        .iter()
        .filter_map(|column| Some(column.asked?.of(room)))
        .sum();
    let share = (room - asked)
        / columns
            .iter()
            .filter(|column| column.asked.is_none())
            .count()
            .max(1) as f32;
    let widths = columns.iter().map(|column| {
        column
            .asked
            .map_or(share, |asked| asked.of(room))
            .max(NARROWEST.min(column.widths.min))
            .max(0.01)
    });
    let total: f32 = widths.clone().sum();
    widths.map(|width| width * room / total).collect()
}

/// Cuts the widest widths down to one size, until the sum is at most `room`.
pub(super) fn shrink_widest(widths: &mut [f32], room: f32) {
    if widths.iter().sum::<f32>() <= room + 0.01 {
        return;
    }
    let mut sorted = widths.to_vec();
    sorted.sort_by(f32::total_cmp);
    let mut left = room.max(0.0);
    for (index, width) in sorted.iter().enumerate() {
        let cap = left / (sorted.len() - index) as f32;
        if *width > cap {
            return widths.iter_mut().for_each(|width| *width = width.min(cap));
        }
        left -= width;
    }
}
