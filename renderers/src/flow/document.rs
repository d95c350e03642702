//! What the flow pass gives: nested blocks whose leaves are runs of inline content.

use std::ops::Range;
use std::rc::Rc;

use ahash::AHashMap;
use pleach_core::{Warning, WarningKind, Warnings};
use pleach_css::StyleId;
use pleach_css::values::{CounterStyle, TextAlign};

use super::Table;

pub(crate) struct Document {
    pub(crate) blocks: Vec<Block>,
    /// The text of all runs.
    pub(crate) text: String,
    pub(crate) warnings: Warnings,
    /// Whether any run holds an [`Inline::Anchor`].
    pub(crate) has_anchors: bool,
    /// Whether the tree is a whole page, or has scripts or hidden content, so that an empty result is a surprise.
    pub(super) expects_content: bool,
    pub(super) note_ids: Vec<String>,
}

pub(crate) enum Block {
    Run(Run),
    Container(Container),
    Table(Box<Table>),
}

/// Lines of inline content, with whitespace collapsed and marks balanced.
pub(crate) struct Run {
    /// The alignment of the enclosing block.
    pub(crate) align: TextAlign,
    /// Whether the page shows an empty line before it, as `<div><br></div>` is.
    pub(crate) follows_blank_line: bool,
    pub(crate) inlines: Inlines,
}

/// Most runs are one piece of text.
pub(crate) type Inlines = smallvec::SmallVec<[Inline; 1]>;

pub(crate) struct Container {
    pub(crate) role: Role,
    pub(super) style: StyleId,
    /// How it counts, if it is a numbered list or an item of one.
    pub(crate) counter_style: CounterStyle,
    pub(crate) children: Vec<Block>,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Role {
    Plain,
    /// A flex row, whose children stand side by side.
    Columns,
    Paragraph,
    Heading(u8),
    /// A quotation, or an alert of some kind.
    Quote(Option<Alert>),
    Details {
        is_open: bool,
    },
    /// The line of a `details` element that is always shown.
    Summary,
    /// Preformatted text, with its language.
    Code(Option<String>),
    Rule,
    /// A list, whose children are all items.
    List {
        is_numbered: bool,
    },
    /// An item, with its number and its `id`.
    Item(i64, Option<String>),
    Definitions,
    Term,
    Definition,
    /// The section whose list holds the footnotes.
    Notes,
}

/// One of GitHub's kinds of alert.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Alert(&'static str);

pub(crate) enum Inline {
    Text(Range<usize>),
    Break,
    Open(Mark),
    /// Ends the innermost mark. A mark around several blocks closes in each, and `is_final` in the last.
    Close {
        is_final: bool,
    },
    Image(Box<Image>),
    Checkbox(bool),
    Formula(Box<Formula>),
    /// The place that links to this `id` lead to.
    Anchor(Box<str>),
}

#[derive(Clone, PartialEq)]
pub(crate) enum Mark {
    Emphasis,
    Strong,
    Strike,
    Code,
    Insert,
    Highlight,
    Subscript,
    Superscript,
    Link(Rc<Link>),
}

#[derive(PartialEq)]
pub(crate) struct Link {
    pub(crate) url: Rc<str>,
    pub(crate) title: Option<String>,
}

pub(crate) struct Image {
    pub(crate) source: String,
    pub(crate) alt: String,
    pub(crate) title: Option<String>,
}

pub(crate) struct Formula {
    /// The TeX, with no empty line and no space at the ends of a line.
    pub(crate) source: String,
    pub(crate) is_block: bool,
}

impl Alert {
    /// The alert called `name`, in any letter case.
    pub(crate) fn named(name: &str) -> Option<Self> {
        let mut names = ["NOTE", "TIP", "IMPORTANT", "WARNING", "CAUTION"].into_iter();
        names.find(|one| one.eq_ignore_ascii_case(name)).map(Self)
    }

    /// Its name in capitals.
    pub(crate) fn name(self) -> &'static str {
        self.0
    }
}

