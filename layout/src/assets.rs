//! What all the steps of one render share.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use pleach_core::{Warning, WarningKind, Warnings};
use pleach_css::Citation;
use pleach_css::url::shortened;
use pleach_css::values::Image;

use crate::findings::Finding;
use crate::fonts::Fonts;
use crate::images::{Images, SourceId};

/// The fonts, the images and the warnings of one document.
pub(crate) struct Assets {
    pub(crate) fonts: RefCell<Fonts>,
    pub(crate) images: RefCell<Images>,
    pub(crate) warnings: RefCell<Warnings>,
    /// Whether elements that a standard would reject are noted in `findings`.
    pub(crate) is_audited: bool,
    pub(crate) findings: RefCell<Vec<Finding>>,
    /// The language that the caller gave, which outranks that of the `html` element.
    pub(crate) language: Option<Rc<str>>,
    /// The URL that the caller gave for relative links.
    pub(crate) base_url: Option<String>,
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

    pub(crate) fn warn_of_image(&self, message: &str) {
        let warning = Warning::new(WarningKind::Image, message);
        self.warnings.borrow_mut().push(warning);
    }

    /// Loads an image of `content` or `list-style-image`, or warns that it cannot be shown.
    pub(crate) fn generated_image(&self, image: &Image) -> Option<SourceId> {
        let Image::Url(url) = image else {
            self.warn("a gradient in `content` or `list-style-image` is not drawn");
            return None;
        };
        let loaded = self.images.borrow_mut().get(url);
        if let Err(reason) = &loaded {
            let url = shortened(url);
            self.warn_of_image(&format!("the image `{url}` is not shown: {reason}"));
        }
        loaded.ok()
    }

    /// Warns that a declaration is not carried out as it stands. `instead` says what happens.
    pub(crate) fn warn_of_css(&self, Citation { css, place }: &Citation, instead: &str) {
        self.warn(format!(
            "PDF does not support the CSS `{css}`, so {instead} ({place})"
        ));
    }
}
