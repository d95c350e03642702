//! Text with the places where it may be broken into lines, in nested groups.

/// How much a group wants to be broken, whatever its width.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Breaking {
    IfTooLong,
    /// It is broken unless its whole macro stays on one line.
    Preferred,
    Required,
}

/// When a group stays on its line and leaves the breaking to its last part, as in `f(a, [⏎…⏎])`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Hug {
    /// When the line has room up to the first place where that part can break.
    IfItFits,
    /// Then, and also when that part would be too long for a line of its own.
    UnlessBreakingHelps,
    /// When it fits and that part has to be broken anyway.
    IfBroken,
}

pub(crate) struct Group {
    pub(crate) breaking: Breaking,
    /// The rule for hugging, and the index of the step at which the last part starts.
    pub(crate) hug: Option<(Hug, usize)>,
    /// The index of its `Step::End`.
    pub(crate) end: usize,
}

/// The space between two pieces of text. Of several in a row, the greatest counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Space {
    None,
    One,
    Newline,
    BlankLine,
}

pub(crate) enum Step<'a> {
    Text(&'a str),
    /// A comment that ends its line, and may be longer than there is room for.
    LineComment(&'a str),
    Space(Space),
    /// A line break if the group is broken, and otherwise this space.
    Break(Space),
    /// A line break if the group after it does not fit, or the one before it is broken.
    Fill(Space),
    Begin(Group),
    End,
    /// Indents the rest of the group, or up to `Dedent`, if the group is broken.
    Indent,
    /// `Indent`, unless the group before it is broken: what follows lines up with that one's end.
    IndentAfterFlat,
    Dedent,
}

#[derive(Default)]
pub(crate) struct Document<'a> {
    pub(crate) steps: Vec<Step<'a>>,
    /// The indices at which the open groups begin.
    open: Vec<usize>,
}

impl<'a> Document<'a> {
    pub(crate) fn push(&mut self, step: Step<'a>) {
        match step {
            Step::Text(text) if text.contains('\n') => self.set_breaking(Breaking::Required),
            Step::Space(Space::Newline | Space::BlankLine) => self.set_breaking(Breaking::Required),
            _ => {}
        }
        self.steps.push(step);
    }

    pub(crate) fn begin(&mut self) {
        self.open.push(self.steps.len());
        self.steps.push(Step::Begin(Group {
            breaking: Breaking::IfTooLong,
            hug: None,
            end: 0,
        }));
    }

    /// Ends a group. If it is to be broken, so is the one around it.
    pub(crate) fn end(&mut self) {
        let end = self.steps.len();
        let Some(group) = self.current() else { return };
        group.end = end;
        let breaking = group.breaking;
        if breaking == Breaking::IfTooLong {
            group.hug.take_if(|(hug, _)| *hug == Hug::IfBroken);
        }
        self.open.pop();
        self.steps.push(Step::End);
        if let Some(parent) = self.current() {
            parent.breaking = parent.breaking.max(breaking);
        }
    }

    /// Breaks the current group at its own breaks, and not only in its last part.
    pub(crate) fn set_breaking(&mut self, breaking: Breaking) {
        if let Some(group) = self.current() {
            group.breaking = group.breaking.max(breaking);
            group.hug = None;
        }
    }

    /// Lets the current group stay on one line where nothing but a preference speaks against it.
    pub(crate) fn drop_preference(&mut self) {
        if let Some(group) = self.current()
            && group.breaking == Breaking::Preferred
        {
            group.breaking = Breaking::IfTooLong;
        }
    }

    /// Starts the last part of the current group. It is not hugged if an earlier part is broken.
    pub(crate) fn hug(&mut self, hug: Hug) {
        let start = self.steps.len();
        if let Some(group) = self.current()
            && group.breaking == Breaking::IfTooLong
        {
            group.hug = Some((hug, start));
        }
    }

    fn current(&mut self) -> Option<&mut Group> {
        match &mut self.steps[*self.open.last()?] {
            Step::Begin(group) => Some(group),
            _ => None,
        }
    }
}
