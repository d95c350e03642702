//! Components by name: in an editor's HTML, from JSON, and in place of a built-in tag.
//!
//! `cargo run --example registry`

use pleach::prelude::*;
use pleach::{Html, Props, from_fn, markdown, trusted_html};

#[component]
fn Plan(
    name: &str,
    #[prop(default = 0)] euros: u32,
    #[slot] action: Slot,
    children: Slot,
) -> impl View {
    view! {
        section.plan {
            h2 { (name) ": " @if euros == 0 { "free" } @else { "€" (euros) " a month" } }
            (children)
            (action)
        }
    }
}

/// Takes the place of every `a`. The `a` inside it is the built-in one.
#[component]
fn Link(href: &str, #[prop(attrs)] attrs: Attrs, children: Slot) -> impl View {
    let is_external = href.starts_with("https://");
    view! {
        a.external[is_external] href=(href) rel=[is_external.then_some("noopener")] ..(attrs) {
            (children)
        }
    }
}

const FROM_THE_EDITOR: &str = r#"<price-plan name="Orchard" euros="12">
<p>Up to 500 trees. <x-badge tone="new">Now with maps</x-badge></p>
<p slot="action"><a href="/buy">Buy</a></p>
</price-plan>"#;

fn main() -> pleach::Result<()> {
    let mut engine = Engine::new();
    engine.register::<Plan>("price-plan").register::<Link>("a");
    engine
        .register_fn("x-badge", |call| {
            view! { mark.(call.get::<&str>("tone")?) { (call.children()) } }.boxed()
        })
        .optional("tone", "plain");
    for component in engine.components() {
        let props: Vec<_> = component.props().iter().map(|prop| prop.name()).collect();
        println!(
            "{}: props {props:?}, slots {:?}",
            component.name(),
            Vec::from_iter(component.slots())
        );
    }

    let record = serde_json::json!({ "name": "Forest", "euros": 40 });
    let tree = engine.build(view! {
        @use "price-plan" name="Seedling" { p { "One tree." } }
        (trusted_html(FROM_THE_EDITOR))
        (from_fn(|builder| builder.call("price-plan", Props::new().with_fields(&record))))
        (markdown("Not sure? Read [the guide](https://trees.example/guide)."))
    })?;
    println!("\n{}", Html::new().pretty(true).render(&tree));

    if let Err(error) = engine.build(view! { @use "price-plan" name="Grove" euro=5; }) {
        println!("A slip is an error: {error}");
    }
    Ok(())
}
