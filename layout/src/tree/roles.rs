//! Gives elements their places in the structure tree.

use std::rc::Rc;

use pleach_core::Element;

use super::builder::{Builder, Shape};
use crate::structure::{Detail, NodeId, SegmentId};

/// Where the content of an open element goes in the structure tree.
#[derive(Clone, Copy)]
pub(super) struct Tagging {
    node: Option<NodeId>,
    /// The paragraph that was made for text which cannot stand directly in `node`.
    paragraph: Option<NodeId>,
    /// The link that it is in.
    link: Option<NodeId>,
    /// Whether the table around it only places things, so that its rows and cells mean nothing.
    is_in_layout_table: bool,
    is_in_table_head: bool,
}

impl Tagging {
    pub(super) fn inside(node: Option<NodeId>) -> Self {
        Self {
            node,
            paragraph: None,
            link: None,
            is_in_layout_table: false,
            is_in_table_head: false,
        }
    }

    pub(super) fn node(self) -> Option<NodeId> {
        self.node
    }

    /// Sends the content to `node` from now on.
    pub(super) fn move_to(&mut self, node: Option<NodeId>) {
        self.node = node;
        self.paragraph = None;
    }

    pub(super) fn link(self) -> Option<NodeId> {
        self.link
    }

    /// Sends the content to `link` from now on, and has its words describe the link.
    pub(super) fn move_into_link(&mut self, link: Option<NodeId>) {
        self.move_to(link);
        self.link = link;
    }
}

impl Builder<'_, '_> {
    /// The tagging that a child starts with. A block ends the paragraph before it.
    pub(super) fn child_tagging(&mut self, is_block: bool) -> Tagging {
        if is_block {
            for open in self.open.iter_mut().rev() {
                open.tagging.paragraph = None;
                if matches!(open.shape, Shape::Box(_)) {
                    break;
                }
            }
        }
        self.current().tagging
    }

    /// The node that inline content goes in.
    pub(super) fn inline_parent(&mut self) -> Option<NodeId> {
        let Tagging {
            node, paragraph, ..
        } = self.current().tagging;
        let wrappers: &[_] = match self.structure.role(node) {
            _ if paragraph.is_some() => return paragraph,
            "Document" | "BlockQuote" => &["P"],
            "L" => &["LI", "LBody"],
            "Table" => &["TR", "TD"],
            "TR" => &["TD"],
            _ => return node,
        };
        let paragraph = wrappers
            .iter()
            .fold(node, |parent, role| self.structure.add(parent, role));
        for open in self
            .open
            .iter_mut()
            .rev()
            .take_while(|open| open.tagging.node == node)
        {
            open.tagging.paragraph = paragraph;
            if matches!(open.shape, Shape::Box(_)) && !open.style.display().is_inline_level() {
                break;
            }
        }
        paragraph
    }

    /// The segment of the next text. White space alone starts none.
    pub(super) fn text_segment(&mut self, is_blank: bool) -> Option<SegmentId> {
        let Tagging {
            node, paragraph, ..
        } = self.current().tagging;
        let takes_text = !matches!(
            self.structure.role(node),
            "Document" | "BlockQuote" | "L" | "Table" | "TR"
        );
        if is_blank && paragraph.is_none() && !takes_text {
            return None;
        }
        let mut parent = self.inline_parent();
        if let Some(language) = self.foreign_language() {
            parent = self.structure.span(parent, &language);
        }
        self.structure.segment(parent)
    }

    /// The language of the innermost open element, if it is not that of the document.
    fn foreign_language(&self) -> Option<Rc<str>> {
        let language = self.current().language.as_ref()?;
        let usual = self.about.language.as_deref().unwrap_or_default();
        (!language.eq_ignore_ascii_case(usual)).then(|| language.clone())
    }

    /// The segment of a picture. One with no alt text is decoration, which a screen reader passes over.
    pub(super) fn figure_segment(&mut self, alt: &str) -> Option<SegmentId> {
        if alt.is_empty() {
            return None;
        }
        let parent = self.inline_parent();
        let figure = self.structure.add(parent, "Figure");
        let detail = Detail::Figure {
            alt: alt.to_owned(),
            language: self.foreign_language(),
        };
        self.structure.describe(figure, detail);
        self.structure.segment(figure)
    }

    /// Gives the element just opened a node of its own, if it means something.
    pub(super) fn start_role(&mut self, element: &Element<'_>, name: &str) {
        let tagging = self.current().tagging;
        let parent_role = self.structure.role(tagging.node);
        let role = match name {
            "a" => return self.start_link(element),
            "p" | "dt" | "pre" | "address" | "figcaption" | "summary" => "P",
            "h1" => "H1",
            "h2" => "H2",
            "h3" => "H3",
            "h4" => "H4",
            "h5" => "H5",
            "h6" => "H6",
            "blockquote" => "BlockQuote",
            "ul" | "ol" | "menu" => "L",
            "table" => {
                let is_for_layout = matches!(element.attr("role"), Some("presentation" | "none"));
                self.current_mut().tagging.is_in_layout_table = is_for_layout;
                self.current_mut().tagging.is_in_table_head = false;
                if is_for_layout {
                    return;
                }
                "Table"
            }
            "thead" => return self.current_mut().tagging.is_in_table_head = true,
            _ if tagging.is_in_layout_table => return,
            // PDF allows one caption, before the rows.
            "caption" if parent_role == "Table" && self.structure.is_empty(tagging.node) => {
                "Caption"
            }
            "tr" if parent_role == "Table" => "TR",
            "td" if parent_role == "TR" => "TD",
            "th" if parent_role == "TR" => "TH",
            _ => return,
        };
        // What stands directly in a list or a table, such as another list, gets an item or a cell.
        let parent = match (parent_role, role) {
            (_, "Caption" | "TR" | "TD" | "TH") => tagging.node,
            ("L" | "Table" | "TR", _) => self.inline_parent(),
            _ => tagging.node,
        };
        let node = self.structure.add(parent, role);
        self.current_mut().tagging.move_to(node);
        match role {
            "TD" | "TH" => self.describe_cell(element, node, role == "TH"),
            "L" => self.describe_list(node),
            _ => {}
        }
        if let Some(audit) = self.audit.as_mut().filter(|_| node.is_some()) {
            audit.role(role);
        }
    }

    fn describe_cell(&mut self, element: &Element<'_>, node: Option<NodeId>, is_header: bool) {
        let spans = self.node_mut().and_then(|cell| cell.extras.as_ref()?.spans);
        if spans.is_none() && !is_header {
            return;
        }
        let (column_span, row_span) = spans.unwrap_or((1, 1));
        let is_first_row = self.structure.is_in_first_child(node);
        let scope = match element.attr("scope") {
            Some("row" | "rowgroup") => "Row",
            Some("col" | "colgroup") => "Column",
            _ if is_first_row || self.current().tagging.is_in_table_head => "Column",
            _ => "Row",
        };
        let detail = Detail::Cell {
            column_span: column_span as usize,
            row_span: row_span as usize,
            scope: is_header.then_some(scope),
        };
        self.structure.describe(node, detail);
    }

    /// Says how the list just opened is numbered, as PDF/UA asks of an ordered one.
    fn describe_list(&mut self, node: Option<NodeId>) {
        let numbering = match self.current().style.list.marker.number(4).as_deref() {
            None => return,
            Some("iv") => "LowerRoman",
            Some("IV") => "UpperRoman",
            Some("d") => "LowerAlpha",
            Some("D") => "UpperAlpha",
            Some(_) => "Decimal",
        };
        self.structure.describe(node, Detail::Numbering(numbering));
    }
}
