//! The receipt: one tree that is the mail, its text part and the PDF that is attached to it.

use pleach::components::email::{
    Button, Columns, DataTable, Footer, Heading, Image, Layout, Palette, Section, Theme, Views,
};
use pleach::i18n::Locale;
use pleach::prelude::*;
use pleach::{Mail, Message, Pdf, Result, Text};

use crate::order::{Basket, Order, TAX_RATE};

pub(crate) const LOGO: &[u8] = include_bytes!("../assets/logo.png");

pub(crate) fn tree(locale: &Locale, order: &Order) -> Result<Tree> {
    Tree::build(view! { @provide (locale.clone()) { Receipt order=(order); } })
}

pub(crate) fn pdf(tree: &Tree) -> Result<Vec<u8>> {
    let mut pdf = Vec::new();
    Pdf::new()
        .resource("cid:logo", LOGO)
        .write(tree, &mut pdf)?
        .strict()?;
    Ok(pdf)
}

/// The whole message. Its subject is the tree's title, and so is translated too.
pub(crate) fn mail(locale: &Locale, order: &Order) -> Result<Mail> {
    let tree = tree(locale, order)?;
    let shop = locale.message("shop-name").text()?;
    let file_name = locale
        .message("receipt.file")
        .arg("number", &order.number)
        .text()?;
    Message::new()
        .from(format!("{shop} <orders@hornbeam.example>"))
        .to(&order.customer.email)
        .text(Text::new().right_to_left(locale.is_right_to_left()))
        .inline("logo", "image/png", LOGO)
        .attach(file_name, "application/pdf", pdf(&tree)?)
        .render(&tree)
}

#[component]
fn Receipt(order: &Order, #[context] locale: &Locale) -> impl View {
    let green = Theme::new().light(Palette::light().accent("#1f6f54"));
    let theme = green.dark(Palette::dark().accent("#6fd3a8"));
    let number = &order.number;
    let title = locale.message("receipt").arg("number", number);
    let summary = locale
        .message("summary")
        .arg("count", order.basket.count())
        .arg("placed", order.placed);
    let url = format!("https://hornbeam.example/orders/{number}?lang={locale}");
    let preview = locale
        .message("receipt.preview")
        .arg("total", order.basket.total());
    view! {
        Layout title={ (title) } preheader={ (preview) } theme=(&theme) {
            @slot header {
                Image src="cid:logo" alt={ (locale.message("shop-name")) } width=48 align="center";
            }
            Heading { (locale.message("thanks").arg("name", &order.customer.name)) }
            p { (summary) }
            Heading level=2 { (locale.message("order").arg("number", number)) }
            Lines basket=(order.basket);
            Section tinted {
                Columns {
                    @slot column {
                        Heading level=3 { (locale.message("delivery")) }
                        p { (locale.message("delivery-day").arg("day", order.delivery)) }
                    }
                    @slot column {
                        Heading level=3 { (locale.message("address")) }
                        p { bdi { (order.customer.address) } }
                    }
                }
            }
            @except pdf { Button href=(&url) { (locale.message("view-order")) } }
            @slot footer {
                Footer { p { bdi { "Hornbeam & Lime GmbH · Gärtnerstraße 12 · 20253 Hamburg" } } }
            }
        }
    }
}

#[component]
fn Lines(basket: Basket, #[context] locale: &Locale) -> impl View {
    let head = ["item", "quantity", "amount"].map(|id| locale.message(id));
    let rows = basket.0.iter().map(move |line| {
        let detail = locale.message(&format!("{}.detail", line.product));
        let item = view! { b { (locale.message(line.product)) } br; small { (detail) } };
        let quantity = locale.number(line.quantity);
        (item, quantity, locale.money(line.amount()))
    });
    let tax_label = locale.message("tax").arg("rate", TAX_RATE);
    let totals = [
        (tax_label, locale.money(basket.tax())),
        (locale.message("total"), locale.money(basket.total())),
    ];
    view! { DataTable head=(head) rows=(Views(rows)) totals=(totals); }
}
