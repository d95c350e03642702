//! No template panics, hangs or overflows the stack.

use pleach::prelude::*;
use pleach::{ErrorKind, Slim};
use proptest::prelude::*;
use serde_json::json;

use crate::support::seeded;

fn build(source: &str, is_logic_less: bool) -> pleach::Result<Tree> {
    let (template, mut engine) = (
        Slim::new()
            .step_limit(100_000)
            .logic_less(is_logic_less)
            .compile("t", source)?,
        Engine::new(),
    );
    template.register(&mut engine, "me");
    engine.build(template.with(json!({"a": [1, "é", {"b": 2.5}], "b": "text"})))
}

#[test]
fn runaway_templates_end_in_an_error() {
    for source in [
        "- while true\n  - a = 1",
        "- s = 'ab'\n- while true\n  - s += s",
        "- l = [1]\n- while true\n  - l = [l, l]",
        "- l = [1]\n- while true\n  - l = [l]",
        "= (1..9999999999999).size",
        ":me",
        ":me\n:me",
        "p: p: p: p: p: p: :me",
    ] {
        assert_eq!(
            build(source, false).unwrap_err().kind(),
            ErrorKind::Limit,
            "{source}"
        );
    }
    let nested: String = (0..5000).map(|depth| " ".repeat(depth) + "p\n").collect();
    for unit in [
        "(",
        "[",
        "!",
        "-",
        "1+",
        "a.",
        "a=",
        "\"#{",
        "a ? 1 : ",
        "a.map{|x|",
    ] {
        assert!(
            build(&format!("= {}a", unit.repeat(50_000)), false)
                .unwrap_err()
                .message()
                .contains("too deep"),
            "{unit}"
        );
    }
    for source in [
        nested,
        "p: ".repeat(50_000),
        format!("markdown:\n  {}", "> ".repeat(400)),
    ] {
        assert!(
            build(&source, false)
                .unwrap_err()
                .message()
                .contains("deep")
        );
    }
}

const PIECES: &str = "p~.c~#i~:me~::s~ ~ ~\n~\n  ~\n    ~- ~= ~== ~| ~'~\"~/~/!~<b>~(~)~[~]~{~}~#{~,~:~.~=~*~\\~é~a~b~1~0.5~+~..~?~if ~else~for x in a~\
    a.each do |x|~case ~when ~cache ~yield~markdown:~script~href=~size~join~map { |x| x }~format~render ~while ";

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn any_template_gives_a_tree_or_an_error_with_its_place(
        pieces in prop::collection::vec(prop::sample::select(Vec::from_iter(PIECES.split('~'))), 1..14),
        start in prop::sample::select(&["", "= ", "p ", "- "][..]),
        is_logic_less: bool,
    ) {
        match build(&(start.to_owned() + &pieces.concat()), is_logic_less) {
            Ok(tree) => prop_assert_eq!(serde_json::from_value::<Tree>(json!(tree)).unwrap().to_html(), tree.to_html()),
            Err(error) => prop_assert!(error.to_string().contains("┌─ t:"), "{error}"),
        }
    }
}
