//! Finds the name under which the calling crate depends on `pleach`.

use std::path::Path;
use std::{env, fs};

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Ident;

/// The path of the `pleach` crate.
///
/// Manifests are scanned line by line, because a TOML parser would double the minimal build time.
pub(crate) fn path() -> TokenStream {
    let folder = env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    let mut manifests = Path::new(&folder)
        .ancestors()
        .filter_map(|dir| fs::read_to_string(dir.join("Cargo.toml")).ok());
    let own = manifests.next().unwrap_or_default();
    // A workspace may rename it for the members that inherit the dependency.
    let name = renamed_in(&own).or_else(|| {
        manifests
            .find_map(|root| renamed_in(&root))
            .filter(|name| own.contains(name))
    });
    let name = name.and_then(|name| syn::parse_str(&name.replace('-', "_")).ok());
    let name: Ident = name.unwrap_or_else(|| Ident::new("pleach", Span::call_site()));
    quote!(::#name)
}

fn renamed_in(manifest: &str) -> Option<String> {
    let mut key = String::new();
    for line in manifest
        .lines()
        .filter(|line| !line.trim_start().starts_with('#'))
    {
        let line: String = line
            .chars()
            .filter(|c| !c.is_whitespace() && !matches!(c, '"' | '\''))
            .collect();
        if let Some(table) = line
            .strip_prefix('[')
            .and_then(|rest| rest.split(']').next())
        {
            key = table.rsplit('.').next().unwrap_or_default().to_owned();
        } else if let Some((name, _)) = line
            .split_once("={")
            .or_else(|| line.split_once(".package="))
        {
            key = name.to_owned();
        }
        if line
            .split(['{', '}', ',', '.', '#'])
            .any(|field| field == "package=pleach")
        {
            return Some(key);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::renamed_in;

    #[test]
    fn every_way_to_rename_a_dependency_is_found() {
        for manifest in [
            "[dependencies]\nweave = { version = \"1\", package = \"pleach\" }",
            "[dependencies.weave]\nversion = \"1\"\npackage = 'pleach' # views",
            "[dependencies]\nweave.version = \"1\"\nweave.package = \"pleach\"",
            "[dependencies]\nweave = {\n  package = \"pleach\",\n}",
        ] {
            assert_eq!(renamed_in(manifest).as_deref(), Some("weave"), "{manifest}");
        }
    }

    #[test]
    fn other_packages_and_comments_rename_nothing() {
        let manifest =
            "[dependencies]\n# a = { package = \"pleach\" }\nb = { package = \"pleach-core\" }";
        assert_eq!(renamed_in(manifest), None);
    }
}
