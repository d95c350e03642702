//! The names of [Maud](https://maud.lambda.xyz), so that a port changes only the path.
//!
//! ```
//! use pleach::maud::{DOCTYPE, Markup, PreEscaped, Render, html};
//!
//! struct User(&'static str);
//!
//! impl Render for User {
//!     fn render(&self) -> Markup {
//!         html! { b { (self.0) } }
//!     }
//! }
//!
//! let page = html! { (DOCTYPE) p { (User("Ann & Bo")) (PreEscaped("&nbsp;")) } };
//! assert_eq!(page.into_string(), "<!DOCTYPE html><p><b>Ann &amp; Bo</b>&nbsp;</p>");
//! ```

use std::fmt::Display;

#[doc(inline)]
pub use pleach_core::internal::{Escaper, Render};

/// [`pleach::html!`](crate::html), but for one thing: a boolean after `name=` is always its word, as in
/// Maud.
///
/// ```
/// let maud = pleach::maud::html! { p data-open=(false) hidden[true] {} };
/// assert_eq!(maud.into_string(), r#"<p data-open="false" hidden></p>"#);
/// let own = pleach::html! { p data-open=(false) hidden=(true) {} };
/// assert_eq!(own.into_string(), "<p hidden></p>");
/// ```
pub use pleach_macros::maud_html as html;

pub use crate::{DOCTYPE, Markup};

/// Trusted HTML, from the function [`PreEscaped()`]. `PreEscaped<String>` is [`Markup`].
pub type PreEscaped<T> = crate::markup_type::Markup<T>;

/// Marks `html` as trusted, as [`raw`](crate::raw) does. Never pass it text that a user wrote.
///
/// Given a `String`, it returns a [`Markup`].
#[allow(
    non_snake_case,
    reason = "it stands for the constructor of a tuple struct"
)]
pub const fn PreEscaped<T>(html: T) -> PreEscaped<T> {
    PreEscaped::trusted(html)
}

/// Shows a value's `Display` form as text, even if the value has another way to be shown.
pub fn display(value: impl Display) -> Markup {
    format_args!("{value}").render()
}
