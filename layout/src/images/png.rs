//! Decodes a PNG. Of an animation, that is the picture which a still viewer shows.

use std::io::Cursor;

use png::{Decoder, Limits, Transformations};

use super::Picture;
use super::bitmap::{self, Bitmap, MOST_PIXELS, check_size};

pub(crate) fn decode(bytes: &[u8]) -> Result<Picture, String> {
    /// Deflate shrinks nothing further than this.
    const BEST_RATIO: usize = 1032;
    let limits = Limits {
        bytes: MOST_PIXELS as usize * 4,
    };
    let mut decoder = Decoder::new_with_limits(Cursor::new(bytes), limits);
    decoder.set_transformations(Transformations::normalize_to_color8());
    let header = decoder.read_header_info().map_err(damaged)?;
    let (width, height) = header.size();
    check_size(width, height)?;
    if header.raw_bytes() / BEST_RATIO > bytes.len() {
        return Err(damaged(format!(
            "it is too short for {width} × {height} pixels"
        )));
    }
    let mut reader = decoder.read_info().map_err(damaged)?;
    // Browsers ignore Exif data that comes after the pixels.
    let exif = reader.info().exif_metadata.clone();
    let mut samples = vec![0; reader.output_buffer_size().unwrap_or_default()];
    let frame = reader.next_frame(&mut samples).map_err(damaged)?;
    samples.truncate(frame.buffer_size());
    let bitmap = Bitmap {
        width: frame.width,
        height: frame.height,
        samples_per_pixel: frame.color_type.samples(),
        samples,
    };
    Ok(bitmap.into_picture(reader.info().icc_profile.as_deref(), exif.as_deref()))
}

fn damaged(reason: impl ToString) -> String {
    bitmap::damaged("PNG", reason)
}
