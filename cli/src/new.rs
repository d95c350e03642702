//! `pleach new`: writes a starter folder.

use std::path::Path;

use crate::failure::Failure;
use crate::files;

macro_rules! starter {
    ($($name:literal),+) => {
        [$(($name, include_str!(concat!("../starter/", $name)))),+]
    };
}

const FILES: [(&str, &str); 6] = starter!(
    "README.md",
    "invoice.slim",
    "invoice.json",
    "customers.csv",
    "components/party.slim",
    "components/panel.slim"
);

pub(crate) fn run(folder: &Path) -> Result<(), Failure> {
    if let Some(path) = FILES
        .iter()
        .map(|(name, _)| folder.join(name))
        .find(|path| path.symlink_metadata().is_ok())
    {
        return Err(Failure::at(
            path.display(),
            "it is there already\n  = help: name a new folder",
        ));
    }
    FILES
        .iter()
        .try_for_each(|(name, text)| files::write(Some(&folder.join(name)), text.as_bytes()))?;
    let next = "pleach preview\n  pleach render invoice.slim --components components --data invoice.json -o invoice.pdf";
    files::write(
        None,
        format!("In {}, try:\n  {next}\n", folder.display()).as_bytes(),
    )
}
