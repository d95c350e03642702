//! Reads from Exif data how a picture must be turned.

/// The orientation of a picture that is stored as it is shown.
pub(super) const UPRIGHT: u8 = 1;

/// What stands before the data in a JPEG, and in some files of other formats.
pub(super) const PREFIX: &[u8] = b"Exif\0\0";

/// The orientation, from 1 to 8, if `exif` gives one.
pub(super) fn orientation(exif: &[u8]) -> Option<u8> {
    const ORIENTATION_TAG: usize = 0x112;
    const ENTRY_LENGTH: usize = 12;
    let tiff = exif.strip_prefix(PREFIX).unwrap_or(exif);
    let number = |at: usize, length: usize| {
        let bytes = tiff.get(at..)?.get(..length)?.iter();
        let join = |number, &byte| number << 8 | usize::from(byte);
        match tiff.starts_with(b"II") {
            true => Some(bytes.rev().fold(0, join)),
            false => Some(bytes.fold(0, join)),
        }
    };
    let directory = number(4, 4)?;
    let entry = (0..number(directory, 2)?)
        .map(|index| directory + 2 + ENTRY_LENGTH * index)
        .find(|&entry| number(entry, 2) == Some(ORIENTATION_TAG))?;
    number(entry + 8, 2)
        .filter(|orientation| (1..=8).contains(orientation))
        .map(|orientation| orientation as u8)
}
