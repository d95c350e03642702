//! Runs the programs that judge our output from outside.

use std::process::Command;

/// Runs `program` with `bytes` in a file, whose path replaces `{}` in `arguments`, and returns what it prints.
pub(crate) fn run(program: &str, arguments: &[&str], bytes: &[u8]) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    let arguments = arguments.iter().map(|argument| argument.replace("{}", file.path().to_str().unwrap()));
    let output = Command::new(program)
        .args(arguments)
        .output()
        .unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
    let (printed, complaints) =
        (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    assert!(output.status.success() && complaints.is_empty(), "{program} failed: {printed}{complaints}");
    printed.into_owned()
}

/// The text of a PDF, in the order of its content, after `qpdf --check` has passed it.
pub(crate) fn pdf_text(pdf: &[u8]) -> String {
    run("qpdf", &["--check", "{}"], pdf);
    run("pdftotext", &["-raw", "{}", "-"], pdf)
}
