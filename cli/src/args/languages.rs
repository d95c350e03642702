//! The flags that choose a language, and its messages.

use std::path::PathBuf;

use clap::Args;

#[derive(Args)]
pub(crate) struct MessageArgs {
    /// A folder of Fluent messages for `t('id')`: `de.ftl` or `de/*.ftl` for each language
    #[arg(long, value_name = "DIR", help_heading = "Languages")]
    pub(crate) messages: Option<PathBuf>,

    /// The language whose messages stand in for missing ones, and the locale where none is given [default: en]
    #[arg(long, value_name = "TAG", help_heading = "Languages")]
    pub(crate) default_locale: Option<String>,
}

#[derive(Args)]
pub(crate) struct LanguageArgs {
    /// The language and region, such as de-AT, or '#{lang}' for a field of the data
    #[arg(long, value_name = "TAG", help_heading = "Languages")]
    pub(crate) locale: Option<String>,

    #[command(flatten)]
    pub(crate) messages: MessageArgs,
}
