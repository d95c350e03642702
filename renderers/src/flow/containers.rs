//! Gives each block its role, and adds it to its parent when it ends.

use std::mem;

use pleach_core::Element;
use pleach_css::StyleId;

use super::builder::Builder;
use super::lists::{self, Numbering, UNNUMBERED};
use super::look::Look;
use super::tag::Tag;
use super::{Block, Container, Role, code, producers};

impl Builder<'_> {
    pub(super) fn push_container(&mut self, role: Role, style: StyleId) {
        let container = Container {
            role,
            style,
            counter_style: self.look(style).counter_style,
            children: Vec::new(),
        };
        self.outer.push(mem::replace(&mut self.current, container));
    }

    pub(super) fn pop_container(&mut self) -> Container {
        self.end_run();
        self.finish_implied_tables();
        let parent = self
            .outer
            .pop()
            .unwrap_or(Container::anonymous(Role::Plain));
        mem::replace(&mut self.current, parent)
    }

    pub(super) fn role(&mut self, look: &Look, element: &Element<'_>) -> Role {
        let number = |name| {
            element
                .attr(name)
                .and_then(|value| value.trim().parse::<i32>().ok())
                .map(i64::from)
        };
        match look.tag {
            Tag::Summary if matches!(self.current.role, Role::Details { .. }) => Role::Summary,
            Tag::Paragraph | Tag::FigureCaption | Tag::Address | Tag::Summary => Role::Paragraph,
            Tag::Heading(level) => Role::Heading(level),
            Tag::Quote => Role::Quote(element.attr("class").and_then(producers::alert)),
            Tag::Pre | Tag::TextArea => {
                self.has_code = true;
                Role::Code(producers::code_language(element))
            }
            Tag::Rule => Role::Rule,
            Tag::Details => Role::Details {
                is_open: element.attr("open").is_some(),
            },
            Tag::Bullets | Tag::Numbers => {
                self.numberings.push(Numbering {
                    start: number("start"),
                    is_reversed: element.attr("reversed").is_some(),
                });
                Role::List {
                    is_numbered: look.tag == Tag::Numbers,
                }
            }
            Tag::Item => Role::Item(
                number("value").unwrap_or(UNNUMBERED),
                element.attr("id").map(str::to_owned),
            ),
            Tag::Definitions => Role::Definitions,
            Tag::Term => Role::Term,
            Tag::Definition => Role::Definition,
            _ if element.attr("role") == Some("doc-endnotes") || element.has_class("footnotes") => {
                Role::Notes
            }
            _ if let Some(alert) = element.attr("class").and_then(producers::alert) => {
                Role::Quote(Some(alert))
            }
            _ if look.is_flex_row => Role::Columns,
            _ => Role::Plain,
        }
    }

    pub(super) fn end_container(&mut self, element: &Element<'_>) {
        let mut container = self.pop_container();
        match container.role {
            Role::List { .. } => {
                let before =
                    lists::finish(&mut container, self.numberings.pop().unwrap_or_default());
                self.current.children.extend(before);
                if self.current.role == Role::Notes {
                    self.record_notes(&container);
                }
            }
            Role::Item(..) if self.numberings.is_empty() => {
                return lists::adopt(container, &mut self.current.children);
            }
            Role::Paragraph if let Some(marker) = self.typed_marker.take() => {
                return self.add_typed_item(container, &marker);
            }
            Role::Plain if self.has_code => {
                if let Some(language @ None) = code::only_code(&mut container.children) {
                    *language = producers::wrapper_language(element);
                }
            }
            _ => {}
        }
        let may_be_empty = matches!(
            container.role,
            Role::Rule | Role::Item(..) | Role::Heading(_) | Role::Quote(_) | Role::Code(_)
        );
        if may_be_empty || !container.children.is_empty() {
            self.current.children.push(Block::Container(container));
        }
    }

    fn record_notes(&mut self, list: &Container) {
        for (_, item) in list.items() {
            if let Role::Item(_, Some(id)) = &item.role {
                self.document.note_ids.push(id.clone());
            }
        }
    }
}
