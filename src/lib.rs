//! Write a view once. Get the web page, the email, the Markdown, the plain text and the PDF.
//!
//! ```
//! use pleach::prelude::*;
//!
//! #[component]
//! fn Receipt(order: u32, children: Slot) -> impl View {
//!     view! { h1 { "Order " (order) } (children) }
//! }
//!
//! let tree = Tree::build(view! { Receipt order=42 { p { "It is " b { "paid" } "." } } })?;
//! assert_eq!(tree.to_html(), "<h1>Order 42</h1><p>It is <b>paid</b>.</p>");
//! assert_eq!(tree.to_markdown(), "# Order 42\n\nIt is **paid**.\n");
//! assert_eq!(tree.to_text(), "Order 42\n========\n\nIt is paid.\n");
//! # Ok::<(), pleach::Error>(())
//! ```
//!
//! [`view!`] and [`component`] make a [`View`]. [`Tree::build`] runs it, and a renderer such as
//! [`Html`], or your own [`Visitor`], reads the [`Tree`]. [`html!`] has the same syntax, and runs at
//! once. The manual is in the repository's `docs` folder.
//!
//! | feature | adds | default |
//! | --- | --- | --- |
//! | `markdown` | reading and writing Markdown | yes |
//! | `text` | plain text | yes |
//! | `parse-html` | `trusted_html` | yes |
//! | `memory-cache` | the default store of an [`Engine`]'s cache | yes |
//! | `gfm` | `MarkdownSource::gfm`: heading ids, bare URLs, emoji codes and maths | no |
//! | `highlight` | coloured code in PDF, and on request in HTML and email | no |
//! | `email` | email, MIME messages and the email components | no |
//! | `lettre` | `Mail::envelope` | no |
//! | `pdf` | PDF | no |
//! | `svg` | SVG images in PDF | no |
//! | `hyphenation` | `hyphens: auto` in PDF | no |
//! | `qr` | `components::QrCode` | no |
//! | `http` | `Resources::allow_host`, which fetches stylesheets, fonts and images | no |
//! | `slim` | Slim templates | no |
//! | `i18n` | `i18n`: translated messages, and numbers, money and dates for each locale | no |
//! | `sanitize` | `sanitized_html` | no |
//! | `redis` | a cache that processes share | no |
//! | `axum` | `web`: views as responses | no |
//! | `live` | `live`: interactive pages | no |
//! | `preview` | `preview`: a local page that shows views in every format | no |
//! | `testing` | `Query`, which finds elements by CSS selector | no |

pub mod maud;

