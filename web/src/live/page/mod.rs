//! One open page: its controllers, and the loop that takes its queue in order. It knows no socket.

mod actions;
mod appearance;
pub(super) mod offers;

use std::any::Any;
use std::collections::VecDeque;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use futures_util::FutureExt;
use pleach_core::{Error, ErrorKind, Result, Tree};
use tokio::sync::{mpsc, watch};
use tokio::task::JoinSet;

use super::context::Effects;
use super::erased::{AnyController, Lineage};
use super::queue::{Errand, IN_CONTROLLER, Input, Job};
use super::{App, Context, Event, Navigator, Outcome, Sender};

/// How many jobs wait before those who add more must wait too.
const QUEUE: usize = 64;

/// How many actions in a row may each dispatch the next.
const LONGEST_CHAIN: usize = 10_000;

pub(super) struct Page {
    app: App,
    root: Arc<dyn AnyController>,
    /// The controllers that have appeared, parents first.
    shown: Vec<Shown>,
    /// What the next snapshot will hold.
    state: Snapshot,
    snapshots: watch::Sender<Snapshot>,
    queue: mpsc::Sender<Job>,
    /// What the controllers have dispatched. It goes before the rest of the queue.
    errands: VecDeque<Errand>,
    /// Whether a refresh is wanted, and if so, whether it is forced.
    refresh: Option<bool>,
    /// Whether tasks are started. They are not for the first response.
    is_live: bool,
}

struct Shown {
    controller: Arc<dyn AnyController>,
    lineage: Lineage,
    /// Dropping them stops them.
    watchers: JoinSet<()>,
}

/// All that a browser needs to know of a page.
#[derive(Clone)]
pub(super) struct Snapshot {
    pub(super) tree: Tree,
    /// The number of the browser's last input that has been dealt with, and of the last that was rejected.
    pub(super) handled: u64,
    pub(super) rejected: u64,
    /// How often the back button can pop a navigation.
    pub(super) depth: usize,
}

/// The way to a running page.
pub(super) struct Handle {
    pub(super) queue: mpsc::Sender<Job>,
    pub(super) snapshots: watch::Receiver<Snapshot>,
}

impl Page {
    /// What a page shows first, with no other call than `will_appear`.
    pub(super) async fn first_tree(root: Arc<dyn AnyController>, app: App) -> Result<Tree> {
        let (mut page, _) = Self::new(root, app, false)?;
        page.settle(false, &mut appearance::Changes::default())
            .await
            .map(|()| page.state.tree)
    }

    /// Makes the page appear. It returns the way to it, and the loop to run until [`Job::Close`].
    pub(super) async fn open(
        root: Arc<dyn AnyController>,
        app: App,
    ) -> Result<(Handle, impl Future<Output = ()> + Send)> {
        let (mut page, jobs) = Self::new(root, app, true)?;
        if let Err(error) = page.try_refresh(false).await {
            page.close().await;
            return Err(error);
        }
        let handle = Handle {
            queue: page.queue.clone(),
            snapshots: page.snapshots.subscribe(),
        };
        Ok((handle, page.run(jobs)))
    }

    fn new(
        root: Arc<dyn AnyController>,
        app: App,
        is_live: bool,
    ) -> Result<(Self, mpsc::Receiver<Job>)> {
        let state = Snapshot {
            tree: Tree::build(())?,
            handled: 0,
            rejected: 0,
            depth: 0,
        };
        let ((queue, jobs), snapshots) = (mpsc::channel(QUEUE), watch::Sender::new(state.clone()));
        let (shown, errands, refresh) = Default::default();
        Ok((
            Self {
                app,
                root,
                shown,
                state,
                snapshots,
                queue,
                errands,
                refresh,
                is_live,
            },
            jobs,
        ))
    }

    async fn run(mut self, mut jobs: mpsc::Receiver<Job>) {
        loop {
            // These states are large and short-lived, and most pages are idle.
            Box::pin(self.follow_up()).await;
            match jobs.recv().await {
                Some(Job::Action(errand)) => self.errands.push_back(*errand),
                Some(Job::Input(number, input)) => Box::pin(self.input(number, input)).await,
                Some(Job::Refresh { is_forced }) => self.refresh = Some(is_forced),
                #[cfg(feature = "testing")]
                Some(Job::Signal(done)) => _ = done.send(()),
                Some(Job::Close) | None => break,
            }
        }
        drop(jobs);
        Box::pin(self.close()).await;
    }

    /// Does all that the controllers have asked for, and all that they ask for meanwhile.
    async fn follow_up(&mut self) {
        for _ in 0..LONGEST_CHAIN {
            if self.refresh.is_some() {
                self.refresh().await;
            } else if let Some(errand) = self.errands.pop_front() {
                self.perform(errand).await;
                self.refresh().await;
            } else {
                return;
            }
            tokio::task::coop::consume_budget().await;
        }
        (self.errands, self.refresh) = Default::default();
        let message =
            format!("a page's controllers asked for more than {LONGEST_CHAIN} actions in a row");
        self.app
            .delegate
            .failed(&Error::new(ErrorKind::Limit, message));
    }

    async fn input(&mut self, number: u64, input: Input) {
        match input {
            Input::Event(event, offer) => {
                let is_resolved = match self.errand_for(event, offer) {
                    Ok(errand) => self.perform(errand).await,
                    Err(error) => {
                        self.app.delegate.failed(&error);
                        false
                    }
                };
                if !is_resolved {
                    self.state.rejected = number;
                }
            }
            Input::Back(count) => {
                let navigators: Vec<_> = self.navigators().collect();
                let pop_innermost = || navigators.iter().rev().any(Navigator::pop);
                (0..count).take_while(|_| pop_innermost()).for_each(drop);
            }
        }
        self.state.handled = number;
        self.refresh().await;
    }

    fn navigators(&self) -> impl Iterator<Item = Navigator> {
        self.shown
            .iter()
            .filter_map(|shown| Navigator::of(&*shown.controller))
    }

    fn context(&self, controller: &dyn AnyController, from: Lineage, event: Arc<Event>) -> Context {
        Context::new(
            controller.id(),
            event,
            Sender {
                queue: self.queue.clone(),
                from,
            },
        )
    }

    /// Takes over what a controller's method has asked for.
    fn absorb(&mut self, cx: Context) {
        let (
            id,
            Effects {
                errands,
                refresh,
                watchers,
                workers,
            },
        ) = (cx.id(), cx.effects);
        self.errands.extend(errands);
        self.refresh = self.refresh.max(refresh);
        if self.is_live {
            workers
                .into_iter()
                .for_each(|worker| _ = tokio::spawn(worker));
            if let Some(shown) = self
                .shown
                .iter_mut()
                .find(|shown| shown.controller.id() == id)
            {
                watchers
                    .into_iter()
                    .for_each(|watcher| _ = shown.watchers.spawn(watcher));
            }
        }
    }
}

/// Runs a controller's method, and turns its error or its panic into ours.
async fn guarded<T>(method: impl Future<Output = Outcome<T>>) -> Result<T> {
    let result = AssertUnwindSafe(IN_CONTROLLER.scope((), method))
        .catch_unwind()
        .await;
    result.map_err(panicked)?.map_err(Error::custom)
}

fn panicked(payload: Box<dyn Any + Send>) -> Error {
    let text = payload
        .downcast_ref::<&str>()
        .copied()
        .or(payload.downcast_ref::<String>().map(String::as_str));
    Error::new(
        ErrorKind::Action,
        format!("a controller panicked: {}", text.unwrap_or("no message")),
    )
}
