//! Makes links of boxes: resolves each URL, and collects the words that describe it.

use std::borrow::Cow;

use pleach_core::Element;
use pleach_css::url::{is_absolute, resolve, shortened};

use super::builder::Builder;
use super::outline::one_line;
use crate::structure::Detail;

/// Relative links come in hundreds, so only the first few are named.
const MOST_NAMED: usize = 5;

impl Builder<'_, '_> {
    /// Makes a link of the `a` element just opened, if it has an `href`.
    pub(super) fn start_link(&mut self, element: &Element<'_>) {
        let Some(href) = element.attr("href") else {
            return;
        };
        let attribute = |name| Some(one_line(element.attr(name)?)).filter(|text| !text.is_empty());
        self.link_to(href);
        let link = self.current().tagging.node();
        if let Some(label) = attribute("aria-label").or_else(|| attribute("title")) {
            self.structure.describe(link, Detail::Label(label));
        }
    }

    /// Makes the innermost open box a link.
    pub(super) fn link_to(&mut self, url: &str) {
        let url = self.resolved(url);
        let parent = self.inline_parent();
        let node = self.structure.add(parent, "Link");
        let segment = self.structure.segment(node);
        self.structure.describe(node, Detail::Words(String::new()));
        self.current_mut().tagging.move_into_link(node);
        if let Some(link) = self.node_mut() {
            link.extras_mut().link = Some((url.into(), segment));
        }
    }

    /// `url` as seen from the `base` element and from the caller's base URL.
    fn resolved(&mut self, url: &str) -> String {
        // Browsers drop these from a URL too.
        let url = url.trim_matches(|c| c <= ' ').replace(char::is_control, "");
        if url.starts_with('#') {
            return url;
        }
        let mut url = Cow::from(url);
        for base in [&self.base_url, &self.assets.base_url]
            .into_iter()
            .flatten()
        {
            url = resolve(base, &url).into_owned().into();
        }
        if !url.is_empty() && !is_absolute(&url) && self.relative_links < MOST_NAMED {
            self.relative_links += 1;
            self.assets.warn(format!(
                "the link `{}` is relative, so it leads nowhere in a PDF; give a base URL",
                shortened(&url)
            ));
        }
        url.into_owned()
    }
}
