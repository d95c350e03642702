//! `html!`: the shapes of code that it allows, and the ways out of it.

use std::sync::LazyLock;

use pleach::prelude::*;
use pleach::{Markup, html};

struct Order {
    id: u32,
    note: String,
}

struct User {
    name: String,
}

fn orders() -> Vec<Order> {
    let order = |(id, note): (u32, &str)| Order {
        id,
        note: note.to_owned(),
    };
    [(1, "a & b"), (2, ""), (3, "c")].map(order).into()
}

#[component]
fn Card(title: &str, #[slot] footer: Slot, children: Slot) -> impl View {
    view! { section { h2 { (title) } (children) @if footer.is_filled() { footer { (footer) } } } }
}

/// Runs a future on another thread, which needs it to be `Send`.
async fn spawned(markup: impl Future<Output = Markup> + Send + 'static) -> String {
    tokio::spawn(markup).await.unwrap().into_string()
}

async fn later<T>(value: T) -> T {
    tokio::task::yield_now().await;
    value
}

#[test]
fn a_closure_borrows_its_argument() {
    let row = |o: &Order| html! { li data-id=(o.id) { (o.note) } };
    let orders = orders();
    assert_eq!(
        html! { ul { (orders.iter().map(row)) } }.into_string(),
        r#"<ul><li data-id="1">a &amp; b</li><li data-id="2"></li><li data-id="3">c</li></ul>"#
    );
}

#[test]
fn an_early_return_gives_the_same_type() {
    fn list(orders: &[Order]) -> Markup {
        if orders.is_empty() {
            return html! { p { "None" } };
        }
        html! { @for order in orders { (order.id) } }
    }
    assert_eq!(list(&[]).into_string(), "<p>None</p>");
    assert_eq!(list(&orders()).into_string(), "123");
}

