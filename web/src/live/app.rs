//! What an application's live pages share: the engine, the delegate and the limits.

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use pleach_core::{Engine, Error};
use tokio::sync::Semaphore;

use super::Request;

/// The settings of live pages. Give them to a router with `.layer(Extension(app))`.
#[derive(Clone)]
#[must_use]
pub struct App {
    pub(super) engine: Engine,
    pub(super) delegate: Arc<dyn Delegate>,
    pub(super) origins: Vec<String>,
    pub(super) message_bytes: usize,
    pub(super) messages_per_second: u32,
    pub(super) grace: Duration,
    /// A permit for each page that may be open.
    pub(super) pages: Arc<Semaphore>,
}

/// Hears of what happens on every page. The defaults report failures to `tracing`.
#[allow(unused_variables)]
pub trait Delegate: Send + Sync + 'static {
    /// An action's turn has come. No parent has seen it yet.
    fn requested(&self, request: &Request) {}

    /// An action has been handled. If a parent replaced it, this is the replacement.
    fn resolved(&self, request: &Request) {}

    /// An action has failed, or a parent has rejected it.
    fn rejected(&self, request: &Request, error: &Error) {
        tracing::warn!("{request} was rejected: {error}");
    }

    /// A view or another method of a controller has failed, or a browser asked for what was not offered.
    fn failed(&self, error: &Error) {
        tracing::error!("{error}");
    }
}

struct Tracing;

impl Delegate for Tracing {}

impl App {
    /// Makes the default settings, with an engine of their own.
    pub fn new() -> Self {
        Self {
            engine: Engine::new(),
            delegate: Arc::new(Tracing),
            origins: Vec::new(),
            message_bytes: 64 << 10,
            messages_per_second: 100,
            grace: Duration::from_secs(60),
            pages: Arc::new(Semaphore::new(10_000)),
        }
    }

    /// Sets the engine that builds the views.
    pub fn engine(mut self, engine: Engine) -> Self {
        self.engine = engine;
        self
    }

    /// Sets who hears of actions and failures.
    pub fn delegate(mut self, delegate: impl Delegate) -> Self {
        self.delegate = Arc::new(delegate);
        self
    }

    /// Accepts sockets from `origin`, such as `https://shop.example`, beside those from the request's `Host`.
    pub fn allow_origin(mut self, origin: impl Into<String>) -> Self {
        self.origins.push(origin.into());
        self
    }

    /// Sets the size of the largest message from a browser. The default is 64 KiB.
    pub fn message_bytes(mut self, bytes: usize) -> Self {
        self.message_bytes = bytes;
        self
    }

    /// Sets how many messages of one browser are read in a second. Others wait. The default is 100.
    pub fn messages_per_second(mut self, count: u32) -> Self {
        self.messages_per_second = count.max(1);
        self
    }

    /// Sets how long a page keeps its state for a browser that has lost its connection. The default is a minute.
    pub fn grace(mut self, time: Duration) -> Self {
        self.grace = time;
        self
    }

    /// Sets how many pages may be open. Further browsers keep trying to connect. The default is 10,000.
    pub fn max_pages(mut self, count: usize) -> Self {
        self.pages = Arc::new(Semaphore::new(count.min(Semaphore::MAX_PERMITS)));
        self
    }
}

impl Default for App {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for App {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("App")
            .field("origins", &self.origins)
            .finish_non_exhaustive()
    }
}
