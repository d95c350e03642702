//! Reads a JPEG's size, orientation and profile, and keeps the segments that a PDF reader decodes.
//!
//! The pixels are not decoded. The format is in annex B of <https://www.w3.org/Graphics/JPEG/itu-t81.pdf>.

use super::bitmap::check_size;
use super::{Data, Picture, exif, icc};

const START_OF_IMAGE: u8 = 0xd8;
const END_OF_IMAGE: u8 = 0xd9;
const START_OF_SCAN: u8 = 0xda;
const JFIF: u8 = 0xe0;
const EXIF: u8 = 0xe1;
const PROFILE: u8 = 0xe2;
const ADOBE: u8 = 0xee;
const COMMENT: u8 = 0xfe;

const DAMAGED: &str = "the JPEG is damaged or cut short";
const UNSUPPORTED: &str = "PDF cannot hold this kind of JPEG";

struct Frame {
    width: u32,
    height: u32,
    channels: u8,
}

pub(super) fn inspect(bytes: &[u8]) -> Result<Picture, String> {
    let mut kept = Vec::with_capacity(bytes.len());
    kept.extend([0xff, START_OF_IMAGE]);
    let mut frame = None;
    let mut orientation = None;
    let mut profile_parts = Vec::new();
    let mut scanned_bytes = 0;
    let mut rest = &bytes[2..];
    loop {
        // Browsers skip stray bytes before a marker. PDF readers complain of them.
        let start = next_marker(rest).ok_or(DAMAGED)?;
        let marker = rest[start + 1];
        if marker == END_OF_IMAGE {
            break;
        }
        let (segment, after) = split_segment(&rest[start..]).ok_or(DAMAGED)?;
        let data = &segment[4..];
        rest = after;
        match marker {
            // These are the baseline, the extended and the progressive frame.
            0xc0..=0xc2 if frame.is_none() => {
                frame = Some(Frame::parse(data)?);
                kept.extend(segment);
            }
            // These are Huffman tables, quantization tables and the restart interval.
            0xc4 | 0xdb | 0xdd => kept.extend(segment),
            // These say whether the channels are RGB, YCbCr, CMYK or YCCK.
            JFIF | ADOBE => kept.extend(segment),
            START_OF_SCAN if frame.is_some() => {
                let (scan, after) = rest.split_at(next_marker(rest).ok_or(DAMAGED)?);
                kept.extend(segment);
                kept.extend(scan);
                scanned_bytes += segment.len() + scan.len();
                rest = after;
            }
            EXIF if data.starts_with(exif::PREFIX) => {
                orientation = orientation.or_else(|| exif::orientation(data));
            }
            PROFILE => profile_parts.extend(data.strip_prefix(b"ICC_PROFILE\0")),
            // These are the number of lines, and what other programs have noted.
            0xdc | 0xe0..=0xef | COMMENT => {}
            0xc3..=0xcf | 0xf7 => return Err(UNSUPPORTED.to_owned()),
            _ => return Err(DAMAGED.to_owned()),
        }
    }
    kept.extend([0xff, END_OF_IMAGE]);

    let frame = frame.ok_or(DAMAGED)?;
    // Each block of 8 × 8 pixels takes a bit at the very least.
    if (scanned_bytes as u64) * 8 * 64 < u64::from(frame.width) * u64::from(frame.height) {
        return Err(DAMAGED.to_owned());
    }
    let profile = joined(profile_parts).unwrap_or_default();
    Ok(Picture {
        width: frame.width,
        height: frame.height,
        orientation: orientation.unwrap_or(exif::UPRIGHT),
        profile: icc::usable(&profile, frame.channels).map(Box::from),
        data: Data::Jpeg(kept, frame.channels),
    })
}

impl Frame {
    fn parse(data: &[u8]) -> Result<Self, String> {
        let &[precision, _, _, _, _, channels, ..] = data else {
            return Err(DAMAGED.to_owned());
        };
        if precision != 8 || !matches!(channels, 1 | 3 | 4) {
            return Err(UNSUPPORTED.to_owned());
        }
        let height = u16::from_be_bytes([data[1], data[2]]).into();
        let width = u16::from_be_bytes([data[3], data[4]]).into();
        check_size(width, height)?;
        Ok(Self {
            width,
            height,
            channels,
        })
    }
}

/// Where the next segment or the end of the image starts.
fn next_marker(bytes: &[u8]) -> Option<usize> {
    // After 0xff, these are an escaped byte, markers that stand inside a scan, and padding.
    let is_marker = |pair: &[u8]| pair[0] == 0xff && !matches!(pair[1], 0 | 1 | 0xd0..=0xd7 | 0xff);
    bytes.windows(2).position(is_marker)
}

/// Splits off a segment: 0xff, a marker, a length that counts itself, and data.
fn split_segment(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let length = u16::from_be_bytes(*bytes.get(2..)?.first_chunk()?);
    bytes.split_at_checked(2 + usize::from(length.max(2)))
}

/// Joins the parts of a profile. Each starts with its number, from 1, and the number of parts.
fn joined(mut parts: Vec<&[u8]>) -> Option<Vec<u8>> {
    let count = u8::try_from(parts.len()).ok()?;
    parts.sort_by_key(|part| part.first().copied());
    let mut profile = Vec::new();
    for (number, part) in (1..=count).zip(parts) {
        profile.extend(part.strip_prefix(&[number, count])?);
    }
    Some(profile)
}
