//! Keeps track of the boxes that are open while a tree is read.

use std::cell::OnceCell;
use std::mem;
use std::rc::Rc;

use ahash::{AHashMap, AHashSet};
use pleach_core::{Format, Tree};
use pleach_css::values::{Display, Name, Position};
use pleach_css::{Dom, NodeId, Style, StyleId, Styler};

use super::audit::Audit;
use super::counters::Counters;
use super::elements::has_background;
use super::outline::Outline;
use super::replaced::Capture;
use super::roles::Tagging;
use super::targets::TargetState;
use super::{Container, LayoutBox, PageFeatures, PageName, Piece, TextStyles};
use crate::About;
use crate::assets::Assets;
use crate::structure::Structure;

/// How deep boxes may nest. Layout and paint recur over them.
const DEEPEST: usize = 256;

/// The boxes of a document, and what was learned while they were made.
pub(crate) struct BoxTree {
    pub(crate) root: LayoutBox,
    /// The style whose background covers the page: that of the root, or else of the body.
    pub(crate) canvas: Rc<Style>,
    pub(crate) root_style: StyleId,
    /// The values of `page`. The first is empty, and stands for no name.
    pub(crate) page_names: Vec<Rc<str>>,
    pub(crate) structure: Structure,
    pub(crate) about: About,
    /// Whether some text depends on the number of a page.
    pub(crate) has_page_values: bool,
    pub(crate) page_features: PageFeatures,
}

pub(super) struct Builder<'a, 's> {
    pub(super) assets: &'a Assets,
    pub(super) styler: &'a mut Styler<'s>,
    pub(super) text_styles: TextStyles,
    pub(super) tree: &'a Tree,
    /// The elements with their text and ids, for the few features that look ahead.
    pub(super) dom: OnceCell<(Dom, AHashMap<String, NodeId>)>,
    /// The number of the element that is being entered.
    pub(super) element_number: NodeId,
    pub(super) next_element_number: NodeId,
    pub(super) open: Vec<Open>,
    /// The content of each open box that is no inline box.
    pub(super) contents: Vec<Vec<Piece>>,
    pub(super) capture: Option<Capture>,
    pub(super) counters: Counters,
    /// The counters at each id, from an earlier pass if a reference to one has asked for it.
    pub(super) target_counters: &'a AHashMap<String, TargetState>,
    pub(super) recorded_counters: Option<AHashMap<String, TargetState>>,
    pub(super) needs_target_counters: bool,
    pub(super) has_page_values: bool,
    pub(super) page_features: PageFeatures,
    pub(super) quote_depth: usize,
    pub(super) structure: Structure,
    pub(super) outline: Outline,
    pub(super) about: About,
    page_names: Vec<Rc<str>>,
    /// The styles that have been checked for what is not supported, and the properties that were reported.
    pub(super) checked: AHashSet<StyleId>,
    pub(super) reported: AHashSet<String>,
    /// The `href` of the `base` element.
    pub(super) base_url: Option<String>,
    /// How many relative links have been warned of.
    pub(super) relative_links: usize,
    pub(super) audit: Option<Audit<'a>>,
    /// How many hidden elements are open. They are read only for what they say of the document.
    pub(super) hidden_depth: usize,
    /// Whether this is a header or a footer, which takes only what is inherited from `html` and `body`.
    pub(super) is_running_head: bool,
    pub(super) root_style: StyleId,
    pub(super) body_style: Option<Rc<Style>>,
}

/// An element or a pseudo-element whose content is being read.
pub(super) struct Open {
    pub(super) style_id: StyleId,
    pub(super) style: Rc<Style>,
    pub(super) shape: Shape,
    pub(super) tagging: Tagging,
    pub(super) page: PageName,
    pub(super) language: Option<Rc<str>>,
    /// Whether it or an ancestor has a `dir` attribute.
    pub(super) has_direction: bool,
    /// The style for the next letter, while that would be the first of a block with `::first-letter`.
    pub(super) first_letter: Option<StyleId>,
    /// Where its text starts in the outline's record, if its text is wanted.
    pub(super) text_start: Option<usize>,
    /// Whether only its `summary` is shown.
    pub(super) is_closed_details: bool,
}

/// What an open element has become.
pub(super) enum Shape {
    /// No box of its own.
    Contents,
    /// An inline box, whose start is the piece at this index of the enclosing content.
    Inline(usize),
    Box(LayoutBox),
}

