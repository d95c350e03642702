//! Walks over fragments, and paints each in its step.

use pleach_css::values::{
    BookmarkState, BoxDecorationBreak, Display, Isolation, Position, Visibility,
};

use super::decoration::{self, Decorated};
use super::stacking::{Layer, Stack, wrap};
use super::{Setting, transform};
use crate::assets::Assets;
use crate::display::{Bookmark, Item, Link, Page, Shape};
use crate::engine::{Child, Detail, Fragment, Positioned};
use crate::geometry::{Point, Rect};
use crate::tree::{Content, LayoutBox};

/// Farther than anything on a page reaches.
const FAR: f32 = 30_000.0;

pub(super) struct Walk<'a, 't> {
    pub(super) assets: &'a Assets,
    pub(super) positioned: &'a Positioned<'t>,
    pub(super) page: &'a mut Page,
    pub(super) area: Rect,
}

/// What a box's parent makes of it.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Plain,
    /// An item of a flex or a grid container.
    Item,
}

impl<'t> Walk<'_, 't> {
    pub(super) fn paint(
        &mut self,
        fragment: &Fragment<'t>,
        origin: Point,
        setting: &Setting,
        stack: &mut Stack,
    ) {
        self.paint_as(Role::Plain, fragment, origin, setting, stack);
    }

    /// Paints the boxes whose containing block is `owner`, or else the page.
    pub(super) fn paint_positioned(
        &mut self,
        owner: Option<&Fragment<'t>>,
        origin: Point,
        setting: &Setting,
        stack: &mut Stack,
    ) {
        for placed in self.positioned.inside(setting.source, owner) {
            let mut setting = setting.clone();
            setting.is_tagged &= !placed.is_repeat;
            let start = stack.mark();
            if placed.opacity > 0.0 {
                self.paint(&placed.fragment, origin + placed.position, &setting, stack);
            }
            if placed.opacity < 1.0 {
                stack.wrap_since(start, &Item::PushOpacity(placed.opacity));
            }
        }
    }

    fn paint_as(
        &mut self,
        role: Role,
        fragment: &Fragment<'t>,
        origin: Point,
        setting: &Setting,
        stack: &mut Stack,
    ) {
        let node = fragment.node;
        let style = &node.style;
        let z_index = style
            .inset
            .z_index
            .0
            .filter(|_| style.is_positioned() || role == Role::Item);
        let order = (
            if role == Role::Item {
                style.flex.order
            } else {
                0
            },
            node.id,
        );
        let is_context = z_index.is_some()
            || node.contains_fixed()
            || style.effects.opacity.0 < 1.0
            || style.effects.isolation == Isolation::Isolate
            || matches!(style.layout.position, Position::Fixed | Position::Sticky)
            || fragment.scale() != 1.0;
        if is_context {
            let items = self.paint_context(fragment, origin, setting);
            let z_index = z_index.unwrap_or(0);
            return stack.layers.push(Layer {
                z_index,
                order,
                items,
            });
        }
        let is_atomic =
            role == Role::Item || (style.display().is_inline_level() && !node.is_inline_box());
        if !is_atomic && !style.is_positioned() && !style.is_floated() {
            let behind = if node.is_inline_box() {
                &mut stack.content
            } else {
                &mut stack.backgrounds
            };
            self.paint_decoration(fragment, origin, setting, behind);
            return self.paint_inside(fragment, origin, setting, stack);
        }
        // It is painted as one, but what is positioned inside it belongs to the enclosing context.
        let start = stack.mark();
        let clip = clip_property(fragment, origin);
        let mut setting = setting.clone();
        clip.inspect(|clip| setting.clip_to(*clip));
        let mut own = Vec::new();
        let items = match style.is_positioned() {
            true => &mut own,
            false if style.is_floated() => &mut stack.floats,
            false => &mut stack.content,
        };
        self.paint_decoration(fragment, origin, &setting, items);
        let mut inner = Stack::default();
        self.paint_inside(fragment, origin, &setting, &mut inner);
        let layers = inner.flatten_onto(items);
        if !own.is_empty() {
            stack.layers.push(Layer {
                z_index: 0,
                order,
                items: own,
            });
        }
        stack.layers.extend(layers);
        if let Some(clip) = clip {
            stack.wrap_since(start, &Item::PushClip(Shape::Rect(clip)));
        }
    }

    fn paint_context(
        &mut self,
        fragment: &Fragment<'t>,
        origin: Point,
        setting: &Setting,
    ) -> Vec<Item> {
        let opacity = fragment.node.style.effects.opacity.0;
        let matrix = transform::of(fragment, origin);
        let clip = clip_property(fragment, origin);
        let mut setting = setting.clone();
        matrix.inspect(|matrix| setting.matrix = setting.matrix.after(*matrix));
        clip.inspect(|clip| setting.clip_to(*clip));
        if opacity <= 0.0 || !setting.matrix.is_usable() {
            return Vec::new();
        }
        let mut items = Vec::new();
        self.paint_decoration(fragment, origin, &setting, &mut items);
        let mut inner = Stack::default();
        self.paint_inside(fragment, origin, &setting, &mut inner);
        let mut items = inner.into_context(items);
        let pushes = [
            clip.map(|clip| Item::PushClip(Shape::Rect(clip))),
            matrix.map(Item::PushTransform),
            (opacity < 1.0).then_some(Item::PushOpacity(opacity)),
        ];
        for push in pushes.iter().flatten() {
            wrap(&mut items, 0, push);
        }
        items
    }

    pub(super) fn decorated<'f>(&self, fragment: &'f Fragment<'t>, origin: Point) -> Decorated<'f> {
        let node = fragment.node;
        let area = fragment.decorated_area().moved(origin);
        let mut whole = area;
        if node.style.paging.decoration == BoxDecorationBreak::Slice && node.is_inline_box() {
            // Its length on other lines is not known, but its corners must be out of sight.
            let hidden = [fragment.is_first, fragment.is_last]
                .map(|is_end| if is_end { 0.0 } else { area.height });
            whole.x -= hidden[usize::from(node.style.is_rtl())];
            whole.width += hidden[0] + hidden[1];
        } else if node.style.paging.decoration == BoxDecorationBreak::Slice {
            let edges = fragment.edges.total().vertical();
            let given = node
                .style
                .size
                .height
                .try_resolve(None)
                .map(|height| height + edges);
            let so_far = fragment.consumed + area.height;
            whole.y -= fragment.consumed;
            whole.height = match fragment.is_last {
                true => so_far,
                false => given
                    .filter(|given| *given > so_far)
                    .unwrap_or(so_far + self.area.height),
            };
        }
        Decorated {
            style: &node.style,
            area,
            edges: fragment.edges,
            whole,
            page: self.area,
        }
    }

    /// Paints what is behind a box's content.
    fn paint_decoration(
        &mut self,
        fragment: &Fragment<'t>,
        origin: Point,
        setting: &Setting,
        items: &mut Vec<Item>,
    ) {
        let node = fragment.node;
        if node.is_anonymous
            || !is_visible(node)
            || super::tables::is_hidden_cell(fragment, setting)
        {
            return;
        }
        let display = node.style.display();
        if display == Display::TableRow || display.is_row_group() {
            return self.paint_behind_cells(fragment, origin, setting, items);
        }
        let mut decorated = self.decorated(fragment, origin);
        if display == Display::TableCell && super::tables::covers_borders(node, setting) {
            decorated.area = decorated.area.inset(decorated.edges.border);
            decorated.whole = decorated.whole.inset(decorated.edges.border);
            decorated.edges.border = Default::default();
        }
        let is_past_end = !fragment.is_first && decorated.area.height <= 0.0;
        if is_past_end {
            return;
        }
        decoration::shadows_behind(&decorated, items);
        decoration::background(&decorated, self.assets, items);
        let is_collapsed = match &node.content {
            Content::Table(table) => table.collapsed.is_some(),
            _ => display == Display::TableCell && setting.has_collapsed_borders,
        };
        let start = items.len();
        if !is_collapsed {
            decoration::border(&decorated, self.assets, items);
        }
        if let Some(Detail::Legend(legend)) = fragment.detail.as_deref() {
            let beside_legend = Shape::Rect(decorated.area).without(Shape::Rect(
                legend.moved(origin).intersection(decorated.area),
            ));
            wrap(items, start, &Item::PushClip(beside_legend));
        }
    }

    /// Paints a box's content and its outline.
    fn paint_inside(
        &mut self,
        fragment: &Fragment<'t>,
        origin: Point,
        setting: &Setting,
        stack: &mut Stack,
    ) {
        let node = fragment.node;
        let mut setting = setting.clone();
        setting.is_tagged &= !fragment.is_repeat;
        let has_inset = node.style.insets().clockwise().iter().any(Option::is_some);
        setting.is_moved |= (node.style.is_positioned() && has_inset) || node.has_transform();
        self.note_navigation(fragment, origin, &setting);
        let clip = self.overflow_clip(fragment, origin, &mut setting);
        let start = stack.mark();
        match (&node.content, fragment.detail.as_deref()) {
            (Content::Replaced(replaced), _) if is_visible(node) => {
                let decorated = self.decorated(fragment, origin);
                decoration::replaced(
                    &decorated,
                    replaced,
                    setting.is_tagged,
                    self.assets,
                    &mut stack.content,
                );
            }
            (Content::Table(table), Some(Detail::Table(grid))) => {
                setting.has_collapsed_borders = table.collapsed.is_some();
                self.paint_columns(table, grid, origin, &mut stack.backgrounds);
            }
            (_, Some(Detail::ColumnGaps(gaps))) if is_visible(node) => {
                paint_rules(node, gaps, origin, &mut stack.backgrounds)
            }
            _ => {}
        }
        let role = if matches!(node.content, Content::Items(_)) {
            Role::Item
        } else {
            Role::Plain
        };
        for child in &fragment.children {
            match child {
                Child::Box(position, child) => {
                    self.paint_as(role, child, origin + *position, &setting, stack)
                }
                Child::Text(run) => self.paint_text(run, origin, &setting, &mut stack.content),
                Child::Placeholder(_) => {}
            }
        }
        if let (Content::Table(table), Some(Detail::Table(grid))) =
            (&node.content, fragment.detail.as_deref())
            && is_visible(node)
        {
            decoration::collapsed_borders(table, grid, origin, &mut stack.backgrounds);
        }
        if node.style.is_positioned() || node.contains_fixed() {
            self.paint_positioned(Some(fragment), origin, &setting, stack);
        }
        if let Some(clip) = clip {
            stack.wrap_since(start, &Item::PushClip(clip));
        }
        if !node.is_anonymous && is_visible(node) {
            decoration::outline(&self.decorated(fragment, origin), &mut stack.outlines);
        }
    }

    /// The shape that a box hides its content outside of, which `setting` is told of too.
    fn overflow_clip(
        &self,
        fragment: &Fragment<'t>,
        origin: Point,
        setting: &mut Setting,
    ) -> Option<Shape> {
        let whole = Rect::at(origin, fragment.size);
        let inner = whole.inset(fragment.edges.border);
        let rect = match fragment.node.clips() {
            (false, false) => return None,
            (true, false) => Rect::new(inner.x, -FAR, inner.width, 2.0 * FAR),
            (false, true) => Rect::new(-FAR, inner.y, 2.0 * FAR, inner.height),
            // The borders and the captions of a table are among what is painted inside it.
            (true, true)
                if matches!(fragment.node.content, Content::Table(_))
                    && fragment.decorated_area().size() != fragment.size =>
            {
                whole
            }
            (true, true) => {
                setting.clip_to(inner);
                let mut decorated = self.decorated(fragment, origin);
                if matches!(&fragment.node.content, Content::Table(table) if table.collapsed.is_some())
                {
                    decorated.edges = Default::default();
                }
                return Some(decoration::padding_shape(&decorated));
            }
        };
        setting.clip_to(rect);
        Some(Shape::Rect(rect))
    }

    /// Notes a box's link, its anchors and its bookmark.
    fn note_navigation(&mut self, fragment: &Fragment<'t>, origin: Point, setting: &Setting) {
        let Some(extras) = &fragment.node.extras else {
            return;
        };
        let own = Rect::at(origin, fragment.size);
        if let Some((url, segment)) = extras.link.as_ref().filter(|_| is_visible(fragment.node)) {
            let children = fragment
                .boxes()
                .map(|(position, child)| Rect::at(origin + position, child.size));
            let rect = setting.matrix.bounds(children.fold(own, Rect::union));
            let shown = Rect::between(
                0.0,
                setting.band.start.max(0.0),
                self.page.size.width,
                setting.band.end.min(self.page.size.height),
            );
            let rect = rect
                .intersection(shown)
                .intersection(setting.clip.unwrap_or(shown));
            if !rect.is_empty() {
                self.page.links.push(Link {
                    rect,
                    url: url.clone(),
                    segment: segment.filter(|_| setting.is_tagged),
                });
            }
        }
        let position = setting.matrix.apply(origin);
        if !fragment.is_first || !setting.is_tagged || !setting.band.contains(&position.y) {
            return;
        }
        self.page
            .anchors
            .extend(extras.anchors.iter().map(|name| (name.clone(), position)));
        if let Some((level, label)) = &extras.bookmark {
            self.page.bookmarks.push(Bookmark {
                level: *level,
                label: label.clone(),
                is_open: fragment.node.style.paging.bookmark_state == BookmarkState::Open,
                position,
            });
        }
    }
}

