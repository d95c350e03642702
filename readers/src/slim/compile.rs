//! Readies a parsed template to run: sorts out its text and its embedded engines, and gives it shapes.

use std::mem;

use pleach_core::internal::tags::Content;
use pleach_core::{Dialect, Format};

use super::syntax::{Attr, Body, Element, Escape, Kind, Node, Part, Value};
use super::text::{Language, decoded, lowered};
use super::{Slim, markdown, shapes};

pub(super) fn compile(body: &mut Body, options: &Slim) {
    let compiler = Compiler {
        options,
        has_shapes: shapes::has_room(),
    };
    compiler.lower(body, Language::Html);
    compiler.shape(body);
}

struct Compiler<'a> {
    options: &'a Slim,
    has_shapes: bool,
}

impl Compiler<'_> {
    fn lower(&self, body: &mut Body, language: Language) {
        let mut pending: Vec<Node> = mem::take(&mut body.nodes).into_iter().rev().collect();
        while let Some(Node { span, kind, .. }) = pending.pop() {
            let mut replace = |kinds: Vec<Kind>| {
                pending.extend(kinds.into_iter().rev().map(|kind| Node::new(span, kind)))
            };
            let mut kind = match kind {
                Kind::Markup(parts) => {
                    replace(lowered(parts, language));
                    continue;
                }
                Kind::Output(value, Escape::Text) if !self.options.escapes => {
                    Kind::Output(value, Escape::None)
                }
                Kind::Output(value, Escape::Text) => Kind::Output(value, language.escape()),
                Kind::Embedded(name, parts) => {
                    match (&*name, self.options.engines.contains_key(&name)) {
                        ("css" | "javascript", false) => {
                            let tag =
                                Some(if name == "css" { "style" } else { "script" }.to_owned());
                            let body = vec![Node::new(span, Kind::Markup(parts))].into();
                            Kind::Element(Box::new(Element {
                                tag,
                                body,
                                ..Element::default()
                            }))
                        }
                        ("markdown", false) => match markdown::nodes(&parts, span) {
                            Ok(nodes) => {
                                pending.extend(nodes.into_iter().rev());
                                continue;
                            }
                            Err(_) => Kind::Embedded(name, parts),
                        },
                        _ => Kind::Embedded(name, parts),
                    }
                }
                Kind::Doctype(name) => self.doctype(&name),
                other => other,
            };
            let inner = match &mut kind {
                Kind::Element(element) => self.element(element, language),
                Kind::Comment(_) => Language::Plain,
                _ => language,
            };
            if let Kind::Call(call) = &mut kind {
                call.attrs.iter_mut().for_each(|attr| self.attr(attr));
            }
            bodies(&mut kind)
                .into_iter()
                .for_each(|body| self.lower(body, inner));
            body.nodes.push(Node::new(span, kind));
        }
    }

    /// Readies the attributes, and returns the language of the content.
    fn element(&self, element: &mut Element, outer: Language) -> Language {
        element.attrs.iter_mut().for_each(|attr| self.attr(attr));
        let content = Content::of(element.tag.as_deref().unwrap_or_default());
        // HTML has no closed tags, and XHTML closes its void ones anyway.
        element.is_closed &=
            self.options.dialect.is_some_and(Dialect::is_xml) && content != Content::Void;
        match content {
            Content::Script => Language::Script,
            _ if content.is_raw_text() => Language::Plain,
            _ => outer,
        }
    }

    fn attr(&self, attr: &mut Attr) {
        match attr {
            Attr::Named(_, Value::Quoted(parts, true)) => parts.iter_mut().for_each(|part| {
                if let Part::Literal(text) = part {
                    *text = decoded(text);
                }
            }),
            Attr::Named(_, value @ Value::Flag) if self.options.dialect == Some(Dialect::Xml) => {
                *value = Value::Quoted(Vec::new(), false)
            }
            _ => {}
        }
    }

    fn doctype(&self, name: &str) -> Kind {
        let is_html = self
            .options
            .dialect
            .is_some_and(|dialect| !dialect.is_xml());
        let public =
            |id: &str, url: &str| format!(r#"html PUBLIC "-//{id}//EN" "http://www.{url}.dtd""#);
        let of = |dialect: Dialect| dialect.doctype().as_str().to_owned();
        Kind::Doctype(match &*name.to_ascii_lowercase() {
            // The renderer of another dialect would put its own in the place of a plain `html`.
            "html" | "5"
                if self
                    .options
                    .dialect
                    .is_some_and(|dialect| dialect != Dialect::Html5) =>
            {
                let raw = Node::new(Default::default(), Kind::Raw("<!DOCTYPE html>".to_owned()));
                return Kind::Only(vec![Format::Html, Format::Email], true, vec![raw].into());
            }
            "html" | "5" | "" => of(Dialect::Html5),
            "1.1" => of(Dialect::Xhtml11),
            "strict" => of(if is_html {
                Dialect::Html4
            } else {
                Dialect::Xhtml
            }),
            "transitional" => of(if is_html {
                Dialect::Html4Transitional
            } else {
                Dialect::XhtmlTransitional
            }),
            "frameset" if is_html => {
                public("W3C//DTD HTML 4.01 Frameset", "w3.org/TR/html4/frameset")
            }
            "frameset" => public(
                "W3C//DTD XHTML 1.0 Frameset",
                "w3.org/TR/xhtml1/DTD/xhtml1-frameset",
            ),
            "basic" => public(
                "W3C//DTD XHTML Basic 1.1",
                "w3.org/TR/xhtml-basic/xhtml-basic11",
            ),
            "mobile" => public(
                "WAPFORUM//DTD XHTML Mobile 1.2",
                "openmobilealliance.org/tech/DTD/xhtml-mobile12",
            ),
            xml if xml.split(' ').next() == Some("xml") => {
                format!(
                    r#"?xml version="1.0" encoding="{}" ?"#,
                    xml.split_whitespace().nth(1).unwrap_or("utf-8")
                )
            }
            _ => name.to_owned(),
        })
    }

    fn shape(&self, body: &mut Body) {
        if self.has_shapes {
            shapes::apply(body);
        }
        for node in &mut body.nodes {
            bodies(&mut node.kind)
                .into_iter()
                .for_each(|body| self.shape(body));
        }
    }
}

fn bodies(kind: &mut Kind) -> Vec<&mut Body> {
    match kind {
        Kind::Element(element) => vec![&mut element.body],
        Kind::If(branches) => branches.iter_mut().map(|(_, body)| body).collect(),
        Kind::Loop(each) => vec![&mut each.body],
        Kind::Cache(cache) => vec![&mut cache.body],
        Kind::Call(call) => call
            .children
            .iter_mut()
            .chain(call.slots.iter_mut().map(|(.., body)| body))
            .collect(),
        Kind::Comment(body)
        | Kind::Head(body)
        | Kind::Conditional(_, body)
        | Kind::While(_, body)
        | Kind::Section(.., body)
        | Kind::Lambda(.., body)
        | Kind::Slot(_, body)
        | Kind::Only(.., body)
        | Kind::Fragment(_, body) => vec![body],
        _ => Vec::new(),
    }
}
