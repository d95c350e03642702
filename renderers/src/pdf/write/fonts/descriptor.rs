//! The numbers of a font descriptor, by which readers size a selection and tell bold and italic text.
//!
//! ISO 32000-1, 9.8.

use lopdf::{Dictionary, Object, dictionary};
use pleach_layout::fonts::Face;

const FIXED_PITCH: u32 = 1;
const SERIF: u32 = 1 << 1;
/// The codes of a subset are its own, and not those of the standard Latin set.
const SYMBOLIC: u32 = 1 << 2;
const SCRIPT: u32 = 1 << 3;
const ITALIC: u32 = 1 << 6;

/// The entries that describe `face`.
pub(super) fn entries(face: &Face) -> Dictionary {
    let descriptor = face.descriptor();
    let traits = [
        (descriptor.is_monospaced, FIXED_PITCH),
        (descriptor.is_serif, SERIF),
        (descriptor.is_script, SCRIPT),
        (descriptor.is_italic, ITALIC),
    ];
    let mut flags = SYMBOLIC;
    for (is_set, flag) in traits {
        if is_set {
            flags |= flag;
        }
    }
    let thousandths = |share: f32| Object::Integer((share * 1000.0).round() as i64);
    let weight = i64::from(descriptor.weight.clamp(100, 900));
    dictionary! {
        "Flags" => flags,
        "FontBBox" => descriptor.edges.map(thousandths).to_vec(),
        "ItalicAngle" => (descriptor.italic_angle * 10.0).round() / 10.0,
        "Ascent" => thousandths(face.ascent),
        "Descent" => thousandths(-face.descent),
        "CapHeight" => thousandths(descriptor.cap_height),
        "XHeight" => thousandths(descriptor.x_height),
        "FontWeight" => (weight + 50) / 100 * 100,
        // No table gives the width of a stem. It is near 90 in a regular face, and near 160 in a bold one.
        "StemV" => weight * 9 / 40,
    }
}
