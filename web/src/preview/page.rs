//! The preview's own page.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use pleach_components::Page;
use pleach_core::{Format, Result, View, Warnings};
use pleach_macros::view;

use super::Sample;

pub(super) struct Shown<'a> {
    pub(super) samples: &'a [Sample],
    pub(super) sample: Option<&'a Sample>,
    pub(super) format: Format,
    pub(super) result: Result<(Vec<u8>, Warnings)>,
    pub(super) stamp: String,
}

const TABS: [(Format, &str); 5] = [
    (Format::Html, "Web page"),
    (Format::Email, "Email"),
    (Format::Text, "Text"),
    (Format::Markdown, "Markdown"),
    (Format::Pdf, "PDF"),
];

pub(super) fn page<'a>(
    Shown {
        samples,
        sample,
        format,
        result,
        stamp,
    }: &'a Shown<'a>,
) -> impl View {
    let name = sample.map_or("", |sample| &sample.name);
    let link = |name: &str, format: Format| format!("/?sample={}&format={format}", encoded(name));
    let source = format!("/{}?format={format}", encoded(name));
    view! {
        Page title={ (name) " · Pleach preview" } data-stamp=(stamp) {
            @slot head {
                link rel="icon" href="data:,";
                style { (include_str!("page.css")) }
            }
            nav aria-label="Templates" {
                h1 { "Pleach" }
                @for other in *samples {
                    a href=(link(&other.name, *format)) aria-current=(other.name == name) {
                        (other.name)
                    }
                }
            }
            main {
                header {
                    @for (tab, label) in TABS {
                        a href=(link(name, tab)) aria-current=(tab == *format) { (label) }
                    }
                    @if let Ok((bytes, _)) = result {
                        a.raw href=(source) target="_blank" {
                            (format_args!("{:.1} KB ↗", bytes.len() as f64 / 1e3))
                        }
                    }
                }
                @match result {
                    Ok((bytes, _)) => (output(*format, &source, bytes)),
                    Err(error) => section { pre.error role="alert" { "error: " (error) } },
                }
            }
            aside {
                @if let Ok((_, warnings)) = result {
                    h2 { "Warnings" }
                    @if warnings.is_empty() { p { "None in this format." } }
                    ul.warnings { @for warning in warnings { li { (warning) } } }
                }
                h2 { "Data" }
                @match sample.and_then(|sample| sample.data.as_ref()) {
                    Some(data) => pre.data { (data) },
                    None => p { "This sample has none." },
                }
            }
            script { (include_str!("reload.js")) }
        }
    }
}

fn output<'a>(format: Format, source: &'a str, bytes: &'a [u8]) -> impl View {
    view! {
        @match format {
            Format::Email => section.devices {
                @for (device, width) in [("Phone", 375), ("Desktop", 700)] {
                    figure {
                        figcaption { (device) " · " (width) " px" }
                        // Mail clients run no scripts.
                        iframe
                            title=(device)
                            src=(source)
                            width=(width)
                            sandbox="allow-same-origin" {}
                    }
                }
            },
            Format::Html | Format::Pdf => iframe.whole title="The output" src=(source) {},
            _ => section { pre.output { (String::from_utf8_lossy(bytes)) } },
        }
    }
}

fn encoded(name: &str) -> impl std::fmt::Display {
    const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
        .remove(b'/')
        .remove(b'.')
        .remove(b'-')
        .remove(b'_');
    utf8_percent_encode(name.trim_start_matches('/'), ESCAPED)
}