/// Ready-made components.
#[doc(inline)]
pub use pleach_components as components;
pub use pleach_core::*;
#[cfg(feature = "i18n")]
#[doc(inline)]
pub use pleach_i18n as i18n;
/// Implements [`CacheKey`](trait@CacheKey) with every field of a struct or an enum.
///
/// A field whose type has no `CacheKey`, such as another crate's time or UUID, needs `Hash` and `Debug`.
pub use pleach_macros::CacheKey;
/// Makes the same key as `@cache (…)` does of the same values, of which some may be of foreign types.
///
/// A type with no [`CacheKey`](trait@CacheKey) needs `Hash` and `Debug`. Use this for [`Cache::remove`],
/// [`Cache::remove_tag`] and [`Builder::cache`], and in a `CacheKey` that you write by hand.
///
/// ```
/// use pleach::{cache_key, prelude::*};
///
/// // This could be another crate's UUID or time.
/// #[derive(Clone, Copy, Debug, Hash)]
/// struct Id([u8; 16]);
///
/// let engine = Engine::new();
/// let id = Id([7; 16]);
/// let page = || view! { @cache ("order", id) { "Paid" } };
/// engine.build(page())?;
/// engine.cache().remove(cache_key!("order", id))?;
/// engine.build(page())?;
/// assert_eq!(engine.cache().stats().misses, 2);
/// # Ok::<(), pleach::Error>(())
/// ```
pub use pleach_macros::cache_key;
/// Makes a component of a function or a struct, so that [`view!`] can call it by name.
///
/// ```
/// use pleach::prelude::*;
///
/// #[component]
/// fn Card(title: &str, #[prop(default = "info")] tone: &str, #[slot] footer: Slot, children: Slot) -> impl View {
///     view! {
///         section.card data-tone=(tone) {
///             h2 { (title) }
///             (children)
///             @if footer.is_filled() { footer { (footer) } }
///         }
///     }
/// }
///
/// let card = view! { Card title="Orders" { p { "None yet" } @slot footer { "Updated daily" } } };
/// assert!(Tree::build(card)?.to_html().ends_with("<footer>Updated daily</footer></section>"));
/// # Ok::<(), pleach::Error>(())
/// ```
///
/// | parameter or field | the caller |
/// | --- | --- |
/// | `name: T` | must give it |
/// | `name: Option<T>` | may give a `T` or an `Option<T>` |
/// | `name: Option<String>` | may also give any text |
/// | `#[prop(default)]`, `#[prop(default = value)]` | may give it |
/// | `#[prop(into)]` | gives anything that converts with `Into`, or for an `Option` also `Some` of that, or `None` |
/// | `children: Slot` | fills it with what is between the braces |
/// | `#[slot] name: Slot` | fills it with `@slot name { … }` |
/// | `#[slot] name: Slots` | fills it any number of times |
/// | `#[slot] name: SlotFn<T>` | fills it with `@slot name \|value\| { … }` |
/// | `#[prop(attrs)] name: Attrs` | may give attributes that are no props |
/// | `#[context] name: &T`, `Option<&T>` | has `@provide (value) { … }` somewhere around it |
///
/// A function becomes a struct of the same name with a field for each parameter. A struct gets its
/// view from your implementation of [`Component`].
///
/// A function with `#[component(pure)]` is a cached block whose key is its props, so an [`Engine`] does
/// not run it again for equal ones.
pub use pleach_macros::component;
/// Makes [`Markup`] at once, with the syntax of [`view!`].
///
/// It borrows what it names, and only while it runs. Every use has the same owned type.
///
/// ```
/// use pleach::prelude::*;
/// use pleach::{Markup, html};
///
/// fn greeting(name: &str) -> Markup {
///     if name.is_empty() {
///         return html! { p { "Hello" } };
///     }
///     let loud = name.to_uppercase();
///     html! { p { "Hello, " b { (loud) } } }
/// }
///
/// assert_eq!(greeting("Ann").into_string(), "<p>Hello, <b>ANN</b></p>");
/// assert_eq!(Tree::build(greeting("Ann"))?.to_markdown(), "Hello, **ANN**\n");
/// # Ok::<(), pleach::Error>(())
/// ```
///
/// `?`, `return`, `break`, `continue` and `.await` mean what they do in the function around it.
///
/// It runs before any [`Engine`] does. So `@use` and `@cache` are compile errors, and a component inside
/// it sees only the context that the same `html!` provides.
///
/// ```compile_fail
/// pleach::html! { @cache (1) { "Use `view!` for this." } };
/// ```
///
/// It is not in the [`prelude`], so that a program can import that beside all of Maud.
pub use pleach_macros::html;
/// Embeds a Slim file, whose path starts at the folder of `Cargo.toml`. A syntax error fails the compilation.
///
/// `include_slim!("a.slim")` is a [`Template`]. `include_slim!("a.slim", slim)` compiles it with your
/// [`Slim`] and its helpers, and so is a `Result`. The check knows only the default shortcuts.
///
/// ```compile_fail
/// let broken = pleach::include_slim!("tests/ui/slim.slim");
/// ```
#[cfg(feature = "slim")]
pub use pleach_macros::include_slim;
/// Makes a [`View`] of markup, in the syntax of [Maud](https://maud.lambda.xyz).
///
/// ```
/// use pleach::prelude::*;
///
/// let (user, unread) = ("Ann & Bo", 2);
/// let inbox = view! {
///     h1 #top .big { "Hello, " (user) }
///     @if unread > 0 { a href={ "/inbox?n=" (unread) } { "Read" } }
/// };
/// assert_eq!(
///     Tree::build(inbox)?.to_html(),
///     r#"<h1 class="big" id="top">Hello, Ann &amp; Bo</h1><a href="/inbox?n=2">Read</a>"#
/// );
/// # Ok::<(), pleach::Error>(())
/// ```
///
/// | syntax | meaning |
/// | --- | --- |
/// | `p { … }`, `br;` | an element |
/// | `"text"`, `(value)` | text, and any [`View`], iterator of views or `Display` value |
/// | `.class`, `.class[on]`, `#id` | shorthands |
/// | `name="a"`, `name=(value)`, `name={ "a" (b) }` | an attribute; see [`ToAttr`] |
/// | `name`, `name[on]`, `name=[option]` | a bare, a toggled and an optional attribute |
/// | `..(attrs)` | every entry of a map |
/// | `@if`, `@else`, `@match`, `@for`, `@while`, `@let` | as in Rust |
/// | `key=(id)` | what tells an element or a component from its siblings in a [`diff`]; no format shows it |
/// | `on:click=(action)` | an action of a live page |
/// | `Card title="a" { … }`, `@slot name { … }` | a [`component`], and one of its slots |
/// | `@only text, pdf { … }`, `@except html { … }` | content for some [`Format`]s |
/// | `@use "card" title="a" { … }` | a component that is registered with an [`Engine`] |
/// | `@cache (key) ttl=(time) tag=(tag) { … }` | a block that is built once for each key |
/// | `@cache (key) ignore=(a, b) { … }` | the same, with no warning that the body uses `a` and `b` and the key does not |
/// | `@provide (value) { … }` | context for the components inside |
/// | `@head { … }` | additions to the document's `head` |
/// | `@fragment "name" { … }` | a part that [`Tree::fragments`] picks out |
/// | `@conditional "mso" { … }` | a conditional comment |
/// | `@element (name) { … }`, `@comment { … }` | a computed tag, and a comment |
///
/// The view is lazy: like a `move` closure, it takes the variables that it names, and runs when the
/// tree is built. `?` inside it fails the build. A view of nothing but literals is also `Copy`.
pub use pleach_macros::view;
#[cfg(feature = "parse-html")]
pub use pleach_readers::{HtmlSource, trusted_html};
#[cfg(feature = "markdown")]
pub use pleach_readers::{MarkdownSource, markdown, trusted_markdown};
#[cfg(feature = "sanitize")]
pub use pleach_readers::{SanitizedHtml, sanitized_html};
#[cfg(feature = "slim")]
pub use pleach_readers::{Slim, Template, Templates};
pub use pleach_renderers::*;
#[cfg(feature = "live")]
#[doc(inline)]
pub use pleach_web::live;
#[cfg(feature = "preview")]
#[doc(inline)]
pub use pleach_web::preview;
#[cfg(feature = "axum")]
#[doc(inline)]
pub use pleach_web::response as web;

