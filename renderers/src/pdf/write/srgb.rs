//! Makes an ICC profile of sRGB from the numbers of IEC 61966-2-1, so that no one's file need be shipped.
//!
//! The format is version 2.1 of ICC.1, which every part of PDF/A accepts.

pub(super) const NAME: &str = "sRGB IEC61966-2.1";

/// The white of the profile connection space, D50, as XYZ.
const D50: [f64; 3] = [0.964_203, 1.0, 0.824_905];

/// The primaries as XYZ, adapted to D50 by the Bradford transform.
const RED: [f64; 3] = [0.436_065, 0.222_488, 0.013_916];
const GREEN: [f64; 3] = [0.385_147, 0.716_873, 0.097_076];
const BLUE: [f64; 3] = [0.143_066, 0.060_608, 0.714_096];

const HEADER_LENGTH: usize = 128;

pub(super) fn profile() -> Vec<u8> {
    // Tags with the same data share it.
    let elements: [(&[&[u8; 4]], Vec<u8>); 7] = [
        (&[b"desc"], description(NAME)),
        (&[b"cprt"], element(b"text", b"No copyright is claimed.\0")),
        (&[b"wtpt"], element(b"XYZ ", &xyz(D50))),
        (&[b"rXYZ"], element(b"XYZ ", &xyz(RED))),
        (&[b"gXYZ"], element(b"XYZ ", &xyz(GREEN))),
        (&[b"bXYZ"], element(b"XYZ ", &xyz(BLUE))),
        (&[b"rTRC", b"gTRC", b"bTRC"], tone_curve()),
    ];
    let tag_count: usize = elements.iter().map(|(tags, _)| tags.len()).sum();
    let data_start = HEADER_LENGTH + 4 + 12 * tag_count;
    let mut table = number(tag_count).to_vec();
    let mut data = Vec::new();
    for (tags, element) in elements {
        for &tag in tags {
            table.extend(tag);
            table.extend(number(data_start + data.len()));
            table.extend(number(element.len()));
        }
        data.extend(element);
        data.resize(data.len().next_multiple_of(4), 0);
    }
    [header(data_start + data.len()), table, data].concat()
}

fn header(profile_length: usize) -> Vec<u8> {
    let mut header = vec![0; HEADER_LENGTH];
    let mut put = |at: usize, bytes: &[u8]| header[at..at + bytes.len()].copy_from_slice(bytes);
    let date = [2000_u16, 1, 1].map(u16::to_be_bytes);
    put(0, &number(profile_length));
    // The version.
    put(8, &[2, 0x10]);
    // A monitor, its colour space, and the connection space.
    put(12, b"mntrRGB XYZ ");
    put(24, date.as_flattened());
    put(36, b"acsp");
    put(68, &xyz(D50));
    header
}

/// The data of a tag: the signature of its type, four reserved bytes, and `body`.
fn element(signature: &[u8; 4], body: &[u8]) -> Vec<u8> {
    [signature, &[0; 4], body].concat()
}

fn description(text: &str) -> Vec<u8> {
    /// The end of the ASCII text, and the empty fields for Unicode and for Macintosh scripts.
    const REST: [u8; 79] = [0; 79];
    let body = [&number(text.len() + 1), text.as_bytes(), &REST].concat();
    element(b"desc", &body)
}

/// The light for each of the 256 values of a channel.
fn tone_curve() -> Vec<u8> {
    let mut body = number(256).to_vec();
    for value in 0..=u8::MAX {
        let encoded = f64::from(value) / 255.0;
        let linear = match encoded <= 0.04045 {
            true => encoded / 12.92,
            false => ((encoded + 0.055) / 1.055).powf(2.4),
        };
        body.extend(((linear * 65_535.0).round() as u16).to_be_bytes());
    }
    element(b"curv", &body)
}

/// Three numbers with 16 bits after the point.
fn xyz(components: [f64; 3]) -> Vec<u8> {
    let fixed = |component: f64| ((component * 65_536.0).round() as i32).to_be_bytes();
    components.map(fixed).concat()
}

fn number(value: usize) -> [u8; 4] {
    (value as u32).to_be_bytes()
}
