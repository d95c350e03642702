use pleach::prelude::*;

struct Order;

#[component]
fn lowercase() -> impl View {}

#[component]
fn NotASlot(#[slot] footer: &str) -> impl View {}

#[component]
fn UnknownOption(#[prop(optional)] title: &str) -> impl View {}

fn main() {
    let _ = view! { p title=(Order) { "x" } };
}
