//! Decodes a WebP, or the first frame of an animated one.
//!
//! The container is read here, and the decoder gets one still frame. Given the whole file, it would
//! allocate whatever size a frame declares, and refuse flags that browsers overlook.
//! The format is at <https://developers.google.com/speed/webp/docs/riff_container>.

use std::io::Cursor;

use image_webp::WebPDecoder;

use super::Picture;
use super::bitmap::{self, Bitmap, Placement, check_size_for_file};

#[derive(Clone, Copy)]
struct Chunk<'a> {
    name: &'a [u8; 4],
    data: &'a [u8],
}

pub(super) fn decode(bytes: &[u8]) -> Result<Picture, String> {
    /// `RIFF`, a length and `WEBP`.
    const FILE_HEADER_LENGTH: usize = 12;
    /// A frame's position, size, duration and flags.
    const FRAME_HEADER_LENGTH: usize = 16;
    let chunks = bytes.get(FILE_HEADER_LENGTH..).unwrap_or_default();
    let canvas = find(chunks, b"VP8X").and_then(|chunk| chunk.data.first_chunk::<10>());
    let first_frame =
        find(chunks, b"ANMF").and_then(|chunk| chunk.data.split_at_checked(FRAME_HEADER_LENGTH));
    let bitmap = match (canvas, first_frame) {
        (Some(canvas), Some((header, frame_chunks))) => {
            let placement = Placement {
                left: 2 * number(&header[0..3]),
                top: 2 * number(&header[3..6]),
                canvas_width: 1 + number(&canvas[4..7]),
                canvas_height: 1 + number(&canvas[7..10]),
            };
            check_size_for_file(placement.canvas_width, placement.canvas_height, bytes)?;
            let frame = decode_frame(frame_chunks, bytes)?;
            if placement.left + frame.width > placement.canvas_width
                || placement.top + frame.height > placement.canvas_height
            {
                return Err(damaged("its first frame lies outside it"));
            }
            frame.placed(placement)
        }
        _ => decode_frame(chunks, bytes)?,
    };
    let profile = find(chunks, b"ICCP").map(|chunk| chunk.data);
    let exif = find(chunks, b"EXIF").map(|chunk| chunk.data);
    Ok(bitmap.into_picture(profile, exif))
}

/// Decodes the pixels in `chunks`, which are a part of `file`.
fn decode_frame(chunks: &[u8], file: &[u8]) -> Result<Bitmap, String> {
    const HAS_ALPHA: u8 = 0x10;
    let lossy = find(chunks, b"VP8 ");
    let color = lossy.or_else(|| find(chunks, b"VP8L"));
    let color = color.ok_or_else(|| damaged("it is cut short"))?;
    let mut decoder = open(&[color])?;
    let (width, height) = decoder.dimensions();
    check_size_for_file(width, height, file)?;
    // Lossy pixels have their alpha in a chunk of its own, which only the extended format can hold.
    if let Some(alpha) = lossy.and_then(|_| find(chunks, b"ALPH")) {
        let mut header = vec![HAS_ALPHA, 0, 0, 0];
        header.extend(&(width - 1).to_le_bytes()[..3]);
        header.extend(&(height - 1).to_le_bytes()[..3]);
        let extended = Chunk {
            name: b"VP8X",
            data: &header,
        };
        decoder = open(&[extended, alpha, color])?;
    }
    let mut samples = vec![0; decoder.output_buffer_size().unwrap_or_default()];
    decoder.read_image(&mut samples).map_err(damaged)?;
    Ok(Bitmap {
        width,
        height,
        samples_per_pixel: if decoder.has_alpha() { 4 } else { 3 },
        samples,
    })
}

/// Starts to decode a file that has just these chunks.
fn open(chunks: &[Chunk<'_>]) -> Result<WebPDecoder<Cursor<Vec<u8>>>, String> {
    let mut file = b"RIFF\0\0\0\0WEBP".to_vec();
    for chunk in chunks {
        file.extend(chunk.name);
        file.extend((chunk.data.len() as u32).to_le_bytes());
        file.extend(chunk.data);
        file.resize(file.len().next_multiple_of(2), 0);
    }
    let length = (file.len() - 8) as u32;
    file[4..8].copy_from_slice(&length.to_le_bytes());
    WebPDecoder::new(Cursor::new(file)).map_err(damaged)
}

/// The first chunk with the name `wanted`, if it is whole.
fn find<'a>(mut chunks: &'a [u8], wanted: &[u8; 4]) -> Option<Chunk<'a>> {
    loop {
        let (name, rest) = chunks.split_first_chunk()?;
        let (length, rest) = rest.split_at_checked(4)?;
        let (data, rest) = rest.split_at_checked(number(length) as usize)?;
        if name == wanted {
            return Some(Chunk { name, data });
        }
        // A chunk is padded to an even length.
        chunks = rest.get(data.len() % 2..)?;
    }
}

/// Reads up to four bytes, of which the first is the lowest.
fn number(bytes: &[u8]) -> u32 {
    let join = |number, &byte| number << 8 | u32::from(byte);
    bytes.iter().rev().fold(0, join)
}

fn damaged(reason: impl ToString) -> String {
    bitmap::damaged("WebP", reason)
}
