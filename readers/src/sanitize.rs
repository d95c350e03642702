//! Cleans HTML that anyone may have written, with ammonia.

use std::sync::LazyLock;

use pleach_core::internal::USUAL_SCHEMES;
use pleach_core::{Builder, View};

use crate::html::{check, trusted_html};

/// Parses HTML from anyone, and keeps only text, structure, links, images and harmless styles.
///
/// Scripts, forms, frames, stylesheets, event attributes, ids and unsafe URLs go. So do custom tags,
/// so that it calls no component but an override of a tag that is kept.
pub fn sanitized_html<T: AsRef<str>>(source: T) -> SanitizedHtml<T> {
    SanitizedHtml(source)
}

/// HTML from anyone as a view, from [`sanitized_html`].
#[derive(Clone, Copy, Debug)]
#[must_use = "a view does nothing until it is built or spliced"]
pub struct SanitizedHtml<T>(T);

/// Properties that can neither load anything nor move an element over the page around it.
const STYLES: &str = "color background-color font-family font-size font-style font-weight line-height \
    text-align text-decoration text-transform white-space vertical-align list-style-type display visibility \
    border border-top border-right border-bottom border-left border-collapse border-radius \
    padding padding-top padding-right padding-bottom padding-left max-width max-height overflow opacity";

/// Ammonia panics on a style that nests deeper than its CSS parser goes, which is 75 levels.
const MOST_BRACKETS: usize = 64;

static CLEANER: LazyLock<ammonia::Builder<'static>> = LazyLock::new(|| {
    let mut cleaner = ammonia::Builder::default();
    cleaner
        .add_tags(["address", "main", "section", "tfoot"])
        .add_clean_content_tags([
            "title", "template", "iframe", "noembed", "noframes", "select", "svg",
        ])
        .add_generic_attributes(["dir", "hidden", "style"])
        .add_tag_attributes("code", ["class"])
        .add_tag_attribute_values("table", "role", ["presentation", "none"])
        .url_schemes(USUAL_SCHEMES.into())
        .filter_style_properties(STYLES.split_ascii_whitespace().collect())
        .attribute_filter(|_, name, value| match name {
            "class" => value
                .split_ascii_whitespace()
                .find(|class| class.starts_with("language-"))
                .map(Into::into),
            "style" if value.matches(['(', '[', '{']).count() > MOST_BRACKETS => None,
            _ => Some(value.into()),
        });
    cleaner
});

impl<T: AsRef<str>> View for SanitizedHtml<T> {
    fn build(&self, builder: &mut Builder) {
        // Ammonia has no limits, and its time grows with the square of the depth.
        match check(self.0.as_ref(), builder.limits()) {
            Ok(()) => builder.view(trusted_html(CLEANER.clean(self.0.as_ref()).to_string())),
            Err(error) => builder.fail(error),
        }
    }
}
