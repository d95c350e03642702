//! Compiles and runs any text as a Slim template, or as one expression.

use pleach::prelude::*;
use pleach::{Data, Slim};

pub(crate) fn run(text: &str, is_expression: bool) {
    let source = if is_expression {
        format!("= {text}")
    } else {
        text.to_owned()
    };
    let slim = Slim::new()
        .step_limit(5_000)
        .logic_less(!is_expression && text.ends_with(' '));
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
}
