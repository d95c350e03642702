//! Keeps a value from becoming code, wherever HTML escaping alone would not.
//!
//! All of this runs while the tree is built, so every renderer reads safe text.

mod css;
mod raw_text;
mod script;
mod url;

pub(crate) use css::{Css, push_css_value};
pub use raw_text::seal;
pub(crate) use raw_text::{Flattener, JSON_BOUNDARY, Language, seal_comment};
pub use url::USUAL_SCHEMES;
pub(crate) use url::{BlockedUrl, INERT_URL, Schemes};
