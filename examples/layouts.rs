//! A site's layout, with a menu, context, additions to the head, and a fragment for htmx.
//!
//! `cargo run --example layouts`

use pleach::Html;
use pleach::components::Page;
use pleach::prelude::*;

#[derive(CacheKey)]
struct User {
    name: &'static str,
}

#[component]
fn Site(
    title: &str,
    #[context] user: Option<&User>,
    #[slot] menu: Slots,
    #[slot] footer: Slot,
    children: Slot,
) -> impl View {
    view! {
        Page title={ (title) " · Hornbeam" } lang="en-GB" .signed-in[user.is_some()] {
            @slot head { link rel="stylesheet" href="/site.css"; }
            nav {
                ul { @for item in menu.iter() { li { (item) } } }
                @if let Some(user) = user { p { "Signed in as " (user.name) } }
            }
            main {
                h1 { (title) }
                (children)
            }
            footer { (footer.or("© Hornbeam & Lime")) }
        }
    }
}

/// However many there are, the head gets the stylesheet once.
#[component]
fn Gauge(percent: u8) -> impl View {
    view! {
        @head { link rel="stylesheet" href="/gauge.css"; }
        meter max="100" value=(percent) { (percent) "%" }
    }
}

#[component]
fn Beds(beds: &[(&str, u8)]) -> impl View {
    view! {
        Site title="Soil moisture" {
            @for (label, href) in [("Beds", "/beds"), ("Orders", "/orders")] {
                @slot menu { a href=(href) { (label) } }
            }
            @for (name, percent) in beds {
                @fragment (name) {
                    p hx-get={ "/beds/" (name) } { (name) " " Gauge percent=(*percent); }
                }
            }
        }
    }
}

fn main() -> pleach::Result<()> {
    let tree = Tree::build(view! {
        @provide (User { name: "Ann" }) { Beds beds=(&[("north", 64), ("south", 31)]); }
    })?;
    println!("{}", Html::new().pretty(true).render(&tree));
    println!(
        "The answer to htmx: {}",
        tree.fragments(["south"])?.to_html()
    );
    Ok(())
}
