//! Computes a style from the winning declarations and the parent's style.

use std::rc::Rc;

use super::Style;
use super::winners::Winner;
use crate::Defaults;
use crate::properties::{Font, Longhand, Specified, Values};
use crate::values::{
    BorderStyle, Color, Context, Decoration, DecorationLines, Direction, Display, Float, Input,
    MeasureFont, Overflow, Position, StaticFlow, TextAlign, Viewport,
};

/// What styles are computed for.
#[derive(Clone, Copy)]
pub struct Environment<'a> {
    /// The look to start from. With none, the defaults give only structure, which is all that text needs.
    pub defaults: Option<Defaults>,
    /// What viewport units refer to.
    pub viewport: Viewport,
    /// What `ex`, `ch` and the like are measured with.
    pub fonts: Option<&'a dyn MeasureFont>,
    /// Whether a length may leave out `px`, as it may in a page with no doctype.
    ///
    /// With [`Defaults::Browser`], such a page also gets the default styles of quirks mode.
    pub allows_unitless: bool,
}

/// Where in the tree a style is computed.
pub(super) struct Surroundings<'a> {
    pub(super) environment: Environment<'a>,
    pub(super) parent: &'a Style,
    pub(super) initial: &'a Style,
    /// The font that `rem` refers to. `None` means that this is the root.
    pub(super) root_font: Option<&'a Font>,
}

impl Environment<'_> {
    /// That of the formats with no layout.
    pub const TEXT: Self = Self {
        defaults: None,
        viewport: Viewport::SCREEN,
        fonts: None,
        allows_unitless: true,
    };
}

