//! Reads HTML as a browser would.

mod bounds;
mod dom;
mod placeholders;
mod sink;

use html5ever::tokenizer::{BufferQueue, Tokenizer, TokenizerOpts};
use html5ever::tree_builder::{TreeBuilder, TreeBuilderOpts, TreeSink, create_element};
use html5ever::{LocalName, QualName, TokenizerResult, ns};
use pleach_core::internal::placeholder;
use pleach_core::{Builder, Limits, Result, View};

use self::dom::Dom;
use self::placeholders::Placeholders;
use self::sink::Sink;
use crate::position::position;

/// Parses HTML that you trust into elements, which every format can show.
///
/// Scripts, event attributes and URLs are kept as they are. Text that starts with a doctype, `html`,
/// `head` or `body` is a document; any other is a fragment, and gets no wrapper.
pub fn trusted_html<T: AsRef<str>>(source: T) -> HtmlSource<T> {
    HtmlSource(source)
}

/// HTML text as a view, from [`trusted_html`].
#[derive(Clone, Copy, Debug)]
#[must_use = "a view does nothing until it is built or spliced"]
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

type Parser = Tokenizer<Placeholders<TreeBuilder<dom::Id, Sink>>>;

/// Returns the nodes, and the one whose children are the result.
fn parse(source: &str, limits: Limits) -> Result<(Dom, dom::Id)> {
    limits.check_input(source.len())?;
    let source = source.strip_prefix('\u{feff}').unwrap_or(source);
    let (options, sink) = (
        TreeBuilderOpts {
            scripting_enabled: false,
            ..TreeBuilderOpts::default()
        },
        Sink::default(),
    );
    let context = context(source);
    let tree_builder = match context {
        Some(tag) => {
            let element = create_element(
                &sink,
                QualName::new(None, ns!(html), LocalName::from(tag)),
                Vec::new(),
            );
            TreeBuilder::new_for_fragment(sink, element, None, options)
        }
        None => TreeBuilder::new(sink, options),
    };
    let options = TokenizerOpts {
        discard_bom: false,
        ..TokenizerOpts::default()
    };
    let tokenizer = Tokenizer::new(Placeholders::new(tree_builder), options);
    feed(&tokenizer, source, limits)?;
    let dom = tokenizer.sink.inner.sink.finish();
    // A fragment is parsed into an `html` element.
    let root = context
        .and_then(|_| dom.first_child(Dom::DOCUMENT))
        .unwrap_or(Dom::DOCUMENT);
    Ok((dom, root))
}

/// Gives the tokenizer `source` up to each `<` in turn, and checks the bounds before it goes on.
fn feed(tokenizer: &Parser, source: &str, limits: Limits) -> Result<()> {
    /// A tag with too many attributes is more than twice as long, so it is seen before it ends.
    const LONGEST_PIECE: usize = 1000;
    let (queue, sink) = (BufferQueue::default(), &tokenizer.sink.inner.sink);
    // `unseen` is the end of the last piece that gave a token. A tag that is being read starts there.
    let (mut read, mut unseen) = (0, None);
    while read < source.len() {
        let (start, near) = (
            read,
            &source[read..source.ceil_char_boundary(read + LONGEST_PIECE)],
        );
        read += near.find('<').map_or(near.len(), |bracket| bracket + 1);
        queue.push_back(source[start..read].into());
        while !matches!(tokenizer.feed(&queue), TokenizerResult::Done) {}
        if tokenizer.sink.has_had_token.take() || &source[..read] == "<" {
            unseen = Some(read);
        } else if let Some(tag) = unseen.take() {
            sink.bounds.note_tag(&source[tag..]);
        }
        sink.check(limits, read).map_err(|error| {
            error.located(|_| position("HTML", source, start.saturating_sub(1)))
        })?;
    }
    tokenizer.end();
    Ok(())
}

/// The element in which to parse `source`, or `None` if it is a whole document.
fn context<'a>(source: &'a str) -> Option<&'static str> {
    let mut rest = source.trim_start();
    let after_comment = |rest: &'a str| {
        let comment = |&(open, close)| Some(rest.strip_prefix(open)?.split_once(close)?.1);
        [("<!--", "-->"), ("<?", ">")].iter().find_map(comment)
    };
    while let Some(after) =
        after_comment(rest).or_else(|| Some(&rest[placeholder::length(rest)?..]))
    {
        rest = after.trim_start();
    }
    let tag = rest.strip_prefix('<').and_then(|tag| {
        tag.split(|c: char| c != '!' && !c.is_ascii_alphanumeric() && c != '-')
            .next()
    });
    match tag.unwrap_or_default().to_ascii_lowercase().as_str() {
        "!doctype" | "html" | "head" | "body" => None,
        // Anywhere else, the parser would drop these tags.
        "caption" | "col" | "colgroup" | "tbody" | "td" | "tfoot" | "th" | "thead" | "tr" => {
            Some("template")
        }
        _ => Some("body"),
    }
}
