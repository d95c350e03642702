//! The shop's pages, as plain functions that return `Markup`.

use pleach::components::Page;
use pleach::i18n::Locale;
use pleach::{Markup, html, raw, trusted_html};

use crate::languages::MESSAGES;
use crate::order::{BASKET, Basket, Customer, Order, TAX_RATE};

/// The form, with a note under each field in `mistakes`.
pub(crate) fn checkout(locale: &Locale, customer: &Customer, mistakes: &[&str]) -> Markup {
    let field = |name, kind, value| field(locale, name, kind, value, mistakes.contains(&name));
    let title = locale.message("checkout").to_string();
    let content = html! {
        h1 { (title) }
        p { (locale.message("checkout-intro")) }
        .columns {
            form.card method="post" novalidate {
                @if !mistakes.is_empty() {
                    p.alert role="alert" {
                        (locale.message("mistakes").arg("count", mistakes.len()))
                    }
                }
                (field("name", "text", &customer.name))
                (field("email", "email", &customer.email))
                (field("address", "text", &customer.address))
                button { (locale.message("place-order").arg("total", BASKET.total())) }
            }
            section.card {
                h2 { (locale.message("basket").arg("count", BASKET.count())) }
                (basket(locale, BASKET))
            }
        }
    };
    frame(locale, &title, content)
}

fn field(locale: &Locale, name: &str, kind: &str, value: &str, is_wrong: bool) -> Markup {
    let note_id = is_wrong.then(|| format!("{name}-mistake"));
    // A value may be in any script, but an empty field starts where the page's lines do.
    let dir = if value.is_empty() { None } else { Some("auto") };
    html! {
        .field {
            label for=(name) { (locale.message(name)) }
            input
                id=(name)
                name=(name)
                type=(kind)
                value=(value)
                dir=[dir]
                aria-invalid=(is_wrong)
                aria-describedby=[&note_id];
            @if is_wrong {
                p.mistake id=[&note_id] { (locale.message(&format!("{name}.mistake"))) }
            }
        }
    }
}

/// The page of an order. Every format is made from it, so it says which parts are not for all.
pub(crate) fn order(locale: &Locale, order: &Order) -> Markup {
    let customer = &order.customer;
    let title = locale
        .message("order")
        .arg("number", &order.number)
        .to_string();
    let summary = locale
        .message("summary")
        .arg("count", order.basket.count())
        .arg("placed", order.placed);
    let link = |path: &str| format!("/orders/{}{path}?lang={}", order.number, locale.lang());
    let content = html! {
        p.status { (title) " · " (locale.message("paid")) }
        h1 { (locale.message("thanks").arg("name", &customer.name)) }
        p { (summary) }
        .columns {
            dl.card {
                dt { (locale.message("delivery")) }
                dd { (locale.message("delivery-day").arg("day", order.delivery)) }
                dt { (locale.message("address")) }
                dd { bdi { (customer.address) } }
                dt { (locale.message("receipt-to")) }
                dd { bdi { (customer.email) } }
            }
            section.card { (basket(locale, order.basket)) }
        }
        @only html {
            p.quiet.formats {
                (locale.message("other-formats"))
                a href=(link(".pdf")) { "PDF" }
                a href=(link(".md")) { "Markdown" }
                a href=(link(".txt")) { (locale.message("as-text")) }
                a href=(link("/receipt")) { (locale.message("as-mail")) }
            }
        }
    };
    frame(locale, &title, content)
}

fn basket(locale: &Locale, basket: Basket) -> Markup {
    html! {
        table {
            thead {
                tr {
                    th { (locale.message("item")) }
                    @for column in ["quantity", "price", "amount"] {
                        th.figure { (locale.message(column)) }
                    }
                }
            }
            tbody {
                @for line in basket.0 {
                    tr {
                        td {
                            (locale.message(line.product))
                            @only html, pdf {
                                br;
                                small { (locale.message(&format!("{}.detail", line.product))) }
                            }
                        }
                        td.figure { (locale.number(line.quantity)) }
                        td.figure { (locale.money(line.price())) }
                        td.figure { (locale.money(line.amount())) }
                    }
                }
            }
            tfoot {
                tr.total {
                    th colspan="3" { (locale.message("total")) }
                    td.figure { (locale.money(basket.total())) }
                }
                tr.quiet {
                    th colspan="3" { (locale.message("tax").arg("rate", TAX_RATE)) }
                    td.figure { (locale.money(basket.tax())) }
                }
            }
        }
    }
}

/// `Page` takes its `lang` and `dir` from the locale that is provided here.
fn frame(locale: &Locale, title: &str, content: Markup) -> Markup {
    html! {
        @provide (locale.clone()) {
            Page title=(title) {
                @slot head { style { (raw(include_str!("style.css"))) } }
                @only html, pdf {
                    header {
                        .brand {
                            (trusted_html(include_str!("../assets/logo.svg")))
                            (locale.message("shop-name"))
                        }
                        @only html { (language_links(locale)) }
                    }
                }
                main { (content) }
            }
        }
    }
}

fn language_links(current: &Locale) -> Markup {
    html! {
        nav aria-label=(current.message("languages")) {
            @for locale in MESSAGES.locales() {
                @let is_current = current.lang().starts_with(locale.lang());
                a
                    href={ "?lang=" (locale) }
                    lang=(locale)
                    aria-current=[is_current.then_some("true")]
                {
                    (locale.message("language-name"))
                }
            }
        }
    }
}
