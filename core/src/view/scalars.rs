//! Strings, numbers and `Display` values as views.

use std::borrow::Cow;
use std::fmt;

use super::{Extent, View};
use crate::Builder;
use crate::arena::Value;

/// Shows a value's `Display` form as text. Inside `view!` this happens by itself.
pub fn display(value: impl fmt::Display) -> impl View {
    Displayed(value)
}

struct Displayed<T>(T);

/// Implements [`View`] for each `[generics] type` that adds one value.
macro_rules! leaf {
    (|$this:ident, $builder:ident| $body:expr, for $([$($generics:tt)*] $type:ty),+) => {$(
        impl<$($generics)*> View for $type {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn build(&self, $builder: &mut Builder) {
                let $this = self;
                $body
            }

            #[inline]
            fn extent(&self) -> Extent {
                Extent::Leaf
            }
        }
    )+};
}
pub(super) use leaf;

leaf!(|_nothing, builder| builder.empty(), for [] ());
leaf!(|text, builder| builder.text(text), for [] str, [] String, [] Cow<'_, str>);
leaf!(|c, builder| builder.text(c.encode_utf8(&mut [0; 4])), for [] char);
leaf!(|arguments, builder| builder.display(arguments), for [] fmt::Arguments<'_>);
leaf!(|shown, builder| builder.display(&shown.0), for [T: fmt::Display] Displayed<T>);
leaf!(|scalar, builder| builder.formatted(scalar, Value::Scalar), for [] bool, [] f32, [] f64);
leaf!(
    |number, builder| builder.push(Value::Int(i64::from(*number))),
    for [] i8, [] i16, [] i32, [] u8, [] u16, [] u32
);
leaf!(
    |number, builder| match TryInto::<i64>::try_into(*number) {
        Ok(small) => builder.push(Value::Int(small)),
        Err(_) => builder.formatted(number, Value::Scalar),
    },
    for [] i64, [] u64, [] usize, [] isize, [] i128, [] u128
);
