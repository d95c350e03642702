//! What a CSV file and a sheet share: finding the shape of the rows, and naming the columns.

use std::collections::HashSet;
use std::sync::Arc;

use pleach::Data;

use super::{Parsed, scalar};

/// How many rows are looked at to find the separator and the header.
pub(super) const SAMPLE: usize = 100;

/// How many rows have more than one cell, and the width that most of those have.
pub(super) fn usual(mut widths: Vec<usize>) -> (usize, usize) {
    let count = widths.len();
    widths.retain(|&width| width > 1);
    widths.sort_unstable_by(|a, b| b.cmp(a));
    // In a table of one column, a few values may hold the separator.
    let most = widths
        .chunk_by(|a, b| a == b)
        .max_by_key(|alike| alike.len())
        .filter(|_| widths.len() * 2 >= count || count < 6);
    most.map_or((0, 1), |alike| (widths.len(), alike[0]))
}

pub(super) fn names(header: &[String]) -> Parsed<Vec<Arc<str>>> {
    let mut seen = HashSet::new();
    let name = |(number, cell): (usize, &String)| match cell
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
    {
        name if name.is_empty() => Ok(format!("column_{number}").into()),
        name if seen.insert(name.to_lowercase().replace([' ', '_', '-'], "")) => Ok(name.into()),
        name => Err(format!("two columns are called `{name}`")),
    };
    if header
        .iter()
        .all(|cell| matches!(scalar(cell), Data::Int(_) | Data::Numeral(_)))
    {
        return Err("the first row is all numbers, but it must name the columns".to_owned());
    }
    (1..).zip(header).map(name).collect()
}
