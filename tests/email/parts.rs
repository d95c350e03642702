//! The parts of a message: its text, its attachments and its embedded images.

use mail_parser::{MessageParser, MimeHeaders};
use pleach::{Email, Message, Resources};

use crate::support::parsed;

fn with_file(media_type: &str, bytes: &[u8]) -> String {
    let mail = Message::new()
        .attach("a", media_type, bytes)
        .render(&parsed("x"));
    String::from_utf8(mail.unwrap().into_bytes()).unwrap()
}

#[test]
fn text_has_crlf_inside_base64() {
    let line = "ありがとうございます";
    let mail = Message::new().render(&parsed(&format!("<p>{line}<p>{line}")));
    let mail = mail.unwrap();
    let read = MessageParser::new().parse(mail.bytes()).unwrap();
    assert_eq!(read.parts[1].content_transfer_encoding(), Some("base64"));
    let expected = format!("{line}\r\n\r\n{line}\r\n");
    assert_eq!(read.parts[1].contents(), expected.as_bytes());
}

#[test]
fn a_text_file_has_the_charset_of_its_bytes() {
    for (media_type, bytes, expected) in [
        ("text/csv", "ß".as_bytes(), "text/csv; charset=\"utf-8\""),
        ("text/csv", b"\xdf", "text/csv; charset=\"windows-1252\""),
        ("text/csv", b"\xff\xfea\0", "text/csv; charset=\"utf-16\""),
        (
            "text/xml",
            b"<?xml encoding='KOI8-R'?>\xdf",
            "text/xml; charset=\"koi8-r\"",
        ),
        ("text/csv; charset=big5", b"a", "text/csv; charset=big5"),
        ("application/pdf", b"a", "application/pdf"),
    ] {
        let header = format!("Content-Type: {expected}\r\n");
        assert!(with_file(media_type, bytes).contains(&header), "{expected}");
    }
}

#[test]
fn an_attached_message_is_not_encoded() {
    let plain = with_file("message/rfc822", b"Subject: Old\n\nHi\n");
    assert!(plain.contains("\r\n\r\nSubject: Old\r\n\r\nHi\r\n") && !plain.contains("8bit"));
    let wide = with_file("message/rfc822", "Subject: Old\n\nß".as_bytes());
    assert_eq!(wide.matches("Content-Transfer-Encoding: 8bit").count(), 2);
    let long = with_file("message/rfc822", &[b'a'; 999]);
    assert!(long.contains("application/octet-stream") && !long.contains("message/"));
}

#[test]
fn a_message_can_hold_one_with_the_same_content() {
    let outer = with_file("message/rfc822", with_file("a/b", b"a").as_bytes());
    let read = MessageParser::new().parse(&outer).unwrap();
    assert_eq!(read.attachment_count(), 1);
    let inner = read.attachment(0).unwrap().message().unwrap();
    assert_eq!(inner.attachment(0).unwrap().contents(), b"a");
}

#[test]
fn each_image_is_embedded_once_wherever_it_is_shown() {
    let tree = parsed(
        r#"<style>div{background-image:url("a.gif")}</style><div>x</div><img alt src="a.gif?v=2">
        <img alt src="data:image/gif;base64,R0lGODlh" srcset="a.gif 2x"><img alt src="https://a.example/b.gif">"#,
    );
    let email = Email::new().resources(Resources::new().resource("a.gif", "GIF89a"));
    let message = Message::new().html(email);
    let mail = message.clone().embed_images(true).render(&tree).unwrap();
    let warnings: Vec<_> = mail.warnings().iter().map(|one| one.message()).collect();
    let outlook = "CSS `background-image` is not supported in Outlook for Windows";
    assert_eq!(warnings, [outlook]);
    let read = MessageParser::new().parse(mail.bytes()).unwrap();
    let [image] = &read.parts[4..] else {
        panic!("{} parts", read.parts.len());
    };
    assert_eq!(image.contents(), b"GIF89a");
    let html = read.body_html(0).unwrap();
    let url = format!("cid:{}", image.content_id().unwrap());
    assert_eq!(html.matches(&url).count(), 3, "{html}");
    assert!(!html.contains("a.gif") && html.contains("https://a.example/b.gif"));

    let plain = message.render(&tree).unwrap();
    assert!(!String::from_utf8_lossy(plain.bytes()).contains("Content-ID"));
}
