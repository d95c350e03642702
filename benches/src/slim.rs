//! The shop page from templates that are compiled at run time.

use std::hint::black_box;

use minijinja::{Environment, Value, context};
use pleach::prelude::*;
use pleach::{Data, Slim};

use crate::data::{self, Product};
use crate::race;

#[derive(serde::Serialize)]
pub struct Shop<'a> {
    pub products: &'a [Product],
}

pub fn run() {
    let (products, mut environment) = (&data::products(100), Environment::new());
    environment
        .add_template(
            "shop.html",
            include_str!("../templates/shop.jinja").trim_end(),
        )
        .unwrap();
    let jinja = environment.get_template("shop.html").unwrap();
    let slim = Slim::new()
        .compile("shop.slim", include_str!("../templates/shop.slim"))
        .unwrap();
    race::same_html(&[
        ("MiniJinja", &|| {
            jinja
                .render(context! { products => black_box(products) })
                .unwrap()
        }),
        ("Pleach", &|| {
            Tree::build(slim.with(Shop {
                products: black_box(products),
            }))
            .unwrap()
            .to_html()
        }),
    ]);
    println!("with the data converted beforehand");
    let value = Value::from_serialize(Shop { products });
    let data = Data::from_serde(&Shop { products }).unwrap();
    race::same_html(&[
        ("MiniJinja", &|| jinja.render(black_box(&value)).unwrap()),
        ("Pleach", &|| {
            Tree::build(slim.with_data(black_box(&data).clone()))
                .unwrap()
                .to_html()
        }),
    ]);
}
