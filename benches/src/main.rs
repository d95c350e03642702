//! Times Pleach beside its peers. Name workloads as arguments to run only those.

mod cache;
mod components;
mod data;
mod formats;
mod live;
mod memory;
#[cfg(test)]
mod parity;
mod pdf;
mod race;
mod scale;
mod shop;
mod slim;
mod table;
mod threads;

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    if let [worker, rows] = &wanted[..]
        && worker == "pdf-worker"
    {
        return pdf::work(rows.parse().unwrap());
    }
    if wanted == ["live-server"] {
        return live::serve();
    }
    let workloads: &[(&str, fn())] = &[
        ("table", table::run),
        ("shop", shop::run),
        ("components", components::run),
        ("cache", cache::run),
        ("slim", slim::run),
        ("text", formats::text),
        ("markdown", formats::markdown),
        ("email", formats::email),
        ("scale", scale::run),
        ("threads", threads::run),
        ("live", live::run),
    ];
    for (name, run) in workloads {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            println!("\n{name}");
            run();
        }
    }
}
