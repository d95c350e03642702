//! What the macros' output imports around the user's expressions. No name here may hide one of the user's.

pub use super::code::{
    DisplayedText as _, OptionalText as _, OtherCode as _, PlainText as _, RenderCode as _,
    ValueCode as _,
};
pub use super::props::{
    AttrsFields as _, DataParameter as _, DataProp as _, DisplayExtra as _, DisplayProp as _,
    KeyedContext as _, OtherContext as _, OtherParameter as _, SerdeFields as _,
    SerdeParameter as _, SerdeProp as _, ValueExtra as _, ViewParameter as _, ViewProp as _,
    pleach_with_attrs,
};
pub use super::{
    Borrowed as _, DisplayAttr as _, DisplayContent as _, DisplayScript as _, IteratorContent as _,
    IteratorScript as _, Moved as _, OptionAttr as _, OptionContent as _, OtherAttr as _,
    OtherContent as _, OtherScript as _, RenderAttr as _, RenderContent as _, RenderScript as _,
    SerdeScript as _, TreeScript as _, ValueAttr as _, ViewAttr as _, ViewContent as _,
    ViewScript as _, pleach_kind,
};
