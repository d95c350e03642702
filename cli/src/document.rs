//! Gives a tree that names no language the language and the direction of the locale.

use pleach::components::Page;
use pleach::i18n::Locale;
use pleach::{
    Element, Engine, Format, Limits, Result, Step, Tree, View, Visitor, Warning, WarningKind,
    from_fn, view,
};

use crate::args::To;

/// A tree that is ready to be rendered.
pub(crate) struct Document {
    pub(crate) tree: Tree,
    pub(crate) is_right_to_left: bool,
    /// Whether it was a fragment, and is a whole page only so that it can have a language.
    pub(crate) was_fragment: bool,
}

/// What stands at the top of a tree.
#[derive(Default)]
struct Outline {
    /// The attributes of `html`.
    lang: Option<String>,
    dir: Option<String>,
    has_html: bool,
    /// Whether it has a doctype, a `head` or a `body`.
    has_page_parts: bool,
    /// Whether it has an element that cannot stand in a `div`, such as a table's row.
    needs_parent: bool,
    is_xml: bool,
    /// Whether an `html` tag is written as raw markup, and whether that has a `lang`.
    has_raw_html: bool,
    has_raw_lang: bool,
}

impl Document {
    pub(crate) fn new(tree: Tree, locale: Option<&Locale>, to: To) -> Result<Self> {
        let mut document = Self {
            tree,
            is_right_to_left: false,
            was_fragment: false,
        };
        if let Some(locale) = locale {
            document.set_language(locale, to)?;
        }
        Ok(document)
    }

    fn set_language(&mut self, locale: &Locale, to: To) -> Result<()> {
        let mut outline = Outline::default();
        self.tree.visit(Format::Html, &mut outline);
        let lang = outline.lang.as_deref().unwrap_or(locale.lang());
        let usual_dir = Locale::new(lang).map_or("ltr", |language| language.dir());
        let dir = outline.dir.as_deref().unwrap_or(usual_dir);
        self.is_right_to_left = dir.eq_ignore_ascii_case("rtl");

        let tree = &self.tree;
        let is_complete = outline.lang.is_some() && (outline.dir.is_some() || dir == "ltr");
        let is_foreign = outline.is_xml && !outline.has_html;
        self.tree = match to {
            _ if is_complete || is_foreign || outline.has_raw_lang => return Ok(()),
            _ if outline.has_raw_html => build(with_raw_warning(tree))?,
            _ if outline.has_html || outline.has_page_parts => {
                tree.with_html_attrs(&[("lang", lang), ("dir", dir)])?
            }
            To::Html if !outline.needs_parent => {
                build(view! { div lang=(lang) dir=(dir) { (tree) } })?
            }
            To::Html | To::Markdown | To::Text => return Ok(()),
            To::Email | To::Eml | To::Pdf => {
                self.was_fragment = true;
                build(view! { Page lang=(lang) dir=(dir) { (tree) } })?
            }
        };
        Ok(())
    }
}

/// The tree inside `view` has passed the limits already, and must not fail them for what is put around it.
fn build(view: impl View) -> Result<Tree> {
    let limits = Limits::new().depth(1024).tree_bytes(usize::MAX);
    Engine::bare().limits(limits).build(view)
}

fn with_raw_warning(tree: &Tree) -> impl View {
    const MESSAGE: &str =
        "an `<html>` tag that is written as text gets no language; write the element in Slim";
    from_fn(move |builder| {
        builder.warn(Warning::new(WarningKind::Unsupported, MESSAGE));
        builder.view(tree);
    })
}

impl Visitor for Outline {
    fn open(&mut self, element: &Element<'_>) -> Step {
        let value = |name| {
            element
                .attr(name)
                .filter(|value| !value.trim().is_empty())
                .map(str::to_owned)
        };
        match element.name().to_ascii_lowercase().as_str() {
            "html" => {
                self.has_html = true;
                self.lang = value("lang").or_else(|| value("xml:lang"));
                self.dir = value("dir");
            }
            "head" | "body" => self.has_page_parts = true,
            "caption" | "col" | "colgroup" | "dd" | "dt" | "li" | "option" | "tbody" | "td"
            | "tfoot" | "th" | "thead" | "tr" => self.needs_parent = true,
            _ => {}
        }
        Step::Skip
    }

    fn doctype(&mut self, doctype: &str) {
        self.has_page_parts = true;
        self.is_xml |= doctype.starts_with("?xml");
    }

    fn raw(&mut self, html: &str) {
        let html = html.to_ascii_lowercase();
        let Some((_, rest)) = html.split_once("<html") else {
            return;
        };
        self.has_raw_html = true;
        // The value may come from an expression, and so be in a later node.
        let tag = rest.split('>').next().unwrap_or_default();
        self.has_raw_lang = tag.contains("lang=");
    }
}
