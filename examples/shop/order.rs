//! What is ordered, and by whom. Nothing here is in any language.

use pleach::Result;
use pleach::i18n::{Currency, Date, Money};
use serde::Deserialize;

const TAX_PERCENT: u32 = 19;
pub(crate) const TAX_RATE: f64 = TAX_PERCENT as f64 / 100.0;

/// Every order of this small shop is for the same basket.
pub(crate) const BASKET: Basket = Basket(&[
    Line::new("hornbeam", 12, 8900),
    Line::new("frame", 3, 3950),
    Line::new("twine", 6, 800),
]);

#[derive(Clone)]
pub(crate) struct Order {
    /// It is text, so that no locale groups its digits.
    pub(crate) number: String,
    pub(crate) customer: Customer,
    pub(crate) basket: Basket,
    pub(crate) placed: Date,
    pub(crate) delivery: Date,
}

#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub(crate) struct Customer {
    pub(crate) name: String,
    pub(crate) email: String,
    pub(crate) address: String,
}

#[derive(Clone, Copy)]
pub(crate) struct Basket(pub(crate) &'static [Line]);

pub(crate) struct Line {
    /// The id of the product's message.
    pub(crate) product: &'static str,
    pub(crate) quantity: u32,
    cents: u32,
}

impl Order {
    pub(crate) fn sample() -> Result<Self> {
        let customer = Customer {
            name: "Zoë Müller".to_owned(),
            email: "zoe@home.example".to_owned(),
            address: "Lindenallee 7, 20259 Hamburg".to_owned(),
        };
        Ok(Self {
            number: "1042".to_owned(),
            customer,
            basket: BASKET,
            placed: "2026-03-01".parse()?,
            delivery: "2026-03-06".parse()?,
        })
    }
}

impl Customer {
    /// The names of the fields that are not filled in well.
    pub(crate) fn mistakes(&self) -> Vec<&'static str> {
        let is_line = |text: &str| !text.trim().is_empty() && !text.contains(char::is_control);
        let is_plain = |c: char| c.is_ascii_alphanumeric() || "._+-".contains(c);
        let is_part = |part: &str| !part.is_empty() && part.chars().all(is_plain);
        let parts = self.email.split_once('@');
        let is_email =
            parts.is_some_and(|(user, host)| is_part(user) && is_part(host) && host.contains('.'));
        let checks = [
            ("name", is_line(&self.name)),
            ("email", is_email),
            ("address", is_line(&self.address)),
        ];
        let failed = checks.into_iter().filter(|(_, is_good)| !is_good);
        failed.map(|(field, _)| field).collect()
    }
}

impl Basket {
    pub(crate) fn count(self) -> u32 {
        self.0.iter().map(|line| line.quantity).sum()
    }

    pub(crate) fn total(self) -> Money {
        euros(self.cents())
    }

    /// The tax that the total includes, to the nearest cent.
    pub(crate) fn tax(self) -> Money {
        let gross_percent = 100 + TAX_PERCENT;
        euros((self.cents() * TAX_PERCENT + gross_percent / 2) / gross_percent)
    }

    fn cents(self) -> u32 {
        self.0.iter().map(|line| line.quantity * line.cents).sum()
    }
}

impl Line {
    const fn new(product: &'static str, quantity: u32, cents: u32) -> Self {
        Self {
            product,
            quantity,
            cents,
        }
    }

    pub(crate) fn price(&self) -> Money {
        euros(self.cents)
    }

    pub(crate) fn amount(&self) -> Money {
        euros(self.quantity * self.cents)
    }
}

fn euros(cents: u32) -> Money {
    Money::from_minor(cents, Currency::EUR)
}
