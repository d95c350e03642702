//! One action for many pages.

use tokio::sync::broadcast::{self, error::RecvError};

use super::{Action, Sender};

/// Sends actions to every controller that has called [`Context::subscribe`](super::Context::subscribe).
///
/// Clones share their subscribers. A page that falls more than 1,024 actions behind misses the oldest.
#[derive(Clone, Debug)]
pub struct Broadcast<A>(broadcast::Sender<A>);

impl<A: Action> Broadcast<A> {
    /// Makes one with no subscribers.
    pub fn new() -> Self {
        Self(broadcast::Sender::new(1024))
    }

    /// Queues `action` on every subscribed page, without waiting for any.
    pub fn send(&self, action: A) {
        // It fails only if nobody listens.
        let _ = self.0.send(action);
    }

    /// Subscribes at once, and returns the task that hands the actions on.
    pub(super) fn forward(&self, page: Sender) -> impl Future<Output = ()> + Send + use<A> {
        let mut actions = self.0.subscribe();
        async move {
            loop {
                match actions.recv().await {
                    Ok(action) => _ = page.send(action).await,
                    Err(RecvError::Lagged(count)) => {
                        tracing::warn!("a slow page missed {count} broadcasts")
                    }
                    Err(RecvError::Closed) => return,
                }
            }
        }
    }
}

impl<A: Action> Default for Broadcast<A> {
    fn default() -> Self {
        Self::new()
    }
}
