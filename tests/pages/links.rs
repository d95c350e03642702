//! The addresses of links and pictures, and the places that links lead to.

use pleach::Markdown;

use super::{assert_markdown, assert_text};
use crate::support::parsed;

#[test]
fn the_base_url_resolves_links_pictures_and_the_base_element() {
    let markdown = |html| {
        Markdown::new()
            .base_url("https://a.example/d/")
            .render(&parsed(html))
    };
    assert_eq!(
        markdown("<a href=/wiki/Pear>Pear</a> <img src=i.png alt=i> <a href=#up>up</a>"),
        "[Pear](https://a.example/wiki/Pear) ![i](https://a.example/d/i.png) [up](#up)\n"
    );
    assert_eq!(
        markdown("<base href=e/><base href=f/><a href=g>g</a>"),
        "[g](https://a.example/d/e/g)\n"
    );
    assert_markdown(&[(
        "<head><base href=https://a.example/d/></head><img src=i.png alt=i>",
        "![i](https://a.example/d/i.png)",
    )]);
}

#[test]
fn a_lazy_image_gives_the_picture_and_not_its_stand_in() {
    for html in [
        "<img alt=Barn src='data:image/gif;base64,R0lG' data-src=b.jpg>",
        "<img alt=Barn src=blank.gif data-original=b.jpg style=opacity:0>",
        "<img alt=Barn data-srcset='a,1.jpg 400w, b.jpg 800w,c.jpg 600w'>",
        "<img alt=Barn srcset='a.jpg, b.jpg 2x'>",
        "<img alt=Barn src=b.jpg srcset='c.jpg 2x'>",
        "<img alt=Barn src=b.jpg data-src='mailto:a@b.example'>",
        "<p><img alt=Barn data-lazy-src=b.jpg><noscript><img alt=Barn src=b.jpg></noscript>",
    ] {
        assert_markdown(&[(html, "![Barn](b.jpg)")]);
        assert_text(&[(html, "Barn")]);
    }
}

#[test]
fn a_link_to_a_heading_follows_it_to_its_new_id() {
    assert_markdown(&[
        (
            "<p><a href=#s2>Jump</a></p><h2 id=s2>Prices</h2>",
            "[Jump](#prices)\n\n## Prices",
        ),
        (
            "<h2>Q &amp; A</h2><section id=é><h2>Q &amp; A</h2></section><a href=#%C3%A9>Back</a>",
            "## Q & A\n\n## Q & A\n\n[Back](#q--a-1)",
        ),
    ]);
    let tree = parsed("<a href=#s2>Jump</a><h2 id=s2>Prices</h2>");
    assert_eq!(
        Markdown::new().commonmark(true).render(&tree),
        "[Jump](#s2)\n\n## <a id=\"s2\"></a>Prices\n"
    );
}

#[test]
fn any_other_target_keeps_an_anchor() {
    for (target, expected) in [
        ("<p id=t>One<p id=u>Two", "<a id=\"t\"></a>One\n\nTwo"),
        (
            "<p>One <a name=t></a><b>two</b>",
            "One <a id=\"t\"></a>**two**",
        ),
        ("<pre id=t>x</pre>", "<a id=\"t\"></a>\n\n```\nx\n```"),
        (
            "<ul><li id=t><input type=checkbox> Dig</ul>",
            "- [ ] <a id=\"t\"></a>Dig",
        ),
        ("<p>One</p><div id=t></div>", "One\n\n<a id=\"t\"></a>"),
        (
            "<style>.x{display:none}</style><p class=x>No<p id=t>One",
            "<a id=\"t\"></a>One",
        ),
    ] {
        let html = format!("<p><a href=#t>Go</a></p>{target}");
        assert_markdown(&[(&html, &format!("[Go](#t)\n\n{expected}"))]);
    }
}
