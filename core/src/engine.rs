//! The settings that builds share.

use std::sync::Arc;

use crate::safety::Schemes;
use crate::{Builder, Limits, Result, Tree, View};

/// Builds trees with chosen settings. Make one and share it between threads.
#[derive(Clone, Debug, Default)]
pub struct Engine {
    pub(crate) settings: Arc<Settings>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub(crate) limits: Limits,
    pub(crate) schemes: Schemes,
}

impl Engine {
    /// Makes an engine with the default settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets how deep and how large a tree may grow.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        Arc::make_mut(&mut self.settings).limits = limits;
        self
    }

    /// Lets values in URL attributes use `scheme`, such as `"slack"`.
    ///
    /// `http`, `https`, `mailto`, `tel`, `sms`, `ftp` and `cid` are always allowed.
    #[must_use]
    pub fn allow_scheme(mut self, scheme: &str) -> Self {
        Arc::make_mut(&mut self.settings).schemes.allow(scheme);
        self
    }

    /// Runs `view` and returns what it built, or the first error.
    pub fn build(&self, view: impl View) -> Result<Tree> {
        let mut builder = Builder::new(self);
        builder.view(view);
        builder.finish()
    }
}
