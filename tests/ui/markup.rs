use pleach::prelude::*;

fn main() {
    let _ = view! { br { "text" } };
    let _ = view! { p { if true { "yes" } } };
    let _ = view! { p { 42 } };
    let _ = view! { a href=url { "link" } };
    let _ = view! { img src="a.png" / };
    let _ = view! { @only print { "on paper" } };
    let _ = view! { div { @slot footer { "stray" } } };
    let _ = view! { p "two words"="x" {} };
    let _ = view! { @unless true {} };
}
