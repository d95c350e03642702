//! An element's computed style, and the questions that are often asked of one.

use std::ops::Deref;
use std::rc::Rc;

use crate::properties::{LengthOrAuto, Longhand, Values};
use crate::syntax::components;
use crate::values::{
    BorderSide, Color, Context, Decoration, Direction, Display, Float, Input, LengthPercentage,
    Position, Rgba, Sides, Viewport,
};

/// Names a [`Style`] of one [`Styler`](super::Styler). The default is the style outside all elements.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct StyleId(pub(super) u32);

impl StyleId {
    /// Its place among its styler's styles, which are numbered from 0 as they are computed.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The computed values of an element, a pseudo-element or an anonymous box. It dereferences to them.
#[derive(Clone, Debug)]
pub struct Style {
    pub(super) values: Values,
    /// The lines that it and its ancestors draw through its text, outermost first.
    pub decorations: Option<Rc<[Decoration]>>,
    /// Whether `display` was inline-level before floating or positioning made it a block.
    pub was_inline: bool,
    /// What `display` was before floating, positioning or a flex or grid parent made it a block.
    pub specified_display: Display,
    /// Whether its children are flex or grid items, which they also are through `display: contents`.
    pub(super) has_items: bool,
}

impl Style {
    /// The style in which every property has its initial value.
    pub fn initial() -> Rc<Self> {
        thread_local! {
            static INITIAL: Rc<Style> = Rc::new(Style {
                values: Values::default(),
                decorations: None,
                was_inline: false,
                specified_display: Display::Inline,
                has_items: false,
            });
        }
        INITIAL.with(Rc::clone)
    }

    /// The style of a box with no element, inside a box with this style.
    pub fn anonymous(&self, display: Display) -> Self {
        let mut values = Values::inherited(self, &Self::initial());
        Rc::make_mut(&mut values.layout).display = display;
        Self {
            values,
            decorations: self.decorations.clone(),
            was_inline: false,
            specified_display: display,
            has_items: false,
        }
    }

    /// A copy that `change` has altered.
    pub fn with(&self, change: impl FnOnce(&mut Values)) -> Self {
        let mut style = self.clone();
        change(&mut style.values);
        style
    }

    /// A copy in which `longhand` has the value `css`, if that is valid. Relative units are not resolved in it.
    pub fn with_value(&self, longhand: Longhand, css: &str) -> Option<Self> {
        let mut style = self.clone();
        Context::initial(Viewport::SCREEN, |context| {
            style
                .values
                .set(longhand, Input::new(&components(css), &context))
        })?;
        Some(style)
    }

    /// `display`
    #[inline]
    pub fn display(&self) -> Display {
        self.layout.display
    }

    /// The font size in pixels.
    #[inline]
    pub fn font_size(&self) -> f32 {
        self.font.size.pixels
    }

    /// Whether text runs from right to left.
    #[inline]
    pub fn is_rtl(&self) -> bool {
        self.text.direction == Direction::Rtl
    }

    /// `color` with `currentColor` filled in.
    pub fn resolve(&self, color: Color) -> Rgba {
        color.resolve(self.text.color)
    }

    /// Whether `position` is anything but `static`.
    #[inline]
    pub fn is_positioned(&self) -> bool {
        self.layout.position != Position::Static
    }

    /// Whether the box floats to the left or the right.
    #[inline]
    pub fn is_floated(&self) -> bool {
        matches!(self.layout.float, Float::Left | Float::Right)
    }

    /// Whether the box floats, or is absolutely positioned.
    #[inline]
    pub fn is_out_of_flow(&self) -> bool {
        self.is_floated() || self.layout.position.is_absolute()
    }

    /// The margins. `None` is `auto`.
    #[inline]
    pub fn margins(&self) -> Sides<Option<&LengthPercentage>> {
        let margin = &*self.margin;
        lengths([&margin.top, &margin.right, &margin.bottom, &margin.left])
    }

    /// `top`, `right`, `bottom` and `left`. `None` is `auto`.
    #[inline]
    pub fn insets(&self) -> Sides<Option<&LengthPercentage>> {
        let inset = &*self.inset;
        lengths([&inset.top, &inset.right, &inset.bottom, &inset.left])
    }

    /// The padding.
    #[inline]
    pub fn paddings(&self) -> Sides<&LengthPercentage> {
        Sides {
            top: &self.padding.top.0,
            right: &self.padding.right.0,
            bottom: &self.padding.bottom.0,
            left: &self.padding.left.0,
        }
    }

    /// The borders.
    pub fn borders(&self) -> Sides<BorderSide> {
        let border = &*self.border;
        let side = |width, style, color| BorderSide::new(width, style, self.resolve(color));
        Sides {
            top: side(border.top_width, border.top_style, border.top_color),
            right: side(border.right_width, border.right_style, border.right_color),
            bottom: side(
                border.bottom_width,
                border.bottom_style,
                border.bottom_color,
            ),
            left: side(border.left_width, border.left_style, border.left_color),
        }
    }
}

#[inline]
fn lengths([top, right, bottom, left]: [&LengthOrAuto; 4]) -> Sides<Option<&LengthPercentage>> {
    Sides {
        top: top.0.as_ref(),
        right: right.0.as_ref(),
        bottom: bottom.0.as_ref(),
        left: left.0.as_ref(),
    }
}

impl Deref for Style {
    type Target = Values;

    #[inline]
    fn deref(&self) -> &Values {
        &self.values
    }
}
