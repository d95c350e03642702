//! The tracks, areas and lines of grids. <https://drafts.csswg.org/css-grid/>

use std::ops::Range;
use std::rc::Rc;

use super::{Count, Input, LengthPercentage, Name, NonNegative, Parse};
use crate::syntax::Component;

/// One bound of a track's size.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum TrackBreadth {
    /// `auto`
    #[default]
    Auto,
    /// `min-content`
    MinContent,
    /// `max-content`
    MaxContent,
    /// A length or a percentage.
    Length(LengthPercentage),
    /// A share of the free space, in `fr`. Only a maximum can be one.
    Fraction(f32),
    /// `fit-content(limit)`. Only a maximum can be one.
    FitContent(LengthPercentage),
}

/// The size of a row or a column.
#[derive(Clone, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub struct TrackSize {
    pub min: TrackBreadth,
    pub max: TrackBreadth,
}

/// The value of `grid-auto-rows` or `grid-auto-columns`. It is never empty.
#[derive(Clone, Debug, PartialEq)]
pub struct TrackSizes(pub Rc<[TrackSize]>);

/// Tracks, with the names of the lines around them.
#[derive(Clone, Debug, PartialEq)]
pub struct Tracks<T> {
    /// The tracks.
    pub tracks: Vec<T>,
    /// The names of the line before each track, and of the line after the last.
    pub line_names: Vec<Vec<Name>>,
}

/// One part of `grid-template-rows` or `grid-template-columns`.
#[derive(Clone, Debug, PartialEq)]
pub enum TemplateTrack {
    /// One track.
    Single(TrackSize),
    /// `repeat()`
    Repeat(Repetitions, Tracks<TrackSize>),
}

/// How often `repeat()` repeats.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repetitions {
    /// This many times.
    Count(u32),
    /// `auto-fill`
    AutoFill,
    /// `auto-fit`
    AutoFit,
}

/// The value of `grid-template-rows` or `grid-template-columns`.
pub type GridTemplate = super::OrNone<Rc<Tracks<TemplateTrack>>>;

/// The value of `grid-template-areas`.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct GridAreas {
    pub areas: Vec<GridArea>,
    pub row_count: usize,
    pub column_count: usize,
}

/// A named rectangle of cells. Rows and columns count from zero.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct GridArea {
    pub name: String,
    pub rows: Range<usize>,
    pub columns: Range<usize>,
}

/// The value of `grid-auto-flow`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct GridAutoFlow {
    pub is_column: bool,
    pub is_dense: bool,
}

/// Where one edge of a grid item is.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum GridLine {
    /// Wherever there is room.
    #[default]
    Auto,
    /// The edge of the area, or the first line, of this name.
    Named(Name),
    /// The line of this number, counting only lines of this name if there is one.
    Line(i32, Option<Name>),
    /// This many lines from the other edge, counting only lines of this name if there is one.
    Span(u32, Option<Name>),
}

impl<T: Parse> Parse for Rc<T> {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        input.parse().map(Rc::new)
    }
}

impl Parse for TrackBreadth {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        if let Some(NonNegative(length)) = input.parse() {
            return Some(Self::Length(length));
        }
        match input.next()? {
            Component::Dimension(share, unit) if &**unit == "fr" && *share >= 0.0 => {
                Some(Self::Fraction(share.min(1e6)))
            }
            other => match other.keyword()? {
                "auto" => Some(Self::Auto),
                "min-content" => Some(Self::MinContent),
                "max-content" => Some(Self::MaxContent),
                _ => None,
            },
        }
    }
}

impl Parse for TrackSize {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        if let Some(mut arguments) = input.call("minmax") {
            let min = arguments.parse()?;
            arguments.expect(',')?;
            let max = arguments.parse_all()?;
            return (!matches!(min, TrackBreadth::Fraction(_))).then_some(Self { min, max });
        }
        let max = match input.call("fit-content") {
            Some(arguments) => TrackBreadth::FitContent(arguments.parse_all::<NonNegative>()?.0),
            None => input.parse()?,
        };
        let min = match max {
            TrackBreadth::Fraction(_) | TrackBreadth::FitContent(_) => TrackBreadth::Auto,
            _ => max.clone(),
        };
        Some(Self { min, max })
    }
}

impl Default for TrackSizes {
    fn default() -> Self {
        Self(Rc::new([TrackSize::default()]))
    }
}

