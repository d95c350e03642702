//! The cursor that parsers read tokens from, and the grammars that many properties share.

use std::ops::Deref;
use std::rc::Rc;

use super::Context;
use crate::syntax::Component;

/// A value that can be read from CSS.
pub(crate) trait Parse: Sized {
    /// Reads the value. Call it through [`Input::parse`], which goes back if it fails.
    fn parse(input: &mut Input<'_>) -> Option<Self>;
}

/// The tokens of a value that have not been read yet.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub(crate) rest: &'a [Component],
    pub(crate) context: &'a Context<'a>,
}

impl<'a> Input<'a> {
    pub(crate) fn new(rest: &'a [Component], context: &'a Context<'a>) -> Self {
        Self { rest, context }
    }

    /// An input for other tokens, such as a function's arguments.
    pub(crate) fn nested(&self, tokens: &'a [Component]) -> Self {
        Self::new(tokens, self.context)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    /// Whether a function is next. A number from one is clamped to its range, where a plain one is invalid.
    pub(crate) fn is_at_function(&self) -> bool {
        matches!(self.rest, [Component::Function(..), ..])
    }

    pub(crate) fn next(&mut self) -> Option<&'a Component> {
        self.rest.split_off_first()
    }

    /// Runs `read`, and goes back to where it started if that fails.
    pub(crate) fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.rest;
        let value = read(self);
        if value.is_none() {
            self.rest = start;
        }
        value
    }

    pub(crate) fn parse<T: Parse>(&mut self) -> Option<T> {
        self.attempt(T::parse)
    }

    /// Reads a value that must use up the input.
    pub(crate) fn parse_all<T: Parse>(mut self) -> Option<T> {
        let value = self.parse()?;
        self.finish(value)
    }

    /// Gives `value` if nothing is left to read.
    pub(crate) fn finish<T>(&self, value: T) -> Option<T> {
        self.is_empty().then_some(value)
    }

    /// Reads as many values as there are.
    pub(crate) fn repeated<T: Parse>(&mut self) -> Vec<T> {
        std::iter::from_fn(|| self.parse()).collect()
    }

    /// Reads a `T` into `slot` if that is still empty. It serves parts that come in any order.
    pub(crate) fn fill<T: Parse>(&mut self, slot: &mut Option<T>) -> bool {
        if slot.is_some() {
            return false;
        }
        *slot = self.parse();
        slot.is_some()
    }

    /// Reads a `T`, and returns its tokens.
    pub(crate) fn tokens_of<T: Parse>(&mut self) -> Option<&'a [Component]> {
        let start = self.rest;
        self.parse::<T>()?;
        Some(&start[..start.len() - self.rest.len()])
    }

    /// Reads any identifier, in lower case.
    pub(crate) fn keyword(&mut self) -> Option<&'a str> {
        self.attempt(|input| input.next()?.keyword())
    }

    /// Reads the identifier `keyword`, if it is next.
    pub(crate) fn eat(&mut self, keyword: &str) -> bool {
        self.attempt(|input| input.keyword().filter(|next| *next == keyword))
            .is_some()
    }

    /// Reads the punctuation `delimiter`, if it is next.
    pub(crate) fn eat_delimiter(&mut self, delimiter: char) -> bool {
        let wanted = Component::Delimiter(delimiter);
        self.attempt(|input| input.next().filter(|next| **next == wanted))
            .is_some()
    }

    /// Like [`Self::eat_delimiter`], for punctuation that must be there.
    pub(crate) fn expect(&mut self, delimiter: char) -> Option<()> {
        self.eat_delimiter(delimiter).then_some(())
    }

    pub(crate) fn string(&mut self) -> Option<&'a str> {
        self.attempt(|input| match input.next()? {
            Component::String(text) => Some(&**text),
            _ => None,
        })
    }

    /// Reads any function, and returns its name and its arguments.
    pub(crate) fn function(&mut self) -> Option<(&'a str, Self)> {
        self.attempt(|input| match input.next()? {
            Component::Function(name, arguments) => Some((&**name, input.nested(arguments))),
            _ => None,
        })
    }

    /// Reads a call of the function `name`, and returns its arguments.
    pub(crate) fn call(&mut self, name: &str) -> Option<Self> {
        self.attempt(|input| {
            let (called, arguments) = input.function()?;
            (called == name).then_some(arguments)
        })
    }
}

/// Defines an enum whose variants are keywords. The first is the default.
macro_rules! keywords {
    (
        $(#[$meta:meta])*
        $name:ident {
            $first:ident = $first_keyword:literal $(| $first_alias:literal)*,
            $($variant:ident = $keyword:literal $(| $alias:literal)*,)*
        }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub enum $name {
            #[doc = concat!("`", $first_keyword, "`")]
            #[default]
            $first,
            $(#[doc = concat!("`", $keyword, "`")] $variant,)*
        }

        impl $name {
            pub(crate) fn from_keyword(keyword: &str) -> Option<Self> {
                match keyword {
                    $first_keyword $(| $first_alias)* => Some(Self::$first),
                    $($keyword $(| $alias)* => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }

        impl $crate::values::Parse for $name {
            fn parse(input: &mut $crate::values::Input<'_>) -> Option<Self> {
                Self::from_keyword(input.keyword()?)
            }
        }
    };
}

/// Defines a wrapper whose `None` stands for one keyword.
macro_rules! value_or_keyword {
    ($($name:ident = $keyword:literal,)+) => {$(
        #[doc = concat!("A value, or `None` for `", $keyword, "`.")]
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub struct $name<T>(pub Option<T>);

        impl<T> Default for $name<T> {
            fn default() -> Self {
                Self(None)
            }
        }

        impl<T: Parse> Parse for $name<T> {
            fn parse(input: &mut Input<'_>) -> Option<Self> {
                if input.eat($keyword) {
                    return Some(Self(None));
                }
                Some(Self(Some(input.parse()?)))
            }
        }
    )+};
}

value_or_keyword! {
    OrAuto = "auto",
    OrNone = "none",
    OrNormal = "normal",
}

/// One or more values, separated by commas. It is cheap to clone.
#[derive(Clone, Debug, PartialEq)]
pub struct List<T>(Rc<[T]>);

impl<T> List<T> {
    /// The value for the layer `index`. A list that is too short starts again.
    pub fn cycled(&self, index: usize) -> &T {
        &self.0[index % self.0.len()]
    }
}

impl<T: Default> Default for List<T> {
    fn default() -> Self {
        T::default().into()
    }
}

impl<T> From<T> for List<T> {
    fn from(only: T) -> Self {
        Self(Rc::new([only]))
    }
}

impl<T> Deref for List<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T: Parse> Parse for List<T> {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let mut values = vec![input.parse()?];
        while input.eat_delimiter(',') {
            values.push(input.parse()?);
        }
        Some(Self(values.into()))
    }
}

/// A name that the author chose, in its own letter case: `<custom-ident>`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Name(pub Rc<str>);

impl Parse for Name {
    fn parse(input: &mut Input<'_>) -> Option<Self> {
        let Component::Ident(lower, written) = input.next()? else {
            return None;
        };
        let is_reserved = matches!(
            &**lower,
            "initial" | "inherit" | "unset" | "revert" | "revert-layer" | "default"
        );
        let name = written.as_deref().unwrap_or(lower);
        (!is_reserved).then(|| Self(name.into()))
    }
}
