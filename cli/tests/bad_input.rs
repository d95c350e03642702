//! Runs `pleach render` on bad input in every format, under a cap on memory and time.

use std::fs;
use std::process::Command;

use tempfile::{TempDir, tempdir};

pub(crate) const MANY: usize = 100_000;

pub(crate) const FORMATS: [&str; 7] = [
    "html",
    "html --pretty",
    "markdown",
    "text",
    "email",
    "eml",
    "pdf",
];

/// A folder of files, and the arguments that render one of them.
pub(crate) struct Case {
    pub(crate) folder: TempDir,
    arguments: String,
}

pub(crate) struct Outcome {
    /// `None` if a signal ended it, as passing a cap or overflowing the stack does.
    pub(crate) code: Option<i32>,
    pub(crate) output: String,
    pub(crate) messages: String,
}

impl Case {
    /// The first of the `arguments` names a file, which gets `content`.
    pub(crate) fn new(arguments: &str, content: impl AsRef<[u8]>) -> Self {
        let name = arguments.split(' ').next().unwrap();
        Self {
            folder: tempdir().unwrap(),
            arguments: arguments.to_owned(),
        }
        .with(name, content)
    }

    pub(crate) fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        let path = self.folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
        self
    }

    /// The shell command that renders the case.
    pub(crate) fn command(&self, format: &str) -> String {
        let fonts = if format == "pdf" {
            "--no-system-fonts"
        } else {
            ""
        };
        format!(
            "exec \"$0\" render {} {fonts} --to {format}",
            self.arguments
        )
    }

    /// Runs `script` with 2 GB of memory and two minutes of processor time. Not every system can cap memory.
    pub(crate) fn shell(&self, script: &str) -> Outcome {
        let script = format!("ulimit -v 2000000 2>/dev/null; ulimit -t 120; {script}");
        let mut command = Command::new("sh");
        let ended =
            command
                .current_dir(&self.folder)
                .args(["-c", &script, env!("CARGO_BIN_EXE_pleach")]);
        let (ended, text) = (ended.output().unwrap(), |bytes| {
            String::from_utf8_lossy(bytes).into_owned()
        });
        Outcome {
            code: ended.status.code(),
            output: text(&ended.stdout),
            messages: text(&ended.stderr),
        }
    }

    /// Renders the case, which must succeed.
    #[track_caller]
    pub(crate) fn render(&self, format: &str) -> Outcome {
        let outcome = self.shell(&self.command(format));
        assert_eq!(
            outcome.code,
            Some(0),
            "{} as {format}: {}",
            self.arguments,
            outcome.messages
        );
        assert!(
            format != "pdf"
                || (outcome.output.starts_with("%PDF-") && outcome.output.ends_with("%%EOF"))
        );
        outcome
    }

    /// Checks that every format is written, and that those that are text hold `word`.
    #[track_caller]
    pub(crate) fn shows(&self, word: &str) {
        for format in FORMATS {
            let output = self.render(format).output.replace("=\r\n", "");
            assert!(
                format == "pdf" || output.contains(word),
                "{} as {format}",
                self.arguments
            );
        }
    }

    /// Checks that every format ends in a short error with all of `parts`, and leaves its output file alone.
    #[track_caller]
    pub(crate) fn fails(&self, parts: &[&str]) {
        let path = self.folder.path().join("out");
        fs::write(&path, "old").unwrap();
        for format in FORMATS {
            let Outcome { code, messages, .. } = self.shell(&(self.command(format) + " -o out"));
            let is_clear =
                messages.len() < 1000 && parts.iter().all(|part| messages.contains(part));
            assert!(
                code == Some(1) && is_clear,
                "{} as {format}: {code:?}: {messages:.1000}",
                self.arguments
            );
            assert_eq!(fs::read_to_string(&path).unwrap(), "old");
        }
    }

    /// Checks that each of `formats` is written with a warning that has `part`.
    #[track_caller]
    pub(crate) fn warns(&self, formats: &[&str], part: &str) {
        for format in formats {
            let messages = self.render(format).messages;
            assert!(
                messages.contains(part),
                "{} as {format}: {messages:.1000}",
                self.arguments
            );
        }
    }
}