/// Makes the boxes of `tree`, which has `html` and `body` elements. With `is_tagged`, it gets a structure tree.
pub(crate) fn build(
    tree: &Tree,
    styler: &mut Styler<'_>,
    assets: &Assets,
    is_tagged: bool,
) -> BoxTree {
    let mut target_counters = AHashMap::new();
    let mut is_recording = false;
    loop {
        let mut builder = Builder::new(tree, styler, assets, &target_counters, is_tagged);
        builder.recorded_counters = is_recording.then(AHashMap::new);
        tree.visit(Format::Pdf, &mut builder);
        // A reference to a counter at a later element takes one pass to record it, and one to use it.
        match builder.recorded_counters.take() {
            Some(recorded) if target_counters.is_empty() && !recorded.is_empty() => {
                target_counters = recorded
            }
            None if builder.needs_target_counters => is_recording = true,
            _ => return builder.finish(),
        }
        styler.rewind();
    }
}

impl<'a, 's> Builder<'a, 's> {
    fn new(
        tree: &'a Tree,
        styler: &'a mut Styler<'s>,
        assets: &'a Assets,
        target_counters: &'a AHashMap<String, TargetState>,
        is_tagged: bool,
    ) -> Self {
        let outside = Open {
            style_id: StyleId::default(),
            style: Style::initial(),
            shape: Shape::Contents,
            tagging: Tagging::inside(is_tagged.then_some(Structure::ROOT)),
            page: PageName::default(),
            language: assets.language.clone(),
            has_direction: false,
            first_letter: None,
            text_start: None,
            is_closed_details: false,
        };
        Self {
            assets,
            styler,
            text_styles: TextStyles::default(),
            tree,
            dom: OnceCell::new(),
            element_number: 0,
            next_element_number: 0,
            open: vec![outside],
            contents: vec![Vec::new()],
            capture: None,
            counters: Counters::default(),
            target_counters,
            recorded_counters: None,
            needs_target_counters: false,
            has_page_values: false,
            page_features: PageFeatures::default(),
            quote_depth: 0,
            structure: Structure::new(),
            outline: Outline::default(),
            about: About {
                language: assets.language.as_deref().map(str::to_owned),
                ..About::default()
            },
            page_names: vec!["".into()],
            checked: AHashSet::new(),
            reported: AHashSet::new(),
            base_url: None,
            relative_links: 0,
            audit: assets.is_audited.then(|| Audit::new(assets)),
            hidden_depth: 0,
            is_running_head: !is_tagged,
            root_style: StyleId::default(),
            body_style: None,
        }
    }

    fn finish(mut self) -> BoxTree {
        let pieces = self.contents.pop().unwrap_or_default();
        let style = Rc::new(
            Style::initial()
                .anonymous(Display::FlowRoot)
                .with(|values| {
                    // The page takes its direction from the body.
                    if let Some(body) = &self.body_style {
                        Rc::make_mut(&mut values.text).direction = body.text.direction;
                    }
                }),
        );
        let mut root = LayoutBox::new(style, PageName::default(), self.assets);
        root.is_anonymous = true;
        self.about.is_rtl = root.style.is_rtl();
        self.container().fill(&mut root, pieces);
        let own = self.styler[self.root_style].clone();
        let canvas = self
            .body_style
            .filter(|_| !has_background(&own))
            .unwrap_or(own);
        BoxTree {
            root,
            canvas,
            root_style: self.root_style,
            page_names: self.page_names,
            structure: self.structure,
            about: self.about,
            has_page_values: self.has_page_values,
            page_features: self.page_features,
        }
    }

    pub(super) fn current(&self) -> &Open {
        &self.open[self.open.len() - 1]
    }

    pub(super) fn current_mut(&mut self) -> &mut Open {
        let last = self.open.len() - 1;
        &mut self.open[last]
    }

