//! Sets the atoms of one line: their order, their places, and the items that draw them.

use std::ptr;
use std::rc::Rc;

use smallvec::SmallVec;
use unicode_bidi::{BidiInfo, Level};

use super::Layouter;
use super::atoms::{Atom, Piece};
use super::blocks::Stacker;
use super::frame::{Frame, Line};
use super::paragraph::TOLERANCE;
use crate::flow::Link;
use crate::pdf::display::{Area, Item, Kind, Pen, Text};
use crate::pdf::fonts::Choice;
use crate::pdf::structure::{NodeId, SegmentId, Structure};
use crate::style::{self, Align, LineHeight, StyleId};

/// Where a line goes, and how.
#[derive(Clone, Copy)]
pub(super) struct Setting {
    /// The style of the block, which gives the line its least height.
    pub(super) style: StyleId,
    pub(super) x: f32,
    pub(super) room: f32,
    pub(super) align: Align,
}

/// The structure nodes of a paragraph and of the link in it that is being set.
pub(super) struct Owners<'d> {
    paragraph: Option<NodeId>,
    link: Option<(&'d Link, Option<NodeId>)>,
}

/// A line's items, placed from its baseline, and how far they reach above and below it.
#[derive(Default)]
pub(super) struct Marks {
    pub(super) items: Vec<Item>,
    pub(super) above: f32,
    pub(super) below: f32,
}

impl<'d> Owners<'d> {
    pub(super) fn new(paragraph: Option<NodeId>) -> Self {
        Self {
            paragraph,
            link: None,
        }
    }

    /// The node that an atom belongs to.
    fn of(&mut self, atom: &Atom<'d>, structure: &mut Structure) -> Option<NodeId> {
        let Some(link) = atom.link else {
            return self.paragraph;
        };
        self.link.take_if(|(other, _)| !ptr::eq(*other, link));
        self.link
            .get_or_insert_with(|| (link, structure.add(self.paragraph, "Link")))
            .1
    }
}

