//! Splits the flow into pages, and fills their margins. <https://drafts.csswg.org/css-page/>

mod demand;
mod margin_boxes;
mod pagination;
mod running;
mod slices;
mod strings;
mod template;

pub(crate) use margin_boxes::MarginBoxes;
pub(crate) use pagination::Pagination;
pub(crate) use running::RunningHead;
pub(crate) use slices::Slice;
pub(crate) use strings::Strings;
pub(crate) use template::{Template, Templates};
