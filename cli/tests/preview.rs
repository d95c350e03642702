//! `pleach preview`, and the command's help.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::Path;
use std::process::{Child, Command, Stdio};

struct Preview {
    process: Child,
    address: String,
}

impl Preview {
    fn of(folder: &Path, files: &[(&str, &str)]) -> Self {
        for (name, text) in files {
            fs::create_dir_all(folder.join(name).parent().unwrap()).unwrap();
            fs::write(folder.join(name), text).unwrap();
        }
        let mut command = Command::new(env!("CARGO_BIN_EXE_pleach"));
        let mut process = command
            .args(["preview", "--port", "0"])
            .arg(folder)
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let line = BufReader::new(process.stderr.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap();
        Self {
            address: line.split('/').nth(2).unwrap().to_owned(),
            process,
        }
    }

    fn get(&self, path: &str) -> String {
        let (mut stream, mut reply) = (TcpStream::connect(&self.address).unwrap(), String::new());
        stream
            .write_all(format!("GET {path} HTTP/1.0\r\nHost: {}\r\n\r\n", self.address).as_bytes())
            .unwrap();
        stream.read_to_string(&mut reply).unwrap();
        reply.split_once("\r\n\r\n").unwrap().1.to_owned()
    }
}

impl Drop for Preview {
    fn drop(&mut self) {
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}

#[test]
fn templates_are_listed_and_shown_with_their_data_and_components() {
    let folder = tempfile::tempdir().unwrap();
    let preview = Preview::of(
        folder.path(),
        &[
            ("mail/hello.slim", ":badge\nlabel = name"),
            ("mail/hello.yaml", "name: Zoë"),
            ("label.slim", "p A shipping label"),
            ("components/badge.slim", "b New"),
            ("components/broken.slim", "p = 1 +"),
            ("about.md", "# About"),
        ],
    );
    let page = preview.get("/");
    let names = page
        .split("<a href=\"/?sample=")
        .skip(1)
        .map(|link| link.split('&').next().unwrap());
    assert_eq!(
        names.take(4).collect::<Vec<_>>(),
        ["label.slim", "mail/hello.slim", "about.md", "label.slim"]
    );
    assert_eq!(
        preview.get("/mail/hello.slim?format=html"),
        "<b>New</b><label>Zoë</label>"
    );
    assert!(
        preview
            .get("/?sample=mail/hello.slim")
            .contains("name: Zoë")
    );

    let stamp = preview.get("/?stamp");
    fs::write(folder.path().join("components/badge.slim"), "b = (").unwrap();
    assert_ne!(preview.get("/?stamp"), stamp);
    assert_eq!(
        preview
            .get("/?sample=mail/hello.slim")
            .matches("badge.slim:1:")
            .count(),
        1
    );
}

#[test]
#[cfg(unix)]
fn no_link_brings_in_a_template_a_component_or_data_from_outside() {
    let outer = tempfile::tempdir().unwrap();
    let folder = outer.path().join("site");
    let files = [
        ("../secret.slim", "p hunter2"),
        ("../secret.json", r#"{"a": "hunter2"}"#),
        ("page.slim", ":secret"),
    ];
    let preview = Preview::of(&folder, &files);
    for (target, link) in [("secret.slim", "secret.slim"), ("secret.json", "page.json")] {
        std::os::unix::fs::symlink(outer.path().join(target), folder.join(link)).unwrap();
    }
    for path in [
        "/",
        "/secret.slim",
        "/secret.slim?format=html",
        "/page.slim?format=html",
        "/page.json",
    ] {
        assert!(!preview.get(path).contains("hunter2"), "{path}");
    }
}

fn printed(arguments: &[&str]) -> String {
    let output = Command::new(env!("CARGO_BIN_EXE_pleach"))
        .args(arguments)
        .output()
        .unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

#[test]
fn every_help_has_examples_and_shells_get_completions() {
    assert!(printed(&["--help"]).contains("Examples:\n  pleach "));
    for command in ["render", "check", "preview", "new", "completions"] {
        assert!(
            printed(&[command, "--help"]).contains(&format!("Examples:\n  pleach {command} ")),
            "{command}"
        );
    }
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(
            printed(&["completions", shell]).contains("page-numbers"),
            "{shell}"
        );
    }
}

#[test]
fn a_flag_that_would_have_no_effect_is_refused() {
    assert_eq!(
        printed(&["render", "a.md", "--to", "pdf", "--width", "60"]),
        "error: `--width` does not apply to pdf\n  = help: it is for markdown, text, eml; see `--to`\n"
    );
    assert_eq!(
        printed(&["render", "a.md", "--logic-less"]),
        "error: `--logic-less` needs a Slim template\n"
    );
}

#[test]
fn every_format_loads_the_sheets_that_a_page_links_to() {
    let folder = tempfile::tempdir().unwrap();
    let html = "<link rel=stylesheet href=../a.css><link rel=stylesheet href=/.b.css>\
                <p class=x>Hidden</p><p>Shown</p>";
    let preview = Preview::of(
        folder.path(),
        &[
            ("mail/a.html", html),
            ("a.css", ".x{display:none} p{color:teal}"),
            (".b.css", "p{display:none}"),
        ],
    );
    assert_eq!(preview.get("/mail/a.html?format=text"), "Shown\n");
    assert_eq!(preview.get("/mail/a.html?format=markdown"), "Shown\n");
    let email = preview.get("/mail/a.html?format=email");
    assert!(email.contains(r#"<p style="color:teal">Shown"#), "{email}");
}
