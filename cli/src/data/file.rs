//! A data file that has been read, and is ready to be parsed.

use std::path::Path;

use pleach::i18n::Notation;

use super::{Content, Format, csv, json, toml, workbook, yaml};
use crate::failure::Failure;
use crate::files::{self, Reader};

pub(crate) struct DataFile {
    /// What to call it in a message.
    pub(crate) name: String,
    format: Format,
    /// A text file's text, with one kind of line end.
    text: String,
    /// A workbook's bytes.
    bytes: Vec<u8>,
    sheet: Option<String>,
}

impl DataFile {
    pub(crate) fn read(
        path: &Path,
        format: Format,
        sheet: Option<&str>,
        reader: &mut Reader,
    ) -> Result<Self, Failure> {
        let mut file = Self {
            name: files::name(path),
            format,
            text: String::new(),
            bytes: Vec::new(),
            sheet: sheet.map(str::to_owned),
        };
        if matches!(format, Format::Xlsx | Format::Ods) {
            file.bytes = files::read(path)?;
        } else if sheet.is_some() {
            let message = "`--sheet` needs a workbook\n  = help: it is for .xlsx and .ods files";
            return Err(Failure::Usage(message.to_owned()));
        } else {
            let text = reader.text(path, false)?;
            file.text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        Ok(file)
    }

    /// `reader` is told of each guess that could be wrong, and `notation` of what the file shows about itself.
    pub(crate) fn parse(
        &self,
        notation: Option<&mut Notation>,
        reader: &mut Reader,
    ) -> Result<Content<'_>, Failure> {
        let warn = &mut |warning: String| reader.warn(&self.name, &warning);
        let text = &self.text;
        let content = match self.format {
            _ if self.bytes.is_empty() && text.trim().is_empty() => {
                Err("the file is empty".to_owned())
            }
            Format::Json => json::read(text),
            Format::Jsonl => Ok(json::lines(text)),
            Format::Yaml => yaml::read(text),
            Format::Toml => toml::read(text).map(Content::One),
            Format::Csv => csv::read(text, notation, warn),
            Format::Xlsx | Format::Ods => {
                workbook::read(&self.bytes, self.sheet.as_deref(), notation.cloned(), warn)
            }
        };
        content.map_err(|error| self.failure(error))
    }

    pub(crate) fn line_count(&self) -> usize {
        self.text.lines().count()
    }

    pub(crate) fn failure(&self, error: String) -> Failure {
        Failure::at(&self.name, error)
    }
}
