//! The messages between a page and its client, as JSON. Each release serves its own client, so they may change.

use pleach_core::diff::Diff;
use serde::{Deserialize, Serialize};

use crate::live::event::Details;

/// Raise it with any change to the messages.
pub(super) const PROTOCOL: u32 = 1;

/// The close code that makes a client load its page again.
pub(super) const RELOAD: u16 = 4000;

/// A client's first message.
#[derive(Deserialize)]
pub(super) struct Hello {
    pub(super) protocol: u32,
    /// The token of the page that it had, and the last update that it applied.
    #[serde(default)]
    pub(super) page: String,
    #[serde(default)]
    pub(super) version: u64,
}

/// A client's later messages. Inputs are numbered from 1, so that none that is sent again runs twice.
#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum FromClient {
    /// The last update is applied. Paths count its nodes from here on.
    Ack,
    Event(u64, Vec<usize>, Details),
    Back(u64, usize),
}

#[derive(Serialize)]
pub(super) struct Update<'a> {
    pub(super) version: u64,
    pub(super) handled: u64,
    pub(super) rejected: u64,
    pub(super) depth: usize,
    pub(super) diff: Diff,
    /// Only in the first one on a socket.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) welcome: Option<Welcome<'a>>,
}

#[derive(Serialize)]
pub(super) struct Welcome<'a> {
    pub(super) page: &'a str,
    /// The size of the largest message that is read.
    pub(super) limit: usize,
    /// Whether the diff starts from nothing.
    pub(super) reset: bool,
}
