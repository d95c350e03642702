//! Places images, and stores each once, with no loss.

use ahash::AHashMap;
use lopdf::{Document, Object, ObjectId, Stream, dictionary};
use pleach_layout::geometry::{Matrix, Rect, Size};
use pleach_layout::images::{Data, ImageId, Picture};

use super::canvas::Canvas;
use super::paper::reals;
use super::shared::Shared;

pub(super) fn draw(
    canvas: &mut Canvas,
    id: ImageId,
    picture: &Picture,
    rect: Rect,
    shared: &mut Shared,
) {
    canvas.set_alpha(1.0, shared);
    canvas.save();
    canvas.transform(placement(picture, canvas.paper.edges(rect)));
    canvas.show(shared.image(id));
    canvas.restore();
}

/// The transform that makes `picture` stand upright between these edges.
pub(super) fn placement(picture: &Picture, [left, bottom, right, top]: [f32; 4]) -> Matrix {
    // Where the unit square goes, for each of Exif's orientations.
    let turn = match picture.orientation {
        2 => [-1.0, 0.0, 0.0, 1.0, 1.0, 0.0],
        3 => [-1.0, 0.0, 0.0, -1.0, 1.0, 1.0],
        4 => [1.0, 0.0, 0.0, -1.0, 0.0, 1.0],
        5 => [0.0, -1.0, -1.0, 0.0, 1.0, 1.0],
        6 => [0.0, -1.0, 1.0, 0.0, 0.0, 1.0],
        7 => [0.0, 1.0, 1.0, 0.0, 0.0, 0.0],
        8 => [0.0, 1.0, -1.0, 0.0, 1.0, 0.0],
        _ => Matrix::IDENTITY.0,
    };
    // Rounding can leave a side with no length, and readers reject a transform that flattens.
    let width = (right - left).max(0.001);
    let height = (top - bottom).max(0.001);
    Matrix([width, 0.0, 0.0, height, left, bottom]).after(Matrix(turn))
}

/// The ICC profiles that are in the file. Photographs from one camera share theirs.
#[derive(Default)]
pub(super) struct Profiles(AHashMap<Box<[u8]>, ObjectId>);

impl Profiles {
    /// The colour space that `profile` defines, for pixels with so many `channels`.
    fn color_space(&mut self, file: &mut Document, profile: Box<[u8]>, channels: u8) -> Object {
        let id = self.0.entry(profile).or_insert_with_key(|profile| {
            let about = dictionary! { "N" => channels, "Alternate" => device_space(channels) };
            file.add_object(Stream::new(about, profile.to_vec()))
        });
        Object::Array(vec!["ICCBased".into(), Object::Reference(*id)])
    }
}

pub(super) fn embed(
    file: &mut Document,
    picture: Picture,
    profiles: &mut Profiles,
) -> lopdf::Result<ObjectId> {
    // PDF/A forbids `Interpolate`, so readers scale an image as they see fit.
    let image = |channels: u8, bytes: Vec<u8>| {
        let about = dictionary! {
            "Type" => "XObject",
            "Subtype" => "Image",
            "Width" => picture.width,
            "Height" => picture.height,
            "ColorSpace" => device_space(channels),
            "BitsPerComponent" => 8,
        };
        Stream::new(about, bytes)
    };
    let (mut stream, channels) = match picture.data {
        Data::Page(pdf, size) => {
            let form = drawing(file, &pdf, size)?;
            return Ok(file.add_object(form));
        }
        Data::Jpeg(bytes, channels) => {
            let mut stream = image(channels, bytes).with_compression(false);
            stream.dict.set("Filter", "DCTDecode");
            if channels == 4 {
                // CMYK JPEGs store their inks inverted, as Photoshop began to.
                stream.dict.set("Decode", reals(&[1.0, 0.0].repeat(4)));
            }
            (stream, channels)
        }
        Data::Pixels {
            color,
            channels,
            alpha,
        } => {
            let mut stream = image(channels, color);
            if let Some(alpha) = alpha {
                stream.dict.set("SMask", file.add_object(image(1, alpha)));
            }
            (stream, channels)
        }
    };
    if let Some(profile) = picture.profile {
        let space = profiles.color_space(file, profile, channels);
        stream.dict.set("ColorSpace", space);
    }
    Ok(file.add_object(stream))
}

fn device_space(channels: u8) -> &'static str {
    match channels {
        1 => "DeviceGray",
        3 => "DeviceRGB",
        _ => "DeviceCMYK",
    }
}

/// Moves the one page of `pdf` into `file`, as a form that fills the unit square as an image does.
fn drawing(file: &mut Document, pdf: &[u8], size: Size) -> lopdf::Result<Stream> {
    let mut drawing = Document::load_mem(pdf)?;
    drawing.renumber_objects_with(file.max_id + 1);
    let page = drawing.page_iter().next();
    let page = page.ok_or(lopdf::Error::PageNumberNotFound(1))?;
    let mut about = dictionary! {
        "Type" => "XObject",
        "Subtype" => "Form",
        "BBox" => reals(&[0.0, 0.0, size.width, size.height]),
        "Matrix" => reals(&[1.0 / size.width, 0.0, 0.0, 1.0 / size.height, 0.0, 0.0]),
    };
    for (key, value) in drawing.get_dictionary(page)? {
        if matches!(&key[..], b"Resources" | b"Group") {
            about.set(key.clone(), value.clone());
        }
    }
    let content = drawing.get_page_content(page);
    // What the form does not refer to goes: the catalog, the page and its content.
    file.max_id = drawing.max_id;
    drawing.trailer = about.clone();
    drawing.prune_objects();
    file.objects.append(&mut drawing.objects);
    Ok(Stream::new(about, content))
}
