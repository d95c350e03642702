//! Chooses, by a spliced value's type, which of its traits `view!` uses.
//!
//! A type may be a `View`, an iterator and `Display` at once. The macro calls a method on
//! `&&&…Kind<T>`, and method lookup takes the first tier that `T` fits, one `&` fewer each time.
//! The last tier fits everything, and then fails with the message of the trait that is missing.
#![allow(missing_docs)]

use std::fmt::Display;
use std::marker::PhantomData;

use serde_core::Serialize;

use crate::attr::Draft;
use crate::markup::Render;
use crate::{Builder, ToAttr, Tree, View, display, each, json};

pub struct Kind<T: ?Sized>(PhantomData<T>);

#[inline]
pub fn pleach_kind<T: ?Sized>(_: &T) -> Kind<T> {
    Kind(PhantomData)
}

/// Moves a variable that holds an iterator. Lookup finds this before [`Borrowed`].
pub trait Moved: Iterator + Sized {
    #[inline]
    fn pleach_source(self) -> Self {
        self
    }
}

impl<I: Iterator> Moved for I {}

/// Borrows any other variable.
pub trait Borrowed {
    #[inline]
    fn pleach_source(&self) -> &Self {
        self
    }
}

impl<T: ?Sized> Borrowed for T {}

macro_rules! tiers {
    ($method:ident: $($tier:ident for $type:ty where [$($bound:tt)*] => $way:ident,)+) => {$(
        pub trait $tier {
            #[inline]
            fn $method(&self) -> $way {
                $way
            }
        }

        impl<T: $($bound)*> $tier for $type {}
    )+};
}

mod code;
mod props;
pub(crate) mod scope;

pub use props::Parameter;

use self::props::AsSerde;

tiers! { pleach_content:
    ViewContent for &&&&&Kind<T> where [View] => AsView,
    RenderContent for &&&&Kind<T> where [Render] => AsRender,
    IteratorContent for &&&Kind<T> where [Iterator] => AsIterator,
    DisplayContent for &&Kind<T> where [Display] => AsDisplay,
    OptionContent for &Kind<T> where [OptionalDisplay] => AsOption,
    OtherContent for Kind<T> where [Sized] => AsView,
}

tiers! { pleach_script:
    TreeScript for &&&&&&Kind<T> where [std::borrow::Borrow<Tree>] => AsView,
    SerdeScript for &&&&&Kind<T> where [Serialize] => AsSerde,
    ViewScript for &&&&Kind<T> where [View] => AsView,
    RenderScript for &&&Kind<T> where [Render] => AsRender,
    IteratorScript for &&Kind<T> where [Iterator] => AsIterator,
    DisplayScript for &Kind<T> where [Display] => AsDisplay,
    OtherScript for Kind<T> where [Sized] => AsView,
}

tiers! { pleach_attr:
    ValueAttr for &&&&&Kind<T> where [ToAttr + ?Sized] => AsAttr,
    RenderAttr for &&&&Kind<T> where [Render + ?Sized] => AsRender,
    DisplayAttr for &&&Kind<T> where [Display + ?Sized] => AsDisplay,
    OptionAttr for &&Kind<T> where [OptionalDisplay] => AsOption,
    ViewAttr for &Kind<T> where [View + ?Sized] => AsView,
    OtherAttr for Kind<T> where [?Sized] => AsAttr,
}

pub trait OptionalDisplay {
    fn shown(&self) -> Option<&dyn Display>;
}

impl<T: Display> OptionalDisplay for Option<T> {
    fn shown(&self) -> Option<&dyn Display> {
        self.as_ref().map(|value| value as _)
    }
}

impl<T: OptionalDisplay> OptionalDisplay for &T {
    fn shown(&self) -> Option<&dyn Display> {
        T::shown(self)
    }
}

impl AsOption {
    pub fn content(self, option: impl OptionalDisplay, builder: &mut Builder, levels: usize) {
        builder.hole(option.shown().map(display), levels);
    }

    pub fn attr(
        self,
        option: &impl OptionalDisplay,
        builder: &mut Builder,
        draft: &mut Draft<'_>,
        _is_part: bool,
    ) {
        option
            .shown()
            .into_iter()
            .for_each(|value| builder.draft_display(draft, value));
    }
}

impl AsSerde {
    pub fn content(self, value: impl Serialize, builder: &mut Builder, levels: usize) {
        builder.hole(json(value), levels);
    }
}

impl AsRender {
    pub fn content(self, value: impl Render, builder: &mut Builder, levels: usize) {
        builder.hole(value.render(), levels);
    }

    pub fn attr<T: Render + ?Sized>(
        self,
        value: &T,
        builder: &mut Builder,
        draft: &mut Draft<'_>,
        _is_part: bool,
    ) {
        builder.draft_view(draft, value.render());
    }
}

pub struct AsRender;
pub struct AsOption;
pub struct AsView;
pub struct AsIterator;
pub struct AsDisplay;
pub struct AsAttr;

impl AsView {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn content(self, view: impl View, builder: &mut Builder, levels: usize) {
        builder.hole(view, levels);
    }

    pub fn attr<V: View + ?Sized>(
        self,
        view: &V,
        builder: &mut Builder,
        draft: &mut Draft<'_>,
        _is_part: bool,
    ) {
        builder.draft_view(draft, view);
    }
}

impl AsIterator {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn content(self, views: impl Iterator<Item: View>, builder: &mut Builder, levels: usize) {
        builder.hole(each(views), levels);
    }
}

impl AsDisplay {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn content(self, value: impl Display, builder: &mut Builder, _levels: usize) {
        builder.display(value);
    }

    pub fn attr<T: Display + ?Sized>(
        self,
        value: &T,
        builder: &mut Builder,
        draft: &mut Draft<'_>,
        _is_part: bool,
    ) {
        builder.draft_display(draft, &value);
    }
}

impl AsAttr {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn attr<T: ToAttr + ?Sized>(
        self,
        value: &T,
        builder: &mut Builder,
        draft: &mut Draft<'_>,
        is_part: bool,
    ) {
        builder.draft_value(draft, value, is_part);
    }
}
