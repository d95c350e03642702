//! Rewrites modern CSS in the older forms that mail clients know. What has no such form stays as it is.

mod color;
mod math;
mod media;
mod sides;
mod value;

pub use math::{DEFAULT_FONT_SIZE, root_font_size};
pub use media::{joined_queries, lower_queries};
pub use sides::{Flow, is_logical, physical_declarations, physical_names};
pub use value::{lower_value, single_quoted};
