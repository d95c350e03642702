//! The small cases that fix the default styles. They are model-written.

use pleach::Text;
use pleach::prelude::*;

use crate::support::{json_list, parsed};

#[test]
fn every_case_converts_as_it_says() {
    let mut failed = Vec::new();
    for case in json_list(include_str!("cases/conversions.json")) {
        let tree = parsed(case["html"].as_str().unwrap());
        let text = Text::new()
            .width(case["width"].as_u64().unwrap_or(72) as usize)
            .render(&tree);
        if case["email"]
            .as_str()
            .is_some_and(|part| !tree.to_email().contains(part))
        {
            failed.push(format!("{} as email: {}", case["name"], tree.to_email()));
        }
        for (format, output) in [("markdown", tree.to_markdown()), ("text", text)] {
            if case[format]
                .as_str()
                .is_some_and(|expected| output.strip_suffix('\n') != Some(expected))
            {
                failed.push(format!("{} as {format}: {output:?}", case["name"]));
            }
        }
    }
    assert!(failed.is_empty(), "{failed:#?}");
}