impl Inline {
    /// Whether it holds nothing to read, as a spacer of no-break spaces and joiners does. `text` is the document's.
    pub(super) fn is_blank(&self, text: &str) -> bool {
        let is_filler = |c: char| {
            c.is_whitespace()
                || matches!(
                    c,
                    '\u{200b}'..='\u{200d}' | '\u{34f}' | '\u{ad}' | '\u{feff}'
                )
        };
        match self {
            Self::Text(range) => text[range.clone()].chars().all(is_filler),
            Self::Open(mark) => !matches!(mark, Mark::Link(_) | Mark::Code),
            Self::Break | Self::Close { .. } => true,
            Self::Image(_) | Self::Checkbox(_) | Self::Formula(_) | Self::Anchor(_) => false,
        }
    }
}

impl Document {
    /// The warning to give if nothing was written for the document, unless nothing was to be expected.
    pub(crate) fn empty_warning(&self) -> Option<Warning> {
        let message = "the page comes out empty: scripts are not run, and what is hidden is left out; \
            save the page after a browser has shown it, or add a stylesheet that shows its content";
        self.expects_content
            .then(|| Warning::new(WarningKind::Unsupported, message))
    }

    /// The number of each footnote, by the `id` of its item.
    pub(crate) fn notes(&self) -> AHashMap<&str, usize> {
        self.note_ids.iter().map(String::as_str).zip(1..).collect()
    }

    /// The text of `blocks` with no marks, a line for each run and each break.
    pub(crate) fn plain_lines(&self, blocks: &[Block], out: &mut String) {
        for block in blocks {
            match block {
                Block::Run(run) => {
                    self.plain_text(&run.inlines, out);
                    out.push('\n');
                }
                Block::Container(container) => self.plain_lines(&container.children, out),
                Block::Table(table) => table
                    .contents()
                    .for_each(|content| self.plain_lines(content, out)),
            }
        }
    }

    pub(crate) fn plain_text(&self, inlines: &[Inline], out: &mut String) {
        for inline in inlines {
            match inline {
                Inline::Text(range) => out.push_str(&self.text[range.clone()]),
                Inline::Break => out.push('\n'),
                Inline::Image(image) => out.push_str(&image.alt),
                Inline::Formula(formula) => out.push_str(&formula.source),
                _ => {}
            }
        }
    }
}

impl Container {
    /// Makes an empty container that stands for no element.
    pub(super) fn anonymous(role: Role) -> Self {
        Self {
            role,
            style: StyleId::default(),
            counter_style: CounterStyle::Decimal,
            children: Vec::new(),
        }
    }

    /// The items of a list, with their numbers.
    pub(crate) fn items(&self) -> impl Iterator<Item = (i64, &Self)> {
        self.children.iter().filter_map(|child| match child {
            Block::Container(
                item @ Self {
                    role: Role::Item(number, _),
                    ..
                },
            ) => Some((*number, item)),
            _ => None,
        })
    }
}

impl Block {
    /// Calls `visit` with all the inline content of `blocks`, in reading order.
    pub(crate) fn each_inline<'b>(blocks: &'b [Self], visit: &mut impl FnMut(&'b Inline)) {
        for block in blocks {
            match block {
                Self::Run(run) => run.inlines.iter().for_each(&mut *visit),
                Self::Container(container) => Self::each_inline(&container.children, visit),
                Self::Table(table) => table
                    .contents()
                    .for_each(|content| Self::each_inline(content, visit)),
            }
        }
    }

    /// The run, if the block is one or holds just one, inside nothing but paragraphs and plain boxes.
    pub(crate) fn only_run(blocks: &[Self]) -> Option<&Run> {
        match blocks {
            [Self::Run(run)] => Some(run),
            [
                Self::Container(Container {
                    role: Role::Plain | Role::Paragraph,
                    children,
                    ..
                }),
            ] => Self::only_run(children),
            _ => None,
        }
    }

    /// The run, if [`Self::only_run`] finds one and it has no line break.
    pub(crate) fn only_line(blocks: &[Self]) -> Option<&Run> {
        Self::only_run(blocks).filter(|run| {
            !run.inlines
                .iter()
                .any(|inline| matches!(inline, Inline::Break))
        })
    }
}
