//! Live pages with no browser: controllers, their queue, and the socket's guards.

mod actions;
mod lifecycle;
mod socket;

use std::sync::{Arc, Mutex};

use pleach::live::{App, Delegate, Event, EventKind, Request, TestPage};
use pleach::{Error, Query};

/// What has happened, in order. As a delegate, it notes what it hears.
#[derive(Clone, Default)]
struct Log(Arc<Mutex<Vec<String>>>);

impl Log {
    fn note(&self, entry: impl Into<String>) {
        self.0.lock().unwrap().push(entry.into());
    }

    fn take(&self) -> Vec<String> {
        std::mem::take(&mut self.0.lock().unwrap())
    }

    fn app(&self) -> App {
        App::new().delegate(self.clone())
    }
}

impl Delegate for Log {
    fn requested(&self, request: &Request) {
        self.note(format!("requested {request}"));
    }

    fn resolved(&self, request: &Request) {
        self.note(format!("resolved {request}"));
    }

    fn rejected(&self, request: &Request, error: &Error) {
        self.note(format!("rejected {request}: {}", error.message()));
    }

    fn failed(&self, error: &Error) {
        self.note(format!("failed: {}", error.message()));
    }
}

async fn click(page: &mut TestPage, selector: &str) -> bool {
    page.fire(selector, &Event::new(EventKind::Click)).await
}

fn texts(page: &TestPage, selector: &str) -> Vec<String> {
    Query::new(&page.tree()).texts(selector)
}
