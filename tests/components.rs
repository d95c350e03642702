//! Typed components: props, children and slots.

use std::cell::Cell;
use std::fmt::Display;

use pleach::from_fn;
use pleach::prelude::*;

use crate::support::{error, html};

#[component]
fn Card(
    title: &str,
    #[prop(default = "info")] tone: &str,
    #[slot] footer: Slot,
    children: Slot,
) -> impl View {
    view! {
        section.card data-tone=(tone) {
            h2 { (title) }
            (children)
            @if footer.is_filled() { footer { (footer) } }
        }
    }
}

#[test]
fn props_children_and_slots_reach_their_places() {
    assert_eq!(
        html(view! {
            Card title="A" {
                p { "1" }
                @slot footer { "end" }
                p { "2" }
            }
            Card tone="warn" title=(&String::from("B"));
        }),
        r#"<section class="card" data-tone="info"><h2>A</h2><p>1</p><p>2</p><footer>end</footer></section><section class="card" data-tone="warn"><h2>B</h2></section>"#
    );
}

#[component]
fn Field(
    /// What the field is called.
    #[prop(into)]
    name: String,
    hint: Option<&str>,
    #[prop(into)] unit: Option<String>,
    #[prop(default)] required: bool,
    #[prop(default = 10)] size: u32,
    #[prop(default = "text")] r#type: String,
) -> impl View {
    view! {
        input
            name=(name)
            title=[hint]
            data-unit=[unit]
            required[required]
            size=(size)
            type=(r#type);
    }
}

#[test]
fn props_are_defaulted_optional_and_converted() {
    assert_eq!(
        html(view! { Field name="a"; }),
        r#"<input name="a" size="10" type="text">"#
    );
    assert_eq!(
        html(
            view! { Field name={ "n" (1) } hint="h" unit="kg" required size=3 type=("tel".into()); }
        ),
        r#"<input name="n1" title="h" data-unit="kg" required size="3" type="tel">"#
    );
    let hint = Some(String::from("h"));
    assert_eq!(
        html(view! { Field name="a" hint=(&hint) size=[None] required[false]; }),
        r#"<input name="a" title="h" size="10" type="text">"#
    );
}

mod ui {
    use super::{Display, View, component, view};

    #[component]
    pub(super) fn List<T: Display>(items: &[T], label: impl Fn(&T) -> String) -> impl View {
        view! { @for item in items { (label(item)) "=" (item) } }
    }
}

#[test]
fn a_component_can_be_generic_and_in_a_module() {
    assert_eq!(
        html(view! { ui::List items=(&[1, 2]) label=(|n: &i32| "x".repeat(*n as usize)); }),
        "x=1xx=2"
    );
}

#[component]
struct Quote<'a> {
    by: &'a str,
    #[prop(default = 1)]
    times: u8,
    children: Slot<'a>,
}

impl Component for Quote<'_> {
    fn view(self) -> impl View {
        view! { @for _ in 0..self.times { q { (self.children) } } (self.by) }
    }
}

#[test]
fn a_struct_is_a_component_through_the_trait() {
    assert_eq!(
        html(view! { Quote by="me" times=2 { "hi" } }),
        "<q>hi</q><q>hi</q>me"
    );
    assert_eq!(Quote::name(), "Quote");
}

#[test]
fn the_builder_calls_components_too() {
    let built = from_fn(|builder| {
        let (body, blank) = (builder.fill("text"), builder.fill(""));
        builder.component(Card {
            title: "A",
            tone: "t",
            footer: blank.slot(),
            children: body.slot(),
        });
    });
    assert_eq!(
        html(built),
        r#"<section class="card" data-tone="t"><h2>A</h2>text</section>"#
    );
}

