//! What can be a view, and what a visitor is shown of it.

use std::cell::Cell;
use std::net::Ipv4Addr;
use std::num::ParseIntError;

use pleach::prelude::*;
use pleach::{BoxedView, Element, ErrorKind, Format, Step, Visitor, display, each, from_fn};

use crate::support::{error, html};

#[test]
fn numbers_are_written_as_display_writes_them() {
    assert_eq!(
        html(view! {
            (0) " " (-7) " " (u64::MAX) " " (i128::MIN) " " (1.5) " " (2.0_f32) " " (true) " "
            ('<')
        }),
        format!("0 -7 {} {} 1.5 2 true &lt;", u64::MAX, i128::MIN)
    );
}

#[test]
fn containers_show_their_content() {
    assert_eq!(
        html((
            Some("a"),
            None::<&str>,
            vec![1, 2],
            ["x"; 2],
            (),
            Ok::<_, ParseIntError>("!")
        )),
        "a12xx!"
    );
    assert_eq!(
        html(view! { p { (("a", 1)) (Vec::<u8>::new()) (Some(("b", 2))) } }),
        "<p>a1b2</p>"
    );
}

#[test]
fn iterators_and_display_values_are_views() {
    let (rows, address) = ((1..3).map(|n| view! { li { (n) } }), Ipv4Addr::LOCALHOST);
    assert_eq!(
        html(view! { (rows) ("a b".split(' ')) (address) (format_args!("{:>3}", 7)) }),
        "<li>1</li><li>2</li>ab127.0.0.1  7"
    );
    assert_eq!(
        html((
            [1, 2].iter().map(|n| n * 2),
            each("xy".chars()),
            display(address)
        )),
        "24xy127.0.0.1"
    );
}

#[test]
fn a_users_type_is_shown_by_view_before_display() {
    struct Price(u32);
    impl View for Price {
        fn build(&self, builder: &mut Builder) {
            builder.text("$");
            builder.element("b").content(self.0);
        }
    }
    impl std::fmt::Display for Price {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            self.0.fmt(f)
        }
    }
    assert_eq!(
        html(view! { p title=(Price(1)) { (Price(2)) "." } }),
        r#"<p title="1">$<b>2</b>.</p>"#
    );
}

#[test]
fn boxed_views_recur_and_branch() {
    fn countdown(n: u32) -> BoxedView<'static> {
        if n == 0 {
            "go".boxed()
        } else {
            view! { b { (n) (countdown(n - 1)) } }.boxed()
        }
    }
    assert_eq!(html(countdown(2)), "<b>2<b>1go</b></b>");
}

#[test]
fn a_view_runs_only_when_it_is_built() {
    let runs = &Cell::new(0);
    let view = view! { (runs.replace(runs.get() + 1)) };
    assert_eq!(runs.get(), 0);
    assert_eq!((html(view), runs.get()), ("0".to_owned(), 1));
}

#[test]
fn a_tree_is_a_view_and_can_cross_threads() {
    let inner = Tree::build(view! { i { ("<") } }).unwrap();
    let outer = std::thread::spawn(move || html(view! { (inner) pre { (inner) } }))
        .join()
        .unwrap();
    assert_eq!(outer, "<i>&lt;</i><pre><i>&lt;</i></pre>");
}

#[test]
fn a_view_that_has_run_cannot_go_into_a_second_tree() {
    let view = view! { (1) };
    assert_eq!(html(&view), "1");
    assert!(error(&view).help().unwrap().contains("`Tree`"));
}

#[test]
fn the_question_mark_carries_an_error_out_of_the_build() {
    for failed in [
        error(view! { p { @for n in ["1", "x"] { (n.parse::<u8>()?) } } }),
        error(view! { p { ("x".parse::<u8>()) } }),
    ] {
        assert_eq!(
            (failed.kind(), failed.message()),
            (ErrorKind::View, "invalid digit found in string")
        );
        assert!(failed.downcast_ref::<ParseIntError>().is_some());
    }
}

#[test]
fn after_an_error_no_further_view_runs() {
    let has_run = &Cell::new(false);
    let failed = error(from_fn(|builder| {
        builder.fail("first");
        builder.view(view! { (has_run.replace(true)) });
        builder.fail("second");
    }));
    assert_eq!((failed.message(), has_run.get()), ("first", false));
}

#[test]
fn a_void_element_refuses_children_at_run_time_too() {
    assert_eq!(
        error(view! { @element ("br") { "x" } }).kind(),
        ErrorKind::InvalidContent
    );
}

#[derive(Default)]
struct Log(String);

impl Visitor for Log {
    fn open(&mut self, element: &Element<'_>) -> Step {
        self.0 += &format!(
            "<{}{}",
            element.name(),
            element.attr("id").unwrap_or_default()
        );
        match element.name() {
            "nav" => Step::Skip,
            "footer" => Step::Stop,
            _ => Step::Enter,
        }
    }

    fn close(&mut self, element: &Element<'_>) {
        self.0 += &format!("{}>", element.attr("id").unwrap_or_default());
    }

    fn text(&mut self, text: &str) {
        self.0 += text;
    }

    fn open_component(&mut self, name: &str) -> Step {
        self.0 += &format!("[{name}");
        Step::Enter
    }

    fn close_component(&mut self, _: &str) {
        self.0 += "]";
    }
}

#[test]
fn a_visitor_can_skip_and_stop_and_sees_components() {
    #[component]
    fn Badge() -> impl View {
        ":"
    }
    let tree =
        Tree::build(view! { p id=(1) { nav { a id=(2) { (3) } } (4) Badge; } footer {} "unseen" })
            .unwrap();
    let mut log = Log::default();
    tree.visit(Format::Html, &mut log);
    assert_eq!(log.0, "<p1<nav4[Badge:]1><footer");
}
