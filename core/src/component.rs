//! Components: typed props that give a view.

use crate::tags::with_attribute_names;
use crate::{Attrs, ToAttr, View};

/// A struct of props that gives a view.
///
/// `#[component]` on a function implements this. On a struct, it lets `view!` call the struct by
/// name, and you implement `view`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a component",
    note = "put `#[component]` on a function, or on a struct that implements `Component`"
)]
pub trait Component: Sized {
    /// Gives the component's view.
    fn view(self) -> impl View;

    /// The name that errors and visitors see. It defaults to the type's name.
    fn name() -> &'static str {
        let path = std::any::type_name::<Self>();
        let path = path.split_once('<').map_or(path, |(path, _)| path);
        path.rsplit_once("::").map_or(path, |(_, name)| name)
    }
}

/// A required prop that the caller has given.
pub struct Given<T>(pub T);

/// A required prop that the caller has not given.
pub struct Missing;

/// What an `Option<T>` prop takes: a `T` or an `Option<T>`.
#[diagnostic::on_unimplemented(message = "expected `{T}` or `Option<{T}>`, found `{Self}`")]
pub trait IntoOptional<T> {
    /// Converts the value.
    fn into_optional(self) -> Option<T>;
}

impl<T> IntoOptional<T> for T {
    fn into_optional(self) -> Option<T> {
        Some(self)
    }
}

impl<T> IntoOptional<T> for Option<T> {
    fn into_optional(self) -> Option<T> {
        self
    }
}

impl<'a> IntoOptional<&'a str> for &'a String {
    fn into_optional(self) -> Option<&'a str> {
        Some(self)
    }
}

impl<'a, T> IntoOptional<&'a [T]> for &'a Vec<T> {
    fn into_optional(self) -> Option<&'a [T]> {
        Some(self)
    }
}

impl<'a, T, const N: usize> IntoOptional<&'a [T]> for &'a [T; N] {
    fn into_optional(self) -> Option<&'a [T]> {
        Some(self)
    }
}

impl<'a> IntoOptional<&'a str> for &'a Option<String> {
    fn into_optional(self) -> Option<&'a str> {
        self.as_deref()
    }
}

/// The props builder of a component that has a `#[prop(attrs)]`.
#[diagnostic::on_unimplemented(
    message = "this component takes no extra attributes",
    note = "give it a parameter `#[prop(attrs)] attrs: Attrs`"
)]
pub trait TakesAttrs: Sized {
    /// The attributes so far.
    fn pleach_attrs(&mut self) -> &mut Attrs;
}

macro_rules! html_attrs {
    ($($name:ident)+) => {
        /// A setter for each common attribute. A prop of the same name comes first, being inherent.
        #[allow(missing_docs)]
        pub trait HtmlAttrs: TakesAttrs {
            $(fn $name(mut self, value: impl ToAttr, _way: impl Sized) -> Self {
                self.pleach_attrs().push(stringify!($name).trim_start_matches("r#"), value);
                self
            })+
        }
    };
}

with_attribute_names!(html_attrs);

impl<T: TakesAttrs> HtmlAttrs for T {}
