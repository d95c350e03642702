//! Pleach on the web: HTTP responses, live views and the preview server.
//!
//! Depend on the `pleach` crate, which re-exports everything public here.

// What the macros write starts with this name.
extern crate pleach_core as pleach;

#[cfg(feature = "live")]
pub mod live;
#[cfg(feature = "preview")]
pub mod preview;
pub mod response;
