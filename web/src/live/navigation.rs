//! A stack of controllers, of which the top one is shown.

use std::any::Any;
use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use pleach_core::{View, from_fn};

use super::child::show;
use super::erased::{AnyController, Held};
use super::{Context, Controller, ControllerId, Outcome};

/// A controller that shows the top of a stack. The browser's back button pops it.
///
/// Those on the stack reach it through [`Context::navigator`]. One that is covered keeps its state.
#[derive(Debug)]
pub struct Navigation(Navigator);

/// The stack of a [`Navigation`]. A change shows at the next refresh.
#[derive(Clone)]
pub struct Navigator(Arc<Mutex<Vec<Arc<dyn AnyController>>>>);

impl Navigation {
    /// Makes a stack of `root`, which is never popped.
    pub fn new(root: impl Controller) -> Self {
        Self(Navigator(Arc::new(Mutex::new(vec![Held::new(root)]))))
    }

    /// The stack, for the controller that owns this one.
    pub fn navigator(&self) -> Navigator {
        self.0.clone()
    }
}

impl Controller for Navigation {
    type Action = ();

    fn view(&self) -> impl View {
        let top = self.0.stack().last().cloned();
        from_fn(move |builder| top.iter().for_each(|top| show(top, builder)))
    }

    async fn handle(&mut self, (): (), _: &mut Context) -> Outcome {
        Ok(())
    }
}

impl Navigator {
    /// Puts `controller` on top.
    pub fn push(&self, controller: impl Controller) -> ControllerId {
        self.stack().push_mut(Held::new(controller)).id()
    }

    /// Takes off the top one, and returns whether there was any but the root.
    pub fn pop(&self) -> bool {
        let depth = self.depth();
        self.keep(depth.max(1));
        depth > 0
    }

    /// Takes off all above the controller `id`, and returns whether that is on the stack.
    pub fn pop_to(&self, id: ControllerId) -> bool {
        let index = self
            .stack()
            .iter()
            .position(|controller| controller.id() == id);
        index.map(|index| self.keep(index + 1)).is_some()
    }

    /// Takes off all but the root.
    pub fn pop_to_root(&self) {
        self.keep(1);
    }

    /// The topmost controller of type `C`.
    pub fn find<C: Controller>(&self) -> Option<ControllerId> {
        let is_wanted =
            |controller: &&Arc<dyn AnyController>| (&***controller as &dyn Any).is::<Held<C>>();
        self.stack()
            .iter()
            .rfind(is_wanted)
            .map(|controller| controller.id())
    }

    /// How many controllers are above the root.
    pub fn depth(&self) -> usize {
        self.stack().len() - 1
    }

    pub(super) fn of(controller: &dyn AnyController) -> Option<Self> {
        let held = (controller as &dyn Any).downcast_ref::<Held<Navigation>>()?;
        Some(held.state.try_lock().ok()?.navigator())
    }

    fn keep(&self, count: usize) {
        let mut stack = self.stack();
        let popped = if count < stack.len() {
            stack.split_off(count)
        } else {
            Vec::new()
        };
        // Their destructors are the user's code, which runs with the stack free.
        drop(stack);
        drop(popped);
    }

    fn stack(&self) -> MutexGuard<'_, Vec<Arc<dyn AnyController>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Debug for Navigator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Navigator")
            .field("depth", &self.depth())
            .finish_non_exhaustive()
    }
}
