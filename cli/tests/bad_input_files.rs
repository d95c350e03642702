//! Images and fonts that are not what they say, and output that cannot be written.

use std::fs;

use crate::bad_input::{Case, FORMATS, MANY};

fn image(bytes: impl AsRef<[u8]>) -> Case {
    Case::new("a.html", "<img src=i alt=deep>").with("i", bytes)
}

/// A PNG with a true header and no pixels.
fn png(side: u32) -> Vec<u8> {
    let header = [
        &b"IHDR"[..],
        &side.to_be_bytes(),
        &side.to_be_bytes(),
        &[8, 6, 0, 0, 0],
    ]
    .concat();
    let shift = |crc: u32, _| (crc >> 1) ^ (0xedb8_8320 * (crc & 1));
    let crc = !header
        .iter()
        .fold(!0, |crc, &byte| (0..8).fold(crc ^ u32::from(byte), shift));
    [
        &b"\x89PNG\r\n\x1a\n\0\0\0\x0d"[..],
        &header,
        &crc.to_be_bytes(),
        b"\0\0\0\0IDAT\x35\xaf\x06\x1e",
    ]
    .concat()
}

fn jpeg(side: u16) -> Vec<u8> {
    let (side, scan) = (
        side.to_be_bytes(),
        b"\x01\x01\x11\0\xff\xda\0\x08\x01\x01\0\0\x3f\0\0\xff\xd9",
    );
    [&b"\xff\xd8\xff\xc0\0\x0b\x08"[..], &side, &side, scan].concat()
}

fn svg(attributes: &str, content: &str) -> String {
    format!("<svg xmlns='http://www.w3.org/2000/svg' {attributes}>{content}</svg>")
}

#[test]
fn a_tiny_image_that_declares_a_huge_size_gives_its_alt_text() {
    for (bytes, reason) in [
        (
            png(2_000_000_000),
            "2000000000 × 2000000000 pixels, and the limit is 64 megapixels",
        ),
        (png(8000), "too short for 8000 × 8000 pixels"),
        (
            jpeg(65535),
            "65535 × 65535 pixels, and the limit is 64 megapixels",
        ),
        (jpeg(8000), "the JPEG is damaged or cut short"),
        (
            svg("width='1e38' height='1e38'", "").into_bytes(),
            "a side must be from 1e-3 to 1e9",
        ),
    ] {
        let case = image(bytes);
        case.shows("deep");
        case.warns(&["pdf"], reason);
    }
    let drawn = image(svg("width='1e9' height='1e9'", "<circle r='1e9'/>")).render("pdf");
    assert!(
        drawn.messages.is_empty() && drawn.output.contains("/Form"),
        "{}",
        drawn.messages
    );
}

#[test]
fn an_svg_that_nests_or_repeats_without_end_gives_its_alt_text() {
    let chain = |count, link: &dyn Fn(usize) -> String| (0..count).map(link).collect::<String>();
    let mask = |id, next| {
        format!("<mask id='a{id}'><rect width='9' height='9' mask='url(#a{next})'/></mask>")
    };
    let twice = |id| format!("<rect width='9' height='9' fill='url(#a{})'/>", id + 1).repeat(2);
    for (content, reason) in [
        (
            "<g a='/>'><!-- </g> -->".repeat(MANY),
            "nest more than 64 deep",
        ),
        (chain(5000, &|id| mask(id, id + 1)), "more than 64 deep"),
        (chain(3, &|id| mask(id, (id + 1) % 3)), "in a circle"),
        (
            chain(25, &|id| {
                format!("<pattern id='a{id}'>{}</pattern>", twice(id))
            }),
            "a million elements",
        ),
    ] {
        image(svg("", &content)).warns(&["pdf"], reason);
    }
}

#[test]
fn untrusted_markdown_cannot_pass_an_svg_off_as_a_png() {
    Case::new("a.md --untrusted", "![a](data:image/png,%3Csvg/%3E)")
        .warns(&["pdf"], "it is an SVG");
}

#[test]
fn a_damaged_font_is_named() {
    let directory =
        b"\0\x01\0\0\0\x01\0\x10\0\0\0\0cmap\0\0\0\0\0\0\0\x1c\xff\xff\xff\xff\0\0\xff\xff";
    for bytes in [&b""[..], b"wOF2\0\x01\0\0", directory] {
        let case = Case::new("a.md --font f.ttf", "a")
            .with("f.ttf", bytes)
            .with("out", "old");
        let outcome = case.shell(&(case.command("pdf") + " -o out"));
        let is_clear = outcome
            .messages
            .starts_with("error: f.ttf: the font cannot be read: ")
            && outcome.messages.contains("help: use a whole .ttf");
        assert!(outcome.code == Some(1) && is_clear, "{}", outcome.messages);
        assert_eq!(fs::read(case.folder.path().join("out")).unwrap(), b"old");

        let html =
            "<style>@font-face{font-family:f;src:url(f.ttf)}</style><p style=font-family:f>deep";
        Case::new("a.html", html)
            .with("f.ttf", bytes)
            .warns(&["pdf"], "the font cannot be read");
    }
}

#[test]
fn a_closed_pipe_ends_every_format_quietly() {
    let case = Case::new("- --from md", "deep");
    for format in FORMATS {
        // The input comes only once the reader of the output is gone.
        let script = format!(
            "rm -f gate; mkfifo gate; cat gate ./- | (({}); echo $? >&2) | (exec <&-; : >gate)",
            case.command(format)
        );
        assert_eq!(case.shell(&script).messages, "0\n", "{format}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error_in_every_format() {
    let case = Case::new("a.md", "deep");
    for format in FORMATS {
        for (target, name) in [
            ("-o /dev/full", "/dev/full"),
            (">/dev/full", "standard output"),
        ] {
            let outcome = case.shell(&format!("{} {target}", case.command(format)));
            let is_clear = outcome
                .messages
                .starts_with(&format!("error: cannot write {name}: "))
                && outcome.messages.contains("help: make room");
            assert!(
                outcome.code == Some(1) && is_clear,
                "{format}: {}",
                outcome.messages
            );
        }
    }
}

#[test]
fn a_write_that_fails_halfway_leaves_the_old_file_and_no_other() {
    let case = Case::new("a.md", "word ".repeat(1000)).with("out", "old");
    for format in FORMATS {
        let outcome = case.shell(&format!(
            "trap '' XFSZ; ulimit -f 1; {} -o out",
            case.command(format)
        ));
        let is_clear = outcome.messages.contains("cannot write out: ")
            && outcome.messages.contains("make room");
        assert!(
            outcome.code == Some(1) && is_clear,
            "{format}: {}",
            outcome.messages
        );
        assert_eq!(fs::read(case.folder.path().join("out")).unwrap(), b"old");
        assert_eq!(fs::read_dir(&case.folder).unwrap().count(), 2);
    }
}
