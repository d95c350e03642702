//! Ready-made components.
//!
//! Depend on the `pleach` crate, which has these in `pleach::components`.

// What the macros write starts with this name.
extern crate pleach_core as pleach;

mod contents;
#[cfg(feature = "email")]
pub mod email;
mod language;
mod page;
#[cfg(feature = "qr")]
mod qr_code;

pub use contents::Contents;
pub use page::Page;
#[cfg(feature = "qr")]
pub use qr_code::QrCode;
