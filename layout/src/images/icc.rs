//! Decides whether an ICC profile can describe a picture's colours in a PDF.
//!
//! A browser ignores a profile that it cannot use, while a PDF reader may complain or draw nothing.
//! The format is at <https://www.color.org/specification/ICC.1-2022-05.pdf>.

const HEADER_LENGTH: usize = 128;

/// This is about as much as a JPEG can hold, and several times the size of a press profile.
const MOST_BYTES: usize = 16 << 20;

/// The profile at the start of `bytes`, if it is whole and is for pixels with so many `channels`.
pub(super) fn usable(bytes: &[u8], channels: u8) -> Option<&[u8]> {
    let profile = bytes.get(..number(bytes, 0)?)?;
    let header = profile.get(..HEADER_LENGTH)?;
    let color_space = match channels {
        1 => b"GRAY",
        3 => b"RGB ",
        _ => b"CMYK",
    };
    // PDF 1.7 and PDF/A allow these versions and device classes.
    let is_allowed = matches!(header[8], 2..=4)
        && matches!(&header[12..16], b"scnr" | b"mntr" | b"prtr" | b"spac")
        && &header[16..20] == color_space
        && matches!(&header[20..24], b"XYZ " | b"Lab ")
        && &header[36..40] == b"acsp";
    let is_usable = is_allowed && profile.len() <= MOST_BYTES && has_transform(profile, channels)?;
    is_usable.then_some(profile)
}

/// Whether the tags say how to convert the colours. It is `None` if a tag lies outside the profile.
fn has_transform(profile: &[u8], channels: u8) -> Option<bool> {
    const ENTRY_LENGTH: usize = 12;
    let table_length = number(profile, HEADER_LENGTH)?.checked_mul(ENTRY_LENGTH)?;
    let table = profile.get(HEADER_LENGTH + 4..)?.get(..table_length)?;
    let mut tags = Vec::new();
    for entry in table.chunks_exact(ENTRY_LENGTH) {
        let data = profile.get(number(entry, 4)?..)?.get(..number(entry, 8)?)?;
        tags.push((&entry[..4], data));
    }
    let tag = |wanted: &[u8; 4]| {
        let found = tags.iter().find(|(name, _)| name == wanted);
        found.map(|&(_, data)| data)
    };
    // A lookup table takes precedence over curves and a matrix.
    if let Some(table) = tag(b"A2B0") {
        return Some(is_lookup_table(table, channels));
    }
    let has_curve = |name| tag(name).is_some_and(is_curve);
    let has_primary = |name| tag(name).is_some_and(is_xyz);
    Some(match channels {
        1 => has_curve(b"kTRC"),
        3 => {
            [b"rTRC", b"gTRC", b"bTRC"].into_iter().all(has_curve)
                && [b"rXYZ", b"gXYZ", b"bXYZ"].into_iter().all(has_primary)
        }
        _ => false,
    })
}

fn is_lookup_table(data: &[u8], channels: u8) -> bool {
    let is_table = matches!(data.get(..4), Some(b"mft1" | b"mft2" | b"mAB "));
    is_table && data.len() >= 32 && data[8..10] == [channels, 3]
}

fn is_curve(data: &[u8]) -> bool {
    /// How many parameters each type of function has.
    const PARAMETERS: [usize; 5] = [1, 3, 4, 5, 7];
    let (Some(count), Some(values)) = (number(data, 8), data.get(12..)) else {
        return false;
    };
    match &data[..4] {
        b"curv" => values.len() / 2 >= count,
        b"para" => PARAMETERS
            .get(count >> 16)
            .is_some_and(|&parameters| values.len() / 4 >= parameters),
        _ => false,
    }
}

fn is_xyz(data: &[u8]) -> bool {
    data.starts_with(b"XYZ ") && data.len() >= 20
}

fn number(bytes: &[u8], at: usize) -> Option<usize> {
    let number = u32::from_be_bytes(*bytes.get(at..)?.first_chunk()?);
    usize::try_from(number).ok()
}
