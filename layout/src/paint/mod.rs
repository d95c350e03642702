//! Turns the fragments of a page into its display list.

mod boxes;
mod decoration;
mod paper;
mod stacking;
mod tables;
mod text;
mod transform;

use std::ops::Range;

use pleach_css::values::PageOrientation;

use self::boxes::Walk;
use self::stacking::Stack;
use crate::assets::Assets;
use crate::display::{Item, Page, RunningHead, Shape};
use crate::engine::{Fragment, Positioned};
use crate::geometry::{Matrix, Point, Rect};
use crate::pages::{Pagination, Template};

/// Paints one page, from the back to the front.
pub(crate) struct Painter<'a> {
    assets: &'a Assets,
    page: Page,
    area: Rect,
}

/// What a fragment's ancestors mean for how it is painted.
#[derive(Clone)]
struct Setting {
    /// From the coordinates that items are given in to those of the page.
    matrix: Matrix,
    /// The part of the page that no ancestor hides, if one hides any.
    clip: Option<Rect>,
    /// The part of the page in which text belongs to this slice.
    band: Range<f32>,
    /// The page that the fragment was laid out for.
    source: usize,
    /// Whether it is the original, and not a copy such as a repeated row.
    is_tagged: bool,
    /// Whether the nearest table paints the borders of its parts.
    has_collapsed_borders: bool,
    /// Whether it has been moved by positioning or a transform, which is how authors put things out of sight.
    is_moved: bool,
}

impl Setting {
    fn new(matrix: Matrix, source: usize, is_tagged: bool) -> Self {
        Self {
            matrix,
            clip: None,
            band: f32::NEG_INFINITY..f32::INFINITY,
            source,
            is_tagged,
            has_collapsed_borders: false,
            is_moved: false,
        }
    }

    fn clip_to(&mut self, rect: Rect) {
        let rect = self.matrix.bounds(rect);
        self.clip = Some(self.clip.map_or(rect, |clip| clip.intersection(rect)));
    }
}

impl<'a> Painter<'a> {
    pub(crate) fn new(template: &Template, assets: &'a Assets) -> Self {
        Self {
            assets,
            page: Page {
                size: template.size,
                ..Page::default()
            },
            area: template.area(),
        }
    }

    /// Paints the document's content on the page at `index`.
    pub(crate) fn paint_flow(&mut self, pagination: &Pagination<'_>, index: usize) {
        let scale = pagination.enlargement.recip();
        let (matrix, origin) = scaled_at(self.area.origin(), scale);
        let mut stack = Stack::default();
        let sheet = &pagination.sheets[index];
        if let Some(area) = sheet.footnotes {
            self.paint_footnote_area(&sheet.template, area.moved(origin), &mut stack.backgrounds);
        }
        let mut walk = self.walk(&pagination.positioned);
        for slice in &sheet.slices {
            let mut setting = Setting::new(matrix, slice.source, true);
            let on_page = |y: f32| walk.area.y + y * scale;
            setting.band = on_page(slice.band.start)..on_page(slice.band.end);
            let start = stack.mark();
            walk.paint(
                &slice.root,
                origin + Point::new(0.0, slice.top),
                &setting,
                &mut stack,
            );
            if slice.band.start.is_finite() || slice.band.end.is_finite() {
                let far = walk.page.size.width.max(walk.page.size.height) / scale;
                let shown = Rect::between(
                    -far,
                    slice.band.start.max(-far),
                    2.0 * far,
                    slice.band.end.min(2.0 * far),
                );
                stack.wrap_since(start, &Item::PushClip(Shape::Rect(shown.moved(origin))));
            }
        }
        walk.paint_positioned(None, origin, &Setting::new(matrix, index, true), &mut stack);
        self.add(stack, matrix);
    }

    /// Paints a margin box, a header or a footer, with its top left corner at `origin`.
    pub(crate) fn paint_margin<'t>(
        &mut self,
        root: &Fragment<'t>,
        positioned: &Positioned<'t>,
        origin: Point,
        scale: f32,
    ) {
        let first_item = self.page.items.len();
        let is_header = origin.y < self.page.size.height / 2.0;
        let (matrix, origin) = scaled_at(origin, scale);
        let setting = Setting::new(matrix, 0, false);
        let mut stack = Stack::default();
        let mut walk = self.walk(positioned);
        walk.paint(root, origin, &setting, &mut stack);
        walk.paint_positioned(None, origin, &setting, &mut stack);
        if matrix.is_usable() {
            self.add(stack, matrix);
        }
        let items = first_item..self.page.items.len();
        let head = RunningHead { items, is_header };
        self.page.running_heads.push(head);
    }

    pub(crate) fn finish(mut self, orientation: PageOrientation) -> Page {
        paper::turn(&mut self.page, orientation);
        self.page
    }

    fn walk<'w, 't>(&'w mut self, positioned: &'w Positioned<'t>) -> Walk<'w, 't> {
        Walk {
            assets: self.assets,
            positioned,
            page: &mut self.page,
            area: self.area,
        }
    }

    fn add(&mut self, stack: Stack, matrix: Matrix) {
        let mut items = stack.into_context(Vec::new());
        if matrix != Matrix::IDENTITY {
            stacking::wrap(&mut items, 0, &Item::PushTransform(matrix));
        }
        self.page.items.append(&mut items);
    }
}

/// The transform that scales about `origin`, and where `origin` is before it.
fn scaled_at(origin: Point, scale: f32) -> (Matrix, Point) {
    if scale == 1.0 {
        return (Matrix::IDENTITY, origin);
    }
    (
        Matrix::translation(origin).after(Matrix::scale(scale)),
        Point::default(),
    )
}
