//! The size, the margins and the margin boxes of each kind of page.

use std::rc::Rc;

use ahash::AHashMap;
use pleach_css::values::{LengthPercentage, Orientation, Sides, Size as CssSize};
use pleach_css::{Defaults, MarginBox, PageKind, PageRules, Style, StyleId, Styler};

use crate::Options;
use crate::assets::Assets;
use crate::engine::Edges;
use crate::geometry::{EPSILON, Point, Rect, Size};

/// Pixels in a millimetre.
const MM: f32 = 96.0 / 25.4;
const A4: Size = Size::new(210.0 * MM, 297.0 * MM);
const DEFAULT_MARGIN: f32 = 20.0 * MM;
/// An inch, and the 200 inches that PDF allows.
const SIDE_LIMITS: (f32, f32) = (96.0, 19_200.0);
/// The share of the page that one margin may take.
const WIDEST_MARGIN: f32 = 0.35;
/// The least room above and below a running head.
const CLEARANCE: f32 = 5.0 * MM;

/// What all the pages of one kind share.
pub(crate) struct Template {
    pub(crate) size: Size,
    pub(crate) margins: Sides<f32>,
    pub(crate) edges: Edges,
    pub(crate) style: Rc<Style>,
    pub(crate) margin_boxes: Vec<(MarginBox, Rc<Style>)>,
    /// The style of the area of the footnotes.
    pub(crate) footnotes: Option<Rc<Style>>,
    /// Whether the size of the area is rounded up to whole pixels, as in a browser.
    is_snapped: bool,
    /// Whether the caller has given a header or a footer.
    pub(crate) has_running_heads: bool,
}

/// Makes the template of each kind of page once.
pub(crate) struct Templates<'a, 's> {
    styler: &'a mut Styler<'s>,
    root: StyleId,
    options: &'a Options,
    /// Where what is not supported is reported, if it is to be.
    assets: Option<&'a Assets>,
    /// The heights of the caller's header and footer.
    pub(crate) running_heights: [Option<f32>; 2],
    known: AHashMap<PageRules, Rc<Template>>,
}

impl Template {
    /// The area of the page that the caller's options alone give.
    pub(crate) fn default_area(options: &Options) -> Size {
        let size = clamp_size(options.size.unwrap_or(A4));
        let margins = options.margins.unwrap_or(Sides::all(DEFAULT_MARGIN));
        Rect::at(Point::default(), size)
            .inset(cut_down(margins, size))
            .size()
    }

    pub(crate) fn border_box(&self) -> Rect {
        Rect::at(Point::default(), self.size).inset(self.margins)
    }

    /// The part of the page that content fills.
    pub(crate) fn area(&self) -> Rect {
        let area = self.border_box().inset(self.edges.total());
        let used = |length: f32| match self.is_snapped {
            true => (length - EPSILON).ceil().max(1.0),
            false => length.max(1.0),
        };
        Rect::new(area.x, area.y, used(area.width), used(area.height))
    }
}

impl<'a, 's> Templates<'a, 's> {
    pub(crate) fn new(
        styler: &'a mut Styler<'s>,
        root: StyleId,
        options: &'a Options,
        assets: Option<&'a Assets>,
    ) -> Self {
        Self {
            styler,
            root,
            options,
            assets,
            running_heights: [None; 2],
            known: AHashMap::new(),
        }
    }

    pub(crate) fn get(&mut self, kind: &PageKind) -> Rc<Template> {
        let rules = self.styler.page_rules(kind);
        if let Some(known) = self.known.get(&rules) {
            return known.clone();
        }
        let template = Rc::new(self.make(&rules));
        self.known.insert(rules, template.clone());
        template
    }

