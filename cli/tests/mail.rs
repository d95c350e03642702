//! Whole messages: their headers, images and attachments.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::css::folder_of;

/// The start of a PNG file, which is all that a message looks at.
const PNG: &[u8] = b"\x89PNG\r\n\x1a\n";

const CUSTOMERS: &str = "id,name,email,copy\n\
                         1,\"Müller, Anna\",anna@münchen.example,books@x.example\n\
                         2,Bob (Sales),bob@x.example,\n";

/// The exit code, the output and the messages. Spaces separate `arguments`, and those of `more` stay whole.
fn render(folder: &TempDir, arguments: &str, more: &[&str]) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pleach"));
    command.current_dir(folder).arg("render");
    let output = command.args(arguments.split(' ')).args(more).output();
    let output = output.unwrap();
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    let code = output.status.code().unwrap();
    (code, text(&output.stdout), text(&output.stderr))
}

/// The message for `a.md`, which must give no warning.
fn message(folder: &TempDir, flags: &[&str]) -> String {
    let arguments = "a.md --to eml --strict --sender a@a.example";
    let (code, output, messages) = render(folder, arguments, flags);
    assert_eq!((code, &*messages), (0, ""));
    output
}

/// The start of the message for one record, up to its subject, or else the error.
fn headers_for(record: Value, flags: &[&str]) -> String {
    let folder = folder_of(&[("a.slim", "h1 Hi"), ("a.json", &record.to_string())]);
    let (code, output, messages) = render(&folder, "a.slim --data a.json --to eml", flags);
    match output.split_once("MIME-Version") {
        Some((headers, _)) => headers.replace("Subject: Hi\r\n", ""),
        None => format!("{code} {messages}"),
    }
}

#[test]
fn every_address_flag_takes_a_list() {
    let flags = [
        "--recipient",
        r#""Ann" <ann@x.example>, "Bob" <bob@x.example>"#,
        "--cc=c@münchen.example; d@x.example",
        "--bcc=Books: e@x.example;",
        "--reply-to=Doe, Jo <f@x.example>",
        "--header=List-Unsubscribe: <https://a.example/u>",
    ];
    let message = message(&folder_of(&[("a.md", "# Weekly news\n\nHi")]), &flags);
    assert_eq!(
        message.lines().take(7).collect::<Vec<_>>(),
        [
            "From: <a@a.example>",
            r#"To: "Ann" <ann@x.example>, "Bob" <bob@x.example>"#,
            "Cc: <c@xn--mnchen-3ya.example>, <d@x.example>",
            "Bcc: <e@x.example>",
            r#"Reply-To: "Doe, Jo" <f@x.example>"#,
            "Subject: Weekly news",
            "List-Unsubscribe: <https://a.example/u>",
        ]
    );
}

#[test]
fn a_message_with_no_sender_or_subject_gets_a_warning() {
    let folder = folder_of(&[("a.md", "Hi")]);
    let (code, _, messages) = render(&folder, "a.md --to eml", &[]);
    assert_eq!(code, 0);
    assert!(
        messages.contains("no sender; pass `--sender`"),
        "{messages}"
    );
    assert!(messages.contains("no subject; pass `--subject`"));
    assert!(message(&folder, &["--subject=Hi"]).contains("Subject: Hi"));
}

#[test]
fn a_comma_in_a_value_is_part_of_the_name() {
    let record = json!({"name": "Doe, Jo", "last": "Doe", "first": "Jo", "email": "j@x.example"});
    for pattern in [
        "#{name} <#{email}>",
        r##""#{name}" <#{email}>"##,
        "#{last}, #{first} <#{email}>",
        "#{[last, first].join(', ')} <#{email}>",
    ] {
        assert_eq!(
            headers_for(record.clone(), &["--recipient", pattern]),
            "To: \"Doe, Jo\" <j@x.example>\r\n"
        );
    }
    assert_eq!(
        headers_for(record, &["--recipient=#{email}, #{first}@y.example"]),
        "To: <j@x.example>, <Jo@y.example>\r\n"
    );
}

#[test]
fn a_value_adds_no_recipient_and_no_header() {
    for value in [
        "e@x.example, f@x.example",
        "<e@x.example>, F <f@x.example>",
        r#""E" <e@x.example>, "F" <f@x.example>"#,
        "All: e@x.example, f@x.example;",
        "e@x.example\r\nBcc: f@x.example",
    ] {
        for flag in [
            "--recipient=#{value}",
            "--cc=#{value} <j@x.example>",
            "--bcc=Jo <#{value}>",
            "--header=Resent-To: #{value}",
        ] {
            let result = headers_for(json!({"value": value}), &[flag]);
            assert!(result.starts_with("1 error"), "{flag} {value}: {result}");
        }
    }
    let record = json!({"id": "1>, <mailto:e@x.example"});
    assert_eq!(
        headers_for(record.clone(), &["--header=List-Help: <https://a/#{id}>"]),
        "List-Help: <https://a/1%3E,%20%3Cmailto:e@x.example>\r\n"
    );
    assert!(headers_for(record, &["--header=#{id}: a"]).starts_with("2 error"));
}

