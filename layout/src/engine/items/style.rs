//! Turns computed styles into taffy's.

use std::rc::Rc;

use ahash::AHashMap;
use pleach_css::Style;
use pleach_css::values::{
    AlignKeyword, Alignment, BoxSizing, Display, FlexBasis, FlexDirection, FlexWrap, GridLine, GridTemplate,
    LengthPercentage, Name, Overflow, Repetitions, Sides, Size as CssSize, TemplateTrack, TrackBreadth, TrackSize,
};
use taffy::{
    AlignContentKeyword, AlignItemsKeyword, AlignmentSafety, CalcHandle, Dimension, GridPlacement,
    GridTemplateComponent, LengthPercentageAuto, Line, MaxTrackSizingFunction, MinTrackSizingFunction,
    RepetitionCount, TrackSizingFunction,
};

use crate::assets::Assets;
use crate::engine::sizing::replaced_ratio;
use crate::engine::{Edges, Engine};
use crate::tree::{Content, LayoutBox};

pub(super) type TaffyStyle = taffy::Style<String>;

/// The most tracks and the highest line number that taffy takes.
const MOST_TRACKS: u32 = 10_000;

/// The styles of items that have been converted, and the calculations that they refer to.
#[derive(Default)]
pub(in crate::engine) struct TaffyStyles {
    by_address: AHashMap<*const Style, Rc<TaffyStyle>>,
    calculations: Vec<LengthPercentage>,
}

impl<'t> Engine<'t> {
    pub(super) fn item_style(&mut self, node: &'t LayoutBox) -> Rc<TaffyStyle> {
        let size = &node.style.size;
        let is_keyword = |width: &CssSize| matches!(width, CssSize::MinContent | CssSize::MaxContent | CssSize::FitContent);
        let depends_on_content = matches!(node.content, Content::Replaced(_) | Content::Table(_))
            || is_keyword(&size.min_width)
            || is_keyword(&size.max_width.0);
        let styles = &mut self.taffy_styles;
        if !depends_on_content {
            let address = Rc::as_ptr(&node.style);
            let known = styles.by_address.get(&address).cloned();
            let style = known.unwrap_or_else(|| Rc::new(styles.item(node)));
            return styles.by_address.entry(address).or_insert(style).clone();
        }
        let mut style = styles.item(node);
        let mut widths = self.content_widths(node);
        if node.style.layout.box_sizing == BoxSizing::BorderBox {
            widths = widths.plus(Edges::of(node, 0.0).total().horizontal());
        }
        for (value, limit) in [(&size.min_width, &mut style.min_size.width), (&size.max_width.0, &mut style.max_size.width)] {
            match value {
                CssSize::MinContent => *limit = LengthPercentageAuto::length(widths.min),
                CssSize::MaxContent | CssSize::FitContent => *limit = LengthPercentageAuto::length(widths.max),
                _ => {}
            }
        }
        match &node.content {
            Content::Replaced(replaced) => {
                style.aspect_ratio = replaced_ratio(node, replaced);
                style.item_is_replaced = true;
                style.item_is_compressible_replaced = true;
            }
            // A table is never narrower than its content.
            Content::Table(_) if size.min_width.try_resolve(Some(0.0)).is_none_or(|least| least < widths.min) => {
                style.min_size.width = LengthPercentageAuto::length(widths.min);
            }
            _ => {}
        }
        Rc::new(style)
    }
}

impl TaffyStyles {
    pub(super) fn resolve(&self, handle: CalcHandle, whole: f32) -> f32 {
        self.calculations[(handle.to_bits() >> 3) as usize - 1].resolve(whole)
    }

    /// Converts a length with the constructors of one of taffy's types.
    fn length<T>(&mut self, value: &LengthPercentage, length: fn(f32) -> T, percent: fn(f32) -> T, calc: fn(CalcHandle) -> T) -> T {
        match value {
            LengthPercentage::Length(pixels) => length(*pixels),
            LengthPercentage::Percentage(share) => percent(*share),
            LengthPercentage::Calc(_) => {
                self.calculations.push(value.clone());
                // Taffy keeps the lowest three bits for itself.
                calc(CalcHandle::from_bits((self.calculations.len() as u64) << 3))
            }
        }
    }

    fn plain(&mut self, value: &LengthPercentage) -> taffy::LengthPercentage {
        use taffy::LengthPercentage as Plain;
        self.length(value, Plain::length, Plain::percent, Plain::calc)
    }

