//! How the command ends when it cannot do its job, and what it says on the way.

use std::fmt::{self, Display};
use std::io::{self, Write};
use std::process::ExitCode;

pub(crate) enum Failure {
    /// A file is wrong, or cannot be read or written.
    Input(String),
    /// The arguments do not go together.
    Usage(String),
    /// Whatever read the output has stopped reading, as `head` does.
    ClosedPipe,
}

impl Failure {
    /// An error about the file called `name`.
    pub(crate) fn at(name: impl Display, error: impl Display) -> Self {
        Self::Input(format!("{name}: {error}"))
    }

    pub(crate) fn report(self) -> ExitCode {
        let (message, code) = match self {
            Self::Input(message) => (message, 1),
            Self::Usage(message) => (message, 2),
            Self::ClosedPipe => return ExitCode::SUCCESS,
        };
        say("error", message);
        ExitCode::from(code)
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Input(message) | Self::Usage(message) => message,
            Self::ClosedPipe => "the pipe is closed",
        })
    }
}

impl From<pleach::Error> for Failure {
    fn from(error: pleach::Error) -> Self {
        Self::Input(error.to_string())
    }
}

/// Writes to standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub(crate) fn say(level: &str, message: impl Display) {
    let _ = writeln!(io::stderr(), "{level}: {message}");
}
