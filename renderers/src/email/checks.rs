//! Looks for what will go wrong in a mail client.

use std::borrow::Cow;

use pleach_core::{Element, Warning, WarningKind, Warnings};
use pleach_css::syntax::{Declaration, call, unquoted, words};
use pleach_css::{Missing, url};

use super::images::{Images, is_image_attribute};
use super::support;

pub(super) struct Checks {
    base_url: Option<String>,
    pub(super) warnings: Warnings,
    /// The `cid:` images that the email shows.
    pub(super) content_ids: Vec<String>,
    /// The images that a message embeds, if it does.
    pub(super) images: Option<Images>,
    /// Relative URLs come in hundreds, so only the first few are named.
    relative_count: usize,
}

impl Checks {
    pub(super) fn new(base_url: Option<String>, warnings: Warnings) -> Self {
        Self {
            base_url,
            warnings,
            content_ids: Vec::new(),
            images: None,
            relative_count: 0,
        }
    }

    pub(super) fn warn(&mut self, message: String) {
        self.warnings
            .push(Warning::new(WarningKind::Email, message));
    }

    /// The value of an attribute, resolved if it is a relative URL.
    pub(super) fn resolved<'a>(&self, name: &str, value: &'a str) -> Cow<'a, str> {
        if let Some(images) = &self.images
            && let Some(embedded) = images.attribute(name, value)
        {
            return embedded.into();
        }
        match &self.base_url {
            Some(base) if is_url_attribute(name) && is_relative(value) => {
                url::resolve(base, value.trim())
            }
            _ => value.into(),
        }
    }

    /// Warns of a linked sheet that stays as it is, and of an import that a client cannot load either.
    pub(super) fn missing_sheet(&mut self, missing: &Missing) {
        let url = url::shortened(&missing.url);
        let reason = &missing.reason;
        match &missing.imported_at {
            None => self.warn(format!(
                "the linked stylesheet `{url}` is not inlined, \
                 and most mail clients do not load it: {reason}"
            )),
            Some(place) if is_relative(&missing.url) => self.warn(format!(
                "the imported stylesheet `{url}` is not inlined, and its URL is relative, \
                 so it leads nowhere in an email: {reason} ({place})"
            )),
            Some(_) => {}
        }
    }

    /// Warns of a custom property that a kept rule changes for other rules.
    pub(super) fn changing_variable(&mut self, name: &str) {
        self.warn(format!(
            "`{name}` is set under a condition, which inlined CSS cannot follow; \
             set the properties themselves there"
        ));
    }

    /// Warns of a declaration that is left out, since a variable in it has no value.
    pub(super) fn void_declaration(&mut self, declaration: &Declaration) {
        let css = url::shortened(&format!("{}: {}", declaration.name, declaration.value));
        self.warn(format!(
            "CSS `{css}` is left out, since a variable in it has no value; \
             set the variable, or give `var()` a fallback"
        ));
    }

    pub(super) fn element(&mut self, element: &Element<'_>) {
        // A linked sheet is either inlined, or has a warning of its own.
        if is_stylesheet_link(element) {
            return;
        }
        for attr in element
            .attrs()
            .iter()
            .filter(|attr| is_url_attribute(attr.name()))
        {
            let url = attr.value().unwrap_or_default();
            if !(is_image_attribute(element.name(), attr.name()) && self.embeds(url)) {
                self.url(url, self.base_url.is_some());
            }
        }
        if let Some(attr) = element
            .attrs()
            .iter()
            .find(|attr| attr.name().bytes().any(|byte| matches!(byte, b'{' | b'}')))
        {
            self.warn(format!("a template tag among the attributes of `{}`, at `{}`, does not survive; put it inside a value's quotes, or around the element", element.name(), attr.name()));
        }
        match element.name() {
            "img" if element.attr("src").is_none() => {
                self.warn("an image has no `src`, or had one that is not allowed".to_owned())
            }
            "img" if element.attr("alt").is_none() => {
                let source = url::shortened(element.attr("src").unwrap_or_default());
                self.warn(format!(
                    "the image `{source}` has no alt text; if it is decoration, write `alt=\"\"`"
                ));
            }
            name if name.starts_with("v:") => self.warn(
                "VML outside a conditional comment may be restructured; put it in `<!--[if mso]>`"
                    .to_owned(),
            ),
            name @ ("iframe" | "svg" | "video") => {
                self.warn(format!("most mail clients do not show `{name}`"))
            }
            "script" if is_program(element) => self.warn(
                "mail clients run no `script`, and spam filters count it against a mail; remove it"
                    .to_owned(),
            ),
            "form" => self.warn(
                "a `form` does not work in Outlook for Windows, and other clients warn of it; \
                 link to a page with the form"
                    .to_owned(),
            ),
            _ => {}
        }
    }

    pub(super) fn declaration(&mut self, declaration: &Declaration) {
        for (feature, clients) in support::lacking(declaration) {
            self.warn(format!("CSS `{feature}` is not supported in {clients}"));
        }
        if declaration.value.contains("color-mix(") {
            self.warn(
                "CSS `color-mix()` has no plain colour here, and few mail clients know it; \
                 mix colours that do not depend on the element"
                    .to_owned(),
            );
        }
        if declaration.value.contains("url(") {
            for word in words(&declaration.value)
                .into_iter()
                .filter(|word| call(word, "url").is_some())
            {
                let url = unquoted(word);
                if !self.embeds(&url) {
                    self.url(&url, false);
                }
            }
        }
    }

    /// Whether the message sees to the image at `url` itself.
    fn embeds(&mut self, url: &str) -> bool {
        self.images.as_mut().is_some_and(|images| images.embed(url))
    }

    fn url(&mut self, url: &str, is_resolved: bool) {
        const NAMED: usize = 5;
        const DATA_IMAGE: &str = "data:image/";
        self.content_ids
            .extend(url.strip_prefix("cid:").map(url::percent_decoded));
        let start = url.trim_start().get(..DATA_IMAGE.len());
        if start.is_some_and(|start| start.eq_ignore_ascii_case(DATA_IMAGE)) {
            self.warn(
                "Gmail shows no `data:` image; put the image on a server, \
                 or in the message with a `cid:` URL"
                    .to_owned(),
            );
        }
        if !is_resolved && self.relative_count < NAMED && is_relative(url) {
            self.relative_count += 1;
            self.warn(format!(
                "the URL `{}` is relative, so it leads nowhere in an email",
                url::shortened(url)
            ));
        }
    }
}

/// Whether a `script` is code. Gmail and Outlook read data such as JSON-LD from the others.
fn is_program(script: &Element<'_>) -> bool {
    let kind = script.attr("type").unwrap_or_default();
    !kind.trim().to_ascii_lowercase().ends_with("json")
}

fn is_stylesheet_link(element: &Element<'_>) -> bool {
    if element.name() != "link" {
        return false;
    }
    let mut relations = element
        .attr("rel")
        .unwrap_or_default()
        .split_ascii_whitespace();
    relations.any(|relation| relation.eq_ignore_ascii_case("stylesheet"))
}

fn is_url_attribute(name: &str) -> bool {
    matches!(name, "href" | "src" | "background" | "poster" | "action")
}

fn is_relative(url: &str) -> bool {
    let url = url.trim();
    !url.is_empty() && !url.starts_with('#') && !url::is_absolute(url)
}
