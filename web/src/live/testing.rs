//! Tries views and controllers with no browser and no server.

use std::fmt;
use std::sync::Arc;

use pleach_core::{Result, Step, Tree, View};
use pleach_renderers::Query;

use super::action::decode;
use super::erased::{Held, Lineage};
use super::page::{Handle, Page, offers};
use super::queue::{Input, Job, Offer};
use super::{Action, App, Controller, Event, Sender};

/// A dispatcher that only records, to test a view with no controller.
#[derive(Debug)]
pub struct Recorder<A> {
    tree: Tree,
    actions: Vec<A>,
}

impl<A: Action> Recorder<A> {
    /// Builds `view`.
    pub fn new(view: impl View) -> Result<Self> {
        Ok(Self {
            tree: Tree::build(view)?,
            actions: Vec::new(),
        })
    }

    /// Records the action that the one element that `selector` matches names for `event`.
    ///
    /// # Panics
    /// If there is no such element, or it is disabled, or it names no `A`.
    #[track_caller]
    pub fn fire(&mut self, selector: &str, event: &Event) -> &mut Self {
        let Offer { action, .. } = offer(&self.tree, selector, event);
        match decode(&action) {
            Some(Ok(action)) => self.actions.push(action),
            Some(Err(error)) => panic!("{error}"),
            None => panic!("`{selector}` names `{action}`, which is of another type"),
        }
        self
    }

    /// The actions so far.
    pub fn actions(&self) -> &[A] {
        &self.actions
    }
}

/// A running page, driven by calls in place of a browser. It needs a tokio runtime.
pub struct TestPage {
    page: Handle,
    root: Sender,
    inputs: u64,
}

impl TestPage {
    /// Makes `controller` appear, with the default settings.
    pub async fn open(controller: impl Controller) -> Result<Self> {
        Self::open_in(App::new(), controller).await
    }

    /// Makes `controller` appear, with the engine and the delegate of `app`.
    pub async fn open_in(app: App, controller: impl Controller) -> Result<Self> {
        let root = Held::new(controller) as _;
        let from = Lineage::default().with(&root);
        let (page, running) = Page::open(root, app).await?;
        tokio::spawn(running);
        let this = Self {
            root: Sender {
                queue: page.queue.clone(),
                from,
            },
            page,
            inputs: 0,
        };
        this.idle().await;
        Ok(this)
    }

    /// What the page shows.
    pub fn tree(&self) -> Tree {
        self.page.snapshots.borrow().tree.clone()
    }

    /// A handle that sends actions to the outermost controller.
    pub fn sender(&self) -> Sender {
        self.root.clone()
    }

    /// Has `event` happen to the one element that `selector` matches, and waits for all that it dispatches.
    ///
    /// It returns whether the action was resolved.
    ///
    /// # Panics
    /// If there is no such element, or it is disabled, or it names no action.
    pub async fn fire(&mut self, selector: &str, event: &Event) -> bool {
        let offer = offer(&self.tree(), selector, event);
        self.input(Input::Event(Arc::new(event.clone()), Some(offer)))
            .await;
        self.page.snapshots.borrow().rejected != self.inputs
    }

    /// Presses the browser's back button.
    pub async fn back(&mut self) {
        self.input(Input::Back(1)).await;
    }

    /// Waits until the page has dealt with all that is in its queue.
    pub async fn idle(&self) {
        let (done, finished) = tokio::sync::oneshot::channel();
        // If the page has ended, `done` is dropped.
        let _ = self.page.queue.send(Job::Signal(done)).await;
        let _ = finished.await;
    }

    /// Ends the page, and waits until its controllers have disappeared.
    pub async fn close(mut self) {
        let _ = self.page.queue.send(Job::Close).await;
        while self.page.snapshots.changed().await.is_ok() {}
    }

    async fn input(&mut self, input: Input) {
        self.inputs += 1;
        let _ = self.page.queue.send(Job::Input(self.inputs, input)).await;
        self.idle().await;
    }
}

impl Drop for TestPage {
    fn drop(&mut self) {
        let _ = self.page.queue.try_send(Job::Close);
    }
}

impl fmt::Debug for TestPage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("TestPage")
            .field(&Query::new(&self.tree()))
            .finish()
    }
}

#[track_caller]
fn offer(tree: &Tree, selector: &str, event: &Event) -> Offer {
    let query = Query::new(tree);
    let (wanted, attributes) = (query.one(selector), event.attributes());
    // The query has its own copy of the elements, so the one is found again by counting.
    let mut offering = query.all("*:not([disabled], [disabled] *, [inert], [inert] *)");
    offering.retain(|found| attributes.iter().any(|name| found.attr(name).is_some()));
    let mut offers = Vec::new();
    offers::scan(tree, |_, element, owner| {
        offers.extend(offers::of(element, event, owner));
        Step::Enter
    });
    match offering
        .iter()
        .position(|found| *found == wanted)
        .and_then(|index| offers.get(index))
    {
        Some(offer) => offer.clone(),
        None => panic!("`{selector}` is disabled, or has none of {attributes:?}"),
    }
}
