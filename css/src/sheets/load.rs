//! Loads the sheets that `style`, `link` and `@import` name, within the limits.

use std::sync::Arc;

use pleach_core::internal::placeholder;
use pleach_core::{Format, Warning, WarningKind};

use super::{Conditions, Imported, LoadedSheet, Loading};
use crate::select::{Dom, NodeId};
use crate::sheet::{Head, Stylesheet, decode};
use crate::url::{shortened, without_suffix};

/// How many sheets a document may link to and import, and how deep imports may go.
const MOST_SHEETS: usize = 256;
const DEEPEST_IMPORT: usize = 16;

/// The size of all linked and imported sheets together.
const MOST_BYTES: usize = 32 << 20;

/// A stylesheet that could not be loaded.
#[derive(Clone, Debug)]
pub struct Missing {
    /// Its URL, relative to the document.
    pub url: String,
    /// Where its `@import` stands. `None` is a `link` element.
    pub imported_at: Option<String>,
    /// Why, and what would load it.
    pub reason: String,
}

pub(super) struct Loader<'a> {
    loading: Loading<'a>,
    /// The URLs of the sheets whose imports are being loaded.
    open: Vec<String>,
    count: usize,
    bytes: usize,
    pub(super) has_own: bool,
    pub(super) loaded_links: Vec<NodeId>,
    pub(super) missing: Vec<Missing>,
}

impl Missing {
    /// The warning for a format that takes its styles from the sheet.
    pub fn warning(&self) -> Warning {
        let url = shortened(&self.url);
        let reason = &self.reason;
        let message = match &self.imported_at {
            None => format!("the stylesheet `{url}` is not loaded: {reason}"),
            Some(place) => format!("the stylesheet `{url}` is not loaded: {reason} ({place})"),
        };
        Warning::new(WarningKind::Stylesheet, message)
    }
}

impl<'a> Loader<'a> {
    pub(super) fn new(loading: Loading<'a>) -> Self {
        Self {
            loading,
            open: Vec::new(),
            count: 0,
            bytes: 0,
            has_own: false,
            loaded_links: Vec::new(),
            missing: Vec::new(),
        }
    }

    /// The sheets of the elements, in order, and then the caller's.
    pub(super) fn document(&mut self, dom: &Dom) -> Vec<LoadedSheet> {
        let mut sheets = Vec::new();
        let mut style_count = 0;
        let mut id = 0;
        while dom.ids().contains(&id) {
            match dom.name(id) {
                "style" => {
                    style_count += 1;
                    sheets.extend(self.style_element(dom, id, style_count));
                }
                "link" => sheets.extend(self.link_element(dom, id)),
                // What a template holds is not part of the document.
                "template" => id = dom.descendants(id).end - 1,
                _ => {}
            }
            id += 1;
        }
        for (number, css) in (1..).zip(self.loading.extra) {
            sheets.push(self.embedded(css, format!("added stylesheet {number}"), ""));
        }
        sheets
    }

    fn style_element(&mut self, dom: &Dom, id: NodeId, number: usize) -> Option<LoadedSheet> {
        self.has_own = true;
        let css = dom.text(id);
        let is_for_a_mail_service = self.loading.format == Format::Email
            && (dom.attr(id, "data-embed").is_some() || placeholder::has_logic(css));
        let media = dom.attr(id, "media").unwrap_or_default();
        let applies = !is_for_a_mail_service && is_css(dom, id) && self.may_apply(media);
        applies.then(|| self.embedded(css, format!("`style` element {number}"), media))
    }