#[test]
fn empty_cells_leave_out_a_copy_but_not_the_recipient() {
    let record = json!({"name": null, "email": ""});
    let optional = ["--cc=#{name} <#{email}>", "--header=X-Name: #{name}"];
    assert_eq!(headers_for(record.clone(), &optional), "");
    assert!(headers_for(record, &["--recipient=#{email}"]).contains("not one email address"));
}

#[test]
fn files_are_attached_and_local_images_embedded() {
    let folder = folder_of(&[("a.md", "# Hi\n\n![Chart](logo.png)")]);
    fs::write(folder.path().join("logo.png"), PNG).unwrap();
    let embedded = message(&folder, &[]);
    for part in ["multipart/related", "Content-ID", "image/png", "iVBORw0K"] {
        assert!(embedded.contains(part), "{part}");
    }
    let attached = message(
        &folder,
        &["--attach=logo.png", "--base-url=https://a.example"],
    );
    assert!(
        attached.contains("image/png\r\nContent-Disposition: attachment; filename=\"logo.png\"")
    );
    assert!(!attached.contains("Content-ID"));
}

#[test]
fn only_images_in_the_folder_of_a_trusted_input_are_embedded() {
    let folder = folder_of(&[
        ("in/above.md", "![a](../logo.png)"),
        ("in/table.md", "![a](a.csv)"),
        ("in/a.csv", "secret"),
        ("beside.md", "![a](logo.png)"),
    ]);
    fs::write(folder.path().join("logo.png"), PNG).unwrap();
    for (arguments, warning) in [
        ("in/above.md", "`../logo.png` is not embedded"),
        ("in/table.md", "it is not PNG"),
        ("beside.md --untrusted", "`logo.png` is relative"),
    ] {
        let (_, output, messages) = render(&folder, arguments, &["--to=eml"]);
        assert!(output.contains("text/html") && !output.contains("Content-ID"));
        assert!(messages.contains(warning), "{messages}");
    }
    let (_, output, _) = render(&folder, "in/above.md --to eml --assets .", &[]);
    assert!(output.contains("Content-ID"));
}

#[test]
fn the_flags_of_a_pdf_need_one_to_be_attached() {
    let folder = folder_of(&[("a.md", "# Hi")]);
    let (code, _, messages) = render(&folder, "a.md --to eml --page-size a5", &[]);
    assert!(
        code == 2 && messages.contains("`--attach-pdf`"),
        "{messages}"
    );
    assert_eq!(render(&folder, "a.md --to text --cc a@b", &[]).0, 2);
    // The file goes into the message, so it does not stand in the way of PDF/A-2.
    let flags = [
        "--attach-pdf=hi",
        "--standard=a-2b",
        "--attach=a.md",
        "--date=0",
    ];
    let message = message(&folder, &flags);
    assert!(message.contains("filename=\"hi.pdf\"") && message.contains("\r\n\r\nJVBERi0"));
}

/// Prints what Python reads in a message, and saves its files in the folder `read`.
const READER: &str = r#"
import email, email.policy, json, pathlib, sys
raw = pathlib.Path(sys.argv[1]).read_bytes()
mail = email.message_from_bytes(raw, policy=email.policy.default)
defects = [repr(d) for part in mail.walk() for x in [part, *part.values()] for d in x.defects]
pathlib.Path("read").mkdir(exist_ok=True)
files = []
for part in mail.walk():
    if part.get_filename():
        content = part.get_content()
        data = content.as_bytes() if part.is_multipart() else part.get_payload(decode=True)
        pathlib.Path("read", part.get_filename()).write_bytes(data)
        files.append([part.get_filename(), part.get_content_type(), part.get_content_charset()])
    defects += map(repr, part.defects)
html = mail.get_body(["html"]).get_content()
people = lambda header: [[one.display_name, one.addr_spec] for one in header.addresses]
print(json.dumps({
    "defects": defects,
    "longest": max(map(len, raw.split(b"\r\n"))),
    "headers": {k: people(v) if hasattr(v, "addresses") else str(v) for k, v in mail.items()},
    "files": files,
    "shown": [f"cid:{p['Content-ID'][1:-1]}" in html for p in mail.walk() if p["Content-ID"]],
    "text": mail.get_body(["plain"]).get_content(),
}))
"#;

fn output_of(folder: &TempDir, program: &str, arguments: &[&str]) -> String {
    let mut command = Command::new(program);
    let output = command.current_dir(folder).args(arguments).output();
    let output = output.unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{errors}");
    String::from_utf8(output.stdout).unwrap()
}

fn read_by_python(folder: &TempDir, name: &str) -> Value {
    let output = output_of(folder, "python3", &["-c", READER, name]);
    let read: Value = serde_json::from_str(&output).unwrap();
    assert_eq!(read["defects"], json!([]));
    assert!(read["longest"].as_u64().unwrap() <= 998);
    read
}

