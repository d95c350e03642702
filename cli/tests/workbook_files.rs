//! Builds workbooks with the XML that Excel and LibreOffice write.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

const MAIN: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const RELATION: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/// The styles from 1 on: a postcode, euros, a date, a time, both, a duration and a percentage.
const STYLES: &str = r##"<numFmts><numFmt numFmtId="164" formatCode="00000"/>
<numFmt numFmtId="165" formatCode="#,##0.00\ [$€-407];[Red]\-#,##0.00\ &quot;€&quot;"/></numFmts>
<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="14"/>
<xf numFmtId="20"/><xf numFmtId="22"/><xf numFmtId="46"/><xf numFmtId="10"/></cellXfs>"##;

pub(crate) fn zipped(parts: &[(&str, String)]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        archive
            .start_file(*name, SimpleFileOptions::default())
            .unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// An Excel workbook. Each sheet is its attributes and its rows. Shared string 0 is `Müller & Söhne`.
pub(crate) fn xlsx(properties: &str, sheets: &[(&str, &str)]) -> Vec<u8> {
    let relation = |id: usize, kind: &str, target: &str| {
        format!(r#"<Relationship Id="r{id}" Type="{RELATION}/{kind}" Target="{target}"/>"#)
    };
    let paths: Vec<_> = (0..sheets.len())
        .map(|id| format!("xl/worksheets/{id}.xml"))
        .collect();
    let mut list = String::new();
    let mut relations = String::new();
    let mut parts = Vec::new();
    for (id, (attributes, rows)) in sheets.iter().enumerate() {
        list += &format!(r#"<sheet {attributes} r:id="r{id}"/>"#);
        relations += &relation(id, "worksheet", &format!("worksheets/{id}.xml"));
        let sheet =
            format!(r#"<worksheet xmlns="{MAIN}"><sheetData>{rows}</sheetData></worksheet>"#);
        parts.push((paths[id].as_str(), sheet));
    }
    let root = relation(0, "officeDocument", "xl/workbook.xml");
    parts.extend([
        ("_rels/.rels", format!("<Relationships>{root}</Relationships>")),
        ("xl/_rels/workbook.xml.rels", format!("<Relationships>{relations}</Relationships>")),
        ("xl/styles.xml", format!("<styleSheet>{STYLES}</styleSheet>")),
        ("xl/sharedStrings.xml", "<sst><si><t>Müller &amp; Söhne</t></si></sst>".to_owned()),
        (
            "xl/workbook.xml",
            format!(r#"<workbook xmlns:r="{RELATION}"><workbookPr {properties}/><sheets>{list}</sheets></workbook>"#),
        ),
    ]);
    zipped(&parts)
}

/// Cells of text in an Excel row, from `column` on.
pub(crate) fn xlsx_texts(row: u32, column: char, texts: &[&str]) -> String {
    let cell = |(column, text)| {
        format!(r#"<c r="{column}{row}" t="inlineStr"><is><t>{text}</t></is></c>"#)
    };
    let cells: String = (column..).zip(texts).map(cell).collect();
    format!(r#"<row r="{row}">{cells}</row>"#)
}

/// An OpenDocument workbook of one sheet. In `rows`, `row` and `cell` stand for the names of those elements.
pub(crate) fn ods(rows: &str) -> Vec<u8> {
    let rows = rows
        .replace("<row", "<table:table-row")
        .replace("</row", "</table:table-row")
        .replace("<cell", "<table:table-cell")
        .replace("</cell", "</table:table-cell");
    let table = format!(r#"<table:table table:name="Tabelle1">{rows}</table:table>"#);
    zipped(&[
        (
            "mimetype",
            "application/vnd.oasis.opendocument.spreadsheet".to_owned(),
        ),
        ("META-INF/manifest.xml", "<manifest:manifest/>".to_owned()),
        (
            "content.xml",
            format!("<office:document-content>{table}</office:document-content>"),
        ),
    ])
}

pub(crate) fn ods_texts(texts: &[&str]) -> String {
    let cell = |text| format!(r#"<cell office:value-type="string"><text:p>{text}</text:p></cell>"#);
    texts.iter().map(cell).collect()
}
