//! `Resources::allow_host`, against servers that the tests start on 127.0.0.1.

use std::sync::Barrier;
use std::thread;

use pleach::{Email, Resources};

use super::server::{Reply, Server};
use crate::support::parsed;

fn css(text: &str) -> Reply {
    Reply::Body(text.into())
}

fn serving_a_sheet() -> Server {
    Server::start(|_| css("p{top:0}"))
}

fn allowing(server: &Server) -> Resources {
    Resources::new().allow_host(&server.host)
}

/// The `style` that the sheet at `url` gives to a paragraph, or the warning that it is not loaded.
fn style_from(url: &str, resources: &Resources) -> Result<String, String> {
    let tree = parsed(&format!("<link rel=stylesheet href='{url}'><p>"));
    let mut html = String::new();
    let warnings = Email::new()
        .resources(resources.clone())
        .render_into(&tree, &mut html);
    if let Some(warning) = warnings.iter().next() {
        return Err(warning.to_string());
    }
    let (_, rest) = html.split_once("<p style=\"").expect(&html);
    Ok(rest.split('"').next().unwrap().to_owned())
}

#[track_caller]
fn assert_refused(url: &str, resources: &Resources, reason: &str) {
    let warning = style_from(url, resources).unwrap_err();
    assert!(warning.contains(reason), "{warning}");
}

#[test]
fn nothing_is_requested_unless_a_host_is_allowed() {
    let server = serving_a_sheet();
    assert_refused(
        &server.url("/a.css"),
        &Resources::new(),
        "--allow-host 127.0.0.1",
    );
    assert_eq!(server.paths(), [""; 0]);
}

#[test]
fn a_sheet_comes_from_an_allowed_host() {
    let server = serving_a_sheet();
    for host in [&server.host, "127.0.0.1"] {
        let resources = Resources::new().allow_host(host).allow_host("localhost");
        assert_eq!(
            style_from(&server.url("/a b.css?v=3#x"), &resources).unwrap(),
            "top:0"
        );
    }
    assert_eq!(server.paths(), ["/a%20b.css?v=3"; 2]);
}

#[test]
fn another_name_or_port_is_refused() {
    let server = serving_a_sheet();
    let other = serving_a_sheet();
    let url = server.url("/a.css");
    let by_name = Resources::new().allow_host("localhost");
    assert_refused(&url, &by_name, "--allow-host 127.0.0.1");
    assert_refused(&url, &allowing(&other), "--allow-host 127.0.0.1");
    // What stands before `@` is a user's name, and no host.
    assert_refused(
        &url.replace("//", "//localhost@"),
        &by_name,
        "--allow-host 127.0.0.1",
    );
    assert_eq!(server.paths(), [""; 0]);
}

#[test]
fn a_redirect_is_followed_only_to_an_allowed_host() {
    let target = serving_a_sheet();
    let location = target.url("/b.css");
    let start = Server::start(move |_| Reply::Redirect(location.clone()));
    let url = start.url("/a.css");
    assert_refused(&url, &allowing(&start), "it redirects to");
    assert_eq!(target.paths(), [""; 0]);

    let both = allowing(&start).allow_host(&target.host);
    assert_eq!(style_from(&url, &both).unwrap(), "top:0");
    assert_eq!(target.paths(), ["/b.css"]);
}

#[test]
fn imports_are_relative_to_the_final_url_and_need_an_allowed_host_too() {
    let refused = serving_a_sheet();
    let sheet = format!(
        "@import 'b.css'; @import '/c.css'; @import '{}';",
        refused.url("/d.css")
    );
    let server = Server::start(move |path| match path {
        "/latest.css" => Reply::Redirect("v2/a.css".to_owned()),
        "/v2/a.css" => css(&sheet),
        "/v2/b.css" => css("p{color:red}"),
        "/c.css" => css("p{left:0}"),
        _ => Reply::NotFound,
    });
    let style = style_from(&server.url("/latest.css"), &allowing(&server));
    assert_eq!(style.unwrap(), "color:red;left:0");
    assert_eq!(refused.paths(), [""; 0]);
}

#[test]
fn five_redirects_are_followed_and_six_are_not() {
    let server = Server::start(|path| match path[1..].parse::<u8>().unwrap() {
        0 => css("p{top:0}"),
        left => Reply::Redirect(format!("/{}", left - 1)),
    });
    let resources = allowing(&server);
    assert_eq!(style_from(&server.url("/5"), &resources).unwrap(), "top:0");
    assert_refused(&server.url("/6"), &resources, "more than 5 times");
    assert_eq!(server.paths().len(), 12);
}

#[test]
fn a_body_may_be_32_mib() {
    let server = Server::start(|path| Reply::Body(vec![b' '; path[1..].parse().unwrap()]));
    let resources = allowing(&server);
    let limit = 32 << 20;
    let loaded = resources.load(&server.url(&format!("/{limit}"))).unwrap();
    assert_eq!(loaded.bytes.len(), limit);
    assert_refused(
        &server.url(&format!("/{}", limit + 1)),
        &resources,
        "limit of 32 MiB",
    );
}

#[test]
fn a_failure_names_its_status() {
    let server = Server::start(|_| Reply::NotFound);
    assert_refused(&server.url("/a.css"), &allowing(&server), "404");
}

#[test]
fn many_threads_share_one_request() {
    let server = serving_a_sheet();
    let url = server.url("/a.css");
    let resources = allowing(&server);
    let start = Barrier::new(8);
    thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| {
                start.wait();
                assert_eq!(style_from(&url, &resources).unwrap(), "top:0");
            });
        }
    });
    assert_eq!(server.paths(), ["/a.css"]);
}
