//! The same choice for a value in an attribute that runs as code. The tiers that would be plain text
//! are deprecated, since that is how a library gives a warning on stable Rust.

use std::borrow::Cow;
use std::fmt::{Arguments, Display};
use std::rc::Rc;
use std::sync::Arc;

use super::{Kind, OptionalDisplay};
use crate::ToAttr;
use crate::markup::Render;

/// A value whose attribute is plain text, if it has one.
pub trait IsText {}

impl IsText for str {}
impl IsText for String {}
impl IsText for char {}
impl IsText for Cow<'_, str> {}
impl IsText for Arguments<'_> {}
impl<T: IsText> IsText for Option<T> {}
impl<T: IsText + ?Sized> IsText for &T {}
impl<T: IsText + ?Sized> IsText for &mut T {}
impl<T: IsText + ?Sized> IsText for Box<T> {}
impl<T: IsText + ?Sized> IsText for Rc<T> {}
impl<T: IsText + ?Sized> IsText for Arc<T> {}

macro_rules! refused {
    ($($tier:ident for $type:ty where [$($bound:tt)*],)+) => {$(
        pub trait $tier {
            #[deprecated(
                note = "this attribute runs as code, so plain text in it fails the build; pass the text in a `data-` attribute, or wrap code that you trust in `raw(..)`"
            )]
            #[inline]
            fn pleach_as_code(&self) {}

            #[deprecated(
                note = "this attribute takes an action, so plain text in it fails the build; pass a value whose type has `#[derive(Action)]`, or wrap code that you trust in `raw(..)`"
            )]
            #[inline]
            fn pleach_as_action(&self) {}
        }

        impl<T: $($bound)*> $tier for $type {}
    )+};
}

macro_rules! accepted {
    ($($tier:ident for $type:ty where [$($bound:tt)*],)+) => {$(
        pub trait $tier {
            #[inline]
            fn pleach_as_code(&self) {}

            #[inline]
            fn pleach_as_action(&self) {}
        }

        impl<T: $($bound)*> $tier for $type {}
    )+};
}

refused! {
    PlainText for &&&&&Kind<T> where [IsText + ?Sized],
    DisplayedText for &&Kind<T> where [Display + ?Sized],
    OptionalText for &Kind<T> where [OptionalDisplay],
}

accepted! {
    ValueCode for &&&&Kind<T> where [ToAttr + ?Sized],
    RenderCode for &&&Kind<T> where [Render + ?Sized],
    OtherCode for Kind<T> where [?Sized],
}
