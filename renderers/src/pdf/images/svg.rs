//! Turns an SVG into vector graphics, with svg2pdf.

use std::ops::RangeInclusive;
use std::sync::{Arc, LazyLock};

use ahash::AHashSet;
use pleach_core::{Warning, WarningKind, Warnings};
use svg2pdf::usvg::{self, ImageHrefResolver};
use svg2pdf::{ConversionOptions, PageOptions};

use super::{Data, Picture, svg_bounds};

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

pub(super) fn convert(bytes: &[u8], warnings: &mut Warnings) -> Result<Picture, String> {
    let source = str::from_utf8(bytes).map_err(|_| "it is not UTF-8")?;
    let document = svg_bounds::parse(source)?;
    // By default, an SVG could name any file on the disk.
    let image_href_resolver = ImageHrefResolver {
        resolve_data: Box::new(|_, _, _| None),
        resolve_string: Box::new(|_, _| None),
    };
    let options = usvg::Options {
        image_href_resolver,
        fontdb: FONTS.clone(),
        ..usvg::Options::default()
    };
    let tree = usvg::Tree::from_xmltree(&document, &options).map_err(|error| error.to_string())?;
    let size @ [width, height] = [tree.size().width(), tree.size().height()];
    if !size.iter().all(|side| SIDES.contains(side)) {
        return Err(format!(
            "it is {width:e} × {height:e} pixels, and a side must be from 1e-3 to 1e9"
        ));
    }
    for tag in ["image", "filter", "foreignObject"]
        .into_iter()
        .filter(|tag| source.contains(&format!("<{tag}")))
    {
        warnings.push(Warning::new(
            WarningKind::Image,
            format!("`{tag}` in an SVG is not drawn"),
        ));
    }
    let mut warn = |message: String| warnings.push(Warning::new(WarningKind::Image, message));
    let font =
        ttf_parser::Face::parse(notosans::REGULAR_TTF, 0).map_err(|error| error.to_string())?;
    let texts = source
        .split("<text")
        .skip(1)
        .filter_map(|rest| rest.split("</text").next());
    if let Some(c) = texts
        .flat_map(str::chars)
        .find(|&c| !c.is_whitespace() && font.glyph_index(c).is_none())
    {
        warn(format!(
            "text in an SVG is set in Noto Sans, which has no `{c}`; convert it to outlines"
        ));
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
    let options = ConversionOptions {
        embed_text: false,
        compress: false,
        ..ConversionOptions::default()
    };
    let pdf = svg2pdf::to_pdf(&tree, options, PageOptions::default())
        .map_err(|error| error.to_string())?;
    let [width, height] = size.map(|side| side.round().max(1.0) as u32);
    Ok(Picture {
        width,
        height,
        orientation: 1,
        data: Data::Page(pdf, size),
    })
}
