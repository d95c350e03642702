//! The `pleach` command.

mod args;
mod check;
mod data;
mod decode;
mod each;
mod failure;
mod files;
mod formats;
mod new;
mod pattern;
mod render;
mod templates;

use std::process::ExitCode;

use clap::Parser;

use self::args::{Cli, Command};

fn main() -> ExitCode {
    let result = match Cli::parse().command {
        Command::Render(args) => render::run(&args),
        Command::Check(args) => check::run(&args),
        Command::New { folder } => new::run(&folder),
    };
    result.map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}
