//! Draws a QR code as SVG.

use std::collections::BTreeSet;
use std::fmt::Write;

use pleach::{Attrs, View};
use pleach_macros::view;

use super::symbol::Symbol;

pub(super) fn svg(
    symbol: &Symbol,
    size: &str,
    has_swiss_cross: bool,
    label: &str,
    attrs: &Attrs,
) -> impl View {
    let side = symbol.side();
    view! {
        svg.qr-code
            xmlns="http://www.w3.org/2000/svg"
            role="img"
            aria-label=(label)
            width=(size)
            height=(size)
            viewBox={ "0 0 " (side) " " (side) }
            ..(attrs)
        {
            rect width=(side) height=(side) fill="#fff" {}
            path d=(outline(symbol)) fill="#000" fill-rule="evenodd" shape-rendering="crispEdges" {}
            @if has_swiss_cross { (swiss_cross(symbol)) }
        }
    }
}

/// The path around the dark areas. It has no edge between two dark modules, where a seam could show.
fn outline(symbol: &Symbol) -> String {
    // The outline turns at each point of the grid that an odd number of dark modules touch.
    let mut by_row = BTreeSet::new();
    let mut by_column = BTreeSet::new();
    for y in 0..=symbol.side() {
        for x in 0..=symbol.side() {
            let above = symbol.is_dark(x - 1, y - 1) ^ symbol.is_dark(x, y - 1);
            let below = symbol.is_dark(x - 1, y) ^ symbol.is_dark(x, y);
            if above != below {
                by_row.insert((y, x));
                by_column.insert((x, y));
            }
        }
    }

    // Edges join the first corner of a line to its second, the third to the fourth, and so on.
    let rows: Vec<(i32, i32)> = by_row.iter().copied().collect();
    let columns: Vec<(i32, i32)> = by_column.into_iter().collect();
    let other_end = |corners: &[(i32, i32)], corner: (i32, i32)| {
        let index = corners.partition_point(|&other| other < corner);
        corners[index ^ 1].1
    };
    let mut path = String::new();
    let mut unvisited = by_row;
    while let Some(&(start_y, start_x)) = unvisited.first() {
        let _ = write!(path, "M{start_x} {start_y}");
        let mut x = start_x;
        let mut y = start_y;
        while unvisited.remove(&(y, x)) {
            let next_x = other_end(&rows, (y, x));
            let next_y = other_end(&columns, (next_x, y));
            unvisited.remove(&(y, next_x));
            let _ = write!(path, "h{}v{}", next_x - x, next_y - y);
            x = next_x;
            y = next_y;
        }
        path.push('z');
    }
    path
}

/// The mark of a Swiss QR-bill, which is 7 mm wide on a code of 46 mm.
fn swiss_cross(symbol: &Symbol) -> impl View {
    let middle = symbol.side() as f32 / 2.0;
    let modules_per_millimetre = symbol.code_side() as f32 / 46.0;
    view! {
        g transform={ "translate(" (middle) " " (middle) ") scale(" (modules_per_millimetre) ")" } {
            path d="M-3.5-3.5h7v7h-7z" fill="#fff" {}
            path d="M-3-3h6v6h-6z" fill="#000" {}
            path
                d="M-.58-1.94h1.16v1.36h1.36v1.16h-1.36v1.36h-1.16v-1.36h-1.36v-1.16h1.36z"
                fill="#fff" {}
        }
    }
}
