//! Writes an email's HTML as its [`Plan`] says.

use std::mem;

use pleach_core::internal::{Serializer, placeholder};
use pleach_core::{Element, Step, Visitor};

use super::plan::{Plan, is_templated};

pub(super) struct Writer<'a> {
    plan: &'a Plan,
    html: Serializer,
    next: usize,
    /// What becomes of each open element.
    open: Vec<Fate>,
    doctype: Option<String>,
    /// Where the content of `head` starts and ends in `html`.
    head: (usize, Option<usize>),
    /// Elements that belong in the head but were found after it.
    moved: String,
    has_charset: bool,
    /// How many `svg` and `template` elements are open, whose content stays where it is.
    islands: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Written,
    /// It starts at this place in `html`, and is cut out when it ends.
    Dropped(usize),
    Moved(usize),
    RawText,
}

impl<'a> Writer<'a> {
    pub(super) fn new(plan: &'a Plan, capacity: usize) -> Self {
        let html = Serializer::new(String::with_capacity(capacity));
        let (open, doctype, head, moved) = Default::default();
        Self {
            plan,
            html,
            next: 0,
            open,
            doctype,
            head,
            moved,
            has_charset: false,
            islands: 0,
        }
    }

    pub(super) fn finish(mut self) -> String {
        let (mut html, (start, end)) = (self.html.out, self.head);
        if !self.plan.css.is_empty() {
            self.moved
                .extend(["<style>", &self.plan.css.replace("</", "<\\/"), "</style>"]);
        }
        html.insert_str(end.unwrap_or(start), &self.moved);
        html.insert_str(
            start,
            if self.has_charset {
                ""
            } else {
                r#"<meta charset="utf-8">"#
            },
        );
        html.insert_str(
            0,
            &format!("<!DOCTYPE {}>", self.doctype.as_deref().unwrap_or("html")),
        );
        html
    }
}

impl Visitor for Writer<'_> {
    fn open(&mut self, element: &Element<'_>) -> Step {
        let (name, start) = (element.name(), self.html.out.len());
        let is_in_head = self.head.0 > 0 && self.head.1.is_none();
        let is_unseen = is_in_head
            || matches!(
                name,
                "head" | "title" | "meta" | "link" | "base" | "script" | "style"
            );
        let look = &self.plan.looks[if is_unseen {
            0
        } else {
            self.plan.elements[self.next]
        }];
        let is_inlined_link = name.eq_ignore_ascii_case("link")
            && self.plan.inlined_links.binary_search(&self.next).is_ok();
        self.next += 1;
        self.open.push(match name {
            _ if is_inlined_link => Fate::Dropped(start),
            "style" if element.attr("data-embed").is_none() => Fate::Dropped(start),
            "title" | "meta" | "link" | "base" | "style"
                if self.head.1.is_some() && self.islands == 0 =>
            {
                Fate::Moved(start)
            }
            "style" | "script" | "xmp" | "noembed" | "noframes" | "iframe" | "plaintext" => {
                Fate::RawText
            }
            _ => Fate::Written,
        });
        self.islands += usize::from(matches!(name, "svg" | "template"));
        self.html.begin_tag(name);
        let mut classes = &*look.classes;
        for attr in element.attrs() {
            let is = |wanted: &str| attr.name().eq_ignore_ascii_case(wanted);
            match attr.value() {
                _ if is("style") => {}
                Some(own) if !classes.is_empty() && is("class") => self
                    .html
                    .attr_parts("class", Some(&[own, mem::take(&mut classes)].concat())),
                // The output is UTF-8, whatever the input was.
                Some(value)
                    if name == "meta"
                        && (is("charset") || (is("content") && value.contains("charset="))) =>
                {
                    self.has_charset = true;
                    self.html.attr_parts(
                        attr.name(),
                        Some(if is("charset") {
                            "utf-8"
                        } else {
                            "text/html; charset=utf-8"
                        }),
                    );
                }
                value => {
                    let value = value.map(|value| self.plan.checks.resolved(attr.name(), value));
                    self.html.attr_parts(attr.name(), value.as_deref());
                }
            }
        }
        let takes_width =
            || matches!(name, "img" | "table" | "td" | "th") && element.attr("width").is_none();
        let width = look
            .width
            .as_deref()
            .filter(|_| takes_width())
            .unwrap_or_default();
        let templated = element.attr("style").filter(|own| is_templated(own));
        let joined = templated.map(|own| {
            [
                &*look.style,
                if look.style.is_empty() { "" } else { ";" },
                own,
            ]
            .concat()
        });
        for (name, value) in [
            ("class", classes.trim_start()),
            ("width", width),
            ("style", joined.as_ref().unwrap_or(&look.style)),
        ] {
            if !value.is_empty() {
                self.html.attr_parts(name, Some(value));
            }
        }
        self.html.end_tag(element);
        if name == "head" && self.head.0 == 0 {
            self.head.0 = self.html.out.len();
        }
        Step::Enter
    }

    fn close(&mut self, element: &Element<'_>) {
        match element.name() {
            "head" => _ = self.head.1.get_or_insert(self.html.out.len()),
            "svg" | "template" => self.islands -= 1,
            _ => {}
        }
        self.html.close(element);
        match self.open.pop() {
            Some(Fate::Dropped(start)) if !placeholder::has_logic(&self.html.out[start..]) => {
                self.html.out.truncate(start)
            }
            Some(Fate::Moved(start)) => self.moved.push_str(self.html.out.drain(start..).as_str()),
            _ => {}
        }
    }

    fn text(&mut self, text: &str) {
        let start = self.html.out.len();
        self.html.text(text);
        if placeholder::is_in(text) && self.open.last() == Some(&Fate::Written) {
            // A mail service reads these in its placeholders, and here none of them can start markup.
            let spellings = [
                ("&quot;", "\""),
                ("&gt;", ">"),
                ("&lt; ", "< "),
                ("&lt;=", "<="),
                ("&amp;&amp; ", "&& "),
            ];
            let escaped = self.html.out.split_off(start);
            self.html.out.push_str(
                &spellings
                    .iter()
                    .fold(escaped, |text, (name, plain)| text.replace(name, plain)),
            );
        }
    }

    fn raw(&mut self, html: &str) {
        self.html.raw(html);
    }

    fn comment(&mut self, text: &str) {
        // The parser reads Outlook's `<![if !mso]>` as a comment, which Outlook would not obey.
        if text == "[endif]"
            || (text.starts_with("[if ") && text.ends_with(']') && !text.contains('>'))
        {
            return self.html.raw(&format!("<!{text}>"));
        }
        self.html.comment(text);
    }

    fn doctype(&mut self, doctype: &str) {
        self.doctype = self
            .doctype
            .take()
            .or((!doctype.starts_with('?')).then(|| doctype.to_owned()));
    }
}
