//! A mail that Tailwind's own command has styled, before and after inlining.

use std::path::Path;
use std::process::Command;

use pleach::Email;

use crate::support::parsed;
use crate::support::tools::screenshot;

const MAIL: &str = include_str!("tailwind.html");

/// Prints by how much two screenshots differ at most, in any channel of any pixel.
const GREATEST_DIFFERENCE: &str = "
from PIL import Image, ImageChops
before, after = (Image.open(name).convert('RGB') for name in ('before.png', 'after.png'))
print(max(high for _, high in ImageChops.difference(before, after).getextrema()))";

/// A plain colour has whole channels, and a gradient's added stops only come close to its curve.
const TOLERANCE: u8 = 3;

fn run_in(folder: &Path, program: &str, arguments: &[&str]) -> String {
    let mut command = Command::new(program);
    let output = command
        .args(arguments)
        .current_dir(folder)
        .output()
        .expect(program);
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

/// The mail, with the stylesheet that the command of `packages` builds from `input`.
fn styled(packages: &[&str], input: &str, flags: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    std::fs::write(folder.join("mail.html"), MAIL).unwrap();
    std::fs::write(folder.join("input.css"), input).unwrap();
    let install = ["install", "--prefix", ".", "--ignore-scripts", "--no-audit"];
    run_in(folder, "npm", &[&install, packages].concat());
    let build = [
        "node_modules/.bin/tailwindcss",
        "-i",
        "input.css",
        "-o",
        "built.css",
    ];
    run_in(folder, "node", &[&build, flags].concat());
    let css = std::fs::read_to_string(folder.join("built.css")).unwrap();
    MAIL.replace(
        r#"<link rel="stylesheet" href="built.css">"#,
        &format!("<style>{css}</style>"),
    )
}

fn greatest_difference(before: &str, after: &str, width: u32) -> u8 {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("before.png"), screenshot(before, width)).unwrap();
    std::fs::write(folder.path().join("after.png"), screenshot(after, width)).unwrap();
    let printed = run_in(folder.path(), "python3", &["-c", GREATEST_DIFFERENCE]);
    printed.trim().parse().unwrap()
}

fn assert_lowered_and_alike(source: &str) {
    let mut html = String::new();
    let warnings = Email::new().render_into(&parsed(source), &mut html);
    // The card's shadow and the coloured bar are all that some clients cannot show.
    let messages: Vec<_> = warnings.iter().map(ToString::to_string).collect();
    let features: Vec<_> = messages.iter().map(|one| one.split('`').nth(1)).collect();
    let expected = ["box-shadow", "background-image", "linear-gradient()"];
    assert_eq!(features, expected.map(Some), "{messages:?}");
    let modern = [
        "var(",
        "calc(",
        "oklch(",
        "oklab",
        "rgb(",
        "rem;",
        "rem)",
        "-inline:",
        "-inline-start",
        ">=",
        "@layer",
        "&quot;",
    ];
    for syntax in modern {
        assert!(!html.contains(syntax), "{syntax} in {html}");
    }
    assert!(greatest_difference(source, MAIL, 375) > TOLERANCE);
    for width in [375, 800] {
        let difference = greatest_difference(source, &html, width);
        assert!(difference <= TOLERANCE, "{difference} at {width} pixels");
    }
}

#[test]
#[ignore = "needs npm, Chromium and Pillow"]
fn a_mail_styled_with_tailwind_3_looks_the_same() {
    let input = "@tailwind base; @tailwind components; @tailwind utilities;";
    assert_lowered_and_alike(&styled(
        &["tailwindcss@3.4.19"],
        input,
        &["--content", "mail.html"],
    ));
}

#[test]
#[ignore = "needs npm, Chromium and Pillow"]
fn a_mail_styled_with_tailwind_4_looks_the_same() {
    let packages = ["tailwindcss@4.3.5", "@tailwindcss/cli@4.3.5"];
    let input = r#"@import "tailwindcss" source(none); @source "./mail.html";"#;
    assert_lowered_and_alike(&styled(&packages, input, &[]));
}
