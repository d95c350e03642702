//! Converts TeX to MathML. The converter writes markup, of which only known elements and attributes are kept.

use std::sync::LazyLock;
use std::{panic, thread};

use math_core::{LatexToMathML, MathDisplay};
use pleach_core::{Builder, View, raw};
use xmlparser::{ElementEnd, Token, Tokenizer};

use super::cells;

const LONGEST_SOURCE: usize = 8192;
const DEEPEST: usize = 64;

/// The converter recurs once for each group, command or script, and has no limit of its own.
const MOST_RECURSIONS: usize = 1024;
const RECURSIONS_ON_CALLERS_STACK: usize = 4;
const STACK_PER_RECURSION: usize = 256 * 1024;

const ELEMENTS: &str = "menclose merror mfrac mi mmultiscripts mn mo mover mpadded mphantom mprescripts \
    mroot mrow mspace msqrt mstyle msub msubsup msup mtable mtd mtext mtr munder munderover";

const ATTRIBUTES: &str = "accent accentunder columnspan depth displaystyle fence form height largeop \
    linethickness lspace mathvariant maxsize minsize movablelimits notation rspace scriptlevel separator \
    stretchy style symmetric voffset width";

/// The content of a `math` element.
pub(super) struct MathMl(Vec<Node>);

enum Node {
    Open(&'static str, Vec<(&'static str, String)>),
    Text(String),
    Close,
}

impl MathMl {
    /// Returns `None` if `tex` is not understood, or is past the limits.
    pub(super) fn of(tex: &str, is_block: bool) -> Option<Self> {
        let recursions = tex.matches(['{', '[', '\\', '^', '_']).count();
        if tex.len() > LONGEST_SOURCE || recursions > MOST_RECURSIONS {
            return None;
        }
        let markup = if recursions <= RECURSIONS_ON_CALLERS_STACK {
            convert(tex, is_block)
        } else {
            thread::scope(|scope| {
                let thread = thread::Builder::new().stack_size(recursions * STACK_PER_RECURSION);
                let running = thread.spawn_scoped(scope, || convert(tex, is_block));
                running.ok()?.join().ok()?
            })
        };
        Self::parse(&markup?)
    }

    fn parse(markup: &str) -> Option<Self> {
        let mut nodes = Vec::new();
        // For each open element, whether it is kept. One that is not still gives its content.
        let mut open = Vec::new();
        for token in Tokenizer::from(markup) {
            match token.ok()? {
                Token::ElementStart { .. } if open.len() == DEEPEST => return None,
                Token::ElementStart { local, .. } => {
                    let name = listed(ELEMENTS, &local);
                    open.push(name.is_some());
                    nodes.extend(name.map(|name| Node::Open(name, Vec::new())));
                }
                Token::Attribute { local, value, .. } if open.last() == Some(&true) => {
                    if let Some(Node::Open(_, attributes)) = nodes.last_mut()
                        && let Some(name) = listed(ATTRIBUTES, &local)
                        && is_inert(&value)
                    {
                        attributes.push((name, value.to_string()));
                    }
                }
                Token::ElementEnd {
                    end: ElementEnd::Close(..) | ElementEnd::Empty,
                    ..
                } => {
                    nodes.extend(open.pop()?.then_some(Node::Close));
                }
                Token::Text { text } => nodes.push(Node::Text(unescaped(&text))),
                _ => {}
            }
        }
        open.is_empty().then_some(Self(nodes))
    }
}

impl View for MathMl {
    fn build(&self, builder: &mut Builder) {
        let mut open = Vec::new();
        for node in &self.0 {
            match node {
                Node::Open(name, attributes) => {
                    let tag = builder.start_tag(name);
                    for (name, value) in attributes {
                        builder.attr(name, &raw(value));
                    }
                    open.push(builder.open_element(tag));
                }
                Node::Text(text) => builder.text(text),
                Node::Close => {
                    if let Some(element) = open.pop() {
                        builder.close_element(element);
                    }
                }
            }
        }
    }
}

fn convert(tex: &str, is_block: bool) -> Option<String> {
    static CONVERTER: LazyLock<LatexToMathML> = LazyLock::new(LatexToMathML::default);
    let display = if is_block {
        MathDisplay::Block
    } else {
        MathDisplay::Inline
    };
    let attempt = |tex: &str| {
        // The converter lacks `split`, which is laid out as `aligned` is.
        let tex = cells::separate(&tex.replace("{split}", "{aligned}"));
        // A debug build of the converter panics where a command's missing argument is a cell's end.
        let converted = panic::catch_unwind(|| CONVERTER.convert_with_local_state(&tex, display));
        Some(converted.ok()?.ok()?.mathml)
    };
    // Writers use `\\` and `\tag` in any displayed formula, and the converter only in an environment.
    let in_environment = || attempt(&format!("\\begin{{gather*}}{tex}\n\\end{{gather*}}"));
    if is_block && tex.contains(r"\\") && !tex.contains(r"\begin") {
        return in_environment().or_else(|| attempt(tex));
    }
    attempt(tex).or_else(|| is_block.then(in_environment)?)
}

fn listed(names: &'static str, name: &str) -> Option<&'static str> {
    names.split(' ').find(|known| *known == name)
}

/// Whether a value has only words, numbers and colours: no function, so no URL.
fn is_inert(value: &str) -> bool {
    value
        .chars()
        .all(|c| c.is_ascii_alphanumeric() || " #%+-.:;".contains(c))
}

fn unescaped(text: &str) -> String {
    let entities = [
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&quot;", "\""),
        ("&#39;", "'"),
        ("&amp;", "&"),
    ];
    let mut text = text.to_owned();
    for (entity, character) in entities {
        text = text.replace(entity, character);
    }
    text
}
