//! Pages in a second on two threads that share one engine, divided by those on one.

use std::hint::black_box;
use std::time::{Duration, Instant};

use pleach::prelude::*;

use crate::{data, shop};

pub fn run() {
    let (products, engine) = (&data::products(100), Engine::new());
    let cached = || {
        engine
            .build(view! { @cache (1) ignore=(products) { (shop::view(products)) } })
            .unwrap()
            .to_html()
    };
    // Maud shares nothing, so it shows what the machine allows.
    let jobs: [(&str, &(dyn Fn() -> String + Sync)); 4] = [
        ("Maud", &|| shop::maud(black_box(products))),
        ("shop", &|| {
            engine
                .build(shop::view(black_box(products)))
                .unwrap()
                .to_html()
        }),
        ("cache", &cached),
        ("markdown", &|| {
            engine
                .build(shop::view(black_box(products)))
                .unwrap()
                .to_markdown()
        }),
    ];
    for (name, job) in jobs {
        let mut ratios: Vec<f64> = (0..21).map(|_| pages(2, job) / pages(1, job)).collect();
        println!(
            "  {name:<12}{:>6.2} ×",
            ratios.select_nth_unstable_by(10, f64::total_cmp).1
        );
    }
}

fn pages(threads: usize, job: &(dyn Fn() -> String + Sync)) -> f64 {
    let work = || {
        let start = Instant::now();
        (0..)
            .take_while(|_| start.elapsed() < Duration::from_millis(50))
            .map(|_| black_box(job()))
            .count()
    };
    std::thread::scope(|scope| {
        let workers: Vec<_> = (0..threads).map(|_| scope.spawn(work)).collect();
        workers
            .into_iter()
            .map(|worker| worker.join().unwrap() as f64)
            .sum()
    })
}
