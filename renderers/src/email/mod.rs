//! The email renderer: HTML with its CSS inlined, and the MIME message around it.

mod address;
mod checks;
mod clients;
mod contest;
mod declarations;
mod frame;
mod head;
mod images;
mod lowering;
mod message;
mod plan;
mod reach;
mod rules;
mod support;
mod title;
mod usage;
mod variables;
mod writer;

use std::io;

pub use address::split_addresses;
pub use message::{Mail, Message};
use pleach_core::{Format, Result, Tree, Warning, WarningKind, Warnings};
use pleach_css::{Conditions, Loading, Resources, Sheets};

use self::checks::Checks;
use self::images::Images;
use self::plan::Plan;

/// Gmail hides whatever comes after this many bytes of HTML.
const GMAIL_CLIP: usize = 102_000;

/// Renders a tree as the HTML part of an email: a whole document, with its CSS inlined.
#[derive(Clone, Debug, Default)]
pub struct Email {
    stylesheets: Vec<String>,
    resources: Resources,
    base_url: Option<String>,
    #[cfg(feature = "highlight")]
    is_highlighted: bool,
}

impl Email {
    /// Makes a renderer that inlines the tree's own `style` elements.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds CSS after the tree's own.
    #[must_use]
    pub fn stylesheet(mut self, css: &str) -> Self {
        self.stylesheets.push(css.to_owned());
        self
    }

    /// Sets where the sheets that `link` and `@import` name are found, so that they can be inlined too.
    ///
    /// Without it, only `data:` URLs are loaded.
    #[must_use]
    pub fn resources(mut self, resources: Resources) -> Self {
        self.resources = resources;
        self
    }

    /// Replaces the resources with what `change` makes of them.
    #[doc(hidden)]
    #[must_use]
    pub fn map_resources(self, change: impl FnOnce(Resources) -> Resources) -> Self {
        let resources = change(self.resources.clone());
        self.resources(resources)
    }

    /// Sets the URL that relative links and images are resolved against.
    #[must_use]
    pub fn base_url(mut self, url: impl Into<String>) -> Self {
        self.base_url = Some(url.into());
        self
    }

    /// Sets whether code blocks that name their language are coloured. The default is that they are not.
    #[cfg(feature = "highlight")]
    #[must_use]
    pub fn highlight(mut self, is_highlighted: bool) -> Self {
        self.is_highlighted = is_highlighted;
        self
    }

    /// Returns the HTML.
    pub fn render(&self, tree: &Tree) -> String {
        self.run(tree, None).0
    }

    /// Appends the HTML to `out`, and returns the warnings.
    pub fn render_into(&self, tree: &Tree, out: &mut String) -> Warnings {
        let (html, plan) = self.run(tree, None);
        out.push_str(&html);
        plan.checks.warnings
    }

    /// Writes the HTML, and returns the warnings.
    pub fn write(&self, tree: &Tree, writer: impl io::Write) -> Result<Warnings> {
        crate::lines::write_text(writer, |out| self.render_into(tree, out))
    }

    fn run(&self, tree: &Tree, images: Option<Images>) -> (String, Plan) {
        let mut warnings = tree.warnings().clone();
        let document = frame::document(tree).unwrap_or_else(|error| {
            let message = format!(
                "the markup cannot be parsed, so CSS may be missing: {}",
                error.message()
            );
            warnings.push(Warning::new(WarningKind::Unsupported, message));
            tree.clone()
        });
        #[cfg(feature = "highlight")]
        let document = crate::highlight::applied(&document, Format::Email, self.is_highlighted);
        let loading = Loading {
            format: Format::Email,
            conditions: Conditions::Keep,
            resources: &self.resources,
            extra: &self.stylesheets,
        };
        let sheets = Sheets::load(&document, loading);
        let mut checks = Checks::new(self.base_url.clone(), warnings);
        checks.images = images;
        let mut plan = Plan::new(&document, &sheets, checks);
        if let Some(images) = &plan.checks.images {
            images.rewrite(&mut plan.css);
            for look in &mut plan.looks {
                images.rewrite(&mut look.style);
            }
        }
        let mut writer = writer::Writer::new(&plan, document.arena().html_size_hint() * 2);
        document.visit(Format::Email, &mut writer);
        let html = writer.finish();
        if html.len() > GMAIL_CLIP {
            plan.checks.warn(format!(
                "the HTML is {} KB, and Gmail clips it after 102 KB",
                html.len().div_ceil(1000)
            ));
        }
        (html, plan)
    }
}
