//! Reads HTML as a browser would.

mod dom;
mod placeholders;
mod sink;

use html5ever::tokenizer::{BufferQueue, Tokenizer, TokenizerOpts};
use html5ever::tree_builder::{TreeBuilder, TreeBuilderOpts, TreeSink, create_element};
use html5ever::{LocalName, QualName, TokenizerResult, ns};
use pleach_core::{Builder, Limits, Result, View};

use self::dom::Dom;
use self::placeholders::Placeholders;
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

/// Fails if `source` is too large or too deep.
#[cfg(feature = "sanitize")]
pub(crate) fn check(source: &str, limits: Limits) -> Result<()> {
    parse(source, limits).map(drop)
}

/// Returns the nodes, and the one whose children are the result.
fn parse(source: &str, limits: Limits) -> Result<(Dom, dom::Id)> {
    // The parser's work grows with the square of the depth, so limits are checked as it goes.
    const STRIDE: usize = 4096;
    limits.check_input(source.len())?;
    let mut rest = source.strip_prefix('\u{feff}').unwrap_or(source);
    let (options, sink) =
        (TreeBuilderOpts { scripting_enabled: false, ..TreeBuilderOpts::default() }, Sink::default());
    let context = context(rest);
    let tree_builder = match context {
        Some(tag) => {
            let element =
                create_element(&sink, QualName::new(None, ns!(html), LocalName::from(tag)), Vec::new());
            TreeBuilder::new_for_fragment(sink, element, None, options)
        }
        None => TreeBuilder::new(sink, options),
    };
    let options = TokenizerOpts { discard_bom: false, ..TokenizerOpts::default() };
    let (tokenizer, queue) =
        (Tokenizer::new(Placeholders::new(tree_builder), options), BufferQueue::default());
    while !rest.is_empty() {
        let (chunk, after) = rest.split_at(rest.ceil_char_boundary(STRIDE));
        queue.push_back(chunk.into());
        while !matches!(tokenizer.feed(&queue), TokenizerResult::Done) {}
        tokenizer.sink.inner.sink.check(limits)?;
        rest = after;
    }
    tokenizer.end();
    let dom = tokenizer.sink.inner.sink.finish();
    // A fragment is parsed into an `html` element.
    let root = context.and_then(|_| dom.first_child(Dom::DOCUMENT)).unwrap_or(Dom::DOCUMENT);
    Ok((dom, root))
}

/// The element in which to parse `source`, or `None` if it is a whole document.
fn context(source: &str) -> Option<&'static str> {
    let mut rest = source.trim_start();
    while let Some(end) = [("<!--", "-->"), ("<?", ">"), ("{%", "%}"), ("{{", "}}")]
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
