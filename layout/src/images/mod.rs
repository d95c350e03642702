//! Loads and decodes each image once, however often it is used.

mod bitmap;
mod exif;
mod gif;
mod icc;
mod jpeg;
pub(crate) mod png;
#[cfg(feature = "svg")]
mod svg;
#[cfg(feature = "svg")]
mod svg_bounds;
mod webp;

use std::sync::Arc;

use ahash::AHashMap;
use data_url::DataUrl;
use data_url::mime::Mime;
use pleach_core::Warnings;
use pleach_css::Resources;

use crate::geometry::Size;

/// The index of a [`Picture`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ImageId(pub u32);

/// Names an image file that has been loaded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SourceId(u32);

/// The size that an image has of itself. A drawing may lack any part of it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct NaturalSize {
    pub(crate) width: Option<f32>,
    pub(crate) height: Option<f32>,
    /// The width divided by the height.
    pub(crate) ratio: Option<f32>,
}

/// The images of one document.
pub struct Images {
    resources: Resources,
    by_url: AHashMap<String, Result<SourceId, String>>,
    by_content: AHashMap<Arc<[u8]>, SourceId>,
    sources: Vec<(Source, NaturalSize)>,
    /// The pictures, in the order of their ids.
    pub pictures: Vec<Picture>,
    pub(crate) warnings: Warnings,
}

enum Source {
    Bitmap(ImageId),
    #[cfg(feature = "svg")]
    Drawing(svg::Drawing),
}

/// An image that is ready to be written.
pub struct Picture {
    /// In pixels, as they are stored.
    pub width: u32,
    /// In pixels, as they are stored.
    pub height: u32,
    /// How the stored pixels must be turned, numbered as in Exif. 1 is upright.
    pub orientation: u8,
    /// The ICC profile of its colours. It is whole, and is for as many channels as `data` has.
    pub profile: Option<Box<[u8]>>,
    /// What it shows.
    pub data: Data,
}

impl Picture {
    /// Whether it is in CMYK, and has no profile that says how its inks look.
    pub fn is_uncalibrated_cmyk(&self) -> bool {
        matches!(self.data, Data::Jpeg(_, 4)) && self.profile.is_none()
    }
}

/// The content of a [`Picture`].
pub enum Data {
    /// The file without its metadata, and its number of channels.
    Jpeg(Vec<u8>, u8),
    /// One or three bytes for each pixel, and one more in `alpha`.
    #[allow(missing_docs)]
    Pixels {
        color: Vec<u8>,
        channels: u8,
        alpha: Option<Vec<u8>>,
    },
    /// A drawing, as a PDF of one page, with its size in pixels.
    Page(Vec<u8>, Size),
}

/// Makes a picture of a file, or says why it cannot.
type Decoder = fn(&[u8]) -> Result<Picture, String>;

impl NaturalSize {
    pub(crate) fn of(Size { width, height }: Size) -> Self {
        Self {
            width: Some(width),
            height: Some(height),
            ratio: (width > 0.0 && height > 0.0).then(|| width / height),
        }
    }

    /// The size of the image where either side may be given, in an area of the size `default`.
    ///
    /// <https://drafts.csswg.org/css-images/#default-sizing>
    pub(crate) fn concrete(self, width: Option<f32>, height: Option<f32>, default: Size) -> Size {
        let (width, height) = match (width, height) {
            (None, None) => (self.width, self.height),
            given => given,
        };
        match (width, height, self.ratio) {
            (Some(width), Some(height), _) => Size::new(width, height),
            (Some(width), None, Some(ratio)) => Size::new(width, width / ratio),
            (None, Some(height), Some(ratio)) => Size::new(height * ratio, height),
            (None, None, Some(_)) => self.contained_in(default),
            (width, height, None) => Size::new(
                width.or(self.width).unwrap_or(default.width),
                height.or(self.height).unwrap_or(default.height),
            ),
        }
    }

    /// The largest size of the image's own shape that fits in `area`.
    pub(crate) fn contained_in(self, area: Size) -> Size {
        let Some(ratio) = self.ratio else { return area };
        let width = area.width.min(area.height * ratio);
        Size::new(width, width / ratio)
    }

    /// The smallest size of the image's own shape that covers `area`.
    pub(crate) fn covering(self, area: Size) -> Size {
        let Some(ratio) = self.ratio else { return area };
        let width = area.width.max(area.height * ratio);
        Size::new(width, width / ratio)
    }
}

impl Images {
    pub(crate) fn new(resources: &Resources) -> Self {
        Self {
            resources: resources.clone(),
            by_url: AHashMap::new(),
            by_content: AHashMap::new(),
            sources: Vec::new(),
            pictures: Vec::new(),
            warnings: Warnings::new(),
        }
    }

