//! The screen of one task.

use pleach::live::{Action, Context, Controller, Outcome};
use pleach::prelude::*;
use serde::{Deserialize, Serialize};

use crate::list::STYLE;
use crate::store::{Store, Task};

pub(crate) struct Detail {
    pub(crate) store: Store,
    pub(crate) task: Task,
}

#[derive(Action, Clone, Debug, Serialize, Deserialize)]
pub(crate) enum DetailAction {
    Save,
    Cancel,
}

impl Controller for Detail {
    type Action = DetailAction;

    fn view(&self) -> impl View {
        view! {
            @head {
                title { (self.task.title) }
                style { (raw(STYLE)) }
            }
            h1 { (self.task.title) }
            form on:submit=(DetailAction::Save) on:key:escape=(DetailAction::Cancel) {
                textarea name="notes" aria-label="Notes" rows="4" autofocus { (self.task.notes) }
                button { "Save" }
            }
            button on:click=(DetailAction::Cancel) { "Back" }
        }
    }

    async fn handle(&mut self, action: DetailAction, cx: &mut Context) -> Outcome {
        if let DetailAction::Save = action {
            let notes = cx.event().field("notes").unwrap_or_default().to_owned();
            self.store
                .change(self.task.id, |tasks, at| tasks[at].notes = notes)
                .await?;
        }
        cx.navigator()?.pop();
        Ok(())
    }
}
