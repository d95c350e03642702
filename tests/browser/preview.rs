//! The preview server, with samples made in Rust.

use std::fs;
use std::net::SocketAddr;
use std::path::Path;

use pleach::prelude::*;
use pleach::preview::{Preview, Sample};
use pleach::{Slim, from_fn};
use serde_json::json;

use crate::support::chromium::Browser;
use crate::support::server::get;

/// It runs until the tests end.
fn serve(folder: &Path) -> SocketAddr {
    let (path, data) = (folder.join("note.slim"), json!({ "name": "Zoë" }));
    let shown = data.clone();
    let note = Sample::new("mail/my note", move || {
        Slim::new().load(&path).map(|note| note.with(data.clone()))
    });
    let logo = Sample::new(
        "logo",
        || view! { p { "Our logo" } img src="missing.png" alt="Logo"; },
    );
    let panics = Sample::new("panics", || from_fn(|_| panic!("oh no")));
    let server = Preview::new()
        .folder(folder)
        .sample(note.data(&shown))
        .sample(logo)
        .sample(panics)
        .bind(0)
        .unwrap();
    let address = server.address();
    std::thread::spawn(|| server.run());
    address
}

#[test]
fn each_format_is_served_with_its_warnings() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("note.slim"), "h1 Hi #{name}").unwrap();
    let address = serve(folder.path());
    let body = |path: &str| get(address, path, &[]).body;
    assert!(address.ip().is_loopback());
    assert_eq!(body("/mail/my%20note?format=markdown"), "# Hi Zoë\n");
    assert!(body("/mail/my%20note?format=pdf").starts_with("%PDF"));
    let email = body("/?format=email");
    assert!(
        email.contains(r#"src="/mail/my%20note?format=email" width="375""#)
            && email.contains("&quot;Zoë&quot;")
    );
    assert!(body("/?sample=logo&format=pdf").contains("missing.png"));
    assert!(body("/?sample=panics").contains("the view panicked"));
}

#[test]
#[cfg(unix)]
fn nothing_is_served_from_outside_the_folder_or_to_another_name() {
    let outer = tempfile::tempdir().unwrap();
    let (folder, secret) = (outer.path().join("site"), outer.path().join("secret.txt"));
    fs::create_dir_all(folder.join("css")).unwrap();
    for file in [&secret, &folder.join(".env"), &folder.join("css/a b.css")] {
        fs::write(file, "content").unwrap();
    }
    std::os::unix::fs::symlink(&secret, folder.join("link.txt")).unwrap();
    let address = serve(&folder);
    let reply = get(address, "/css/a%20b.css", &[]);
    assert_eq!(
        (reply.header("content-type"), &*reply.body),
        ("text/css", "content")
    );
    let absolute = format!("/%2F{}", secret.display());
    for path in [
        "/../secret.txt",
        "/css/%2e%2e/..%2fsecret.txt",
        "/link.txt",
        "/.env",
        "/css",
        "/%00",
        &absolute,
    ] {
        assert_eq!(get(address, path, &[]).status, 404, "{path}");
    }
    assert_eq!(
        get(address, "/css/a%20b.css", &["Host: rebound.example"]).status,
        403
    );
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_reloads_when_a_file_is_saved_and_shows_an_error_with_its_line() {
    let folder = tempfile::tempdir().unwrap();
    let save = |text| fs::write(folder.path().join("note.slim"), text).unwrap();
    save("h1 Hi #{name}");
    let mut browser = Browser::open(&format!("http://{}/", serve(folder.path())));
    let heading = "$('iframe').contentDocument.querySelector('h1').innerText";
    browser.wait_for(heading, "Hi Zoë");
    save("h1 Hi\np = name +");
    browser.wait_for(
        "/note.slim:2:.*2│ ?p = name \\+/s.test($('.error').innerText) || $('.error').innerText",
        true,
    );
    save("h1 Welcome, #{name}");
    browser.wait_for(heading, "Welcome, Zoë");
}
