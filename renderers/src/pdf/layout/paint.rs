//! Backgrounds and borders.

use std::rc::Rc;

use crate::pdf::display::{Area, Item, Kind, Pen};
use crate::style::{Color, Line, Style};

/// How a box is painted. The cells of a table share one.
#[derive(Clone)]
pub(super) struct Paint(Rc<Look>);

#[derive(Clone, Copy, Default)]
pub(super) struct Look {
    pub(super) background: Option<Color>,
    /// Top, right, bottom, left.
    pub(super) pens: [Option<Pen>; 4],
    pub(super) radius: f32,
    /// Whether borders are centred on the box's edges, to be shared with its neighbours.
    pub(super) is_collapsed: bool,
}

impl Look {
    pub(super) fn of(style: &Style, width: f32) -> Self {
        let pens = style.boxed.border.map(|border| {
            let pen = Pen {
                width: border.used_width(),
                color: border.color.unwrap_or(style.text.color),
                line: border.line,
            };
            (pen.width > 0.0 && pen.color.is_visible()).then_some(pen)
        });
        Self {
            background: style.boxed.background,
            pens,
            radius: style.boxed.radius.of(width).max(0.0),
            is_collapsed: false,
        }
    }

    pub(super) fn paint(self) -> Option<Paint> {
        (self.background.is_some() || self.pens.iter().any(Option::is_some))
            .then(|| Paint(Rc::new(self)))
    }
}

impl Paint {
    /// Paints `area`. A box that is cut by a page break lacks its top or its bottom edge.
    pub(super) fn draw(&self, area: Area, [has_top, has_bottom]: [bool; 2], out: &mut Vec<Item>) {
        let Look {
            background,
            mut pens,
            radius,
            is_collapsed,
        } = *self.0;
        let Area {
            x,
            y,
            width,
            height,
        } = area;
        let radius = radius.min(width / 2.0).min(height / 2.0);
        (pens[0], pens[2]) = (pens[0].filter(|_| has_top), pens[2].filter(|_| has_bottom));
        out.extend(background.map(|color| Item {
            area,
            kind: Kind::Fill { color, radius },
        }));
        let inset = |pen: &Pen| if is_collapsed { 0.0 } else { pen.width / 2.0 };
        let is_ring = |pen: &Pen| {
            pens.iter().all(|other| {
                other.is_some_and(|other| (other.color, other.line) == (pen.color, pen.line))
            })
        };
        match pens[0].filter(is_ring) {
            // An email's button is a background with thick borders of the same colour.
            Some(pen) if Some(pen.color) == background && pen.line == Line::Solid => {}
            Some(pen) if pens.iter().all(|other| *other == Some(pen)) => {
                let by = inset(&pen);
                let area = Area {
                    x: x + by,
                    y: y + by,
                    width: width - 2.0 * by,
                    height: height - 2.0 * by,
                };
                out.push(Item {
                    area,
                    kind: Kind::Stroke {
                        pen,
                        radius: (radius - by).max(0.0),
                    },
                });
            }
            _ => {
                for (side, pen) in pens
                    .into_iter()
                    .enumerate()
                    .filter_map(|(side, pen)| Some((side, pen?)))
                {
                    let area = match side {
                        0 => Area {
                            y: y + inset(&pen),
                            height: 0.0,
                            ..area
                        },
                        1 => Area {
                            x: x + width - inset(&pen),
                            width: 0.0,
                            ..area
                        },
                        2 => Area {
                            y: y + height - inset(&pen),
                            height: 0.0,
                            ..area
                        },
                        _ => Area {
                            x: x + inset(&pen),
                            width: 0.0,
                            ..area
                        },
                    };
                    out.push(Item {
                        area,
                        kind: Kind::Stroke { pen, radius: 0.0 },
                    });
                }
            }
        }
    }

    pub(super) fn scale(&mut self, factor: f32) {
        let look = Rc::make_mut(&mut self.0);
        look.radius *= factor;
        look.pens
            .iter_mut()
            .flatten()
            .for_each(|pen| pen.width *= factor);
    }
}