impl Parse for TrackSizes {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let sizes: Vec<TrackSize> = input.repeated();
        (!sizes.is_empty()).then(|| Self(sizes.into()))
    }
}

impl<T: Parse> Parse for Tracks<T> {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let mut tracks = Vec::new();
        let mut line_names = vec![names(input)?];
        while let Some(track) = input.parse() {
            tracks.push(track);
            line_names.push(names(input)?);
        }
        (!tracks.is_empty()).then_some(Self { tracks, line_names })
    }
}

/// Reads `[a b]`, if that is next.
fn names(input: &mut Input<'_>) -> Option<Vec<Name>> {
    let Some(Component::Brackets(inside)) = input.rest.first() else {
        return Some(Vec::new());
    };
    input.next();
    let mut inside = input.nested(inside);
    let names = inside.repeated();
    inside.finish(names)
}

impl Parse for TemplateTrack {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let Some(mut arguments) = input.call("repeat") else {
            return input.parse().map(Self::Single);
        };
        let repetitions = match arguments.keyword() {
            None => Repetitions::Count(arguments.parse::<Count>()?.0),
            Some("auto-fill") => Repetitions::AutoFill,
            Some("auto-fit") => Repetitions::AutoFit,
            Some(_) => return None,
        };
        arguments.expect(',')?;
        Some(Self::Repeat(repetitions, arguments.parse_all()?))
    }
}

impl Parse for GridAreas {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let rows: Vec<Vec<&str>> = std::iter::from_fn(|| input.string()).map(cells).collect();
        let column_count = rows.first()?.len();
        if column_count == 0 || rows.iter().any(|row| row.len() != column_count) {
            return None;
        }
        // Each area is grown to hold its cells, which are counted to see that they fill it.
        let mut areas: Vec<(GridArea, usize)> = Vec::new();
        let mut by_name = ahash::AHashMap::new();
        for (row, names) in rows.iter().enumerate() {
            let named = names.iter().enumerate();
            for (column, &name) in named.filter(|(_, name)| !name.starts_with('.')) {
                let index = *by_name.entry(name).or_insert(areas.len());
                if index == areas.len() {
                    let area = GridArea {
                        name: name.to_owned(),
                        rows: row..row,
                        columns: column..column,
                    };
                    areas.push((area, 0));
                }
                let (area, cell_count) = &mut areas[index];
                area.rows.end = row + 1;
                area.columns.start = area.columns.start.min(column);
                area.columns.end = area.columns.end.max(column + 1);
                *cell_count += 1;
            }
        }
        let is_filled =
            |(area, count): &(GridArea, usize)| area.rows.len() * area.columns.len() == *count;
        areas.iter().all(is_filled).then(|| Self {
            areas: areas.into_iter().map(|(area, _)| area).collect(),
            row_count: rows.len(),
            column_count,
        })
    }
}

/// The cells of one row of `grid-template-areas`. A run of dots is one cell, even beside a name.
fn cells(row: &str) -> Vec<&str> {
    let mut cells = Vec::new();
    for mut word in row.split_ascii_whitespace() {
        while !word.is_empty() {
            let is_dots = word.starts_with('.');
            let end = word.find(|c| (c == '.') != is_dots).unwrap_or(word.len());
            cells.push(&word[..end]);
            word = &word[end..];
        }
    }
    cells
}

impl Parse for GridAutoFlow {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let starts_dense = input.eat("dense");
        let is_column = input.eat("column");
        let has_axis = is_column || input.eat("row");
        let is_dense = starts_dense || input.eat("dense");
        (has_axis || is_dense).then_some(Self {
            is_column,
            is_dense,
        })
    }
}

impl Parse for GridLine {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        if input.eat("auto") {
            return Some(Self::Auto);
        }
        let mut is_span = false;
        let mut number: Option<i32> = None;
        let mut name = None;
        loop {
            if !is_span && input.eat("span") {
                is_span = true;
            } else if !input.fill(&mut number) && !input.fill(&mut name) {
                break;
            }
        }
        match (is_span, number, name) {
            (_, Some(0), _) | (true, Some(..0), _) | (_, None, None) => None,
            (true, number, name) => Some(Self::Span(number.unwrap_or(1).unsigned_abs(), name)),
            (false, Some(number), name) => Some(Self::Line(number, name)),
            (false, None, Some(name)) => Some(Self::Named(name)),
        }
    }
}
