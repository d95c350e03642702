//! The parts that say something.

use pleach::{Attrs, Slot, View, Warning, WarningKind, from_fn};
use pleach_macros::{component, view};

use super::layout::Grid;

/// A link that looks like a button, and fills the width of a phone.
#[component]
#[non_exhaustive]
pub fn Button(
    /// Where it leads.
    href: &str,
    /// More attributes of the link.
    #[prop(attrs)]
    attrs: Attrs,
    /// The label.
    children: Slot,
) -> impl View {
    view! {
        Grid class="em-button em-block" is_wide=false {
            tr { td { a href=(href) ..(attrs) { (children) } } }
        }
    }
}

/// A heading.
#[component]
#[non_exhaustive]
pub fn Heading(
    /// From 1, the default, to 4.
    #[prop(default = 1)]
    level: u8,
    /// More attributes.
    #[prop(attrs)]
    attrs: Attrs,
    /// The text.
    children: Slot,
) -> impl View {
    view! {
        @element (["h1", "h2", "h3", "h4"][usize::from(level.clamp(1, 4)) - 1]) ..(attrs) {
            (children)
        }
    }
}

/// An image on a line of its own, which shrinks to fit.
#[component]
#[non_exhaustive]
pub fn Image(
    /// An absolute URL, or `cid:` and the id of an inline image.
    src: &str,
    /// What to show if images are off, and in plain text.
    alt: &str,
    /// The width in pixels. Without one, Outlook shows the image at its full size.
    width: u16,
    /// Where a click leads.
    href: Option<&str>,
    /// `left`, `center` or `right`.
    align: Option<&str>,
) -> impl View {
    let image = view! { img src=(src) alt=(alt) width=(width); };
    let unknown = align.filter(|align| !["left", "center", "right"].contains(align));
    let warning = |align| {
        Warning::new(
            WarningKind::Email,
            format!("`align` is `left`, `center` or `right`, and not `{align}`"),
        )
    };
    let check = from_fn(move |builder| {
        unknown
            .into_iter()
            .for_each(|align| builder.warn(warning(align)))
    });
    view! {
        (check)
        p align=[align] {
            @if let Some(href) = href { a href=(href) { (image) } } @else { (image) }
        }
    }
}

/// A horizontal rule.
#[component]
#[non_exhaustive]
pub fn Divider() -> impl View {
    view! { hr; }
}

/// Markdown from anyone: HTML in it is shown as text.
#[component]
#[non_exhaustive]
pub fn MarkdownBlock(
    /// The Markdown.
    source: &str,
) -> impl View {
    pleach_readers::markdown(source)
}
