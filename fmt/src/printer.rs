//! Chooses a document's line breaks: a group stays on one line if it fits, from the outside in.

use crate::document::{Breaking, Document, Group, Hug, Space, Step};
use crate::options::Options;

/// How far back the start of a macro's line is looked for, which bounds the work on a huge line.
const LONGEST_LINE: usize = 4096;

/// Where in its file a macro stands.
pub(crate) struct Surroundings {
    options: Options,
    newline: &'static str,
    /// The indentation of its first line, which rustfmt also gives to its last.
    indentation: String,
    column: usize,
    /// The width of the punctuation that has to follow it on its last line.
    suffix_width: usize,
}

impl Surroundings {
    pub(crate) fn new(before: &str, after: &str, newline: &'static str, options: Options) -> Self {
        let before =
            &before[before.floor_char_boundary(before.len().saturating_sub(LONGEST_LINE))..];
        let line = before.rsplit('\n').next().unwrap_or_default();
        let code = line.trim_start_matches([' ', '\t']);
        let rest = after.trim_start_matches([')', ']', ',', ';', '?']);
        Self {
            options,
            newline,
            indentation: line[..line.len() - code.len()].to_owned(),
            column: options.width(line),
            suffix_width: after.len() - rest.len(),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Flat,
    /// The group's own breaks are not taken, but those of the groups inside it may be.
    Hugged,
    Broken,
}

/// A group that is being printed.
#[derive(Clone, Copy)]
struct Frame {
    mode: Mode,
    /// The levels of indentation.
    indent: usize,
}

struct Printer<'a> {
    steps: &'a [Step<'a>],
    surroundings: &'a Surroundings,
    frames: Vec<Frame>,
    text: String,
    column: usize,
    /// What is owed before the next text.
    space: Space,
    /// Whether the group that ended last was on one line.
    was_flat: bool,
}

pub(crate) fn print(document: &Document<'_>, surroundings: &Surroundings) -> String {
    let mut printer = Printer {
        steps: &document.steps,
        surroundings,
        frames: Vec::new(),
        text: String::new(),
        column: surroundings.column,
        space: Space::None,
        was_flat: true,
    };
    for index in 0..document.steps.len() {
        printer.step(index);
    }
    printer.text
}

