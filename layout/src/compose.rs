//! Puts each page together: its background, its content, and what stands in its margins.

use std::rc::Rc;

use ahash::{AHashMap, AHashSet};
use pleach_core::Result;
use pleach_css::url::{percent_decoded, shortened};

use crate::assets::Assets;
use crate::display::Page;
use crate::engine::{Canvas, Engine, Fragment, PageNumbers};
use crate::geometry::{Point, Rect};
use crate::pages::{MarginBoxes, Pagination, RunningHead, Strings, Template};
use crate::paint::Painter;
use crate::tree::BoxTree;

pub(crate) struct Composer<'a, 't> {
    boxes: &'a BoxTree,
    pagination: &'a Pagination<'t>,
    anchor_pages: Option<&'a AHashMap<Rc<str>, i64>>,
    heads: [Option<RunningHead<'a>>; 2],
    assets: &'a Assets,
    strings: Strings<'t>,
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
        let mut painter = Painter::new(template, self.assets);
        painter.paint_paper(template, &self.boxes.canvas);
        painter.paint_flow(self.pagination, index);
        if self.has_margin_boxes {
            self.strings.turn_to(self.pagination, index);
            let boxes = MarginBoxes::new(template, &self.strings, numbers, self.assets);
            let mut engine = Engine::new(self.assets, template.size, numbers);
            for (origin, fragment) in boxes.lay_out(template, &mut engine) {
                paint_in_margin(&mut painter, &mut engine, &fragment, origin, 1.0);
            }
        }
        for (head, margin) in self.heads.iter().zip(head_margins(template)) {
            let Some(head) = head else { continue };
            let root = head.build(index + 1, numbers.count)?;
            let mut engine = Engine::new(self.assets, template.area().size(), numbers);
            let fragment = RunningHead::lay_out(&root, margin.width, &mut engine);
            let scale = (margin.height / fragment.size.height).min(1.0);
            let top = margin.y + (margin.height - fragment.size.height * scale) / 2.0;
            paint_in_margin(
                &mut painter,
                &mut engine,
                &fragment,
                Point::new(margin.x, top),
                scale,
            );
        }
        let page = painter.finish();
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

/// The margins above and below the page's content.
fn head_margins(template: &Template) -> [Rect; 2] {
    let inner = template.border_box();
    [
        Rect::between(inner.x, 0.0, inner.right(), inner.y),
        Rect::between(inner.x, inner.bottom(), inner.right(), template.size.height),
    ]
}

fn paint_in_margin<'t>(
    painter: &mut Painter<'_>,
    engine: &mut Engine<'t>,
    root: &Fragment<'t>,
    origin: Point,
    scale: f32,
) {
    let canvas = Canvas {
        page: 0,
        origin: Point::default(),
        root,
    };
    let positioned =
        engine.place_positioned(&[canvas], &mut (root.size, engine.page_numbers.number));
    painter.paint_margin(root, &positioned, origin, scale);
}