impl<'d> Layouter<'d, '_, '_> {
    pub(super) fn set_line(
        &mut self,
        atoms: &mut Vec<Atom<'d>>,
        setting: Setting,
        owners: &mut Owners<'d>,
        out: &mut Stacker,
    ) {
        while atoms
            .pop_if(|last| matches!(last.piece, Piece::Space(..)))
            .is_some()
        {}
        let natural: f32 = atoms.iter().map(|atom| atom.width).sum();
        let spare = (setting.room - natural).max(0.0);
        let spaces = atoms
            .iter()
            .filter(|atom| matches!(atom.piece, Piece::Space(..)))
            .count();
        let (start, stretch) = match setting.align {
            Align::Right => (spare, 0.0),
            Align::Center => (spare / 2.0, 0.0),
            Align::Justify if spaces > 0 => (0.0, spare / spaces as f32),
            _ => (0.0, 0.0),
        };
        let width = |atom: &Atom<'_>| {
            atom.width
                + if matches!(atom.piece, Piece::Space(..)) {
                    stretch
                } else {
                    0.0
                }
        };
        // Atoms are placed from left to right, but enter the structure in the order of reading.
        let order = visual_order(atoms);
        let mut places: SmallVec<[(f32, Option<SegmentId>); 16]> =
            smallvec::smallvec![(0.0, None); atoms.len()];
        order.iter().fold(setting.x + start, |x, &index| {
            places[index].0 = x;
            x + width(&atoms[index])
        });
        let (mut marks, mut tall) = (Marks::default(), Vec::new());
        (marks.above, marks.below) = self.extent(setting.style, false);
        for (atom, (x, segment)) in atoms.iter().zip(&mut places) {
            let node = owners.of(atom, &mut self.resources.structure);
            match atom.piece {
                Piece::Word(..) | Piece::Space(..) | Piece::PageOf(_) => {
                    *segment = self.resources.structure.segment(node)
                }
                Piece::Image(..) | Piece::Box(_) => {
                    tall.extend(self.object(atom, *x, setting.room, node, &mut marks))
                }
                Piece::Anchor(_) | Piece::Gap | Piece::Break => {}
            }
        }
        for index in order {
            let (x, segment) = places[index];
            self.mark(
                &atoms[index],
                Area {
                    x,
                    width: width(&atoms[index]),
                    ..Area::default()
                },
                segment,
                stretch,
                &mut marks,
            );
        }
        let Marks {
            items,
            above,
            below,
        } = marks;
        let items = items
            .into_iter()
            .map(|item| {
                if let Kind::Anchor(_) = item.kind {
                    item
                } else {
                    item.shifted(0.0, above)
                }
            })
            .collect();
        let mut line = Line {
            height: above + below,
            baseline: above,
            items,
        };
        // One glyph or one image may be larger than the room that there is.
        let fit = ((setting.room + TOLERANCE) / natural.max(TOLERANCE))
            .min(self.page_height / line.height.max(TOLERANCE));
        if fit < 1.0 {
            line.scale(fit);
        }
        line.items.shrink_to_fit();
        if tall.is_empty() || !line.items.is_empty() {
            out.push(Frame::Line(line));
        }
        tall.into_iter()
            .for_each(|stack| out.push(Frame::Stack(Box::new(stack))));
    }

    /// A list marker as a line of its own.
    pub(super) fn label(&mut self, label: &str, style: StyleId, node: Option<NodeId>) -> Line {
        let (mut atoms, mut out) = (self.label_atoms(label, style), Stacker::default());
        self.set_line(
            &mut atoms,
            Setting {
                style,
                x: 0.0,
                room: f32::MAX / 2.0,
                align: Align::Left,
            },
            &mut Owners::new(node),
            &mut out,
        );
        match out.children.pop_front().map(|child| child.frame) {
            Some(Frame::Line(line)) => line,
            _ => Line::default(),
        }
    }

    /// How far a line of this style reaches above and below the baseline. Lines of text never overlap.
    pub(super) fn extent(&mut self, id: StyleId, has_text: bool) -> (f32, f32) {
        let (style, face) = (&self.style(id).text, self.chain(id).primary().face);
        let face = self.resources.fonts.face(face);
        let height = match style.line_height {
            LineHeight::Factor(factor) => factor * style.size,
            LineHeight::Points(points) => points,
        };
        let height = if has_text {
            height.max(style.size)
        } else {
            height
        };
        let above = ((height + (face.ascent - face.descent) * style.size) / 2.0).clamp(0.0, height);
        (above + style.rise, height - above - style.rise)
    }

    /// Adds what draws an atom, joining it to the items before it where it can.
    fn mark(
        &mut self,
        atom: &Atom<'d>,
        area: Area,
        segment: Option<SegmentId>,
        stretch: f32,
        marks: &mut Marks,
    ) {
        let style = &self.style(atom.style).text;
        let (size, baseline) = (
            style.size,
            Area {
                y: -style.rise,
                ..area
            },
        );
        let text = |choice: Choice| Text {
            words: SmallVec::new(),
            size,
            color: style.color,
            word_spacing: stretch / size,
            letter_spacing: style.letter_spacing / size,
            fakes_bold: choice.fakes_bold,
            fakes_italic: choice.fakes_italic,
            segment,
        };
        let body = Area {
            y: baseline.y - size,
            height: size * 1.3,
            ..area
        };
        if let Some(color) = style.highlight.filter(|_| area.width > 0.0) {
            marks.join(Item {
                area: body,
                kind: Kind::Fill {
                    color,
                    radius: self
                        .style(atom.style)
                        .boxed
                        .radius
                        .of(size)
                        .clamp(0.0, size * 0.65),
                },
            });
        }
        match atom.piece {
            Piece::Word(word, choice) | Piece::Space(word, choice) => {
                let fonts = &self.resources.fonts;
                match marks
                    .last_text(baseline, &text(choice))
                    .filter(|(_, text)| fonts.word(text.words[0]).face == choice.face)
                {
                    Some((area, text)) => {
                        area.width += baseline.width;
                        text.words.push(word);
                    }
                    None => marks.items.push(Item {
                        area: baseline,
                        kind: Kind::Text(Text {
                            words: smallvec::smallvec![word],
                            ..text(choice)
                        }),
                    }),
                }
            }
            Piece::PageOf(name) => {
                let choice = self.chain(atom.style).primary();
                marks.items.push(Item {
                    area: baseline,
                    kind: Kind::PageOf(name.into(), Box::new(text(choice)), choice.face),
                });
            }
            Piece::Anchor(name) => {
                return marks.items.push(Item {
                    area,
                    kind: Kind::Anchor(name.into()),
                });
            }
            Piece::Gap | Piece::Break | Piece::Image(..) | Piece::Box(_) => return,
        }
        let (above, below) = self.extent(atom.style, !matches!(atom.piece, Piece::Word(word, _) if self.resources.fonts.word(word).text.trim().is_empty()));
        (marks.above, marks.below) = (marks.above.max(above), marks.below.max(below));
        let pen = Pen {
            width: size * 0.055,
            color: style.color,
            line: style::Line::Solid,
        };
        for (_, y) in [(style.is_underlined, 0.14), (style.is_struck, -0.3)]
            .into_iter()
            .filter(|&(is_drawn, _)| is_drawn)
        {
            marks.join(Item {
                area: Area {
                    y: baseline.y + y * size,
                    ..baseline
                },
                kind: Kind::Stroke { pen, radius: 0.0 },
            });
        }
        if let Some(link) = atom.link {
            marks.join(Item {
                area: body,
                kind: Kind::Link(link.url.clone(), segment),
            });
        }
    }
}

