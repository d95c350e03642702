#![deny(warnings)]

use std::net::Ipv4Addr;

use pleach::prelude::*;

fn handlers(code: String, maybe: Option<&str>, name: &str, host: Ipv4Addr) -> impl View {
    view! {
        a onclick=(code) {}
        a onBlur=[maybe] {}
        a onclick={ "greet('" (name) "')" } {}
        iframe srcdoc=(format!("<p>{name}")) {}
        a onclick=(host) {}
        a on:click=(name) {}
    }
}

fn main() {
    let _ = handlers;
    let _ = pleach::html! { a onclick=("f()") {} };
}
