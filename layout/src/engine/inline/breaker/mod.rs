//! Fills one line with as many atoms as fit. <https://drafts.csswg.org/css-text/#line-breaking>

mod ellipsis;
mod hyphens;

use pleach_css::values::{
    OverflowWrap, Sides, TabSize, TextOverflow, TextWrapMode, WhiteSpaceCollapse, WordBreak,
};

use self::hyphens::Breakable;
use super::LinePosition;
use super::words::total_width;
use crate::engine::block::{Band, Checkpoint, Flow};
use crate::engine::{AutoWidth, Laid, margins};
use crate::geometry::EPSILON;
use crate::tree::{Atom, AtomKind, ItemKind, LayoutBox, Paragraph};

/// The content of one line, in logical order.
pub(super) struct Line<'t> {
    /// Each atom has its width on this line.
    pub(super) atoms: Vec<Atom>,
    /// The layout and the margins of each atomic inline, by its item.
    pub(super) atomics: Vec<(u32, Laid<'t>, Sides<f32>)>,
    pub(super) band: Band,
    pub(super) indent: f32,
    /// The width of the indent and the atoms, without the spaces that hang at the end.
    pub(super) width: f32,
    pub(super) has_content: bool,
    pub(super) forced_break: Option<Atom>,
    pub(super) end: LinePosition,
    /// The floats that had no room on the line, and go below it.
    pub(super) waiting_floats: Vec<&'t LayoutBox>,
}

/// The last place at which the line could end.
#[derive(Clone, Copy)]
struct Opportunity {
    index: usize,
    atom_count: usize,
    waiting_count: usize,
    checkpoint: Checkpoint,
    band: Band,
}

struct Breaker<'f, 'a, 't> {
    flow: &'f mut Flow<'a, 't>,
    paragraph: &'t Paragraph,
    line: Line<'t>,
    top: f32,
    height: f32,
    /// The highest place for the line's own floats.
    float_top: f32,
    /// The width of the spaces after the last content.
    hanging: f32,
    opportunity: Option<Opportunity>,
    /// The words after that opportunity that may be hyphenated.
    breakables: Vec<Breakable>,
}

impl<'t> Line<'t> {
    /// The layout and the margins of an atomic inline.
    pub(super) fn atomic(&self, atom: &Atom) -> Option<(&Laid<'t>, Sides<f32>)> {
        let index = self
            .atomics
            .binary_search_by_key(&atom.item, |(item, ..)| *item)
            .ok()?;
        let (_, laid, own) = &self.atomics[index];
        Some((laid, *own))
    }

    pub(super) fn overflows(&self) -> bool {
        self.width > self.band.width() + EPSILON
    }
}

impl<'t> Flow<'_, 't> {
    /// Breaks off the line at `top`, which is taken to be `height` high. Floats that fit on it are placed.
    pub(super) fn break_line(
        &mut self,
        paragraph: &'t Paragraph,
        start: LinePosition,
        top: f32,
        height: f32,
        float_top: f32,
    ) -> Line<'t> {
        let follows_only_floats = paragraph.atoms[..start.atom]
            .iter()
            .rev()
            .all(|atom| atom.kind == AtomKind::Float);
        let is_first = paragraph.is_indented && start.byte == 0 && follows_only_floats;
        let indent = if is_first {
            paragraph
                .root
                .style
                .text
                .indent
                .resolve(self.frame.containing.width)
        } else {
            0.0
        };
        let line = Line {
            atoms: Vec::with_capacity((paragraph.atoms.len() - start.atom).min(32)),
            atomics: Vec::new(),
            band: self.band(top, height),
            indent,
            width: indent,
            has_content: false,
            forced_break: None,
            end: start,
            waiting_floats: Vec::new(),
        };
        let mut breaker = Breaker {
            flow: self,
            paragraph,
            line,
            top,
            height,
            float_top,
            hanging: 0.0,
            opportunity: None,
            breakables: Vec::new(),
        };
        breaker.line.end = breaker.fill(start);
        breaker.finish()
    }
}

