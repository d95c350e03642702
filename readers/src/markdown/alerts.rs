//! GitHub's alerts, such as `> [!NOTE]`: their names, and their look in HTML and mail.

use pleach_core::{Builder, Format, from_fn};
use pulldown_cmark::BlockQuoteKind;

/// These rules have no specificity, so any rule of the page outranks them. PDF has the same look in its
/// default styles.
const STYLESHEET: &str = "\
    :where(.markdown-alert){margin:1em 0;padding:1px 16px;border-left:4px solid}\
    :where(.markdown-alert-title){font-weight:bold}";

pub(super) struct Alert {
    /// The end of its class.
    name: &'static str,
    pub(super) title: &'static str,
    color: &'static str,
}

impl Alert {
    pub(super) fn of(kind: BlockQuoteKind) -> Self {
        let alert = |name, title, color| Self { name, title, color };
        match kind {
            BlockQuoteKind::Note => alert("note", "Note", "#1f62c4"),
            BlockQuoteKind::Tip => alert("tip", "Tip", "#1c7a3c"),
            BlockQuoteKind::Important => alert("important", "Important", "#7645c9"),
            BlockQuoteKind::Warning => alert("warning", "Warning", "#946200"),
            BlockQuoteKind::Caution => alert("caution", "Caution", "#c42b31"),
        }
    }

    pub(super) fn class(&self) -> String {
        format!("markdown-alert markdown-alert-{}", self.name)
    }

    /// Adds the rules for this kind of alert to the head, which keeps each sheet once.
    pub(super) fn add_styles(&self, builder: &mut Builder) {
        let Self { name, color, .. } = self;
        let colors = format!(
            ":where(.markdown-alert-{name}){{border-left-color:{color}}}\
             :where(.markdown-alert-{name}>.markdown-alert-title){{color:{color}}}"
        );
        let sheets = from_fn(|builder| {
            for css in [STYLESHEET, &colors] {
                builder
                    .element("style")
                    .children(|builder| builder.literal(css));
            }
        });
        builder.only(
            &[Format::Html, Format::Email],
            from_fn(|builder| builder.head(&sheets)),
        );
    }
}
