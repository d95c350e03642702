//! Calls a registered component: checks what it is given, and hands that over.

use std::borrow::Cow;
use std::cell::{Cell, OnceCell};
use std::fmt;
use std::sync::Arc;

use serde_core::Deserialize;

use super::props::{Prop, Source};
use super::{Props, Registered, Signature, is_same_name};
use crate::arena::Value;
use crate::slot::{Origin, Shown};
use crate::tree::Node;
use crate::{
    Attrs, BoxedView, Builder, Data, Error, ErrorKind, Result, Slot, Slots, View, from_fn, raw,
    suggest,
};

/// What a registered closure is called with: the caller's props and slots.
pub struct Call<'a> {
    signature: &'a Signature,
    props: &'a [Prop<'a>],
    attrs: &'a Attrs,
    origin: &'a Origin,
    slots: &'a [(Cow<'a, str>, Shown<BoxedView<'a>>)],
    /// Each prop as a slot, once it is asked for as one.
    prop_slots: &'a [OnceCell<Shown<&'a dyn View>>],
    takes_rest: &'a Cell<bool>,
}

impl<'a> Call<'a> {
    /// The prop `name`, converted to `T`. One that is not given is its declared default, or `None`.
    pub fn get<T: Deserialize<'a>>(&self, name: &str) -> Result<T> {
        match self.optional(name)? {
            Some(value) => Ok(value),
            None => Data::Null.to_serde().map_err(|_| self.missing(name)),
        }
    }

    /// The slot `name`. A prop of that name fills it too, whether it is a view or text.
    pub fn slot(&self, name: &str) -> Slot<'a> {
        if let Some((_, body)) = self.slots.iter().find(|(slot, _)| is_same_name(slot, name)) {
            return Slot::new(self.origin, body);
        }
        let Some(index) = self.find(name) else {
            return Slot::unfilled(self.origin);
        };
        let prop = &self.props[index];
        let view = prop
            .view
            .as_ref()
            .map_or(&prop.data as &dyn View, |view| view);
        Slot::new(
            self.origin,
            self.prop_slots[index].get_or_init(|| Shown::new(view, false, false)),
        )
    }

    /// The slot `children`.
    pub fn children(&self) -> Slot<'a> {
        self.slot("children")
    }

    /// The items of the repeated slot `name`.
    pub fn slots(&self, name: &str) -> Slots<'a> {
        self.slot(name).into()
    }

    /// The props that are neither declared nor read so far, as attributes.
    ///
    /// If this is never called, they go to the component's root element.
    pub fn rest(&self) -> Attrs {
        self.takes_rest.set(true);
        let mut attrs = self.attrs.clone();
        for prop in self.undeclared() {
            match (&prop.data, prop.source) {
                (Data::Text(text), Source::Trusted) => attrs.push(&*prop.name, raw(&**text)),
                (data, _) => attrs.push(&*prop.name, data),
            }
        }
        attrs
    }

    #[doc(hidden)]
    pub fn optional<T: Deserialize<'a>>(&self, name: &str) -> Result<Option<T>> {
        let mistyped =
            |error: Error| self.error(format!("cannot use the prop `{name}`: {}", error.message()));
        self.data(name)?
            .map(|data| data.to_serde().map_err(mistyped))
            .transpose()
    }

    #[doc(hidden)]
    pub fn data(&self, name: &str) -> Result<Option<&'a Data>> {
        let given = self.find(name).map(|index| &self.props[index]);
        if given.is_some_and(|prop| prop.view.is_some()) {
            return Err(self.error(format!(
                "takes data for the prop `{name}`, but was given a view"
            )));
        }
        let default = || {
            self.signature
                .props()
                .iter()
                .find(|prop| is_same_name(prop.name(), name))?
                .default
                .as_ref()
        };
        let unusable = |why| {
            self.error(format!(
                "cannot use the default of the prop `{name}`: {why}"
            ))
        };
        let given = given
            .map(|prop| &prop.data)
            .filter(|data| **data != Data::Null);
        given
            .map(Ok)
            .or_else(|| Some(default()?.as_ref().map_err(unusable)))
            .transpose()
    }

    /// The prop as a view, whatever it is.
    #[doc(hidden)]
    pub fn view(&self, name: &str) -> Option<BoxedView<'a>> {
        self.find(name).map(|_| self.slot(name).boxed())
    }

    /// For a prop whose type cannot be made from data.
    #[doc(hidden)]
    pub fn unsupported<T>(&self, name: &str) -> Result<Option<T>> {
        let error = || {
            self.error(format!("cannot be given the prop `{name}` by name"))
                .with_help("derive `Deserialize` for its type")
        };
        self.find(name).map_or(Ok(None), |_| Err(error()))
    }

    #[doc(hidden)]
    pub fn missing(&self, name: &str) -> Error {
        let error = self.error(format!("needs the prop `{name}`"));
        match suggest::closest(
            name,
            self.props
                .iter()
                .filter(|prop| !self.declares(&prop.name))
                .map(|prop| &*prop.name),
        ) {
            Some(given) => {
                error.with_help(format!("it was given `{given}`; did you mean `{name}`?"))
            }
            None => error.with_help(format!("add `{name}=…`")),
        }
    }

    /// The place of the last prop called `name`. Every prop of that name counts as used.
    fn find(&self, name: &str) -> Option<usize> {
        let named = self
            .props
            .iter()
            .enumerate()
            .filter(|(_, prop)| is_same_name(&prop.name, name));
        named.fold(None, |_, (index, prop)| {
            prop.is_used.set(true);
            Some(index)
        })
    }

    fn declares(&self, name: &str) -> bool {
        self.signature
            .props()
            .iter()
            .map(|prop| prop.name())
            .chain(self.signature.slots())
            .any(|known| is_same_name(known, name))
    }

    fn undeclared(&self) -> impl Iterator<Item = &Prop<'a>> {
        self.props.iter().filter(|prop| {
            prop.source != Source::Field && !prop.is_used.get() && !self.declares(&prop.name)
        })
    }

    fn error(&self, what: String) -> Error {
        Error::new(
            ErrorKind::InvalidProp,
            format!("component `{}` {what}", self.signature.name()),
        )
    }

    fn unknown_prop(&self, name: &str) -> Error {
        let known: Vec<&str> = self
            .signature
            .props()
            .iter()
            .map(|prop| prop.name())
            .collect();
        self.error(format!("has no prop `{name}`"))
            .with_help(suggest::hint(name, "Its props", &known))
    }

    fn check(&self) -> Result<()> {
        let slots: Vec<&str> = self.signature.slots().collect();
        if let Some((name, _)) = self
            .slots
            .iter()
            .find(|(name, _)| !slots.iter().any(|slot| is_same_name(slot, name)))
        {
            return Err(self
                .error(format!("has no slot `{name}`"))
                .with_help(suggest::hint(name, "Its slots", &slots)));
        }
        let is_given = |name: &str| self.props.iter().any(|prop| is_same_name(&prop.name, name));
        let absent: smallvec::SmallVec<[_; 8]> = self
            .signature
            .props()
            .iter()
            .filter(|prop| !is_given(prop.name()))
            .collect();
        if let Some(prop) = absent.iter().find(|prop| prop.is_required()) {
            return Err(self.missing(prop.name()));
        }
        // An undeclared prop is passed on, unless it looks like a slip for a declared one.
        let is_slip = |prop: &&Prop<'_>| {
            !crate::tags::is_attribute(&prop.name)
                && suggest::closest(&prop.name, absent.iter().map(|prop| prop.name())).is_some()
        };
        self.undeclared()
            .find(is_slip)
            .map_or(Ok(()), |prop| Err(self.unknown_prop(&prop.name)))
    }

    /// Adds the undeclared props to the first element that the component has built since `at`.
    fn pass_on(&self, at: usize, builder: &mut Builder) -> Result<()> {
        if let Some(prop) = self.undeclared().find(|prop| prop.view.is_some()) {
            return Err(self.unknown_prop(&prop.name));
        }
        let (rest, mut nodes) = (self.rest(), Vec::new());
        builder.withdraw(at, &mut crate::tree::Lister(&mut nodes));
        let has_content = nodes.iter().any(|node| {
            matches!(
                node,
                Node::Text(_) | Node::Literal(_) | Node::Scalar(_) | Node::Raw(_)
            )
        });
        if builder.add_nodes(&nodes, Some(&rest)) || !has_content {
            return Ok(());
        }
        Err(self.undeclared().next().map_or_else(
            || self.error("has no element to take attributes".to_owned()),
            |prop| self.unknown_prop(&prop.name),
        ))
    }
}

