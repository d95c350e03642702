//! Gives any text to the parser that the variable `TARGET` names: `template`, `expression` or `css`.

#![no_main]

mod css;
mod slim;

use std::sync::LazyLock;

static TARGET: LazyLock<String> = LazyLock::new(|| std::env::var("TARGET").unwrap_or_default());

libfuzzer_sys::fuzz_target!(|text: &str| {
    match TARGET.as_str() {
        "css" => css::run(text),
        target => slim::run(text, target == "expression"),
    }
});