impl Marks {
    /// How many of the last items may be those of the atom before.
    const RECENT: usize = 6;

    /// The text that ends where `area` starts, if it looks like `like`.
    fn last_text(&mut self, area: Area, like: &Text) -> Option<(&mut Area, &mut Text)> {
        let key = |text: &Text| {
            (
                text.size,
                text.color,
                text.letter_spacing,
                text.fakes_bold,
                text.fakes_italic,
                text.segment,
            )
        };
        self.items
            .iter_mut()
            .rev()
            .take(Self::RECENT)
            .find_map(|item| match &mut item.kind {
                Kind::Text(text) if adjoins(item.area, area) && key(text) == key(like) => {
                    Some((&mut item.area, text))
                }
                _ => None,
            })
    }

    /// Adds a background, a rule or a link, or widens the same one before it.
    fn join(&mut self, item: Item) {
        let is_same = |other: &Kind| match (other, &item.kind) {
            (Kind::Fill { color, .. }, Kind::Fill { color: next, .. }) => color == next,
            (Kind::Stroke { pen, .. }, Kind::Stroke { pen: next, .. }) => pen == next,
            (Kind::Link(url, _), Kind::Link(next, _)) => Rc::ptr_eq(url, next) || url == next,
            _ => false,
        };
        match self
            .items
            .iter_mut()
            .rev()
            .take(Self::RECENT)
            .find(|other| adjoins(other.area, item.area) && is_same(&other.kind))
        {
            Some(before) => before.area.width += item.area.width,
            None => self.items.push(item),
        }
    }
}

fn adjoins(before: Area, after: Area) -> bool {
    (before.x + before.width - after.x).abs() < TOLERANCE
        && (before.y, before.height) == (after.y, after.height)
}

/// The indices of the atoms from left to right.
fn visual_order(atoms: &[Atom<'_>]) -> SmallVec<[usize; 16]> {
    if atoms.iter().all(|atom| atom.level == 0) {
        return (0..atoms.len()).collect();
    }
    let levels: Vec<Level> = atoms
        .iter()
        .map(|atom| Level::new(atom.level).unwrap_or_else(|_| Level::ltr()))
        .collect();
    BidiInfo::reorder_visual(&levels).into()
}
