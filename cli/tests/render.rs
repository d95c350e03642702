//! `pleach render`, run as a user runs it.

#[cfg(unix)]
mod bad_input;
#[cfg(unix)]
mod bad_input_files;
#[cfg(unix)]
mod bad_input_nesting;
#[cfg(unix)]
mod bad_input_sizes;
mod css;
mod fmt;
#[cfg(target_os = "linux")]
mod fonts;
mod languages;
mod mail;
mod markdown;
mod notation;
mod preview;
mod print;
mod resources;
mod slim;
mod standards;
mod workbook_files;
mod workbooks;

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use tempfile::{TempDir, tempdir};

/// The exit code, the output and the messages.
fn pleach(folder: &Path, arguments: &str, input: &[u8]) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pleach"));
    command
        .current_dir(folder)
        .args(arguments.split(' '))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A command that fails early has closed its input.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    (
        output.status.code().unwrap(),
        text(&output.stdout),
        text(&output.stderr),
    )
}

fn folder_with(name: &str, bytes: &[u8]) -> TempDir {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join(name), bytes).unwrap();
    folder
}

fn piped(arguments: &str, input: &[u8]) -> (i32, String, String) {
    pleach(
        tempdir().unwrap().path(),
        &format!("render - {arguments}"),
        input,
    )
}

#[test]
fn formats_come_from_the_extensions() {
    let folder = folder_with("a.MD", b"Hi\n==\n");
    assert_eq!(pleach(folder.path(), "render a.MD", b"").1, "<h1>Hi</h1>\n");
    for (name, start) in [
        ("b.md", "# Hi\n"),
        ("b.txt", "Hi\n==\n"),
        ("new/b.html", "<h1>"),
        ("b.pdf", "%PDF-"),
    ] {
        assert_eq!(
            pleach(folder.path(), &format!("render a.MD -o {name}"), b""),
            (0, String::new(), String::new())
        );
        assert!(
            fs::read(folder.path().join(name))
                .unwrap()
                .starts_with(start.as_bytes())
        );
    }
}

#[test]
fn options_reach_the_renderers() {
    assert_eq!(
        piped("--from html --to text --width 5", b"one two").1,
        "one\ntwo\n"
    );
    assert_eq!(
        piped("--from html --pretty", b"<ul><li>a</ul>").1,
        "<ul>\n  <li>a</li>\n</ul>\n"
    );
    assert_eq!(
        piped("--from md --untrusted", b"a <b>").1,
        "<p>a &lt;b&gt;</p>\n"
    );
}

#[test]
fn untrusted_html_is_cleaned_and_a_dialect_is_written() {
    assert_eq!(
        piped(
            "--from html --untrusted --dialect xhtml",
            b"<br onclick=a><script>b</script>"
        )
        .1,
        "<br />"
    );
}

