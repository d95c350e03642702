//! Components for emails. They are tables inside, for Outlook, stack on phones, and follow dark mode.
//!
//! [`Layout`] has the stylesheet of them all, so the others go inside it.

mod cells;
mod content;
mod data_table;
mod layout;
mod theme;
mod views;

pub use cells::{Cells, Rows};
pub use content::{Button, Divider, Heading, Image, MarkdownBlock};
pub use data_table::DataTable;
pub use layout::{Columns, Footer, Layout, Preheader, Section};
use pleach::Engine;
pub use theme::{Palette, Theme};
pub use views::Views;

/// Registers every component, as `email-layout`, `email-preheader`, `email-section`, `email-columns`,
/// `email-button`, `email-heading`, `email-image`, `email-divider`, `email-table`, `email-markdown` and
/// `email-footer`.
pub fn register(engine: &mut Engine) {
    engine
        .register::<Layout>("email-layout")
        .register::<Preheader>("email-preheader")
        .register::<Section>("email-section")
        .register::<Columns>("email-columns")
        .register::<Button>("email-button")
        .register::<Heading>("email-heading")
        .register::<Image>("email-image")
        .register::<Divider>("email-divider")
        .register::<DataTable>("email-table")
        .register::<MarkdownBlock>("email-markdown")
        .register::<Footer>("email-footer");
}
