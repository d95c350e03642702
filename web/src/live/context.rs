//! What a controller's methods can reach.

use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;
use std::time::Duration;

use futures_util::future::BoxFuture;
use pleach_core::{Error, ErrorKind, Result};
use tokio::time::{Instant, MissedTickBehavior, interval_at};

use super::erased::Lineage;
use super::queue::{Errand, output};
use super::{
    Action, Broadcast, Child, Controller, ControllerId, Event, Navigator, Request, Sender,
};

/// A controller's way to the event, the page's queue and the controllers around it.
pub struct Context {
    id: ControllerId,
    event: Arc<Event>,
    sender: Sender,
    pub(super) effects: Effects,
}

/// What a controller's method has asked for.
#[derive(Default)]
pub(super) struct Effects {
    pub(super) errands: Vec<Errand>,
    /// Whether a refresh is wanted, and if so, whether it is forced.
    pub(super) refresh: Option<bool>,
    /// Tasks that end when the controller disappears.
    pub(super) watchers: Vec<BoxFuture<'static, ()>>,
    /// Tasks that run to their end.
    pub(super) workers: Vec<BoxFuture<'static, ()>>,
}

impl Context {
    /// This controller's identity.
    pub fn id(&self) -> ControllerId {
        self.id
    }

    /// What came with the action. It is empty if the server asked for the action, and in the other methods.
    pub fn event(&self) -> &Event {
        &self.event
    }

    /// Queues `action` for this controller, or the nearest around it that handles its type.
    ///
    /// It runs after this method and its refresh, and before anything that comes from outside.
    pub fn dispatch<A: Action>(&mut self, action: A) -> Dispatch<'_, A> {
        self.queue(action, self.sender.from.clone())
    }

    /// Queues `action` for `child`.
    pub fn dispatch_to<C: Controller>(
        &mut self,
        child: &Child<C>,
        action: C::Action,
    ) -> Dispatch<'_, C::Action> {
        self.queue(action, self.sender.from.with(&child.erased()))
    }

    /// Has the view built again. That happens by itself after an action, but not after `did_appear`.
    pub fn refresh(&mut self) {
        self.effects.refresh.get_or_insert(false);
    }

    /// Like [`refresh`](Self::refresh), and builds cached blocks and pure components again too.
    pub fn force_update(&mut self) {
        self.effects.refresh = Some(true);
    }

    /// The stack of the nearest [`Navigation`](super::Navigation) around this controller.
    pub fn navigator(&self) -> Result<Navigator> {
        self.sender
            .from
            .controllers()
            .find_map(|controller| Navigator::of(&*controller))
            .ok_or_else(|| {
                Error::new(
                    ErrorKind::NotFound,
                    "this controller is not inside a navigation",
                )
                .with_help("serve or show `Navigation::new(first_screen)`")
            })
    }

    /// A handle with which other tasks send actions from this controller's place.
    pub fn sender(&self) -> Sender {
        self.sender.clone()
    }

    /// Runs `work` beside the queue, so that the page stays responsive, and queues the action that it gives.
    pub fn spawn<A: Action>(&mut self, work: impl Future<Output = A> + Send + 'static) {
        let sender = self.sender();
        self.effects
            .workers
            .push(Box::pin(async move { _ = sender.send(work.await).await }));
    }

    /// Queues `action` once in each `period`, until this controller disappears. Ticks never pile up.
    pub fn every(&mut self, period: Duration, action: impl Action) {
        let (sender, period) = (self.sender(), period.max(Duration::from_millis(1)));
        self.effects.watchers.push(Box::pin(async move {
            let Some(first) = Instant::now().checked_add(period) else {
                return;
            };
            let mut ticks = interval_at(first, period);
            ticks.set_missed_tick_behavior(MissedTickBehavior::Skip);
            loop {
                ticks.tick().await;
                // A rejection has gone to the delegate.
                let _ = sender.send(action.clone()).await;
            }
        }));
    }

    /// Queues each action that `broadcast` sends, until this controller disappears.
    pub fn subscribe<A: Action>(&mut self, broadcast: &Broadcast<A>) {
        self.effects
            .watchers
            .push(Box::pin(broadcast.forward(self.sender())));
    }

    pub(super) fn new(id: ControllerId, event: Arc<Event>, sender: Sender) -> Self {
        Self {
            id,
            event,
            sender,
            effects: Effects::default(),
        }
    }

    fn queue<A: Action>(&mut self, action: A, from: Lineage) -> Dispatch<'_, A> {
        let errand = self
            .effects
            .errands
            .push_mut(Errand::new(Request::new(action), from));
        Dispatch {
            errand,
            caller: &self.sender.from,
            action: PhantomData,
        }
    }
}

/// An action that has been queued, from [`Context::dispatch`].
pub struct Dispatch<'a, A> {
    errand: &'a mut Errand,
    caller: &'a Lineage,
    action: PhantomData<fn(A)>,
}

impl<A: Action> Dispatch<'_, A> {
    /// Once the action is resolved or rejected, dispatches what `next` makes of its result.
    pub fn then<B: Action>(self, next: impl FnOnce(Result<A::Output>) -> B + Send + 'static) {
        let from = self.caller.clone();
        self.errand.then = Some(Box::new(|result| {
            Some(Errand::new(Request::new(next(output::<A>(result))), from))
        }));
    }
}

impl fmt::Debug for Context {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Context")
            .field("event", &self.event)
            .finish_non_exhaustive()
    }
}

impl<A> fmt::Debug for Dispatch<'_, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Dispatch")
            .field(&self.errand.request.action)
            .finish()
    }
}
