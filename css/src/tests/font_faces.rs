//! `@font-face` rules. <https://drafts.csswg.org/css-fonts/#font-face-rule>

use super::document::Document;
use crate::{FontFace, FontSource, Resources};

/// The faces of the sheet css/a.css, each with its place.
fn faces(css: &str) -> Vec<(FontFace, String)> {
    let resources = Resources::new().resource("css/a.css", css);
    let document = Document::loading("<link rel=stylesheet href=css/a.css?v=3>", &resources);
    let entries = document.sheets.entries();
    let faces = entries.iter().filter_map(|entry| entry.font_face());
    faces.map(|(face, place)| (face.clone(), place())).collect()
}

#[test]
fn a_face_has_the_sources_that_can_be_read_relative_to_its_sheet() {
    let css = "\n@font-face{font-family:'My Font';src:url(old.eot);\
        src:url(a.eot?#iefix) format('embedded-opentype'),local(My Font),\
        url('../fonts/a.woff2?v=1') format(woff2),url(a.svg#a) format('svg'),url(/a.ttf);\
        font-weight:300 bold;font-stretch:75% 125%;font-style:oblique 10deg;unicode-range:U+41-5A,u+4??}";
    let expected = FontFace {
        family: "my font".to_owned(),
        sources: vec![
            FontSource::Local("my font".to_owned()),
            FontSource::Url("fonts/a.woff2?v=1".to_owned()),
            FontSource::Url("/a.ttf".to_owned()),
        ],
        weights: Some(300..=700),
        stretches: Some(75..=125),
        is_slanted: true,
        unicode_ranges: vec![0x41..=0x5a, 0x400..=0x4ff],
    };
    assert!(expected.covers('Ж') && !expected.covers('a'));
    assert_eq!(
        faces(css),
        [(expected, "css/a.css, line 2, column 1".to_owned())]
    );
}

#[test]
fn descriptors_that_are_left_out_are_automatic() {
    let (face, _) = &faces("@font-face{font-family:A B;src:url(a)}")[0];
    assert_eq!(face.family, "a b");
    assert_eq!(face.weights, None);
    assert_eq!(face.stretches, None);
    assert!(!face.is_slanted && face.covers('語'));
}

#[test]
fn a_face_with_no_family_or_under_a_false_condition_is_left_out() {
    assert_eq!(faces("@font-face{src:url(a)}"), []);
    assert_eq!(
        faces("@media screen{@font-face{font-family:a;src:url(a)}}"),
        []
    );
}
