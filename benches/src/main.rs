//! Times Pleach beside its peers. Name workloads as arguments to run only those.

mod cache;
mod components;
mod data;
#[cfg(test)]
mod parity;
mod race;
mod shop;
mod table;

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    let workloads: &[(&str, fn())] =
        &[("table", table::run), ("shop", shop::run), ("components", components::run), ("cache", cache::run)];
    for (name, run) in workloads {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            println!("\n{name}");
            run();
        }
    }
}
