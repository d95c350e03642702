//! Reads HTML as a browser would.

mod dom;
mod sink;

use html5ever::tendril::TendrilSink;
use html5ever::tree_builder::TreeBuilderOpts;
use html5ever::{LocalName, ParseOpts, QualName, ns, parse_document, parse_fragment};
use pleach_core::{Builder, Limits, Result, View};

use self::dom::Dom;
use self::sink::Sink;

/// Parses HTML that you trust into elements, which every format can show.
///
/// Scripts, event attributes and URLs are kept as they are. Text that starts with a doctype, `html`,
/// `head` or `body` is a document; any other is a fragment, and gets no wrapper.
pub fn trusted_html<T: AsRef<str>>(source: T) -> HtmlSource<T> {
    HtmlSource(source)
}

/// HTML text as a view, from [`trusted_html`].
#[derive(Clone, Copy, Debug)]
pub struct HtmlSource<T>(T);

impl<T: AsRef<str>> View for HtmlSource<T> {
    fn build(&self, builder: &mut Builder) {
        match parse(self.0.as_ref(), builder.limits()) {
            Ok((dom, root)) => dom.build(root, builder),
            Err(error) => builder.fail(error),
        }
    }
}

/// Returns the nodes, and the one whose children are the result.
fn parse(source: &str, limits: Limits) -> Result<(Dom, dom::Id)> {
    // The parser's work grows with the square of the depth, so limits are checked as it goes.
    const STRIDE: usize = 4096;
    limits.check_input(source.len())?;
    let mut rest = source.strip_prefix('\u{feff}').unwrap_or(source);
    let tree_builder = TreeBuilderOpts { scripting_enabled: false, ..TreeBuilderOpts::default() };
    let mut options = ParseOpts { tree_builder, ..ParseOpts::default() };
    options.tokenizer.discard_bom = false;
    let context = context(rest);
    let mut parser = match context {
        Some(tag) => {
            let tag = QualName::new(None, ns!(html), LocalName::from(tag));
            parse_fragment(Sink::default(), options, tag, Vec::new(), false)
        }
        None => parse_document(Sink::default(), options),
    };
    while !rest.is_empty() {
        let (chunk, after) = rest.split_at(rest.ceil_char_boundary(STRIDE));
        parser.process(chunk.into());
        parser.tokenizer.sink.sink.check(limits)?;
        rest = after;
    }
    let dom = parser.finish();
    // A fragment is parsed into an `html` element.
    let root = context.and_then(|_| dom.first_child(Dom::DOCUMENT)).unwrap_or(Dom::DOCUMENT);
    Ok((dom, root))
}

/// The element in which to parse `source`, or `None` if it is a whole document.
fn context(source: &str) -> Option<&'static str> {
    let mut rest = source.trim_start();
    while let Some(end) = [("<!--", "-->"), ("<?", ">")]
        .iter()
        .find_map(|&(open, close)| rest.strip_prefix(open)?.split_once(close))
    {
        rest = end.1.trim_start();
    }
    let tag = rest
        .strip_prefix('<')
        .and_then(|tag| tag.split(|c: char| c != '!' && !c.is_ascii_alphanumeric() && c != '-').next());
    match tag.unwrap_or_default().to_ascii_lowercase().as_str() {
        "!doctype" | "html" | "head" | "body" => None,
        // Anywhere else, the parser would drop these tags.
        "caption" | "col" | "colgroup" | "tbody" | "td" | "tfoot" | "th" | "thead" | "tr" => Some("template"),
        _ => Some("body"),
    }
}
