//! Lets a prop that is an `Option` take both a value and an `Option` of it, with a conversion.
//!
//! A type may convert from both, so two implementations can fit one value. `view!` therefore gives each
//! setter a second argument, the literal `0`, and [`Fills`] is implemented on integer types. The
//! compiler takes the one type that fits, and `i32` if several do.

/// The way in which the value `V` fills an `Option<T>` prop under `Rule`.
#[diagnostic::on_unimplemented(
    message = "expected `{T}` or `Option<{T}>`, found `{V}`",
    label = "this does not convert to `{T}`"
)]
pub trait Fills<Rule, V, T> {
    /// Converts the value.
    fn fill(value: V) -> Option<T>;
}

/// The rule for an `Option` of owned text, which takes any text.
pub struct OwnedText;

/// The rule for `#[prop(into)]`.
pub struct Converted;

/// The rule for owned text with `#[prop(default, into)]`, which prefers a conversion to the whole `Option`.
pub struct ConvertedWhole;

/// A setter's second argument where the caller wrote `None`, whose type nothing else would tell.
pub struct WrittenNone;

/// Implements [`Fills`] for each `[generics] integer, rule, value`.
macro_rules! fills {
    ($([$($generics:tt)*] $way:ty, $rule:ty, $from:ty => $convert:expr;)+) => {$(
        #[diagnostic::do_not_recommend]
        impl<T, $($generics)*> Fills<$rule, $from, T> for $way {
            #[inline]
            fn fill(value: $from) -> Option<T> {
                $convert(value)
            }
        }
    )+};
}

fills! {
    [Rule] WrittenNone, Rule, Option<T> => std::convert::identity;

    [] i32, OwnedText, Option<T> => std::convert::identity;
    [V: Into<T>] u8, OwnedText, V => some_converted;

    [V: Into<T>] i32, Converted, V => some_converted;
    [V: Into<T>] u8, Converted, Option<V> => content_converted;

    [V: Into<Option<T>>] i32, ConvertedWhole, V => V::into;
    [V: Into<T>] u8, ConvertedWhole, V => some_converted;
    [V: Into<T>] u16, ConvertedWhole, Option<V> => content_converted;
}

#[inline]
fn some_converted<T>(value: impl Into<T>) -> Option<T> {
    Some(value.into())
}

#[inline]
fn content_converted<T>(option: Option<impl Into<T>>) -> Option<T> {
    option.map(Into::into)
}