#[test]
fn email_takes_a_stylesheet_and_a_message_its_headers() {
    let folder = folder_with("a.css", b"\xef\xbb\xbfp { color: red }");
    let run = |flags: &str| {
        pleach(
            folder.path(),
            &format!("render - --from md --stylesheet a.css {flags}"),
            b"[a](/b)",
        )
    };
    assert!(
        run("--to email --base-url https://a.example")
            .1
            .contains(r#"<p style="color:red"><a href="https://a.example/b">"#)
    );
    assert_eq!(
        run("--to markdown --base-url https://a.example").1,
        "[a](https://a.example/b)\n"
    );
    let (code, message, warnings) =
        run("--to eml --subject Hi --sender a@a.example --recipient b@b.example --date 0");
    assert!(code == 0 && warnings.contains("is relative"), "{warnings}");
    assert!(
        message
            .starts_with("From: <a@a.example>\r\nTo: <b@b.example>\r\nSubject: Hi\r\nDate: Thu, "),
        "{message}"
    );
    assert_eq!(
        [
            run("--to eml --subject a\nb").0,
            run("--to eml --date soon").0,
            run("--to html").0
        ],
        [1, 2, 2]
    );
}

#[test]
fn each_pdf_flag_changes_the_pdf() {
    let pdf = |flags: &str| piped(format!("--from md --to pdf {flags}").trim_end(), b"a");
    for flags in ["--margins 1in,2cm", "--page-size a5", "--page-numbers"] {
        assert!(pdf(flags).0 == 0 && pdf(flags).1 != pdf("").1, "{flags}");
    }
    assert_eq!(
        [pdf("--margins wide").0, pdf("--font missing.ttf").0],
        [2, 1]
    );
}

#[test]
fn bad_usage_exits_2_and_bad_input_1() {
    for arguments in [
        "--to text",
        "--from md -o a.doc",
        "--from md --to doc",
        "--from md --encoding klingon",
        "--from md --page-size huge",
    ] {
        assert_eq!(piped(arguments, b"").0, 2, "{arguments}");
    }
    let (code, _, message) = pleach(tempdir().unwrap().path(), "render gone.md", b"");
    assert!(
        code == 1 && message.starts_with("error: gone.md: "),
        "{message}"
    );
}

#[test]
fn a_warning_is_printed_and_under_strict_keeps_the_old_output() {
    let folder = folder_with("a.pdf", b"old");
    let input = b"![logo](https://a.example/logo.png)";
    let (code, _, message) = pleach(folder.path(), "render - --from md --strict -o a.pdf", input);
    assert!(code == 1 && message.contains("logo.png"), "{message}");
    assert_eq!(fs::read(folder.path().join("a.pdf")).unwrap(), b"old");
    let (code, _, message) = pleach(folder.path(), "render - --from md -o a.pdf", input);
    assert!(code == 0 && message.starts_with("warning: "), "{message}");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn files_are_read_however_they_were_saved() {
    let text = "Café €5";
    let utf16 = |order: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{text}")
            .encode_utf16()
            .flat_map(order)
            .collect::<Vec<u8>>()
    };
    let utf32: Vec<u8> = format!("\u{feff}{text}")
        .chars()
        .flat_map(|c| u32::from(c).to_le_bytes())
        .collect();
    for bytes in [
        format!("\u{feff}{text}").into_bytes(),
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, ""),
        utf32,
    ] {
        assert_eq!(
            piped("--from md --to text", &bytes),
            (0, format!("{text}\n"), String::new())
        );
    }
    assert_eq!(
        piped("--from html", b"<meta charset=koi8-r>\xf0").1,
        "<meta charset=\"utf-8\">П"
    );
    assert_eq!(
        piped("--from md --to text --encoding shift_jis", b"\x93\xfa").1,
        "日\n"
    );
}

#[test]
fn an_encoding_is_never_guessed_silently() {
    let (code, text, message) = piped("--from md --to text", b"a\n\nCaf\xe9 \x805");
    assert!(
        (code, &*text) == (0, "a\n\nCafé €5\n")
            && message.contains("line 3")
            && message.contains("--encoding"),
        "{message}"
    );
    let (code, _, message) = piped("--from md", b"Caf\xc3\xa9\nCaf\xe9");
    assert!(
        code == 1 && message.contains("line 2 is not valid UTF-8"),
        "{message}"
    );
    assert!(
        piped("--from md", b"PK\x03\x04\0\0\0\0")
            .2
            .contains("not a text file")
    );
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let folder = folder_with("a.md", "word ".repeat(200_000).as_bytes());
    let mut command = Command::new(env!("CARGO_BIN_EXE_pleach"));
    let mut child = command
        .current_dir(&folder)
        .args(["render", "a.md"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (output.status.code(), &output.stderr[..]),
        (Some(0), &b""[..])
    );
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let (code, _, message) = piped("--from md --to text -o /dev/full", b"a");
    assert!(
        code == 1 && message.starts_with("error: cannot write /dev/full: "),
        "{message}"
    );
}
