//! Reads a file that is to be attached, and tells its media type from its name.

use std::path::Path;

use pleach::{Error, ErrorKind};

use crate::failure::Failure;
use crate::files;
use crate::pattern::Pattern;

pub(crate) struct Attachment {
    /// The file's name, without its folder.
    pub(crate) name: String,
    pub(crate) media_type: &'static str,
    pub(crate) bytes: Vec<u8>,
}

impl Attachment {
    /// The paths of `--attach`, for each record to fill in.
    pub(crate) fn patterns(paths: &[String]) -> Result<Vec<Pattern>, Failure> {
        let pattern = |path: &String| Pattern::new("--attach", path);
        paths.iter().map(pattern).collect()
    }

    pub(crate) fn read(path: &Path) -> pleach::Result<Self> {
        let unreadable = |failure| Error::new(ErrorKind::Io, format!("{failure}"));
        let name = path.file_name().unwrap_or_default();
        Ok(Self {
            bytes: files::read(path).map_err(unreadable)?,
            name: name.to_string_lossy().into_owned(),
            media_type: media_type(path),
        })
    }
}

fn media_type(path: &Path) -> &'static str {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    match extension.to_str().unwrap_or_default() {
        "csv" => "text/csv",
        "docx" => "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
        "eml" => "message/rfc822",
        "gif" => "image/gif",
        "htm" | "html" => "text/html",
        "ics" => "text/calendar",
        "jpeg" | "jpg" => "image/jpeg",
        "json" => "application/json",
        "md" => "text/markdown",
        "ods" => "application/vnd.oasis.opendocument.spreadsheet",
        "odt" => "application/vnd.oasis.opendocument.text",
        "pdf" => "application/pdf",
        "png" => "image/png",
        "svg" => "image/svg+xml",
        "txt" => "text/plain",
        "vcf" => "text/vcard",
        "webp" => "image/webp",
        "xlsx" => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        "xml" => "text/xml",
        "zip" => "application/zip",
        _ => "application/octet-stream",
    }
}
