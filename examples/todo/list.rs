//! The first screen: every task.

use pleach::live::{Action, Context, Controller, Outcome};
use pleach::prelude::*;
use serde::{Deserialize, Serialize};

use crate::detail::Detail;
use crate::store::{Store, Task};

pub(crate) const STYLE: &str = "body { font: 16px/1.5 system-ui; max-width: 30em; margin: 3em auto }
    ul { padding: 0 } li, form { display: flex; gap: .5em; margin: .5em 0 } label, form input { flex: 1 }
    .done label { color: gray; text-decoration: line-through } textarea { flex: 1; font: inherit }";

pub(crate) struct List {
    store: Store,
    tasks: Vec<Task>,
}

#[derive(Action, Clone, Debug, Serialize, Deserialize)]
pub(crate) enum ListAction {
    Load,
    Add,
    Check(u32),
    Raise(u32),
    Remove(u32),
    Open(u32),
}

impl List {
    pub(crate) fn new(store: Store) -> Self {
        Self {
            store,
            tasks: Vec::new(),
        }
    }
}

/// It is pure, so only a row that has changed is built again.
#[component(pure)]
fn Row(id: u32, title: &str, is_done: bool) -> impl View {
    view! {
        li.done[is_done] {
            label {
                input type="checkbox" checked[is_done] on:change=(ListAction::Check(id)); " "
                (title)
            }
            button on:click=(ListAction::Open(id)) { "Notes" }
            button on:click=(ListAction::Raise(id)) aria-label="Move up" { "↑" }
            button on:click=(ListAction::Remove(id)) aria-label="Remove" { "×" }
        }
    }
}

impl Controller for List {
    type Action = ListAction;

    fn view(&self) -> impl View {
        view! {
            @head {
                title { "To do" }
                style { (raw(STYLE)) }
            }
            h1 { "To do: " (self.tasks.iter().filter(|task| !task.is_done).count()) }
            ul {
                @for task in &self.tasks {
                    Row key=(task.id) id=(task.id) title=(&task.title) is_done=(task.is_done);
                }
            }
            form on:submit=(ListAction::Add) {
                input name="title" aria-label="New task" autocomplete="off" required autofocus;
                button { "Add" }
            }
        }
    }

    async fn handle(&mut self, action: ListAction, cx: &mut Context) -> Outcome {
        let (store, event) = (&self.store, cx.event());
        match action {
            ListAction::Load => {}
            ListAction::Add => {
                store
                    .add(event.field("title").ok_or("a task needs a title")?)
                    .await
            }
            ListAction::Check(id) => {
                store
                    .change(id, |tasks, at| tasks[at].is_done = event.is_checked())
                    .await?
            }
            ListAction::Raise(id) => {
                store
                    .change(id, |tasks, at| tasks.swap(at, at.saturating_sub(1)))
                    .await?
            }
            ListAction::Remove(id) => store.change(id, |tasks, at| drop(tasks.remove(at))).await?,
            ListAction::Open(id) => {
                let task = self
                    .tasks
                    .iter()
                    .find(|task| task.id == id)
                    .ok_or("the task is gone")?;
                cx.navigator()?.push(Detail {
                    store: store.clone(),
                    task: task.clone(),
                });
            }
        }
        self.tasks = self.store.all().await;
        Ok(())
    }

    async fn will_appear(&mut self, cx: &mut Context) -> Outcome {
        // Subscribing first leaves no moment in which a change is missed.
        cx.subscribe(&self.store.changes);
        self.tasks = self.store.all().await;
        Ok(())
    }
}
