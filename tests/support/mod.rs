//! What several test modules share.

pub(crate) mod chromium;
pub(crate) mod dom;
pub(crate) mod server;
pub(crate) mod tools;

use std::path::{Path, PathBuf};

use pleach::prelude::*;
use pleach::trusted_html;
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

pub(crate) fn html(view: impl View) -> String {
    Tree::build(view).unwrap().to_html()
}

pub(crate) fn error(view: impl View) -> pleach::Error {
    Tree::build(view).unwrap_err()
}

pub(crate) fn parsed(html: &str) -> Tree {
    Tree::build(trusted_html(html)).unwrap()
}

/// A property test's settings. `PROPTEST_CASES` asks for a longer run.
pub(crate) fn seeded(cases: u32) -> Config {
    let cases = if std::env::var_os("PROPTEST_CASES").is_some() {
        Config::default().cases
    } else {
        cases
    };
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

pub(crate) fn corpus_path(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../shared/corpus")
        .join(path)
}

pub(crate) fn corpus(path: &str) -> String {
    std::fs::read_to_string(corpus_path(path))
        .unwrap_or_else(|error| panic!("../shared/corpus/{path}: {error}"))
}

pub(crate) fn json_list(json: &str) -> Vec<Value> {
    serde_json::from_str(json).unwrap()
}

/// The name and the source of each email in the corpus.
pub(crate) fn corpus_emails() -> Vec<(String, String)> {
    let postmark = "comment-notification dunning.inlined example invoice password-reset receipt user-invitation.inlined welcome";
    let postmark = postmark
        .split(' ')
        .map(|name| format!("postmark/{name}/content"));
    let others = [
        "leemunroe/email",
        "mailgun/action",
        "mailgun/alert",
        "mailgun/billing",
    ]
    .map(str::to_owned);
    postmark
        .chain(others)
        .map(|name| (name.clone(), corpus(&format!("emails/{name}.html"))))
        .collect()
}