impl Printer<'_> {
    fn frame(&self) -> Frame {
        let outside = Frame {
            mode: Mode::Broken,
            indent: 0,
        };
        self.frames.last().copied().unwrap_or(outside)
    }

    fn step(&mut self, index: usize) {
        let Frame { mode, indent } = self.frame();
        let is_broken = mode == Mode::Broken;
        match &self.steps[index] {
            Step::Text(text) | Step::LineComment(text) => self.write(text),
            Step::Break(_) if is_broken => self.owe(Space::Newline),
            Step::Space(space) | Step::Break(space) => self.owe(*space),
            Step::Fill(space) => {
                self.owe(*space);
                if mode != Mode::Flat && !(self.was_flat && self.next_fits(index)) {
                    self.owe(Space::Newline);
                }
            }
            Step::Begin(group) => {
                let mode = self.choose(index, group);
                self.frames.push(Frame { mode, indent });
            }
            Step::End => {
                self.was_flat = mode == Mode::Flat;
                self.frames.pop();
            }
            Step::Indent if is_broken => self.set_indent(indent + 1),
            Step::IndentAfterFlat if is_broken && self.was_flat => self.set_indent(indent + 1),
            Step::Dedent if is_broken => self.set_indent(indent - 1),
            Step::Indent | Step::IndentAfterFlat | Step::Dedent => {}
        }
    }

    fn owe(&mut self, space: Space) {
        self.space = self.space.max(space);
    }

    fn set_indent(&mut self, indent: usize) {
        if let Some(frame) = self.frames.last_mut() {
            frame.indent = indent;
        }
    }

    fn write(&mut self, text: &str) {
        let Surroundings {
            options,
            newline,
            indentation,
            ..
        } = self.surroundings;
        self.column = self.next_column();
        if self.space == Space::One {
            self.text.push(' ');
        }
        if self.space == Space::BlankLine {
            self.text += newline;
        }
        if self.space >= Space::Newline {
            self.text += newline;
            self.text += indentation;
            self.text += &options.indentation(self.frame().indent);
        }
        self.space = Space::None;
        self.text += text;
        self.column = match text.rsplit_once('\n') {
            Some((_, last_line)) => options.width(last_line),
            None => self.column + options.width(text),
        };
    }

    /// The column at which the next text starts.
    fn next_column(&self) -> usize {
        match self.space {
            Space::None => self.column,
            Space::One => self.column + 1,
            Space::Newline | Space::BlankLine => self.margin(self.frame().indent),
        }
    }

    fn margin(&self, indent: usize) -> usize {
        let Surroundings {
            options,
            indentation,
            ..
        } = self.surroundings;
        options.width(indentation) + indent * options.tab_spaces
    }

    fn next_fits(&self, index: usize) -> bool {
        match self.steps.get(index + 1) {
            Some(Step::Begin(group)) => self.fits_flat(index + 1, group),
            _ => true,
        }
    }

    fn fits_flat(&self, index: usize, group: &Group) -> bool {
        group.breaking == Breaking::IfTooLong && self.fits(index, self.next_column(), group.end)
    }

    fn choose(&self, index: usize, group: &Group) -> Mode {
        if self.frame().mode == Mode::Flat || self.fits_flat(index, group) {
            return Mode::Flat;
        }
        let Some((hug, last_part)) = group.hug else {
            return Mode::Broken;
        };
        let margin = self.margin(self.frame().indent + 1);
        let is_hugged = self.fits(index, self.next_column(), last_part)
            || (hug == Hug::UnlessBreakingHelps && !self.last_part_fits(last_part, margin));
        if is_hugged {
            Mode::Hugged
        } else {
            Mode::Broken
        }
    }

    /// Whether a line has room for the steps from `start` to the first place where it can end.
    fn last_part_fits(&self, start: usize, mut column: usize) -> bool {
        let options = &self.surroundings.options;
        for step in &self.steps[start..] {
            match step {
                // A literal of several lines starts where it is.
                Step::Text(text) if text.contains('\n') => return false,
                Step::Text(_) if column > options.max_width => return false,
                Step::Text(text) => column += options.width(text),
                Step::Space(Space::One) => column += 1,
                Step::Break(_) | Step::Fill(_) | Step::LineComment(_) => break,
                Step::Space(Space::Newline | Space::BlankLine) => break,
                _ => {}
            }
        }
        column <= options.max_width
    }

    /// Whether the line has room for the group that begins at `start`, with no break taken before
    /// the step `flat_end`, and for what follows up to the first place where the line can end.
    fn fits(&self, start: usize, mut column: usize, flat_end: usize) -> bool {
        let Surroundings {
            options,
            suffix_width,
            ..
        } = self.surroundings;
        let mut outer_frames = self.frames.len();
        // The number of open groups from the one at `start` inwards.
        let mut depth = 0;
        let mut is_in_first_group = true;
        let mut has_space = false;
        for (index, step) in self.steps.iter().enumerate().skip(start) {
            match step {
                Step::Text(text) => {
                    let first_line = text.lines().next().unwrap_or_default();
                    column += usize::from(has_space) + options.width(first_line);
                    has_space = false;
                    if column > options.max_width || first_line.len() < text.len() {
                        return column <= options.max_width;
                    }
                }
                Step::LineComment(_) | Step::Space(Space::Newline | Space::BlankLine) => {
                    return true;
                }
                Step::Space(space) => has_space |= *space == Space::One,
                Step::Break(space) | Step::Fill(space) => {
                    let can_end = match depth {
                        0 if matches!(step, Step::Fill(_)) => true,
                        0 => self.frames[outer_frames - 1].mode == Mode::Broken,
                        1 if is_in_first_group => false,
                        _ => index >= flat_end,
                    };
                    if can_end {
                        return true;
                    }
                    has_space |= *space == Space::One;
                }
                Step::Begin(_) => depth += 1,
                Step::End if depth == 0 => outer_frames -= 1,
                Step::End => {
                    depth -= 1;
                    is_in_first_group &= depth > 0;
                }
                Step::Indent | Step::IndentAfterFlat | Step::Dedent => {}
            }
        }
        column + suffix_width <= options.max_width
    }
}
