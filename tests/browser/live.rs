//! The client script: what patches keep, the back button, and lost connections.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use axum::routing::get;
use axum::{Extension, Router};
use pleach::live::{Action, App, Context, Controller, Live, Navigation, Outcome, Sender};
use pleach::prelude::*;
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::diff::{Markup, markup};
use crate::support::chromium::{Browser, eventually};
use crate::support::seeded;
use crate::support::server::{Line, Server};

#[derive(Clone, Default)]
struct Board {
    depth: u32,
    rows: Vec<u32>,
    name: String,
    clicks: u32,
    notes: Vec<String>,
    other: Option<Tree>,
    sender: Arc<Mutex<Option<Sender>>>,
}

#[derive(Action, Clone, Debug, Serialize, Deserialize)]
enum Do {
    Rows(Vec<u32>),
    Show(Tree),
    Name,
    Click,
    Note,
    Push,
    PopToRoot,
}

impl Controller for Board {
    type Action = Do;

    fn view(&self) -> impl View {
        view! {
            @if let Some(other) = &self.other {
                (other)
            } @else {
                h1 { "Depth " (self.depth) }
                button #click on:click=(Do::Click) { (self.clicks) }
                button #push on:click=(Do::Push) { "Push" }
                a #root href="/elsewhere" on:click=(Do::PopToRoot) { "Root" }
                a #anchor href="#name" { "Anchor" }
                table {
                    @for row in &self.rows {
                        tr key=(row) #{ "r" (row) } {
                            th { (row) }
                            td {
                                input;
                                button on:click=(Do::Click) { "+" }
                                div style="height:20px;overflow:auto" { div style="height:99px" {} }
                            }
                        }
                    }
                }
                p { "Hello " (self.name) "!" }
                input #name value=(self.name) on:input=(Do::Name);
                input #free;
                form on:submit=(Do::Note) data-count=(self.notes.len()) {
                    input #note name="note";
                    // In the DOM, each of these hides the form's property of that name.
                    @for name in ["attributes", "content", "elements", "remove"] {
                        input type="hidden" name=(name);
                    }
                }
                input #locked type="checkbox" on:click=(Do::Click);
                ul { @for note in &self.notes { li { (note) } } }
            }
        }
    }

    async fn handle(&mut self, action: Do, cx: &mut Context) -> Outcome {
        match action {
            Do::Rows(rows) => self.rows = rows,
            Do::Show(tree) => self.other = Some(tree),
            Do::Name => {
                // The answers lag behind the typing, so each holds an outdated value.
                tokio::time::sleep(Duration::from_millis(30)).await;
                self.name = cx.event().value().to_owned();
            }
            Do::Click => self.clicks += 1,
            Do::Note if cx.event().field("note") == Some("slow") => {
                tokio::time::sleep(Duration::from_millis(300)).await;
            }
            Do::Note => self.notes.push(
                cx.event()
                    .field("note")
                    .filter(|it| *it != "bad")
                    .ok_or("bad")?
                    .into(),
            ),
            Do::Push => {
                _ = cx.navigator()?.push(Self {
                    depth: self.depth + 1,
                    ..Self::default()
                })
            }
            Do::PopToRoot => cx.navigator()?.pop_to_root(),
        }
        Ok(())
    }

    async fn did_appear(&mut self, cx: &mut Context) -> Outcome {
        *self.sender.lock().unwrap() = Some(cx.sender());
        Ok(())
    }
}

struct Scene {
    browser: Browser,
    server: Server,
    board: Board,
}

impl Scene {
    fn new(app: App) -> Self {
        let board = Board {
            rows: vec![1, 2, 3],
            ..Board::default()
        };
        let first = board.clone();
        let page = move |live: Live| live.respond(Navigation::new(first));
        let server = Server::new(Router::new().route("/", get(page)).layer(Extension(app)));
        let mut browser = Browser::open(&server.url());
        browser.wait_until("connected");
        Self {
            browser,
            server,
            board,
        }
    }

