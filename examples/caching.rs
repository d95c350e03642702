//! Nested caching: after one product changes, only its row and the list around it are built again.
//!
//! `cargo run --example caching`

use std::time::Duration;

use pleach::prelude::*;

struct Product {
    id: u32,
    version: u32,
    euros: u32,
}

/// A key needs only what tells one state of a product from another.
impl CacheKey for Product {
    fn write_key(&self, key: &mut pleach::Key) {
        (self.id, self.version).write_key(key);
    }
}

fn catalogue(products: &[Product]) -> impl View {
    view! {
        @cache (products) ttl=(Duration::from_secs(600)) {
            ul {
                @for product in products {
                    @cache (product) tag=(("shelf", product.id / 100)) {
                        li { "Product " (product.id) ": " b { "€" (product.euros) } }
                    }
                }
            }
        }
    }
}

fn main() -> pleach::Result<()> {
    let engine = Engine::new();
    let show = |what: &str, products: &[Product]| {
        let before = engine.cache().stats();
        let html = engine.build(catalogue(products))?.to_html();
        let after = engine.cache().stats();
        let (hits, misses) = (after.hits - before.hits, after.misses - before.misses);
        println!(
            "{what:<22}{hits:>4} hits{misses:>6} misses{:>7} bytes",
            html.len()
        );
        pleach::Result::Ok(())
    };

    let mut products: Vec<_> = (0..1000)
        .map(|id| Product {
            id,
            version: 1,
            euros: 20,
        })
        .collect();
    show("cold", &products)?;
    show("warm", &products)?;
    products[417] = Product {
        id: 417,
        version: 2,
        euros: 15,
    };
    show("one product changed", &products)?;
    engine.cache().remove_tag(("shelf", 3))?;
    show("one shelf removed", &products)
}
