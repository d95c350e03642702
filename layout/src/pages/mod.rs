//! Splits the flow into pages, and fills their margins. <https://drafts.csswg.org/css-page/>

mod counters;
mod demand;
mod float_room;
mod floats;
mod margin_box;
mod margin_boxes;
mod margin_content;
mod pagination;
mod paginator;
mod running;
mod slices;
mod strings;
mod template;

pub(crate) use counters::PageCounters;
pub(crate) use margin_box::PlacedBox;
pub(crate) use margin_boxes::MarginBoxes;
pub(crate) use margin_content::PageContext;
pub(crate) use pagination::Pagination;
pub(crate) use running::RunningHead;
pub(crate) use slices::Slice;
pub(crate) use strings::Strings;
pub(crate) use template::{Template, Templates};
