//! Holds each function equal to its safe counterpart.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn escaped_safely(text: &str) -> String {
    let pairs = [
        ('&', "&amp;"),
        ('<', "&lt;"),
        ('>', "&gt;"),
        ('"', "&quot;"),
        ('\r', "&#13;"),
        ('\0', "\u{FFFD}"),
    ];
    pairs.iter().fold(text.to_owned(), |text, &(c, reference)| {
        text.replace(c, reference)
    })
}

#[test]
fn one_special_byte_is_found_at_every_place_and_length() {
    for (len, special) in
        (1..140).flat_map(|len| ['&', '<', '>', '"', '\r', '\0'].map(|c| (len, c)))
    {
        for at in 0..len {
            let text: String = (0..len)
                .map(|index| {
                    if index == at {
                        special
                    } else {
                        (b'a' + index % 26) as char
                    }
                })
                .collect();
            let mut out = String::new();
            push_escaped(&mut out, &text);
            assert_eq!(out, escaped_safely(&text));
            for vectors in [Vectors::default(), Vectors::widest(|widest| widest)] {
                out.clear();
                let all = format!("<{text}<{PADDING}");
                Appender::new(&mut out).push_escaped_from(&all, 1..1 + text.len(), vectors);
                assert_eq!(out, escaped_safely(&text));
            }
        }
    }
}

#[test]
fn integers_are_written_as_display_writes_them() {
    for number in (-20..11_000).chain([i64::MIN, i64::MAX, 1 << 32]) {
        let mut out = String::from("é");
        Appender::new(&mut out).push_int(number);
        assert_eq!(out, format!("é{number}"));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn pushes_equal_their_safe_counterparts(texts in prop::collection::vec("(?s).{0,9}|[a-z]{0,200}|[a-z&<>\"\r\0é]{0,200}", 0..8)) {
        let [mut plain, mut chunked, mut escaped, mut ranged] = [const { String::new() }; 4];
        let (all, mut start) = (texts.concat(), 0);
        for text in &texts {
            push(&mut plain, text);
            Appender::new(&mut chunked).push_chunk(Chunk::new(text.clone()).padded());
            push_escaped(&mut escaped, text);
            Appender::new(&mut ranged).push_escaped_from(&all, start..start + text.len(), Vectors::widest(|widest| widest));
            start += text.len();
        }
        prop_assert_eq!([&plain, &chunked], [&all; 2]);
        let expected = escaped_safely(&all);
        prop_assert_eq!([&escaped, &ranged], [&expected; 2]);
    }
}
