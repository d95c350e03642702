//! Builds a page's view, and tells controllers that they come and go.

use std::collections::HashSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;
use std::sync::Arc;

use pleach_components::Page as Document;
use pleach_core::{Element, Error, ErrorKind, Format, Result, Step, Tree, Visitor, from_fn};
use pleach_macros::view;
use tokio::task::JoinSet;

use super::{LONGEST_CHAIN, Page, Shown, guarded, panicked};
use crate::live::ControllerId;
use crate::live::child::{Roll, show};
use crate::live::erased::{AnyController, Hook, Lineage};

type Placed = (Arc<dyn AnyController>, Lineage);

/// Who has been told that they will appear or disappear, and not yet that they did.
#[derive(Default)]
pub(super) struct Changes {
    came: Vec<Placed>,
    left: Vec<Placed>,
}

/// A view is built once more for each level of new controllers.
const MOST_ROUNDS: usize = 64;

impl Page {
    /// Builds the view and publishes it. After a failure, the browser keeps what it shows.
    pub(super) async fn refresh(&mut self) {
        let is_forced = self.refresh.take().unwrap_or(false);
        if let Err(error) = self.try_refresh(is_forced).await {
            self.app.delegate.failed(&error);
        }
    }

    pub(super) async fn try_refresh(&mut self, is_forced: bool) -> Result<()> {
        let mut changes = Changes::default();
        let result = self.settle(is_forced, &mut changes).await;
        self.state.depth = self.navigators().map(|navigator| navigator.depth()).sum();
        self.snapshots.send_replace(self.state.clone());
        let shown = self.shown_ids();
        changes
            .came
            .retain(|(controller, _)| shown.contains(&controller.id()));
        changes
            .left
            .retain(|(controller, _)| !shown.contains(&controller.id()));
        self.notify_all(Hook::DidAppear, &changes.came).await;
        self.notify_all(Hook::DidDisappear, &changes.left).await;
        result
    }

    pub(super) async fn close(&mut self) {
        let left: Vec<Placed> = self
            .shown
            .drain(..)
            .map(|shown| (shown.controller, shown.lineage))
            .collect();
        self.notify_all(Hook::WillDisappear, &left).await;
        self.notify_all(Hook::DidDisappear, &left).await;
        for _ in 0..LONGEST_CHAIN {
            let Some(errand) = self.errands.pop_front() else {
                break;
            };
            self.perform(errand).await;
        }
    }

    /// Builds the view until every controller in it has been told that it will appear.
    pub(super) async fn settle(&mut self, is_forced: bool, changes: &mut Changes) -> Result<()> {
        for _ in 0..MOST_ROUNDS {
            let (tree, mut present) =
                catch_unwind(AssertUnwindSafe(|| self.build(is_forced))).map_err(panicked)??;
            let ids: HashSet<_> = present
                .iter()
                .map(|(controller, _)| controller.id())
                .collect();
            let left = self
                .shown
                .extract_if(.., |shown| !ids.contains(&shown.controller.id()));
            let left: Vec<Placed> = left
                .map(|shown| (shown.controller, shown.lineage))
                .collect();
            self.notify_all(Hook::WillDisappear, &left).await;
            let is_settled = left.is_empty();
            changes.left.extend(left);

            let mut known = self.shown_ids();
            present.retain(|(controller, _)| known.insert(controller.id()));
            if is_settled && present.is_empty() {
                self.state.tree = self.document(tree)?;
                return Ok(());
            }
            for placed in present {
                changes.came.push(placed.clone());
                let (controller, lineage) = placed.clone();
                self.shown.push(Shown {
                    controller,
                    lineage,
                    watchers: JoinSet::new(),
                });
                match self.notify(Hook::WillAppear, &placed).await {
                    Err(error) if self.is_live => self.app.delegate.failed(&error),
                    result => result?,
                }
            }
        }
        Err(Error::new(
            ErrorKind::Limit,
            format!("new controllers appeared in {MOST_ROUNDS} builds in a row"),
        )
        .with_help("keep each `Child` in a field, and make none in `view`"))
    }

    fn build(&self, is_forced: bool) -> Result<(Tree, Vec<Placed>)> {
        let ready = self.shown_ids();
        let (roll, engine) = (
            Rc::new(Roll {
                ready,
                ..Roll::default()
            }),
            &self.app.engine,
        );
        let root = from_fn(|builder| show(&self.root, builder));
        let view = from_fn(|builder| builder.provide_unkeyed(roll.clone(), root));
        let tree = if is_forced {
            engine.rebuild(view)
        } else {
            engine.build(view)
        }?;
        Ok((tree, roll.present.take()))
    }

    /// Puts a tree with no `html` element in a plain document.
    fn document(&self, tree: Tree) -> Result<Tree> {
        let mut first = FirstElement::default();
        tree.visit(Format::Html, &mut first);
        if first.is_html {
            Ok(tree)
        } else {
            self.app.engine.build(view! { Document { (tree) } })
        }
    }

    fn shown_ids(&self) -> HashSet<ControllerId> {
        self.shown
            .iter()
            .map(|shown| shown.controller.id())
            .collect()
    }

    async fn notify_all(&mut self, hook: Hook, controllers: &[Placed]) {
        for placed in controllers {
            if let Err(error) = self.notify(hook, placed).await {
                self.app.delegate.failed(&error);
            }
        }
    }

    async fn notify(&mut self, hook: Hook, (controller, lineage): &Placed) -> Result<()> {
        let mut cx = self.context(&**controller, lineage.clone(), Arc::default());
        let result = guarded(controller.notify(hook, &mut cx)).await;
        self.absorb(cx);
        result
    }
}

#[derive(Default)]
struct FirstElement {
    is_html: bool,
}

impl Visitor for FirstElement {
    fn open(&mut self, element: &Element<'_>) -> Step {
        self.is_html = element.name().eq_ignore_ascii_case("html");
        Step::Stop
    }
}
