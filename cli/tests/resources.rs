//! `--assets`, `--allow-host` and `--defaults`.

#[allow(dead_code, reason = "the library's tests use the rest")]
#[path = "../../tests/css/server.rs"]
mod server;

use std::fs;

use self::server::{Reply, Server};
use crate::css::{BODY, folder_of};
use crate::{piped, pleach};

const HIDING: &str = ".x{display:none}";

fn linking_to(url: &str) -> String {
    format!("<link rel=stylesheet href='{url}'>{BODY}")
}

fn shown() -> (i32, String, String) {
    (0, "Shown\n".to_owned(), String::new())
}

#[test]
fn markdown_and_text_read_a_sheet_beside_the_input() {
    let html = linking_to("a.css?v=3");
    let folder = folder_of(&[("site/a.html", &html), ("site/a.css", HIDING)]);
    for format in ["markdown", "text"] {
        let arguments = format!("render site/a.html --to {format}");
        assert_eq!(pleach(folder.path(), &arguments, b""), shown());
    }
}

#[test]
fn a_sheet_above_the_input_needs_assets() {
    for url in ["../css/a.css", "/css/a.css"] {
        let html = linking_to(url);
        let folder = folder_of(&[("site/en/a.html", &html), ("site/css/a.css", HIDING)]);
        let arguments = "render site/en/a.html --to text";
        let (_, output, messages) = pleach(folder.path(), arguments, b"");
        assert_eq!(output, "Hidden\n\nShown\n");
        assert!(messages.contains("`--assets`"), "{messages}");

        let arguments = format!("{arguments} --assets site");
        assert_eq!(pleach(folder.path(), &arguments, b""), shown());
    }
}

#[test]
fn a_sheet_outside_the_assets_is_not_read() {
    let html = linking_to("../a.css");
    let folder = folder_of(&[("site/a.html", &html), ("a.css", HIDING)]);
    let arguments = "render site/a.html --to text --assets site";
    let (_, output, messages) = pleach(folder.path(), arguments, b"");
    assert_eq!(output, "Hidden\n\nShown\n");
    assert!(messages.contains("outside"), "{messages}");
}

#[test]
fn assets_must_be_a_folder() {
    let (code, _, messages) = piped("--from html --to text --assets absent", b"x");
    assert_eq!(code, 1);
    assert!(messages.contains("absent"), "{messages}");
}

#[test]
fn a_host_is_asked_only_if_it_is_allowed() {
    let server = Server::start(|_| Reply::Body(HIDING.into()));
    let html = linking_to(&server.url("/a.css"));
    let flag = format!("--allow-host {}", server.host);

    let (_, _, messages) = piped("--from html --to text", html.as_bytes());
    assert!(messages.contains(&flag), "{messages}");
    assert!(server.paths().is_empty());

    let arguments = format!("--from html --to text {flag}");
    assert_eq!(piped(&arguments, html.as_bytes()), shown());
}

#[test]
fn all_records_share_one_fetch() {
    let server = Server::start(|_| Reply::Body(HIDING.into()));
    let url = server.url("/a.css");
    let template = format!("link rel=\"stylesheet\" href=\"{url}\"\np.x Hidden\np = id");
    let folder = folder_of(&[("a.slim", &template), ("a.csv", "id\n1\n2\n3\n")]);
    let arguments = format!(
        "render a.slim --data a.csv --each -o #{{id}}.txt --allow-host {}",
        server.host
    );
    let (code, _, messages) = pleach(folder.path(), &arguments, b"");
    assert_eq!(code, 0, "{messages}");
    let third = fs::read_to_string(folder.path().join("3.txt")).unwrap();
    assert_eq!(third, "3\n");
    assert_eq!(server.paths(), ["/a.css"]);
}

#[test]
fn untrusted_input_loads_no_sheet() {
    let folder = folder_of(&[
        ("a.html", &linking_to("a.css")),
        ("a.css", "p{display:none}"),
    ]);
    let (_, output, _) = pleach(folder.path(), "render a.html --to text --untrusted", b"");
    assert_eq!(output, "Hidden\n\nShown\n");
}

#[test]
fn flags_that_cannot_work_are_refused() {
    for (flags, words) in [
        ("--to text --untrusted --assets .", "--untrusted"),
        (
            "--to text --untrusted --allow-host localhost",
            "--untrusted",
        ),
        (
            "--to text --allow-host http://localhost/",
            "one host's name",
        ),
        ("--to html --assets .", "does not apply to html"),
        ("--to html --allow-host localhost", "does not apply to html"),
        ("--to text --defaults browser", "does not apply to text"),
        ("--to pdf --defaults plain", "not a set of default styles"),
    ] {
        let (code, _, messages) = piped(&format!("--from html {flags}"), b"x");
        assert_eq!(code, 2, "{flags}");
        assert!(messages.contains(words), "{flags}: {messages}");
    }
}

#[test]
fn defaults_follow_the_stylesheet_unless_they_are_named() {
    let pdf = |html: &str, flag: &str| {
        let arguments = format!("--from html --to pdf --no-system-fonts{flag}");
        piped(&arguments, html.as_bytes()).1
    };
    let plain = "<h1>Title</h1>";
    assert!(pdf(plain, "") == pdf(plain, " --defaults typeset"));
    assert!(pdf(plain, "") != pdf(plain, " --defaults browser"));

    let styled = "<!doctype html><style>h1{color:red}</style><h1>Title</h1>";
    assert!(pdf(styled, "") == pdf(styled, " --defaults browser"));
    assert!(pdf(styled, "") != pdf(styled, " --defaults typeset"));
}
