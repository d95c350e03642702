//! An action on its way to a controller, and what a parent may do with it.

use std::any::{Any, TypeId};
use std::fmt;
use std::sync::Arc;

use super::action::AnyAction;
use super::erased::AnyController;
use super::{Action, Child, Controller, Event};

/// An action of any type, with its event. `Display` shows the action.
#[derive(Debug)]
pub struct Request {
    pub(super) action: Box<dyn AnyAction>,
    pub(super) event: Arc<Event>,
}

impl Request {
    /// The action, if it is an `A`.
    pub fn action<A: Action>(&self) -> Option<&A> {
        (&*self.action as &dyn Any).downcast_ref()
    }

    /// What came with it.
    pub fn event(&self) -> &Event {
        &self.event
    }

    pub(super) fn new(action: impl Action) -> Self {
        Self {
            action: Box::new(action),
            event: Arc::default(),
        }
    }

    pub(super) fn action_type(&self) -> TypeId {
        (&*self.action as &dyn Any).type_id()
    }
}

impl fmt::Display for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.action, f)
    }
}

/// What [`Controller::intercept`] decides.
#[must_use]
pub struct Route(pub(super) Verdict);

pub(super) enum Verdict {
    Pass,
    Reject(Box<dyn std::error::Error + Send + Sync>),
    /// Another action, and the child that it is for.
    Replace(Box<dyn AnyAction>, Option<Arc<dyn AnyController>>),
}

impl Route {
    /// Lets the action go on.
    pub fn pass() -> Self {
        Self(Verdict::Pass)
    }

    /// Rejects the action.
    pub fn reject(reason: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Self {
        Self(Verdict::Reject(reason.into()))
    }

    /// Has `action` handled instead, by this controller or one around it. It keeps the event.
    pub fn to(action: impl Action) -> Self {
        Self(Verdict::Replace(Box::new(action), None))
    }

    /// Has `action` handled instead, by `child`. It keeps the event.
    pub fn to_child<C: Controller>(child: &Child<C>, action: C::Action) -> Self {
        Self(Verdict::Replace(Box::new(action), Some(child.erased())))
    }
}

impl fmt::Debug for Route {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Verdict::Pass => f.write_str("Pass"),
            Verdict::Reject(reason) => f.debug_tuple("Reject").field(reason).finish(),
            Verdict::Replace(action, _) => f.debug_tuple("To").field(action).finish(),
        }
    }
}