#[test]
fn children_may_use_up_the_callers_variables() {
    fn layout(content: impl View, tags: Vec<String>) -> impl View {
        view! { Card title="A" { (content) @for tag in tags { Field name=(tag); } } }
    }
    assert!(html(layout(view! { (1) }, vec!["t".into()])).contains(r#"</h2>1<input name="t""#));
}

#[test]
fn a_slot_that_builds_nothing_is_unfilled() {
    let card = |notes: &[&str]| {
        html(view! { Card title="A" { @slot footer { @for note in notes { (note) } } } })
    };
    assert!(!card(&[]).contains("<footer>") && !card(&[""]).contains("<footer>"));
    assert!(card(&["x"]).contains("<footer>x</footer>"));
}

#[test]
fn a_slots_body_runs_once_for_each_use() {
    #[component]
    fn Twice(children: Slot) -> impl View {
        view! { p.full[children.is_filled()] { (children) (children) } }
    }
    #[component]
    fn Never(children: Slot) -> impl View {
        let _ = children;
    }
    let runs = &Cell::new(0);
    let next = || runs.replace(runs.get() + 1);
    assert_eq!(
        html(view! { Twice { (next()) } Never { (next()) } }),
        r#"<p class="full">01</p>"#
    );
    assert!(
        html(view! { Card title="A" { @slot footer { (next()) } } }).contains("<footer>2</footer>")
    );
    assert_eq!(runs.get(), 3);
}

#[test]
fn a_view_that_was_tried_in_one_slot_can_be_shown_in_others() {
    let icon = view! { i { (1) } };
    let cards =
        html(view! { @for _ in 0..2 { Card title="A" { @slot footer { (icon) } } } (icon) });
    assert_eq!(cards.matches("<i>1</i>").count(), 3);
}

#[test]
fn an_error_names_the_components_around_it() {
    #[component]
    fn Age(text: &str) -> Result<impl View, std::num::ParseIntError> {
        let age: u8 = text.parse()?;
        Ok(view! { (age) })
    }
    let failed = error(view! { Card title="A" { Age text="1"; Quote by="x" { Age text=""; } } });
    assert_eq!(
        failed.to_string(),
        "cannot parse integer from empty string\n  = in: Card > Quote > Age"
    );
}

#[test]
fn text_fills_an_option_of_owned_text() {
    #[component]
    fn Note(
        note: Option<String>,
        hint: Option<std::borrow::Cow<str>>,
        #[prop(default = Some("!".into()))] end: Option<String>,
    ) -> impl View {
        view! { (note) (hint) (end) }
    }
    let owned = &String::from("owned");
    assert_eq!(html(view! { Note note="a" hint="b" end="c"; }), "abc");
    assert_eq!(html(view! { Note note={ "No. " (7) }; }), "No. 7!");
    assert_eq!(html(view! { Note note=(owned); }), "owned!");
    assert_eq!(html(view! { Note note=(owned.clone()); }), "owned!");
    assert_eq!(html(view! { Note note=(Some("a".into())); }), "a!");
    assert_eq!(html(view! { Note note=(None) end=(None); }), "");
    assert_eq!(html(view! { Note note=("a".parse().ok()); }), "a!");
    assert_eq!(html(view! { Note end=(Default::default()); }), "");
    assert_eq!(html(view! { Note note=[None] end=[None]; }), "!");
}

#[test]
fn text_decides_the_type_of_a_generic_option() {
    #[component]
    fn Shown(value: Option<impl Display>) -> impl View {
        view! { (value) }
    }
    assert_eq!(html(view! { Shown value="a"; }), "a");
}

#[test]
fn a_converting_option_takes_a_value_some_and_none() {
    #[component]
    fn Note(
        #[prop(into)] note: Option<String>,
        #[prop(into, default = Some("!".to_owned()))] end: Option<String>,
    ) -> impl View {
        view! { (note) (end) }
    }
    let maybe = Some("a");
    assert_eq!(html(view! { Note note="a" end="b"; }), "ab");
    assert_eq!(html(view! { Note note=(maybe) end=(Some("b")); }), "ab");
    assert_eq!(
        html(view! { Note note=(Some('a')) end=(Some("b".into())); }),
        "ab"
    );
    assert_eq!(html(view! { Note note=(None) end=(None); }), "");
    assert_eq!(html(view! { Note note=(None::<&str>); }), "!");
    assert_eq!(html(view! { Note note=[maybe]; }), "a!");
}

#[test]
fn a_literal_takes_its_type_from_a_converting_option() {
    #[component]
    fn Sizes(
        #[prop(into, default)] width: Option<u64>,
        #[prop(into)] scale: Option<f64>,
        #[prop(into)] steps: Option<Vec<u8>>,
    ) -> impl View {
        view! { (width) (scale) (steps) }
    }
    assert_eq!(
        html(view! { Sizes width=1 scale=2 steps=(vec![3]); }),
        "123"
    );
    assert_eq!(
        html(view! { Sizes width=(Some(1)) scale=(Some(2.5)) steps=(Some([3])); }),
        "12.53"
    );
}

#[test]
fn a_type_that_converts_from_an_option_is_given_the_whole_option() {
    #[component]
    fn Json(#[prop(into)] value: Option<serde_json::Value>) -> impl View {
        value.map_or("not given".to_owned(), |value| value.to_string())
    }
    assert_eq!(html(view! { Json value=(Some(1)); }), "1");
    assert_eq!(html(view! { Json value=(None::<u8>); }), "null");
    assert_eq!(html(view! { Json; }), "not given");
}
