//! How actions are queued, routed and answered.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::time::Duration;

use pleach::live::{
    Action, Broadcast, Child, Context, Controller, Event, EventKind, Outcome, Recorder, Request,
    Route, TestPage,
};
use pleach::prelude::*;
use serde::{Deserialize, Serialize};

use super::{Log, click, texts};

#[derive(Default)]
pub(super) struct Counter {
    count: u32,
}

#[derive(Action, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[action(output = u32)]
pub(super) enum Count {
    Add(u32),
    Fail,
    Panic,
    Forever,
    Wait,
}

impl Controller for Counter {
    type Action = Count;

    fn view(&self) -> impl View {
        view! {
            output { (self.count) }
            button.add on:click=(Count::Add(1)) {}
            button.fail on:click=(Count::Fail) {}
            button.panic on:click=(Count::Panic) {}
            button.off on:click=(Count::Add(100)) disabled {}
            button.up on:click=(Parent::Note(7)) {}
            @if self.count == 0 { button.once on:click=(Count::Add(10)) {} }
        }
    }

    async fn handle(&mut self, action: Count, cx: &mut Context) -> Outcome<u32> {
        match action {
            Count::Add(amount) => {
                // Were actions to overlap, one would undo another's sum.
                let before = self.count;
                tokio::task::yield_now().await;
                self.count = before + amount;
            }
            Count::Fail => return Err("no".into()),
            Count::Panic => panic!("oh no"),
            Count::Forever => _ = cx.dispatch(Count::Forever),
            Count::Wait => _ = cx.sender().send(Count::Add(1)).await?,
        }
        Ok(self.count)
    }
}

#[derive(Default)]
struct Pair {
    left: Child<Counter>,
    right: Child<Counter>,
    notes: Vec<u32>,
    rule: Option<fn(&Self, &Request) -> Route>,
}

#[derive(Action, Clone, Debug, Serialize, Deserialize)]
enum Parent {
    Note(u32),
    Chain,
}

impl Controller for Pair {
    type Action = Parent;

    fn view(&self) -> impl View {
        let sum = self.left.state().count + self.right.state().count;
        view! {
            #left { (self.left) }
            #right { (self.right) }
            h1 { (sum) }
            @for note in &self.notes { p { (note) } }
        }
    }

    async fn handle(&mut self, action: Parent, cx: &mut Context) -> Outcome {
        match action {
            Parent::Note(note) => self.notes.push(note),
            Parent::Chain => {
                cx.dispatch_to(&self.left, Count::Add(5))
                    .then(|count| Parent::Note(count.unwrap()));
                cx.dispatch_to(&self.left, Count::Fail)
                    .then(|count| Parent::Note(count.unwrap_or(404)));
                self.notes.push(0);
            }
        }
        Ok(())
    }

    async fn intercept(&mut self, request: &Request, _: &mut Context) -> Route {
        self.rule.map_or(Route::pass(), |rule| rule(self, request))
    }
}

#[test]
fn a_view_is_tested_with_a_recorder() {
    let field = view! {
        input on:key=(Count::Add(1)) on:key:enter=(Count::Add(2)) on:change=(Count::Fail);
    };
    let key = |key| Event::new(EventKind::Key).with_key(key);
    let mut recorder = Recorder::<Count>::new(field).unwrap();
    recorder
        .fire("input", &key("a"))
        .fire("input", &key("Enter"))
        .fire("input", &Event::new(EventKind::Change));
    assert_eq!(
        recorder.actions(),
        [Count::Add(1), Count::Add(2), Count::Fail]
    );
}

#[test]
fn plain_text_cannot_name_an_action() {
    for name in ["on:click", "ON:Click"] {
        let error = Tree::build(view! { button ..([(name, "forged")]) {} }).unwrap_err();
        assert_eq!(
            error.message(),
            format!("`{name}` takes an action, not plain text")
        );
    }
}

