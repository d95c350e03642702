//! How narrow content can be without breaking a word, and how wide it is with no wrapping.

use std::ptr;

use super::Layouter;
use super::atoms::Piece;
use super::boxes::Edges;
use crate::flow::{Block, Container, Run};
use crate::style::{Length, Style};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Widths {
    pub(super) min: f32,
    pub(super) max: f32,
}

impl Widths {
    pub(super) fn plus(self, width: f32) -> Self {
        Self {
            min: self.min + width,
            max: self.max + width,
        }
    }

    /// The widths of two things, one above the other.
    pub(super) fn over(self, other: Self) -> Self {
        Self {
            min: self.min.max(other.min),
            max: self.max.max(other.max),
        }
    }

    /// The widths of a box of this content, with its margins.
    pub(super) fn boxed(self, style: &Style) -> Self {
        let edges = Edges::written(style, 0.0);
        let fixed = |length: Option<Length>| {
            length
                .filter(|length| length.share == 0.0)
                .map(|length| edges.outer(style, length, 0.0))
        };
        let Self { min, max } = self.plus(edges.insets());
        let max = fixed(style.boxed.width)
            .unwrap_or(max)
            .min(fixed(style.boxed.max_width).unwrap_or(f32::MAX));
        let max = max.max(fixed(style.boxed.min_width).unwrap_or(0.0));
        // A page cannot scroll, so a box with a fixed width can still shrink to what its content needs.
        Self {
            min: min.min(max),
            max,
        }
        .plus(edges.margins())
    }
}

impl<'d> Layouter<'d, '_, '_> {
    pub(super) fn widths(&mut self, blocks: &'d [Block]) -> Widths {
        blocks.iter().fold(Widths::default(), |widths, block| {
            widths.over(match block {
                Block::Run(run) => self.run_widths(run),
                Block::Container(container) => self
                    .content_widths(container)
                    .boxed(self.style(container.style)),
                Block::Table(table) => self.remembered(ptr::from_ref(&**table).addr(), |this| {
                    this.table_widths(table)
                }),
            })
        })
    }

    /// The widths of what is in a container.
    pub(super) fn content_widths(&mut self, container: &'d Container) -> Widths {
        self.remembered(ptr::from_ref(container).addr(), |this| {
            let boxed = &this.style(container.style).boxed;
            if !boxed.is_flex_row() {
                return this.widths(&container.children);
            }
            let gaps = boxed.flex.gap[1].points * container.children.len().saturating_sub(1) as f32;
            container
                .children
                .chunks(1)
                .map(|child| this.widths(child))
                .fold(Widths::default().plus(gaps), |sum, next| Widths {
                    min: if boxed.flex.wraps {
                        sum.min.max(next.min)
                    } else {
                        sum.min + next.min
                    },
                    max: sum.max + next.max,
                })
        })
    }

    fn remembered(&mut self, address: usize, measure: impl FnOnce(&mut Self) -> Widths) -> Widths {
        self.measured.get(&address).copied().unwrap_or_else(|| {
            let widths = measure(self);
            *self.measured.entry(address).or_insert(widths)
        })
    }

    fn run_widths(&mut self, run: &'d Run) -> Widths {
        let atoms = self.shaped[run.number as usize]
            .take()
            .unwrap_or_else(|| self.atoms(run));
        let indent = self.style(run.style).text.indent;
        // The line so far, and what has come since it could last break.
        let (mut widths, mut line, mut word) = (Widths::default(), indent, indent);
        for atom in &atoms {
            let style = self.style(atom.style);
            let own = match atom.piece {
                Piece::Box(container) => self.content_widths(container).boxed(style),
                Piece::Image(_, id) => {
                    let is_relative = [style.boxed.width, style.boxed.max_width]
                        .iter()
                        .flatten()
                        .any(|length| length.share > 0.0);
                    let width = self.image_size(
                        id,
                        style,
                        self.resources.images.natural_size(id)[0]
                            .max(style.boxed.width.map_or(0.0, |width| width.points)),
                    )[0];
                    let edges = Edges::written(style, 0.0);
                    Widths {
                        min: if is_relative { 0.0 } else { width },
                        max: width,
                    }
                    .plus(edges.margins() + edges.insets())
                }
                _ => Widths {
                    min: atom.width,
                    max: atom.width,
                },
            };
            word = own.min + if atom.may_start_line { 0.0 } else { word };
            line += own.max;
            match atom.piece {
                Piece::Break => (line, word) = (0.0, 0.0),
                Piece::Space(..) => {}
                _ => {
                    widths = widths.over(Widths {
                        min: word,
                        max: line,
                    })
                }
            }
        }
        self.shaped[run.number as usize] = Some(atoms);
        widths
    }
}
