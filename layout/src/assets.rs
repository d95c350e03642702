//! What all the steps of one render share.

use std::cell::{Cell, RefCell};

use pleach_core::{Warning, WarningKind, Warnings};
use pleach_css::Citation;

use crate::fonts::Fonts;
use crate::images::Images;

/// The fonts, the images and the warnings of one document.
pub(crate) struct Assets {
    pub(crate) fonts: RefCell<Fonts>,
    pub(crate) images: RefCell<Images>,
    pub(crate) warnings: RefCell<Warnings>,
    /// Whether the document has the typeset look, which also keeps content within the page where CSS would not.
    pub(crate) is_typeset: bool,
    /// How many boxes have been made, in the document and in its running heads.
    pub(crate) box_count: Cell<u32>,
}

impl Assets {
    pub(crate) fn warn(&self, message: impl Into<String>) {
        let warning = Warning::new(WarningKind::Unsupported, message);
        self.warnings.borrow_mut().push(warning);
    }

    /// Warns that a declaration is not carried out as it stands. `instead` says what happens.
    pub(crate) fn warn_of_css(&self, Citation { css, place }: &Citation, instead: &str) {
        self.warn(format!(
            "PDF does not support the CSS `{css}`, so {instead} ({place})"
        ));
    }
}
