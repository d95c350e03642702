//! Compiles markup into a shape.

use std::mem;

use super::{Hole, Op, Piece, Shape, fnv};
use crate::buffer::Chunk;
use crate::serializer::Serializer;
use crate::{Attribute, Element, Visitor};

/// Collects static markup and holes.
///
/// The caller checks names, gives each attribute once, closes what it opens, and puts only sealed
/// text and no hole inside a raw-text element.
#[derive(Default)]
pub struct ShapeWriter {
    ops: Vec<Op>,
    depth: usize,
}

impl ShapeWriter {
    /// Starts an element.
    pub fn open(&mut self, name: &str) {
        self.depth += 1;
        self.ops.push(Op::Open(name.to_owned().into()));
    }

    /// Adds an attribute to the element just started.
    pub fn attr(&mut self, name: &str, value: Option<&str>) {
        let name = name.to_owned().into();
        self.ops.push(match value {
            Some(value) => Op::Attr(name, value.to_owned().into()),
            None => Op::Flag(name),
        });
    }

    /// Adds an attribute whose value is a hole.
    pub fn attr_hole(&mut self, name: &str) {
        self.ops.push(Op::AttrHole(name.to_owned().into()));
    }

    /// Ends the innermost element.
    pub fn close(&mut self) {
        self.depth -= 1;
        self.ops.push(Op::Close);
    }

    /// Adds text.
    pub fn text(&mut self, text: &str) {
        match self.ops.last_mut() {
            _ if text.is_empty() => {}
            Some(Op::Text(before)) => before.to_mut().push_str(text),
            _ => self.ops.push(Op::Text(text.to_owned().into())),
        }
    }

    /// Adds a hole for content.
    pub fn hole(&mut self) {
        self.ops.push(Op::Hole);
    }

    /// How many elements are open.
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// Serializes the markup and returns the shape.
    pub fn finish(self) -> Shape {
        let mut chunker = Chunker {
            is_chunked: true,
            ..Chunker::default()
        };
        for (index, op) in self.ops.iter().enumerate() {
            chunker.op(op, &self.ops[index + 1..]);
        }
        let Chunker {
            html,
            mut chunks,
            holes,
            is_chunked,
            tags,
            ..
        } = chunker;
        chunks.push(Chunk::new(html.out));
        let html_len = chunks.iter().map(Chunk::len).sum::<usize>();
        Shape {
            fingerprint: fnv(format!("{:?}", self.ops).bytes()),
            ops: self.ops.into(),
            head: chunks.remove(0),
            pieces: holes
                .into_iter()
                .zip(chunks)
                .map(|(hole, html)| Piece { hole, html })
                .collect(),
            html_len: html_len as u32,
            is_chunked,
            tags,
        }
    }
}

/// Serializes ops, and cuts the HTML at each hole.
#[derive(Default)]
struct Chunker<'a> {
    html: Serializer,
    chunks: Vec<Chunk>,
    holes: Vec<Hole>,
    open: Vec<&'a str>,
    is_chunked: bool,
    tags: u64,
}

impl<'a> Chunker<'a> {
    fn op(&mut self, op: &'a Op, following: &'a [Op]) {
        match op {
            Op::Open(name) => self.start_tag(name, following),
            Op::Close => self.html.end(self.open.pop().unwrap_or_default()),
            Op::Text(text) => self.html.text(text),
            Op::Hole => {
                self.is_chunked &= self.html.is_neutral();
                self.cut(Hole::Content);
            }
            Op::Attr(..) | Op::Flag(_) | Op::AttrHole(_) => {}
        }
    }

    fn start_tag(&mut self, name: &'a str, following: &'a [Op]) {
        self.html.begin_tag(name);
        let mut attrs = Vec::new();
        for op in following {
            let attr = match op {
                Op::Attr(name, value) => Attribute {
                    name,
                    value: Some(value),
                },
                Op::Flag(name) => Attribute { name, value: None },
                Op::AttrHole(attr) => {
                    // Whether this element holds HTML or MathML depends on an attribute.
                    self.is_chunked &= !name.eq_ignore_ascii_case("annotation-xml");
                    let lead = format!(" {attr}=\"");
                    self.html.out.push_str(&lead);
                    self.cut(Hole::Attr {
                        lead: lead.len() as u32,
                    });
                    self.html.out.push('"');
                    continue;
                }
                _ => break,
            };
            self.html.attr(&attr);
            attrs.push(attr);
        }
        self.html.end_tag(&Element {
            name,
            attrs: &attrs,
        });
        self.open.push(name);
        self.tags |= Shape::tag_bit(name);
    }

    fn cut(&mut self, hole: Hole) {
        self.chunks.push(Chunk::new(mem::take(&mut self.html.out)));
        self.holes.push(hole);
    }
}
