//! The tasks, behind async calls as a database would have them.

use std::sync::Arc;
use std::time::Duration;

use pleach::live::Broadcast;
use tokio::sync::Mutex;

use crate::list::ListAction;

#[derive(Clone, Default)]
pub(crate) struct Task {
    pub(crate) id: u32,
    pub(crate) title: String,
    pub(crate) notes: String,
    pub(crate) is_done: bool,
}

#[derive(Clone, Default)]
pub(crate) struct Store {
    /// The tasks, and the last id that was given.
    tasks: Arc<Mutex<(Vec<Task>, u32)>>,
    pub(crate) changes: Broadcast<ListAction>,
}

impl Store {
    pub(crate) fn with(titles: &[&str]) -> Self {
        let tasks = titles.iter().zip(1..).map(|(&title, id)| Task {
            id,
            title: title.into(),
            ..Task::default()
        });
        Self {
            tasks: Arc::new(Mutex::new((tasks.collect(), titles.len() as u32))),
            ..Self::default()
        }
    }

    pub(crate) async fn all(&self) -> Vec<Task> {
        self.tasks.lock().await.0.clone()
    }

    pub(crate) async fn add(&self, title: &str) {
        self.write(|(tasks, last_id)| {
            *last_id += 1;
            tasks.push(Task {
                id: *last_id,
                title: title.to_owned(),
                ..Task::default()
            });
        })
        .await;
    }

    /// Changes the list around the task `id`, given its index.
    pub(crate) async fn change(
        &self,
        id: u32,
        edit: impl FnOnce(&mut Vec<Task>, usize),
    ) -> Result<(), String> {
        self.write(|(tasks, _)| {
            let index = tasks
                .iter()
                .position(|task| task.id == id)
                .ok_or(format!("task {id} is gone"))?;
            edit(tasks, index);
            Ok(())
        })
        .await
    }

    async fn write<T>(&self, edit: impl FnOnce(&mut (Vec<Task>, u32)) -> T) -> T {
        // The time that a database would take.
        tokio::time::sleep(Duration::from_millis(20)).await;
        let result = edit(&mut *self.tasks.lock().await);
        self.changes.send(ListAction::Load);
        result
    }
}
