//! What a caller gives to a component that it calls by name.

use std::borrow::Cow;
use std::cell::Cell;
use std::fmt;

use serde_core::Serialize;

use crate::{Attrs, BoxedView, Data, Error, ErrorKind, View};

/// Props and slots for [`Builder::call`](crate::Builder::call). Of two props with one name, the last wins.
#[derive(Default)]
pub struct Props<'a> {
    pub(super) props: Vec<Prop<'a>>,
    /// Each body, with whether it adds several items.
    pub(super) slots: Vec<(Cow<'a, str>, BoxedView<'a>, bool)>,
    pub(super) attrs: Attrs,
    pub(super) error: Option<Error>,
}

pub(super) struct Prop<'a> {
    pub(super) name: Cow<'a, str>,
    pub(super) data: Data,
    pub(super) view: Option<BoxedView<'a>>,
    pub(super) source: Source,
    pub(super) is_used: Cell<bool>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Source {
    Value,
    /// A literal of a template, or an attribute that has been checked.
    Trusted,
    /// A field of a record, which may have more than the component wants.
    Field,
}

impl<'a> Props<'a> {
    /// Makes an empty set.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a prop, of any serde type.
    #[must_use]
    pub fn with(mut self, name: impl Into<Cow<'a, str>>, value: impl Serialize) -> Self {
        let data = self.converted(&value);
        self.push(name.into(), data, Source::Value)
    }

    /// Adds each field of a struct or a map as a prop. Those that the component does not take are ignored.
    #[must_use]
    pub fn with_fields(mut self, record: impl Serialize) -> Self {
        match self.converted(&record) {
            Data::Null => self,
            Data::Map(fields) => fields.iter().fold(self, |props, (name, value)| {
                props.push(name.to_string().into(), value.clone(), Source::Field)
            }),
            _ => Self {
                error: self.error.or(Some(Error::new(
                    ErrorKind::Data,
                    "only a struct or a map has fields to use as props",
                ))),
                ..self
            },
        }
    }

    /// Adds a prop that is a view.
    #[must_use]
    pub fn with_view(mut self, name: impl Into<Cow<'a, str>>, view: impl View + 'a) -> Self {
        self.props.push(Prop {
            name: name.into(),
            data: Data::Null,
            view: Some(view.boxed()),
            source: Source::Value,
            is_used: Cell::new(false),
        });
        self
    }

    /// Adds attributes that are no props, for the component's root element.
    #[must_use]
    pub fn with_attrs(mut self, attrs: Attrs) -> Self {
        self.attrs.append(attrs);
        self
    }

    /// Fills a slot. Filling it again adds a further item.
    #[must_use]
    pub fn slot(self, name: impl Into<Cow<'a, str>>, view: impl View + 'a) -> Self {
        self.slot_body(name, view, false)
    }

    /// Fills the slot `children`.
    #[must_use]
    pub fn children(self, view: impl View + 'a) -> Self {
        self.slot("children", view)
    }

    #[doc(hidden)]
    #[must_use]
    pub fn slot_body(
        mut self,
        name: impl Into<Cow<'a, str>>,
        view: impl View + 'a,
        is_list: bool,
    ) -> Self {
        self.slots.push((name.into(), view.boxed(), is_list));
        self
    }

    #[doc(hidden)]
    #[must_use]
    pub fn with_data(self, name: impl Into<Cow<'a, str>>, data: Data) -> Self {
        self.push(name.into(), data, Source::Value)
    }

    /// Adds a trusted attribute as a prop. `None` is a bare name.
    #[doc(hidden)]
    #[must_use]
    pub fn with_attr(self, name: &str, value: Option<&str>) -> Self {
        self.push(
            name.to_owned().into(),
            value.map_or(Data::Bool(true), Data::from),
            Source::Trusted,
        )
    }

    fn push(mut self, name: Cow<'a, str>, data: Data, source: Source) -> Self {
        self.props.push(Prop {
            name,
            data,
            view: None,
            source,
            is_used: Cell::new(false),
        });
        self
    }

    fn converted(&mut self, value: &impl Serialize) -> Data {
        Data::from_serde(value).unwrap_or_else(|error| {
            self.error.get_or_insert(error);
            Data::Null
        })
    }
}

impl fmt::Debug for Props<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map()
            .entries(self.props.iter().map(|prop| (&prop.name, &prop.data)))
            .finish()
    }
}
