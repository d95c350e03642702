//! The one error type: what went wrong, where, and what to do.

use std::sync::Arc;
use std::{error, fmt, io};

/// A result whose error is Pleach's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Any error that a user's code can raise with `?`.
pub(crate) type AnyError = Box<dyn error::Error + Send + Sync>;

/// Why a tree could not be built or rendered.
///
/// `Display` and `Debug` both print the message, the component path and a hint.
pub struct Error(Box<Details>);

#[derive(Clone)]
struct Details {
    kind: ErrorKind,
    message: String,
    help: Option<String>,
    /// The line of a template that it is about, ready to be shown.
    excerpt: Option<String>,
    path: Vec<String>,
    cause: Option<Arc<dyn error::Error + Send + Sync>>,
}

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A view's own code failed. [`Error::downcast_ref`] gives the original error.
    View,
    /// A template is not valid.
    Syntax,
    /// A tag or attribute name is not valid.
    InvalidName,
    /// An element cannot hold the content that it was given.
    InvalidContent,
    /// A plain value was put where it would run as code.
    UnsafeValue,
    /// A component, a context, a fragment or another named thing is not there.
    NotFound,
    /// A component that is called by name was given the wrong props or slots.
    InvalidProp,
    /// A value cannot be converted, or stored data is damaged.
    Data,
    /// One of the [`Limits`](crate::Limits) was passed.
    Limit,
    /// A warning was treated as an error.
    Strict,
    /// A font cannot be read or embedded.
    Font,
    /// An option, such as a page size or an address, has a value that it cannot have.
    InvalidOption,
    /// An action of a live page cannot be delivered, or its controller panicked.
    Action,
    /// Reading or writing failed.
    Io,
    /// A document would break the standard that was asked for, such as PDF/A.
    Conformance,
    /// A cached block differs from its entry, which [`Engine::verify_cache`](crate::Engine::verify_cache) finds.
    StaleCache,
}

impl Error {
    /// Wraps another error or a message. An `Error` passes through unchanged.
    pub fn custom(cause: impl Into<Box<dyn error::Error + Send + Sync>>) -> Self {
        match cause.into().downcast::<Self>() {
            Ok(error) => *error,
            Err(cause) => Self::caused_by(ErrorKind::View, cause),
        }
    }

    /// Makes an error of the given kind.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let message = message.into();
        Self(Box::new(Details {
            kind,
            message,
            help: None,
            excerpt: None,
            path: Vec::new(),
            cause: None,
        }))
    }

    /// An error of reading or writing, which says what it is about.
    #[doc(hidden)]
    pub fn io(about: impl fmt::Display, cause: io::Error) -> Self {
        let mut error = Self::from(cause);
        error.0.message = format!("{about}: {}", error.0.message);
        error
    }

    /// Adds advice on how to fix the error.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What went wrong, without the path or the hint.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Advice on how to fix it.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The components that were being built, outermost first.
    pub fn path(&self) -> impl Iterator<Item = &str> {
        self.0.path.iter().rev().map(String::as_str)
    }

    /// The error that this one wraps, if it is an `E`.
    pub fn downcast_ref<E: error::Error + 'static>(&self) -> Option<&E> {
        self.0.cause.as_ref()?.downcast_ref()
    }

    /// Says where in a template the error is, unless that is known already.
    #[doc(hidden)]
    #[must_use]
    #[cold]
    pub fn located(mut self, excerpt: impl FnOnce(&Self) -> String) -> Self {
        if self.0.excerpt.is_none() {
            self.0.excerpt = Some(excerpt(&self));
        }
        self
    }

    /// The same error again, for markup that may be spliced more than once.
    pub(crate) fn duplicate(&self) -> Self {
        Self(self.0.clone())
    }

    /// Records a component that the error passes through on its way out.
    pub(crate) fn leave_component(&mut self, name: &str) {
        self.0.path.push(name.to_owned());
    }

    /// If components have recurred up to the limit on depth, says which call each other.
    pub(crate) fn name_cycle(&mut self) {
        const REPEATS: usize = 8;
        let path = &self.0.path;
        let repeats = |&period: &usize| {
            path.len() >= period * REPEATS
                && (period..period * REPEATS).all(|index| path[index] == path[index - period])
        };
        let Some(period) = (1..=32)
            .find(repeats)
            .filter(|_| self.0.message.starts_with("nesting"))
        else {
            return;
        };
        // The path runs from the inside out. The cycle is named from where it was first entered.
        let end = (period..path.len())
            .find(|&index| path[index] != path[index - period])
            .unwrap_or(path.len());
        let cycle: Vec<&str> = path[end - period - 1..end]
            .iter()
            .rev()
            .map(String::as_str)
            .collect();
        self.0.message = format!("{}, in the cycle {}", self.0.message, cycle.join(" > "));
    }

    fn caused_by(kind: ErrorKind, cause: AnyError) -> Self {
        let mut error = Self::new(kind, cause.to_string());
        error.0.cause = Some(cause.into());
        error
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 12;
        f.write_str(&self.0.message)?;
        self.0
            .excerpt
            .iter()
            .try_for_each(|excerpt| write!(f, "\n{excerpt}"))?;
        if !self.0.path.is_empty() {
            let mut path: Vec<&str> = self.path().collect();
            if path.len() > SHOWN {
                path.splice(SHOWN / 2..path.len() - SHOWN / 2, ["…"]);
            }
            write!(f, "\n  = in: {}", path.join(" > "))?;
        }
        match &self.0.help {
            Some(help) => write!(f, "\n  = help: {help}"),
            None => Ok(()),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl error::Error for Error {
    // The cause's own message is this error's message, so the chain goes on behind it.
    fn source(&self) -> Option<&(dyn error::Error + 'static)> {
        self.0.cause.as_ref()?.source()
    }
}

impl From<io::Error> for Error {
    fn from(cause: io::Error) -> Self {
        Self::caused_by(ErrorKind::Io, Box::new(cause))
    }
}

/// Quotes untrusted text in a message: short, and with control characters spelled out.
pub fn excerpt(text: &str) -> String {
    let mut chars = text.chars();
    let mut shown = String::new();
    for c in chars.by_ref().take(60) {
        if c.is_control() {
            shown.extend(c.escape_debug())
        } else {
            shown.push(c)
        }
    }
    let more = if chars.next().is_some() { "…" } else { "" };
    format!("`{shown}{more}`")
}