impl Surroundings<'_> {
    /// The style that `winners` give. They are in the order of the longhands.
    pub(super) fn compute(&self, winners: &[Winner<'_>]) -> Style {
        let parent = self.parent;
        let mut values = Values::inherited(parent, self.initial);
        let font_end = winners.partition_point(|winner| winner.longhand < Longhand::LineHeight);
        let color_end = winners.partition_point(|winner| winner.longhand <= Longhand::Color);

        // In the properties of the font, `em` refers to the parent's.
        let mut context = Context {
            font: &parent.font,
            root_font: self.root_font.unwrap_or(&parent.font),
            fonts: self.environment.fonts,
            viewport: self.environment.viewport,
            color: parent.text.color,
            allows_unitless: self.environment.allows_unitless,
        };
        self.apply(&winners[..font_end], &context, &mut values);
        if self.environment.defaults == Some(Defaults::Browser) {
            scale_monospace(&mut values);
        }

        // In `line-height` and `color`, `lh` and `currentColor` still do.
        let font = values.font.clone();
        context.font = &font;
        // On the root, `rem` means the initial size in the font's own properties, and its own size in all others.
        context.root_font = self.root_font.unwrap_or(&font);
        self.apply(&winners[font_end..color_end], &context, &mut values);

        let font = values.font.clone();
        context.font = &font;
        context.root_font = self.root_font.unwrap_or(&font);
        context.color = values.text.color;
        self.apply(&winners[color_end..], &context, &mut values);
        self.adjust(values)
    }

    fn apply(&self, winners: &[Winner<'_>], context: &Context<'_>, values: &mut Values) {
        for &Winner {
            longhand,
            ref value,
            ..
        } in winners
        {
            match &**value {
                Specified::Tokens(tokens) => _ = values.set(longhand, Input::new(tokens, context)),
                Specified::Inherit => values.copy(longhand, self.parent),
                Specified::Initial => values.copy(longhand, self.initial),
                Specified::Unset if longhand.is_inherited() => values.copy(longhand, self.parent),
                _ => {}
            }
        }
    }

    /// Applies the rules by which one computed value depends on others.
    fn adjust(&self, mut values: Values) -> Style {
        let specified_display = values.layout.display;
        self.adjust_display(&mut values);
        adjust_overflow(&mut values);
        self.adjust_alignment(&mut values);
        if self.environment.defaults == Some(Defaults::Browser) {
            snap_borders(&mut values);
        }
        let has_items = match values.layout.display {
            Display::Contents => self.parent.has_items,
            display => display.has_items(),
        };
        Style {
            decorations: self.decorations(&values),
            values,
            was_inline: specified_display.is_inline_level(),
            specified_display,
            has_items,
        }
    }

    /// <https://drafts.csswg.org/css2/#dis-pos-flo>
    fn adjust_display(&self, values: &mut Values) {
        if let Some(StaticFlow(name)) = &values.paging.flow.0 {
            Rc::make_mut(&mut values.layout).position = Position::Running(name.clone());
        }
        let layout = &values.layout;
        let is_absolute = layout.position.is_absolute();
        let is_rtl = self.parent.is_rtl();
        let float = match layout.float {
            _ if is_absolute => Float::None,
            float if float.is_to_page() && self.environment.defaults.is_none() => Float::None,
            Float::InlineStart if is_rtl => Float::Right,
            Float::InlineEnd if !is_rtl => Float::Right,
            Float::InlineStart | Float::InlineEnd => Float::Left,
            physical => physical,
        };
        let must_be_block = is_absolute || float != Float::None || self.parent.has_items;
        let display = match must_be_block {
            true => layout.display.blockified(),
            false => layout.display,
        };
        if display != layout.display || float != layout.float {
            let layout = Rc::make_mut(&mut values.layout);
            layout.display = display;
            layout.float = float;
        }
    }

    fn adjust_alignment(&self, values: &mut Values) {
        let inherited = self.parent.text.align;
        let is_table = matches!(values.layout.display, Display::Table | Display::InlineTable);
        let align = match (values.text.align, inherited, self.parent.text.direction) {
            (TextAlign::CenterUnlessInherited, TextAlign::Start, _) => TextAlign::Center,
            (TextAlign::MatchParent, TextAlign::Start, Direction::Ltr)
            | (TextAlign::MatchParent, TextAlign::End, Direction::Rtl) => TextAlign::Left,
            (TextAlign::MatchParent, TextAlign::Start | TextAlign::End, _) => TextAlign::Right,
            (TextAlign::CenterUnlessInherited | TextAlign::MatchParent, ..) => inherited,
            // An `align` attribute around a table places the table, not the text in it.
            (align, ..) if is_table && align.places_blocks() => TextAlign::Start,
            _ => return,
        };
        Rc::make_mut(&mut values.text).align = align;
    }

    /// <https://drafts.csswg.org/css-text-decor/#line-decoration>
    fn decorations(&self, values: &Values) -> Option<Rc<[Decoration]>> {
        let layout = &values.layout;
        let is_atomic = layout.display.is_inline_level() && layout.display != Display::Inline;
        let is_apart = is_atomic || layout.float != Float::None || layout.position.is_absolute();
        let inherited = self.parent.decorations.as_ref().filter(|_| !is_apart);
        let own = &values.decoration;
        if own.lines == DecorationLines::default() {
            return inherited.cloned();
        }
        let font_size = values.font.size.pixels;
        let own = Decoration {
            lines: own.lines,
            style: own.style,
            color: Color::Rgba(own.color.resolve(values.text.color)),
            thickness: own
                .thickness
                .0
                .as_ref()
                .map(|length| length.resolve(font_size)),
        };
        // An inner line of the same kind covers the outer one.
        let outer = inherited.into_iter().flat_map(|all| all.iter());
        let outer = outer.filter(|outer| outer.lines != own.lines).cloned();
        Some(outer.chain([own.clone()]).collect())
    }
}

fn scale_monospace(values: &mut Values) {
    let is_monospace =
        matches!(&values.font.family[..], [only] if only.is_generic && &*only.name == "monospace");
    let size = values.font.size.for_family(is_monospace);
    if size != values.font.size {
        Rc::make_mut(&mut values.font).size = size;
    }
}

/// A box that scrolls along one axis cannot let its content show along the other.
fn adjust_overflow(values: &mut Values) {
    if values.layout.overflow_x.scrolls() == values.layout.overflow_y.scrolls() {
        return;
    }
    let layout = Rc::make_mut(&mut values.layout);
    for overflow in [&mut layout.overflow_x, &mut layout.overflow_y] {
        *overflow = match *overflow {
            Overflow::Visible => Overflow::Auto,
            Overflow::Clip => Overflow::Hidden,
            other => other,
        };
    }
}

/// Browsers round a border's width down to whole pixels. A hairline is left as it is, since paper can show one.
fn snap_borders(values: &mut Values) {
    let snapped = |width: f32| {
        if width > 1.0 {
            (width + 1e-3).floor()
        } else {
            width
        }
    };
    let border = &values.border;
    let styles = [
        border.top_style,
        border.right_style,
        border.bottom_style,
        border.left_style,
    ];
    let widths = [
        border.top_width,
        border.right_width,
        border.bottom_width,
        border.left_width,
    ];
    if styles == [BorderStyle::None; 4] || widths.iter().all(|width| snapped(width.0) == width.0) {
        return;
    }
    let border = Rc::make_mut(&mut values.border);
    for width in [
        &mut border.top_width,
        &mut border.right_width,
        &mut border.bottom_width,
        &mut border.left_width,
    ] {
        width.0 = snapped(width.0);
    }
}
