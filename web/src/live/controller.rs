//! Controllers: state, its view, and what happens to it.

use std::hash::{BuildHasher, RandomState};

use pleach_core::View;

use super::{Action, Context, Outcome, Request, Route};

/// Owns some of a page's state, shows it, and handles actions. Write its methods as `async fn`.
///
/// Only one method of one controller of a page runs at a time. An error or a panic in one goes to the
/// [`Delegate`](super::Delegate), and the page goes on.
#[allow(unused_variables)]
pub trait Controller: Send + 'static {
    /// The actions that it handles: those of its own view, and of the controllers inside it that do
    /// not have this type.
    type Action: Action;

    /// Shows the state. It may be called at any time, and more than once for one change.
    fn view(&self) -> impl View;

    /// Does what `action` asks for. The page is then refreshed.
    fn handle(
        &mut self,
        action: Self::Action,
        cx: &mut Context,
    ) -> impl Future<Output = Outcome<<Self::Action as Action>::Output>> + Send;

    /// Sees each action for a controller inside this one before it is handled. The nearest parent is first.
    fn intercept(
        &mut self,
        request: &Request,
        cx: &mut Context,
    ) -> impl Future<Output = Route> + Send {
        async { Route::pass() }
    }

    /// Runs before the controller is shown: the place to load what the view needs.
    ///
    /// The first response is made by a controller of its own, which gets this call and no other.
    fn will_appear(&mut self, cx: &mut Context) -> impl Future<Output = Outcome> + Send {
        async { Ok(()) }
    }

    /// Runs once the controller is shown: the place to start timers and subscriptions.
    fn did_appear(&mut self, cx: &mut Context) -> impl Future<Output = Outcome> + Send {
        async { Ok(()) }
    }

    /// Runs before the controller leaves the page, or the page ends.
    fn will_disappear(&mut self, cx: &mut Context) -> impl Future<Output = Outcome> + Send {
        async { Ok(()) }
    }

    /// Runs after the controller has left the page.
    fn did_disappear(&mut self, cx: &mut Context) -> impl Future<Output = Outcome> + Send {
        async { Ok(()) }
    }
}

/// Tells one controller from every other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ControllerId(u64);

impl ControllerId {
    const KEY: &str = "controller ";

    /// It is random, so that no key made of a user's data can pass for a controller's.
    pub(super) fn new() -> Self {
        Self(RandomState::new().hash_one(()))
    }

    /// The key that stands around the controller's view.
    pub(super) fn key(self) -> String {
        format!("{}{}", Self::KEY, self.0)
    }

    pub(super) fn from_key(key: &str) -> Option<Self> {
        key.strip_prefix(Self::KEY)?.parse().ok().map(Self)
    }
}
