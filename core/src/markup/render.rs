//! Maud's `Render` trait, for types that were written to be spliced there.

use std::borrow::Cow;
use std::fmt;
use std::rc::Rc;
use std::sync::Arc;

use super::Markup;
use crate::buffer::push_escaped;
use crate::{Doctype, Raw};

/// A type that `html!` and `view!` can splice, as in Maud. Implement one of the two methods.
///
/// New code implements [`View`](crate::View), which needs no `Markup` in between.
pub trait Render {
    /// Returns the value as markup.
    ///
    /// By default this is what [`render_to`](Self::render_to) writes. If that is nothing but escaped
    /// text, it counts as a value, and is made safe for the place where it lands. Anything else is
    /// trusted HTML.
    fn render(&self) -> Markup {
        let mut html = String::new();
        self.render_to(&mut html);
        match unescaped(&html) {
            Some(text) => Markup::of(text),
            None => Markup::trusted(html),
        }
    }

    /// Appends the value's HTML, which nothing escapes afterwards.
    fn render_to(&self, buffer: &mut String) {
        buffer.push_str(&self.render().into_string());
    }
}

/// Escapes all that is written to it, and appends that to a string.
#[derive(Debug)]
pub struct Escaper<'a>(&'a mut String);

impl<'a> Escaper<'a> {
    /// Makes an escaper that appends to `buffer`.
    pub fn new(buffer: &'a mut String) -> Self {
        Self(buffer)
    }
}

impl fmt::Write for Escaper<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        push_escaped(self.0, text);
        Ok(())
    }
}

/// The text that escaping would turn into `html`, if there is one.
fn unescaped(html: &str) -> Option<String> {
    const REFERENCES: [(&str, char); 5] = [
        ("amp;", '&'),
        ("lt;", '<'),
        ("gt;", '>'),
        ("quot;", '"'),
        ("#13;", '\r'),
    ];
    if html.contains(['<', '>', '"']) {
        return None;
    }
    let mut pieces = html.split('&');
    let mut text = pieces.next()?.to_owned();
    for piece in pieces {
        let (name, character) = REFERENCES
            .iter()
            .find(|(name, _)| piece.starts_with(name))?;
        text.push(*character);
        text.push_str(&piece[name.len()..]);
    }
    Some(text)
}

macro_rules! views {
    ($([$($generics:tt)*] $type:ty),+) => {$(
        impl<$($generics)*> Render for $type {
            fn render(&self) -> Markup {
                Markup::of(self)
            }
        }
    )+};
}

views!(
    [T: AsRef<str>] Markup<T>, [T: AsRef<str>] Raw<T>, [] Doctype,
    [] str, [] String, [] Cow<'_, str>, [] fmt::Arguments<'_>, [] char, [] f32, [] f64,
    [] i8, [] i16, [] i32, [] i64, [] i128, [] isize, [] u8, [] u16, [] u32, [] u64, [] u128, [] usize
);

macro_rules! pointers {
    ($($type:ty),+) => {$(
        impl<T: Render + ?Sized> Render for $type {
            fn render(&self) -> Markup {
                T::render(self)
            }

            fn render_to(&self, buffer: &mut String) {
                T::render_to(self, buffer);
            }
        }
    )+};
}

pointers!(&T, &mut T, Box<T>, Rc<T>, Arc<T>);
