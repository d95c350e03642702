//! A page of 100 product cards.

use std::hint::black_box;

use hypertext::prelude::{GlobalAttributes, Renderable, hypertext_elements};
use pleach::prelude::*;

use crate::data::{self, Product};
use crate::race;

#[derive(askama::Template)]
#[template(path = "shop.html", whitespace = "suppress")]
struct Askama<'a> {
    products: &'a [Product],
}

#[derive(sailfish::TemplateSimple)]
#[template(path = "shop.stpl")]
struct Sailfish<'a> {
    products: &'a [Product],
}

/// Hands the same markup to each macro that takes Maud's syntax.
macro_rules! page {
    ($($template:ident)::+, $products:ident) => {
        $($template)::+! {
            html {
                head { title { "Shop" } }
                body {
                    h1 { "All products" }
                    ul.products {
                        @for product in $products {
                            li.card data-id=(product.id) {
                                a.card-link href={ "/products/" (product.slug) } { h3.name { (product.name) } }
                                p.description { (product.description) }
                                span.price { "$" (product.price) }
                                @if product.is_new { span.badge { "New" } }
                                button.buy type="button" { "Add to cart" }
                            }
                        }
                    }
                }
            }
        }
    };
}

pub fn maud(products: &[Product]) -> String {
    page!(maud::html, products).into_string()
}

pub fn view(products: &[Product]) -> impl View {
    page!(view, products)
}

pub fn tree(products: &[Product]) -> Tree {
    Tree::build(view(products)).unwrap()
}

pub fn run() {
    let products = data::products(100);
    let products = || black_box(&products[..]);
    race::same_html(&[
        ("Maud", &|| maud(products())),
        ("Pleach", &|| tree(products()).to_html()),
        ("Hypertext", &|| {
            let products = products();
            page!(hypertext::maud, products).render().into_inner()
        }),
        ("Askama", &|| {
            askama::Template::render(&Askama {
                products: products(),
            })
            .unwrap()
        }),
        ("Sailfish", &|| {
            sailfish::TemplateSimple::render_once(Sailfish {
                products: products(),
            })
            .unwrap()
        }),
    ]);
}
