//! Compiles and runs any text as a Slim template, or with `TARGET=expression` as one expression.

#![no_main]

use std::sync::LazyLock;

use pleach::prelude::*;
use pleach::{Data, Slim};

static IS_EXPRESSION: LazyLock<bool> =
    LazyLock::new(|| std::env::var("TARGET").as_deref() == Ok("expression"));

libfuzzer_sys::fuzz_target!(|text: &str| {
    let source = if *IS_EXPRESSION {
        format!("= {text}")
    } else {
        text.to_owned()
    };
    let slim = Slim::new()
        .step_limit(5_000)
        .logic_less(!*IS_EXPRESSION && text.ends_with(' '));
    let Ok(template) = slim.compile("t", &source) else {
        return;
    };
    let record = Data::Map(
        [
            ("n", Data::Numeral("1.50".into())),
            ("d", "2026-01-31".into()),
        ]
        .into_iter()
        .collect(),
    );
    let list = Data::List([Data::Int(1), "é".into(), Data::Float(2.5), record.clone()].into());
    let mut engine = Engine::bare();
    template.register(&mut engine, "me");
    if let Ok(tree) = engine.build(template.with_data(Data::Map(
        [("a", list), ("b", record)].into_iter().collect(),
    ))) {
        tree.to_html();
    }
});
