//! The `pleach` command.

mod args;
mod attachment;
mod check;
mod data;
mod decode;
mod document;
mod each;
mod failure;
mod files;
mod fmt;
mod fmt_config;
mod formats;
mod input;
mod locales;
mod mail;
mod mail_headers;
mod new;
mod pattern;
mod pdf;
mod preview;
mod render;
mod templates;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use self::args::{Cli, Command};

fn main() -> ExitCode {
    let result = match Cli::parse().command {
        Command::Render(args) => render::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Fmt(args) => fmt::run(&args),
        Command::New { folder } => new::run(&folder),
        Command::Preview(args) => preview::run(args),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "pleach", &mut script);
            files::write(None, &script)
        }
    };
    result.map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}
