//! Controllers inside the views of others. A page learns which it has by building its view.

use std::cell::RefCell;
use std::collections::HashSet;
use std::fmt;
use std::ops::DerefMut;
use std::rc::Rc;
use std::sync::Arc;

use pleach_core::{Builder, View, from_fn};

use super::erased::{AnyController, Held, Lineage};
use super::{Controller, ControllerId};

/// A controller that another one owns. It appears for as long as the owner's view shows it: `(self.child)`.
pub struct Child<C>(Arc<Held<C>>);

impl<C: Controller> Child<C> {
    /// Wraps a controller.
    pub fn new(controller: C) -> Self {
        Self(Held::new(controller))
    }

    /// Its identity.
    pub fn id(&self) -> ControllerId {
        self.0.id
    }

    /// The controller, to read or change.
    ///
    /// # Panics
    /// As with a `RefCell`, if what an earlier call gave is still kept.
    #[track_caller]
    pub fn state(&self) -> impl DerefMut<Target = C> + Send {
        self.0
            .state
            .try_lock()
            .expect("the child's state is in use: drop what the last `state()` gave")
    }

    pub(super) fn erased(&self) -> Arc<dyn AnyController> {
        self.0.clone()
    }
}

impl<C: Controller> View for Child<C> {
    fn build(&self, builder: &mut Builder) {
        show(&self.erased(), builder);
    }
}

impl<C: Controller + Default> Default for Child<C> {
    fn default() -> Self {
        Self::new(C::default())
    }
}

impl<C: fmt::Debug> fmt::Debug for Child<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Child").field(&self.0.state).finish()
    }
}

/// The context of a page's build, in which its controllers sign in.
#[derive(Default)]
pub(super) struct Roll {
    /// Those that have been told that they will appear. The views of others are left out.
    pub(super) ready: HashSet<ControllerId>,
    pub(super) present: RefCell<Vec<(Arc<dyn AnyController>, Lineage)>>,
    pub(super) around: RefCell<Lineage>,
}

pub(super) fn show(controller: &Arc<dyn AnyController>, builder: &mut Builder) {
    // Read in a view of its own, the context does not keep the child's blocks out of the cache.
    let mut roll = None;
    builder.view(from_fn(|builder| roll = builder.context::<Rc<Roll>>()));
    let Some(roll) = roll else {
        return controller.build(builder);
    };
    let lineage = roll.around.borrow().with(controller);
    roll.present
        .borrow_mut()
        .push((controller.clone(), lineage.clone()));
    if roll.ready.contains(&controller.id()) {
        let outer = roll.around.replace(lineage);
        builder.keyed(
            controller.id().key(),
            from_fn(|builder| controller.build(builder)),
        );
        roll.around.replace(outer);
    }
}