/// What most programs need: `use pleach::prelude::*;`.
pub mod prelude {
    // The `to_*` methods stay in scope where the name `Render` is taken by `maud::Render`.
    pub use crate::Render as _;
    pub use crate::{
        Attrs, BoxedView, Builder, CacheKey, Component, DOCTYPE, Engine, Render, Slot, SlotFn,
        Slots, Tree, View, component, raw, view,
    };
}

/// Runs the examples in the README and the manual as doctests.
#[cfg(doctest)]
mod manual {
    macro_rules! pages {
        ($($name:ident: $path:literal,)+) => {
            $(#[doc = include_str!($path)] mod $name {})+
        };
    }

    pages! {
        readme: "../README.md",
        guide: "../docs/guide.md",
        components: "../docs/components.md",
        pages: "../docs/pages.md",
        registry: "../docs/registry.md",
        cache: "../docs/cache.md",
        markdown_input: "../docs/markdown-input.md",
        markdown_and_text: "../docs/markdown-and-text.md",
        css: "../docs/css.md",
        email: "../docs/email.md",
        pdf: "../docs/pdf.md",
        pdf_fonts: "../docs/pdf-fonts.md",
        pdf_standards: "../docs/pdf-standards.md",
        slim: "../docs/slim.md",
        languages: "../docs/languages.md",
        web: "../docs/web.md",
        live: "../docs/live.md",
        diff: "../docs/diff.md",
        preview: "../docs/preview.md",
        safety: "../docs/safety.md",
        from_maud: "../docs/from-maud.md",
        from_slim: "../docs/from-slim.md",
    }
}
