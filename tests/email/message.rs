//! MIME messages, read back by mail-parser.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::thread;
use std::time::{Duration, SystemTime};

use lettre::{SmtpTransport, Transport};
use mail_parser::{MessageParser, MimeHeaders};
use pleach::prelude::*;
use pleach::{Email, ErrorKind, Message, Text};

use super::kit::templates;
use crate::support::parsed;

/// Takes one message over SMTP, and returns the commands and the data.
fn receive(listener: &TcpListener) -> (Vec<String>, Vec<u8>) {
    let mut stream = listener.accept().unwrap().0;
    let (mut commands, mut data, mut is_data) = (Vec::new(), Vec::new(), false);
    stream.write_all(b"220 test\r\n").unwrap();
    for line in BufReader::new(stream.try_clone().unwrap())
        .split(b'\n')
        .map(Result::unwrap)
    {
        assert!(line.ends_with(b"\r") && line.len() < 1000 && line.is_ascii());
        let answer: &[u8] = match (is_data, &line[..]) {
            (true, b".\r") => b"250 taken\r\n",
            (true, line) => {
                data.extend(line.strip_prefix(b".").unwrap_or(line).iter().chain(b"\n"));
                continue;
            }
            (_, b"DATA\r") => b"354 go on\r\n",
            (_, b"QUIT\r") => b"221 bye\r\n",
            _ => b"250 ok\r\n",
        };
        is_data = answer.starts_with(b"354");
        commands.push(String::from_utf8(line).unwrap().trim().to_owned());
        stream.write_all(answer).unwrap();
    }
    (commands, data)
}

