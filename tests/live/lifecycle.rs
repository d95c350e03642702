//! Appearing, disappearing and navigation.

use pleach::live::{
    Action, Child, Context, Controller, ControllerId, Navigation, Outcome, TestPage,
};
use pleach::prelude::*;
use serde::{Deserialize, Serialize};

use super::{Log, click, texts};

struct Screen {
    number: u32,
    log: Log,
    inner: Option<Child<Screen>>,
    /// The screen with the number 1.
    mark: Option<ControllerId>,
}

#[derive(Action, Clone, Debug, Serialize, Deserialize)]
enum Go {
    Push,
    Pop,
    PopToMark,
    PopToRoot,
    Toggle,
    Farewell,
}

impl Screen {
    fn new(number: u32, log: &Log) -> Self {
        Self {
            number,
            log: log.clone(),
            inner: None,
            mark: None,
        }
    }

    fn note(&self, what: &str) -> Outcome {
        self.log.note(format!("{} {what}", self.number));
        Ok(())
    }
}

impl Controller for Screen {
    type Action = Go;

    fn view(&self) -> impl View {
        self.log.note(format!("{} view", self.number));
        view! {
            section #{ "s" (self.number) } {
                h1 { (self.number) }
                @for go in [Go::Push, Go::Pop, Go::PopToMark, Go::PopToRoot, Go::Toggle] {
                    button.(format!("{go:?}")) on:click=(go) {}
                }
            }
            (self.inner)
        }
    }

    async fn handle(&mut self, action: Go, cx: &mut Context) -> Outcome {
        match action {
            Go::Push => {
                let mark = self.mark.or((self.number == 1).then(|| cx.id()));
                cx.navigator()?.push(Self {
                    mark,
                    ..Self::new(self.number + 1, &self.log)
                });
            }
            Go::Pop => _ = cx.navigator()?.pop(),
            Go::PopToMark => _ = cx.navigator()?.pop_to(self.mark.ok_or("no mark")?),
            Go::PopToRoot => cx.navigator()?.pop_to_root(),
            Go::Farewell => self.note("says farewell")?,
            Go::Toggle if self.inner.is_some() => self.inner = None,
            Go::Toggle => self.inner = Some(Child::new(Self::new(self.number + 10, &self.log))),
        }
        Ok(())
    }

    async fn will_appear(&mut self, _: &mut Context) -> Outcome {
        self.note("will appear")
    }

    async fn did_appear(&mut self, _: &mut Context) -> Outcome {
        self.note("did appear")
    }

    async fn will_disappear(&mut self, _: &mut Context) -> Outcome {
        self.note("will disappear")
    }

    async fn did_disappear(&mut self, cx: &mut Context) -> Outcome {
        if self.number >= 100 {
            cx.dispatch(Go::Farewell);
        }
        self.note("did disappear")
    }
}

#[tokio::test]
async fn a_transition_tells_the_old_and_the_new_controller_in_order() {
    let log = Log::default();
    let mut page = TestPage::open(Navigation::new(Screen::new(0, &log)))
        .await
        .unwrap();
    assert_eq!(log.take(), ["0 will appear", "0 view", "0 did appear"]);
    click(&mut page, ".Push").await;
    assert_eq!(
        log.take(),
        [
            "0 will disappear",
            "1 will appear",
            "1 view",
            "1 did appear",
            "0 did disappear"
        ]
    );
    page.back().await;
    assert_eq!(
        log.take(),
        [
            "1 will disappear",
            "0 will appear",
            "0 view",
            "0 did appear",
            "1 did disappear"
        ]
    );
    page.close().await;
    assert_eq!(log.take(), ["0 will disappear", "0 did disappear"]);
}

#[tokio::test]
async fn the_stack_pops_to_a_controller_and_to_its_root_but_no_further() {
    let mut page = TestPage::open(Navigation::new(Screen::new(0, &Log::default())))
        .await
        .unwrap();
    let mut shown = Vec::new();
    for go in [
        "Push",
        "Push",
        "Push",
        "Push",
        "Pop",
        "PopToMark",
        "Push",
        "PopToRoot",
        "Pop",
    ] {
        assert!(click(&mut page, &format!(".{go}")).await);
        shown.extend(texts(&page, "h1"));
    }
    assert_eq!(shown, ["1", "2", "3", "4", "3", "1", "2", "0", "0"]);
}

#[tokio::test]
async fn a_child_comes_and_goes_with_its_parent_and_reaches_the_navigation() {
    let log = Log::default();
    let calls = || {
        log.take()
            .into_iter()
            .filter(|entry| !entry.ends_with("view"))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let mut page = TestPage::open(Navigation::new(Screen::new(0, &log)))
        .await
        .unwrap();
    calls();
    click(&mut page, ".Toggle").await;
    assert_eq!(calls(), "10 will appear, 10 did appear");
    click(&mut page, "#s10 .Push").await;
    assert_eq!(
        calls(),
        "0 will disappear, 10 will disappear, 11 will appear, 11 did appear, 0 did disappear, 10 did disappear"
    );
    page.back().await;
    assert_eq!(texts(&page, "h1"), ["0", "10"]);
    calls();
    click(&mut page, "#s0 .Toggle").await;
    assert_eq!(calls(), "10 will disappear, 10 did disappear");
}

#[tokio::test]
async fn with_no_navigation_around_it_a_push_is_rejected() {
    let log = Log::default();
    let mut page = TestPage::open_in(log.app(), Screen::new(0, &Log::default()))
        .await
        .unwrap();
    click(&mut page, ".Push").await;
    assert_eq!(
        log.take()[1],
        "rejected Push: this controller is not inside a navigation"
    );
}

#[tokio::test]
async fn what_a_controller_dispatches_as_it_leaves_reaches_it() {
    let log = Log::default();
    let mut page = TestPage::open(Navigation::new(Screen::new(100, &log)))
        .await
        .unwrap();
    click(&mut page, ".Push").await;
    page.back().await;
    page.close().await;
    let farewells: Vec<_> = log
        .take()
        .into_iter()
        .filter(|entry| entry.ends_with("farewell"))
        .collect();
    assert_eq!(
        farewells,
        [
            "100 says farewell",
            "101 says farewell",
            "100 says farewell"
        ]
    );
}
