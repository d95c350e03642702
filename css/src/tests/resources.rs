//! Where bytes may come from, and what is kept between renders.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, io, thread};

use tempfile::TempDir;

use super::document::{Document, assert_style};
use crate::Resources;

/// A folder in which each file holds its own path.
fn folder() -> TempDir {
    let root = tempfile::tempdir().unwrap();
    for path in ["secret.css", "site/css/a.css", "site/pages/b c.css"] {
        let file = root.path().join(path);
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, path).unwrap();
    }
    root
}

fn text(resources: &Resources, url: &str) -> Result<String, String> {
    let loaded = resources.load(url)?;
    Ok(String::from_utf8_lossy(&loaded.bytes).into_owned())
}

#[test]
fn by_default_only_data_urls_load() {
    let resources = Resources::new();
    assert_eq!(text(&resources, "data:text/css;base64,YQ==").unwrap(), "a");
    assert!(
        text(&resources, "Cargo.toml")
            .unwrap_err()
            .contains("Resources::base_dir")
    );
    assert!(
        text(&resources, "cid:a")
            .unwrap_err()
            .contains("Resources::resource")
    );
}

#[test]
fn a_file_is_found_without_its_query_and_fragment() {
    let root = folder();
    let resources = Resources::new().base_dir(root.path().join("site"));
    for url in [
        "css/a.css?v=3",
        "css/a.css?#iefix",
        "./pages/../css/a.css",
        "/css/a.css",
        "css\\a.css",
    ] {
        assert_eq!(text(&resources, url).unwrap(), "site/css/a.css", "{url}");
    }
    assert_eq!(
        text(&resources, "pages/b%20c.css").unwrap(),
        "site/pages/b c.css"
    );
    assert!(text(&resources, "css").is_err());
}

#[test]
fn nothing_outside_the_folder_is_read() {
    let root = folder();
    let site = root.path().join("site");
    let secret = root.path().join("secret.css").display().to_string();
    for resources in [
        Resources::new().base_dir(&site),
        Resources::new().assets(&site),
        Resources::new().base_dir(&site).assets(&site),
        Resources::new().base_dir(root.path()).assets(&site),
    ] {
        for url in [
            "../secret.css",
            "%2e%2e/secret.css",
            "/../secret.css",
            "secret.css",
            &secret,
        ] {
            assert!(text(&resources, url).is_err(), "{url} with {resources:?}");
        }
        assert!(text(&resources, &format!("file://{secret}")).is_err());
    }
}

#[test]
fn assets_name_a_wider_folder() {
    let root = folder();
    let site = root.path().join("site");
    let narrow = Resources::new().base_dir(site.join("pages"));
    let wide = narrow.clone().assets(&site);
    for url in ["../css/a.css", "/css/a.css"] {
        assert!(text(&narrow, url).unwrap_err().contains("--assets"));
        assert_eq!(text(&wide, url).unwrap(), "site/css/a.css");
    }
    assert_eq!(text(&wide, "b c.css").unwrap(), "site/pages/b c.css");
    assert!(text(&wide, "css/a.css").is_err());

    let from_outside = Resources::new().base_dir(root.path()).assets(&site);
    for url in ["site/css/a.css", "css/a.css"] {
        assert_eq!(text(&from_outside, url).unwrap(), "site/css/a.css");
    }
}

#[cfg(unix)]
#[test]
fn a_symbolic_link_is_followed_only_inside_the_folder() {
    use std::os::unix::fs::symlink;
    let root = folder();
    let site = root.path().join("site");
    symlink(site.join("css/a.css"), site.join("inside.css")).unwrap();
    symlink(root.path().join("secret.css"), site.join("outside.css")).unwrap();
    symlink(root.path(), site.join("up")).unwrap();
    let resources = Resources::new().base_dir(site);
    assert_eq!(text(&resources, "inside.css").unwrap(), "site/css/a.css");
    for url in ["outside.css", "up/secret.css"] {
        assert!(text(&resources, url).unwrap_err().contains("outside"));
    }
}

#[test]
fn given_bytes_come_first_and_the_loader_last() {
    let root = folder();
    let resources = Resources::new()
        .base_dir(root.path().join("site"))
        .resource("css/a.css", "given")
        .loader(|url| match url {
            "broken" => Err(io::Error::other("no such row")),
            _ => Ok("loader".into()),
        });
    assert_eq!(text(&resources, "css/a.css?v=3").unwrap(), "given");
    assert_eq!(
        text(&resources, "pages/b c.css").unwrap(),
        "site/pages/b c.css"
    );
    assert_eq!(text(&resources, "app:logo").unwrap(), "loader");
    assert_eq!(text(&resources, "broken").unwrap_err(), "no such row");
}

#[test]
fn clones_on_many_threads_parse_the_same_bytes_once() {
    let resources = Resources::new();
    let count = AtomicUsize::new(0);
    let parse = || count.fetch_add(1, Ordering::SeqCst);
    thread::scope(|scope| {
        for _ in 0..8 {
            let clone = resources.clone();
            scope.spawn(move || assert_eq!(*clone.parsed("a", b"x", parse), 0));
        }
    });
    assert_eq!(*resources.parsed("a", b"other bytes", parse), 1);
    assert_eq!(*resources.parsed("other name", b"x", parse), 2);
    assert_eq!(
        *resources.parsed("a", b"x", || "another type"),
        "another type"
    );
}

#[test]
fn the_cache_forgets_what_was_used_longest_ago() {
    let resources = Resources::new();
    resources.parsed("used", b"", || "first");
    resources.parsed("unused", b"", || "first");
    for number in 0..300 {
        resources.parsed(&number.to_string(), b"", || "");
        assert_eq!(*resources.parsed("used", b"", || "again"), "first");
    }
    assert_eq!(*resources.parsed("unused", b"", || "again"), "again");
}

#[test]
fn a_change_to_a_file_takes_effect() {
    let root = tempfile::tempdir().unwrap();
    let resources = Resources::new().base_dir(root.path());
    for declaration in ["top:1px", "top:2px"] {
        fs::write(root.path().join("a.css"), format!("p{{{declaration}}}")).unwrap();
        let document = Document::loading("<link rel=stylesheet href=a.css><p id=x>", &resources);
        assert_style(document.styled().of("x"), declaration);
    }
}
