//! Turns an SVG into vector graphics, with svg2pdf.

use std::ops::{Range, RangeInclusive};
use std::sync::{Arc, LazyLock};

use ahash::AHashSet;
use pleach_core::{Warning, WarningKind, Warnings};
use pleach_css::values::Length;
use svg2pdf::usvg::roxmltree::{Document, Node};
use svg2pdf::usvg::{self, ImageHrefResolver};
use svg2pdf::{ConversionOptions, PageOptions};

use super::{Data, ImageId, NaturalSize, Picture, exif, svg_bounds};
use crate::geometry::Size;

/// The sides, in pixels, that the numbers of a PDF can hold.
const SIDES: RangeInclusive<f32> = 0.001..=1e9;

static FONTS: LazyLock<Arc<fontdb::Database>> = LazyLock::new(|| {
    let mut fonts = fontdb::Database::new();
    for data in [
        notosans::REGULAR_TTF,
        notosans::BOLD_TTF,
        notosans::ITALIC_TTF,
        notosans::BOLD_ITALIC_TTF,
    ] {
        fonts.load_font_source(fontdb::Source::Binary(Arc::new(data)));
    }
    // Any family that is not found falls back to this one.
    fonts.set_serif_family("Noto Sans");
    Arc::new(fonts)
});

/// An SVG that is within the bounds. It is converted for each shape of box that it is shown in.
pub(super) struct Drawing {
    /// The source, with no `width` or `height` on its root.
    source: String,
    /// Where in the source attributes can be added to the root.
    root_end: usize,
    natural: NaturalSize,
    has_view_box: bool,
    /// The document's own fonts that its text asks for.
    pub(super) faces: Vec<fontdb::FaceInfo>,
    converted: Vec<(Size, Option<ImageId>)>,
}

impl Drawing {
    pub(super) fn parse(
        bytes: &[u8],
        warnings: &mut Warnings,
    ) -> Result<(Self, NaturalSize), String> {
        let source = str::from_utf8(bytes).map_err(|_| "it is not UTF-8")?;
        let document = svg_bounds::parse(source)?;
        let root = document.root_element();
        let natural = natural_size(root)?;
        warn_of_losses(source, &document, warnings);

        let sizes = root
            .attributes()
            .filter(|one| matches!(one.name(), "width" | "height"));
        let sizes: Vec<Range<usize>> = sizes.map(|attribute| attribute.range()).collect();
        let mut source = source.to_owned();
        for range in sizes.into_iter().rev() {
            source.replace_range(range, "");
        }
        let start = root.range().start;
        let name_length = source[start..]
            .find([' ', '\t', '\r', '\n', '/', '>'])
            .unwrap_or_default();
        let drawing = Self {
            source,
            root_end: start + name_length,
            natural,
            has_view_box: root.has_attribute("viewBox"),
            faces: Vec::new(),
            converted: Vec::new(),
        };
        Ok((drawing, natural))
    }

    pub(super) fn picture(
        &mut self,
        size: Size,
        pictures: &mut Vec<Picture>,
        warnings: &mut Warnings,
    ) -> Option<ImageId> {
        /// A drawing is converted for this many shapes, and is then stretched.
        const MOST_SHAPES: usize = 16;
        // With no `viewBox`, a side that the drawing gives itself is stretched, and any other is cut off.
        let viewport = match self.has_view_box {
            true => size,
            false => Size::new(
                self.natural.width.unwrap_or(size.width),
                self.natural.height.unwrap_or(size.height),
            ),
        };
        let is_same = |other: Size| match self.has_view_box {
            true => (other.width * size.height / (other.height * size.width) - 1.0).abs() < 1e-3,
            false => other == viewport,
        };
        let known = self.converted.iter().find(|(other, _)| is_same(*other));
        if let Some(&(_, id)) = known.or(self.converted.get(MOST_SHAPES)) {
            return id;
        }
        let id = match self.convert(viewport) {
            Ok(picture) => {
                pictures.push(picture);
                Some(ImageId(pictures.len() as u32 - 1))
            }
            Err(reason) => {
                warnings.push(Warning::new(
                    WarningKind::Image,
                    format!("an SVG is not drawn: {reason}"),
                ));
                None
            }
        };
        self.converted.push((viewport, id));
        id
    }

