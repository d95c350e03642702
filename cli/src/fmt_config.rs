//! Reads the settings that `pleach fmt` takes from `rustfmt.toml`.

use std::ops::RangeInclusive;
use std::path::{self, Path, PathBuf};
use std::{env, fs};

use pleach_fmt::Options;
use toml::de::DeTable;

use crate::failure::Failure;

/// The options for the Rust file at `path`. Standard input counts as a file in the current folder.
pub(crate) fn options_for(path: &Path) -> Result<Options, Failure> {
    let Some(config) = find(path) else {
        return Ok(Options::default());
    };
    let text = fs::read_to_string(&config).map_err(|error| Failure::at(config.display(), error))?;
    parse(&text).map_err(|error| Failure::at(config.display(), error))
}

/// Looks where rustfmt does: in the file's folder and those above it, and then in the user's own.
fn find(path: &Path) -> Option<PathBuf> {
    let path = path.canonicalize().or_else(|_| path::absolute(path)).ok()?;
    let above = path.ancestors().skip(1).map(Path::to_owned);
    let own = user_config_folder().map(|folder| folder.join("rustfmt"));
    above
        .chain(env::home_dir())
        .chain(own)
        .flat_map(|folder| [folder.join(".rustfmt.toml"), folder.join("rustfmt.toml")])
        .find(|config| config.is_file())
}

fn user_config_folder() -> Option<PathBuf> {
    if cfg!(windows) {
        env::var_os("APPDATA").map(PathBuf::from)
    } else if cfg!(target_os = "macos") {
        Some(env::home_dir()?.join("Library/Application Support"))
    } else {
        let chosen = env::var_os("XDG_CONFIG_HOME").map(PathBuf::from);
        chosen.or_else(|| Some(env::home_dir()?.join(".config")))
    }
}

fn parse(text: &str) -> Result<Options, String> {
    let table = DeTable::parse(text).map_err(|error| error.to_string())?;
    let table = table.get_ref();
    let mut options = Options::default();
    if let Some(width) = number(table, "max_width", 1..=1_000_000)? {
        options.max_width = width;
    }
    if let Some(spaces) = number(table, "tab_spaces", 1..=64)? {
        options.tab_spaces = spaces;
    }
    if let Some(value) = table.get("hard_tabs") {
        let hard_tabs = value.get_ref().as_bool();
        options.hard_tabs = hard_tabs.ok_or("`hard_tabs` has to be `true` or `false`")?;
    }
    Ok(options)
}

fn number(
    table: &DeTable<'_>,
    key: &str,
    allowed: RangeInclusive<usize>,
) -> Result<Option<usize>, String> {
    let Some(value) = table.get(key) else {
        return Ok(None);
    };
    let integer = value.get_ref().as_integer();
    match integer.and_then(|integer| usize::from_str_radix(integer.as_str(), integer.radix()).ok())
    {
        Some(number) if allowed.contains(&number) => Ok(Some(number)),
        _ => Err(format!(
            "`{key}` has to be a whole number from {} to {}",
            allowed.start(),
            allowed.end()
        )),
    }
}
