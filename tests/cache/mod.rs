//! The fragment cache is never stale or crossed.

mod complete_keys;
mod foreign_keys;
mod property;
mod redis;
mod stored;
mod verified;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Barrier};
use std::thread;
use std::time::Duration;

use pleach::components::Page;
use pleach::prelude::*;
use pleach::{MemoryStore, from_fn};

/// Counts how often bodies run. As a value, it shows the count.
#[derive(Default)]
struct Runs(AtomicUsize);

impl Runs {
    fn next(&self) -> usize {
        self.0.fetch_add(1, Relaxed) + 1
    }

    fn take(&self) -> usize {
        self.0.swap(0, Relaxed)
    }
}

fn html(engine: &Engine, view: impl View) -> String {
    engine.build(view).unwrap().to_html()
}

fn counted(engine: &Engine, runs: &Runs, key: impl CacheKey) -> String {
    html(
        engine,
        view! { @cache (key) ignore=(runs) { (runs.next()) } },
    )
}

#[test]
fn a_hit_runs_none_of_the_body() {
    let (engine, runs) = (Engine::new(), &Runs::default());
    assert_eq!(
        [1, 1, 2].map(|key| counted(&engine, runs, key)),
        ["1", "1", "2"]
    );
    let stats = engine.cache().stats();
    assert_eq!((stats.hits, stats.misses), (1, 2));
    engine.cache().set_bypassed(true);
    assert_eq!(counted(&engine, runs, 1), "3");
    engine.cache().set_bypassed(false);
    assert_eq!(counted(&engine, runs, 1), "1");
}

#[test]
fn one_changed_row_of_a_thousand_runs_only_itself_and_the_outer_block() {
    let (engine, log) = (Engine::new(), &std::cell::RefCell::new(Vec::new()));
    let page = |versions: &[u32]| {
        let table = view! {
            @cache (versions) ignore=(log) {
                @let () = log.borrow_mut().push("table".to_owned());
                @for (id, version) in versions.iter().enumerate() {
                    @cache ((id, version)) ignore=(log) {
                        @let () = log.borrow_mut().push(format!("row {id}"));
                        p { (id) "." (version) }
                    }
                }
            }
        };
        html(&engine, table)
    };
    let mut versions = vec![0; 1000];
    let before = page(&versions);
    assert_eq!(log.take().len(), 1001);
    versions[417] = 1;
    assert_eq!(page(&versions), before.replace(">417.0<", ">417.1<"));
    assert_eq!(log.take(), ["table", "row 417"]);
}

#[test]
fn keys_and_call_sites_do_not_collide() {
    #[derive(CacheKey)]
    enum Id {
        User(u32),
        Team(u32),
    }
    let (engine, runs) = (Engine::new(), &Runs::default());
    assert_eq!(
        html(&engine, view! { @cache (1) { "a" } @cache (1) { "b" } }),
        "ab"
    );
    assert_eq!(
        [("ab", "c"), ("a", "bc")].map(|key| counted(&engine, runs, key)),
        ["1", "2"]
    );
    assert_eq!(
        [Id::User(1), Id::Team(1)].map(|key| counted(&engine, runs, key)),
        ["3", "4"]
    );
    let lists = [vec![vec![1], vec![]], vec![vec![], vec![1]]];
    assert_eq!(lists.map(|key| counted(&engine, runs, key)), ["5", "6"]);
    let two = from_fn(|builder| {
        builder.cache(1).content("a");
        builder.cache(1).content("b");
    });
    assert_eq!(html(&engine, two), "ab");
}

fn tagged(engine: &Engine, runs: &Runs, ttl: Duration) -> String {
    html(
        engine,
        view! {
            @cache ("outer") ignore=(runs) {
                (runs.next())
                @cache (7) ttl=(ttl) tag="prices" ignore=(runs) { (runs.next()) }
            }
        },
    )
}

