//! Turns a gradient's colour stops into plain ones, between which each channel changes evenly.
//!
//! <https://drafts.csswg.org/css-images/#coloring-gradient-line>

use pleach_css::Style;
use pleach_css::values::{ColorStop, Gradient, Interpolation, Rgba};

use crate::display::GradientStop;

/// How many even steps stand for a transition that is not even.
const STEPS: u32 = 16;

/// A repeating gradient that needs more stops than this is replaced by its average colour.
const MOST_STOPS: f32 = 4096.0;

/// The colours along a gradient's line.
pub(super) struct Ramp {
    /// At least one, in order. Their offsets are in pixels.
    stops: Vec<GradientStop>,
    repeats: bool,
}

impl Ramp {
    /// `length` is the distance that 100% stands for.
    pub(super) fn new(gradient: &Gradient, style: &Style, length: f32) -> Option<Self> {
        let mut stops = Vec::new();
        let mut previous = None;
        let mut hint = None;
        for (stop, offset) in gradient.stops.iter().zip(offsets(&gradient.stops, length)) {
            let Some(color) = stop.color else {
                hint = Some(offset);
                continue;
            };
            let color = style.resolve(color);
            let stop = GradientStop { offset, color };
            match previous.replace(stop) {
                Some(start) => {
                    transition(start, hint.take(), stop, gradient.interpolation, &mut stops)
                }
                None => stops.push(stop),
            }
        }
        stops.dedup();
        let repeats = gradient.repeats;
        (!stops.is_empty()).then_some(Self { stops, repeats })
    }

    /// The stops for the part of the line from `start` to `end`, with offsets from 0 to 1.
    pub(super) fn stops(&self, start: f32, end: f32) -> Vec<GradientStop> {
        if !self.repeats {
            return cut(&self.stops, start, end);
        }
        let first = self.stops[0].offset;
        let period = self.stops[self.stops.len() - 1].offset - first;
        let count = ((end - start) / period).ceil() + 1.0;
        if period <= 0.0 || count * self.stops.len() as f32 > MOST_STOPS {
            let color = average(&self.stops);
            return [0.0, 1.0]
                .map(|offset| GradientStop { offset, color })
                .into();
        }
        let skipped = ((start - first) / period).floor();
        let mut repeated = Vec::new();
        let mut reached = f32::MIN;
        for index in 0..count as u32 {
            for stop in &self.stops {
                // Rounding must not put a stop before the end of the period before.
                reached = reached.max(stop.offset + (skipped + index as f32) * period);
                repeated.push(GradientStop {
                    offset: reached,
                    ..*stop
                });
            }
        }
        cut(&repeated, start, end)
    }

    pub(super) fn average_between(&self, start: f32, end: f32) -> Rgba {
        average(&self.stops(start, end))
    }
}

/// Gives every stop a place. <https://drafts.csswg.org/css-images/#color-stop-fixup>
fn offsets(stops: &[ColorStop], length: f32) -> Vec<f32> {
    let mut offsets: Vec<f32> = Vec::with_capacity(stops.len());
    for (index, stop) in stops.iter().enumerate() {
        let declared = match &stop.position {
            Some(position) => position.resolve(length),
            None if index == 0 => 0.0,
            None if index + 1 == stops.len() => length,
            None => continue,
        };
        let before = offsets.last().copied().unwrap_or(declared);
        let offset = declared.max(before);
        // The stops that were skipped are spread evenly.
        let skipped = index - offsets.len();
        for step in 1..=skipped {
            offsets.push(before + (offset - before) * step as f32 / (skipped + 1) as f32);
        }
        offsets.push(offset);
    }
    offsets
}

/// Adds the stops from `start` to `end`. At `hint`, their colours are mixed half and half.
fn transition(
    start: GradientStop,
    hint: Option<f32>,
    end: GradientStop,
    space: Interpolation,
    out: &mut Vec<GradientStop>,
) {
    // CSS mixes premultiplied colours, so a transparent stop has the hue of its neighbour.
    let tinted = |color: Rgba, other: Rgba| match color.is_visible() {
        true => color,
        false => Rgba {
            alpha: 0.0,
            ..other
        },
    };
    let from = tinted(start.color, end.color);
    let to = tinted(end.color, start.color);
    let length = end.offset - start.offset;
    let mut add = |offset, color| out.push(GradientStop { offset, color });

    add(start.offset, from);
    let is_one_hue = from
        == Rgba {
            alpha: from.alpha,
            ..to
        };
    let is_even = is_one_hue || (space == Interpolation::SRGB && from.alpha == to.alpha);
    match hint {
        Some(hint) if hint <= start.offset => add(start.offset, to),
        Some(hint) if hint >= end.offset => add(end.offset, from),
        None if is_even || length <= 0.0 => {}
        _ => {
            let middle = hint.map_or(0.5, |hint| (hint - start.offset) / length);
            for step in 1..STEPS {
                let weight = step as f32 / STEPS as f32;
                let share = weight.powf(-middle.log2());
                add(
                    (start.offset + length * share).min(end.offset),
                    space.mix(from, to, weight),
                );
            }
        }
    }
    add(end.offset, to);
}

/// The stops between `start` and `end`, with offsets from 0 to 1.
fn cut(stops: &[GradientStop], start: f32, end: f32) -> Vec<GradientStop> {
    let first = stops.partition_point(|stop| stop.offset <= start);
    let last = stops.partition_point(|stop| stop.offset < end).max(first);
    let mut kept = vec![GradientStop {
        offset: 0.0,
        color: color_before(stops, first, start),
    }];
    for stop in &stops[first..last] {
        let offset = (stop.offset - start) / (end - start);
        kept.push(GradientStop { offset, ..*stop });
    }
    kept.push(GradientStop {
        offset: 1.0,
        color: color_before(stops, last, end),
    });
    kept
}

/// The colour at `offset`, which lies between the stop `index` and the one before it.
fn color_before(stops: &[GradientStop], index: usize, offset: f32) -> Rgba {
    match (stops[..index].last(), stops.get(index)) {
        (Some(before), Some(after)) if after.offset > before.offset => {
            before.color_toward(*after, offset)
        }
        (Some(only), _) | (None, Some(only)) => only.color,
        (None, None) => Rgba::TRANSPARENT,
    }
}

/// <https://drafts.csswg.org/css-images/#find-the-average-color-of-a-gradient>
fn average(stops: &[GradientStop]) -> Rgba {
    let (Some(first), Some(last)) = (stops.first(), stops.last()) else {
        return Rgba::TRANSPARENT;
    };
    if stops.len() == 1 {
        return first.color;
    }
    let length = last.offset - first.offset;
    let mut sums = [0.0; 3];
    let mut alpha = 0.0;
    for pair in stops.windows(2) {
        let share = match length > 0.0 {
            true => (pair[1].offset - pair[0].offset) / length,
            false => 1.0 / (stops.len() - 1) as f32,
        };
        for GradientStop { color, .. } in pair {
            let weight = share / 2.0 * color.alpha;
            alpha += weight;
            for (sum, channel) in sums.iter_mut().zip([color.red, color.green, color.blue]) {
                *sum += f32::from(channel) * weight;
            }
        }
    }
    let [red, green, blue] = sums.map(|sum| (sum / alpha).round() as u8);
    Rgba {
        red,
        green,
        blue,
        alpha: alpha.min(1.0),
    }
}
