use pleach::prelude::*;

#[component]
fn Card(title: &str, #[prop(default)] count: u32, #[slot] footer: Slot) -> impl View {
    view! { h2 { (title) (count) } (footer) }
}

fn missing_prop() -> impl View {
    view! { Card count=3; }
}

fn unknown_prop() -> impl View {
    view! { Card title="Hi" cuont=3; }
}

fn mistyped_prop() -> impl View {
    view! { Card title="Hi" count="three"; }
}

fn unknown_slot() -> impl View {
    view! { Card title="Hi" { @slot foter { "Bye" } } }
}

fn unwanted_children() -> impl View {
    view! { Card title="Hi" { p { "Hello" } } }
}

fn unknown_component() -> impl View {
    view! { Crad title="Hi"; }
}

fn main() {}