#[test]
fn removal_and_expiry_reach_the_blocks_around() {
    let (engine, runs, hour) = (Engine::new(), &Runs::default(), Duration::from_secs(3600));
    assert_eq!(
        [tagged(&engine, runs, hour), tagged(&engine, runs, hour)],
        ["12", "12"]
    );
    engine.cache().remove_tag("prices").unwrap();
    assert_eq!(tagged(&engine, runs, hour), "34");
    engine.cache().remove(7).unwrap();
    assert_eq!(tagged(&engine, runs, hour), "56");
    engine.cache().remove("outer").unwrap();
    assert_eq!(tagged(&engine, runs, hour), "76");
    engine.cache().clear().unwrap();
    assert_eq!(tagged(&engine, runs, Duration::from_millis(1)), "89");
    thread::sleep(Duration::from_millis(5));
    assert_eq!(tagged(&engine, runs, hour), "1011");
}

#[test]
fn a_block_that_is_removed_while_it_builds_is_not_stored() {
    let (engine, runs) = (&Engine::new(), &Runs::default());
    let page = || {
        html(
            engine,
            view! {
                @cache (1) ignore=(runs, engine) {
                    (runs.next())
                    @let () = engine.cache().remove(1)?;
                }
            },
        )
    };
    assert_eq!([page(), page()], ["1", "2"]);
}

#[test]
fn registering_expires_what_holds_the_component() {
    let (mut engine, runs) = (Engine::new(), &Runs::default());
    let page = |engine: &Engine| {
        html(
            engine,
            view! {
                @cache (1) {
                    @cache (2) {
                        @use "logo";
                        i {}
                    }
                }
                @cache (3) ignore=(runs) { (runs.next()) }
            },
        )
    };
    let logo = |engine: &mut Engine, text: &'static str| {
        _ = engine.register_fn("logo", move |_| text.boxed())
    };
    logo(&mut engine, "old");
    assert_eq!(page(&engine), "old<i></i>1");
    logo(&mut engine, "new");
    assert_eq!(page(&engine), "new<i></i>1");
    engine.register_fn("i", |_| "overridden".boxed());
    assert!(page(&engine).starts_with("newoverridden"));
}