    fn or_auto(&mut self, value: Option<&LengthPercentage>) -> LengthPercentageAuto {
        value.map_or(LengthPercentageAuto::auto(), |value| self.plain(value).into())
    }

    fn limit(&mut self, value: &CssSize) -> LengthPercentageAuto {
        match value {
            CssSize::Definite(length) => self.or_auto(Some(length)),
            _ => LengthPercentageAuto::auto(),
        }
    }

    fn dimension(&mut self, value: &CssSize) -> Dimension {
        match value {
            CssSize::Auto => Dimension::auto(),
            CssSize::Definite(length) => self.plain(length).into(),
            CssSize::MinContent => Dimension::min_content(),
            CssSize::MaxContent => Dimension::max_content(),
            CssSize::FitContent => Dimension::fit_content(),
            CssSize::Stretch => Dimension::stretch(),
        }
    }

    fn item(&mut self, node: &LayoutBox) -> TaffyStyle {
        let style = &*node.style;
        let size = &style.size;
        let overflow = |overflow: Overflow| if overflow.scrolls() { taffy::Overflow::Hidden } else { taffy::Overflow::Visible };
        let own = |alignment: Alignment| (alignment.keyword != AlignKeyword::Auto).then(|| item_alignment(alignment, style.is_rtl()));
        let (grid_row, grid_column) = grid_placements(style);
        TaffyStyle {
            box_sizing: match style.layout.box_sizing {
                BoxSizing::ContentBox => taffy::BoxSizing::ContentBox,
                BoxSizing::BorderBox => taffy::BoxSizing::BorderBox,
            },
            direction: direction(style),
            overflow: taffy::Point {
                x: overflow(style.layout.overflow_x),
                y: overflow(style.layout.overflow_y),
            },
            size: taffy::Size {
                width: self.dimension(&size.width),
                height: self.dimension(&size.height),
            },
            min_size: taffy::Size {
                width: self.limit(&size.min_width),
                height: self.limit(&size.min_height),
            },
            max_size: taffy::Size {
                width: self.limit(&size.max_width.0),
                height: self.limit(&size.max_height.0),
            },
            aspect_ratio: size.aspect_ratio.ratio,
            margin: rect(style.margins().map(|margin| self.or_auto(margin))),
            padding: rect(style.paddings().map(|padding| self.plain(padding))),
            border: rect(Edges::of(node, 0.0).border.map(taffy::LengthPercentage::length)),
            align_self: own(style.align.align_self),
            justify_self: own(style.align.justify_self),
            flex_basis: match &style.flex.basis {
                FlexBasis::Content => Dimension::content(),
                FlexBasis::Size(size) => self.dimension(size),
            },
            flex_grow: style.flex.grow.0,
            flex_shrink: style.flex.shrink.0,
            grid_row,
            grid_column,
            ..TaffyStyle::default()
        }
    }

    /// The style of a container's content box. Its own size and edges are this engine's business.
    pub(super) fn container(&mut self, node: &LayoutBox, assets: &Assets) -> TaffyStyle {
        let style = &*node.style;
        let align = &style.align;
        let is_grid = matches!(style.display(), Display::Grid | Display::InlineGrid);
        let is_vertical = !is_grid && style.flex.direction.is_column();
        let mut container = TaffyStyle {
            direction: direction(style),
            align_items: item_alignment(align.align_items, false),
            justify_items: item_alignment(align.justify_items, style.is_rtl()),
            align_content: content_alignment(align.align_content, None),
            justify_content: content_alignment(align.justify_content, (!is_vertical).then(|| style.is_rtl())),
            gap: taffy::Size {
                width: self.plain(&align.column_gap.0.clone().unwrap_or_default().0),
                height: self.plain(&align.row_gap.0.clone().unwrap_or_default().0),
            },
            flex_direction: match style.flex.direction {
                FlexDirection::Row => taffy::FlexDirection::Row,
                FlexDirection::RowReverse => taffy::FlexDirection::RowReverse,
                FlexDirection::Column => taffy::FlexDirection::Column,
                FlexDirection::ColumnReverse => taffy::FlexDirection::ColumnReverse,
            },
            flex_wrap: match style.flex.wrap {
                FlexWrap::NoWrap => taffy::FlexWrap::NoWrap,
                FlexWrap::Wrap => taffy::FlexWrap::Wrap,
                FlexWrap::WrapReverse => taffy::FlexWrap::WrapReverse,
            },
            ..TaffyStyle::default()
        };
        if is_grid {
            self.add_grid(style, &mut container, assets);
        }
        container
    }

