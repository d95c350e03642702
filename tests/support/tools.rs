//! Runs the programs that judge our output from outside.

use std::process::Command;

/// Runs `program` with `bytes` in a file, whose path replaces `{}` in `arguments`, and returns what it prints.
pub(crate) fn run(program: &str, arguments: &[&str], bytes: &[u8]) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    let arguments = arguments
        .iter()
        .map(|argument| argument.replace("{}", file.path().to_str().unwrap()));
    let output = Command::new(program)
        .args(arguments)
        .output()
        .unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
    let (printed, complaints) = (
        String::from_utf8_lossy(&output.stdout),
        String::from_utf8_lossy(&output.stderr),
    );
    assert!(
        output.status.success() && complaints.is_empty(),
        "{program} failed: {printed}{complaints}"
    );
    printed.into_owned()
}

/// The text of a PDF, in the order of its content, after `qpdf --check` has passed it.
pub(crate) fn pdf_text(pdf: &[u8]) -> String {
    run("qpdf", &["--check", "{}"], pdf);
    run("pdftotext", &["-raw", "{}", "-"], pdf)
}

/// A screenshot of `html` in Chromium, which can resolve no host.
pub(crate) fn screenshot(html: &str, width: u32) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    std::fs::write(path("page.html"), format!("\u{feff}{html}")).unwrap();
    // A window has a least width, which a frame has not.
    let frame = format!(
        "<body style=margin:0><iframe src=page.html style='border:0;width:{width}px;height:2400px'>"
    );
    std::fs::write(path("frame.html"), frame).unwrap();
    let output = super::chromium::command(folder.path())
        .args([
            "--hide-scrollbars",
            "--window-size=800,2400",
            &format!("--screenshot={}", path("shot.png")),
        ])
        .arg(path("frame.html"))
        .output()
        .expect("chromium");
    std::fs::read(path("shot.png"))
        .unwrap_or_else(|_| panic!("{}", String::from_utf8_lossy(&output.stderr)))
}
