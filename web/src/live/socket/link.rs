//! Sends a page's snapshots as diffs, and queues what the browser sends.
//!
//! One update is under way at a time. While it is not acknowledged, newer snapshots replace one another,
//! so however slow a browser is, a page holds three trees at most.

use std::sync::Arc;
use std::time::Duration;

use axum::extract::ws::{Message, WebSocket, close_code};
use pleach_core::Tree;
use tokio::sync::mpsc;
use tokio::time::{Instant, sleep_until, timeout};

use super::PATIENCE;
use super::protocol::{FromClient, Update, Welcome};
use crate::live::page::{Handle, Snapshot, offers};
use crate::live::queue::{Input, Job};
use crate::live::{App, Event};

/// A socket, and the last update of this page that its browser applied.
pub(super) struct Attachment {
    pub(super) socket: WebSocket,
    pub(super) version: Option<u64>,
}

pub(super) struct Link<'a> {
    page: Handle,
    app: &'a App,
    token: &'a str,
    /// The version and the tree that the browser is known to show.
    seen: Option<(u64, Tree)>,
    /// Those of the update that is under way.
    sent: Option<(u64, Tree)>,
    last_version: u64,
    /// The number of the last input that was queued.
    received: u64,
    /// When the next message would be read, had the browser always sent them at the allowed rate.
    turn: Instant,
}

enum End {
    /// The browser has left, or is not our client.
    Closed,
    Lost,
    Replaced(Box<Attachment>),
}

impl<'a> Link<'a> {
    pub(super) fn new(page: Handle, app: &'a App, token: &'a str) -> Self {
        Self {
            page,
            app,
            token,
            seen: None,
            sent: None,
            last_version: 0,
            received: 0,
            turn: Instant::now(),
        }
    }

    /// Serves one socket after another, and then ends the page.
    pub(super) async fn run(
        mut self,
        first: Box<Attachment>,
        mut later: mpsc::Receiver<Box<Attachment>>,
    ) {
        let mut next = Some(first);
        while let Some(attachment) = next {
            next = match self.serve(attachment, &mut later).await {
                End::Closed => None,
                End::Lost => timeout(self.app.grace, later.recv()).await.ok().flatten(),
                End::Replaced(attachment) => Some(attachment),
            };
        }
        drop(later);
        // The page may have ended already.
        let _ = self.page.queue.send(Job::Close).await;
    }

    async fn serve(
        &mut self,
        mut attachment: Box<Attachment>,
        later: &mut mpsc::Receiver<Box<Attachment>>,
    ) -> End {
        let mut known = [self.seen.take(), self.sent.take()].into_iter().flatten();
        self.seen = known.find(|(version, _)| Some(*version) == attachment.version);
        drop(known);
        let mut welcome = Some(Welcome {
            page: self.token,
            limit: self.app.message_bytes,
            reset: self.seen.is_none(),
        });
        loop {
            let Some(update) = self.update(welcome.take()) else {
                return End::Closed;
            };
            if !matches!(
                timeout(PATIENCE, attachment.socket.send(update)).await,
                Ok(Ok(()))
            ) {
                return End::Lost;
            }
            let deadline = Instant::now() + PATIENCE;
            loop {
                tokio::select! {
                    biased;
                    Some(newer) = later.recv() => return End::Replaced(newer),
                    Ok(()) = self.page.snapshots.changed(), if self.sent.is_none() => break,
                    message = attachment.socket.recv() => {
                        let Some(Ok(message)) = message else { return End::Lost };
                        if let Err(end) = self.read(message).await {
                            return end;
                        }
                    }
                    () = sleep_until(deadline) => {}
                }
                // An update with no patch shows both sides that the other is there.
                match (Instant::now() >= deadline, &self.sent) {
                    (true, None) => break,
                    (true, Some(_)) => return End::Lost,
                    (false, _) => {}
                }
            }
        }
    }

    fn update(&mut self, welcome: Option<Welcome<'_>>) -> Option<Message> {
        let Snapshot {
            tree,
            handled,
            rejected,
            depth,
        } = self.page.snapshots.borrow_and_update().clone();
        let diff = match &self.seen {
            Some((_, seen)) => seen.diff(&tree),
            None => Tree::build(()).ok()?.diff(&tree),
        };
        self.last_version += 1;
        self.sent = Some((self.last_version, tree));
        let update = Update {
            version: self.last_version,
            handled,
            rejected,
            depth,
            diff,
            welcome,
        };
        serde_json::to_string(&update).ok().map(Message::text)
    }

    async fn read(&mut self, message: Message) -> Result<(), End> {
        let message = match message {
            Message::Text(text) => serde_json::from_str(&text).map_err(|_| End::Closed)?,
            Message::Ping(_) | Message::Pong(_) => {
                self.throttle().await;
                return Ok(());
            }
            // A proxy that restarts says so with a code of its own.
            Message::Close(Some(frame))
                if ![close_code::NORMAL, close_code::AWAY].contains(&frame.code) =>
            {
                return Err(End::Lost);
            }
            Message::Binary(_) | Message::Close(_) => return Err(End::Closed),
        };
        let (number, input) = match message {
            FromClient::Ack => {
                self.seen = Some(self.sent.take().ok_or(End::Closed)?);
                return Ok(());
            }
            FromClient::Event(number, path, details) => {
                let event = Arc::new(Event(details));
                let offer = self
                    .seen
                    .as_ref()
                    .and_then(|(_, tree)| offers::at(tree, &path, &event));
                (number, Input::Event(event, offer))
            }
            FromClient::Back(number, count) => (number, Input::Back(count)),
        };
        self.throttle().await;
        if number > self.received {
            self.received = number;
            self.page
                .queue
                .send(Job::Input(number, input))
                .await
                .map_err(|_| End::Closed)?;
        }
        Ok(())
    }

    /// Waits, if the browser is more than a second's worth of messages ahead of the allowed rate.
    async fn throttle(&mut self) {
        const BURST: Duration = Duration::from_secs(1);
        let now = Instant::now();
        self.turn = self.turn.max(now) + BURST / self.app.messages_per_second;
        if self.turn > now + BURST {
            sleep_until(self.turn - BURST).await;
        }
    }
}
