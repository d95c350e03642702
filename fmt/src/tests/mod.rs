//! The formatter's tests.

mod files;
mod markup;
mod random;
mod rust;

use crate::{Options, format};

/// The formatted file, which has no problem and does not change a second time.
fn formatted_with(source: &str, options: Options) -> String {
    let once = format(source, options);
    assert!(once.problems.is_empty(), "{:?}", once.problems);
    assert_eq!(format(&once.text, options).text, once.text);
    once.text
}

fn formatted(source: &str) -> String {
    formatted_with(source, Options::default())
}

/// Checks the lines that `markup` becomes in a macro of several lines, with 40 columns for each.
#[track_caller]
fn assert_lines(markup: &str, expected: &[&str]) {
    let options = Options {
        max_width: 44,
        ..Options::default()
    };
    let text = formatted_with(&format!("view! {{\n{markup}\n}}"), options);
    let lines: Vec<&str> = text
        .lines()
        .map(|line| line.strip_prefix("    ").unwrap_or(line))
        .collect();
    assert_eq!(&lines[1..lines.len() - 1], expected, "\n{text}");
}
