//! The values that a message can be given.

use std::borrow::Cow;
use std::sync::Arc;

use crate::{Date, Money, Number};

/// The value of a message's variable: text, a number, [`Money`] or a [`Date`]. Each converts to it.
#[derive(Clone, Debug)]
pub struct Argument(pub(crate) Value);

#[derive(Clone, Debug)]
pub(crate) enum Value {
    Text(Arc<str>),
    Number(Number),
    Money(Money),
    Date(Date),
}

macro_rules! from {
    ($($variant:ident: $($type:ty),+;)+) => {$($(
        impl From<$type> for Argument {
            fn from(value: $type) -> Self {
                Self(Value::$variant(value.into()))
            }
        }
    )+)+};
}

from! {
    Text: &str, String, Cow<'_, str>, Arc<str>, Box<str>;
    Number: Number, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, f32, f64;
    Money: Money;
    Date: Date;
}

/// A boolean is the text `true` or `false`, for a selector to choose by.
impl From<bool> for Argument {
    fn from(value: bool) -> Self {
        value.to_string().into()
    }
}

impl<T: Clone + Into<Argument>> From<&T> for Argument {
    fn from(value: &T) -> Self {
        value.clone().into()
    }
}
