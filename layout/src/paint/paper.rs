//! Paints what belongs to the page itself, and turns it. <https://drafts.csswg.org/css-page/#painting>

use pleach_css::Style;
use pleach_css::values::PageOrientation;

use super::Painter;
use super::decoration::{self, Decorated};
use crate::display::{Item, Page};
use crate::engine::Edges;
use crate::geometry::{Matrix, Point, Rect, Size};
use crate::pages::Template;
use crate::tree::has_background;

impl Painter<'_> {
    /// Paints the background of `@page`.
    pub(crate) fn paint_paper(&mut self, template: &Template) {
        let paper = Rect::at(Point::default(), template.size);
        let page_box = self.decorated(&template.style, template.border_box(), template.edges);
        decoration::background_over(&page_box, paper, self.assets, &mut self.page.items);
    }

    /// Paints the document's background, and over it the page's border.
    pub(crate) fn paint_canvas(&mut self, template: &Template, canvas: &Style) {
        let page_box = self.decorated(&template.style, template.border_box(), template.edges);
        let document = self.decorated(canvas, self.area, Edges::default());
        // A browser leaves the margins white. The typeset look does not, nor does a page with the caller's
        // header or footer, whose text has the colour of the body's.
        let covers_margins = self.assets.is_typeset || template.has_running_heads;
        let is_decorated =
            has_background(&template.style) || template.edges.border.vertical() > 0.0;
        let painted = match covers_margins && !is_decorated {
            true => Rect::at(Point::default(), template.size),
            false => page_box.area,
        };
        let items = &mut self.page.items;
        decoration::background_over(&document, painted, self.assets, items);
        decoration::border(&page_box, self.assets, items);
        decoration::outline(&page_box, items);
    }

    /// Paints the background and the border of `@footnote`, whose border box is `area`.
    pub(super) fn paint_footnote_area(
        &self,
        template: &Template,
        area: Rect,
        items: &mut Vec<Item>,
    ) {
        if let Some(style) = &template.footnotes {
            let footnotes = self.decorated(style, area, Edges::of_style(style, self.area.width));
            decoration::background(&footnotes, self.assets, items);
            decoration::border(&footnotes, self.assets, items);
        }
    }

    fn decorated<'s>(&self, style: &'s Style, area: Rect, edges: Edges) -> Decorated<'s> {
        Decorated {
            style,
            area,
            edges,
            whole: area,
            page: self.area,
        }
    }
}

/// Turns a finished page with all that is on it. <https://drafts.csswg.org/css-page/#page-orientation-prop>
pub(super) fn turn(page: &mut Page, orientation: PageOrientation) {
    let Size { width, height } = page.size;
    let matrix = match orientation {
        PageOrientation::Upright => return,
        PageOrientation::RotateLeft => Matrix([0.0, -1.0, 1.0, 0.0, 0.0, width]),
        PageOrientation::RotateRight => Matrix([0.0, 1.0, -1.0, 0.0, height, 0.0]),
    };
    page.size = Size::new(height, width);
    page.items.insert(0, Item::PushTransform(matrix));
    page.items.push(Item::Pop);
    for head in &mut page.running_heads {
        head.items = head.items.start + 1..head.items.end + 1;
    }
    for link in &mut page.links {
        link.rect = matrix.bounds(link.rect);
    }
    for (_, position) in &mut page.anchors {
        *position = matrix.apply(*position);
    }
    for bookmark in &mut page.bookmarks {
        bookmark.position = matrix.apply(bookmark.position);
    }
}
