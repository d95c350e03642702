//! The type behind [`Markup`](crate::Markup) and `maud::PreEscaped`. Programs use those two names.

pub(crate) mod eager;
mod part;
pub(crate) mod render;

use std::fmt;
use std::ops::{Deref, DerefMut};

pub(crate) use part::Part;
pub(crate) use render::Render;

use self::eager::Eager;
use self::part::Pooled;
use crate::view::Extent;
use crate::{Builder, Error, Result, View};

/// Markup that is built already: from `html!`, or a `T` of trusted HTML from `maud::PreEscaped`.
///
/// It has a parameter so that trusted HTML can be a constant, and so that `PreEscaped<String>` is
/// [`Markup`](crate::Markup), as it is in Maud.
#[derive(Clone)]
pub struct Markup<T = String>(Repr<T>);

#[derive(Clone)]
enum Repr<T> {
    Trusted(Serialized<T>),
    /// The function gives the part's HTML as a `T`, so that `Deref` needs no bound on that.
    Built(Pooled, fn(&Part) -> &Serialized<T>),
}

/// The HTML of a `Markup`, which code for Maud reads as `markup.0`.
#[derive(Clone, Debug)]
pub struct Serialized<T>(pub T);

/// What stands for markup that failed to build, where there is no way to return the error.
const FAILURE: &str =
    "This content could not be built.<!-- Markup::try_into_string gives the reason. -->";

impl<T> Markup<T> {
    #[doc(hidden)]
    pub const fn trusted(html: T) -> Self {
        Self(Repr::Trusted(Serialized(html)))
    }
}

impl<T: Into<String>> Markup<T> {
    /// Returns the compact HTML, and drops any warnings.
    ///
    /// If the markup holds an error, the result is the sentence "This content could not be built."
    /// and nothing of the content or the cause. [`try_into_string`](Self::try_into_string) returns
    /// the error instead.
    pub fn into_string(self) -> String {
        self.try_into_string()
            .unwrap_or_else(|_| FAILURE.to_owned())
    }

    /// Returns the compact HTML, or the first error inside the markup.
    pub fn try_into_string(self) -> Result<String> {
        match self.0 {
            Repr::Trusted(Serialized(html)) => Ok(html.into()),
            Repr::Built(part, _) => part.to_html(),
        }
    }
}

impl<T: AsRef<str>> View for Markup<T> {
    #[inline]
    fn build(&self, builder: &mut Builder) {
        match &self.0 {
            Repr::Trusted(Serialized(html)) => builder.raw(html.as_ref()),
            Repr::Built(part, _) => builder.append(part),
        }
    }

    #[inline]
    fn extent(&self) -> Extent {
        Extent::One
    }
}

/// No markup.
impl<T: Default> Default for Markup<T> {
    fn default() -> Self {
        Self::trusted(T::default())
    }
}

/// As [`into_string`](Markup::into_string).
impl<T: Into<String>> From<Markup<T>> for String {
    fn from(markup: Markup<T>) -> Self {
        markup.into_string()
    }
}

/// Joins views, with nothing between them.
impl<V: View> FromIterator<V> for Markup {
    fn from_iter<I: IntoIterator<Item = V>>(views: I) -> Self {
        Self::of(crate::each(views))
    }
}

impl Markup {
    #[inline]
    fn built(part: Pooled) -> Self {
        Self(Repr::Built(part, |part| {
            let html = || part.to_html().unwrap_or_else(|_| FAILURE.to_owned());
            part.html.get_or_init(|| Serialized(html()))
        }))
    }

    /// Builds `view` now.
    pub(crate) fn of(view: impl View) -> Self {
        let mut eager = Eager::start();
        eager.builder().hole(view, 0);
        eager.finish()
    }
}

/// Lets `markup.0` be borrowed as the string that [`into_string`](Markup::into_string) gives.
impl<T> Deref for Markup<T> {
    type Target = Serialized<T>;

    fn deref(&self) -> &Self::Target {
        match &self.0 {
            Repr::Trusted(html) => html,
            Repr::Built(part, serialized) => serialized(part),
        }
    }
}

/// Lets `markup.0` be changed. From then on the markup is that string of trusted HTML, and has no nodes.
impl DerefMut for Markup {
    fn deref_mut(&mut self) -> &mut Self::Target {
        if let Repr::Built(..) = self.0 {
            *self = Self::trusted(std::mem::take(self).into_string());
        }
        match &mut self.0 {
            Repr::Trusted(html) => html,
            Repr::Built(..) => unreachable!("the nodes have just been replaced"),
        }
    }
}

/// Shows the HTML, or the error.
impl<T: AsRef<str>> fmt::Debug for Markup<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let html: Result<String, Error> = match &self.0 {
            Repr::Trusted(Serialized(html)) => Ok(html.as_ref().to_owned()),
            Repr::Built(part, _) => part.to_html(),
        };
        let mut tuple = f.debug_tuple("Markup");
        match &html {
            Ok(html) => tuple.field(html),
            Err(_) => tuple.field(&html),
        };
        tuple.finish()
    }
}
