//! Finds the elements whose CSS may make the whitespace around them visible.
//!
//! This is a guess from words, not a cascade, so that HTML needs no CSS parser. It errs toward
//! calling an element restyled, which only costs a line break.

use pleach_core::{Element, Format, Step, Tree, Visitor};

/// The tag names, classes and ids in the selectors of rules that change how whitespace shows.
#[derive(Default)]
pub(super) struct Restyled {
    names: Vec<String>,
    /// Whether such a rule may match any element.
    matches_all: bool,
    sheet: Option<String>,
}

impl Restyled {
    pub(super) fn find(tree: &Tree, format: Format) -> Self {
        let mut found = Self::default();
        tree.visit(format, &mut found);
        found.names.sort_unstable();
        found
    }

    pub(super) fn contains(&self, element: &Element<'_>) -> bool {
        let is_named = |name: &str| {
            self.names
                .binary_search_by(|other| other.as_str().cmp(name))
                .is_ok()
        };
        // The utility classes of Tailwind and Bootstrap say what they do.
        let is_utility = |class: &str| {
            ["inline", "whitespace-", "float", "absolute", "contents"]
                .iter()
                .any(|word| class.contains(word))
        };
        self.matches_all
            || is_named(element.name())
            || element.attr("id").is_some_and(is_named)
            || element.attr("style").is_some_and(changes_whitespace)
            || element.attr("class").is_some_and(|all| {
                all.split_ascii_whitespace()
                    .any(|class| is_named(class) || is_utility(class))
            })
    }

    fn read_sheet(&mut self, sheet: &str) {
        let sheet: String = sheet
            .split("/*")
            .enumerate()
            .map(|(index, part)| {
                if index == 0 {
                    part
                } else {
                    part.split_once("*/").map_or("", |(_, after)| after)
                }
            })
            .collect();
        for rule in sheet.split('}') {
            let Some((head, _)) = rule
                .rsplit_once('{')
                .filter(|(_, body)| changes_whitespace(body))
            else {
                continue;
            };
            for selector in head.rsplit('{').next().unwrap_or_default().split(',') {
                let subject = selector
                    .trim()
                    .rsplit([' ', '\n', '\t', '>', '+', '~'])
                    .next()
                    .unwrap_or_default();
                let plain = subject.split([':', '[']).next().unwrap_or_default();
                // Every name in a compound must match, so the last one is enough to go by.
                match plain.rsplit(['.', '#']).next() {
                    Some(name)
                        if !name.is_empty() && !name.contains(['*', '\\', '&', ')', ']']) =>
                    {
                        self.names
                            .extend([name.to_owned(), name.to_ascii_lowercase()]);
                    }
                    _ => self.matches_all = true,
                }
            }
        }
    }
}

impl Visitor for Restyled {
    fn open(&mut self, element: &Element<'_>) -> Step {
        self.sheet = (element.name() == "style").then(String::new);
        Step::Enter
    }

    fn text(&mut self, text: &str) {
        self.sheet.iter_mut().for_each(|sheet| sheet.push_str(text));
    }

    fn raw(&mut self, html: &str) {
        self.text(html);
        html.split("<style")
            .skip(1)
            .for_each(|sheet| self.read_sheet(sheet.split_once('>').map_or("", |(_, css)| css)));
    }

    fn close(&mut self, _: &Element<'_>) {
        if let Some(sheet) = self.sheet.take() {
            self.read_sheet(&sheet);
        }
    }
}

fn changes_whitespace(declarations: &str) -> bool {
    declarations
        .to_ascii_lowercase()
        .split(';')
        .filter_map(|declaration| declaration.split_once(':'))
        .any(|(name, value)| {
            let is = |words: &[&str]| {
                words.contains(&value.split('!').next().unwrap_or_default().trim())
            };
            match name.trim() {
                "display" => !is(&[
                    "block",
                    "flex",
                    "grid",
                    "list-item",
                    "table",
                    "table-row",
                    "table-cell",
                    "flow-root",
                ]),
                "white-space" | "white-space-collapse" => !is(&["normal", "nowrap", "collapse"]),
                "position" => !is(&["static", "relative", "sticky"]),
                "float" => !is(&["none"]),
                _ => false,
            }
        })
}
