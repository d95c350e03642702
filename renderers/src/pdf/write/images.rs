//! Stores each image once, with no loss.

use lopdf::{Dictionary, Document, Object, ObjectId, Stream, dictionary};

use crate::pdf::images::{Data, ImageId, Picture};

/// The image's name in the pages' resources.
pub(super) fn name(id: ImageId) -> String {
    format!("I{}", id.0)
}

/// Adds the pictures to the resources that `page` shares with all pages.
pub(super) fn embed(
    file: &mut Document,
    page: ObjectId,
    pictures: Vec<Picture>,
) -> lopdf::Result<()> {
    let mut named = Dictionary::new();
    for (
        index,
        Picture {
            width,
            height,
            data,
            ..
        },
    ) in pictures.into_iter().enumerate()
    {
        let image = |channels: u8, bytes: Vec<u8>| {
            let space = match channels {
                1 => "DeviceGray",
                3 => "DeviceRGB",
                _ => "DeviceCMYK",
            };
            let about = dictionary! { "Type" => "XObject", "Subtype" => "Image", "Width" => width, "Height" => height, "ColorSpace" => space, "BitsPerComponent" => 8 };
            Stream::new(about, bytes)
        };
        let stream = match data {
            #[cfg(feature = "svg")]
            Data::Page(pdf, size) => form(file, &pdf, size)?,
            Data::Jpeg(bytes, channels) => {
                let mut stream = image(channels, bytes.to_vec()).with_compression(false);
                stream.dict.set("Filter", "DCTDecode");
                if channels == 4 {
                    // CMYK JPEGs store their inks inverted, as Photoshop began to.
                    stream.dict.set(
                        "Decode",
                        [1, 0]
                            .repeat(4)
                            .into_iter()
                            .map(Object::Integer)
                            .collect::<Vec<_>>(),
                    );
                }
                stream
            }
            Data::Pixels {
                color,
                channels,
                alpha,
            } => {
                let mut stream = image(channels, color);
                alpha
                    .into_iter()
                    .for_each(|alpha| stream.dict.set("SMask", file.add_object(image(1, alpha))));
                stream
            }
        };
        named.set(name(ImageId(index as u32)), file.add_object(stream));
    }
    let resources = file
        .get_dictionary(page)?
        .get(b"Resources")?
        .as_reference()?;
    let shared = file
        .get_dictionary(resources)?
        .get(b"XObject")?
        .as_reference()?;
    file.set_object(shared, named);
    Ok(())
}

/// Moves the one page of `pdf` into `file`, as a form that fills the unit square as an image does.
#[cfg(feature = "svg")]
fn form(file: &mut Document, pdf: &[u8], [width, height]: [f32; 2]) -> lopdf::Result<Stream> {
    let mut drawing = Document::load_mem(pdf)?;
    drawing.renumber_objects_with(file.max_id + 1);
    let page = drawing
        .page_iter()
        .next()
        .ok_or(lopdf::Error::PageNumberNotFound(1))?;
    let numbers = |numbers: &[f32]| {
        numbers
            .iter()
            .map(|&number| Object::Real(number))
            .collect::<Vec<_>>()
    };
    let mut about = dictionary! {
        "Type" => "XObject",
        "Subtype" => "Form",
        "BBox" => numbers(&[0.0, 0.0, width, height]),
        "Matrix" => numbers(&[1.0 / width, 0.0, 0.0, 1.0 / height, 0.0, 0.0]),
    };
    let entries = drawing
        .get_dictionary(page)?
        .iter()
        .filter(|(key, _)| matches!(&key[..], b"Resources" | b"Group"));
    entries.for_each(|(key, value)| about.set(key.clone(), value.clone()));
    let content = drawing.get_page_content(page);
    // What the form does not refer to goes: the catalog, the page and its content.
    file.max_id = drawing.max_id;
    drawing.trailer = about.clone();
    drawing.prune_objects();
    file.objects.append(&mut drawing.objects);
    Ok(Stream::new(about, content))
}
