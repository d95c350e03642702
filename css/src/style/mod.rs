//! Computed styles: what the cascade, inheritance and the default styles make of an element.

mod citations;
mod compute;
mod computed;
mod pages;
mod styler;
mod winners;

pub use citations::Citation;
pub use compute::Environment;
pub use computed::{Style, StyleId};
pub use pages::{PageRules, PageStyle};
pub use styler::Styler;
