//! Loads and decodes each image once, however often it is used.

mod jpeg;
mod png;
#[cfg(feature = "svg")]
mod svg;
#[cfg(feature = "svg")]
mod svg_bounds;

use std::sync::Arc;

use ahash::AHashMap;
use data_url::DataUrl;
use data_url::mime::Mime;
use pleach_core::{Warning, WarningKind, Warnings};

use super::loader::Loader;
use pleach_css::url::shortened;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ImageId(pub(super) u32);

pub(super) struct Images<'a> {
    loader: &'a Loader,
    by_url: AHashMap<String, Option<ImageId>>,
    by_content: AHashMap<Arc<[u8]>, ImageId>,
    pub(super) all: Vec<Picture>,
}

pub(super) struct Picture {
    /// In pixels, as they are stored.
    pub(super) width: u32,
    pub(super) height: u32,
    /// How the stored pixels must be turned, numbered as in Exif. 1 is upright.
    pub(super) orientation: u8,
    pub(super) data: Data,
}

pub(super) enum Data {
    /// The file as it is, and its number of channels.
    Jpeg(Arc<[u8]>, u8),
    /// One or three bytes for each pixel, and one more in `alpha`.
    Pixels {
        color: Vec<u8>,
        channels: u8,
        alpha: Option<Vec<u8>>,
    },
    /// A drawing, as a PDF of one page, with its size in pixels.
    #[cfg(feature = "svg")]
    Page(Vec<u8>, [f32; 2]),
}

/// A small file can declare any size, so the size is checked before anything is decoded.
const MOST_PIXELS: u64 = 64 << 20;

impl<'a> Images<'a> {
    pub(super) fn new(loader: &'a Loader) -> Self {
        Self {
            loader,
            by_url: AHashMap::new(),
            by_content: AHashMap::new(),
            all: Vec::new(),
        }
    }

    /// The image at `url`. If it cannot be shown, a warning says why.
    pub(super) fn get(&mut self, url: &str, warnings: &mut Warnings) -> Option<ImageId> {
        if let Some(&known) = self.by_url.get(url) {
            return known;
        }
        let id = self.load(url, warnings).inspect_err(|reason| {
            let message = format!(
                "the image `{}` is replaced by its alt text: {reason}",
                shortened(url)
            );
            warnings.push(Warning::new(WarningKind::Image, message));
        });
        *self.by_url.entry(url.to_owned()).or_insert(id.ok())
    }

    /// The size in points, at 96 pixels to the inch as in a browser.
    pub(super) fn natural_size(&self, id: ImageId) -> [f32; 2] {
        let Picture {
            width,
            height,
            orientation,
            ..
        } = self.all[id.0 as usize];
        if orientation > 4 {
            [height, width]
        } else {
            [width, height]
        }
        .map(|pixels| pixels as f32 * 0.75)
    }

    #[cfg_attr(not(feature = "svg"), allow(unused_variables))]
    fn load(&mut self, url: &str, warnings: &mut Warnings) -> Result<ImageId, String> {
        let bytes = self.loader.load(url)?;
        if let Some(&known) = self.by_content.get(&bytes) {
            return Ok(known);
        }
        let picture = match &bytes[..] {
            [0x89, b'P', b'N', b'G', ..] => png::decode(&bytes)?,
            [0xff, 0xd8, ..] => jpeg::inspect(&bytes)?,
            _ if !bytes.windows(4).take(4096).any(|window| window == b"<svg") => {
                return Err("it is not a PNG, a JPEG or an SVG".to_owned());
            }
            // A value may be a `data:` URL of a bitmap, and must not reach the converter under that name.
            _ if DataUrl::process(url).is_ok_and(|data| is_bitmap(data.mime_type())) => {
                return Err(
                    "it is an SVG, so its URL must start with `data:image/svg+xml`".to_owned(),
                );
            }
            #[cfg(feature = "svg")]
            _ => svg::convert(&bytes, warnings)?,
            #[cfg(not(feature = "svg"))]
            _ => return Err("an SVG needs the feature `svg`".to_owned()),
        };
        self.all.push(picture);
        Ok(*self
            .by_content
            .entry(bytes)
            .or_insert(ImageId(self.all.len() as u32 - 1)))
    }
}

fn is_bitmap(media_type: &Mime) -> bool {
    media_type.type_ == "image" && !media_type.subtype.starts_with("svg")
}

fn check_size(width: u32, height: u32) -> Result<(), String> {
    match u64::from(width) * u64::from(height) {
        1..=MOST_PIXELS => Ok(()),
        _ => Err(format!(
            "it is {width} × {height} pixels, and the limit is 64 megapixels"
        )),
    }
}
