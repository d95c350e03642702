//! The shorthands of grids. <https://drafts.csswg.org/css-grid/#explicit-grid-shorthand>

use super::{Parts, value_of};
use crate::properties::Target;
use crate::syntax::{Component, components};
use crate::values::{GridAreas, GridLine, GridTemplate, Input, TrackSize, TrackSizes};

/// `grid-row`, `grid-column` and `grid-area`: lines with slashes between them.
pub(super) fn lines(input: &mut Input<'_>, targets: &[Target]) -> Option<Parts> {
    let mut parts = vec![value_of(targets[0], input)?];
    while parts.len() < targets.len() && input.eat_delimiter('/') {
        parts.push(value_of(targets[0], input)?);
    }
    // A line that is left out repeats the opposite one, if that is a name.
    while parts.len() < targets.len() {
        let opposite = &parts[parts.len().saturating_sub(targets.len() / 2)];
        match Input::new(opposite, input.context).parse_all() {
            Some(GridLine::Named(_)) => parts.push(opposite.clone()),
            _ => parts.push(Vec::new()),
        }
    }
    Some(parts)
}

/// `grid-template`, which gives the rows, the columns and the areas.
pub(super) fn template(input: &mut Input<'_>, _: &[Target]) -> Option<Parts> {
    if matches!(input.rest, [only] if only.keyword() == Some("none")) {
        input.next();
        return Some(Vec::new());
    }
    let rows_and_columns = input.attempt(|input| {
        let rows = input.tokens_of::<GridTemplate>()?;
        input.expect('/')?;
        let columns = input.tokens_of::<GridTemplate>()?;
        Some(vec![rows.to_vec(), columns.to_vec()])
    });
    rows_and_columns.or_else(|| template_with_areas(input))
}

/// `[names] "a b" size [names] … / columns`
fn template_with_areas(input: &mut Input<'_>) -> Option<Parts> {
    let mut rows = Vec::new();
    let mut areas = Vec::new();
    while let Some(token) = input
        .rest
        .first()
        .filter(|token| **token != Component::Delimiter('/'))
    {
        input.next();
        match (token, rows.last_mut()) {
            // The names after one row and before the next are of the same line.
            (Component::Brackets(names), Some(Component::Brackets(earlier))) => {
                earlier.extend_from_slice(names);
            }
            (Component::Brackets(_), _) => rows.push(token.clone()),
            (Component::String(_), _) => {
                areas.push(token.clone());
                match input.tokens_of::<TrackSize>() {
                    Some(size) => rows.extend_from_slice(size),
                    None => rows.extend(components("auto")),
                }
            }
            _ => return None,
        }
    }
    Input::new(&areas, input.context).parse_all::<GridAreas>()?;
    Input::new(&rows, input.context).parse_all::<GridTemplate>()?;
    let columns = match input.eat_delimiter('/') {
        true => input.tokens_of::<GridTemplate>()?,
        false => &[],
    };
    Some(vec![rows, columns.to_vec(), areas])
}

/// `grid`: a template, or one axis of a template and the automatic tracks of the other.
pub(super) fn grid(input: &mut Input<'_>, targets: &[Target]) -> Option<Parts> {
    if let Some(parts) = input.attempt(|input| template(input, targets)) {
        return Some(parts);
    }
    let none = Vec::new;
    if let Some([flow, auto_rows]) = input.attempt(|input| auto_flow(input, "row")) {
        input.expect('/')?;
        let columns = input.tokens_of::<GridTemplate>()?.to_vec();
        return Some(vec![none(), columns, none(), flow, auto_rows]);
    }
    let rows = input.tokens_of::<GridTemplate>()?.to_vec();
    input.expect('/')?;
    let [flow, auto_columns] = auto_flow(input, "column")?;
    Some(vec![rows, none(), none(), flow, none(), auto_columns])
}

/// Reads `auto-flow && dense? sizes?`, and returns the value of `grid-auto-flow` and the sizes.
fn auto_flow(input: &mut Input<'_>, axis: &str) -> Option<[Vec<Component>; 2]> {
    let starts_dense = input.eat("dense");
    if !input.eat("auto-flow") {
        return None;
    }
    let mut flow = components(axis);
    if starts_dense || input.eat("dense") {
        flow.extend(components("dense"));
    }
    let sizes = input.tokens_of::<TrackSizes>().unwrap_or_default();
    Some([flow, sizes.to_vec()])
}
