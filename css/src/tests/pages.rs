//! `@page` rules. <https://drafts.csswg.org/css-page/>

use super::document::{Document, assert_style};
use crate::values::{CounterStyle, Orientation};
use crate::{MarginBox, PageKind, PageStyle};

fn page(css: &str, kind: &PageKind) -> PageStyle {
    let document = Document::new(css, "");
    let mut styled = document.styled();
    let rules = styled.styler.page_rules(kind);
    styled
        .styler
        .page(&rules, styled.by_id["root"], "margin:9px")
}

#[test]
fn a_page_goes_on_from_its_defaults_and_inherits_from_the_root() {
    let css = "html{font-size:10px;--m:3px} @page{margin-top:2em;margin-left:var(--m)}";
    let page = page(css, &PageKind::default());
    assert_style(
        &page.style,
        "margin-top:20px; margin-left:3px; margin-right:9px",
    );
}

#[test]
fn a_size_is_a_paper_or_lengths_with_an_orientation() {
    let size = |value: &str| {
        let page = page(&format!("@page{{size:{value}}}"), &PageKind::default());
        page.style.paging.size
    };
    assert_eq!(size("5in").dimensions, Some((480.0, 480.0)));
    assert_eq!(size("1in 2in").dimensions, Some((96.0, 192.0)));
    assert_eq!(size("landscape Letter").dimensions, Some((816.0, 1056.0)));
    assert_eq!(
        size("A4 landscape").orientation,
        Some(Orientation::Landscape)
    );
    assert_eq!(size("50%").dimensions, None);
}

#[test]
fn a_name_beats_first_and_blank_which_beat_the_side() {
    let css = "@page Cover{top:5px} @page :first,:blank{top:4px} @page :left{top:3px} \
        @page :right{top:2px} @page{top:1px} @page :bogus{top:0} @media screen{@page Cover{top:0}}";
    for (name, is_first, is_left, is_blank, expected) in [
        (Some("Cover"), true, true, false, "top:5px"),
        (Some("cover"), true, true, false, "top:4px"),
        (None, false, true, true, "top:4px"),
        (None, false, true, false, "top:3px"),
        (None, false, false, false, "top:2px"),
    ] {
        let kind = PageKind {
            name: name.map(str::to_owned),
            is_first,
            is_left,
            is_blank,
            ..PageKind::default()
        };
        assert_style(&page(css, &kind).style, expected);
    }
}

#[test]
fn margin_boxes_cascade_and_exist_only_with_content() {
    let css = "@page{@top-left{content:'a'} color:red;@bottom-right{content:counter(page)} @top-right{top:0}}\
        @page :first{@top-left{content:none} @bottom-right{font-size:8px}}";
    let positions =
        |page: &PageStyle| -> Vec<_> { page.margin_boxes.iter().map(|one| one.0).collect() };
    let later = page(css, &PageKind::default());
    assert_eq!(
        positions(&later),
        [MarginBox::TopLeft, MarginBox::BottomRight]
    );

    let kind = PageKind {
        is_first: true,
        ..PageKind::default()
    };
    let first = page(css, &kind);
    assert_eq!(positions(&first), [MarginBox::BottomRight]);
    assert_style(
        &first.margin_boxes[0].1,
        "content:counter(page); color:red; font-size:8px; text-align:right; vertical-align:middle",
    );
}

#[test]
fn what_a_page_rule_asks_in_vain_is_cited() {
    let ignored = page("@page{\n marks: crop}", &PageKind::default()).ignored;
    assert_eq!(ignored.len(), 1);
    assert_eq!(ignored[0].css, "marks: crop");
    assert_eq!(ignored[0].place, "`style` element 1, line 2, column 2");
}

#[test]
fn page_numbers_are_written_in_armenian_georgian_and_chinese() {
    assert_eq!(CounterStyle::Armenian.format(1975), "ՌՋՀԵ");
    assert_eq!(CounterStyle::LowerArmenian.format(101), "ճա");
    assert_eq!(CounterStyle::Georgian.format(10_018), "ჵიჱ");
    assert_eq!(CounterStyle::CjkDecimal.format(2040), "二〇四〇");
    assert_eq!(CounterStyle::Georgian.format(0), "0");
}
