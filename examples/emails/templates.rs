//! The emails' views.

use pleach::Pdf;
use pleach::components::email::*;
use pleach::prelude::*;

pub(crate) const LOGO: &[u8] = include_bytes!("../assets/logo.png");

/// A renderer that finds the inline logo.
pub(crate) fn pdf() -> Pdf {
    Pdf::new().resource("cid:logo", LOGO)
}

/// What all of the shop's emails share.
#[component]
fn Branded(title: &str, preheader: &str, children: Slot) -> impl View {
    view! {
        @let theme = Theme::new()
            .light(Palette::light().accent("#1f6f54"))
            .dark(Palette::dark().accent("#6fd3a8"));
        Layout title=(title) preheader=(preheader) theme=(&theme) {
            @slot header { Image src="cid:logo" alt="Hornbeam & Lime" width=48 align="center"; }
            (children)
            @slot footer {
                Footer {
                    p { "Hornbeam & Lime GmbH · Gärtnerstraße 12 · 20253 Hamburg" }
                    @except pdf {
                        p { a href="https://hornbeam.example/settings" { "Email settings" } }
                    }
                }
            }
        }
    }
}

pub(crate) fn welcome(name: &str) -> impl View {
    view! {
        Branded title="Welcome to Hornbeam & Lime" preheader="Your account is ready." {
            Heading { "Welcome, " (name) }
            p {
                "Your account is ready. Tell us about your garden, and we will suggest trees that suit its soil and light."
            }
            Button href="https://hornbeam.example/start" { "Plan your garden" }
            Divider;
            Columns {
                @slot column {
                    Heading level=3 { "Grown for your street" }
                    p { "Every tree is trained for five years before it leaves us." }
                }
                @slot column {
                    Heading level=3 { "Planted by us" }
                    p { "We deliver, plant and tie in, from October to March." }
                }
            }
            Section tinted {
                MarkdownBlock source="**New to pleaching?** Start with the [ten-minute guide](https://hornbeam.example/guide).";
            }
        }
    }
}

pub(crate) fn password_reset(name: &str, token: &str) -> impl View {
    view! {
        @let url = format!("https://hornbeam.example/reset/{token}");
        Branded title="Reset your password" preheader="The link works for one hour." {
            Heading { "Reset your password" }
            p {
                "Hello " (name) ", someone asked to reset your password. The link works for "
                strong { "one hour" } "."
            }
            Button href=(&url) { "Choose a new password" }
            p { "If that was not you, ignore this email. Your password stays as it is." }
            @only email {
                Divider;
                p { small { "If the button does not work, open " a href=(url) { (url) } } }
            }
        }
    }
}

pub(crate) fn receipt(name: &str, order: u32) -> impl View {
    let lines = [
        ("Box hedge, per metre", 14, 42),
        ("Oak planter, 60 × 60 cm", 2, 169),
        ("Delivery", 1, 60),
    ];
    let total: u32 = lines.iter().map(|(_, count, price)| count * price).sum();
    let rows = lines.map(|(item, count, price)| {
        vec![
            item.to_owned(),
            count.to_string(),
            format!("€{}.00", count * price),
        ]
    });
    view! {
        Branded title={ "Your receipt for order " (order) } preheader={ "You paid €" (total) "." } {
            Heading { "Thank you, " (name) }
            p {
                "We have your payment for order " (order) ", and will deliver on "
                strong { "12 March" } "."
            }
            DataTable
                head=(["Item", "Qty", "Amount"])
                rows=(&rows)
                totals=([("Total paid", format!("€{total}.00"))]);
            Section tinted {
                Columns {
                    @slot column {
                        p { strong { "Deliver to" } br; "Lindenallee 7" br; "50667 Köln" }
                    }
                    @slot column { p { strong { "Paid with" } br; "Card ending in 4242" } }
                }
            }
            @except pdf {
                Button href={ "https://hornbeam.example/orders/" (order) } { "Track your order" }
            }
        }
    }
}
