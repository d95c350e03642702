//! Each workload at ten times its size, beside itself. The ledger's growth is measured by `pdf.py`.

use std::hint::black_box;
use std::time::{Duration, Instant};

use pleach::prelude::*;
use pleach::{Email, Slim};

use crate::pdf::Layout;
use crate::slim::Shop;
use crate::{components, data, formats, memory, pdf, shop, table};

pub fn run() {
    let (engine, email) = (Engine::new(), Email::new().stylesheet(formats::CSS));
    let slim = Slim::new()
        .compile("shop.slim", include_str!("../templates/shop.slim"))
        .unwrap();
    let shops = &[data::products(100), data::products(1000)];
    compare("table", &[data::table(100), data::table(1000)], |rows| {
        table::pleach(rows).len()
    });
    compare("shop", shops, |products| {
        shop::tree(products).to_html().len()
    });
    compare("components", shops, |products| {
        components::with_pleach::page(products).len()
    });
    compare("cache", shops, |products| {
        engine
            .build(view! { @cache (products.len()) { (shop::view(products)) } })
            .unwrap()
            .to_html()
            .len()
    });
    compare("slim", shops, |products| {
        Tree::build(slim.with(Shop { products }))
            .unwrap()
            .to_html()
            .len()
    });
    compare("text", shops, |products| {
        shop::tree(products).to_text().len()
    });
    compare("markdown", shops, |products| {
        shop::tree(products).to_markdown().len()
    });
    compare("email", shops, |products| {
        email.render(&shop::tree(products)).len()
    });
    compare("invoice", &[pdf::rows(0..20), pdf::rows(0..200)], |rows| {
        pdf::render(Layout::Table, rows).len()
    });
}

fn compare<T: Sync>(name: &str, inputs: &[T; 2], job: impl Fn(&T) -> usize + Sync) {
    let turn = |input: &T| {
        let (start, mut runs) = (Instant::now(), 0);
        while start.elapsed() < Duration::from_millis(20) {
            runs += 1;
            black_box(job(black_box(input)));
        }
        start.elapsed().as_secs_f64() / f64::from(runs)
    };
    let (start, mut ratios) = (Instant::now(), Vec::new());
    while ratios.len() < 3 || start.elapsed() < Duration::from_secs(2) {
        ratios.push(turn(&inputs[1]) / turn(&inputs[0]));
    }
    ratios.sort_by(f64::total_cmp);
    let [small, large] = inputs
        .each_ref()
        .map(|input| memory::peak_bytes(|| _ = job(input)) as f64);
    let (time, memory) = (ratios[ratios.len() / 2], large / small);
    println!(
        "  {name:<12}{time:>6.1} × the time{memory:>6.1} × the memory of{:>10.0} KB",
        small / 1e3
    );
}