#[test]
#[ignore = "needs Python"]
fn python_reads_each_address_header_and_file() {
    let forwarded = "Subject: Old\nContent-Type: text/plain; charset=utf-8\n\nGrüße\n";
    let folder = folder_of(&[
        ("a.md", "# ご注文\n\nありがとうございます\n\n![](logo.png)"),
        ("Maße.csv", "Maß\r\n1\n"),
        ("old.eml", forwarded),
    ]);
    fs::write(folder.path().join("logo.png"), PNG).unwrap();
    fs::write(folder.path().join("latin.txt"), b"Ma\xdf").unwrap();
    let token = "t".repeat(2000);
    let flags = [
        r#"--recipient="Ann, A." <ann@münchen.example>, bob@x.example (Bob), "c d"@x.example"#,
        "--bcc=Zoë <zoe@x.example>",
        "--header=Sender: Jörg <j@münchen.example>",
        "--header=List-Unsubscribe: <https://münchen.example/ü> (Grüße), <mailto:u@münchen.example>",
        "--header=List-Id: Grüße <news.münchen.example>",
        "--header=X-Note: viele  schöne  Grüße an a@x.example",
        &format!("--header=X-Token: {token}"),
        "--attach=Maße.csv",
        "--attach=latin.txt",
        "--attach=old.eml",
        "--date=0",
        "-oa.eml",
    ];
    message(&folder, &flags);

    let read = read_by_python(&folder, "a.eml");
    let headers = &read["headers"];
    let recipients = [
        ["Ann, A.", "ann@xn--mnchen-3ya.example"],
        ["", "bob@x.example"],
        ["", "\"c d\"@x.example"],
    ];
    assert_eq!(headers["To"], json!(recipients));
    assert_eq!(headers["Bcc"], json!([["Zoë", "zoe@x.example"]]));
    assert_eq!(
        headers["Sender"],
        json!([["Jörg", "j@xn--mnchen-3ya.example"]])
    );
    assert_eq!(headers["Subject"], "ご注文");
    assert_eq!(
        headers["List-Unsubscribe"],
        "<https://xn--mnchen-3ya.example/%C3%BC> ( Grüße ), <mailto:u@xn--mnchen-3ya.example>"
    );
    assert_eq!(headers["List-Id"], "Grüße <news.xn--mnchen-3ya.example>");
    assert_eq!(headers["X-Note"], "viele  schöne  Grüße an a@x.example");
    assert_eq!(headers["X-Token"], token);
    assert!(read["text"].as_str().unwrap().contains("ございます\r\n"));
    assert_eq!(read["shown"], json!([true]));
    let files = json!([
        ["image1.png", "image/png", null],
        ["Maße.csv", "text/csv", "utf-8"],
        ["latin.txt", "text/plain", "windows-1252"],
        ["old.eml", "message/rfc822", null],
    ]);
    assert_eq!(read["files"], files);
    let saved = |name: &str| fs::read(folder.path().join("read").join(name)).unwrap();
    assert_eq!(saved("image1.png"), PNG);
    assert_eq!(saved("Maße.csv"), "Maß\r\n1\n".as_bytes());
    assert_eq!(saved("latin.txt"), b"Ma\xdf");
    assert_eq!(saved("old.eml"), forwarded.as_bytes());
}

#[test]
#[ignore = "needs Python and poppler"]
fn one_command_makes_a_folder_of_invoice_mails() {
    let folder = folder_of(&[
        ("mail.slim", "h1 Your invoice #{id}"),
        (
            "print/bill.slim",
            "link rel=\"stylesheet\" href=\"a.css\"\np Bill for #{name}",
        ),
        ("print/a.css", "p { text-transform: uppercase }"),
        ("a.csv", CUSTOMERS),
    ]);
    let arguments = "mail.slim --data a.csv --each -o out/#{id}.eml --strict --sender a@a.example \
                     --cc #{copy} --attach-pdf invoice-#{id}.pdf --page-size a5 --no-system-fonts";
    let recipient = "--recipient=#{name} <#{email}>";
    let run = |flags: &[&str]| assert_eq!(render(&folder, arguments, flags).2, "");
    let text_of = |name| output_of(&folder, "pdftotext", &[name, "-"]);

    run(&[recipient]);
    let second = read_by_python(&folder, "out/2.eml");
    assert_eq!(
        second["headers"]["To"],
        json!([["Bob (Sales)", "bob@x.example"]])
    );
    assert_eq!(second["headers"]["Cc"], Value::Null);
    assert!(text_of("read/invoice-2.pdf").contains("Your invoice 2"));

    run(&[recipient, "--pdf-template=print/bill.slim"]);
    let first = read_by_python(&folder, "out/1.eml");
    let anna = ["Müller, Anna", "anna@xn--mnchen-3ya.example"];
    assert_eq!(first["headers"]["To"], json!([anna]));
    assert_eq!(first["headers"]["Cc"], json!([["", "books@x.example"]]));
    assert_eq!(first["headers"]["Subject"], "Your invoice 1");
    assert!(text_of("read/invoice-1.pdf").contains("BILL FOR MÜLLER, ANNA"));
    // A5 is 148 by 210 millimetres.
    let info = output_of(&folder, "pdfinfo", &["read/invoice-1.pdf"]);
    assert!(info.contains("419.528 x 595.276 pts"), "{info}");
}