#[test]
fn a_local_is_borrowed_and_may_end_before_the_markup() {
    fn heading(user: &User) -> Markup {
        let loud = user.name.to_uppercase();
        let short = &loud[..2];
        let markup = html! { h1 title=(loud) { (short) } };
        assert_eq!(loud, "ANN");
        markup
    }
    let markup = heading(&User { name: "Ann".into() });
    assert_eq!(markup.into_string(), r#"<h1 title="ANN">AN</h1>"#);
}

#[test]
fn a_layout_takes_a_field_and_markup_that_uses_it() {
    fn layout(title: &str, body: Markup) -> Markup {
        html! { title { (title) } main { (body) } }
    }
    let u = User { name: "Bo".into() };
    assert_eq!(
        layout(&u.name, html! { (u.name) }).into_string(),
        "<title>Bo</title><main>Bo</main>"
    );
}

#[tokio::test]
async fn a_list_of_markup_is_kept_across_await() {
    let page = async {
        let mut rows = Vec::new();
        for order in orders() {
            let id = later(order.id).await;
            rows.push(html! { li { (id) } });
        }
        later(()).await;
        html! { ul { (rows) } }
    };
    let html = spawned(page).await;
    assert_eq!(html, "<ul><li>1</li><li>2</li><li>3</li></ul>");
}

#[test]
fn markup_is_shared_between_threads_and_shown_many_times() {
    static LOGO: LazyLock<Markup> = LazyLock::new(|| html! { b { "P" (1 + 1) } });
    let twice = std::thread::spawn(|| html! { (*LOGO) (LOGO.clone()) });
    assert_eq!(twice.join().unwrap().into_string(), "<b>P2</b><b>P2</b>");
    assert_eq!(format!("{:?}", *LOGO), r#"Markup("<b>P2</b>")"#);
    assert_eq!(Markup::default().into_string(), "");
}

#[test]
fn the_macros_hide_none_of_the_users_names() {
    struct Kind;
    struct Parameter;
    struct Borrowed;
    struct PlainText;
    fn named<T>(_: T) -> &'static str {
        std::any::type_name::<T>().rsplit("::").next().unwrap()
    }
    let eager = html! { p title=(named(Kind)) { (named(Parameter)) } };
    let lazy = view! { (eager) Card title=(named(Borrowed)) { (named(PlainText)) } };
    assert_eq!(
        Tree::build(lazy).unwrap().to_html(),
        r#"<p title="Kind">Parameter</p><section><h2>Borrowed</h2>PlainText</section>"#
    );
}

#[test]
fn an_iterator_of_views_collects_into_markup() {
    let all: Markup = (1..3).map(|n| html! { i { (n) } }).collect();
    assert_eq!(all.into_string(), "<i>1</i><i>2</i>");
}

#[test]
fn question_mark_and_return_leave_the_function() {
    fn total(text: &str) -> Option<Markup> {
        Some(html! {
            @if text.is_empty() { @let _ = return Some(html! { "empty" }); }
            p title=(text.get(..1)?) { (text.parse::<u8>().ok()?) }
        })
    }
    assert_eq!(total("42").unwrap().0, r#"<p title="4">42</p>"#);
    assert!(total("x").is_none());
    assert_eq!(total("").unwrap().0, "empty");
    // What was left half-way is in no later markup.
    assert_eq!(total("7").unwrap().0, r#"<p title="7">7</p>"#);
}

#[test]
fn question_mark_leaves_the_function_from_slots_and_directives() {
    #[component]
    fn Unit(#[context] unit: &char) -> impl View {
        *unit
    }
    fn page([a, b, c, d]: [Option<u8>; 4]) -> Option<Markup> {
        Some(html! {
            @provide ('m') {
                Card title="t" {
                    (a?)
                    Unit;
                    @slot footer { (b?) }
                }
                i key=(1) { (c?) }
                @only html {
                    (d?)
                    Unit;
                }
            }
        })
    }
    let all = [Some(1), Some(2), Some(3), Some(4)];
    assert_eq!(
        page(all).unwrap().into_string(),
        "<section><h2>t</h2>1m<footer>2</footer></section><i>3</i>4m"
    );
    for missing in 0..4 {
        let mut values = all;
        values[missing] = None;
        assert!(page(values).is_none(), "{missing}");
    }
}

#[test]
fn break_and_continue_keep_what_came_before_and_close_its_elements() {
    let markup = html! {
        ul {
            @for n in 1..9 {
                li.row {
                    (n)
                    @if n == 2 { @let _ = continue; }
                    b {
                        @match n {
                            4 => {
                                "stop"
                                @let _ = break;
                            }
                            _ => "!"
                        }
                    }
                }
                "."
            }
        }
        p { ("after") }
    };
    assert_eq!(
        markup.into_string(),
        concat!(
            r#"<ul><li class="row">1<b>!</b></li>.<li class="row">2</li>"#,
            r#"<li class="row">3<b>!</b></li>.<li class="row">4<b>stop</b></li></ul><p>after</p>"#
        )
    );
}

#[test]
fn a_jump_out_of_an_attribute_drops_its_element() {
    let extra = [("rel", "next")];
    let markup = html! {
        @for n in 1..5 {
            (n)
            a id=(n) title=(if n == 2 { continue } else { "t" }) { (n) }
            i ..(extra) lang=(if n == 3 { break } else { "en" }) {}
        }
        hr ..([("id", "end")]);
    };
    assert_eq!(
        markup.into_string(),
        r#"1<a id="1" title="t">1</a><i rel="next" lang="en"></i>23<a id="3" title="t">3</a><hr id="end">"#
    );
}

#[test]
fn a_jump_belongs_to_the_innermost_loop_even_outside_the_macro() {
    let mut rows = Vec::new();
    for row in 1..4 {
        rows.push(html! {
            p {
                @for cell in 1..4 {
                    (cell)
                    @if cell == row { @let _ = break; } ","
                }
                @if row == 2 { @let _ = continue; }
            }
        });
    }
    assert_eq!(html! { (rows) }.into_string(), "<p>1</p><p>1,2,3</p>");
}

#[tokio::test(flavor = "multi_thread")]
async fn await_works_anywhere_and_the_future_is_send() {
    let page = async {
        let lazy = || view! { u { (1) } };
        html! {
            @let user = later("Ann").await;
            a.on[later(true).await] href={ "/u/" (later(7).await) "/x" } { (user) }
            @for n in later([1, 2, 3]).await {
                li key=(later(n).await) { (later(n).await) }
                @if later(n == 2).await { @let _ = break; }
            }
            @element (later("hr").await) ..(later([("id", "r")]).await) {}
            Card title=(later("t").await) { (html! { (later("body").await) }) }
            script { "f(" (later("</script>").await) ")" }
            (format!("{}", later(5).await)) (tokio::join!(later(6), later(0)).0) (lazy())
        }
    };
    assert_eq!(
        spawned(page).await,
        concat!(
            r#"<a class="on" href="/u/7/x">Ann</a><li>1</li><li>2</li><hr id="r">"#,
            r#"<section><h2>t</h2>body</section><script>f("\u003c/script\u003e")</script>56<u>1</u>"#
        )
    );
}

#[tokio::test]
async fn markup_that_waits_does_not_mix_with_other_markup_on_its_thread() {
    let list = |name: &'static str| async move {
        html! { @for n in 0..2 { p { (name) (later(n).await) } } }
    };
    let (a, b) = tokio::join!(list("a"), list("b"));
    assert_eq!(a.into_string(), "<p>a0</p><p>a1</p>");
    assert_eq!(b.into_string(), "<p>b0</p><p>b1</p>");
}
