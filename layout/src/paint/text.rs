//! Paints runs of text, with their shadows and their decorations.

use pleach_css::values::{BorderStyle, Decoration, DecorationStyle, Rgba, Visibility};

use super::boxes::Walk;
use super::{Setting, decoration};
use crate::display::{Item, Pen, Segment, Shape, Text};
use crate::engine::TextRun;
use crate::geometry::{Point, Rect};

impl Walk<'_, '_> {
    pub(super) fn paint_text(
        &self,
        run: &TextRun<'_>,
        origin: Point,
        setting: &Setting,
        items: &mut Vec<Item>,
    ) {
        let style = &run.text_style.style;
        let origin = origin + run.origin;
        if style.text.visibility != Visibility::Visible
            || style.font_size() <= 0.0
            || !self.is_shown(run, origin, setting)
        {
            return;
        }
        let size = style.font_size();
        let choice = self.assets.fonts.borrow().word(run.words[0]).choice;
        let text = Text {
            origin,
            width: run.width,
            words: run.words.clone(),
            size: size * choice.scale(),
            color: style.text.color,
            word_spacing: style.text.word_spacing.0 + run.stretch,
            letter_spacing: style.text.letter_spacing.0,
            is_shadow: false,
            segment: run.segment.filter(|_| setting.is_tagged),
        };
        for shadow in style.text.shadows.0.iter().flat_map(|all| all.iter().rev()) {
            items.push(Item::Text(Text {
                origin: origin + Point::new(shadow.x, shadow.y),
                color: style.resolve(shadow.color),
                is_shadow: true,
                segment: None,
                ..text.clone()
            }));
        }
        let decorations = style.decorations.as_deref().unwrap_or_default();
        let underline = style
            .text
            .underline_offset
            .0
            .as_ref()
            .map_or(size * 0.1, |offset| offset.resolve(size));
        let line = |one: &Decoration, top: &dyn Fn(f32) -> f32, items: &mut Vec<Item>| {
            let thickness = one.thickness.unwrap_or(size / 16.0);
            let area = Rect::new(origin.x, origin.y + top(thickness), run.width, thickness);
            paint_line(area, one.style, style.resolve(one.color), items);
        };
        for one in decorations {
            if one.lines.underline {
                line(one, &|_| underline, items);
            }
            if one.lines.overline {
                line(one, &|_| -run.text_style.metrics.ascent, items);
            }
        }
        items.push(Item::Text(text));
        for one in decorations.iter().filter(|one| one.lines.line_through) {
            line(
                one,
                &|thickness| -(run.text_style.x_height + thickness) / 2.0,
                items,
            );
        }
    }

    /// Whether any of a run can be seen. It warns of one that is lost past an edge of the page.
    fn is_shown(&self, run: &TextRun<'_>, origin: Point, setting: &Setting) -> bool {
        let metrics = run.text_style.metrics;
        let rect = Rect::new(
            origin.x,
            origin.y - metrics.ascent,
            run.width.max(0.1),
            metrics.ascent + metrics.descent,
        );
        let mut rect = setting.matrix.bounds(rect);
        if !setting.band.contains(&(rect.y + rect.height / 2.0)) {
            return false;
        }
        if let Some(clip) = setting.clip {
            rect = rect.intersection(clip);
            if rect.is_empty() {
                return false;
            }
        }
        let paper = Rect::at(Point::default(), self.page.size);
        if rect.right() <= 0.0 || rect.bottom() <= 0.0 {
            // Text that is moved past the left or the upper edge, or is far past it, is meant to be hidden.
            let is_near = rect.x > -paper.width && rect.y > -paper.height;
            if is_near && !setting.is_moved {
                self.warn_of_lost_text(run);
            }
            return false;
        }
        if rect.right() > paper.width + 2.0 || rect.y + rect.height / 2.0 > paper.height {
            self.warn_of_lost_text(run);
        }
        true
    }

    fn warn_of_lost_text(&self, run: &TextRun<'_>) {
        let fonts = self.assets.fonts.borrow();
        let has_letters = run
            .words
            .iter()
            .any(|&word| !fonts.word(word).text.trim().is_empty());
        if has_letters {
            self.assets
                .warn("some text runs off the page; let it wrap, or use a larger page");
        }
    }
}

fn paint_line(area: Rect, style: DecorationStyle, color: Rgba, items: &mut Vec<Item>) {
    let (area, style) = match style {
        DecorationStyle::Solid => (area, BorderStyle::Solid),
        DecorationStyle::Dotted => (area, BorderStyle::Dotted),
        DecorationStyle::Dashed => (area, BorderStyle::Dashed),
        DecorationStyle::Double => (
            Rect {
                height: area.height * 3.0,
                ..area
            },
            BorderStyle::Double,
        ),
        DecorationStyle::Wavy => {
            return items.push(Item::Stroke(wave(area), Pen::solid(area.height, color)));
        }
    };
    decoration::rule(area, false, style, color, items);
}

fn wave(area: Rect) -> Shape {
    const MOST_WAVES: f32 = 2000.0;
    let count = (area.width / (area.height * 6.0))
        .round()
        .clamp(1.0, MOST_WAVES);
    let length = area.width / count;
    let swing = area.height * 3.0;
    let y = area.bottom();
    let curves = (0..count as usize).map(|index| {
        let middle = area.x + (index as f32 + 0.5) * length;
        Segment::Curve(
            Point::new(middle, y - swing),
            Point::new(middle, y + swing),
            Point::new(middle + length / 2.0, y),
        )
    });
    Shape::Path(
        [Segment::Move(Point::new(area.x, y))]
            .into_iter()
            .chain(curves)
            .collect(),
    )
}
