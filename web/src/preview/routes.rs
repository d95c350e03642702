//! Answers the preview's requests.
//!
//! | URL | answer |
//! | --- | --- |
//! | `/?sample=NAME&format=FORMAT` | the page |
//! | `/?stamp` | a text that changes when the page should reload |
//! | `/NAME?format=FORMAT` | the sample itself |
//! | `/PATH` | a file in the folder |

use std::path::Path;
use std::sync::Arc;

use axum::Router;
use axum::extract::Query;
use axum::http::{HeaderMap, StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use percent_encoding::percent_decode_str;
use pleach_core::{Error, ErrorKind, Format, Result, Warnings};
use pleach_renderers::Resources;
use serde::Deserialize;

use super::page::{Shown, page};
use super::{Preview, Sample, files};
use crate::response::html;

#[derive(Deserialize)]
struct Parameters {
    sample: Option<String>,
    format: Option<String>,
    stamp: Option<String>,
}

pub(super) fn router(preview: Preview) -> Router {
    let preview = Arc::new(preview);
    let handler =
        async move |uri: Uri, headers: HeaderMap, Query(parameters): Query<Parameters>| {
            if !is_local(&headers) {
                return (
                    StatusCode::FORBIDDEN,
                    "The preview answers only as localhost\n",
                )
                    .into_response();
            }
            let response =
                tokio::task::spawn_blocking(move || preview.answer(uri.path(), parameters)).await;
            let response =
                response.unwrap_or_else(|_| StatusCode::INTERNAL_SERVER_ERROR.into_response());
            ([(header::CACHE_CONTROL, "no-store")], response).into_response()
        };
    Router::new().fallback(get(handler))
}

/// Any site can point a name of its own at 127.0.0.1, and would then be let read the answers.
fn is_local(headers: &HeaderMap) -> bool {
    let host = headers
        .get(header::HOST)
        .and_then(|host| host.to_str().ok())
        .unwrap_or_default();
    matches!(
        host.rsplit_once(':').map_or(host, |(name, _)| name),
        "127.0.0.1" | "localhost"
    )
}

impl Preview {
    fn answer(
        &self,
        path: &str,
        Parameters {
            sample,
            format,
            stamp,
        }: Parameters,
    ) -> Response {
        let path = percent_decode_str(path.trim_start_matches('/')).decode_utf8_lossy();
        let format = format.and_then(|name| name.parse().ok());
        let answer = match format {
            _ if stamp.is_some() => Some(files::stamp(self.folder.as_deref()).into_response()),
            _ if path.is_empty() => Some(self.page(sample, format.unwrap_or(Format::Html))),
            Some(format) => Some(self.output(&path, format)),
            None => self.file(&path),
        };
        answer.unwrap_or_else(|| (StatusCode::NOT_FOUND, "Not Found\n").into_response())
    }

    fn page(&self, name: Option<String>, format: Format) -> Response {
        // Taken first, so that a change during the rendering still causes a reload.
        let stamp = files::stamp(self.folder.as_deref());
        let (samples, error) = self
            .list()
            .map_or_else(|error| (Vec::new(), Some(error)), |all| (all, None));
        let sample = name.map_or(samples.first(), |name| {
            samples.iter().find(|sample| sample.name == name)
        });
        let result = match (error, sample) {
            (Some(error), _) => Err(error),
            (None, Some(sample)) => self.render(sample, format),
            (None, None) => Err(no_sample()),
        };
        html(page(&Shown {
            samples: &samples,
            sample,
            format,
            result,
            stamp,
        }))
    }

    fn output(&self, name: &str, format: Format) -> Response {
        let render = |samples: Vec<Sample>| {
            self.render(
                samples
                    .iter()
                    .find(|sample| sample.name == name)
                    .ok_or_else(no_sample)?,
                format,
            )
        };
        let content_type = match format {
            Format::Html | Format::Email => "text/html; charset=utf-8",
            Format::Pdf => "application/pdf",
            _ => "text/plain; charset=utf-8",
        };
        match self.list().and_then(render) {
            Ok((bytes, _)) => ([(header::CONTENT_TYPE, content_type)], bytes).into_response(),
            Err(error) => (StatusCode::UNPROCESSABLE_ENTITY, error.to_string()).into_response(),
        }
    }

    fn render(&self, sample: &Sample, format: Format) -> Result<(Vec<u8>, Warnings)> {
        let mut renderers = self.renderers.clone();
        if let Some(folder) = self.folder.clone() {
            // Every format finds its files where the browser finds those of the web page.
            let name = sample.name.clone();
            let load = move |url: &str| files::read(&folder, &name, url);
            let with_folder = |resources: Resources| resources.loader(load.clone());
            renderers.email = renderers.email.map_resources(with_folder);
            renderers.markdown = renderers.markdown.map_resources(with_folder);
            renderers.text = renderers.text.map_resources(with_folder);
            renderers.pdf = renderers.pdf.loader(load);
        }
        renderers.render(&sample.tree()?, format)
    }

    fn file(&self, path: &str) -> Option<Response> {
        let file = files::served(self.folder.as_deref()?, Path::new(path))?;
        let content_type = mime_guess::from_path(&file)
            .first_raw()
            .unwrap_or("application/octet-stream");
        Some(
            (
                [(header::CONTENT_TYPE, content_type)],
                std::fs::read(file).ok()?,
            )
                .into_response(),
        )
    }
}

fn no_sample() -> Error {
    Error::new(ErrorKind::NotFound, "there is nothing to show here")
        .with_help("add a template, or choose another")
}
