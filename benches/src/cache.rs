//! The shop page from a warm cache entry.

use std::hint::black_box;

use pleach::prelude::*;

use crate::{data, race, shop};

pub fn run() {
    let (products, engine) = (&data::products(100), Engine::new());
    let html = shop::maud(products);
    let cached = || {
        engine
            .build(view! { @cache (black_box(1)) ignore=(products) { (shop::view(products)) } })
            .unwrap()
            .to_html()
    };
    race::same_html(&[
        ("a plain copy", &|| black_box(&html).clone()),
        ("Pleach", &cached),
    ]);
}