    fn make(&mut self, rules: &PageRules) -> Template {
        let page = self.styler.page(rules, self.root, "margin:20mm");
        let style = page.style;
        let size = clamp_size(self.options.size.unwrap_or_else(|| size_of(&style)));
        let edges = Edges::of_style(&style, size.width);
        let mut margins = self
            .options
            .margins
            .unwrap_or_else(|| margins_of(&style, size, edges));
        // One wide margin is the author's to choose, as long as the two leave room for content.
        let leaves_room = |taken: f32, whole: f32| taken <= whole * 0.9;
        let is_usable = leaves_room(margins.horizontal(), size.width)
            && leaves_room(margins.vertical(), size.height);
        let asked = margins;
        if !is_usable || self.options.margins.is_some() {
            margins = cut_down(margins, size);
        }
        if let Some(assets) = self.assets {
            if asked.horizontal() + asked.vertical()
                > margins.horizontal() + margins.vertical() + EPSILON
            {
                assets.warn("a margin is cut down to 35% of the page, to leave room for content");
            }
            for citation in &page.ignored {
                assets.warn_of_css(citation, "it is ignored");
            }
        }
        for (margin, height) in [&mut margins.top, &mut margins.bottom]
            .into_iter()
            .zip(self.running_heights)
        {
            let wanted = height.map_or(0.0, |height| height + 2.0 * CLEARANCE);
            *margin = margin.max(wanted.min(size.height * WIDEST_MARGIN));
        }
        Template {
            size,
            margins,
            edges,
            style,
            margin_boxes: page.margin_boxes,
            footnotes: page.footnotes,
            is_snapped: self.styler.defaults() == Some(Defaults::Browser),
            has_running_heads: self.running_heights.iter().any(Option::is_some),
        }
    }
}

/// The size of the paper. A `width` or a `height` with both its margins outranks `size`.
///
/// <https://drafts.csswg.org/css-page/#page-model>
fn size_of(style: &Style) -> Size {
    let paper = stated_size(style);
    let edges = Edges::of_style(style, paper.width).total();
    let margins = style.margins();
    let outer = |inner: &CssSize, ends: [Option<&LengthPercentage>; 2], whole: f32| {
        let inner = inner.try_resolve(Some(whole))?;
        Some(inner + ends[0]?.resolve(whole) + ends[1]?.resolve(whole))
    };
    let width = outer(
        &style.size.width,
        [margins.left, margins.right],
        paper.width,
    );
    let height = outer(
        &style.size.height,
        [margins.top, margins.bottom],
        paper.height,
    );
    Size::new(
        width.map_or(paper.width, |width| width + edges.horizontal()),
        height.map_or(paper.height, |height| height + edges.vertical()),
    )
}

fn stated_size(style: &Style) -> Size {
    let size = &style.paging.size;
    let (width, height) = size.dimensions.unwrap_or((A4.width, A4.height));
    match size.orientation {
        Some(Orientation::Landscape) => Size::new(width.max(height), width.min(height)),
        Some(Orientation::Portrait) => Size::new(width.min(height), width.max(height)),
        None => Size::new(width, height),
    }
}

/// Margins that are `auto` share what `width` and `height` leave.
fn margins_of(style: &Style, size: Size, edges: Edges) -> Sides<f32> {
    let margins = style.margins();
    let solve = |ends: [Option<f32>; 2], free: Option<f32>| match (ends, free) {
        ([None, None], Some(free)) => [free / 2.0; 2],
        ([None, Some(end)], Some(free)) => [free - end, end],
        ([Some(start), _], Some(free)) => [start, free - start],
        (ends, None) => ends.map(|end| end.unwrap_or(0.0)),
    };
    let width = style.size.width.try_resolve(Some(size.width));
    let height = style.size.height.try_resolve(Some(size.height));
    let [left, right] = solve(
        [margins.left, margins.right].map(|margin| margin.map(|margin| margin.resolve(size.width))),
        width.map(|width| size.width - width - edges.total().horizontal()),
    );
    let [top, bottom] = solve(
        [margins.top, margins.bottom]
            .map(|margin| margin.map(|margin| margin.resolve(size.height))),
        height.map(|height| size.height - height - edges.total().vertical()),
    );
    Sides {
        top,
        right,
        bottom,
        left,
    }
    .map(|margin| margin.max(0.0))
}

fn cut_down(margins: Sides<f32>, size: Size) -> Sides<f32> {
    let cut = |margin: f32, whole: f32| margin.max(0.0).min(whole * WIDEST_MARGIN);
    Sides {
        top: cut(margins.top, size.height),
        right: cut(margins.right, size.width),
        bottom: cut(margins.bottom, size.height),
        left: cut(margins.left, size.width),
    }
}

fn clamp_size(size: Size) -> Size {
    let (least, most) = SIDE_LIMITS;
    // Unlike `clamp`, this gives a number for NaN too.
    let clamp = |side: f32| side.max(least).min(most);
    Size::new(clamp(size.width), clamp(size.height))
}