#[test]
fn the_receipt_goes_through_lettre_and_is_read_back_whole() {
    let tree = Tree::build(templates::receipt("Zoë", 7)).unwrap();
    let pdf = templates::pdf().render(&tree).unwrap();
    let subject =
        "Grüße: ご注文ありがとうございます, and enough words after that to need a second line";
    let mail = Message::new()
        .from(r#""Hornbeam, \"Lime\"" <shop@a.example>"#)
        .to("Zoë Müller <zoe@b.example>")
        .bcc("archive@a.example")
        .subject(subject)
        .header("List-Unsubscribe", "<https://a.example/stop>")
        .inline("logo", "image/png", templates::LOGO)
        .attach("Quittung für Zoë.pdf", "application/pdf", &*pdf)
        .render(&tree)
        .unwrap();

    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let mailer = SmtpTransport::builder_dangerous("127.0.0.1")
        .port(listener.local_addr().unwrap().port())
        .build();
    let server = thread::spawn(move || receive(&listener));
    mailer
        .send_raw(&mail.envelope().unwrap(), mail.bytes())
        .unwrap();
    let (commands, data) = server.join().unwrap();

    assert_eq!(
        commands[1..4],
        [
            "MAIL FROM:<shop@a.example>",
            "RCPT TO:<zoe@b.example>",
            "RCPT TO:<archive@a.example>"
        ]
    );
    assert!(!String::from_utf8_lossy(&data).contains("archive@"));
    let read = MessageParser::new().parse(&data).unwrap();
    assert_eq!(read.subject(), Some(subject));
    assert_eq!(
        read.from().unwrap().first().unwrap().name(),
        Some("Hornbeam, \"Lime\"")
    );
    assert_eq!(
        read.to().unwrap().first().unwrap().name(),
        Some("Zoë Müller")
    );
    assert_eq!(
        read.body_text(0).unwrap().replace("\r\n", "\n"),
        tree.to_text()
    );
    assert_eq!(
        read.body_html(0).unwrap().replace("\r\n", "\n"),
        tree.to_email()
    );
    let types: Vec<_> = read
        .parts
        .iter()
        .map(|part| part.content_type().unwrap().subtype().unwrap())
        .collect();
    assert_eq!(
        types,
        [
            "mixed",
            "alternative",
            "plain",
            "related",
            "html",
            "png",
            "pdf"
        ]
    );
    assert_eq!(
        (read.parts[5].content_id(), read.parts[5].contents()),
        (Some("logo"), templates::LOGO)
    );
    assert_eq!(
        (read.parts[6].attachment_name(), read.parts[6].contents()),
        (Some("Quittung für Zoë.pdf"), &*pdf)
    );
}

#[test]
fn a_line_break_in_any_header_is_an_error() {
    let (tree, new) = (parsed("x"), Message::new);
    for bad in ["a@b.example\r\nBcc: c@d.example", "a@b.example\n", "a\r/b"] {
        for message in [
            new().from(bad),
            new().to(bad),
            new().bcc(bad),
            new().subject(bad),
            new().header("X-A", bad),
            new().attach(bad, "a/b", []),
            new().attach("a", bad, []),
            new().inline(bad, "a/b", []),
        ] {
            assert_eq!(
                message.render(&tree).unwrap_err().kind(),
                ErrorKind::UnsafeValue,
                "{message:?}"
            );
        }
        assert_eq!(
            new().header(bad, "a").render(&tree).unwrap_err().kind(),
            ErrorKind::InvalidName
        );
    }
    for bad in [
        "ann",
        "a@b, c@d",
        "a@b, C <c@d>",
        "<>",
        "a b@c",
        "a..b@c",
        "a@b.",
        "a@b <a@b> C <c@d>",
    ] {
        assert!(
            new()
                .to(bad)
                .render(&tree)
                .unwrap_err()
                .message()
                .contains("not one email address"),
            "{bad}"
        );
    }
}

#[test]
fn the_date_and_the_id_come_from_the_caller() {
    let tree = parsed("<title>Hello</title><p>x");
    let render = |message: Message| {
        message
            .from("a@b.example")
            .render(&tree)
            .unwrap()
            .bytes()
            .to_vec()
    };
    let dated = |seconds| {
        render(Message::new().date(SystemTime::UNIX_EPOCH + Duration::from_secs(seconds)))
    };
    assert_eq!(dated(86_400), dated(86_400));
    let (first, second, undated) = (dated(86_400), dated(86_401), render(Message::new()));
    let [first, second, undated] =
        [&first, &second, &undated].map(|bytes| MessageParser::new().parse(bytes).unwrap());
    assert_eq!(first.date().unwrap().to_timestamp(), 86_400);
    assert_ne!(first.message_id().unwrap(), second.message_id().unwrap());
    assert_eq!(
        (undated.subject(), undated.date(), undated.message_id()),
        (Some("Hello"), None, None)
    );
}

#[test]
fn both_parts_follow_the_options() {
    let html = Email::new()
        .stylesheet(".x{display:none}")
        .base_url("https://a.example");
    let message = Message::new().html(html).text(Text::new().flowed(true));
    let mail = message
        .render(&parsed(
            "<p class=x>no</p><a href=/b>go</a><img alt src=cid:logo>",
        ))
        .unwrap();
    let read = MessageParser::new().parse(mail.bytes()).unwrap();
    assert_eq!(read.body_text(0).unwrap(), "go (https://a.example/b)\r\n");
    assert_eq!(
        read.parts[1].content_type().unwrap().attribute("format"),
        Some("flowed")
    );
    assert!(mail.warnings()[0].message().contains("cid:logo"));
}

#[test]
fn a_subject_that_looks_encoded_is_read_back_as_it_was_written() {
    let mail = Message::new()
        .subject("=?utf-8?q?hi?= ü")
        .to("jörg@a.example")
        .render(&parsed("x"))
        .unwrap();
    assert_eq!(
        MessageParser::new().parse(mail.bytes()).unwrap().subject(),
        Some("=?utf-8?q?hi?= ü")
    );
    assert!(mail.warnings()[0].message().contains("SMTPUTF8"));
}

#[test]
fn the_default_subject_is_the_first_title_of_the_document_itself() {
    let tree = parsed(
        "<svg><title>Logo</title></svg><title> Tea &amp;\n cake </title><title>Later</title>",
    );
    let mail = Message::new().render(&tree).unwrap();
    assert_eq!(
        MessageParser::new().parse(mail.bytes()).unwrap().subject(),
        Some("Tea & cake")
    );
}
