//! `--data` with the workbooks of Excel and LibreOffice.

use std::fs;

use crate::workbook_files::{ods, ods_texts, xlsx, xlsx_texts, zipped};
use crate::{folder_with, pleach};

const INVOICE: &str =
    "| #{name}, #{plz}: #{money(netto + porto, 'EUR')} (#{netto}) bis #{date(fällig)}";
const HEADER: [&str; 6] = ["Nr", "Name", "PLZ", "Netto", "Porto", "Fällig"];
const ALL_VALUES: &str = "= rows.map { |row| row.values.join('|') }.join(';')";

fn render(name: &str, bytes: &[u8], flags: &str, template: &str) -> (i32, String, String) {
    let arguments = format!("render - --from slim --data {name} {flags}");
    let folder = folder_with(name, bytes);
    pleach(folder.path(), arguments.trim(), template.as_bytes())
}

/// A workbook whose column `a` has one row of `cells`.
fn one_row(properties: &str, cells: &str) -> Vec<u8> {
    let rows = format!(r#"{}<row r="2">{cells}</row>"#, xlsx_texts(1, 'A', &["a"]));
    xlsx(properties, &[(r#"name="A""#, &rows)])
}

fn german_xlsx() -> Vec<u8> {
    let rows = [
        &xlsx_texts(1, 'A', &["Rechnungen März"]),
        &xlsx_texts(3, 'B', &HEADER),
        r#"<row r="4"><c r="B4"><v>1</v></c><c r="C4" t="s"><v>0</v></c><c r="D4" s="1"><v>1067</v></c>
        <c r="E4" s="2"><f>1000+234.5</f><v>1234.5</v></c><c r="F4" s="2"><v>4.9000000000000004</v></c>
        <c r="G4" s="3"><v>46054</v></c></row><row r="5"><c r="B5" s="2"/></row>
        <row r="6"><c r="B6"><v>2</v></c><c r="C6" t="str"><f>X1</f><v>Zoë</v></c><c r="D6" s="1"><v>80331</v></c>
        <c r="E6" s="2"><f>0.1+0.2</f><v>0.30000000000000004</v></c><c r="F6" t="str"><v>1.000,05</v></c>
        <c r="G6" t="str"><v>02.03.2026</v></c></row><row r="1048576"><c r="XFD1048576" s="2"/></row>"#,
    ];
    xlsx("", &[(r#"name="Tabelle1""#, &rows.concat())])
}

fn german_ods() -> Vec<u8> {
    let number = |value, shown| {
        format!(
            r#"<cell office:value-type="float" office:value="{value}"><text:p>{shown}</text:p></cell>"#
        )
    };
    let day = |day| format!(r#"<cell office:value-type="date" office:date-value="{day}"/>"#);
    let first = [
        number("1", "1"),
        ods_texts(&["Müller &amp; Söhne"]),
        number("1067", "01067"),
        number("1234.5", "1.234,50 €"),
        number("4.9", "4,90 €"),
        day("2026-02-01"),
    ];
    let second = [
        number("2", "2"),
        ods_texts(&["Zoë"]),
        number("80331", "80331"),
        number("0.30000000000000004", "0,30 €"),
        ods_texts(&["1.000,05"]),
        day("2026-03-02T00:00:00"),
    ];
    let empty = r#"<cell table:number-columns-repeated="16384"/>"#;
    ods(&format!(
        r#"<row>{}</row><row table:number-rows-repeated="2">{empty}</row><row><cell/>{}</row>
        <row><cell/>{}</row><row>{empty}</row><row><cell/>{}</row>
        <row table:number-rows-repeated="1048569">{empty}</row>"#,
        ods_texts(&["Rechnungen März"]),
        ods_texts(&HEADER),
        first.concat(),
        second.concat()
    ))
}

#[test]
fn a_german_workbook_gives_the_invoices_of_the_clean_csv() {
    let clean = "nr,name,plz,netto,porto,fällig\n1,Müller & Söhne,01067,1234.50,4.90,2026-02-01\n2,Zoë,80331,0.30,1000.05,2026-03-02";
    for (name, bytes) in [
        ("a.csv", clean.as_bytes().to_vec()),
        ("a.xlsx", german_xlsx()),
        ("a.ods", german_ods()),
    ] {
        let folder = folder_with(name, &bytes);
        let arguments = format!(
            "render - --from slim --data {name} --locale de --strict --each -o #{{nr}}.txt"
        );
        let (code, _, messages) = pleach(folder.path(), &arguments, INVOICE.as_bytes());
        assert_eq!((code, &*messages), (0, ""), "{name}");
        let read = |file| fs::read_to_string(folder.path().join(file)).unwrap();
        assert_eq!(
            [read("1.txt"), read("2.txt")],
            [
                "Müller & Söhne, 01067: 1.239,40\u{a0}€ (1234.50) bis 1. Februar 2026\n",
                "Zoë, 80331: 1.000,35\u{a0}€ (0.30) bis 2. März 2026\n"
            ],
            "{name}"
        );
    }
}

#[test]
fn a_cell_is_spelled_by_its_value_and_its_format() {
    for (attributes, value, expected) in [
        ("", "0.10000000000002274", "0.1"),
        ("", "0.33333333333333331", "0.333333333333333"),
        ("", "1.0000000001", "1.0000000001"),
        ("", "1E-7", "0.0000001"),
        ("", "4012345678901", "4012345678901"),
        (r#"s="2""#, "-5.6843418860808015E-14", "0.00"),
        (r#"s="2""#, "-1.0049999999999999", "-1.005"),
        (r#"s="3""#, "46054", "2026-02-01"),
        (r#"s="4""#, "0.60416666666666663", "14:30"),
        (r#"s="5""#, "46054.378553240742", "2026-02-01 09:05:07"),
        (r#"s="5""#, "46054.999999999", "2026-02-02"),
        (r#"s="6""#, "1.5", "36:00"),
        (r#"s="7""#, "0.19", "0.19"),
        (r#"t="b""#, "1", "true"),
        (r#"t="d""#, "2026-02-01T14:30:00.000Z", "2026-02-01 14:30"),
    ] {
        let workbook = one_row("", &format!("<c {attributes}><v>{value}</v></c>"));
        assert_eq!(render("a.xlsx", &workbook, "", ALL_VALUES).1, expected);
    }
    let from_mac = one_row(r#"date1904="1""#, r#"<c s="3"><v>44592</v></c>"#);
    assert_eq!(render("a.xlsx", &from_mac, "", ALL_VALUES).1, "2026-02-01");
}

#[test]
fn a_time_of_day_can_be_formatted() {
    let cell = r#"<cell office:value-type="time" office:time-value="PT14H30M00S"/>"#;
    let workbook = ods(&format!(
        "<row>{}</row><row>{cell}</row>",
        ods_texts(&["a"])
    ));
    let template = "| #{rows[0].a} #{rows[0].a.strftime('%Hh%M')} #{time(rows[0].a)}";
    let output = render("a.ods", &workbook, "--locale en --to text", template).1;
    assert_eq!(output, "14:30 14h30 2:30\u{202f}PM\n");
}

#[test]
fn a_column_with_no_title_is_numbered() {
    let rows = xlsx_texts(2, 'C', &["a", "b"]) + &xlsx_texts(3, 'B', &["0", "x", "y"]);
    let workbook = xlsx("", &[(r#"name="A""#, &rows)]);
    let output = render("a.xlsx", &workbook, "--strict", "= rows[0].keys.join(' ')").1;
    assert_eq!(output, "column_1 a b");
}

#[test]
fn the_first_visible_sheet_is_read_unless_one_is_named() {
    let table = |text| xlsx_texts(1, 'A', &["a"]) + &xlsx_texts(2, 'A', &[text]);
    let workbook = xlsx(
        "",
        &[
            (r#"name="Old" state="hidden""#, &table("old")),
            (r#"name="März""#, &table("march")),
            (r#"name="April""#, &table("april")),
            (r#"name="Mai""#, ""),
        ],
    );
    let run = |flags| render("a.xlsx", &workbook, flags, ALL_VALUES);
    assert_eq!(run("").1, "march");
    assert_eq!(run("--sheet april").1, "april");
    assert!(run("--sheet Mai").2.contains("the sheet `Mai` is empty"));
    assert_eq!(
        run("--sheet Juni").2,
        "error: a.xlsx: there is no sheet `Juni`\n  = help: the sheets are `Old`, `März`, `April`, `Mai`\n"
    );
    assert_eq!(render("a.csv", b"a\n1", "--sheet A", "p").0, 2);
}

#[test]
fn a_cell_with_no_value_fails_only_its_record() {
    let rows = xlsx_texts(1, 'A', &["id", "n"])
        + r#"<row r="2"><c><v>1</v></c><c t="e"><f>1/0</f><v>#DIV/0!</v></c></row>
        <row r="3"><c><v>2</v></c><c><f>A3*2</f><v></v></c></row>
        <row r="4"><c><v>3</v></c><c s="3"><v>-4</v></c></row>
        <row r="5"><c><v>4</v></c><c t="str"><f>""</f><v></v></c></row>"#;
    let workbook = xlsx("", &[(r#"name="A""#, &rows)]);
    let (code, _, messages) = render("a.xlsx", &workbook, "--each -o #{id}.txt", "= n");
    for part in [
        "row 2: cell B2 holds the error #DIV/0!",
        "row 3: cell B3 has a formula with no saved result",
        "row 4: cell B4 has the format of a date",
        "3 of 4 records failed",
    ] {
        assert!(code == 1 && messages.contains(part), "{part}: {messages}");
    }
    for (cell, part) in [
        (
            r#"<cell table:formula="of:=1"/>"#,
            "A2 has a formula with no",
        ),
        (
            r#"<cell office:value-type="string" office:string-value="" calcext:value-type="error"><text:p>#NV</text:p></cell>"#,
            "A2 holds the error #NV",
        ),
    ] {
        let workbook = ods(&format!(
            "<row>{}</row><row>{cell}</row>",
            ods_texts(&["a"])
        ));
        let messages = render("a.ods", &workbook, "", "p").2;
        assert!(messages.contains(part), "{part}: {messages}");
    }
}

/// `archive` with another unpacked size for its first part.
fn declaring(mut archive: Vec<u8>, size: u32) -> Vec<u8> {
    let entry = archive.windows(4).position(|bytes| bytes == b"PK\x01\x02");
    archive[entry.unwrap() + 24..][..4].copy_from_slice(&size.to_le_bytes());
    archive
}

#[test]
fn a_workbook_that_is_damaged_or_too_large_names_the_cause() {
    let whole = german_xlsx();
    let mut flipped = whole.clone();
    flipped[80] ^= 0xff;
    let repeated = |rows: u32, columns: u32, text: &str| {
        ods(&format!(
            r#"<row table:number-rows-repeated="{rows}"><cell table:number-columns-repeated="{columns}" office:value-type="string"><text:p>{text}</text:p></cell></row>"#
        ))
    };
    let padded_row = r#"<row><cell table:number-columns-repeated="16383"/><cell/></row>"#;
    for (bytes, part) in [
        (Vec::new(), "the file is empty"),
        (b"a,b\n1,2".to_vec(), "is not a workbook"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1".to_vec(), "has a password"),
        (whole[..whole.len() / 2].to_vec(), "is damaged"),
        (flipped, "is damaged"),
        (zipped(&[("a.txt", "a".to_owned())]), "is damaged"),
        (one_row("", "<c><v>1"), "is damaged"),
        (ods("<row><cell>"), "is damaged"),
        (declaring(whole.clone(), 10), "is damaged"),
        (declaring(whole, 300 << 20), "limit of 256 MiB"),
        (repeated(1000, 1000, &"a".repeat(1000)), "limit of 256 MiB"),
        (
            repeated(1000, 1, r#"<text:s text:c="999999"/>"#),
            "limit of 256 MiB",
        ),
        (ods(&padded_row.repeat(1000)), "limit of 256 MiB"),
        (repeated(1_000_000, 90, "a"), "with cell CL1000000"),
        (
            one_row("", r#"<c r="XFD1048576"><v>1</v></c>"#),
            "with cell XFD1048576, the sheet `A` has 1048576 rows of 16384 columns",
        ),
    ] {
        let (code, _, messages) = render("a.xlsx", &bytes, "", "p");
        assert!(code == 1 && messages.contains(part), "{part}: {messages}");
    }
}
