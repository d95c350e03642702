//! Gives a tree the `html`, `head` and `body` that an email needs.

use pleach_core::{Element, Format, Result, Step, Tree, Visitor, from_fn};

use crate::{Html, markup};

/// `tree` as a whole document, with no raw markup.
pub(super) fn document(tree: &Tree) -> Result<Tree> {
    let tree = markup::parsed(tree, Format::Email)?;
    let mut outline = Outline::default();
    tree.visit(Format::Email, &mut outline);
    match (&outline.parts[..], outline.has_strays) {
        (["html", "head", "body"], false) => Ok(tree),
        ([], _) => markup::engine_for(&tree).build(from_fn(|builder| {
            builder.element("html").children(|builder| {
                builder.element("head").children(|builder| {
                    let viewport = builder.element("meta").attr("name", "viewport");
                    viewport
                        .attr("content", "width=device-width, initial-scale=1")
                        .children(|_| {});
                });
                builder
                    .element("body")
                    .children(|builder| builder.view(&tree));
            });
        })),
        // The parser knows where everything else goes. Of two doctypes, it ignores the second.
        _ => {
            let doctype = if outline.has_doctype {
                ""
            } else {
                "<!DOCTYPE html>"
            };
            let source = doctype.to_owned() + &Html::new().render_as(Format::Email, &tree);
            markup::engine_for(&tree).build(pleach_readers::trusted_html(source))
        }
    }
}

/// The parts of a document that stand at the top of a tree.
#[derive(Default)]
struct Outline {
    parts: Vec<&'static str>,
    has_strays: bool,
    has_doctype: bool,
}

impl Visitor for Outline {
    fn open(&mut self, element: &Element<'_>) -> Step {
        let part = ["html", "head", "body"]
            .into_iter()
            .find(|part| part.eq_ignore_ascii_case(element.name()));
        self.parts.extend(part);
        self.has_strays |= part.is_none();
        if part == Some("html") {
            Step::Enter
        } else {
            Step::Skip
        }
    }

    fn text(&mut self, text: &str) {
        self.has_strays |= !text.trim_ascii().is_empty();
    }

    fn doctype(&mut self, _: &str) {
        self.has_doctype = true;
    }
}