    /// The image at `url`, or why it cannot be shown.
    pub(crate) fn get(&mut self, url: &str) -> Result<SourceId, String> {
        if let Some(known) = self.by_url.get(url) {
            return known.clone();
        }
        let result = self.load(url);
        self.by_url.insert(url.to_owned(), result.clone());
        result
    }

    /// The size at 96 pixels to the inch, as in a browser.
    pub(crate) fn natural_size(&self, id: SourceId) -> NaturalSize {
        self.sources[id.0 as usize].1
    }

    /// Whether the image is in CMYK, and has no profile that says how its inks look.
    pub(crate) fn is_uncalibrated_cmyk(&self, id: SourceId) -> bool {
        match self.sources[id.0 as usize].0 {
            Source::Bitmap(picture) => self.pictures[picture.0 as usize].is_uncalibrated_cmyk(),
            #[cfg(feature = "svg")]
            Source::Drawing(_) => false,
        }
    }

    /// The picture that shows an image at `size`. A drawing may look different at each.
    #[cfg_attr(not(feature = "svg"), allow(unused_variables))]
    pub(crate) fn picture(&mut self, id: SourceId, size: Size) -> Option<ImageId> {
        match &mut self.sources[id.0 as usize].0 {
            Source::Bitmap(picture) => Some(*picture),
            #[cfg(feature = "svg")]
            Source::Drawing(drawing) => {
                drawing.picture(size, &mut self.pictures, &mut self.warnings)
            }
        }
    }

    /// Gives a drawing more fonts for its text.
    #[cfg(feature = "svg")]
    pub(crate) fn set_faces(&mut self, id: SourceId, faces: Vec<fontdb::FaceInfo>) {
        if let Source::Drawing(drawing) = &mut self.sources[id.0 as usize].0 {
            drawing.faces = faces;
        }
    }

    fn load(&mut self, url: &str) -> Result<SourceId, String> {
        let bytes = self.resources.load(url)?.bytes;
        // A value may be a `data:` URL of a bitmap, and must not reach the converter under that name.
        if is_svg(&bytes) && DataUrl::process(url).is_ok_and(|data| is_bitmap(data.mime_type())) {
            return Err("it is an SVG, so its URL must start with `data:image/svg+xml`".to_owned());
        }
        self.decode(bytes)
    }

    /// The image in `bytes`, or why it cannot be shown.
    pub(crate) fn decode(&mut self, bytes: Arc<[u8]>) -> Result<SourceId, String> {
        if let Some(&known) = self.by_content.get(&bytes) {
            return Ok(known);
        }
        let source = match bitmap_decoder(&bytes) {
            Some(decode) => self.bitmap(decode(&bytes)?),
            None if !is_svg(&bytes) => {
                return Err("it is not a PNG, a JPEG, a WebP, a GIF or an SVG".to_owned());
            }
            #[cfg(feature = "svg")]
            None => {
                let (drawing, size) = svg::Drawing::parse(&bytes, &mut self.warnings)?;
                (Source::Drawing(drawing), size)
            }
            #[cfg(not(feature = "svg"))]
            None => return Err("an SVG needs the feature `svg`".to_owned()),
        };
        let id = SourceId(self.sources.len() as u32);
        self.sources.push(source);
        self.by_content.insert(bytes, id);
        Ok(id)
    }

    fn bitmap(&mut self, picture: Picture) -> (Source, NaturalSize) {
        let is_turned = picture.orientation > 4;
        let size = match is_turned {
            true => Size::new(picture.height as f32, picture.width as f32),
            false => Size::new(picture.width as f32, picture.height as f32),
        };
        let id = ImageId(self.pictures.len() as u32);
        self.pictures.push(picture);
        (Source::Bitmap(id), NaturalSize::of(size))
    }
}

/// The decoder for the format whose signature `bytes` start with.
fn bitmap_decoder(bytes: &[u8]) -> Option<Decoder> {
    match bytes {
        [0x89, b'P', b'N', b'G', ..] => Some(png::decode),
        [0xff, 0xd8, ..] => Some(jpeg::inspect),
        [b'G', b'I', b'F', b'8', ..] => Some(gif::decode),
        _ if bytes.starts_with(b"RIFF") && bytes.get(8..12) == Some(b"WEBP") => Some(webp::decode),
        _ => None,
    }
}

fn is_svg(bytes: &[u8]) -> bool {
    let has_root = bytes.windows(4).take(4096).any(|window| window == b"<svg");
    has_root && bitmap_decoder(bytes).is_none()
}

fn is_bitmap(media_type: &Mime) -> bool {
    media_type.type_ == "image" && !media_type.subtype.starts_with("svg")
}
