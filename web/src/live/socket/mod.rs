//! Joins a page to its browser, through one socket after another.

mod link;
mod protocol;

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use axum::extract::ws::{CloseFrame, Message, WebSocket, close_code};
use pleach_core::{Error, Result};
use tokio::sync::mpsc;
use tokio::time::timeout;

use self::link::{Attachment, Link};
use self::protocol::{Hello, PROTOCOL, RELOAD};
use super::App;
use super::erased::AnyController;
use super::page::Page;

/// How long a browser has to answer, and how long the server stays silent at most.
const PATIENCE: Duration = Duration::from_secs(30);

/// Serves a new socket: with the page that it had, if that still exists, and else with a page of `root`.
pub(super) async fn serve(mut socket: WebSocket, root: Arc<dyn AnyController>, app: App) {
    let Ok(Some(Ok(Message::Text(text)))) = timeout(PATIENCE, socket.recv()).await else {
        return;
    };
    let Some(hello) = serde_json::from_str::<Hello>(&text)
        .ok()
        .filter(|hello| hello.protocol == PROTOCOL)
    else {
        return refuse(socket, RELOAD, "another release").await;
    };
    let mut attachment = Box::new(Attachment {
        socket,
        version: Some(hello.version),
    });
    let known = pages().get(&hello.page).cloned();
    if let Some(page) = known {
        let Err(refused) = page.send(attachment).await else {
            return;
        };
        attachment = refused.0;
    }
    let Ok(_permit) = app.pages.try_acquire() else {
        return refuse(
            attachment.socket,
            close_code::AGAIN,
            "too many pages are open",
        )
        .await;
    };
    attachment.version = None;
    if let Err(error) = run(attachment, root, &app).await {
        app.delegate.failed(&error);
    }
}

async fn refuse(mut socket: WebSocket, code: u16, reason: &str) {
    let _ = timeout(
        PATIENCE,
        socket.send(Message::Close(Some(CloseFrame {
            code,
            reason: reason.into(),
        }))),
    )
    .await;
}

async fn run(first: Box<Attachment>, root: Arc<dyn AnyController>, app: &App) -> Result<()> {
    let (listing, later) = Listing::new()?;
    let (handle, page) = Box::pin(Page::open(root, app.clone())).await?;
    // They run side by side, so that patches go out while an action waits.
    tokio::join!(
        page,
        Link::new(handle, app, &listing.token).run(first, later)
    );
    Ok(())
}

/// The open pages, by their tokens.
fn pages() -> MutexGuard<'static, BTreeMap<String, mpsc::Sender<Box<Attachment>>>> {
    static PAGES: Mutex<BTreeMap<String, mpsc::Sender<Box<Attachment>>>> =
        Mutex::new(BTreeMap::new());
    PAGES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A page's place among the open ones. Only its browser learns the token.
struct Listing {
    token: String,
}

impl Listing {
    fn new() -> Result<(Self, mpsc::Receiver<Box<Attachment>>)> {
        let mut bytes = [0; 16];
        getrandom::fill(&mut bytes).map_err(|error| Error::custom(error.to_string()))?;
        let (token, (sender, receiver)) = (
            format!("{:032x}", u128::from_le_bytes(bytes)),
            mpsc::channel(1),
        );
        pages().insert(token.clone(), sender);
        Ok((Self { token }, receiver))
    }
}

impl Drop for Listing {
    fn drop(&mut self) {
        pages().remove(&self.token);
    }
}
