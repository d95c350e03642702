use pleach::live::Action;
use pleach::prelude::*;

#[component]
fn Shortcut(key: &str) -> impl View {
    view! { kbd { (key) } }
}

#[component(pure)]
fn Card(children: Slot) -> impl View {
    view! { (children) }
}

struct Product;

#[component(pure)]
fn Row(product: &Product) -> impl View {
    let _ = product;
}

#[derive(Action)]
#[action(returns = u32)]
struct Save;

fn main() {
    let _ = view! { li key {} };
}
