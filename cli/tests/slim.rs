//! Slim templates with data files, `check` and `new`.

use std::fs;

use tempfile::tempdir;

use crate::{folder_with, pleach};

/// The exit code, the output and the messages for a template and a data file.
fn with_data(template: &str, name: &str, data: &[u8]) -> (i32, String, String) {
    pleach(
        folder_with(name, data).path(),
        &format!("render - --from slim --data {name}"),
        template.as_bytes(),
    )
}

#[test]
fn the_starter_passes_its_check_and_renders_to_all_six_outputs() {
    let folder = tempdir().unwrap();
    let run = |arguments: &str| pleach(folder.path(), arguments, b"");
    assert_eq!(
        [run("new .").0, run("check .").0, run("new .").0],
        [0, 0, 1]
    );
    for (to, part) in [
        ("html", "<strong>€2,905.00</strong>"),
        ("markdown", "| Box hedge, per metre | 14 | €595.00 |"),
        ("text", "Due 1 April 2026"),
        ("email", r#"<h1 style="color:#1f6f54">Invoice 0142</h1>"#),
        (
            "eml --sender shop@a.example --recipient #{email}",
            "To: <office@cafe-mueller.example>\r\nSubject: Invoice 0142",
        ),
        ("pdf", "%PDF-"),
    ] {
        let (code, output, messages) = run(&format!(
            "render invoice.slim --components components --data invoice.json --strict --to {to}"
        ));
        assert!(
            code == 0 && output.contains(part),
            "{to}: {messages}{output}"
        );
    }
    assert_eq!(
        run("render invoice.slim --components components --data customers.csv --each -o out/#{number}.pdf").0,
        0
    );
    assert_eq!(fs::read_dir(folder.path().join("out")).unwrap().count(), 3);
}

#[test]
fn every_data_format_keeps_the_spelling_of_values() {
    let template =
        "- for row in rows\n  | #{row.zip_code}|#{row.price}|#{row.price + row.price}|#{row.name};";
    for (name, data) in [
        (
            "a.json",
            r#"[{"zip_code": "00123", "price": 1.50, "name": "no"}]"#,
        ),
        (
            "a.jsonl",
            "\n{\"zipCode\": \"00123\", \"price\": 1.50, \"name\": \"no\"}\r\n",
        ),
        (
            "a.yml",
            "- <<: &base {zip_code: 00123}\n  price: 1.50\n  name: no",
        ),
        (
            "a.toml",
            "[[rows]]\nzip-code = '00123'\nprice = 1.50\nname = 'no'",
        ),
        ("a.csv", "zip_code,price,name\n00123,1.50,no"),
        (
            "a.CSV",
            "\u{feff}Report;;\r\n\r\n Zip Code ;PRICE;Name;\r\n;;\r\n00123; 1.50;no;\r\n",
        ),
        ("a.csv", "sep=|\nzip_code|price|name\r00123|1.50|no"),
        (
            "a.tsv",
            "Report\nzip_code\tprice\tname\n00123\t1.50\tno\n\n",
        ),
    ] {
        assert_eq!(
            with_data(template, name, data.as_bytes()),
            (0, "00123|1.50|3|no;".to_owned(), String::new()),
            "{data}"
        );
    }
}

#[test]
fn a_semicolon_table_may_have_commas_in_its_values() {
    assert_eq!(
        with_data("= rows[1].b", "a.csv", b"a;b\n1,5;2,5\n3,5;4,5").1,
        "4,5"
    );
    assert!(
        with_data("= rows[1].b * 2", "a.csv", b"a;b\n1,5;2,5\n3,5;4,5")
            .2
            .contains("a comma may mark decimals")
    );
}

#[test]
fn a_file_that_is_wrong_or_ambiguous_names_the_cause() {
    for (name, data, part) in [
        (
            "a.csv",
            "a,b\n1,2\n\n3,4,5\n6,7",
            "line 4: the row has 3 cells",
        ),
        (
            "a.csv",
            "a,b\n1,2\n3,\"4\n5,6\n",
            "line 3: a quote is never closed",
        ),
        ("a.csv", "Name,name\n1,2", "two columns"),
        ("a.csv", "1,2\n3,4", "must name the columns"),
        ("a.json", "{\n\"a\": 1,}", "line 2"),
        ("a.json", "[1,]", "no comma after"),
        ("a.json", "// a\n{}", "no comments"),
        ("a.json", r#"{"a": 1, "a": 2}"#, "`a` is there twice"),
        (
            "a.json",
            &("[".repeat(5000) + &"]".repeat(5000)),
            "nests deeper",
        ),
        ("a.json", " ", "empty"),
        ("a.yaml", "a:\n\tb: 1", "not tabs"),
        ("a.toml", "a = ", "line 1"),
    ] {
        let (code, _, messages) = with_data("p", name, data.as_bytes());
        assert!(
            code == 1 && messages.contains(name) && messages.contains(part),
            "{part}: {messages}"
        );
    }
}

#[test]
fn each_goes_on_after_a_bad_record_and_stays_in_its_folder() {
    let folder = folder_with("a.csv", b"id,n\na,1\nb,x\n../../up,2\nA,3\n,4\n..,5\n");
    let (code, _, messages) = pleach(
        folder.path(),
        "render - --from slim --data a.csv --each --to text -o out/#{id}/n",
        b"= n * 2",
    );
    for part in [
        "line 3: `x` is not a number",
        "line 5: out/A/n is the file of line 2",
        "line 6: `id` is empty",
        "3 of 6",
    ] {
        assert!(code == 1 && messages.contains(part), "{part}: {messages}");
    }
    let read =
        |name: &str| fs::read_to_string(folder.path().join("out").join(name).join("n")).unwrap();
    assert_eq!(
        [read("a"), read("___.._up"), read("__")],
        ["2\n", "4\n", "10\n"]
    );
    assert_eq!(
        pleach(
            folder.path(),
            "render - --from slim --data a.csv --each -o one.txt",
            b"p"
        )
        .0,
        2
    );
}

#[test]
fn check_reports_every_file() {
    let folder = folder_with("a.slim", b"p\n  :crad\n");
    fs::write(folder.path().join("card.slim"), "a(href='x'").unwrap();
    let (code, _, messages) = pleach(folder.path(), "check .", b"");
    assert!(
        code == 1
            && messages.contains("a.slim:2:4")
            && messages.contains("did you mean `card`")
            && messages.contains("card.slim:1:2"),
        "{messages}"
    );
}

#[test]
fn strict_makes_a_missing_name_an_error_in_logic_less_mode() {
    let run = |flags: &str| {
        pleach(
            tempdir().unwrap().path(),
            &format!("render - --from slim {flags}"),
            b"p = gone",
        )
    };
    assert_eq!(
        (
            run("--logic-less").1,
            run("--logic-less --strict").0,
            run("--to html").0
        ),
        ("<p></p>".to_owned(), 1, 1)
    );
}

#[test]
fn each_writes_nothing_if_the_file_as_a_whole_is_wrong() {
    for (name, data, part) in [
        ("a.json", r#"[{"id": 1}, {"id": 2},]"#, "no comma after"),
        ("a.yaml", "- id: 1\n- id: [", "line"),
        ("a.csv", "id,ID\n1,2", "two columns"),
        ("a.csv", "a,b\nid,x,y\n1,2,3\n4,5,6", "in strict mode"),
        ("a.csv", "id,x", "no records"),
    ] {
        let folder = folder_with(name, data.as_bytes());
        let arguments =
            format!("render - --from slim --data {name} --strict --each -o out/#{{id}}.txt");
        let (code, _, messages) = pleach(folder.path(), &arguments, b"p");
        assert!(code == 1 && messages.contains(part), "{part}: {messages}");
        assert!(!folder.path().join("out").exists(), "{data}");
    }
}
