//! Elements that stand for something other than their content: images, controls, media and formulas.

use std::rc::Rc;

use pleach_core::internal::has_byte;
use pleach_core::{Element, Format, Warning, WarningKind};
use pleach_css::StyleId;

use super::builder::Builder;
use super::capture::{Capture, Subject};
use super::look::Look;
use super::math::{MathReader, Notation};
use super::producers::{self, WordList};
use super::run::has_gap;
use super::style::shows_picture;
use super::tag::Tag;
use super::typed_lists::Marker;
use super::{Formula, Image, Inline, Link, Mark, Role};

impl Builder<'_> {
    /// Adds what the element that has just started stands for, or starts to capture its content.
    #[inline]
    pub(super) fn replace_content(&mut self, look: &Look, element: &Element<'_>, style: StyleId) {
        let subject = match look.tag {
            Tag::Break => return self.run.line_break(),
            Tag::Image => return self.image(element, style),
            Tag::Input => return self.input(element, style),
            Tag::Fallback => {
                return self
                    .unsupported("a `canvas` or an `object` is shown as its fallback content");
            }
            Tag::Select => Subject::Select,
            Tag::Svg => Subject::Svg,
            Tag::Embedded => Subject::Embedded,
            Tag::RubyText => Subject::RubyText,
            Tag::Script if let Some(is_block) = producers::tex_script(element) => {
                Subject::Tex { is_block }
            }
            Tag::Math => {
                let notation = match self.format {
                    Format::Markdown => Notation::Tex,
                    _ => Notation::Plain,
                };
                Subject::Math {
                    is_block: element.attr("display") == Some("block"),
                    reader: Box::new(MathReader::new(element, notation)),
                }
            }
            // Word gives the same style to what it puts around pictures, which is not in a paragraph of a list.
            _ if look.word_list == Some(WordList::Marker)
                && matches!(
                    self.look(self.current.style).word_list,
                    Some(WordList::Item(_))
                ) =>
            {
                Subject::ListMarker
            }
            _ => return,
        };
        // The elements inside need no styles.
        self.styler.skip();
        self.capture = Some(Capture::new(subject, style, element));
    }

    pub(super) fn finish_capture(&mut self, capture: Capture) {
        let text = one_line(&capture.text);
        let style = capture.style;
        match capture.subject {
            Subject::Select => self.control(&text, style),
            Subject::RubyText if text.is_empty() => {}
            Subject::RubyText => self.add_text(&format!("({text})"), style),
            Subject::ListMarker => self.list_marker(text.trim(), style),
            Subject::Tex { is_block } => {
                self.lacks_formula_source = false;
                self.formula(producers::script_source(&capture.text), is_block, style);
            }
            Subject::Math { is_block, reader } => {
                let (source, is_flattened) = reader.finish();
                if is_flattened {
                    self.unsupported("MathML is shown as plain text");
                }
                self.formula(&source, is_block, style);
            }
            Subject::Svg => {
                self.unsupported("an inline `svg` is not drawn; its title stands in for it");
                self.has_mute_picture = true;
                self.add_text(&text, style);
            }
            Subject::Embedded => {
                self.unsupported(
                    "video, audio and frames cannot be shown; each is linked to, where it has a `src`",
                );
                let Some(url) = capture.source else { return };
                let label = if text.is_empty() { url.clone() } else { text };
                self.run.space();
                self.run.open(Mark::Link(Rc::new(Link {
                    url: self.resolved(&url).into(),
                    title: None,
                })));
                self.add_text(&label, style);
                self.run.close();
                self.run.needs_gap = true;
            }
        }
    }

    /// Makes the open paragraph an item. A marker that no list could show stays in the text.
    fn list_marker(&mut self, text: &str, style: StyleId) {
        let starts_paragraph = self.current.role == Role::Paragraph
            && self.current.children.is_empty()
            && self.run.is_empty();
        match Marker::parse(text).filter(|_| starts_paragraph) {
            Some(marker) => self.typed_marker = Some(marker),
            None => self.control(text, style),
        }
    }

    fn formula(&mut self, source: &str, is_block: bool, style: StyleId) {
        self.has_formula = true;
        let lines = source.lines().map(one_line);
        let lines: Vec<_> = lines.filter(|line| !line.is_empty()).collect();
        if lines.is_empty() || !self.look(style).is_legible {
            return;
        }
        if self.format == Format::Markdown && !self.run.has_mark(&Mark::Code) {
            let formula = Formula {
                source: lines.join("\n"),
                is_block,
            };
            let inline = Inline::Formula(Box::new(formula));
            self.run.push(inline, &mut self.document.text);
        } else if is_block {
            for line in lines {
                self.end_run();
                self.add_text(&line, style);
            }
            self.end_run();
        } else {
            self.run.needs_gap = true;
            self.add_text(&lines.join(" "), style);
            self.run.needs_gap = true;
        }
    }

    fn image(&mut self, element: &Element<'_>, style: StyleId) {
        if !shows_picture(&self.styler[style]) {
            return;
        }
        let lazy_source = producers::lazy_source(element);
        let source = lazy_source.unwrap_or_else(|| element.attr("src").unwrap_or_default().trim());
        // A picture that a script loads is often followed by a copy for readers who run none.
        let previous = std::mem::replace(&mut self.lazy_source, lazy_source.map(str::to_owned));
        if lazy_source.is_none() && previous.as_deref() == Some(source) {
            return;
        }
        let alt = one_line(element.attr("alt").unwrap_or_default());
        if source.is_empty() || self.format == Format::Text {
            // A picture keeps its alt text apart from the words beside it.
            self.run.needs_gap = true;
            self.add_text(&alt, style);
            self.run.needs_gap = true;
            self.has_mute_picture = true;
            return;
        }
        let image = Image {
            source: self.resolved(source).into_owned(),
            alt,
            title: element.attr("title").map(one_line),
        };
        self.run
            .push(Inline::Image(Box::new(image)), &mut self.document.text);
    }

    fn input(&mut self, element: &Element<'_>, style: StyleId) {
        match element
            .attr("type")
            .unwrap_or_default()
            .to_ascii_lowercase()
            .as_str()
        {
            "hidden" | "password" => {}
            "checkbox" | "radio" => self.run.push(
                Inline::Checkbox(element.attr("checked").is_some()),
                &mut self.document.text,
            ),
            _ => {
                let shown = ["value", "placeholder", "alt"]
                    .iter()
                    .find_map(|name| element.attr(name).filter(|text| !text.is_empty()));
                self.control(shown.unwrap_or_default(), style);
            }
        }
    }

    pub(super) fn unsupported(&mut self, message: &str) {
        self.document
            .warnings
            .push(Warning::new(WarningKind::Unsupported, message));
    }

    /// Adds a control's text. Its frame, which kept it apart from its neighbours, becomes spaces.
    fn control(&mut self, text: &str, style: StyleId) {
        self.run.space();
        self.add_text(text, style);
        self.run.space();
    }
}

/// `text` with its whitespace collapsed.
pub(crate) fn one_line(text: &str) -> String {
    // Most text is plain words with single spaces. 0xc2 starts the controls above ASCII.
    let has_control = has_byte(text, |byte| (byte < b' ') | (byte == 0x7f) | (byte == 0xc2));
    if !has_control && !has_gap(text) {
        return text.trim_matches(' ').to_owned();
    }
    text.split(|c: char| c == ' ' || c.is_control())
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}
