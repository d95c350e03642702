#![deny(warnings)]

use pleach::prelude::*;

struct User {
    id: u32,
    name: String,
}

struct Page {
    user: User,
    viewer: User,
}

fn greet(name: &str) -> String {
    format!("Hello, {name}")
}

fn plain(id: u32, user: &str) -> impl View {
    view! { @cache (id) { (id) " for " (user) (user) } }
}

fn hidden(id: u32, field: &User, method: &str, text: &str, captured: u32, argument: &str, deep: bool) -> impl View {
    let closure = move || id;
    view! {
        @cache (()) {
            (field.name)
            (method.len())
            (format!("{text}"))
            ((0..2).map(|n| n + captured))
            (greet(argument))
            (closure())
            @for _ in 0..1 { p { (view! { a.on[deep] {} }) } }
        }
    }
}

fn shadowed(count: u32, name: Option<&str>) -> impl View {
    view! {
        @cache (()) {
            { @let count = 1; (count) }
            (count)
            @if let Some(name) = name { (name) }
        }
    }
}

impl Page {
    fn view(&self) -> impl View {
        view! { @cache (self.user.id) { (self.user.name) (self.viewer.name) } }
    }
}

#[component]
struct Greeting<'a> {
    id: u32,
    user: &'a str,
}

impl Component for Greeting<'_> {
    fn view(self) -> impl View {
        view! { @cache (self.id) { (self.id) (self.user) } }
    }
}

fn main() {
    let _ = (plain, hidden, shadowed, Page::view);
}