    fn link_element(&mut self, dom: &Dom, id: NodeId) -> Option<LoadedSheet> {
        let relations = dom.attr(id, "rel")?.split_ascii_whitespace();
        let has = |relation| {
            relations
                .clone()
                .any(|one| one.eq_ignore_ascii_case(relation))
        };
        let url = dom.attr(id, "href")?.trim_ascii();
        let is_off = has("alternate") || dom.attr(id, "disabled").is_some();
        if !has("stylesheet") || is_off || url.is_empty() || !is_css(dom, id) {
            return None;
        }
        self.has_own = true;
        let media = dom.attr(id, "media").unwrap_or_default();
        if !self.may_apply(media) {
            return None;
        }
        let Imported::Loaded(sheet) = self.external(url, media, || None) else {
            return None;
        };
        self.loaded_links.push(id);
        Some(sheet)
    }

    fn may_apply(&self, media: &str) -> bool {
        match self.loading.conditions {
            Conditions::Evaluate(medium) => medium.matches(media),
            Conditions::Keep => true,
        }
    }

    fn embedded(&mut self, css: &str, name: String, media: &str) -> LoadedSheet {
        let parse = || Stylesheet::parse(css.trim_start_matches('\u{feff}').to_owned(), "");
        let sheet = self.loading.resources.parsed("", css.as_bytes(), parse);
        self.with_imports(sheet, name, media)
    }

    fn external(&mut self, url: &str, media: &str, place: impl Fn() -> Option<String>) -> Imported {
        // An import of a sheet that is still being loaded does nothing, as in a browser.
        if self.open.iter().any(|open| open == url) {
            return Imported::Skipped;
        }
        match self.fetch(url) {
            Ok(sheet) => {
                self.open.push(url.to_owned());
                let name = shortened(without_suffix(url));
                let loaded = self.with_imports(sheet, name, media);
                self.open.pop();
                Imported::Loaded(loaded)
            }
            // Past this many, more would not be listed anyway.
            Err(_) if self.missing.len() > MOST_SHEETS => Imported::Missing,
            Err(reason) => {
                self.missing.push(Missing {
                    url: url.to_owned(),
                    imported_at: place(),
                    reason,
                });
                Imported::Missing
            }
        }
    }

    fn fetch(&mut self, url: &str) -> Result<Arc<Stylesheet>, String> {
        self.count += 1;
        if self.count > MOST_SHEETS {
            return Err(format!(
                "a document may load {MOST_SHEETS} stylesheets; join them"
            ));
        }
        if self.open.len() > DEEPEST_IMPORT {
            return Err(format!(
                "imports may nest {DEEPEST_IMPORT} deep; join the sheets"
            ));
        }
        let resources = self.loading.resources;
        let loaded = resources.load(url)?;
        if self.bytes + loaded.bytes.len() > MOST_BYTES {
            return Err("a document's stylesheets may be 32 MiB in all".to_owned());
        }
        self.bytes += loaded.bytes.len();
        let base = loaded.redirected_to.as_deref().unwrap_or(url);
        let base = if base.starts_with("data:") { "" } else { base };
        let parse = || Stylesheet::parse(decode(&loaded.bytes), base);
        Ok(resources.parsed(base, &loaded.bytes, parse))
    }

    fn with_imports(&mut self, sheet: Arc<Stylesheet>, name: String, media: &str) -> LoadedSheet {
        let mut imports = Vec::new();
        for statement in &sheet.head {
            let Head::Import(import) = statement else {
                continue;
            };
            let place = || Some(format!("{name}, {}", import.place));
            let may_be_supported =
                import.is_supported || matches!(self.loading.conditions, Conditions::Keep);
            imports.push(match may_be_supported && self.may_apply(&import.media) {
                true => self.external(&import.url, &import.media, place),
                false => Imported::Skipped,
            });
        }
        LoadedSheet {
            sheet,
            name,
            media: media.to_owned(),
            imports,
        }
    }
}

/// Whether the element's `type` is CSS. Pages also carry Less and Tailwind sources for scripts to compile.
fn is_css(dom: &Dom, id: NodeId) -> bool {
    let kind = dom.attr(id, "type").unwrap_or_default();
    let kind = kind.split(';').next().unwrap_or_default().trim_ascii();
    kind.is_empty() || kind.eq_ignore_ascii_case("text/css")
}
