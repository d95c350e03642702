//! Follows the indentation, and tells what each line is.

use pleach_core::Result;

use super::cursor::is_word;
use super::{Body, Kind, Node, Parser, Part};

/// How deep lines may nest. Everything that reads a template recurs over its levels.
const DEEPEST: usize = 100;

impl Parser<'_> {
    /// From the end of a line: the indentation of the next that is not blank, and where its content starts.
    pub(super) fn next_line(&self) -> Option<(usize, usize)> {
        let blank = self.rest().len() - self.rest().trim_start_matches([' ', '\t', '\n']).len();
        let lead = self.rest()[..blank].rsplit('\n').next()?;
        let indent = lead.bytes().fold(0, |column, byte| {
            if byte == b'\t' {
                column / 4 * 4 + 4
            } else {
                column + 1
            }
        });
        (blank < self.rest().len()).then_some((indent, self.at + blank))
    }

    /// The lines below this one, which must have ended, that are indented more than `parent`.
    pub(super) fn body(&mut self, parent: Option<usize>) -> Result<Body> {
        self.end_line()?;
        let (mut nodes, level) = (Vec::new(), self.next_line().map(|(indent, _)| indent));
        while let Some((indent, start)) = self
            .next_line()
            .filter(|&(indent, _)| Some(indent) > parent)
        {
            self.at = start;
            if Some(indent) != level {
                let what = if Some(indent) > level {
                    "is indented, but the line above takes no content"
                } else {
                    "lines up with no line above it"
                };
                let error = self.error(self.since(start), format!("this line {what}"));
                return Err(error.with_help("check its indentation; a tab counts as four spaces"));
            }
            self.nested(|this| this.line(indent, &mut nodes))?;
            self.end_line()?;
        }
        Ok(nodes.into())
    }

    pub(super) fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.line_depth == DEEPEST {
            let error = self.error(
                self.since(self.at),
                format!("lines nest more than {DEEPEST} deep"),
            );
            return Err(error.with_help("move a part into a component"));
        }
        self.line_depth += 1;
        let result = parse(self);
        self.line_depth -= 1;
        result
    }

    fn end_line(&mut self) -> Result<()> {
        if self.is_at_line_end() {
            Ok(())
        } else {
            Err(self.expected("the end of the line"))
        }
    }

    pub(super) fn add(&self, nodes: &mut Vec<Node>, start: usize, kind: Kind) {
        nodes.push(Node::new(self.since(start), kind));
    }

    /// Reads `<` and `>`, and returns whether a space goes before and after. `'` is the old form of `>`.
    pub(super) fn modifiers(&mut self) -> [bool; 2] {
        let signs = self.take_while(|c| "<>'".contains(c));
        [signs.contains('<'), signs.contains(['>', '\''])]
    }

    /// Adds what `parse` adds, with the spaces around it that it returns.
    pub(super) fn padded(
        &mut self,
        nodes: &mut Vec<Node>,
        parse: impl FnOnce(&mut Self, &mut Vec<Node>) -> Result<[bool; 2]>,
    ) -> Result<()> {
        let (start, first) = (self.at, nodes.len());
        let [before, after] = parse(self, nodes)?;
        let space = || {
            Node::new(
                self.since(start),
                Kind::Markup(vec![Part::Literal(" ".to_owned())]),
            )
        };
        nodes.splice(first..first, before.then(space));
        nodes.extend(after.then(space));
        Ok(())
    }

    pub(super) fn line(&mut self, indent: usize, nodes: &mut Vec<Node>) -> Result<()> {
        let start = self.at;
        let kind = match self.rest().as_bytes() {
            [b'/', ..] => return self.comment(indent, nodes),
            [b'|' | b'\'', ..] => {
                return self.padded(nodes, |this, nodes| this.text_line(indent, nodes));
            }
            [b'<', ..] => {
                let mut parts = Vec::new();
                self.text_until(&['\n'], &mut parts)?;
                self.add(nodes, start, Kind::Markup(parts));
                return self.body(Some(indent)).map(|body| nodes.extend(body.nodes));
            }
            [b'-', ..] => return self.control(indent, nodes),
            [b'=', ..] => return self.padded(nodes, |this, nodes| this.output(indent, nodes)),
            [b':', ..] => return self.component(indent, nodes),
            _ if self.token("doctype")
                && (self.is_at_line_end() || self.rest().starts_with(' ')) =>
            {
                let name = self.take_while(|c| c != '\n').trim();
                if name.contains(['<', '>']) {
                    return Err(self.error(self.since(start), "a doctype cannot hold `<` or `>`"));
                }
                Kind::Doctype(name.to_owned())
            }
            _ => {
                self.at = start;
                match self.embedded(indent)? {
                    Some(kind) => kind,
                    None => return self.padded(nodes, |this, nodes| this.element(indent, nodes)),
                }
            }
        };
        self.add(nodes, start, kind);
        Ok(())
    }

    fn text_line(&mut self, indent: usize, nodes: &mut Vec<Node>) -> Result<[bool; 2]> {
        let (start, has_trailing) = (self.at, self.rest().starts_with('\''));
        self.at += 1;
        let signs = self.take_while(|c| c == '<' || c == '>');
        // In `|<b>`, the sign starts a tag.
        let signs = if signs.len() <= 2 && (self.is_at_line_end() || self.rest().starts_with(' ')) {
            signs
        } else {
            ""
        };
        self.at = start + 1 + signs.len();
        let margin = indent + 1 + usize::from(self.eat(" ") || self.eat("\t"));
        let parts = self.text_block(indent, margin)?;
        self.add(nodes, start, Kind::Markup(parts));
        Ok([signs.contains('<'), has_trailing || signs.contains('>')])
    }

    fn comment(&mut self, indent: usize, nodes: &mut Vec<Node>) -> Result<()> {
        let start = self.at;
        let condition = self
            .rest()
            .split('\n')
            .next()
            .and_then(|line| line.trim_end().strip_prefix("/[if ")?.strip_suffix(']'));
        let kind = if self.eat("/!") {
            let margin = indent + 2 + usize::from(self.eat(" "));
            let parts = self.text_block(indent, margin)?;
            Kind::Comment(vec![Node::new(self.since(start), Kind::Markup(parts))].into())
        } else if let Some(condition) = condition {
            self.take_while(|c| c != '\n');
            Kind::Conditional(condition.trim().to_owned(), self.body(Some(indent))?)
        } else {
            self.take_while(|c| c != '\n');
            while let Some((_, start)) = self.next_line().filter(|&(own, _)| own > indent) {
                self.at = start;
                self.take_while(|c| c != '\n');
            }
            return Ok(());
        };
        self.add(nodes, start, kind);
        Ok(())
    }

    /// Reads `name:` and its text. With more on the line, only a built-in name is an engine and not a tag.
    fn embedded(&mut self, indent: usize) -> Result<Option<Kind>> {
        let (start, name) = (self.at, self.take_while(is_word));
        let is_built_in =
            ["markdown", "css", "javascript", "ruby", "elixir", "eex"].contains(&name);
        if name.is_empty()
            || !self.eat(":")
            || !(self.is_at_line_end() || (is_built_in && self.eat(" ")))
        {
            self.at = start;
            return Ok(None);
        } else if matches!(name, "ruby" | "elixir" | "eex") {
            let error = self.error(
                self.since(start),
                format!("a template cannot run `{name}:`"),
            );
            return Err(
                error.with_help("write the code in Rust, and register it with `Slim::helper`")
            );
        }
        self.blanks();
        Ok(Some(Kind::Embedded(
            name.to_owned(),
            self.text_block(indent, indent + self.at - start)?,
        )))
    }
}
