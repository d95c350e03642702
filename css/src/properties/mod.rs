//! The properties: the table of longhands, the shorthands, and what a declaration assigns.

#[macro_use]
mod define;

mod assignment;
mod logical;
mod shorthands;
mod support;
mod table;

pub(crate) use assignment::{Assignment, Specified, Target, assignments, expand};
pub(crate) use logical::{alias, physical};
pub(crate) use support::{is_supported, matters_on_paper};
pub use table::*;
