//! Inline formatting: a paragraph's lines, one below the other. <https://drafts.csswg.org/css2/#inline-formatting>

mod baselines;
mod breaker;
mod line_box;
mod measure;
mod words;

use pleach_css::values::TextAlign;

use self::breaker::Line;
use self::line_box::LineBox;
use super::block::{Band, Break, Checkpoint, Flow, Next, physical_clear};
use super::fragment::Baselines;
use super::{Appeal, Fragmentainer};
use crate::geometry::EPSILON;
use crate::tree::{AtomKind, Paragraph};

/// Where in a paragraph a line starts.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct LinePosition {
    atom: usize,
    /// How many bytes of that atom's word are on earlier lines.
    byte: usize,
}

/// The state before a line that takes up height.
#[derive(Clone, Copy)]
struct LineStart {
    checkpoint: Checkpoint,
    position: LinePosition,
    bottom: f32,
}

impl<'t> Flow<'_, 't> {
    pub(super) fn place_lines(
        &mut self,
        paragraph: &'t Paragraph,
        start: Option<&Next<'t>>,
    ) -> Option<Break<'t>> {
        let mut position = match start {
            Some(Next::Line(position)) => *position,
            _ => LinePosition::default(),
        };
        // The floats before the first line stay here, even if that line has to move.
        let first_atom = position.atom;
        while let Some(atom) = paragraph
            .atoms
            .get(position.atom)
            .filter(|atom| atom.kind == AtomKind::Float)
        {
            if self.has_many_waiting_floats() && position.atom > first_atom {
                return Some(Break {
                    next: Next::Line(position),
                    appeal: Appeal::Perfect,
                    forced: None,
                });
            }
            if let Some(float) = paragraph.item(atom).node() {
                self.place_float(float, self.cursor.y, None);
            }
            position.atom += 1;
        }
        let widows = self.frame.node.style.text.widows.0 as usize;
        let mut lines: Vec<LineStart> = Vec::new();
        // How many lines fit, once one has not.
        let mut fitting = None;
        while position.atom < paragraph.atoms.len() && self.engine.spend(1) {
            let checkpoint = self.checkpoint();
            let (end, top) = self.place_line(paragraph, position);
            let bottom = self.cursor.y;
            if let Some(fragmentainer) = self.frame.fragmentainer.filter(|_| bottom > top) {
                if fitting.is_none() && !self.engine.fits(bottom, fragmentainer) {
                    // Its own floats would push it down just as far in the next fragmentainer.
                    let atoms = paragraph
                        .atoms
                        .get(position.atom..end.atom)
                        .unwrap_or_default();
                    let has_floats = atoms.iter().any(|atom| atom.kind == AtomKind::Float);
                    let is_stuck =
                        has_floats && fragmentainer.below(checkpoint.cursor.y).is_empty();
                    match lines.is_empty()
                        && (is_stuck || !is_better_moved(top, bottom, fragmentainer))
                    {
                        true => self.note_overflow(Some(bottom)),
                        false => fitting = Some(lines.len()),
                    }
                }
                lines.push(LineStart {
                    checkpoint,
                    position,
                    bottom,
                });
            }
            position = end;
            // The lines past the end are laid out only to see whether they are enough for the next page.
            if fitting.is_some_and(|fitting| lines.len() >= fitting.saturating_add(widows)) {
                break;
            }
        }
        if fitting.is_none() && lines.len() > 1 && !self.bottom_edge_fits() {
            fitting = Some(lines.len() - 1);
        }
        self.break_lines(&lines, fitting)
    }

    /// <https://drafts.csswg.org/css-break/#widows-orphans>
    fn break_lines(&mut self, lines: &[LineStart], fitting: Option<usize>) -> Option<Break<'t>> {
        let text = &self.frame.node.style.text;
        let orphans = text.orphans.0 as usize;
        let most_for_widows = lines.len().saturating_sub(text.widows.0 as usize);
        let Some(fitting) = fitting else {
            if most_for_widows >= orphans {
                self.cursor.last_break = Some(lines[most_for_widows - 1].bottom);
            }
            return None;
        };
        let kept = fitting.min(most_for_widows.max(orphans));
        let appeal = match kept {
            0 if self.has_waiting_floats() => Appeal::ViolatesOrphansOrWidows,
            0 => Appeal::LastResort,
            _ if kept < orphans || kept > most_for_widows => Appeal::ViolatesOrphansOrWidows,
            _ => Appeal::Perfect,
        };
        self.restore(lines[kept].checkpoint);
        Some(Break {
            next: Next::Line(lines[kept].position),
            appeal,
            forced: None,
        })
    }

    /// Places the line that starts at `start`. Returns where the next one starts, and this one's top.
    fn place_line(&mut self, paragraph: &'t Paragraph, start: LinePosition) -> (LinePosition, f32) {
        let checkpoint = self.checkpoint();
        let mut top = self.cursor.y;
        let mut height = paragraph.root.line_height;
        let mut float_top = top;
        let (line, line_box) = loop {
            let line = self.break_line(paragraph, start, top, height, float_top);
            // A line that has no room beside floats goes down past them.
            if let Some(lower) = line
                .band
                .widens_at
                .filter(|_| line.overflows() && line.has_content)
            {
                self.restore(checkpoint);
                // Its own floats go along only while earlier ones are in the way, or it would never get past them.
                if float_top == top && self.band(top, height).widens_at.is_some() {
                    float_top = lower;
                }
                top = lower;
                height = paragraph.root.line_height;
                continue;
            }
            let line_box = LineBox::new(self.engine, self.frame, paragraph, &line, top);
            // One that has turned out taller may meet a float further down.
            if line_box.height <= height || !is_narrower(self.band(top, line_box.height), &line) {
                break (line, line_box);
            }
            self.restore(checkpoint);
            height = line_box.height;
        };
        self.children.extend(line_box.children);
        self.cursor.y = top + line_box.height;
        if line.has_content {
            self.cursor
                .baselines
                .add(Baselines::of_line(line_box.baseline), top);
        }
        for float in line.waiting_floats {
            self.place_float(float, self.cursor.y, None);
        }
        let clear = line
            .forced_break
            .map(|atom| physical_clear(&paragraph.item(&atom).text_style.style));
        if let Some(bottom) = clear.and_then(|clear| self.clearance(clear)) {
            self.cursor.y = self.cursor.y.max(bottom);
        }
        (line.end, top)
    }
}

fn is_narrower(band: Band, line: &Line<'_>) -> bool {
    band.width() < line.band.width() - EPSILON
}

/// Whether a first line that does not fit would be better off at the top of the next fragmentainer.
fn is_better_moved(top: f32, bottom: f32, fragmentainer: Fragmentainer) -> bool {
    let would_fit = bottom - top <= fragmentainer.capacity() || top >= fragmentainer.limit;
    would_fit && !fragmentainer.below(top).is_empty()
}

/// How much of a line's free width is to the left of its content.
pub(crate) fn alignment_share(align: TextAlign, is_rtl: bool) -> f32 {
    match (align.of_text(), is_rtl) {
        (TextAlign::Center, _) => 0.5,
        (TextAlign::Left, _) | (TextAlign::End, true) => 0.0,
        (TextAlign::Right | TextAlign::End, _) | (_, true) => 1.0,
        (_, false) => 0.0,
    }
}
