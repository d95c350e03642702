//! Turns the gradients of a `COLR` glyph into ramps that run from 0 to 1 and do not repeat.
//!
//! <https://learn.microsoft.com/typography/opentype/spec/colr#gradients>

use pleach_css::values::Rgba;
use ttf_parser::colr::{self, ColorStop, GradientExtend};
use ttf_parser::{NormalizedCoordinate, RgbaColor};

use super::Paint;
use crate::display::GradientStop;
use crate::geometry::{Point, Rect};

/// How often a gradient is repeated to either side, at most.
const MOST_PERIODS: f32 = 64.0;
/// The most stops that are read from a gradient.
const MOST_STOPS: usize = 256;
/// The least distance between the ends of a ramp.
const LEAST_SPAN: f32 = 0.001;

/// A gradient of a glyph. The colours of its first and its last stop go on without end.
#[derive(Clone, Debug, PartialEq)]
pub struct Ramp {
    /// Where the offsets 0 and 1 lie.
    pub shape: RampShape,
    /// In order. The first is at 0 and the last at 1.
    pub stops: Vec<GradientStop>,
}

/// The shape of a [`Ramp`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RampShape {
    /// The colour changes along the line from one point to another.
    Linear([Point; 2]),
    /// The colour changes from one circle to another. Each has a centre and a radius.
    Radial([(Point, f32); 2]),
    /// The colour changes in one turn around a centre, anticlockwise from the right.
    Sweep(Point),
}

/// The colours along a line that has no end.
struct ColorLine {
    /// At least one, in order.
    stops: Vec<GradientStop>,
    extend: GradientExtend,
}

/// The layer that covers `area` with `paint`. A gradient whose shape has collapsed paints nothing.
pub(super) fn layer(
    paint: &colr::Paint<'_>,
    axes: &[NormalizedCoordinate],
    area: Rect,
) -> Option<Paint> {
    let ramp = match paint {
        colr::Paint::Solid(color) => return Some(Paint::Solid(area, rgba(*color))),
        colr::Paint::LinearGradient(gradient) => {
            let line = ColorLine::new(gradient.stops(0, axes), gradient.extend)?;
            linear(gradient, &line, area)?
        }
        colr::Paint::RadialGradient(gradient) => {
            let line = ColorLine::new(gradient.stops(0, axes), gradient.extend)?;
            radial(gradient, &line, area)?
        }
        colr::Paint::SweepGradient(gradient) => {
            let line = ColorLine::new(gradient.stops(0, axes), gradient.extend)?;
            sweep(gradient, &line)
        }
    };
    Some(Paint::Gradient(area, ramp))
}

fn linear(gradient: &colr::LinearGradient<'_>, line: &ColorLine, area: Rect) -> Option<Ramp> {
    let start = Point::new(gradient.x0, gradient.y0);
    let end = Point::new(gradient.x1, gradient.y1);
    // The colour is the same along the line from the first point to the third.
    let normal = Point::new(gradient.y2 - start.y, start.x - gradient.x2);
    let step = scaled(normal, dot(end - start, normal) / dot(normal, normal));
    if !dot(step, step).is_normal() {
        return None;
    }
    let offsets = corners(area).map(|corner| dot(corner - start, step) / dot(step, step));
    let least = offsets.into_iter().fold(f32::MAX, f32::min);
    let most = offsets.into_iter().fold(f32::MIN, f32::max);
    let span = line.span(least, most);
    Some(Ramp {
        shape: RampShape::Linear(span.map(|offset| start + scaled(step, offset))),
        stops: line.between(span),
    })
}

fn radial(gradient: &colr::RadialGradient<'_>, line: &ColorLine, area: Rect) -> Option<Ramp> {
    let start = Point::new(gradient.x0, gradient.y0);
    let step = Point::new(gradient.x1, gradient.y1) - start;
    let growth = gradient.r1 - gradient.r0;
    if growth == 0.0 && length(step) == 0.0 {
        return None;
    }
    // Circles further along the line than this, in either direction, pass by the area.
    let distances = corners(area).map(|corner| length(corner - start));
    let distance = distances.into_iter().fold(0.0, f32::max) + gradient.r0.abs();
    let reach = distance / (growth.abs() - length(step)).abs().max(LEAST_SPAN);
    let mut span = line.span(-reach, reach);
    // No circle has a radius below zero.
    let tip = -gradient.r0 / growth;
    if growth > 0.0 {
        span = [span[0].max(tip), span[1].max(tip + LEAST_SPAN)];
    } else if growth < 0.0 {
        span = [span[0].min(tip - LEAST_SPAN), span[1].min(tip)];
    }
    let circle = |offset: f32| {
        let radius = gradient.r0 + growth * offset;
        (start + scaled(step, offset), radius.max(0.0))
    };
    Some(Ramp {
        shape: RampShape::Radial(span.map(circle)),
        stops: line.between(span),
    })
}

