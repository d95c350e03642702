//! Draws boxes, lines and images, and keeps track of the colours and the pen.

use super::operators::Operators;
use crate::pdf::display::{Area, Pen};
use crate::pdf::images::ImageId;
use crate::style::{Color, Line};

pub(super) struct Ink {
    pub(super) ops: Operators,
    page_height: f32,
    fill: Option<Color>,
    pen: Option<Pen>,
}

impl Ink {
    pub(super) fn new(page_height: f32) -> Self {
        Self {
            ops: Operators::default(),
            page_height,
            fill: None,
            pen: None,
        }
    }

    /// A point as PDF counts it, from the bottom left.
    pub(super) fn point(&self, x: f32, y: f32) -> [f32; 2] {
        [x, self.page_height - y].map(|length| (length * 100.0).round() / 100.0)
    }

    pub(super) fn set_fill(&mut self, color: Color) {
        if self.fill.replace(color) != Some(color) {
            self.ops.push("rg", &on_white(color));
        }
    }

    pub(super) fn set_pen(&mut self, pen: Pen) {
        if self.pen.replace(pen) != Some(pen) {
            let dashes = match pen.line {
                Line::Dashed => Some([3.0, 2.0]),
                Line::Dotted => Some([1.0, 2.0]),
                _ => None,
            };
            let dashes = dashes.map(|lengths| lengths.map(|length| (length * pen.width).max(0.1)));
            self.ops.push("RG", &on_white(pen.color));
            self.ops.push("w", &[pen.width]);
            self.ops.syntax(&["["]);
            self.ops.push("] 0 d", dashes.as_slice().as_flattened());
        }
    }

    pub(super) fn fill(&mut self, area: Area, radius: f32, color: Color) {
        self.set_fill(color);
        self.outline(area, radius);
        self.ops.push("f", &[]);
    }

    pub(super) fn stroke(&mut self, area: Area, radius: f32, pen: Pen) {
        if pen.line == Line::Double {
            let thin = Pen {
                width: pen.width / 3.0,
                line: Line::Solid,
                ..pen
            };
            for by in [-thin.width, thin.width] {
                let (across, down) = (
                    if area.height == 0.0 { 0.0 } else { by },
                    if area.width == 0.0 { 0.0 } else { by },
                );
                let shrink = |length: f32, by: f32| {
                    if length == 0.0 {
                        0.0
                    } else {
                        length - 2.0 * by
                    }
                };
                self.stroke(
                    Area {
                        x: area.x + across,
                        y: area.y + down,
                        width: shrink(area.width, across),
                        height: shrink(area.height, down),
                    },
                    radius,
                    thin,
                );
            }
            return;
        }
        self.set_pen(pen);
        if area.width == 0.0 || area.height == 0.0 {
            self.ops.push("m", &self.point(area.x, area.y));
            self.ops
                .push("l", &self.point(area.x + area.width, area.y + area.height));
        } else {
            self.outline(area, radius);
        }
        self.ops.push("S", &[]);
    }

    pub(super) fn image(&mut self, area: Area, id: ImageId, orientation: u8) {
        // Where the unit square goes, for each of Exif's orientations.
        const TURNS: [[f32; 6]; 8] = [
            [1.0, 0.0, 0.0, 1.0, 0.0, 0.0],
            [-1.0, 0.0, 0.0, 1.0, 1.0, 0.0],
            [-1.0, 0.0, 0.0, -1.0, 1.0, 1.0],
            [1.0, 0.0, 0.0, -1.0, 0.0, 1.0],
            [0.0, -1.0, -1.0, 0.0, 1.0, 1.0],
            [0.0, -1.0, 1.0, 0.0, 0.0, 1.0],
            [0.0, 1.0, 1.0, 0.0, 0.0, 0.0],
            [0.0, 1.0, -1.0, 0.0, 1.0, 0.0],
        ];
        let [x, y] = self.point(area.x, area.y + area.height);
        self.ops.push("q", &[]);
        self.ops
            .push("cm", &[area.width, 0.0, 0.0, area.height, x, y]);
        self.ops.push("cm", &TURNS[usize::from(orientation - 1)]);
        self.ops.syntax(&["/", &super::images::name(id), " "]);
        self.ops.push("Do", &[]);
        self.ops.push("Q", &[]);
    }

    fn outline(
        &mut self,
        Area {
            x,
            y,
            width,
            height,
        }: Area,
        radius: f32,
    ) {
        if radius <= 0.0 {
            let [left, bottom] = self.point(x, y + height);
            return self.ops.push("re", &[left, bottom, width, height]);
        }
        // A Bézier curve whose handles are this far from the corner is very nearly a quarter circle.
        let (radius, right, bottom) = (
            radius.min(width / 2.0).min(height / 2.0),
            x + width,
            y + height,
        );
        let handle = radius * 0.448;
        // Each corner, with the directions to the edge before it and the edge after it.
        let corners = [
            (right, y, [-1.0, 0.0], [0.0, 1.0]),
            (right, bottom, [0.0, -1.0], [-1.0, 0.0]),
            (x, bottom, [1.0, 0.0], [0.0, -1.0]),
            (x, y, [0.0, 1.0], [1.0, 0.0]),
        ];
        for (index, (x, y, before, after)) in corners.into_iter().enumerate() {
            let at = |[across, down]: [f32; 2], distance: f32| {
                self.point(x + across * distance, y + down * distance)
            };
            let (start, curve) = (
                at(before, radius),
                [at(before, handle), at(after, handle), at(after, radius)],
            );
            self.ops.push(if index == 0 { "m" } else { "l" }, &start);
            self.ops.push("c", curve.as_flattened());
        }
        self.ops.push("h", &[]);
    }
}

/// A colour as it looks on white paper.
fn on_white(Color([red, green, blue, alpha]): Color) -> [f32; 3] {
    [red, green, blue]
        .map(|channel| 1.0 - (1.0 - f32::from(channel) / 255.0) * f32::from(alpha) / 255.0)
}