    pub(super) fn container(&mut self) -> Container<'_> {
        Container {
            assets: self.assets,
            guesses_direction: self.assets.is_typeset && !self.current().has_direction,
            text_styles: &mut self.text_styles,
        }
    }

    pub(super) fn push(&mut self, piece: Piece) {
        if let Some(pieces) = self.contents.last_mut() {
            pieces.push(piece);
        }
    }

    /// The box of the innermost open element, if it has one.
    pub(super) fn node_mut(&mut self) -> Option<&mut LayoutBox> {
        match &mut self.open.last_mut()?.shape {
            Shape::Contents => None,
            Shape::Box(node) => Some(node),
            Shape::Inline(index) => match self.contents.last_mut()?.get_mut(*index)? {
                Piece::Open(node) => Some(node),
                _ => None,
            },
        }
    }

    pub(super) fn add_text(&mut self, text: &str) {
        if self.current().is_closed_details {
            return;
        }
        let text = self.add_first_letter(text);
        self.record_text(text);
        let style = self.current().style.clone();
        // Adjacent text is joined, so that it is shaped as one.
        let is_blank = text.trim_ascii().is_empty();
        let segment = self.text_segment(is_blank);
        if let Some(Piece::Text(before, other, other_segment)) = self
            .contents
            .last_mut()
            .and_then(|pieces| pieces.last_mut())
            && Rc::ptr_eq(other, &style)
            && (*other_segment == segment || is_blank)
        {
            return before.push_str(text);
        }
        self.push(Piece::Text(text.to_owned(), style, segment));
    }

    /// Gives text to all that collect it: the outline, the enclosing link and the audit.
    pub(super) fn record_text(&mut self, text: &str) {
        self.outline.record(text);
        if let Some(link) = self.current().tagging.link() {
            self.structure.add_words(link, text);
        }
        if let Some(audit) = &mut self.audit {
            audit.text(text);
        }
    }

    /// Starts the box of an element or a pseudo-element. With `is_atomic`, an inline one cannot be split.
    pub(super) fn open_box(&mut self, style_id: StyleId, style: Rc<Style>, is_atomic: bool) {
        self.check_support(style_id);
        self.counters.enter(&style, self.open.len());
        let page = self.page_name(&style);
        let is_too_deep = self.open.len() > DEEPEST && !is_atomic;
        let mut first_letter = None;
        let shape = match style.display() {
            Display::Contents => Shape::Contents,
            display if is_too_deep => {
                self.assets.warn(format!(
                    "boxes that nest more than {DEEPEST} deep are shown as plain lines"
                ));
                if display != Display::Inline {
                    self.end_line(&style);
                }
                Shape::Contents
            }
            Display::Inline
                if !is_atomic && !matches!(style.layout.position, Position::Running(_)) =>
            {
                self.push(Piece::Open(LayoutBox::new(
                    style.clone(),
                    page,
                    self.assets,
                )));
                Shape::Inline(self.contents.last().map_or(0, Vec::len) - 1)
            }
            _ => {
                first_letter = self.first_letter_for(style_id, &style);
                self.contents.push(Vec::new());
                Shape::Box(LayoutBox::new(style.clone(), page, self.assets))
            }
        };
        let is_block = matches!(shape, Shape::Box(_)) && !style.display().is_inline_level();
        let tagging = match style.layout.position {
            // It is shown only in the margins, which a screen reader passes over.
            Position::Running(_) => Tagging::inside(None),
            _ => self.child_tagging(is_block),
        };
        let parent = self.current();
        self.open.push(Open {
            style_id,
            style,
            shape,
            tagging,
            page,
            language: parent.language.clone(),
            has_direction: parent.has_direction,
            first_letter,
            text_start: None,
            is_closed_details: false,
        });
        self.record_counters();
    }

    pub(super) fn close_box(&mut self) {
        self.finish_outline();
        self.counters.leave(self.open.len() - 1);
        match mem::replace(&mut self.current_mut().shape, Shape::Contents) {
            Shape::Contents => {}
            Shape::Inline(_) => self.push(Piece::Close),
            Shape::Box(mut node) => {
                let mut pieces = self.contents.pop().unwrap_or_default();
                if !matches!(node.content, super::Content::Replaced(_)) {
                    self.adjust_list(&mut node, &mut pieces);
                    self.container().fill(&mut node, pieces);
                }
                let style_id = self.current().style_id;
                self.open.pop();
                return self.add_box(node, style_id);
            }
        }
        self.open.pop();
    }

    fn end_line(&mut self, style: &Rc<Style>) {
        let Some(pieces) = self.contents.last_mut() else {
            return;
        };
        // White space at the end of a line collapses. Dropping it spares each later call from passing over it.
        while pieces.pop_if(|piece| piece.is_blank()).is_some() {}
        if !matches!(pieces.last(), None | Some(Piece::LineBreak(_))) {
            self.push(Piece::LineBreak(style.clone()));
        }
    }

    /// The page that a box is for. <https://drafts.csswg.org/css-page/#using-named-pages>
    fn page_name(&mut self, style: &Style) -> PageName {
        let is_in_block_flow = !style.display().is_inline_level() && !style.is_out_of_flow();
        let Some(Name(name)) = style.paging.page.0.as_ref().filter(|_| is_in_block_flow) else {
            return self.current().page;
        };
        let known = self.page_names.iter().position(|known| known == name);
        if known.is_none() && self.page_names.len() <= usize::from(u16::MAX) {
            self.page_names.push(name.clone());
        }
        PageName(known.unwrap_or(self.page_names.len() - 1) as u16)
    }
}
