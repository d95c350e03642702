//! Reads a JPEG's size and orientation from its segments. The file itself goes into the PDF as it is.

use std::sync::Arc;

use super::{Data, Picture, check_size};

pub(super) fn inspect(bytes: &Arc<[u8]>) -> Result<Picture, String> {
    let (mut rest, mut orientation, mut frame) = (&bytes[2..], 1, None);
    // Each segment is 0xff, a marker, and a length that counts itself. The pixels follow the last.
    while let [0xff, marker, high, low, ..] = *rest {
        let length = usize::from(u16::from_be_bytes([high, low]));
        match (marker, rest.get(4..2 + length)) {
            (0xff, _) => {
                rest = &rest[1..];
                continue;
            }
            (_, None) => break,
            (0xc0..=0xc2, Some(&[8, a, b, c, d, channels @ (1 | 3 | 4), ..])) => {
                frame = Some((
                    u16::from_be_bytes([c, d]).into(),
                    u16::from_be_bytes([a, b]).into(),
                    channels,
                ));
            }
            (0xe1, Some([b'E', b'x', b'i', b'f', 0, 0, tiff @ ..])) => {
                orientation = exif_orientation(tiff).unwrap_or(1)
            }
            (0xda, _) => {
                let Some((width, height, channels)) = frame else {
                    return Err("PDF cannot hold this kind of JPEG".to_owned());
                };
                check_size(width, height)?;
                // Each block of 8 × 8 pixels takes a bit at the very least.
                let has_room = rest.len() as u64 * 8 * 64 >= u64::from(width) * u64::from(height);
                if has_room && rest.windows(2).rev().any(|pair| pair == [0xff, 0xd9]) {
                    return Ok(Picture {
                        width,
                        height,
                        orientation,
                        data: Data::Jpeg(bytes.clone(), channels),
                    });
                }
                break;
            }
            _ => {}
        }
        rest = &rest[2 + length..];
    }
    Err("the JPEG is damaged or cut short".to_owned())
}

fn exif_orientation(tiff: &[u8]) -> Option<u8> {
    const ORIENTATION: usize = 0x112;
    let number = |at: usize, length: usize| {
        let (bytes, join) = (tiff.get(at..)?.get(..length)?.iter(), |number, &byte| {
            number << 8 | usize::from(byte)
        });
        Some(if tiff.starts_with(b"II") {
            bytes.rev().fold(0, join)
        } else {
            bytes.fold(0, join)
        })
    };
    let directory = number(4, 4)?;
    let entry = (0..number(directory, 2)?)
        .map(|index| directory + 2 + 12 * index)
        .find(|&entry| number(entry, 2) == Some(ORIENTATION))?;
    number(entry + 8, 2)
        .filter(|orientation| (1..=8).contains(orientation))
        .map(|orientation| orientation as u8)
}
