//! Languages: translated messages, and numbers, money and dates as each locale writes them.
//!
//! [`Messages`] holds the translations, and gives a [`Locale`] for each language. Depend on the `pleach`
//! crate, which has these in `pleach::i18n`.

mod accept;
mod argument;
mod bidi;
mod currency;
mod date;
mod fallback;
mod fluent;
mod folder;
mod locale;
mod messages;
mod money;
mod notation;
mod number;
mod tag;
mod translation;

pub use argument::Argument;
pub use currency::Currency;
pub use date::{Date, DateStyle};
pub use locale::Locale;
pub use messages::Messages;
pub use money::Money;
pub use notation::Notation;
pub use number::Number;
pub use translation::Translation;