    fn convert(&self, viewport: Size) -> Result<Picture, String> {
        let side = |length: f32| length.clamp(*SIDES.start(), *SIDES.end());
        let size = Size::new(side(viewport.width), side(viewport.height));
        let mut source = self.source.clone();
        source.insert_str(
            self.root_end,
            &format!(r#" width="{}" height="{}""#, size.width, size.height),
        );
        // By default, an SVG could name any file on the disk.
        let image_href_resolver = ImageHrefResolver {
            resolve_data: Box::new(|_, _, _| None),
            resolve_string: Box::new(|_, _| None),
        };
        let mut fonts = FONTS.clone();
        for face in &self.faces {
            Arc::make_mut(&mut fonts).push_face_info(face.clone());
        }
        let options = usvg::Options {
            image_href_resolver,
            fontdb: fonts,
            ..usvg::Options::default()
        };
        let tree = usvg::Tree::from_str(&source, &options).map_err(|error| error.to_string())?;
        let options = ConversionOptions {
            embed_text: false,
            compress: false,
            ..ConversionOptions::default()
        };
        let pdf = svg2pdf::to_pdf(&tree, options, PageOptions::default())
            .map_err(|error| error.to_string())?;
        Ok(Picture {
            width: size.width.ceil() as u32,
            height: size.height.ceil() as u32,
            orientation: exif::UPRIGHT,
            profile: None,
            data: Data::Page(pdf, size),
        })
    }
}

/// <https://svgwg.org/svg2-draft/coords.html#SizingSVGInCSS>
fn natural_size(root: Node<'_, '_>) -> Result<NaturalSize, String> {
    let side = |name| {
        let text = root.attribute(name)?.trim();
        let number = text.trim_end_matches("px").parse::<f32>().ok();
        number.or_else(|| Some(Length::from_css(text)?.0))
    };
    let view_box = root
        .attribute("viewBox")
        .unwrap_or_default()
        .split([' ', ',', '\t', '\n']);
    let view_box: Vec<f32> = view_box.filter_map(|number| number.parse().ok()).collect();
    let width = side("width");
    let height = side("height");
    let sides = match (width, height, &view_box[..]) {
        (Some(width), Some(height), _) | (_, _, &[_, _, width, height]) => Some([width, height]),
        _ => None,
    };
    let all = sides.into_iter().flatten().chain(width).chain(height);
    if let Some(odd) = all
        .into_iter()
        .find(|side| *side != 0.0 && !SIDES.contains(side))
    {
        return Err(format!(
            "it measures {odd:e} pixels, and a side must be from 1e-3 to 1e9"
        ));
    }
    let ratio = sides.and_then(|[width, height]| NaturalSize::of(Size::new(width, height)).ratio);
    Ok(NaturalSize {
        width,
        height,
        ratio,
    })
}

fn warn_of_losses(source: &str, document: &Document<'_>, warnings: &mut Warnings) {
    let mut warn = |message: String| warnings.push(Warning::new(WarningKind::Image, message));
    for tag in ["image", "filter", "foreignObject"] {
        if source.contains(&format!("<{tag}")) {
            warn(format!("`{tag}` in an SVG is not drawn"));
        }
    }
    if let Ok(font) = ttf_parser::Face::parse(notosans::REGULAR_TTF, 0) {
        let texts = source
            .split("<text")
            .skip(1)
            .filter_map(|rest| rest.split("</text").next());
        let is_missing = |c: &char| !c.is_whitespace() && font.glyph_index(*c).is_none();
        if let Some(c) = texts.flat_map(str::chars).find(is_missing) {
            warn(format!(
                "text in an SVG is set in Noto Sans, which has no `{c}`; convert it to outlines"
            ));
        }
    }
    let known: AHashSet<&str> = document
        .descendants()
        .filter_map(|node| node.attribute("id"))
        .collect();
    let mut ids = source
        .split("href=\"#")
        .skip(1)
        .filter_map(|rest| rest.split('"').next());
    if let Some(id) = ids.find(|id| !known.contains(id)) {
        warn(format!("an SVG uses `#{id}`, which is not inside it"));
    }
}