impl<'t> Breaker<'_, '_, 't> {
    /// Adds atoms until the line is full, and returns where the next line starts.
    fn fill(&mut self, start: LinePosition) -> LinePosition {
        let atoms = &self.paragraph.atoms;
        let before = |atom| LinePosition { atom, byte: 0 };
        for (index, &atom) in atoms.iter().enumerate().skip(start.atom) {
            let byte = if index == start.atom { start.byte } else { 0 };
            if atom.may_start_line && self.line.has_content {
                if self.line.overflows() {
                    self.line.atoms.extend(self.hyphen_before(index));
                    return before(index);
                }
                self.note_opportunity(index);
            }
            if atom.kind == AtomKind::LineBreak {
                return before(self.add_forced_break(index));
            }
            if atom.has_hyphen_points {
                self.note_breakable(index, byte);
            }
            let count = self.line.atoms.len();
            let width = self.add(atom, byte);
            if self.is_space(&atom) {
                self.hanging += width;
                continue;
            }
            // The edge of an inline box does not end the run of spaces that may hang.
            let is_content = !matches!(
                atom.kind,
                AtomKind::Open | AtomKind::Close | AtomKind::Float | AtomKind::Absolute
            );
            let spaces = if is_content { self.hanging } else { 0.0 };
            let room = self.line.band.width() - self.line.width - spaces;
            if width > room + EPSILON && (is_content || width > 0.0) {
                if let Some(position) = self.hyphenate() {
                    return position;
                }
                if let Some(opportunity) = self.opportunity {
                    return before(self.go_back(opportunity));
                }
                if let Some(kept) = self.split_word(count, room) {
                    return LinePosition {
                        atom: index,
                        byte: byte + kept,
                    };
                }
                if let Some(position) = self.hyphenate_early() {
                    return position;
                }
            }
            self.line.width += spaces + width;
            self.hanging -= spaces;
            self.line.has_content |= self.paragraph.makes_line(&atom);
        }
        before(atoms.len())
    }

    /// Whether the atom is white space that may hang past the end of the line.
    fn is_space(&self, atom: &Atom) -> bool {
        let text = &self.paragraph.item(atom).text_style.style.text;
        let may_hang = match text.white_space {
            WhiteSpaceCollapse::BreakSpaces => false,
            WhiteSpaceCollapse::Preserve => {
                text.wrap_mode == TextWrapMode::Wrap && self.line.has_content
            }
            _ => true,
        };
        may_hang && matches!(atom.kind, AtomKind::Space(_) | AtomKind::Tab(_))
    }

    fn note_opportunity(&mut self, index: usize) {
        let hyphen_width = total_width(&self.hyphen_before(index));
        let has_room = self.line.width + hyphen_width <= self.line.band.width() + EPSILON;
        if !has_room && (self.opportunity.is_some() || !self.breakables.is_empty()) {
            return;
        }
        self.opportunity = Some(self.opportunity_at(index));
        self.breakables.clear();
    }

    /// The state of the line before the atom at `index` is added.
    fn opportunity_at(&self, index: usize) -> Opportunity {
        Opportunity {
            index,
            atom_count: self.line.atoms.len(),
            waiting_count: self.line.waiting_floats.len(),
            checkpoint: self.flow.checkpoint(),
            band: self.line.band,
        }
    }

    /// Takes everything after `opportunity` off the line.
    fn restore(&mut self, opportunity: Opportunity) {
        self.flow.restore(opportunity.checkpoint);
        self.line.band = opportunity.band;
        self.line.atoms.truncate(opportunity.atom_count);
        self.line.waiting_floats.truncate(opportunity.waiting_count);
    }

    /// Ends the line at `opportunity`, and returns the index of the atom after it.
    fn go_back(&mut self, opportunity: Opportunity) -> usize {
        self.restore(opportunity);
        self.line
            .atoms
            .extend(self.hyphen_before(opportunity.index));
        opportunity.index
    }

    /// Adds a forced break, with the ends of the boxes that it closes. Returns the index of the atom after those.
    fn add_forced_break(&mut self, index: usize) -> usize {
        let atoms = &self.paragraph.atoms;
        self.line.forced_break = Some(atoms[index]);
        self.line.has_content = true;
        self.line.atoms.push(atoms[index]);
        let closing = atoms[index + 1..]
            .iter()
            .take_while(|atom| atom.kind == AtomKind::Close)
            .count();
        for &atom in &atoms[index + 1..=index + closing] {
            self.add(atom, 0);
        }
        index + closing + 1
    }

