//! Interactive pages whose state lives on the server.
//!
//! A [`Controller`] owns state and gives a view, whose `on:` attributes name [`Action`]s. A handler
//! serves it with [`Live`]. After each action the view is built again, and the difference goes to the
//! browser over a WebSocket.

mod action;
mod app;
mod broadcast;
mod child;
mod context;
mod controller;
mod erased;
mod event;
mod extract;
mod navigation;
mod page;
mod queue;
mod request;
mod socket;
#[cfg(feature = "testing")]
mod testing;

#[doc(hidden)]
pub use action::encode;
pub use action::{Action, Outcome};
pub use app::{App, Delegate};
pub use broadcast::Broadcast;
pub use child::Child;
pub use context::{Context, Dispatch};
pub use controller::{Controller, ControllerId};
pub use event::{Event, EventKind};
pub use extract::Live;
pub use navigation::{Navigation, Navigator};
/// Implements [`Action`](trait@Action), and lets the type stand in an `on:` attribute.
///
/// `#[action(output = Type)]` sets what handling it returns. The default is `()`.
pub use pleach_macros::Action;
pub use queue::Sender;
pub use request::{Request, Route};
#[cfg(feature = "testing")]
pub use testing::{Recorder, TestPage};
