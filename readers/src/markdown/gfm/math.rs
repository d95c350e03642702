//! Builds a formula: MathML with its source as an annotation, or for PDF and mail the source alone.

use pleach_core::{Builder, Format, from_fn};
use pulldown_cmark::{CodeBlockKind, Event, Tag, TagEnd};

use super::mathml::MathMl;
use super::{Spanned, dollars};

/// The formats that cannot show MathML, and whose writers do not look for its annotation.
const SOURCE_FORMATS: [Format; 2] = [Format::Email, Format::Pdf];

/// Turns each code block of the language `math` into a paragraph with a displayed formula.
pub(super) fn read_fences(events: Vec<Spanned<'_>>) -> Vec<Spanned<'_>> {
    let mut out = Vec::with_capacity(events.len());
    let mut events = events.into_iter();
    while let Some((event, range)) = events.next() {
        let is_math = matches!(&event, Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) if &**info == "math");
        if !is_math {
            out.push((event, range));
            continue;
        }
        let mut tex = String::new();
        // The loop also takes the end of the block, which is the first event that is not text.
        while let Some((Event::Text(line), _)) = events.next() {
            tex.push_str(&line);
        }
        out.push((Event::Start(Tag::Paragraph), range.clone()));
        out.push((Event::DisplayMath(tex.into()), range.clone()));
        out.push((Event::End(TagEnd::Paragraph), range));
    }
    out
}

pub(super) fn build(builder: &mut Builder, tex: &str, is_block: bool) {
    let tex = dollars::in_backticks(tex).unwrap_or(tex).trim();
    let formula = from_fn(|builder| build_mathml(builder, tex, is_block));
    builder.except(&SOURCE_FORMATS, formula);
    let source = from_fn(|builder| {
        let style = is_block
            .then_some("display:block;margin:0.7em 0;text-align:center;white-space:pre-wrap");
        let code = builder.element("code").attr("class", "math");
        code.attr("style", style.map(pleach_core::raw)).content(tex);
    });
    builder.only(&SOURCE_FORMATS, source);
}

fn build_mathml(builder: &mut Builder, tex: &str, is_block: bool) {
    let math = builder
        .element("math")
        .attr("display", is_block.then_some("block"));
    math.children(|builder| {
        builder.element("semantics").children(|builder| {
            match MathMl::of(tex, is_block) {
                Some(mathml) => builder.element("mrow").content(mathml),
                None => builder.element("mtext").content(tex),
            }
            let annotation = builder.element("annotation");
            annotation
                .attr("encoding", "application/x-tex")
                .content(tex);
        });
    });
}