pub(super) fn is_visible(node: &LayoutBox) -> bool {
    node.style.text.visibility == Visibility::Visible
}

/// <https://drafts.csswg.org/css2/#clipping>
fn clip_property(fragment: &Fragment<'_>, origin: Point) -> Option<Rect> {
    let clip = fragment
        .node
        .style
        .inset
        .clip
        .0
        .as_ref()
        .filter(|_| fragment.node.is_absolute())?
        .0;
    let right = clip.right.unwrap_or(fragment.size.width);
    let bottom = clip.bottom.unwrap_or(fragment.size.height);
    Some(
        Rect::between(
            clip.left.unwrap_or(0.0),
            clip.top.unwrap_or(0.0),
            right,
            bottom,
        )
        .moved(origin),
    )
}

fn paint_rules(node: &LayoutBox, gaps: &[Rect], origin: Point, items: &mut Vec<Item>) {
    let columns = &node.style.columns;
    let color = node.style.resolve(columns.rule_color);
    let side = pleach_css::values::BorderSide::new(columns.rule_width, columns.rule_style, color);
    for gap in gaps.iter().filter(|_| side.width > 0.0) {
        let area = Rect::new(
            gap.x + (gap.width - side.width) / 2.0,
            gap.y,
            side.width,
            gap.height,
        );
        decoration::rule(area.moved(origin), true, side.style, color, items);
    }
}
