//! 100 rows of 100 integer cells.

use std::hint::black_box;

use hypertext::prelude::{Renderable, hypertext_elements};
use pleach::prelude::*;

use crate::{data, race};

#[derive(askama::Template)]
#[template(
    ext = "html",
    source = "<table>{% for row in rows %}<tr>{% for cell in row %}<td>{{ cell }}</td>{% endfor %}</tr>{% endfor %}</table>"
)]
struct Askama<'a> {
    rows: &'a [Vec<usize>],
}

#[derive(sailfish::TemplateSimple)]
#[template(path = "table.stpl")]
struct Sailfish<'a> {
    rows: &'a [Vec<usize>],
}

pub fn pleach(rows: &[Vec<usize>]) -> String {
    let table = view! { table { @for row in rows { tr { @for cell in row { td { (cell) } } } } } };
    Tree::build(table).unwrap().to_html()
}

pub fn run() {
    let rows = data::table(100);
    let rows = || black_box(&rows[..]);
    race::same_html(&[
        ("Maud", &|| {
            maud::html! {
                table { @for row in rows() { tr { @for cell in row { td { (cell) } } } } }
            }
            .into_string()
        }),
        ("Pleach", &|| pleach(rows())),
        ("Hypertext", &|| {
            hypertext::maud! { table { @for row in rows() { tr { @for cell in row { td { (cell) } } } } } }
                .render()
                .into_inner()
        }),
        ("Askama", &|| {
            askama::Template::render(&Askama { rows: rows() }).unwrap()
        }),
        ("Sailfish", &|| {
            sailfish::TemplateSimple::render_once(Sailfish { rows: rows() }).unwrap()
        }),
    ]);
}