    fn add_grid(&mut self, style: &Style, container: &mut TaffyStyle, assets: &Assets) {
        let grid = &style.grid;
        container.display = taffy::Display::Grid;
        (container.grid_template_rows, container.grid_template_row_names) = self.template(&grid.rows, assets);
        (container.grid_template_columns, container.grid_template_column_names) = self.template(&grid.columns, assets);
        container.grid_auto_rows = grid.auto_rows.0.iter().map(|track| self.track(track)).collect();
        container.grid_auto_columns = grid.auto_columns.0.iter().map(|track| self.track(track)).collect();
        container.grid_auto_flow = match (grid.auto_flow.is_column, grid.auto_flow.is_dense) {
            (false, false) => taffy::GridAutoFlow::Row,
            (false, true) => taffy::GridAutoFlow::RowDense,
            (true, false) => taffy::GridAutoFlow::Column,
            (true, true) => taffy::GridAutoFlow::ColumnDense,
        };
        let count = |count: usize| count.min(MOST_TRACKS as usize) as u16;
        container.grid_template_areas = grid.areas.0.as_ref().map(|template| {
            let areas = template.areas.iter().map(|area| taffy::GridTemplateArea {
                name: area.name.clone(),
                row_start: count(area.rows.start) + 1,
                row_end: count(area.rows.end) + 1,
                column_start: count(area.columns.start) + 1,
                column_end: count(area.columns.end) + 1,
            });
            taffy::GridTemplateAreas {
                areas: areas.collect(),
                row_count: count(template.row_count),
                column_count: count(template.column_count),
            }
        });
    }

    /// The tracks of a template, and the names of its lines.
    fn template(&mut self, template: &GridTemplate, assets: &Assets) -> (Vec<GridTemplateComponent<String>>, Vec<Vec<String>>) {
        let Some(template) = &template.0 else {
            return Default::default();
        };
        let tracks = template.tracks.iter().map(|track| match track {
            TemplateTrack::Single(size) => GridTemplateComponent::Single(self.track(size)),
            TemplateTrack::Repeat(repetitions, repeated) => GridTemplateComponent::Repeat(taffy::GridTemplateRepetition {
                count: match *repetitions {
                    Repetitions::AutoFill => RepetitionCount::AutoFill,
                    Repetitions::AutoFit => RepetitionCount::AutoFit,
                    Repetitions::Count(count) => {
                        if count > MOST_TRACKS {
                            assets.warn(format!("`repeat({count}, …)` is cut down to the limit of {MOST_TRACKS} tracks"));
                        }
                        RepetitionCount::Count(count.min(MOST_TRACKS) as u16)
                    }
                },
                tracks: repeated.tracks.iter().map(|size| self.track(size)).collect(),
                line_names: line_names(&repeated.line_names),
            }),
        });
        (tracks.collect(), line_names(&template.line_names))
    }

    fn track(&mut self, size: &TrackSize) -> TrackSizingFunction {
        type Min = MinTrackSizingFunction;
        type Max = MaxTrackSizingFunction;
        TrackSizingFunction {
            min: match &size.min {
                TrackBreadth::Length(length) => self.length(length, Min::length, Min::percent, Min::calc),
                TrackBreadth::MinContent => Min::min_content(),
                TrackBreadth::MaxContent => Min::max_content(),
                _ => Min::auto(),
            },
            max: match &size.max {
                TrackBreadth::Length(length) => self.length(length, Max::length, Max::percent, Max::calc),
                TrackBreadth::FitContent(limit) => self.length(limit, Max::fit_content_px, Max::fit_content_percent, Max::fit_content_calc),
                TrackBreadth::Fraction(share) => Max::fr(*share),
                TrackBreadth::MinContent => Max::min_content(),
                TrackBreadth::MaxContent => Max::max_content(),
                TrackBreadth::Auto => Max::auto(),
            },
        }
    }
}

fn line_names(lines: &[Vec<Name>]) -> Vec<Vec<String>> {
    let names = |names: &Vec<Name>| names.iter().map(|name| name.0.to_string()).collect();
    lines.iter().map(names).collect()
}

