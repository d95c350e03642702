//! Actions, and their form in an attribute: a tag for the type, a colon, and JSON.

use std::any::{Any, type_name};
use std::fmt::Debug;

use pleach_core::internal::fnv;
use pleach_core::{Attr, Error, ErrorKind, Result, ToAttr, raw};
use serde::Serialize;
use serde::de::DeserializeOwned;

/// Something that a view can ask for, and a [`Controller`](super::Controller) does. Derive it.
///
/// An action that a view names is part of the page's HTML, so it must hold no secret.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an action",
    note = "put `#[derive(Action, Clone, Debug, Serialize, Deserialize)]` on it"
)]
pub trait Action: Clone + Debug + Serialize + DeserializeOwned + Send + Sync + 'static {
    /// What handling it returns.
    type Output: Send + 'static;
}

/// The action of a controller that has none.
impl Action for () {
    type Output = ();
}

/// What a controller's methods return. `?` works on any error.
pub type Outcome<T = ()> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// An action of any type.
pub(super) trait AnyAction: Any + Debug + Send + Sync {}

impl<A: Action> AnyAction for A {}

/// The value of an `on:` attribute.
#[doc(hidden)]
pub fn encode<A: Action>(action: &A) -> Attr<'static> {
    // What is not JSON is refused when it is asked for, with this text.
    let json = serde_json::to_string(action).unwrap_or_else(|error| error.to_string());
    raw(tag::<A>() + &json).to_attr().into_owned()
}

/// The action in an attribute, if it is an `A`.
pub(super) fn decode<A: Action>(attribute: &str) -> Option<Result<A>> {
    let json = attribute.strip_prefix(&tag::<A>())?;
    Some(serde_json::from_str(json).map_err(|error| {
        Error::new(
            ErrorKind::Data,
            format!("`{json}` cannot be read as `{}`: {error}", type_name::<A>()),
        )
        .with_help("an action in a view must come back from JSON as it was")
    }))
}

/// Many modules have an `Action::Close`, so it is the whole path that counts.
fn tag<A>() -> String {
    let hash = fnv(type_name::<A>().bytes());
    format!("{:08x}:", (hash ^ hash >> 32) as u32)
}