    /// Adds an atom to the line, without the first `byte` bytes of its word, and returns its width.
    fn add(&mut self, mut atom: Atom, byte: usize) -> f32 {
        let item = self.paragraph.item(&atom);
        let style = &item.text_style.style;
        let containing = self.flow.frame.containing;
        match (atom.kind, &item.kind) {
            (AtomKind::Word(_), _) if byte > 0 => {
                atom = self.flow.engine.word_from(self.paragraph, &atom, byte)
            }
            (AtomKind::Space(_), _)
                if !self.line.has_content && !style.text.white_space.keeps_spaces() =>
            {
                return 0.0;
            }
            (AtomKind::Tab(_), _) => {
                let interval = match style.text.tab_size {
                    TabSize::Spaces(count) => count * atom.width,
                    TabSize::Length(length) => length,
                };
                let x = self.line.width + self.hanging + EPSILON;
                atom.width = if interval > 0.0 {
                    interval - x.rem_euclid(interval) + EPSILON
                } else {
                    0.0
                };
            }
            (AtomKind::Open | AtomKind::Close, ItemKind::Inline(inline)) => {
                atom.width = inline.edge(atom.kind == AtomKind::Open, containing.width);
            }
            (AtomKind::Leader, _) => atom.width = style.font_size(),
            (AtomKind::PageValue, ItemKind::PageValue(value, _)) => {
                let words = self.flow.engine.shape(
                    self.paragraph,
                    &atom,
                    &self.flow.engine.page_value(value),
                );
                self.line.atoms.extend(&words);
                return words.iter().map(|word| word.width).sum();
            }
            (AtomKind::Atomic, ItemKind::Box(node)) => {
                let own = margins(&node.style, containing.width);
                let engine = &mut *self.flow.engine;
                let space = engine.space_in_flow(
                    node,
                    containing,
                    containing.width - own.horizontal(),
                    AutoWidth::FitContent,
                );
                let laid = engine.layout(node, space, None);
                atom.width = laid.size().width + own.horizontal();
                self.line.atomics.push((atom.item, laid, own));
            }
            (AtomKind::Float, ItemKind::Box(node)) => {
                self.add_float(node);
                return 0.0;
            }
            _ => {}
        }
        self.line.atoms.push(atom);
        atom.width
    }

    fn add_float(&mut self, float: &'t LayoutBox) {
        let (_, size) = self.flow.measure_float(float);
        let has_room = !self.line.has_content
            || self.line.width + size.width <= self.line.band.width() + EPSILON;
        if has_room && self.line.waiting_floats.is_empty() {
            self.flow.place_float(float, self.float_top, None);
            self.line.band = self.flow.band(self.top, self.height);
        } else {
            self.line.waiting_floats.push(float);
        }
    }

    /// Cuts the word that was just added at `index` down to `room`, where that is allowed. Returns the bytes kept.
    fn split_word(&mut self, index: usize, room: f32) -> Option<usize> {
        let atom = *self.line.atoms.get(index)?;
        let item = self.paragraph.item(&atom);
        let text = &item.text_style.style.text;
        let is_allowed =
            text.overflow_wrap != OverflowWrap::Normal || text.word_break == WordBreak::BreakWord;
        let wraps = text.wrap_mode == TextWrapMode::Wrap && matches!(item.kind, ItemKind::Text(_));
        // Beside a float the line moves down first, to where the whole word may fit.
        if !(is_allowed || self.flow.engine.breaks_words)
            || !wraps
            || self.line.band.widens_at.is_some()
        {
            return None;
        }
        let (start, kept) =
            self.flow
                .engine
                .word_within(self.paragraph, &atom, room, !self.line.has_content)?;
        self.line.atoms.truncate(index);
        self.line.atoms.extend(start);
        self.line.has_content = true;
        Some(kept)
    }

    /// Removes the spaces that collapse at the end, and works out the width. <https://drafts.csswg.org/css-text/#white-space-phase-2>
    fn finish(mut self) -> Line<'t> {
        let is_soft =
            self.line.forced_break.is_none() && self.line.end.atom < self.paragraph.atoms.len();
        let mut hanging = 0.0;
        for index in (0..self.line.atoms.len()).rev() {
            let atom = self.line.atoms[index];
            let keeps_spaces = self
                .paragraph
                .item(&atom)
                .text_style
                .style
                .text
                .white_space
                .keeps_spaces();
            match atom.kind {
                AtomKind::Space(_) if !keeps_spaces => _ = self.line.atoms.remove(index),
                AtomKind::Space(_) | AtomKind::Tab(_) if is_soft && self.is_space(&atom) => {
                    hanging += atom.width
                }
                AtomKind::Open | AtomKind::Close | AtomKind::Absolute | AtomKind::LineBreak => {}
                _ => break,
            }
        }
        self.line.width =
            self.line.indent + self.line.atoms.iter().map(|atom| atom.width).sum::<f32>() - hanging;
        let block = &self.paragraph.root.style.layout;
        if block.text_overflow == TextOverflow::Ellipsis
            && block.overflow_x != Default::default()
            && self.line.overflows()
        {
            self.add_ellipsis();
        }
        self.line
    }
}