    fn sender(&self) -> Sender {
        self.board.sender.lock().unwrap().clone().unwrap()
    }

    fn push(&self, action: Do) {
        self.server
            .runtime
            .block_on(self.sender().send(action))
            .unwrap();
    }

    fn set_rows(&mut self, rows: &[u32]) {
        self.push(Do::Rows(rows.to_vec()));
        self.browser.wait_for(
            "[...document.querySelectorAll('table > tbody > tr > th')].map((th) => +th.innerText)",
            rows,
        );
    }

    /// The focused field's row or id, its text, and its caret.
    fn focus(&mut self) -> serde_json::Value {
        self.browser
            .eval("const it = document.activeElement; [it.closest('[id]')?.id, it.value, it.selectionStart]")
    }
}

#[test]
#[ignore = "needs Chromium"]
fn typing_goes_on_while_the_list_above_changes() {
    let mut scene = Scene::new(App::new());
    for field in ["name", "free"] {
        scene.browser.click(&format!("#{field}"));
        scene.browser.type_text("A tree");
        scene
            .browser
            .eval("document.activeElement.setSelectionRange(2, 2)");
        for (count, c) in (0..).zip("pleached ".chars()) {
            scene.push(Do::Rows((0..count % 4).rev().collect()));
            scene.browser.type_text(&c.to_string());
        }
        scene
            .browser
            .wait_for("$('p').innerText", "Hello A pleached tree!");
        scene.set_rows(&[9]);
        assert_eq!(scene.focus(), json!([field, "A pleached tree", 11]));
    }
}

