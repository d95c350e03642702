//! Decodes a PNG into colour and alpha.

use std::io::Cursor;

use png::{Decoder, Limits, Transformations};

use super::{Data, MOST_PIXELS, Picture, check_size};

pub(super) fn decode(bytes: &[u8]) -> Result<Picture, String> {
    let damaged = |error: png::DecodingError| {
        format!(
            "the PNG is damaged ({})",
            error.to_string().trim_end_matches('.')
        )
    };
    let mut decoder = Decoder::new_with_limits(
        Cursor::new(bytes),
        Limits {
            bytes: MOST_PIXELS as usize * 4,
        },
    );
    decoder.set_transformations(Transformations::normalize_to_color8());
    let header = decoder.read_header_info().map_err(damaged)?;
    let (width, height) = header.size();
    check_size(width, height)?;
    // Deflate shrinks nothing further than this.
    const BEST_RATIO: usize = 1032;
    if header.raw_bytes() / BEST_RATIO > bytes.len() {
        return Err(format!(
            "the PNG is damaged (it is too short for {width} × {height} pixels)"
        ));
    }
    let mut reader = decoder.read_info().map_err(damaged)?;
    let mut color = vec![0; reader.output_buffer_size().unwrap_or_default()];
    let frame = reader.next_frame(&mut color).map_err(damaged)?;
    color.truncate(frame.buffer_size());
    let samples = frame.color_type.samples();
    let mut alpha = None;
    if samples.is_multiple_of(2) {
        alpha = Some(
            color
                .chunks_exact(samples)
                .map(|pixel| pixel[samples - 1])
                .collect::<Vec<u8>>(),
        );
        color = color
            .chunks_exact(samples)
            .flat_map(|pixel| &pixel[..samples - 1])
            .copied()
            .collect();
    }
    let alpha = alpha.filter(|alpha| alpha.iter().any(|&opacity| opacity < 255));
    let data = Data::Pixels {
        color,
        channels: if samples < 3 { 1 } else { 3 },
        alpha,
    };
    Ok(Picture {
        width: frame.width,
        height: frame.height,
        orientation: 1,
        data,
    })
}
