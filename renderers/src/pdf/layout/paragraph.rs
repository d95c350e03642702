//! Breaks a run into lines.

use std::collections::VecDeque;

use unicode_bidi::Direction;
use unicode_segmentation::UnicodeSegmentation;

use super::Layouter;
use super::atoms::{Atom, Piece};
use super::blocks::Stacker;
use super::frame::{Frame, Glue};
use super::line::{Owners, Setting};
use crate::flow::Run;
use crate::pdf::structure::NodeId;
use crate::style::Align;

/// Rounding must not push the last word of a line that was measured to fit onto the next.
pub(super) const TOLERANCE: f32 = 0.02;

impl<'d> Layouter<'d, '_, '_> {
    pub(super) fn paragraph(
        &mut self,
        run: &'d Run,
        room: f32,
        node: Option<NodeId>,
        out: &mut Stacker,
    ) {
        let mut atoms = self.shaped[run.number as usize]
            .take()
            .unwrap_or_else(|| self.atoms(run));
        let style = &self.style(run.style).text;
        for atom in &mut atoms {
            atom.width = self.object_width(atom, room).unwrap_or(atom.width);
        }
        // With no `dir`, a paragraph runs the way of its first letter.
        let is_rtl = style.is_rtl.unwrap_or_else(|| {
            atoms.iter().any(|atom| atom.level > 0) && self.first_direction(run) == Direction::Rtl
        });
        let mut owners = Owners::new(self.resources.structure.text_holder(node));
        let (mut rest, mut line) = (VecDeque::from(atoms), Vec::new());
        let (first, mut indent) = (out.children.len(), style.indent.min(room / 2.0));
        loop {
            let is_forced = self.fill_line(&mut rest, &mut line, room - indent);
            let align = match (self.block_image_align(&line).unwrap_or(style.align), is_rtl) {
                (Align::Justify, _) if !is_forced && !rest.is_empty() => Align::Justify,
                (Align::Start | Align::Justify, false) | (Align::End, true) => Align::Left,
                (Align::Start | Align::Justify, true) | (Align::End, false) => Align::Right,
                (other, _) => other,
            };
            let setting = Setting {
                style: run.style,
                x: if is_rtl { 0.0 } else { indent },
                room: room - indent,
                align,
            };
            self.set_line(&mut line, setting, &mut owners, out);
            indent = 0.0;
            if rest.is_empty() && !is_forced {
                break;
            }
        }
        // No page ends after a paragraph's first line, or starts with its last.
        let count = out.children.len();
        for index in [first + 1, count.saturating_sub(1)]
            .into_iter()
            .filter(|&index| index > first && index < count)
        {
            if let Frame::Line(_) = out.children[index].frame {
                out.children[index].glue = Glue::Keep;
            }
        }
    }

    fn first_direction(&self, run: &Run) -> Direction {
        let mut text = String::new();
        self.document.plain_text(&run.inlines, &mut text);
        unicode_bidi::get_base_direction_full(text.as_str())
    }

    /// Moves as many atoms as fit in `room` to `line`, and returns whether a break ended it.
    fn fill_line(
        &mut self,
        rest: &mut VecDeque<Atom<'d>>,
        line: &mut Vec<Atom<'d>>,
        room: f32,
    ) -> bool {
        line.clear();
        let (mut used, mut last_break) = (0.0, 0);
        while let Some(atom) = rest.pop_front() {
            if matches!(atom.piece, Piece::Break) {
                return true;
            }
            if atom.may_start_line && used > 0.0 {
                last_break = line.len();
            }
            if used + atom.width > room + TOLERANCE
                && !matches!(atom.piece, Piece::Space(..))
                && atom.width > 0.0
            {
                if last_break == 0 && self.split(atom, rest) {
                    continue;
                }
                if used > 0.0 {
                    rest.push_front(atom);
                    line.drain(
                        if last_break == 0 {
                            line.len()
                        } else {
                            last_break
                        }..,
                    )
                    .rev()
                    .for_each(|atom| rest.push_front(atom));
                    if let Some(&last) = line.last().filter(|_| rest[0].follows_soft_hyphen) {
                        self.shape("-", last, line);
                    }
                    return false;
                }
            }
            used += atom.width;
            line.push(atom);
        }
        false
    }

    /// Puts the two halves of a word that is too long for a line before `rest`, if it has two.
    fn split(&mut self, atom: Atom<'d>, rest: &mut VecDeque<Atom<'d>>) -> bool {
        let Piece::Word(id, _) = atom.piece else {
            return false;
        };
        let text = self.resources.fonts.word(id).text.to_string();
        let starts: Vec<usize> = text.grapheme_indices(true).map(|(at, _)| at).collect();
        let Some(&middle) = starts.get(starts.len() / 2).filter(|&&middle| middle > 0) else {
            return false;
        };
        let mut halves = Vec::new();
        let inner = Atom {
            may_start_line: false,
            follows_soft_hyphen: false,
            ..atom
        };
        self.shape(&text[..middle], atom, &mut halves);
        self.shape(&text[middle..], inner, &mut halves);
        halves
            .into_iter()
            .rev()
            .for_each(|half| rest.push_front(half));
        true
    }
}