#[test]
fn a_forms_fields_are_read_into_a_struct() {
    #[derive(Debug, PartialEq, Deserialize)]
    struct Order {
        count: u32,
        tip: Option<u32>,
        #[serde(default)]
        gift: bool,
        #[serde(default)]
        sizes: Vec<String>,
    }
    let form = |fields: &[(&str, &str)]| {
        fields
            .iter()
            .fold(Event::new(EventKind::Submit), |event, &(name, value)| {
                event.with_field(name, value)
            })
            .form()
    };
    let order = |gift, sizes: &[&str]| Order {
        count: 2,
        tip: None,
        gift,
        sizes: sizes.iter().map(|&it| it.into()).collect(),
    };
    assert_eq!(form(&[("count", "2")]).ok(), Some(order(false, &[])));
    assert_eq!(
        form(&[("count", "2"), ("tip", ""), ("gift", "on"), ("sizes", "s")]).ok(),
        Some(order(true, &["s"]))
    );
    assert_eq!(
        form(&[("sizes", "s"), ("count", "2"), ("sizes", "m")]).ok(),
        Some(order(false, &["s", "m"]))
    );
    assert!(form(&[("count", "two")]).is_err());
}

#[tokio::test]
async fn an_action_goes_to_the_nearest_controller_of_its_type() {
    let mut page = TestPage::open(Pair::default()).await.unwrap();
    for selector in ["#right .add", "#right .add", "#left .add", "#left .up"] {
        assert!(click(&mut page, selector).await);
    }
    assert_eq!(texts(&page, "output, h1, p"), ["1", "2", "3", "7"]);
}

#[tokio::test]
async fn dispatched_actions_run_in_order_after_their_caller_and_chain_on_results() {
    let log = Log::default();
    let page = TestPage::open_in(log.app(), Pair::default()).await.unwrap();
    page.sender().send(Parent::Chain).await.unwrap();
    page.idle().await;
    assert_eq!(texts(&page, "p"), ["0", "5", "404"]);
    let expected = "requested Chain, resolved Chain, requested Add(5), resolved Add(5), requested Fail, \
        rejected Fail: no, requested Note(5), resolved Note(5), requested Note(404), resolved Note(404)";
    assert_eq!(log.take().join(", "), expected);
}

#[tokio::test(flavor = "multi_thread")]
async fn actions_from_many_tasks_never_overlap() {
    let page = TestPage::open(Counter::default()).await.unwrap();
    let send =
        |sender: pleach::live::Sender| async move { sender.send(Count::Add(1)).await.unwrap() };
    let tasks: tokio::task::JoinSet<u32> = (0..300).map(|_| send(page.sender())).collect();
    let mut results = tasks.join_all().await;
    results.sort_unstable();
    assert_eq!(results, Vec::from_iter(1..=300));
}

#[tokio::test]
async fn a_parent_can_reject_an_action_take_it_or_give_it_to_another_child() {
    let outcome = async |rule| {
        let log = Log::default();
        let mut page = TestPage::open_in(
            log.app(),
            Pair {
                rule: Some(rule),
                ..Pair::default()
            },
        )
        .await
        .unwrap();
        click(&mut page, "#left .add").await;
        format!("{} {}", texts(&page, "output, p").join(" "), log.take()[1])
    };
    assert_eq!(
        outcome(|_, _| Route::reject("locked")).await,
        "0 0 rejected Add(1): locked"
    );
    assert_eq!(
        outcome(|_, _| Route::to(Parent::Note(9))).await,
        "0 0 9 resolved Note(9)"
    );
    let to_right = |pair: &Pair, request: &Request| {
        Route::to_child(&pair.right, request.action().cloned().unwrap())
    };
    assert_eq!(outcome(to_right).await, "0 1 resolved Add(1)");
}

