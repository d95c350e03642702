//! What a variable holds: data, or a part of the caller's serde value that need never become data.

use pleach_core::Data;
use pleach_core::internal::FlatRef;

use super::values::by_key;
use crate::slim::syntax::{Expr, Term};

#[derive(Clone)]
pub(in crate::slim) enum Held<'a> {
    Data(Data),
    Flat(FlatRef<'a>),
}

/// A variable's value or a part of it, where it lies.
#[derive(Clone, Copy)]
pub(super) enum Found<'v, 'a> {
    Data(&'v Data),
    Flat(FlatRef<'a>),
}

impl<'a> Held<'a> {
    #[inline]
    pub(super) fn data(&self) -> &Data {
        self.found().data()
    }

    /// The value for `key`, or for one that differs only as the headers of a spreadsheet do.
    pub(super) fn get(&self, key: &str) -> Option<Self> {
        match self {
            Self::Data(data) => super::values::get(data, key).cloned().map(Self::Data),
            Self::Flat(flat) => {
                by_key(|| flat.entries().into_iter().flatten(), key).map(Self::Flat)
            }
        }
    }

    pub(super) fn is_list(&self) -> bool {
        match self {
            Self::Data(data) => matches!(data, Data::List(_)),
            Self::Flat(flat) => flat.items().is_some(),
        }
    }

    #[inline]
    fn found(&self) -> Found<'_, 'a> {
        match self {
            Self::Data(data) => Found::Data(data),
            Self::Flat(flat) => Found::Flat(*flat),
        }
    }
}

impl<'v, 'a: 'v> Found<'v, 'a> {
    /// The value of `expr`, if that is a variable or a path of keys from one.
    #[inline]
    pub(super) fn at(variables: &'v [Option<Held<'a>>], expr: &Expr) -> Option<Self> {
        match &expr.kind {
            Term::Variable(variable) => variables[variable.place].as_ref().map(Held::found),
            Term::Call(call) if call.arguments.is_empty() && call.block.is_none() => {
                match Self::at(variables, call.target.as_ref()?)? {
                    Self::Data(data) => data.get(&call.name).map(Self::Data),
                    Self::Flat(flat) => flat.get(&call.name).map(Self::Flat),
                }
            }
            _ => None,
        }
    }

    #[inline]
    pub(super) fn data(self) -> &'v Data {
        match self {
            Self::Data(data) => data,
            Self::Flat(flat) => flat.data(),
        }
    }

    /// The text, if the value is plain text.
    #[inline]
    pub(super) fn text(self) -> Option<&'v str> {
        match self {
            Self::Data(Data::Text(text)) => Some(text),
            Self::Data(_) => None,
            Self::Flat(flat) => flat.text(),
        }
    }
}