impl Builder {
    /// Adds the component that is registered as `name`.
    pub fn call(&mut self, name: &str, props: Props<'_>) {
        let settings = self.state().settings.clone();
        if let Some(registered) = settings.registry.get(name) {
            return self.call_registered(registered, props);
        }
        let known: Vec<&str> = settings
            .registry
            .signatures()
            .map(Signature::name)
            .collect();
        let help = match known[..] {
            [] => "register it with `Engine::register`, and build with `Engine::build`".to_owned(),
            _ => suggest::hint(name, "The components", &known),
        };
        self.fail(
            Error::new(
                ErrorKind::NotFound,
                format!(
                    "no component is registered as {}",
                    crate::error::excerpt(name)
                ),
            )
            .with_help(help),
        );
    }

    pub(crate) fn call_registered(
        &mut self,
        registered: &Arc<Registered>,
        Props {
            props,
            slots,
            attrs,
            error,
        }: Props<'_>,
    ) {
        let (signature, origin) = (&registered.signature, self.origin());
        let name = self.state().push_text(signature.name());
        self.state()
            .caching
            .use_component(signature.name(), registered.version);
        self.boundary(
            || signature.name(),
            |len| Value::Named { len, name },
            |builder| {
                let (slots, takes_rest) = (bodies(slots), Cell::new(false));
                let prop_slots: Vec<_> = props.iter().map(|_| OnceCell::new()).collect();
                let call = Call {
                    signature,
                    props: &props,
                    attrs: &attrs,
                    origin: &origin,
                    slots: &slots,
                    prop_slots: &prop_slots,
                    takes_rest: &takes_rest,
                };
                builder.state().overriding.push(registered.clone());
                let at = builder.state().open();
                let result = error
                    .map_or_else(|| call.check(), Err)
                    .and_then(|()| (registered.function)(&call, builder));
                builder.state().close(at, |len| Value::Group { len });
                let has_rest =
                    !takes_rest.get() && (!attrs.is_empty() || call.undeclared().next().is_some());
                if let Err(error) = result.and_then(|()| {
                    if has_rest {
                        call.pass_on(at, builder)
                    } else {
                        Ok(())
                    }
                }) {
                    builder.fail(error);
                }
                builder.state().overriding.pop();
            },
        );
    }
}

/// Makes one body of all that fill the same slot.
fn bodies<'a>(
    mut given: Vec<(Cow<'a, str>, BoxedView<'a>, bool)>,
) -> Vec<(Cow<'a, str>, Shown<BoxedView<'a>>)> {
    let mut bodies = Vec::new();
    while !given.is_empty() {
        let (name, first, is_list) = given.remove(0);
        let more: Vec<_> = given
            .extract_if(.., |(other, ..)| is_same_name(other, &name))
            .map(|(_, view, _)| view)
            .collect();
        if more.is_empty() {
            bodies.push((name, Shown::new(first, false, is_list)));
        } else {
            let all = from_fn(|builder| {
                [first]
                    .into_iter()
                    .chain(more)
                    .for_each(|view| builder.slot_item(view))
            });
            bodies.push((name, Shown::new(all.boxed(), false, true)));
        }
    }
    bodies
}

impl fmt::Debug for Call<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Call")
            .field("component", &self.signature.name())
            .finish_non_exhaustive()
    }
}
