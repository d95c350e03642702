use pleach::prelude::*;

struct Order;

#[derive(CacheKey)]
struct Page {
    order: Order,
}

fn main() {
    let _ = view! { @cache (1, Order) {} };
    let _ = view! { @cache (1) skip=(a) {} };
}
