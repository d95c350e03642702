use pleach::prelude::*;
use pleach::{Markup, html};

#[component]
fn Card(children: Slot) -> impl View {
    view! { (children) }
}

struct Opaque;

fn by_name() -> Markup {
    html! { main { @use "card" { "a" } } }
}

fn cached(id: u32) -> Markup {
    html! { Card { @if id > 0 { @cache (id) { (id) } } } }
}

async fn provided() -> Markup {
    html! { @provide (1) { p { (async { 2 }.await) } } }
}

fn not_a_view() -> Markup {
    html! { p { (Opaque) } }
}

fn no_result(text: &str) -> Markup {
    html! { (text.parse::<u8>()?) }
}

fn lazy() -> Markup {
    view! { "a" }
}

fn main() {}
