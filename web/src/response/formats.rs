//! The formats that a response can have: their names on the web, and their renderers.

use pleach_core::{Error, ErrorKind, Format, Result, Tree, Warnings};
use pleach_renderers::Html;

pub(super) struct Medium {
    pub(super) format: Format,
    pub(super) media_type: &'static str,
    /// The usual one comes first.
    pub(super) extensions: &'static [&'static str],
}

/// Those that the crate's features include.
pub(super) const MEDIA: &[Medium] = &[
    Medium {
        format: Format::Html,
        media_type: "text/html",
        extensions: &["html", "htm"],
    },
    #[cfg(feature = "markdown")]
    Medium {
        format: Format::Markdown,
        media_type: "text/markdown",
        extensions: &["md", "markdown"],
    },
    #[cfg(feature = "text")]
    Medium {
        format: Format::Text,
        media_type: "text/plain",
        extensions: &["txt"],
    },
    #[cfg(feature = "pdf")]
    Medium {
        format: Format::Pdf,
        media_type: "application/pdf",
        extensions: &["pdf"],
    },
];

impl Medium {
    /// What stands before the extension of `path`, and the medium that the extension names.
    pub(super) fn of_path(path: &str) -> Option<(&str, &'static Self)> {
        let (stem, extension) = path.rsplit_once('.')?;
        let is_named = |medium: &&Self| {
            medium
                .extensions
                .iter()
                .any(|own| own.eq_ignore_ascii_case(extension))
        };
        Some((stem, MEDIA.iter().find(is_named)?))
    }

    pub(super) fn content_type(&self) -> String {
        let charset = if self.media_type.starts_with("text/") {
            "; charset=utf-8"
        } else {
            ""
        };
        [self.media_type, charset].concat()
    }
}

/// A renderer for each format.
#[derive(Clone, Debug, Default)]
pub(crate) struct Renderers {
    pub(crate) html: Html,
    #[cfg(feature = "markdown")]
    pub(crate) markdown: pleach_renderers::Markdown,
    #[cfg(feature = "text")]
    pub(crate) text: pleach_renderers::Text,
    #[cfg(feature = "pdf")]
    pub(crate) pdf: pleach_renderers::Pdf,
    #[cfg(feature = "preview")]
    pub(crate) email: pleach_renderers::Email,
}

impl Renderers {
    pub(crate) fn render(&self, tree: &Tree, format: Format) -> Result<(Vec<u8>, Warnings)> {
        let mut out = String::new();
        let warnings = match format {
            Format::Html => self.html.render_into(tree, &mut out),
            #[cfg(feature = "markdown")]
            Format::Markdown => self.markdown.render_into(tree, &mut out),
            #[cfg(feature = "text")]
            Format::Text => self.text.render_into(tree, &mut out),
            #[cfg(feature = "preview")]
            Format::Email => self.email.render_into(tree, &mut out),
            #[cfg(feature = "pdf")]
            Format::Pdf => {
                let mut out = Vec::new();
                return self
                    .pdf
                    .render_into(tree, &mut out)
                    .map(|warnings| (out, warnings));
            }
            _ => {
                return Err(Error::new(
                    ErrorKind::NotFound,
                    format!("there is no renderer for {format}"),
                ));
            }
        };
        Ok((out.into_bytes(), warnings))
    }

    /// Makes a PDF on a blocking thread, and no more at once than there are cores.
    pub(super) async fn render_async(
        self,
        tree: Tree,
        format: Format,
    ) -> Result<(Vec<u8>, Warnings)> {
        #[cfg(feature = "pdf")]
        if format == Format::Pdf {
            use std::sync::LazyLock;
            use tokio::sync::Semaphore;
            static CORES: LazyLock<Semaphore> = LazyLock::new(|| {
                Semaphore::new(std::thread::available_parallelism().map_or(1, usize::from))
            });
            let permit = CORES.acquire().await;
            let job = tokio::task::spawn_blocking(move || {
                let _permit = permit;
                self.render(&tree, format)
            });
            return job.await.map_err(Error::custom)?;
        }
        self.render(&tree, format)
    }
}
