//! The expression language.

use pleach::Slim;
use pleach::prelude::*;
use serde_json::json;

use super::{build, html};

#[test]
fn expressions_have_these_values() {
    let data = &json!({"a": {"b": [1, 2, 3], "size": "XL"}, "rows": [{"k": "x", "n": 2}, {"k": "y", "n": 10}, {"k": "x", "n": 1}]});
    for (code, expected) in [
        ("1 + 2 * 3 ** 2 - -4", "23"),
        (
            "[7 / 2, 7.div(2), -7 % 3, 3 * 1.1, 1000.1 - 1000, 2.675.round(2)].join(' ')",
            "3.5 3 2 3.3 0.1 2.68",
        ),
        (
            "[a.b[-1], a[:b].first, @a['size'], a.gone.deeper, a.count].join(',')",
            "3,1,XL,,",
        ),
        ("nil || false || 'x' && 'y'", "y"),
        ("(!a.b.empty? and not 1 > 2) ? 'yes' : 'no'", "yes"),
        ("(1...4).map { |n| n * n }.reverse.join('-')", "9-4-1"),
        ("rows.select { |r| r.n > 1 }.map(&:k).join", "xy"),
        ("rows.sort_by { |r| r.n }.last.n", "10"),
        (
            "rows.group_by(&:k).map { |k, v| \"#{k}=#{v.sum(&:n)}\" }.join(' ')",
            "x=3 y=10",
        ),
        (
            "[1234567.895.format, -0.5.format(0), 1234.5.format(2, '.', ','), -0.001.format].join(' ')",
            "1,234,567.90 -1 1.234,50 0.00",
        ),
        (
            "'2026-03-01T09:05:00+01:00'.strftime('%-d %b %Y, %H:%M')",
            "1 Mar 2026, 09:05",
        ),
        (
            "'éa B'.capitalize + 7.to_s.rjust(3, '0') + 'abcdef'.truncate(4) + '-' * 2",
            "Éa b007abc…--",
        ),
        (
            "['2026/03/01', '01.03.2026', '1 Mar 2026', 'March 1, 2026'].map { |d| d.strftime('%F') }.uniq.join",
            "2026-03-01",
        ),
        ("{x: 1, 'y-z': 2, 'w' => 3}.keys.join(' ')", "x y-z w"),
        (
            "[defined?(gone), 1 == 1.0, '1' == 1, [1] == [1], nil&.size.nil?].join(' ')",
            "false true true true true",
        ),
    ] {
        assert_eq!(html(&format!("= {code}"), data), expected, "{code}");
    }
}

#[test]
fn what_has_no_right_answer_is_an_error() {
    for code in [
        "1 / 0",
        "9223372036854775807 + 1",
        "'a' * 'b'",
        "nil + 1",
        "'soon'.strftime('%Y')",
        "'01/03/2026'.strftime('%Y')",
        "'01.03.26'.strftime('%Y')",
        "'2026-01-01'.strftime('%Q')",
        "{a: 1}",
        "gone()",
    ] {
        assert!(
            build(&format!("= {code}"), &json!({}))
                .unwrap_err()
                .to_string()
                .contains("t.slim:1:"),
            "{code}"
        );
    }
}

#[test]
fn strict_makes_a_missing_key_an_error() {
    let template = Slim::new()
        .strict(true)
        .compile("t", "= user.nmae")
        .unwrap();
    let error = Tree::build(template.with(json!({"user": {"name": 1}}))).unwrap_err();
    assert!(error.help().unwrap().contains("did you mean `name`"));
}
