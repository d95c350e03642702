//! Reads a `math` element as one line: its TeX source if it has one, or else its MathML spelled out.

use pleach_core::{Element, Step, Visitor};

use super::builder::DEEPEST;
use super::math_spelling::{Part, escape_tex, is_row, joined, plain, row, tex};
use super::one_line;

/// How MathML with no source is spelled.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Notation {
    /// `\frac{a+1}{2}`
    Tex,
    /// `(a + 1)/2`
    Plain,
}

/// Visits the inside of a `math` element.
pub(super) struct MathReader {
    notation: Notation,
    /// The finished children of the `math` element, and those of each open element inside it.
    levels: Vec<Vec<Part>>,
    /// How many open elements are too deep to have a level.
    excess_depth: usize,
    /// The text since the last tag.
    text: String,
    source: Option<String>,
    has_unknown_layout: bool,
}

impl MathReader {
    pub(super) fn new(math: &Element<'_>, notation: Notation) -> Self {
        // LaTeXML and MediaWiki put TeX in `alttext`, and others words, so it only serves if it looks like TeX.
        let alt = math.attr("alttext");
        let source = alt.filter(|alt| alt.contains(['\\', '^', '_']));
        Self {
            notation,
            levels: vec![Vec::new()],
            excess_depth: 0,
            text: String::new(),
            source: source.map(str::to_owned),
            has_unknown_layout: false,
        }
    }

    /// Returns the formula, and whether some of its layout is lost.
    pub(super) fn finish(mut self) -> (String, bool) {
        self.end_text();
        match self.source {
            Some(source) => (source, false),
            None => (row(&self.levels[0]).text, self.has_unknown_layout),
        }
    }

    /// Makes a token of the text that has been read.
    fn end_text(&mut self) {
        let mut text = one_line(&std::mem::take(&mut self.text));
        // These stand for applying a function, multiplying and so on, and are not seen.
        text.retain(|c| !('\u{2061}'..='\u{2064}').contains(&c));
        if self.notation == Notation::Tex {
            text = escape_tex(&text);
        }
        if !text.is_empty() {
            self.add(Part {
                text,
                is_token: true,
            });
        }
    }

    fn add(&mut self, part: Part) {
        if let Some(level) = self.levels.last_mut() {
            level.push(part);
        }
    }

    fn spell(&mut self, element: &Element<'_>, parts: &[Part]) -> Part {
        let name = element.name();
        let text = match (name, parts) {
            ("mphantom" | "annotation" | "annotation-xml", _) => String::new(),
            ("semantics" | "maction", [first, ..]) => return row(std::slice::from_ref(first)),
            ("mspace", _) => " ".to_owned(),
            ("mfenced", _) => {
                let open = element.attr("open").unwrap_or("(");
                let close = element.attr("close").unwrap_or(")");
                let inside = joined(parts, ", ");
                match self.notation {
                    Notation::Tex => [escape_tex(open), inside, escape_tex(close)].concat(),
                    Notation::Plain => format!("{open}{inside}{close}"),
                }
            }
            _ => {
                // A fraction with no line is a binomial coefficient, or two things over each other.
                let thickness = element.attr("linethickness").unwrap_or("1");
                let is_stack = thickness.trim_end_matches(char::is_alphabetic) == "0";
                let name = if is_stack { "stack" } else { name };
                let follows = self.levels.last().is_some_and(|level| !level.is_empty());
                let spelled = match self.notation {
                    Notation::Tex => tex(name, parts),
                    Notation::Plain => plain(name, parts, follows),
                };
                match spelled {
                    Some(text) => text,
                    None if is_row(name) => return row(parts),
                    None => {
                        self.has_unknown_layout = true;
                        joined(parts, " ")
                    }
                }
            }
        };
        Part {
            text,
            is_token: false,
        }
    }
}

impl Visitor for MathReader {
    fn open(&mut self, _: &Element<'_>) -> Step {
        self.end_text();
        if self.levels.len() < DEEPEST {
            self.levels.push(Vec::new());
        } else {
            self.excess_depth += 1;
            self.has_unknown_layout = true;
        }
        Step::Enter
    }

    fn close(&mut self, element: &Element<'_>) {
        let is_source = element.name() == "annotation"
            && matches!(
                element.attr("encoding"),
                Some("application/x-tex" | "application/x-latex" | "TeX" | "LaTeX")
            );
        // An annotation further in is that of only a part of the formula.
        if is_source && self.levels.len() <= 3 && !self.text.trim().is_empty() {
            self.source = Some(std::mem::take(&mut self.text));
        }
        self.end_text();
        if self.excess_depth > 0 {
            self.excess_depth -= 1;
            return;
        }
        let parts = self.levels.pop().unwrap_or_default();
        let part = self.spell(element, &parts);
        self.add(part);
    }

    fn text(&mut self, text: &str) {
        self.text.push_str(text);
    }
}