fn rect<T>(Sides { top, right, bottom, left }: Sides<T>) -> taffy::Rect<T> {
    taffy::Rect { left, right, top, bottom }
}

fn direction(style: &Style) -> taffy::Direction {
    if style.is_rtl() { taffy::Direction::Rtl } else { taffy::Direction::Ltr }
}

/// The rows and the columns that a box asks for in a grid.
pub(in crate::engine) fn grid_placements(style: &Style) -> (Line<GridPlacement<String>>, Line<GridPlacement<String>>) {
    let number = |number: i32| number.clamp(-(MOST_TRACKS as i32), MOST_TRACKS as i32) as i16;
    let placement = |line: &GridLine| match line {
        GridLine::Auto => GridPlacement::Auto,
        GridLine::Named(name) => GridPlacement::NamedLine(name.0.to_string(), 0),
        GridLine::Line(line, None) => GridPlacement::Line(number(*line).into()),
        GridLine::Line(line, Some(name)) => GridPlacement::NamedLine(name.0.to_string(), number(*line)),
        GridLine::Span(count, None) => GridPlacement::Span(MOST_TRACKS.min(*count) as u16),
        GridLine::Span(count, Some(name)) => GridPlacement::NamedSpan(name.0.to_string(), MOST_TRACKS.min(*count) as u16),
    };
    let line = |start, end| Line {
        start: placement(start),
        end: placement(end),
    };
    let grid = &style.grid;
    (line(&grid.row_start, &grid.row_end), line(&grid.column_start, &grid.column_end))
}

fn safety(alignment: Alignment) -> AlignmentSafety {
    if alignment.is_safe { AlignmentSafety::Safe } else { AlignmentSafety::Default }
}

fn item_alignment(alignment: Alignment, is_rtl: bool) -> taffy::AlignItems {
    let keyword = match alignment.keyword {
        AlignKeyword::Stretch => AlignItemsKeyword::Stretch,
        AlignKeyword::Baseline => AlignItemsKeyword::Baseline,
        AlignKeyword::Center => AlignItemsKeyword::Center,
        AlignKeyword::Left if is_rtl => AlignItemsKeyword::End,
        AlignKeyword::Right if is_rtl => AlignItemsKeyword::Start,
        AlignKeyword::Start | AlignKeyword::Left => AlignItemsKeyword::Start,
        // Taffy does not align last baselines, so this is what they fall back to.
        AlignKeyword::End | AlignKeyword::Right | AlignKeyword::LastBaseline => AlignItemsKeyword::End,
        AlignKeyword::SelfStart => AlignItemsKeyword::SelfStart,
        AlignKeyword::SelfEnd => AlignItemsKeyword::SelfEnd,
        AlignKeyword::FlexStart => AlignItemsKeyword::FlexStart,
        AlignKeyword::FlexEnd => AlignItemsKeyword::FlexEnd,
        _ => AlignItemsKeyword::Normal,
    };
    let safety = safety(alignment);
    taffy::AlignItems { keyword, safety }
}

/// `is_rtl` is `None` on a vertical axis, where `left` and `right` mean `start`.
fn content_alignment(alignment: Alignment, is_rtl: Option<bool>) -> taffy::AlignContent {
    let keyword = match (alignment.keyword, is_rtl) {
        (AlignKeyword::End | AlignKeyword::LastBaseline, _) | (AlignKeyword::Left, Some(true)) | (AlignKeyword::Right, Some(false)) => AlignContentKeyword::End,
        (AlignKeyword::Start | AlignKeyword::Baseline | AlignKeyword::Left | AlignKeyword::Right, _) => AlignContentKeyword::Start,
        (AlignKeyword::FlexStart, _) => AlignContentKeyword::FlexStart,
        (AlignKeyword::FlexEnd, _) => AlignContentKeyword::FlexEnd,
        (AlignKeyword::Center, _) => AlignContentKeyword::Center,
        (AlignKeyword::Stretch, _) => AlignContentKeyword::Stretch,
        (AlignKeyword::SpaceBetween, _) => AlignContentKeyword::SpaceBetween,
        (AlignKeyword::SpaceAround, _) => AlignContentKeyword::SpaceAround,
        (AlignKeyword::SpaceEvenly, _) => AlignContentKeyword::SpaceEvenly,
        _ => AlignContentKeyword::Normal,
    };
    let safety = safety(alignment);
    taffy::AlignContent { keyword, safety }
}
