//! Slim's own test suite, and the logic-less cases, which are model-written.

use pleach::prelude::*;
use pleach::{Data, Dialect, Html, Slim};
use serde_json::{Value, json};

use crate::support::{corpus, dom, json_list};

fn options(case: &Value) -> (Slim, Dialect) {
    let options = &case["options"];
    let dialect = match options["format"].as_str() {
        Some("html") => Dialect::Html5,
        Some("xml") => Dialect::Xml,
        _ => Dialect::Xhtml,
    };
    let mut slim = Slim::new()
        .dialect(dialect)
        .escape(options["disable_escape"] != true);
    for (sign, meaning) in options["shortcut"].as_object().into_iter().flatten() {
        let attrs = meaning["attr"]
            .as_array()
            .map_or(std::slice::from_ref(&meaning["attr"]), Vec::as_slice);
        slim = slim.shortcut(
            sign,
            meaning["tag"].as_str(),
            &Vec::from_iter(attrs.iter().filter_map(Value::as_str)),
        );
    }
    let joined = |words: &[Data]| {
        Ok(Data::from(
            &*Data::List(words.into())
                .to_serde::<Vec<String>>()?
                .join("-"),
        ))
    };
    let link = |is_current: &[Data]| match is_current {
        [Data::Bool(true)] => Data::from_serde(&json!({"tag": "span"})),
        _ => {
            Data::from_serde(&json!({"tag": "a", "href": "http://github.com/slim-template/slim/"}))
        }
    };
    (
        slim.helper("test", joined).helper("a_unless_current", link),
        dialect,
    )
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn slims_own_cases_pass() {
    let (cases, mut failed) = (json_list(&corpus("slim/cases.json")), Vec::new());
    assert_eq!(cases.len(), 70);
    for case in cases {
        let ((slim, dialect), source) = (options(&case), case["slim"].as_str().unwrap());
        // Helpers take the place of the methods that a `ruby:` block defines.
        let source = source
            .split_once("\n  end\n")
            .filter(|_| source.starts_with("ruby:"))
            .map_or(source, |(_, rest)| rest);
        let source = source.replace("*a_unless_current", "*a_unless_current(@page_current)");
        let tree = slim
            .compile("case", &source)
            .and_then(|template| Tree::build(template.with(())));
        let output = tree.map_or_else(
            |error| error.to_string(),
            |tree| Html::new().dialect(dialect).render(&tree),
        );
        let is_right = match case["compact"].as_str() {
            // In XHTML, a boolean attribute repeats its name.
            Some(compact) if dialect == Dialect::Xhtml => {
                let compact = compact.replace(r#"itemscope="""#, r#"itemscope="itemscope""#);
                let mut inputs: Vec<_> = compact.split_inclusive("/>").map(str::to_owned).collect();
                let flags = source
                    .lines()
                    .filter(|line| line.starts_with("input"))
                    .map(|line| !line.contains("true_value1"));
                for (input, _) in inputs.iter_mut().zip(flags).filter(|(_, is_flag)| *is_flag) {
                    *input = input.replace(r#"disabled="""#, r#"disabled="disabled""#);
                }
                output == inputs.concat()
            }
            Some(compact) => output == compact,
            None => {
                dom::shown(dom::parse(&output))
                    == dom::shown(dom::parse(case["html"].as_str().unwrap()))
            }
        };
        failed.extend((!is_right).then(|| format!("{}: {output}", case["id"])));
    }
    assert!(failed.is_empty(), "{}", failed.join("\n"));
}

#[test]
fn the_logic_less_cases_pass() {
    for case in json_list(include_str!("../cases/logic-less.json")) {
        let template = Slim::new()
            .logic_less(true)
            .compile("case", case["slim"].as_str().unwrap())
            .unwrap();
        assert_eq!(
            Tree::build(template.with(&case["data"])).unwrap().to_html(),
            case["html"],
            "{}",
            case["name"]
        );
    }
}
