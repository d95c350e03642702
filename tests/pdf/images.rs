//! Bitmaps in a PDF, as poppler draws them. Pillow writes the files, in four quarters of known colours.

use pleach::{Margins, Pdf, WarningKind};

use crate::support::parsed;
use crate::support::tools::run;

type Color = [u8; 3];

const RED: Color = [255, 0, 0];
const GREEN: Color = [0, 255, 0];
const BLUE: Color = [0, 0, 255];
const YELLOW: Color = [255, 255, 0];
/// What stands behind the image.
const GREY: Color = [128; 3];

/// The top left, the top right, the bottom left and the bottom right.
const QUARTERS: [Color; 4] = [RED, GREEN, BLUE, YELLOW];

/// Runs the Python expression `call`, which may use the names in `images.py`, and returns its bytes.
pub(super) fn file(call: &str) -> Vec<u8> {
    let script = format!("{}\nprint(({call}).hex())", include_str!("images.py"));
    let hex = run("python3", &["{}"], script.as_bytes());
    let byte = |at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap();
    (0..hex.trim().len()).step_by(2).map(byte).collect()
}

/// A square page that `image` fills, and the warnings.
fn page(image: &[u8]) -> (Vec<u8>, Vec<String>) {
    let html = "<!doctype html><style>body { margin: 0; background: gray } \
        img { display: block; width: 2in; height: 2in }</style><img src=i alt=Alt>";
    let pdf = Pdf::new()
        .page_size("2in 2in".parse().unwrap())
        .margins(Margins::mm(0.0))
        .resource("i", image.to_vec());
    let mut bytes = Vec::new();
    let warnings = pdf.render_into(&parsed(html), &mut bytes).unwrap();
    assert!(warnings.iter().all(|one| one.kind() == WarningKind::Image));
    (bytes, warnings.iter().map(ToString::to_string).collect())
}

/// Checks the colour in the middle of each quarter, and that no reader complains.
#[track_caller]
fn assert_shows(call: &str, expected: [Color; 4]) {
    const SIDE: usize = 64;
    let (pdf, warnings) = page(&file(call));
    assert_eq!(warnings, [""; 0], "{call}");
    run("qpdf", &["--check", "{}"], &pdf);
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("page");
    let path = out.to_str().unwrap();
    run(
        "pdftoppm",
        &["-singlefile", "-scale-to", "64", "{}", path],
        &pdf,
    );
    let picture = std::fs::read(out.with_extension("ppm")).unwrap();
    let (pixels, _) = picture[picture.len() - SIDE * SIDE * 3..].as_chunks::<3>();
    let found = [(16, 16), (48, 16), (16, 48), (48, 48)].map(|(x, y)| pixels[y * SIDE + x]);
    let mut channels = found.as_flattened().iter().zip(expected.as_flattened());
    let is_near = channels.all(|(found, expected)| found.abs_diff(*expected) <= 12);
    assert!(is_near, "{call}: {found:?} is not {expected:?}");
}

#[test]
#[ignore = "needs poppler, qpdf and Pillow"]
fn webp_and_gif_show_their_first_frame() {
    for call in [
        "saved(RGB, 'WEBP')",
        "saved(RGB, 'WEBP', lossless=True)",
        "animated(RGB, 'WEBP')",
        "saved(RGB, 'GIF', interlace=False)",
        "saved(RGB, 'GIF', interlace=True)",
        "animated(RGB, 'GIF')",
    ] {
        assert_shows(call, QUARTERS);
    }
}

#[test]
#[ignore = "needs poppler, qpdf and Pillow"]
fn the_page_shows_through_what_is_transparent() {
    for call in [
        "saved(faded(128), 'PNG')",
        "saved(faded(128), 'WEBP')",
        "saved(faded(128), 'WEBP', lossless=True)",
        "animated(faded(128), 'WEBP')",
    ] {
        assert_shows(call, [RED, GREEN, BLUE, [192, 192, 64]]);
    }
    assert_shows("saved(faded(0), 'GIF')", [RED, GREEN, BLUE, GREY]);
}

#[test]
#[ignore = "needs poppler, qpdf and Pillow"]
fn a_first_frame_stands_at_its_place_on_the_canvas() {
    // The encoder cuts the transparent part off the frame.
    let webp = "animated(RGB.convert('RGBA').crop((-32, -32, 32, 32)), 'WEBP')";
    assert_shows(webp, [GREY, GREY, GREY, RED]);
    // This canvas is as large as the frame, and grows to hold it.
    let gif = r"saved(RGB.crop((0, 0, 32, 32)), 'GIF').replace(b',\0\0\0\0', b',\x20\0\x20\0')";
    assert_shows(gif, [GREY, GREY, GREY, RED]);
}

#[test]
#[ignore = "needs poppler, qpdf and Pillow"]
fn exif_turns_a_picture() {
    for format in ["JPEG", "PNG", "WEBP"] {
        let turned = |orientation| format!("saved(RGB, '{format}', exif=exif({orientation}))");
        assert_shows(&turned(2), [GREEN, RED, YELLOW, BLUE]);
        assert_shows(&turned(6), [BLUE, RED, YELLOW, GREEN]);
    }
}

