//! The option `gfm`: heading ids, bare URLs, emoji codes and maths.

use pleach::prelude::*;
use pleach::{Email, Pdf, markdown, trusted_markdown};
use proptest::prelude::*;

use crate::support::tools::pdf_text;
use crate::support::{corpus, dom, html, json_list, seeded};

fn tree(source: &str) -> Tree {
    Tree::build(trusted_markdown(source).gfm(true)).unwrap()
}

/// The content of the one paragraph that `source` gives.
fn inline(source: &str) -> String {
    let html = tree(source).to_html();
    let content = html.strip_prefix("<p>").unwrap();
    content.strip_suffix("</p>\n").unwrap().to_owned()
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn every_gfm_example_gives_the_specs_dom() {
    let examples = json_list(&corpus("gfm/examples.json"));
    assert_eq!(examples.len(), 23);
    for example in examples {
        let source = example["markdown"].as_str().unwrap();
        let expected = dom::parse(example["html"].as_str().unwrap());
        assert!(dom::parse(&tree(source).to_html()) == expected, "{source}");
        assert!(
            dom::parse(&html(markdown(source).gfm(true))) == expected,
            "{source}"
        );
    }
}

#[test]
fn headings_get_distinct_ids() {
    assert_eq!(
        tree("# Set up\n# Set *up*\n# Set up 1\n# :tada: `Go`!\n# ?").to_html(),
        "<h1 id=\"set-up\">Set up</h1>\n<h1 id=\"set-up-1\">Set <em>up</em></h1>\n\
         <h1 id=\"set-up-1-1\">Set up 1</h1>\n<h1 id=\"tada-go\">🎉 <code>Go</code>!</h1>\n\
         <h1 id=\"section\">?</h1>\n"
    );
}

#[test]
fn untrusted_ids_have_a_prefix_and_links_follow_them() {
    assert_eq!(
        html(markdown("[a](#login) [b](#other)\n# Login").gfm(true)),
        "<p><a href=\"#user-content-login\">a</a> <a href=\"#other\">b</a></p>\n\
         <h1 id=\"user-content-login\">Login</h1>\n"
    );
}

#[test]
fn a_bare_url_ends_where_the_sentence_goes_on() {
    for (before, url, after) in [
        ("See ", "https://a.example/x_y", ", then stop."),
        ("", "https://a.example/__init__.py", ""),
        ("", "https://a.example/a*b*c/:tada:/$x$/y", "."),
        ("[", "http://localhost:80/a[1]", "]"),
        ("见", "https://a.example/x", "。好"),
    ] {
        let link = format!(
            "{before}<a href=\"{}\">{url}</a>{after}",
            url.replace('[', "%5B").replace(']', "%5D")
        );
        assert_eq!(inline(&format!("{before}{url}{after}")), link);
    }
}

#[test]
fn code_links_and_escapes_keep_their_text() {
    for (source, expected) in [
        (
            "`www.a.example :tada:`",
            "<code>www.a.example :tada:</code>",
        ),
        (
            "[www.a.example :+1:](/b)",
            "<a href=\"/b\">www.a.example 👍</a>",
        ),
        (
            "<a href=/b>www.a.example</a>",
            "<a href=/b>www.a.example</a>",
        ),
        (
            r"\:tada: www\.a.example a\@b.example",
            ":tada: www.a.example a@b.example",
        ),
        (
            "react@18.2.0 1:100:2 a::b::c :no_such:",
            "react@18.2.0 1:100:2 a::b::c :no_such:",
        ),
    ] {
        assert_eq!(inline(source), expected);
    }
}

#[test]
fn emoji_codes_become_emoji() {
    assert_eq!(tree("Shipped :tada:\n").to_text(), "Shipped 🎉\n");
    assert_eq!(inline("Done: :white_check_mark::x:"), "Done: ✅❌");
    assert_eq!(
        html(markdown(":tada: $x$ www.a.example")),
        "<p>:tada: $x$ www.a.example</p>\n"
    );
}

#[test]
fn maths_is_mathml_with_its_source() {
    let content = "<semantics><mrow><msup><mi>x</mi><mn>2</mn></msup></mrow>\
        <annotation encoding=\"application/x-tex\">x^2</annotation></semantics></math>";
    for source in ["$x^2$", "$`x^2`$"] {
        assert_eq!(inline(source), format!("<math>{content}"));
    }
    for source in ["$$x^2$$", "$$\nx^2\n$$", "```math\nx^2\n```"] {
        assert_eq!(inline(source), format!("<math display=\"block\">{content}"));
    }
    assert!(inline("$a<b$").contains("<mo>&lt;</mo>"));
}

#[test]
fn each_cell_of_a_formula_stays_a_cell() {
    for cells in [
        r"\displaystyle a & b \\ c & d",
        r"\color{red}{a} & ^2 \\ 'c & \color{red} d",
    ] {
        let html = inline(&format!(r"$$\begin{{matrix}}{cells}\end{{matrix}}$$"));
        assert_eq!(html.matches("<mtd").count(), 4, "{html}");
    }
    assert_eq!(inline(r"$$a \\ b$$").matches("<mtr").count(), 2);
    assert!(inline(r"$$a \tag{7}$$").contains("(7)"));
    assert!(inline(r"$$\begin{split}a&=b\end{split}$$").contains("<mtable"));
}

#[test]
fn maths_is_its_source_in_markdown_text_and_mail() {
    let source = "So $F_{n} = F_{n-1}$ holds.\n";
    assert_eq!(tree(source).to_markdown(), source);
    assert!(tree("The volume is $a*b*c$.").to_text().contains("a*b*c"));
    let mut mail = String::new();
    assert!(
        Email::new()
            .render_into(&tree("$a_1$ $$b$$"), &mut mail)
            .is_empty()
    );
    assert!(mail.contains("<code class=\"math\">a_1</code>") && !mail.contains("<math"));
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn maths_is_its_source_in_pdf() {
    let mut pdf = Vec::new();
    let warnings = Pdf::new().render_into(&tree(r"So $a_1$ $$\frac{b}{c}$$"), &mut pdf);
    assert!(warnings.unwrap().is_empty());
    assert_eq!(pdf_text(&pdf).trim(), "So a_1\n\\frac{b}{c}");
}

#[test]
fn prices_and_variables_stay_text() {
    for source in [
        "$5 and $10",
        "$5-$10",
        "$5/$10/$20",
        "5$, 6$",
        "US$5 or CA$6",
        "$HOME/$USER",
    ] {
        assert_eq!(inline(source), source);
    }
    assert_eq!(
        inline("**$5**/**$10**"),
        "<strong>$5</strong>/<strong>$10</strong>"
    );
    assert_eq!(inline("$5 or `a$`"), "$5 or <code>a$</code>");
}

#[test]
fn tex_cannot_add_markup_links_or_ids() {
    for tex in [
        r"\text{<script>a</script>}",
        r"\operatorname{<img src=x>}",
        r"\href{javascript:a}{b}",
        r"\begin{align}a\label{b}\end{align}\eqref{b}",
        r"\def\a{\a\a}\a",
        "</annotation></math><img>",
    ] {
        let html = html(markdown(format!("$${tex}$$")).gfm(true));
        for forbidden in ["<script", "<img", "<a ", "href=", "id="] {
            assert!(!html.contains(forbidden), "{html}");
        }
    }
}

#[test]
fn a_formula_that_nests_too_deeply_shows_its_source() {
    for depth in [100, 500, 1000, 100_000] {
        for (open, close) in [
            (r"\sqrt", ""),
            (r"\frac1", ""),
            ("x^{", "}"),
            (r"\left(", r"\right)"),
        ] {
            let tex = format!("{} x{}", open.repeat(depth), close.repeat(depth));
            assert!(inline(&format!("```math\n{tex}\n```")).contains("<semantics><mtext>"));
        }
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn any_mix_of_the_extensions_builds_and_stays_inert(parts in prop::collection::vec(prop::sample::select(&[
        "$", "$$", "`", "\\", ":", ": ", "\n", "\n\n", " ", "\t", "> ", "- ", "# ", "é", "5", "x", "_", "*", "{", "}",
        "www.", "http://", "a.b", "@", "&", ";", ")", "[", "](#x)", "![", "<img>", "---\n", "+++\n", "[!NOTE]\n", "^",
    ][..]), 0..24)) {
        let html = html(markdown(parts.concat()).gfm(true).standalone(true));
        prop_assert!(!html.contains("<img>"));
    }
}
