//! Puts each page together: its background, its content, and what stands in its margins.

use std::rc::Rc;

use ahash::{AHashMap, AHashSet};
use pleach_core::Result;
use pleach_css::MarginBox;
use pleach_css::url::{percent_decoded, shortened};

use crate::assets::Assets;
use crate::display::Page;
use crate::engine::{Canvas, Engine, PageNumbers};
use crate::geometry::Point;
use crate::pages::{
    MarginBoxes, PageContext, PageCounters, Pagination, PlacedBox, RunningHead, Strings,
};
use crate::paint::Painter;
use crate::tree::{BoxTree, Numbering};

pub(crate) struct Composer<'a, 't> {
    boxes: &'a BoxTree,
    pagination: &'a Pagination<'t>,
    anchor_pages: Option<&'a AHashMap<Rc<str>, i64>>,
    heads: [Option<RunningHead<'a>>; 2],
    assets: &'a Assets,
    strings: Strings<'t>,
    counters: PageCounters,
    /// Whether any page has margin boxes, which may show the strings.
    has_margin_boxes: bool,
    first_heading: Option<String>,
    anchors: AHashSet<Rc<str>>,
    /// The links that lead into the document.
    inner_links: Vec<Rc<str>>,
}

impl<'a, 't> Composer<'a, 't> {
    pub(crate) fn new(
        boxes: &'a BoxTree,
        pagination: &'a Pagination<'t>,
        anchor_pages: Option<&'a AHashMap<Rc<str>, i64>>,
        heads: [Option<RunningHead<'a>>; 2],
        assets: &'a Assets,
    ) -> Self {
        Self {
            boxes,
            pagination,
            anchor_pages,
            heads,
            assets,
            strings: Strings::default(),
            counters: PageCounters::default(),
            has_margin_boxes: pagination
                .sheets
                .iter()
                .any(|sheet| !sheet.template.margin_boxes.is_empty()),
            first_heading: None,
            anchors: AHashSet::new(),
            inner_links: Vec::new(),
        }
    }

    /// Paints a page. Pages must be asked for in order.
    pub(crate) fn page(&mut self, index: usize) -> Result<Page> {
        let sheet = &self.pagination.sheets[index];
        let template = &sheet.template;
        let numbers = PageNumbers {
            number: sheet.number,
            count: self.pagination.sheets.len(),
            anchors: self.anchor_pages,
        };
        if self.boxes.page_features.footnotes == Some(Numbering::ByElement)
            && Numbering::of(&template.style) == Numbering::ByPage
        {
            self.assets
                .warn("only a plain `@page` rule can number footnotes anew on each page");
        }
        let [header, footer] = self
            .heads
            .map(|head| Some(head?.build(index + 1, numbers.count)));
        let header = header.transpose()?;
        let footer = footer.transpose()?;
        if self.has_margin_boxes {
            self.strings.turn_to(self.pagination, index);
            self.counters.turn_to(&template.style, &self.strings);
        }
        let context = PageContext {
            strings: &self.strings,
            counters: &self.counters,
            numbers,
            assets: self.assets,
        };
        let mut boxes = MarginBoxes::new(template, context);
        for (position, root) in [
            (MarginBox::TopCenter, &header),
            (MarginBox::BottomCenter, &footer),
        ] {
            if let Some(root) = root {
                boxes.add_head(position, root, self.assets);
            }
        }
        let mut engine = Engine::new(self.assets, template.size, numbers);
        let placed = boxes.lay_out(template, &mut engine);
        let (behind, in_front) = placed.split_at(placed.partition_point(|one| one.z_index() < 0));

        // <https://drafts.csswg.org/css-page/#painting>
        let mut painter = Painter::new(template, self.assets);
        painter.paint_paper(template);
        paint_margins(&mut painter, &mut engine, behind);
        painter.paint_canvas(template, &self.boxes.canvas);
        painter.paint_flow(self.pagination, index);
        paint_margins(&mut painter, &mut engine, in_front);
        let page = painter.finish(template.style.paging.orientation);
        self.note_navigation(&page);
        Ok(page)
    }

    fn note_navigation(&mut self, page: &Page) {
        if self.first_heading.is_none() {
            self.first_heading = page
                .bookmarks
                .first()
                .map(|bookmark| bookmark.label.to_string());
        }
        self.anchors
            .extend(page.anchors.iter().map(|(name, _)| name.clone()));
        let urls = page.links.iter().map(|link| &link.url);
        self.inner_links
            .extend(urls.filter(|url| url.starts_with('#')).cloned());
    }

    /// Warns of the links that lead nowhere, and returns the first heading.
    pub(crate) fn finish(self) -> Option<String> {
        for url in &self.inner_links {
            let name = &url[1..];
            let is_known =
                self.anchors.contains(name) || self.anchors.contains(&*percent_decoded(name));
            if !is_known && !matches!(name, "" | "top") {
                let url = shortened(url);
                self.assets.warn(format!(
                    "the link `{url}` leads nowhere, since nothing that is shown has that id"
                ));
            }
        }
        self.first_heading
    }
}

fn paint_margins<'t>(painter: &mut Painter<'_>, engine: &mut Engine<'t>, boxes: &[PlacedBox<'t>]) {
    for placed in boxes {
        let root = &placed.fragment;
        let canvas = Canvas {
            page: 0,
            origin: Point::default(),
            root,
        };
        let mut surface = (root.size, engine.page_numbers.number);
        let positioned = engine.place_positioned(&[canvas], &mut surface);
        painter.paint_margin(root, &positioned, placed.origin, placed.scale);
    }
}
