//! The addresses and the other headers of a message.

use mail_parser::MessageParser;
use pleach::{ErrorKind, Message, split_addresses};
use proptest::prelude::*;

use crate::support::{parsed, seeded};

fn written(message: Message) -> String {
    String::from_utf8(message.render(&parsed("x")).unwrap().into_bytes()).unwrap()
}

#[test]
fn a_list_gives_each_of_its_addresses() {
    for (list, expected) in [
        (r#""Ann" <a@x>, "Bob" <b@x>"#, &["a@x", "b@x"][..]),
        (r#"a@x,, "B, \"b@y\"" <b@x>; c@x,"#, &["a@x", "b@x", "c@x"]),
        ("Müller, Anna <a@x>, Re: Bob <b@x>", &["a@x", "b@x"]),
        (
            "Team: a@x, Bob <b@x>;, Others:;, c@x",
            &["a@x", "b@x", "c@x"],
        ),
        ("a@x (Ann, (at) home), <b(c)@x> (d, e)", &["a@x", "b@x"]),
        (r#""a,b"@x, c@[IPv6:::1]"#, &[r#""a,b"@x"#, "c@[IPv6:::1]"]),
        ("a@MÜNCHEN.example", &["a@xn--mnchen-3ya.example"]),
        ("undisclosed-recipients:;", &[]),
    ] {
        let addresses = split_addresses(list).into_iter();
        let mail = addresses
            .fold(Message::new(), Message::to)
            .render(&parsed("x"));
        let mail = mail.unwrap();
        assert_eq!(mail.recipients().collect::<Vec<_>>(), expected, "{list}");
        assert!(mail.warnings().is_empty());
    }
    assert_eq!(split_addresses("ann, b@x"), ["ann", "b@x"]);
}

#[test]
fn a_list_in_place_of_one_address_is_refused() {
    for list in [r#""Ann" <a@x>, "Bob" <b@x>"#, "a@x，b.example"] {
        let error = Message::new().to(list).render(&parsed("x")).unwrap_err();
        assert!(error.message().contains("not one email address"), "{list}");
    }
}

#[test]
fn a_blind_copy_has_a_header_only_on_request() {
    let message = Message::new().bcc("a@x");
    assert!(!written(message.clone()).contains("a@x"));
    assert!(written(message.keep_bcc(true)).starts_with("Bcc: <a@x>\r\n"));
}

#[test]
fn addresses_and_urls_in_a_header_stay_readable() {
    for (name, value, expected) in [
        (
            "List-Help",
            "<https://ä.example:8/ü>",
            "<https://xn--4ca.example:8/%C3%BC>",
        ),
        (
            "List-Id",
            "Zoë <a.example>",
            "=?utf-8?Q?Zo=C3=AB?= <a.example>",
        ),
        (
            "Resent-To",
            "a@ä.example, b@x",
            "<a@xn--4ca.example>, <b@x>",
        ),
        (
            "X-Owner",
            "Zoë <a@ä.example>",
            "=?utf-8?Q?Zo=C3=AB?= <a@xn--4ca.example>",
        ),
    ] {
        let message = written(Message::new().header(name, value));
        assert_eq!(
            message.lines().next().unwrap(),
            format!("{name}: {expected}")
        );
    }
}

#[test]
fn a_long_word_is_folded_or_else_refused() {
    let long = "a".repeat(3000);
    let url = format!("<https://a.example/{long}>");
    let message = Message::new()
        .to(format!("{long} <a@x>"))
        .subject(&long)
        .header("X-A", &long)
        .header("List-Unsubscribe", &url)
        .attach(&long, "a/b", []);
    let message = written(message);
    assert!(message.lines().all(|line| line.len() <= 998));
    assert!(message.replace("\r\n ", "").contains(&url));
    for message in [
        Message::new().to(format!("{long}@x")),
        Message::new().header(&long, "a"),
        Message::new().header("References", format!("<{long}@x>")),
        Message::new().inline(&long, "image/png", []),
        Message::new().attach("a", &format!("a/{long}"), []),
    ] {
        let error = message.render(&parsed("x")).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidOption);
        assert!(error.message().contains("998 bytes"));
    }
}

#[test]
fn the_subject_falls_back_to_the_first_heading_with_text() {
    for (html, expected) in [
        ("<h1>One</h1><title>Title</title>", Some("Title")),
        (
            "<title> </title><h2>A <b>b</b><br>c</h2><h1>D</h1>",
            Some("A b c"),
        ),
        (
            "<h1> <svg><title>Logo</title></svg></h1><h2>News</h2>",
            Some("News"),
        ),
        ("<p>Text", None),
    ] {
        let mail = Message::new().render(&parsed(html)).unwrap();
        let read = MessageParser::new().parse(mail.bytes()).unwrap();
        assert_eq!((mail.subject(), read.subject()), (expected, expected));
    }
    let bare = Message::new().render(&parsed("x")).unwrap();
    assert!(bare.warnings().is_empty());
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn no_name_changes_who_gets_the_message(name in r#"([ ,;:<>()"\\é]|e@y){0,12}"#) {
        let message = Message::new().to(format!("{name} <a@x>"));
        if let Ok(mail) = message.render(&parsed("x")) {
            prop_assert_eq!(mail.recipients().collect::<Vec<_>>(), ["a@x"]);
        }
    }

    #[test]
    fn any_header_comes_out_in_ascii(value in r#"([ ,:<>()"@/é]|https://|mailto:|=\?){0,12}"#) {
        for name in ["List-Help", "List-Id", "X-A"] {
            prop_assert!(written(Message::new().header(name, &value)).is_ascii());
        }
    }
}
