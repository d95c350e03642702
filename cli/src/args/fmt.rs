//! The arguments of `pleach fmt`.

use std::path::PathBuf;

use clap::Args;

#[derive(Args)]
pub(crate) struct FmtArgs {
    /// Rust files, or folders of them. With `-` or none, standard input is formatted to standard output
    pub(crate) paths: Vec<PathBuf>,

    /// Change nothing, but list the files that would change, and fail if there are any
    #[arg(long)]
    pub(crate) check: bool,
}

pub(super) const EXAMPLES: &str =
    "`max_width`, `tab_spaces` and `hard_tabs` come from rustfmt.toml. What `#[rustfmt::skip]` marks is left alone.

Examples:
  pleach fmt . && cargo fmt
  pleach fmt --check src examples
  pleach fmt < src/page.rs";
