//! The same choice for props, extra attributes and context, and for what a registered component takes.

use std::borrow::Borrow;
use std::fmt::Display;
use std::marker::PhantomData;

use serde_core::{Deserialize, Serialize};

use super::{AsAttr, AsDisplay, AsView, Kind};
use crate::component::TakesAttrs;
use crate::{
    Attrs, BoxedView, Builder, CacheKey, Call, Data, Key, Props, Raw, Result, ToAttr, View,
};

tiers! { pleach_extra:
    ValueExtra for &Kind<T> where [ToAttr + ?Sized] => AsAttr,
    DisplayExtra for Kind<T> where [?Sized] => AsDisplay,
}

tiers! { pleach_prop:
    DataProp for &&&Kind<T> where [ExactData] => AsData,
    SerdeProp for &&Kind<T> where [Serialize] => AsSerde,
    ViewProp for &Kind<T> where [View] => AsView,
    DisplayProp for Kind<T> where [Sized] => AsDisplay,
}

tiers! { pleach_fields:
    AttrsFields for &Kind<T> where [Borrow<Attrs>] => AsAttr,
    SerdeFields for Kind<T> where [Sized] => AsSerde,
}

tiers! { pleach_provision:
    KeyedContext for &Kind<T> where [CacheKey] => AsKeyed,
    OtherContext for Kind<T> where [Sized] => AsOther,
}

pub struct AsData;
pub struct AsSerde;
pub struct AsKeyed;
pub struct AsOther;

/// A value that would lose its trust on the way through serde.
pub trait ExactData {
    fn to_data(&self) -> Data;
}

impl ExactData for Data {
    fn to_data(&self) -> Data {
        self.clone()
    }
}

impl<T: AsRef<str>> ExactData for Raw<T> {
    fn to_data(&self) -> Data {
        Data::Raw(self.as_str().into())
    }
}

impl<T: ExactData> ExactData for &T {
    fn to_data(&self) -> Data {
        T::to_data(self)
    }
}

impl AsData {
    pub fn prop<'a>(self, props: Props<'a>, name: &'a str, value: impl ExactData) -> Props<'a> {
        props.with_data(name, value.to_data())
    }
}

impl AsSerde {
    pub fn prop<'a>(self, props: Props<'a>, name: &'a str, value: impl Serialize) -> Props<'a> {
        props.with(name, value)
    }

    pub fn fields<'a>(self, props: Props<'a>, record: &impl Serialize) -> Props<'a> {
        props.with_fields(record)
    }
}

impl AsView {
    pub fn prop<'a>(self, props: Props<'a>, name: &'a str, view: impl View + 'a) -> Props<'a> {
        props.with_view(name, view)
    }
}

impl AsDisplay {
    pub fn prop<'a>(self, props: Props<'a>, name: &'a str, value: impl Display) -> Props<'a> {
        props.with(name, value.to_string())
    }

    pub fn extra<T: Display + ?Sized>(self, attrs: &mut Attrs, name: &str, value: &T) {
        attrs.push(name, value.to_string());
    }
}

impl AsAttr {
    pub fn extra<T: ToAttr + ?Sized>(self, attrs: &mut Attrs, name: &str, value: &T) {
        attrs.push(name, value);
    }

    pub fn fields<'a>(self, props: Props<'a>, attrs: &impl Borrow<Attrs>) -> Props<'a> {
        props.with_attrs(attrs.borrow().clone())
    }
}

impl AsKeyed {
    pub fn provide<T: CacheKey + 'static>(self, builder: &mut Builder, value: T, view: impl View) {
        builder.provide(value, view);
    }

    pub fn start_providing<T: CacheKey + 'static>(self, builder: &mut Builder, value: T) {
        let key = Key::of(&value);
        builder.start_providing(value, Some(key));
    }
}

impl AsOther {
    pub fn provide<T: 'static>(self, builder: &mut Builder, value: T, view: impl View) {
        builder.provide_unkeyed(value, view);
    }

    pub fn start_providing<T: 'static>(self, builder: &mut Builder, value: T) {
        builder.start_providing(value, None);
    }
}

/// Puts extra attributes before those that were given by name.
pub fn pleach_with_attrs<B: TakesAttrs>(mut props: B, attrs: Attrs) -> B {
    props.pleach_attrs().append(attrs);
    props
}

/// A call, and the type of one of the component's parameters.
pub struct Parameter<'a, T>(pub &'a Call<'a>, pub PhantomData<T>);

/// Declares a tier that makes a parameter from the prop `name`.
macro_rules! parameters {
    ($($tier:ident<$($generic:ident: $bound:path)?> for $type:ty => $made:ty, |$call:ident, $name:ident| $body:expr;)+) => {$(
        pub trait $tier<T> {
            fn pleach_parameter(&self, name: &str) -> Result<Option<T>>;
        }

        impl<'a, $($generic: $bound)?> $tier<$made> for $type {
            fn pleach_parameter(&self, $name: &str) -> Result<Option<$made>> {
                let $call = self.0;
                $body
            }
        }
    )+};
}

parameters! {
    ViewParameter<> for &&&Parameter<'a, BoxedView<'a>> => BoxedView<'a>, |call, name| Ok(call.view(name));
    DataParameter<> for &&Parameter<'a, Data> => Data, |call, name| Ok(call.data(name)?.cloned());
    SerdeParameter<T: Deserialize<'a>> for &Parameter<'a, T> => T, |call, name| call.optional(name);
    OtherParameter<T: Sized> for Parameter<'a, T> => T, |call, name| call.unsupported(name);
}
