//! Loads the local and `data:` images of a message, and gives each a `cid:` URL.

use std::sync::Arc;

use ahash::AHashMap;
use pleach_core::internal::fnv;
use pleach_css::{Resources, url};

/// The images that a message carries with it.
pub(super) struct Images {
    resources: Resources,
    /// Whether relative URLs name files. With a base URL they name what is on a server.
    reads_files: bool,
    pub(super) files: Vec<Image>,
    /// For each URL that has been tried, its place in `files`.
    places: AHashMap<String, Option<usize>>,
    pub(super) warnings: Vec<String>,
}

pub(super) struct Image {
    pub(super) id: String,
    pub(super) name: String,
    pub(super) media_type: &'static str,
    pub(super) bytes: Arc<[u8]>,
}

impl Images {
    pub(super) fn new(resources: &Resources, has_base_url: bool) -> Self {
        Self {
            resources: resources.clone(),
            reads_files: !has_base_url && !resources.is_empty(),
            files: Vec::new(),
            places: AHashMap::new(),
            warnings: Vec::new(),
        }
    }

    /// Loads the image at `url`, or warns that it cannot. Returns false for a URL that is left to the mail client.
    pub(super) fn embed(&mut self, url: &str) -> bool {
        /// Missing images may come in hundreds, so only the first few are named.
        const NAMED: usize = 5;
        let url = url.trim();
        let is_wanted = is_data(url) || (self.reads_files && is_local(url));
        if !is_wanted || self.places.contains_key(url) {
            return is_wanted;
        }
        let place = self.load(url);
        let problem = match &place {
            Err(reason) => Some(format!("is not embedded, so it will not show: {reason}")),
            Ok(place) if self.files[*place].media_type == "image/svg+xml" => {
                Some("is SVG, which most mail clients do not show; use PNG or JPEG".to_owned())
            }
            Ok(_) => None,
        };
        if let Some(problem) = problem.filter(|_| self.warnings.len() < NAMED) {
            let url = url::shortened(url);
            self.warnings.push(format!("the image `{url}` {problem}"));
        }
        self.places.insert(url.to_owned(), place.ok());
        true
    }

    fn load(&mut self, url: &str) -> Result<usize, String> {
        let bytes = self.resources.load(url)?.bytes;
        if let Some(place) = self.files.iter().position(|file| file.bytes == bytes) {
            return Ok(place);
        }
        // The bytes decide, so that a `src` cannot make a message carry off some other file.
        let (extension, media_type) =
            format_of(&bytes).ok_or("it is not PNG, JPEG, GIF, WebP, AVIF, BMP or SVG")?;
        let number = self.files.len() + 1;
        let hash = fnv(bytes.iter().copied());
        self.files.push(Image {
            id: format!("{number}.{hash:016x}@pleach.invalid"),
            name: format!("image{number}.{extension}"),
            media_type,
            bytes,
        });
        Ok(number - 1)
    }

    fn cid(&self, url: &str) -> Option<String> {
        let place = (*self.places.get(url.trim())?)?;
        Some(format!("cid:{}", self.files[place].id))
    }

    /// The new value of an attribute that names an embedded image.
    pub(super) fn attribute(&self, name: &str, value: &str) -> Option<String> {
        match name {
            "src" | "background" | "poster" => self.cid(value),
            // A client would prefer these to the embedded `src`, and then find none of them.
            "srcset" if self.reads_files && is_local(value.trim()) => Some(String::new()),
            _ => None,
        }
    }

    /// Points each `url()` of an embedded image at its part of the message.
    pub(super) fn rewrite(&self, css: &mut String) {
        if self.files.is_empty() || !css.contains("url(") {
            return;
        }
        let mut rewritten = String::new();
        let mut rest = css.as_str();
        while let Some((before, after)) = rest.split_once("url(") {
            rewritten.extend([before, "url("]);
            rest = after;
            let Some((url, after)) = split_argument(after) else {
                break;
            };
            match self.cid(url) {
                Some(cid) => rewritten.push_str(&cid),
                None => rewritten.push_str(&rest[..rest.len() - after.len()]),
            }
            rest = after;
        }
        *css = rewritten + rest;
    }
}

/// Whether that attribute of that element names an image.
pub(super) fn is_image_attribute(element: &str, attribute: &str) -> bool {
    match attribute {
        "src" => matches!(element, "img" | "input") || element.starts_with("v:"),
        name => matches!(name, "background" | "poster"),
    }
}

/// Splits what follows `url(` into the URL without its quotes, and the rest.
fn split_argument(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    match text.chars().next()? {
        quote @ ('"' | '\'') => text[1..].split_once(quote),
        _ => Some(text.split_at(text.find(')')?)),
    }
}

fn is_data(url: &str) -> bool {
    let start = url.get(..11).unwrap_or_default();
    start.eq_ignore_ascii_case("data:image/")
}

fn is_local(url: &str) -> bool {
    !url.is_empty() && !url.starts_with('#') && !url.starts_with("//") && !url::is_absolute(url)
}

/// The usual extension and the media type of an image.
fn format_of(bytes: &[u8]) -> Option<(&'static str, &'static str)> {
    let has = |offset: usize, mark: &[u8]| bytes.get(offset..offset + mark.len()) == Some(mark);
    Some(match bytes {
        _ if has(0, b"\x89PNG") => ("png", "image/png"),
        _ if has(0, b"\xff\xd8\xff") => ("jpg", "image/jpeg"),
        _ if has(0, b"GIF87a") || has(0, b"GIF89a") => ("gif", "image/gif"),
        _ if has(0, b"RIFF") && has(8, b"WEBP") => ("webp", "image/webp"),
        _ if has(4, b"ftypavi") => ("avif", "image/avif"),
        _ if has(0, b"BM") && has(6, &[0; 4]) => ("bmp", "image/bmp"),
        _ if is_svg(bytes) => ("svg", "image/svg+xml"),
        _ => return None,
    })
}

/// Whether the first element is `svg`.
fn is_svg(bytes: &[u8]) -> bool {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]);
    let start = start.trim_start_matches('\u{feff}').trim_start();
    let mut tags = start.split('<').skip(1);
    let first = tags.find(|tag| !tag.starts_with(['?', '!']));
    start.starts_with('<') && first.is_some_and(|tag| tag.starts_with("svg"))
}
