//! Blocks whose keys are complete draw no warning. Those that draw one are in `ui/cache_keys.rs`.
#![deny(deprecated)]

use pleach::prelude::*;

use super::html;

struct Order {
    id: u32,
    total: u32,
    lines: Vec<(&'static str, Option<u32>)>,
}

fn order() -> Order {
    Order {
        id: 7,
        total: 30,
        lines: vec![("Oak", Some(2)), ("Elm", None)],
    }
}

impl Order {
    fn version(&self) -> u32 {
        self.id
    }

    fn summary(&self) -> impl View {
        view! { @cache (self.id) { (self.total) "/" (self.version()) } }
    }
}

fn shout(text: &str) -> String {
    text.to_uppercase()
}

fn apply(function: fn(&str) -> String, text: &str) -> String {
    function(text)
}

#[test]
fn a_field_or_a_method_in_the_key_stands_for_its_record() {
    let order = &order();
    let blocks = view! {
        @cache (order.id) { (order.total) } " "
        @cache (order.version()) { (order.lines.len()) } " "
        @cache (format!("{}", order.id)) { (order.total) } " "
        (order.summary())
    };
    assert_eq!(html(&Engine::new(), blocks), "30 2 30 30/7");
}

#[test]
fn names_that_the_body_binds_are_not_variables_from_outside() {
    #[component]
    fn Twice(value: u32, #[slot] shown: SlotFn<u32>) -> impl View {
        view! { (shown.with(&(value * 2))) }
    }
    let order = &order();
    let block = view! {
        @cache (order.id) {
            @let total = order.total;
            @for (name, count) in &order.lines {
                (name)
                @if let Some(count) = count && let two @ 2 = count { (two) }
                @match count {
                    Some(n) if *n > 1 => (n),
                    None | Some(_) => "-"
                }
                (matches!(count, Some(n) if *n > 1))
            }
            @let mut rest = 0..2;
            @while let Some(step) = rest.next() { (step) }
            (order.lines.iter().map(|&(first, _)| view! { @let short = &first[..1]; (short) }))
            ({
                let mut sum = 0;
                for part in [total, 1] { sum += part; }
                sum
            })
            (format!("{total}{label}{{other}}", label = "!"))
            Twice value=(total) { @slot shown |doubled| { (doubled) } }
        }
    };
    assert_eq!(
        html(&Engine::new(), block),
        "Oak22trueElm-false01OE3130!{other}60"
    );
}

#[test]
fn functions_constants_statics_and_variants_are_not_variables() {
    const LIMIT: u32 = 3;
    static NAME: &str = "n";
    #[allow(non_upper_case_globals)]
    static lowercase: &str = "l";
    let block = view! {
        @cache (()) {
            (LIMIT) (NAME) (lowercase) (u8::MAX) (None::<u8>) (cfg!(test)) " "
            (shout("a")) (apply(shout, "b")) (["c"].map(shout)) (["<d>"].map(raw))
            @let function = shout;
            (function("e"))
        }
    };
    assert_eq!(html(&Engine::new(), block), "3nl255true ABC<d>E");
}

#[test]
fn context_and_slots_need_not_be_in_the_key() {
    #[derive(CacheKey)]
    struct Currency(&'static str);
    #[component]
    fn Price(euros: u32, #[context] currency: &Currency, #[slot] note: Slot) -> impl View {
        view! { @cache (euros) { (currency.0) (euros) } @cache "note" { (note) } }
    }
    let engine = Engine::new();
    let page =
        |sign| view! { @provide (Currency(sign)) { Price euros=2 { @slot note { (sign) } } } };
    assert_eq!(html(&engine, page("€")), "€2€");
    assert_eq!(html(&engine, page("$")), "$2$");
}

#[test]
fn ignore_says_that_the_key_decides_a_variable() {
    let engine = Engine::new();
    let page = |id: u32, name: &str, city: &str| {
        let block = view! {
            @cache (id) { @cache (id) ignore=(name, city) tag=("user", id) { (name) (city) } }
        };
        html(&engine, block)
    };
    assert_eq!(page(1, "Ann", "Oslo"), "AnnOslo");
    assert_eq!(page(1, "Bo", "Rome"), "AnnOslo");
    engine.cache().remove_tag(("user", 1)).unwrap();
    assert_eq!(page(1, "Bo", "Rome"), "BoRome");
}