#[derive(CacheKey)]
struct User(&'static str);

#[component]
fn Who(#[context] user: Option<&User>) -> impl View {
    user.map_or("nobody", |user| user.0)
}

#[test]
fn context_is_part_of_the_key_of_every_block_that_reads_it() {
    let (engine, runs) = (Engine::new(), &Runs::default());
    let body = || view! { @cache (1) ignore=(runs) { (runs.next()) @cache (2) { Who; } } };
    let page = |name| html(&engine, view! { @provide (User(name)) { (body()) } });
    assert_eq!(html(&engine, body()), "1nobody");
    assert_eq!(
        [page("ann"), page("bo"), page("ann")],
        ["2ann", "3bo", "2ann"]
    );
    assert_eq!(html(&engine, body()), "1nobody");
}

#[test]
fn context_that_is_read_just_outside_a_block_counts_too() {
    #[component]
    fn Hello(#[context] user: &User) -> impl View {
        view! { @cache (1) { (user.0) } }
    }
    let engine = Engine::new();
    let page = |name| html(&engine, view! { @provide (User(name)) { Hello; } });
    assert_eq!([page("ann"), page("bo"), page("ann")], ["ann", "bo", "ann"]);
    assert_eq!(engine.cache().stats().hits, 1);
}

#[test]
fn unkeyed_context_is_never_stored() {
    let engine = Engine::new();
    let page = |name| {
        html(
            &engine,
            from_fn(|builder| builder.provide_unkeyed(User(name), view! { @cache (1) { Who; } })),
        )
    };
    assert_eq!([page("ann"), page("bo")], ["ann", "bo"]);
    assert_eq!(engine.cache().stats().uncacheable, 2);
}

#[test]
fn a_slot_from_outside_is_never_served_to_another_caller() {
    #[component]
    fn Frame(#[slot] note: Slot, children: Slot) -> impl View {
        view! { @cache (1) { b { (children) } } @cache (2) { (note.is_filled()) } }
    }
    let engine = Engine::new();
    assert_eq!(html(&engine, view! { Frame; }), "<b></b>false");
    assert_eq!(
        html(&engine, view! { Frame { "ann" @slot note { "n" } } }),
        "<b>ann</b>true"
    );
    assert_eq!(html(&engine, view! { Frame { "bo" } }), "<b>bo</b>false");
    // Around the caller, the slot's content is the block's own.
    let runs = &Runs::default();
    let whole = || {
        html(
            &engine,
            view! { @cache (3) ignore=(runs) { Frame { (runs.next()) } } },
        )
    };
    assert_eq!([whole(), whole()], ["<b>1</b>false", "<b>1</b>false"]);
}

#[test]
fn head_additions_and_warnings_survive_a_hit() {
    let (engine, url) = (Engine::new(), "javascript:a");
    let page = || {
        engine
            .build(view! {
                Page {
                    @cache (1) ignore=(url) {
                        @head { title { "T" } }
                        a href=(url) {}
                    }
                }
            })
            .unwrap()
    };
    let (miss, hit) = (page(), page());
    assert!(hit.to_html().contains("<title>T</title></head>"));
    assert_eq!(
        (
            hit.to_html(),
            hit.warnings().len(),
            engine.cache().stats().hits
        ),
        (miss.to_html(), 1, 1)
    );
}

#[test]
fn a_failed_or_panicking_build_stores_nothing() {
    let engine = Engine::new();
    let page = |text: &str| {
        engine.build(view! {
            @cache (1) ignore=(text) {
                "n="
                @let () = assert_ne!(text, "panic");
                (text.parse::<u8>()?)
            }
        })
    };
    assert!(page("x").is_err());
    assert!(thread::scope(|scope| scope.spawn(|| page("panic")).join()).is_err());
    assert_eq!(page("5").unwrap().to_html(), "n=5");
}

#[test]
fn threads_that_miss_one_key_build_it_once() {
    let (engine, runs, start) = (&Engine::new(), &Runs::default(), &Barrier::new(8));
    let page = || {
        start.wait();
        html(
            engine,
            view! {
                @cache (1) ignore=(runs) {
                    @let () = thread::sleep(Duration::from_millis(30));
                    (runs.next())
                }
            },
        )
    };
    let pages = thread::scope(|scope| {
        [(); 8]
            .map(|()| scope.spawn(page))
            .map(|thread| thread.join().unwrap())
    });
    assert_eq!((pages, runs.take()), (["1"; 8].map(String::from), 1));
}

#[test]
fn blocks_that_nest_in_opposite_orders_do_not_deadlock() {
    fn nested<'a>(key: u8, inner: Option<u8>, meeting: &'a Barrier) -> BoxedView<'a> {
        view! {
            @cache (key) ignore=(inner, meeting) {
                @if let Some(inner) = inner {
                    @let _ = meeting.wait();
                    (nested(inner, None, meeting))
                }
            }
        }
        .boxed()
    }
    let (engine, meeting) = (&Engine::new(), &Barrier::new(2));
    let build = |outer, inner| move || engine.build(nested(outer, Some(inner), meeting)).is_ok();
    let built = thread::scope(|scope| {
        [scope.spawn(build(1, 2)), scope.spawn(build(2, 1))].map(|t| t.join().unwrap())
    });
    assert_eq!(built, [true, true]);
}

#[test]
fn the_memory_store_stays_within_its_bytes() {
    let store = Arc::new(MemoryStore::new(200_000));
    let (engine, text) = (Engine::new().store(store.clone()), &"x".repeat(2000));
    (0..500).for_each(|key| {
        assert_eq!(
            html(&engine, view! { @cache (key) ignore=(text) { (text) } }).len(),
            2000
        )
    });
    assert!(
        (100_000..=200_000).contains(&store.used_bytes()),
        "{store:?}"
    );
}
