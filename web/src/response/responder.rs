//! Answers one request: chooses the format and the fragment, and sets the headers.

use std::convert::Infallible;

use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use axum::http::{HeaderMap, HeaderValue, Method, StatusCode, header};
use axum::response::{IntoResponse, Response};
use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use pleach_core::{Format, Result, Tree, View};
use pleach_renderers::Html;

use super::formats::{MEDIA, Medium};
use super::{Renderers, accept, etag, failure};

/// An extractor that answers with a view, in the format that the path's extension or `Accept` asks for.
///
/// The response has an `ETag`, and is a 304 if the client has it already. An htmx request whose
/// target has the name of a `@fragment` gets just that.
#[derive(Clone, Debug)]
#[must_use = "nothing is sent until `respond` is called"]
pub struct Responder {
    headers: HeaderMap,
    is_read: bool,
    /// The format that the path's extension names.
    named: Option<Format>,
    offered: Vec<Format>,
    status: StatusCode,
    file_name: Option<String>,
    fragment: Option<String>,
    renderers: Renderers,
}

impl<S: Sync> FromRequestParts<S> for Responder {
    type Rejection = Infallible;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Infallible> {
        Ok(Self {
            headers: parts.headers.clone(),
            is_read: matches!(parts.method, Method::GET | Method::HEAD),
            named: Medium::of_path(parts.uri.path()).map(|(_, medium)| medium.format),
            // A fixed list, so that a format that a later release adds changes no route.
            offered: vec![Format::Html, Format::Markdown, Format::Text, Format::Pdf],
            status: StatusCode::OK,
            file_name: None,
            fragment: None,
            renderers: Renderers::default(),
        })
    }
}

impl Responder {
    /// Sets the formats on offer, best first. The default is HTML, Markdown, text and PDF, as far as
    /// their features are on.
    pub fn formats(mut self, formats: &[Format]) -> Self {
        self.offered = formats.to_vec();
        self
    }

    /// Sets the status. The default is 200.
    pub fn status(mut self, status: StatusCode) -> Self {
        self.status = status;
        self
    }

    /// Sets the name that browsers save the response under. The format's extension is added.
    pub fn file_name(mut self, stem: impl Into<String>) -> Self {
        self.file_name = Some(stem.into());
        self
    }

    /// Sets the `@fragment` that an htmx request gets, whatever its target is.
    pub fn fragment(mut self, name: impl Into<String>) -> Self {
        self.fragment = Some(name.into());
        self
    }

    /// Sets the options of HTML.
    pub fn html(mut self, renderer: Html) -> Self {
        self.renderers.html = renderer;
        self
    }

    /// Sets the options of Markdown.
    #[cfg(feature = "markdown")]
    pub fn markdown(mut self, renderer: pleach_renderers::Markdown) -> Self {
        self.renderers.markdown = renderer;
        self
    }

    /// Sets the options of plain text.
    #[cfg(feature = "text")]
    pub fn text(mut self, renderer: pleach_renderers::Text) -> Self {
        self.renderers.text = renderer;
        self
    }

    /// Sets the options of PDF.
    #[cfg(feature = "pdf")]
    pub fn pdf(mut self, renderer: pleach_renderers::Pdf) -> Self {
        self.renderers.pdf = renderer;
        self
    }

    /// Builds `view` at once, and renders it when awaited. To use an engine, pass `engine.build(view)`.
    ///
    /// A failure is answered as by [`html`](super::html), and warnings go to `tracing`.
    pub fn respond<V: View>(self, view: V) -> impl Future<Output = Response> + Send + use<V> {
        let built = self
            .medium()
            .map(|medium| (medium, self.build(view, medium)));
        async move {
            let vary = if self.named.is_some() {
                HTMX
            } else {
                ACCEPT_AND_HTMX
            };
            let response = match built {
                Some((medium, Ok(tree))) => self.render(tree, medium).await.unwrap_or_else(failure),
                Some((_, Err(error))) => failure(error),
                None => {
                    let types: Vec<_> = self.media().map(|medium| medium.media_type).collect();
                    (
                        StatusCode::NOT_ACCEPTABLE,
                        format!("Available as {}\n", types.join(", ")),
                    )
                        .into_response()
                }
            };
            ([(header::VARY, vary)], response).into_response()
        }
    }

