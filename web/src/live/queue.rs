//! What waits in a page's queue, and the handle that adds to it from outside.

use std::fmt;
use std::sync::Arc;

use pleach_core::{Error, ErrorKind, Result};
use tokio::sync::{mpsc, oneshot};

use super::erased::{AnyController, AnyOutput, Lineage};
use super::{Action, ControllerId, Event, Request};

pub(super) enum Job {
    Action(Box<Errand>),
    /// Something that the browser sent, with its number.
    Input(u64, Input),
    Refresh {
        is_forced: bool,
    },
    /// Tells that all before it is done.
    #[cfg(feature = "testing")]
    Signal(oneshot::Sender<()>),
    Close,
}

pub(super) enum Input {
    /// With the action that the browser was shown for it.
    Event(Arc<Event>, Option<Offer>),
    /// The back button went this many entries back.
    Back(usize),
}

/// An action that a view names.
#[derive(Clone, PartialEq)]
pub(super) struct Offer {
    pub(super) attribute: String,
    pub(super) action: String,
    /// The controller whose view it is in.
    pub(super) owner: Option<ControllerId>,
}

/// An action, where the search for its controller starts, and what takes its result.
pub(super) struct Errand {
    pub(super) request: Request,
    pub(super) from: Lineage,
    pub(super) then: Option<Continuation>,
    /// A controller that dispatches an action as it leaves is still there to handle it.
    _alive: Vec<Arc<dyn AnyController>>,
}

impl Errand {
    pub(super) fn new(request: Request, from: Lineage) -> Self {
        let _alive = from.controllers().collect();
        Self {
            request,
            from,
            then: None,
            _alive,
        }
    }
}

/// It may give the next action.
pub(super) type Continuation = Box<dyn FnOnce(Result<AnyOutput>) -> Option<Errand> + Send>;

/// The result of an `A`, unless a parent has had another action handled in its place.
pub(super) fn output<A: Action>(result: Result<AnyOutput>) -> Result<A::Output> {
    let rerouted = |_| {
        Error::new(
            ErrorKind::Action,
            "the action was replaced by one with another output",
        )
    };
    result?.downcast().map(|output| *output).map_err(rerouted)
}

tokio::task_local! {
    /// Set while a controller's method runs.
    pub(super) static IN_CONTROLLER: ();
}

/// Sends actions to a page from any task, as if [`Context::dispatch`](super::Context::dispatch) did.
///
/// Its methods fail once the page has ended. They also fail inside a controller's method, where they
/// would wait for the queue that is waiting for them.
#[derive(Clone)]
pub struct Sender {
    pub(super) queue: mpsc::Sender<Job>,
    pub(super) from: Lineage,
}

impl Sender {
    /// Queues `action`, and returns its result.
    pub async fn send<A: Action>(&self, action: A) -> Result<A::Output> {
        let (reply, result) = oneshot::channel();
        let then = Box::new(|result| {
            // The caller may have stopped waiting.
            let _ = reply.send(result);
            None
        });
        let errand = Errand {
            then: Some(then),
            ..Errand::new(Request::new(action), self.from.clone())
        };
        self.push(Job::Action(Box::new(errand))).await?;
        output::<A>(result.await.map_err(|_| ended())?)
    }

    /// Has the page's view built again, after a change to state that the page shares.
    pub async fn refresh(&self) -> Result<()> {
        self.push(Job::Refresh { is_forced: false }).await
    }

    /// Like [`refresh`](Self::refresh), and builds cached blocks and pure components again too.
    pub async fn force_update(&self) -> Result<()> {
        self.push(Job::Refresh { is_forced: true }).await
    }

    /// Whether the page has ended.
    pub fn is_closed(&self) -> bool {
        self.queue.is_closed()
    }

    async fn push(&self, job: Job) -> Result<()> {
        if IN_CONTROLLER.try_with(|()| ()).is_ok() {
            return Err(Error::new(
                ErrorKind::Action,
                "a controller cannot wait for a page's queue",
            )
            .with_help("use `Context::dispatch`, or a `Broadcast` to reach other pages"));
        }
        self.queue.send(job).await.map_err(|_| ended())
    }
}

fn ended() -> Error {
    Error::new(ErrorKind::Action, "the page has ended")
}

impl fmt::Debug for Sender {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sender")
            .field("is_closed", &self.is_closed())
            .finish_non_exhaustive()
    }
}
