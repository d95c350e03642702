//! A local page that shows views in every format, while they are being written.

mod files;
mod page;
mod routes;

use std::fmt;
use std::net::{Ipv4Addr, SocketAddr, TcpListener};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::Arc;

use pleach_core::{Error, ErrorKind, Result, Tree, View};
use pleach_renderers::{Email, Markdown, Pdf, Text};
use serde::Serialize;

use crate::response::Renderers;

/// A list of samples, and the server that shows them.
#[derive(Default)]
#[must_use]
pub struct Preview {
    sources: Vec<Box<dyn Fn() -> Result<Vec<Sample>> + Send + Sync>>,
    folder: Option<PathBuf>,
    renderers: Renderers,
}

/// A view to show, with a name.
#[derive(Clone)]
#[must_use]
pub struct Sample {
    name: String,
    data: Option<String>,
    build: Arc<dyn Fn() -> Result<Tree> + Send + Sync>,
}

/// A [`Preview`] that is listening, from [`Preview::bind`].
#[derive(Debug)]
#[must_use = "nothing is served until `run` is called"]
pub struct Server {
    preview: Preview,
    listener: TcpListener,
    address: SocketAddr,
}

impl Preview {
    /// Makes one with no samples.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a sample.
    pub fn sample(self, sample: Sample) -> Self {
        self.samples(move || Ok(vec![sample.clone()]))
    }

    /// Adds the samples that `list` gives. It is asked again for each request.
    pub fn samples(
        mut self,
        list: impl Fn() -> Result<Vec<Sample>> + Send + Sync + 'static,
    ) -> Self {
        self.sources.push(Box::new(list));
        self
    }

    /// Serves the images, fonts and stylesheets in `folder`, and reloads the page when a file in it changes.
    ///
    /// Every format loads what a sample links to from there.
    pub fn folder(mut self, folder: impl Into<PathBuf>) -> Self {
        self.folder = Some(folder.into());
        self
    }

    /// Sets the options of email.
    pub fn email(mut self, renderer: Email) -> Self {
        self.renderers.email = renderer;
        self
    }

    /// Sets the options of Markdown.
    pub fn markdown(mut self, renderer: Markdown) -> Self {
        self.renderers.markdown = renderer;
        self
    }

    /// Sets the options of plain text.
    pub fn text(mut self, renderer: Text) -> Self {
        self.renderers.text = renderer;
        self
    }

    /// Sets the options of PDF.
    pub fn pdf(mut self, renderer: Pdf) -> Self {
        self.renderers.pdf = renderer;
        self
    }

    /// Listens on `port` of 127.0.0.1, and on no other address. With 0, the system chooses the port.
    pub fn bind(self, port: u16) -> Result<Server> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(|error| {
            Error::io(format_args!("cannot listen on 127.0.0.1:{port}"), error)
                .with_help("choose another port")
        })?;
        Ok(Server {
            preview: self,
            address: listener.local_addr()?,
            listener,
        })
    }

    fn list(&self) -> Result<Vec<Sample>> {
        self.sources
            .iter()
            .try_fold(Vec::new(), |all, source| Ok([all, source()?].concat()))
    }
}

impl Sample {
    /// Makes a sample of the view that `view` gives. Slashes in `name` are folders, for relative URLs.
    pub fn new<V: View>(
        name: impl Into<String>,
        view: impl Fn() -> V + Send + Sync + 'static,
    ) -> Self {
        Self {
            name: name.into(),
            data: None,
            build: Arc::new(move || Tree::build(view())),
        }
    }

    /// Sets the data that is shown beside it, as JSON.
    pub fn data(self, data: &(impl Serialize + ?Sized)) -> Self {
        self.data_text(serde_json::to_string_pretty(data).unwrap_or_else(|error| error.to_string()))
    }

    /// Sets the data that is shown beside it, as it is written.
    pub fn data_text(mut self, text: impl Into<String>) -> Self {
        self.data = Some(text.into());
        self
    }

    fn tree(&self) -> Result<Tree> {
        let panicked = |_| {
            Error::new(
                ErrorKind::View,
                "the view panicked; the terminal says where",
            )
        };
        catch_unwind(AssertUnwindSafe(&*self.build)).map_err(panicked)?
    }
}

impl Server {
    /// Where it listens.
    pub fn address(&self) -> SocketAddr {
        self.address
    }

    /// Serves until the process ends. It brings its own runtime, so call it outside any other.
    pub fn run(self) -> Result<()> {
        self.listener.set_nonblocking(true)?;
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build()?;
        Ok(runtime.block_on(async {
            axum::serve(
                tokio::net::TcpListener::from_std(self.listener)?,
                routes::router(self.preview),
            )
            .await
        })?)
    }
}

impl fmt::Debug for Preview {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Preview")
            .field("folder", &self.folder)
            .finish_non_exhaustive()
    }
}

impl fmt::Debug for Sample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sample")
            .field("name", &self.name)
            .finish_non_exhaustive()
    }
}