fn sweep(gradient: &colr::SweepGradient<'_>, line: &ColorLine) -> Ramp {
    // An angle is stored in half turns, less one.
    let start = (gradient.start_angle + 1.0) / 2.0;
    let turns = (gradient.end_angle - gradient.start_angle) / 2.0;
    let turns = turns.abs().max(LEAST_SPAN).copysign(turns);
    let first = -start / turns;
    let last = (1.0 - start) / turns;
    let mut stops = line.between([first.min(last), first.max(last)]);
    if last < first {
        stops.reverse();
        for stop in &mut stops {
            stop.offset = 1.0 - stop.offset;
        }
    }
    Ramp {
        shape: RampShape::Sweep(Point::new(gradient.center_x, gradient.center_y)),
        stops,
    }
}

impl ColorLine {
    fn new(stops: impl Iterator<Item = ColorStop>, extend: GradientExtend) -> Option<Self> {
        let converted = |stop: ColorStop| GradientStop {
            offset: stop.stop_offset,
            color: rgba(stop.color),
        };
        let mut stops: Vec<_> = stops.take(MOST_STOPS).map(converted).collect();
        stops.sort_by(|one, other| one.offset.total_cmp(&other.offset));
        // Stops that all lie in one place have nothing to repeat.
        let has_period = stops.first()?.offset < stops.last()?.offset;
        let extend = match has_period {
            true => extend,
            false => GradientExtend::Pad,
        };
        Some(Self { stops, extend })
    }

    fn start(&self) -> f32 {
        self.stops[0].offset
    }

    fn period(&self) -> f32 {
        self.stops[self.stops.len() - 1].offset - self.start()
    }

    /// The ends of a ramp that gives the right colours from `least` to `most`.
    fn span(&self, least: f32, most: f32) -> [f32; 2] {
        let start = self.start();
        if self.extend == GradientExtend::Pad {
            // A sharp edge may lie at either end.
            return [start - LEAST_SPAN, start + self.period() + LEAST_SPAN];
        }
        let limit = MOST_PERIODS * self.period();
        let least = least.max(start - limit);
        [least, most.min(start + limit).max(least + LEAST_SPAN)]
    }

    /// The stops from `least` to `most`, which become 0 and 1.
    fn between(&self, [least, most]: [f32; 2]) -> Vec<GradientStop> {
        let all = self.repeated(least, most);
        let first = all.partition_point(|stop| stop.offset <= least);
        let end = all.partition_point(|stop| stop.offset < most).max(first);
        let mut stops = vec![GradientStop {
            offset: 0.0,
            color: color_before(&all, first, least),
        }];
        stops.extend(all[first..end].iter().map(|stop| GradientStop {
            offset: (stop.offset - least) / (most - least),
            color: stop.color,
        }));
        stops.push(GradientStop {
            offset: 1.0,
            color: color_before(&all, end, most),
        });
        stops
    }

    /// The stops of each period that lies in part between `least` and `most`.
    fn repeated(&self, least: f32, most: f32) -> Vec<GradientStop> {
        if self.extend == GradientExtend::Pad {
            return self.stops.clone();
        }
        let start = self.start();
        let period = self.period();
        let number = |offset: f32| {
            let number = ((offset - start) / period).floor();
            number.clamp(-MOST_PERIODS, MOST_PERIODS) as i32
        };
        let mut all = Vec::new();
        for number in number(least)..=number(most) {
            let is_mirrored = self.extend == GradientExtend::Reflect && number % 2 != 0;
            let moved = |stop: &GradientStop| {
                let share = (stop.offset - start) / period;
                let share = if is_mirrored { 1.0 - share } else { share };
                let offset = start + (number as f32 + share) * period;
                GradientStop { offset, ..*stop }
            };
            match is_mirrored {
                true => all.extend(self.stops.iter().rev().map(moved)),
                false => all.extend(self.stops.iter().map(moved)),
            }
        }
        all
    }
}

/// The colour at `offset`, which lies between the stop at `index` and the one before it.
fn color_before(stops: &[GradientStop], index: usize, offset: f32) -> Rgba {
    let from = stops[index.saturating_sub(1)];
    let to = stops[index.min(stops.len() - 1)];
    if to.offset <= from.offset {
        return to.color;
    }
    from.color_toward(to, offset)
}

fn rgba(color: RgbaColor) -> Rgba {
    Rgba {
        alpha: f32::from(color.alpha) / 255.0,
        ..Rgba::opaque(color.red, color.green, color.blue)
    }
}

fn corners(area: Rect) -> [Point; 4] {
    [
        area.origin(),
        Point::new(area.right(), area.y),
        Point::new(area.x, area.bottom()),
        Point::new(area.right(), area.bottom()),
    ]
}

fn dot(one: Point, other: Point) -> f32 {
    one.x * other.x + one.y * other.y
}

fn length(vector: Point) -> f32 {
    dot(vector, vector).sqrt()
}

fn scaled(vector: Point, factor: f32) -> Point {
    Point::new(vector.x * factor, vector.y * factor)
}
