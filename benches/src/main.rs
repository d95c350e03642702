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
    let words: Vec<&str> = wanted.iter().map(String::as_str).collect();
    match words[..] {
        ["rows-worker", layout, count] => {
            return pdf::rows_worker(pdf::Layout::named(layout), count.parse().unwrap());
        }
        ["file-worker", file] => return pdf::file_worker(file.as_ref()),
        ["live-server"] => return live::serve(),
        _ => {}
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
