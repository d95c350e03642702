//! MathML, and what MathJax and KaTeX leave in a page.

use pleach::{Markdown, Render};

use super::{assert_markdown, assert_text, warnings_of};
use crate::support::parsed;

fn annotated(attributes: &str, source: &str) -> String {
    format!(
        "<math {attributes}><semantics><mi>x</mi>\
         <annotation encoding=application/x-tex>{source}</annotation></semantics></math>"
    )
}

#[test]
fn a_formula_is_written_as_its_source() {
    let inline = format!("<p>So {} holds.", annotated("", "a*b_{n}*c &lt;d"));
    assert_markdown(&[(&inline, "So $a*b_{n}*c <d$ holds.")]);
    assert_text(&[(&inline, "So a*b_{n}*c <d holds.")]);
    let block = format!("<p>So {} holds.", annotated("display=block", "x^2"));
    assert_markdown(&[(&block, "So $$x^2$$ holds.")]);
    assert_text(&[(&block, "So\nx^2\nholds.")]);
    assert_eq!(
        Markdown::new().commonmark(true).render(&parsed(&block)),
        "So `x^2` holds.\n"
    );
}

#[test]
fn a_block_keeps_the_lines_that_start_nothing() {
    let html = annotated("display=block", "\na % first\n- b \\\\\n\n  c\n");
    assert_markdown(&[(&html, "$$\na - b \\\\\nc\n$$")]);
}

#[test]
fn neither_a_source_nor_the_text_beside_it_becomes_syntax() {
    assert_markdown(&[
        (&format!("$5 {}", annotated("", "a$b")), "\\$5 $a\\$b$"),
        (&annotated("", "&lt;b>[c](d)"), "$< b>[c] (d)$"),
        (&annotated("", "a").repeat(2), "$a$ $a$"),
        (&format!("{}2", annotated("", "a")), "$`a`$2"),
    ]);
}

#[test]
fn mathml_with_no_source_is_spelled_out() {
    for (mathml, tex, text) in [
        ("<mfrac><mn>1</mn><mn>2</mn></mfrac>", "\\frac{1}{2}", "1/2"),
        (
            "<mn>2</mn><mfrac><mn>1</mn><mn>2</mn></mfrac>",
            "2\\frac{1}{2}",
            "2 1/2",
        ),
        ("<msup><mn>10</mn><mn>3</mn></msup>", "10^{3}", "10^3"),
        (
            "<mi>y</mi><mo>=</mo><mfrac><mrow><mo>-</mo><mi>b</mi><mo>+</mo><msqrt><mn>2</mn><mi>c</mi></msqrt></mrow>\
             <msub><mi>a</mi><mn>0</mn></msub></mfrac>",
            "y=\\frac{-b+\\sqrt{2c}}{a_{0}}",
            "y = (-b + √(2c))/(a_0)",
        ),
        (
            "<mi>sin</mi><mo>&#x2061;</mo><mi>x</mi>",
            "\\mathrm{sin}x",
            "sin x",
        ),
        (
            "<mtable><mtr><mtd><mn>1</mn></mtd><mtd><mn>2</mn></mtd></mtr><mtr><mtd><mn>3</mn></mtd></mtr></mtable>",
            "\\begin{matrix} 1 & 2 \\\\ 3 \\end{matrix}",
            "1, 2; 3",
        ),
    ] {
        let html = format!("<p>Add <math>{mathml}</math> cup.");
        assert_markdown(&[(&html, &format!("Add ${tex}$ cup."))]);
        assert_text(&[(&html, &format!("Add {text} cup."))]);
    }
}

#[test]
fn layout_that_is_not_spelled_gives_a_warning() {
    let html = "<math><mmultiscripts><mi>C</mi><mn>1</mn><mn>4</mn></mmultiscripts></math>";
    assert_eq!(parsed(html).to_text(), "C 1 4\n");
    assert!(warnings_of(html)[0].contains("MathML"));
}

#[test]
fn a_drawn_formula_is_written_once() {
    let katex = format!(
        "<span class=katex><span class=katex-mathml>{}</span><span class=katex-html>a2</span></span>",
        annotated("", "a^2")
    );
    for html in [
        "<script type=math/tex>a^2</script>",
        "<span class=MathJax_Preview></span><span class=MathJax>a2</span><script type=math/tex>a^2</script>",
        &katex,
    ] {
        let html = format!("<p>So {html} holds.");
        assert_markdown(&[(&html, "So $a^2$ holds.")]);
        assert_text(&[(&html, "So a^2 holds.")]);
    }
    assert_markdown(&[(
        "<p>a</p><script type='math/tex; mode=display'>% <![CDATA[\nb<c %]]></script>",
        "a\n\n$$b<c$$",
    )]);
    assert!(warnings_of("<p>So <span class=MathJax>a2</span>")[0].contains("MathJax"));
}
