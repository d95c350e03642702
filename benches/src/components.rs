//! The shop page, where each card is a component with a slot that holds two more components.

use std::hint::black_box;

use crate::{data, race};

pub fn run() {
    let products = data::products(100);
    let products = || black_box(&products[..]);
    race::same_html(&[
        ("Maud", &|| with_maud::page(products())),
        ("Pleach", &|| with_pleach::page(products())),
        ("Pleach, Markup", &|| with_markup::page(products())),
        ("Hypertext", &|| with_hypertext::page(products())),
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

/// Askama's components are macros, and `caller()` is their slot.
#[derive(askama::Template)]
#[template(path = "components.html", whitespace = "suppress")]
struct Askama<'a> {
    products: &'a [data::Product],
}

/// Sailfish has no components. Its nearest idiom is `include!`, with the slot's content fixed.
#[derive(sailfish::TemplateSimple)]
#[template(path = "components.stpl")]
struct Sailfish<'a> {
    products: &'a [data::Product],
}

pub mod with_pleach {
    use pleach::prelude::*;

    use crate::data::Product;

    #[component]
    fn Price(amount: &str) -> impl View {
        view! { span.price { "$" (amount) } }
    }

    #[component]
    fn Badge(label: &str) -> impl View {
        view! { span.badge { (label) } }
    }

    #[component]
    fn Card(product: &Product, children: Slot) -> impl View {
        view! {
            li.card data-id=(product.id) {
                a.card-link href={ "/products/" (product.slug) } { h3.name { (product.name) } }
                p.description { (product.description) }
                (children)
                button.buy type="button" { "Add to cart" }
            }
        }
    }

    pub fn page(products: &[Product]) -> String {
        let page = view! {
            html {
                head { title { "Shop" } }
                body {
                    h1 { "All products" }
                    ul.products {
                        @for product in products {
                            Card product=(product) {
                                Price amount=(&product.price);
                                @if product.is_new { Badge label="New"; }
                            }
                        }
                    }
                }
            }
        };
        Tree::build(page).unwrap().to_html()
    }
}

/// The components as functions, for the macros that take Maud's syntax.
macro_rules! functions {
    ($($template:ident)::+, $view:ty, $slot:ty) => {
        use crate::data::Product;

        fn price(amount: &str) -> $view {
            $($template)::+! { span.price { "$" (amount) } }
        }

        fn badge(label: &str) -> $view {
            $($template)::+! { span.badge { (label) } }
        }

        fn card(product: &Product, children: $slot) -> $view {
            $($template)::+! {
                li.card data-id=(product.id) {
                    a.card-link href={ "/products/" (product.slug) } { h3.name { (product.name) } }
                    p.description { (product.description) }
                    (children)
                    button.buy type="button" { "Add to cart" }
                }
            }
        }

        fn whole(products: &[Product]) -> $view {
            $($template)::+! {
                html { head { title { "Shop" } } body { h1 { "All products" } ul.products {
                    @for product in products {
                        (card(product, $($template)::+! { (price(&product.price)) @if product.is_new { (badge("New")) } }))
                    }
                } } }
            }
        }
    };
}

mod with_maud {
    functions!(maud::html, maud::Markup, maud::Markup);

    pub fn page(products: &[Product]) -> String {
        whole(products).into_string()
    }
}

mod with_markup {
    functions!(pleach::html, pleach::Markup, pleach::Markup);

    pub fn page(products: &[Product]) -> String {
        whole(products).into_string()
    }
}

mod with_hypertext {
    use hypertext::prelude::*;

    functions!(hypertext::maud, impl Renderable, impl Renderable);

    pub fn page(products: &[Product]) -> String {
        whole(products).render().into_inner()
    }
}
