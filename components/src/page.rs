//! The frame of a web page.

use pleach::{Attrs, Dialect, Slot, View, from_fn};
use pleach_macros::{component, view};

use crate::language::{Language, NOT_GIVEN};

/// A whole document: the doctype, `html`, `head` and `body`.
///
/// Attributes that are no props go to `body`. A `title` in an `@head` further down replaces `title`.
#[component]
#[non_exhaustive]
pub fn Page(
    /// The document's title.
    title: Option<&str>,
    /// Its language, such as `de-CH`. The default is that of the provided `Locale`, or else `en`.
    #[prop(default = NOT_GIVEN)]
    lang: &str,
    /// Its writing direction: `rtl` or `ltr`. Where a `Locale` is provided, the default is that of the language.
    dir: Option<&str>,
    /// Which doctype it has.
    #[prop(default)]
    dialect: Dialect,
    /// The attributes of `body`.
    #[prop(attrs)]
    attrs: Attrs,
    /// More elements for `head`.
    #[slot]
    head: Slot,
    /// The content of `body`.
    children: Slot,
) -> impl View {
    from_fn(move |builder| {
        let language = Language::of(builder, lang, dir);
        builder.view(view! {
            (dialect.doctype())
            html lang=(language.lang) dir=[language.dir.as_deref()] {
                head {
                    @if dialect == Dialect::Html5 {
                        meta charset="utf-8";
                    } @else {
                        meta http-equiv="Content-Type" content="text/html; charset=utf-8";
                    }
                    meta name="viewport" content="width=device-width, initial-scale=1";
                    @if let Some(title) = title { @head { title { (title) } } }
                    (head)
                }
                body ..(attrs) { (children) }
            }
        });
    })
}