    fn media(&self) -> impl Iterator<Item = &'static Medium> {
        self.offered
            .iter()
            .filter_map(|&format| MEDIA.iter().find(|medium| medium.format == format))
    }

    fn medium(&self) -> Option<&'static Medium> {
        match self.named {
            Some(format) => self.media().find(|medium| medium.format == format),
            None => {
                let types = self.media().map(|medium| medium.media_type);
                self.media()
                    .nth(accept::choose(&self.header("accept"), types)?)
            }
        }
    }

    fn build(&self, view: impl View, medium: &Medium) -> Result<Tree> {
        let tree = Tree::build(view)?;
        // A boosted link and the back button replace the whole page.
        let [is_htmx, is_boosted, is_restoring] =
            ["hx-request", "hx-boosted", "hx-history-restore-request"]
                .map(|name| self.header(name) == "true");
        if medium.format != Format::Html || !is_htmx || is_boosted || is_restoring {
            return Ok(tree);
        }
        if let Some(name) = &self.fragment {
            return tree.fragments([name]);
        }
        // The target is an id, or from htmx 4 on, `tag#id`.
        let target = self.header("hx-target");
        let id =
            percent_decode_str(target.rsplit('#').next().unwrap_or_default()).decode_utf8_lossy();
        Ok(tree.fragments([id]).unwrap_or(tree))
    }

    async fn render(self, tree: Tree, medium: &Medium) -> Result<Response> {
        let known = self.header("if-none-match");
        let (body, warnings) = self.renderers.render_async(tree, medium.format).await?;
        warnings
            .iter()
            .for_each(|warning| tracing::warn!("{warning}"));
        let mut headers = HeaderMap::new();
        if self.is_read && self.status == StatusCode::OK {
            let tag = etag::of(medium.media_type, &body);
            headers.extend(HeaderValue::from_str(&tag).map(|tag| (header::ETAG, tag)));
            if etag::matches(&known, &tag) {
                return Ok((StatusCode::NOT_MODIFIED, headers).into_response());
            }
        }
        let disposition = self
            .file_name
            .map(|stem| (header::CONTENT_DISPOSITION, disposition(&stem, medium)));
        let texts = [(header::CONTENT_TYPE, medium.content_type())]
            .into_iter()
            .chain(disposition);
        headers.extend(
            texts.filter_map(|(name, text)| Some((name, HeaderValue::try_from(text).ok()?))),
        );
        // Text and Markdown hold values as they are, so no browser may take them for HTML.
        headers.insert(
            header::X_CONTENT_TYPE_OPTIONS,
            HeaderValue::from_static("nosniff"),
        );
        Ok((self.status, headers, body).into_response())
    }

    /// Every line of a header, as one list.
    fn header(&self, name: &str) -> String {
        let lines = self
            .headers
            .get_all(name)
            .iter()
            .filter_map(|line| line.to_str().ok());
        lines.collect::<Vec<_>>().join(",")
    }
}

const ACCEPT_AND_HTMX: &str =
    "Accept, HX-Request, HX-Target, HX-Boosted, HX-History-Restore-Request";
const HTMX: &str = ACCEPT_AND_HTMX.split_at("Accept, ".len()).1;

/// The name in both forms of RFC 6266: in ASCII for old clients, and in full.
fn disposition(stem: &str, medium: &Medium) -> String {
    const ESCAPED: &percent_encoding::AsciiSet =
        &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_');
    let name = format!("{stem}.{}", medium.extensions[0]);
    let plain = name.replace(
        |c: char| !c.is_ascii_alphanumeric() && !" -._".contains(c),
        "_",
    );
    format!(
        "inline; filename=\"{plain}\"; filename*=UTF-8''{}",
        utf8_percent_encode(&name, ESCAPED)
    )
}
