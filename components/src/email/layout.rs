//! The parts that give an email its shape.

use pleach::{DOCTYPE, Slot, Slots, View, from_fn};
use pleach_macros::{component, view};

use super::Theme;
use crate::language::{Language, NOT_GIVEN};

/// A table that only places its cells.
#[component]
pub(super) fn Grid(
    class: &str,
    #[prop(default = true)] is_wide: bool,
    children: Slot,
) -> impl View {
    view! {
        table
            class=(class)
            role="presentation"
            width=[is_wide.then_some("100%")]
            border="0"
            cellpadding="0"
            cellspacing="0"
        {
            (children)
        }
    }
}

/// The whole document: a card in the middle of the page.
#[component]
#[non_exhaustive]
pub fn Layout(
    /// The title, which is the message's default subject.
    title: Option<&str>,
    /// The text of a [`Preheader`].
    preheader: Option<&str>,
    /// The language. The default is that of the provided `Locale`, or else `en`.
    #[prop(default = NOT_GIVEN)]
    lang: &str,
    /// The writing direction: `rtl` or `ltr`. Where a `Locale` is provided, the default is that of the language.
    dir: Option<&str>,
    /// The look. The default is the [`Theme`] that is provided as context, if any.
    theme: Option<&Theme>,
    #[context] provided: Option<&Theme>,
    /// What stands above the card, such as a logo.
    #[slot]
    header: Slot,
    /// What stands below it, such as a [`Footer`].
    #[slot]
    footer: Slot,
    /// The card's content.
    children: Slot,
) -> impl View {
    from_fn(move |builder| {
        let language = Language::of(builder, lang, dir);
        builder.view(view! {
            @let default = Theme::new();
            @let theme = theme.or(provided).unwrap_or(&default);
            @let is_mirrored = language.has_locale && language.dir.as_deref() == Some("rtl");
            (DOCTYPE)
            html lang=(language.lang) dir=[language.dir.as_deref()] {
                head {
                    meta charset="utf-8";
                    meta name="viewport" content="width=device-width, initial-scale=1";
                    meta name="color-scheme" content="light dark";
                    meta name="x-apple-disable-message-reformatting";
                    @if let Some(title) = title { @head { title { (title) } } }
                    (theme.stylesheet())
                    @if is_mirrored { (mirrored()) }
                    // Outlook falls back to Times if it does not know the first font.
                    @conditional "mso" {
                        style { "td,th,p,a,h1,h2,h3,h4{font-family:'Segoe UI',Arial,sans-serif}" }
                    }
                }
                body {
                    @if let Some(preheader) = preheader { Preheader { (preheader) } }
                    // Webmail drops the attributes of `html`.
                    Grid class="em-outer" {
                        tr {
                            td.em-page align="center" dir=[is_mirrored.then_some("rtl")] {
                                // Outlook ignores `max-width`.
                                @conditional "mso" {
                                    (pleach::raw(format!(
                                        r#"<table role="presentation" width="{}" align="center"><tr><td>"#,
                                        theme.width
                                    )))
                                }
                                Grid class="em-frame" {
                                    @if header.is_filled() { tr { td.em-main { (header) } } }
                                    tr { td.em-main.em-card { (children) } }
                                    @if footer.is_filled() { tr { td.em-main { (footer) } } }
                                }
                                @conditional "mso" { (pleach::raw("</td></tr></table>")) }
                            }
                        }
                    }
                }
            }
        });
    })
}

/// The styles that turn the components around, for a language that runs from right to left.
fn mirrored() -> impl View {
    view! {
        style { (include_str!("mirrored.css")) }
        // Plain text has no left or right, only the start and the end of a line.
        @only text {
            style {
                ".em-data [align=left]{text-align:start}.em-data [align=right]{text-align:end}"
            }
        }
    }
}

/// The line that an inbox shows after the subject. No format shows it. It goes before all other text.
#[component]
#[non_exhaustive]
pub fn Preheader(
    /// The text.
    children: Slot,
) -> impl View {
    view! {
        @only email {
            div style="display:none;max-height:0;overflow:hidden;mso-hide:all" {
                // The blanks keep the inbox from going on with the body's text.
                (children) ("\u{2007}\u{34f}".repeat(80))
            }
        }
    }
}

/// A group of content.
#[component]
#[non_exhaustive]
pub fn Section(
    /// Whether it stands on a tinted panel.
    #[prop(default)]
    tinted: bool,
    /// The content.
    children: Slot,
) -> impl View {
    view! {
        Grid class={ "em-section" @if tinted { " em-block" } } {
            tr { td.em-cell.em-tinted[tinted] { (children) } }
        }
    }
}

/// Columns of equal width, which stack on a phone.
#[component]
#[non_exhaustive]
pub fn Columns(
    /// One fill for each column.
    #[slot]
    column: Slots,
) -> impl View {
    view! {
        Grid class="em-columns" {
            tr {
                @for content in column.iter() {
                    td.em-cell.em-column width={ (100 / column.len()) "%" } valign="top" {
                        (content)
                    }
                }
            }
        }
    }
}

/// Small print, such as an address and a link to unsubscribe.
#[component]
#[non_exhaustive]
pub fn Footer(
    /// The content.
    children: Slot,
) -> impl View {
    view! {
        @only text, markdown { hr; }
        Grid class="em-section" { tr { td.em-footer { (children) } } }
    }
}