#[test]
#[ignore = "needs poppler, qpdf and Pillow"]
fn a_profile_decides_the_colours() {
    for call in [
        "saved(RGB, 'JPEG', icc_profile=SWAPPED)",
        "saved(RGB, 'PNG', icc_profile=SWAPPED)",
        "saved(RGB.quantize(), 'PNG', icc_profile=SWAPPED)",
        "saved(RGB, 'WEBP', lossless=True, icc_profile=SWAPPED)",
        // This one takes three segments.
        "saved(RGB, 'JPEG', icc_profile=swapped(padding=140_000))",
    ] {
        assert_shows(call, [BLUE, GREEN, RED, [0, 255, 255]]);
    }
    // Half of the light is 188 in sRGB.
    let grey = "saved(Image.new('L', (8, 8), 128), 'PNG', icc_profile=LINEAR_GREY)";
    assert_shows(grey, [[188; 3]; 4]);
}

#[test]
#[ignore = "needs poppler, qpdf and Pillow"]
fn a_profile_that_is_damaged_or_for_other_channels_is_ignored() {
    for (format, profile) in [
        ("JPEG", "SWAPPED[:200]"),
        ("PNG", "LINEAR_GREY"),
        ("WEBP", "b'junk' * 99"),
        ("PNG", "SWAPPED.replace(b'gTRC', b'none')"),
        ("PNG", "SWAPPED.replace(b'curv', b'none')"),
        ("PNG", "SWAPPED.replace(b'mntr', b'link')"),
    ] {
        let call = format!("saved(RGB, '{format}', icc_profile={profile})");
        assert_shows(&call, QUARTERS);
    }
}

#[test]
#[ignore = "needs qpdf and Pillow"]
fn pictures_share_one_copy_of_their_profile() {
    let pdf = Pdf::new()
        .resource("a", file("saved(RGB, 'JPEG', icc_profile=SWAPPED)"))
        .resource("b", file("saved(RGB, 'PNG', icc_profile=SWAPPED)"));
    let pdf = pdf.render(&parsed("<img src=a><img src=b>")).unwrap();
    let objects = run("qpdf", &["--json", "--json-key=qpdf", "{}"], &pdf);
    assert_eq!(objects.matches("/ICCBased").count(), 2);
    assert_eq!(objects.matches("/Alternate").count(), 1);
    assert!(!pdf.windows(11).any(|bytes| bytes == b"ICC_PROFILE"));
    assert!(!objects.contains("/Interpolate"));
}

#[test]
#[ignore = "needs poppler, qpdf and Pillow"]
fn cmyk_and_ycck_give_their_inks() {
    // These are no ink, and poppler's cyan, yellow and black.
    let inks = [[255; 3], [0, 173, 239], [255, 242, 0], [35, 31, 32]];
    assert_shows("saved(CMYK, 'JPEG')", inks);
    assert_shows("ycck()", inks);
    let profiled = "saved(CMYK, 'JPEG', icc_profile=ONLY_CYAN_IS_BLACK)";
    assert_shows(profiled, [[255; 3], [0; 3], [255; 3], [255; 3]]);
}

#[test]
#[ignore = "needs poppler, qpdf and Pillow"]
fn stray_bytes_between_the_segments_of_a_jpeg_are_left_out() {
    for call in [
        r"saved(RGB, 'JPEG').replace(b'\xff\xdb', b'junk\xff\0\xff\xff\xdb') + b'trailer'",
        r"saved(RGB, 'JPEG', restart_marker_blocks=1).replace(b'\xff\xda', b'\0\0\xff\xda')",
        r"saved(RGB, 'JPEG', progressive=True).replace(b'\xff\xda', b'\xff\xfe\0\2junk\xff\xda')",
    ] {
        assert_shows(call, QUARTERS);
    }
}

#[test]
#[ignore = "needs Pillow"]
fn a_file_that_is_cut_short_is_a_warning_and_a_changed_byte_is_no_panic() {
    for call in [
        "saved(RGB, 'JPEG', icc_profile=SWAPPED, exif=exif(6))",
        "saved(faded(128), 'WEBP')",
        "saved(RGB, 'WEBP', lossless=True)",
        "saved(RGB, 'GIF')",
    ] {
        let whole = file(call);
        for at in (0..whole.len() - 8).step_by(whole.len() / 30) {
            let (_, warnings) = page(&whole[..at]);
            assert!(warnings.concat().contains("alt text"), "{call}: {at}");
            let mut changed = whole.clone();
            changed[at] ^= 0x55;
            page(&changed);
        }
    }
}

/// A GIF with one pixel, on a square canvas.
fn gif(side: u16) -> Vec<u8> {
    let side = side.to_le_bytes();
    let palette = b"\x80\0\0\0\0\0\xff\xff\xff";
    let frame = b",\0\0\0\0\x01\0\x01\0\0\x02\x02\x44\x01\0;";
    [&b"GIF89a"[..], &side, &side, palette, frame].concat()
}

/// A lossless WebP in which each code has one symbol, so that its pixels take no bits.
fn webp(side: u32) -> Vec<u8> {
    let size = ((side - 1) << 14 | (side - 1)).to_le_bytes();
    let start = b"RIFF\x14\0\0\0WEBPVP8L\x08\0\0\0\x2f";
    [&start[..], &size, b"\x88\x88\x08"].concat()
}

#[test]
fn a_few_bytes_may_fill_a_screen_and_no_more() {
    for small in [gif(1), gif(300), webp(1), webp(300)] {
        assert_eq!(page(&small).1, [""; 0]);
    }
    for (bomb, reason) in [
        (gif(8000), "35 bytes are too few for 8000 × 8000 pixels"),
        (webp(8000), "28 bytes are too few for 8000 × 8000 pixels"),
        (gif(65535), "the limit is 64 megapixels"),
        (webp(16384), "the limit is 64 megapixels"),
    ] {
        let warning = page(&bomb).1.concat();
        assert!(
            warning.contains("alt text") && warning.contains(reason),
            "{warning}"
        );
    }
}