#[test]
#[ignore = "needs Chromium"]
fn reordered_rows_keep_their_elements_text_focus_and_scroll() {
    let mut scene = Scene::new(App::new());
    scene.browser.click("#r3 input");
    scene.browser.type_text("three");
    scene
        .browser
        .eval("document.activeElement.setSelectionRange(2, 2); $('#r3 div').scrollTop = 40");
    scene.browser.eval(
        "window.rows = [1, 2, 3].map((id) => $('#r' + id)); $('#r1').classList.add('by-script')",
    );
    for (rows, has_move_before) in [
        ([3, 1, 2], true),
        ([2, 1, 3], true),
        ([3, 2, 1], false),
        ([2, 1, 3], false),
    ] {
        scene.browser.eval(&format!(
            "if (!{has_move_before}) delete Element.prototype.moveBefore"
        ));
        scene.set_rows(&rows);
        assert_eq!(scene.focus(), json!(["r3", "three", 2]));
        let kept = "[rows.every((row, index) => row === $('#r' + (index + 1))), $('#r3 div').scrollTop, $('#r1').className]";
        assert_eq!(scene.browser.eval(kept), json!([true, 40, "by-script"]));
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_form_is_emptied_once_it_is_accepted_and_kept_if_it_is_rejected() {
    let Scene {
        mut browser,
        server: _server,
        ..
    } = Scene::new(App::new());
    browser.click("#note");
    browser.type_text("slow\rgood\r");
    browser.wait_for("[$('ul').innerText, $('#note').value]", json!(["good", ""]));
    browser.type_text("bad\r");
    browser.click("#locked");
    browser.wait_for(
        "[$('#click').innerText, $('ul').innerText, $('#note').value]",
        json!(["1", "good", "bad"]),
    );
    browser.wait_for("$('#locked').checked", false);
}

#[test]
#[ignore = "needs Chromium"]
fn the_back_button_pops_and_the_history_follows_the_stack() {
    let Scene {
        mut browser,
        server: _server,
        ..
    } = Scene::new(App::new());
    let at = |browser: &mut Browser, depth: u32| {
        browser.wait_for(
            "[$('h1').innerText, history.state?.pleach ?? 0]",
            json!([format!("Depth {depth}"), depth]),
        );
    };
    browser.click("#click");
    for depth in 1..=3 {
        browser.click("#push");
        at(&mut browser, depth);
    }
    browser.eval("history.back()");
    at(&mut browser, 2);
    // What was popped is gone, so the page stays where it is.
    browser
        .eval("new Promise((done) => { addEventListener('popstate', done); history.forward() })");
    at(&mut browser, 2);
    browser.click("#anchor");
    browser.wait_for("location.hash", "#name");
    browser.click("#root");
    at(&mut browser, 0);
    assert_eq!(
        browser.eval("[$('#click').innerText, location.pathname + location.hash]"),
        json!(["1", "/"])
    );
    for depth in 1..=2 {
        browser.click("#push");
        at(&mut browser, depth);
    }
    browser.eval("history.go(-2)");
    at(&mut browser, 0);
    browser.click("#push");
    at(&mut browser, 1);
    browser.call("Page.reload", json!({}));
    at(&mut browser, 0);
}

#[test]
#[ignore = "needs Chromium"]
fn after_reconnecting_each_click_has_counted_once() {
    let mut scene = Scene::new(App::new());
    scene.browser.click("#r2 input");
    scene.browser.type_text("two");
    // The server handles this click, but the browser never learns that.
    scene.server.set_line(Line::Deaf);
    scene.browser.click("#click");
    scene.push(Do::Rows(vec![2, 1]));
    scene.server.set_line(Line::Cut);
    scene.browser.wait_until("offline");
    scene.browser.click("#click");
    // This row is gone, and its click must not go to another button with the same action.
    scene.browser.click("#r3 button");
    scene.server.set_line(Line::Up);
    scene.browser.wait_until("connected");
    scene.browser.click("#note");
    scene.browser.type_text("done\r");
    scene.browser.wait_for("$('ul').innerText", "done");
    assert_eq!(
        scene
            .browser
            .eval("[$('#click').innerText, $('tr input').value]"),
        json!(["2", "two"])
    );
}

#[test]
#[ignore = "needs Chromium"]
fn a_page_that_the_server_has_lost_starts_anew_with_what_was_typed() {
    let mut scene = Scene::new(App::new().grace(Duration::ZERO));
    scene.browser.click("#click");
    scene.browser.click("#name");
    scene.browser.type_text("Ann");
    scene.browser.wait_for("$('p').innerText", "Hello Ann!");
    let old = scene.sender();
    scene.server.set_line(Line::Cut);
    eventually(|| old.is_closed().then_some(()).ok_or("open".into()));
    scene.server.set_line(Line::Up);
    scene.browser.wait_for(
        "[$('#click').innerText, $('p').innerText]",
        json!(["0", "Hello Ann!"]),
    );
    assert_eq!(scene.focus(), json!(["name", "Ann", 3]));
}

#[test]
#[ignore = "needs Chromium"]
fn the_patched_page_is_what_the_browser_parses_from_the_whole_html() {
    let (mut scene, mut runner) = (Scene::new(App::new()), TestRunner::new(seeded(1)));
    let mut parts = Vec::new();
    for step in 0..900 {
        // Two steps in three change just one value.
        match parts.get_mut(step % 6).filter(|_| step % 9 >= 3) {
            Some(part) => Markup::nudge(part, step * 7919 / 13),
            None => {
                parts.extend(markup(21).new_tree(&mut runner).unwrap().current());
                parts.reverse();
                parts.truncate(6);
            }
        }
        let tree = Tree::build((view! { h1 { (step) } }, &parts)).unwrap();
        let html = json!(format!(
            "<!DOCTYPE html><body>{}</body></html>",
            tree.to_html()
        ));
        scene.push(Do::Show(tree));
        scene
            .browser
            .wait_for("$('h1').textContent", step.to_string());
        let compare = format!(
            "const body = new DOMParser().parseFromString({html}, 'text/html').body;
             const templates = (it) => [...it.querySelectorAll('template')].map((one) => one.innerHTML).join();
             (body.isEqualNode(document.body) && templates(body) === templates(document.body)) || document.body.outerHTML"
        );
        assert_eq!(scene.browser.eval(&compare), true, "{html}");
    }
}
