//! The email components.

#[path = "../../examples/emails/templates.rs"]
pub(super) mod templates;

use pleach::components::email::{self, Button, Layout, Palette, Theme};
use pleach::prelude::*;
use pleach::{Email, Query, trusted_html};

use crate::support::parsed;

#[test]
fn the_examples_give_no_warning_in_email_or_pdf() {
    for view in [
        templates::welcome("A").boxed(),
        templates::password_reset("A", "t").boxed(),
        templates::receipt("A", 1).boxed(),
    ] {
        let tree = Tree::build(view).unwrap();
        assert_eq!(Email::new().render_into(&tree, &mut String::new())[..], []);
        assert_eq!(
            templates::pdf()
                .render_into(&tree, &mut Vec::new())
                .unwrap()[..],
            []
        );
    }
}

#[test]
fn every_component_can_be_called_by_name_and_reads_well() {
    let mut engine = Engine::new();
    email::register(&mut engine);
    let source = r#"<email-preheader>Hidden</email-preheader><email-heading level=2>Hi</email-heading>
        <email-image src=https://a.example/l.png alt=Logo width=40></email-image>
        <email-section tinted><email-markdown source="*So* <b>"></email-markdown></email-section>
        <email-columns><p slot=column>Left<br>side</p><p slot=column>Right</p></email-columns>
        <email-divider></email-divider><email-button href=https://a.example>Go</email-button>"#;
    let page = view! {
        @use "email-layout" {
            (trusted_html(source))
            @use "email-table"
                head=(["Item", "Sum"])
                rows=([["Oak", "€5"]])
                totals=([("Total", "€5")]);
            @slot footer { @use "email-footer" { "Bye" } }
        }
    };
    let tree = engine.build(page).unwrap();
    assert_eq!(
        tree.to_markdown(),
        "## Hi\n\n![Logo](https://a.example/l.png)\n\n*So* \\<b>\n\nLeft\\\nside\n\nRight\n\n---\n\n[Go](https://a.example)\n\n\
         | Item | Sum |\n| --- | ---: |\n| Oak | €5 |\n| Total | €5 |\n\n---\n\nBye\n"
    );
    assert!(!tree.to_text().contains("Hidden") && tree.to_email().contains(">Hidden"));
}

#[test]
fn a_theme_reaches_the_inlined_styles_and_dark_mode() {
    let theme = Theme::new()
        .light(Palette::light().accent("teal"))
        .dark(Palette::dark().accent("aqua"));
    let html = Tree::build(
        view! { @provide (theme) { Layout { Button href="https://a.example" { "Go" } } } },
    )
    .unwrap()
    .to_email();
    assert!(
        Query::new(&parsed(&html))
            .one(".em-button td")
            .attr("style")
            .unwrap()
            .contains("background-color:teal")
    );
    assert!(
        html.contains(".em-button td{background-color:aqua !important}"),
        "{html}"
    );
    assert!(html.contains(r#"<!--[if mso]><table role="presentation" width="600""#));
}

#[test]
fn a_data_table_takes_tuples_and_lists_and_aligns_only_amounts() {
    use pleach::components::email::DataTable;
    let items = [("Twine", "02134", 2)];
    let typed = view! {
        DataTable head=(["Item", "Zip", "Qty"]) rows=(items.iter()) totals=([("Total", 2)]);
    };
    let typed = Tree::build(typed).unwrap();
    assert_eq!(
        pleach::Query::new(&typed).texts("[align=right]"),
        ["Qty", "2", "Total", "2"]
    );
    let mut engine = Engine::new();
    pleach::components::email::register(&mut engine);
    let named = view! {
        @use "email-table" head=(["Item", "Zip", "Qty"]) rows=(items) totals=([("Total", 2)]);
    };
    assert_eq!(engine.build(named).unwrap().to_html(), typed.to_html());
}

#[test]
fn the_cells_of_a_data_table_can_be_views_that_run_once() {
    use pleach::components::email::{DataTable, Views};
    #[component]
    fn Price(cents: u32) -> impl View {
        view! { b { "€" (cents / 100) } }
    }
    let runs = &std::cell::Cell::new(0);
    let items = [("Twine <1>", 200), ("Shears", 1900)];
    let rows = items.iter().map(|&(name, cents)| {
        let link = view! { a href="/item" { (name) } };
        let price = view! { @let () = runs.set(runs.get() + 1); Price cents=(cents); };
        (link, price)
    });
    let table = view! {
        DataTable
            head=(Views(("Item", view! { i { "Price" } })))
            rows=(Views(rows))
            totals=(Views([("Total", view! { Price cents=2100; })]));
    };
    let query = pleach::Query::new(&Tree::build(table).unwrap());
    assert_eq!(query.texts("td[align=left] > a"), ["Twine <1>", "Shears"]);
    assert_eq!(query.texts("td[align=right] > b"), ["€2", "€19", "€21"]);
    assert_eq!(query.texts("th[align=right] > i"), ["Price"]);
    assert_eq!(runs.get(), 2);
}

#[test]
fn a_data_table_owns_its_cells() {
    use pleach::components::email::{DataTable, Rows};
    fn assert_owned<T: Send + Sync + 'static>(_: fn(T) -> Rows) {}
    struct Held(DataTable);
    assert_owned(|held: Held| held.0.rows);
    assert_eq!(
        format!("{:?}", Rows::from([("a", 1)])),
        r#"Rows([["a", "1"]])"#
    );
}

#[test]
fn views_of_text_give_the_same_data_table_as_texts() {
    use pleach::components::email::{DataTable, Rows, Views};
    fn forwarded(rows: impl Into<Rows>) -> String {
        let table = view! { DataTable rows=(rows) totals=([["Total", "due", "2"]]); };
        Tree::build(table).unwrap().to_html()
    }
    let items = &[("Twine", 2)];
    let table = view! { DataTable rows=(Views(items)) totals=(Views([["Total", "due", "2"]])); };
    let html = Tree::build(table).unwrap().to_html();
    assert_eq!(html, forwarded(items));
    assert!(html.contains(">Total due</th>"));
}

#[test]
fn an_image_with_an_unknown_alignment_gives_a_warning() {
    use pleach::components::email::Image;
    let tree = Tree::build(view! { Image src="cid:a" alt="A" width=1 align="centre"; }).unwrap();
    assert_eq!(
        tree.warnings()[0].message(),
        "`align` is `left`, `center` or `right`, and not `centre`"
    );
}
