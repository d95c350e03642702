//! Checks that markup pasted from Maud gives the same bytes. Run it with `cargo test`.

use pleach::prelude::*;

macro_rules! same {
    ($($markup:tt)*) => {
        assert_eq!(Tree::build(view! { $($markup)* }).unwrap().to_html(), maud::html! { $($markup)* }.into_string());
    };
}

#[test]
fn elements_attributes_and_names() {
    same! { p { "a < b & " b { "\"c\" > 'd'" } br; } ; { "x" } r#"<"z">"# }
    same! { my-box:inner data-2xl="a" hx-on::load="b" "@click.stop"="c" type="d" for="e" async? {} }
    same! { p lang="en" #intro .col-2 ."w-1/2" {} .a {} # "1" {} input #b .c checked; }
    same! { a href={ "/p?" @for id in [1, 2] { "id=" (id) "&" } } title=@if 1 > 2 { "a" } @else { "b" } {} }
    same! { textarea { "a<" (1.5) } svg viewBox="0 0 1 1" { path d="M0" {} } }
}

#[test]
fn toggles() {
    for (a, b) in [(false, false), (false, true), (true, false), (true, true)] {
        same! { p.a[a].b[b] {} p.x.a[a].y.b[b] {} .("k").{ "is-" (a) } #{ "n" (b) } {} }
        same! { input checked[a] title=[b.then_some("B")] value=[Some(a)] size=(3); }
    }
}

#[test]
fn control_flow() {
    for n in [None, Some(0), Some(5)] {
        same! { @if let Some(0) = n { "0" } @else if n.is_some() { b { "+" } } @else { "-" } }
        same! { @match n { None | Some(0) => "few", Some(n) if n < 9 => i { (n) } _ => {} } }
        same! { @let mut left = n.unwrap_or(1); @while left > 0 { @let next = left - 1; (std::mem::replace(&mut left, next)) } }
    }
}