#[tokio::test]
async fn a_page_goes_on_after_an_action_fails_panics_waits_for_itself_or_never_ends() {
    let log = Log::default();
    let mut page = TestPage::open_in(log.app(), Counter::default())
        .await
        .unwrap();
    assert!(
        !click(&mut page, ".fail").await
            && !click(&mut page, ".panic").await
            && !click(&mut page, ".up").await
    );
    let waited = page.sender().send(Count::Wait).await.unwrap_err();
    assert_eq!(
        waited.message(),
        "a controller cannot wait for a page's queue"
    );
    page.sender().send(Count::Forever).await.unwrap();
    assert!(click(&mut page, ".add").await);
    assert_eq!(texts(&page, "output"), ["1"]);
    let log = log.take();
    assert_eq!(log[3], "rejected Panic: a controller panicked: oh no");
    assert!(log[4].starts_with("failed: no controller handles") && log[4].contains("Note"));
    assert_eq!(
        log[log.len() - 3],
        "failed: a page's controllers asked for more than 10000 actions in a row"
    );
}

/// Shows shared state, plainly and in a cached block.
#[derive(Clone, Default)]
struct Gauge {
    level: Arc<AtomicU32>,
    views: Arc<AtomicU32>,
    news: Broadcast<Signal>,
    heard: Vec<u32>,
}

#[derive(Action, Clone, Debug, Serialize, Deserialize)]
enum Signal {
    Heard(u32),
    Force,
    Start,
}

impl Controller for Gauge {
    type Action = Signal;

    fn view(&self) -> impl View {
        self.views.fetch_add(1, Relaxed);
        let level = self.level.load(Relaxed);
        view! {
            b { (level) }
            @cache (()) ignore=(level) { b { (level) } }
            @for heard in &self.heard { p { (heard) } }
        }
    }

    async fn handle(&mut self, action: Signal, cx: &mut Context) -> Outcome {
        match action {
            Signal::Heard(number) => self.heard.push(number),
            Signal::Force => cx.force_update(),
            Signal::Start => {
                cx.every(Duration::from_secs(2), Signal::Heard(2));
                cx.spawn(async {
                    (
                        tokio::time::sleep(Duration::from_secs(3)).await,
                        Signal::Heard(3),
                    )
                        .1
                });
            }
        }
        Ok(())
    }

    async fn did_appear(&mut self, cx: &mut Context) -> Outcome {
        cx.subscribe(&self.news);
        Ok(())
    }
}

#[tokio::test]
async fn refresh_keeps_cached_blocks_and_force_update_renews_them() {
    let gauge = Gauge::default();
    let page = TestPage::open(gauge.clone()).await.unwrap();
    let sender = page.sender();
    for (level, expected) in [(1, "1 0"), (2, "2 2"), (3, "3 2"), (4, "4 4")] {
        gauge.level.store(level, Relaxed);
        match level {
            2 => sender.force_update().await.unwrap(),
            4 => sender.send(Signal::Force).await.unwrap(),
            _ => sender.refresh().await.unwrap(),
        }
        page.idle().await;
        assert_eq!(texts(&page, "b").join(" "), expected);
        assert_eq!(
            gauge.views.load(Relaxed),
            1 + level,
            "each is followed by one refresh"
        );
    }
}

#[tokio::test(start_paused = true)]
async fn timers_tasks_and_broadcasts_push_actions_until_the_page_ends() {
    let gauge = Gauge::default();
    let (page, other) = (
        TestPage::open(gauge.clone()).await.unwrap(),
        TestPage::open(gauge.clone()).await.unwrap(),
    );
    let sender = page.sender();
    sender.send(Signal::Start).await.unwrap();
    gauge.news.send(Signal::Heard(1));
    tokio::time::sleep(Duration::from_secs(5)).await;
    assert_eq!(
        (texts(&page, "p").join(" "), texts(&other, "p").join(" ")),
        ("1 2 3 2".into(), "1".into())
    );
    page.close().await;
    assert_eq!(
        sender.refresh().await.unwrap_err().message(),
        "the page has ended"
    );
}
