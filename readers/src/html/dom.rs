//! The linked nodes that the parser rearranges, and their way into the builder.

use html5ever::tendril::StrTendril;
use html5ever::{Attribute, QualName};
use pleach_core::internal::OpenElement;
use pleach_core::internal::tags::{Content, check_attribute, check_tag};
use pleach_core::{Builder, Props, Warning, WarningKind, from_fn, raw};

pub(super) type Id = usize;

pub(super) struct Dom {
    pub(super) nodes: Vec<Node>,
}

pub(super) struct Node {
    pub(super) data: Data,
    pub(super) parent: Option<Id>,
    pub(super) previous: Option<Id>,
    next: Option<Id>,
    first: Option<Id>,
    pub(super) last: Option<Id>,
    /// How deep the node was when it was last attached.
    pub(super) depth: usize,
}

pub(super) enum Data {
    Document,
    Doctype(String),
    Text(StrTendril),
    Comment(StrTendril),
    Element {
        name: QualName,
        attrs: Vec<Attribute>,
        holds_html: bool,
    },
}

impl Default for Dom {
    fn default() -> Self {
        let mut dom = Self { nodes: Vec::new() };
        dom.add(Data::Document);
        dom
    }
}

impl Dom {
    pub(super) const DOCUMENT: Id = 0;

    pub(super) fn add(&mut self, data: Data) -> Id {
        self.nodes.push(Node {
            data,
            parent: None,
            previous: None,
            next: None,
            first: None,
            last: None,
            depth: 0,
        });
        self.nodes.len() - 1
    }

    pub(super) fn first_child(&self, id: Id) -> Option<Id> {
        self.nodes[id].first
    }

    pub(super) fn detach(&mut self, id: Id) {
        let node = &mut self.nodes[id];
        let (Some(parent), previous, next) =
            (node.parent.take(), node.previous.take(), node.next.take())
        else {
            return;
        };
        self.link(parent, previous, next);
    }

    /// Puts `id` into `parent`, before `next` or else at the end.
    pub(super) fn insert(&mut self, parent: Id, id: Id, next: Option<Id>) {
        self.detach(id);
        let previous = next.map_or(self.nodes[parent].last, |next| self.nodes[next].previous);
        self.nodes[id].parent = Some(parent);
        self.nodes[id].depth = self.nodes[parent].depth + 1;
        self.link(parent, previous, Some(id));
        self.link(parent, Some(id), next);
    }

    /// Makes two children of `parent` neighbours. `None` is the start or the end.
    fn link(&mut self, parent: Id, before: Option<Id>, after: Option<Id>) {
        match before {
            Some(before) => self.nodes[before].next = after,
            None => self.nodes[parent].first = after,
        }
        match after {
            Some(after) => self.nodes[after].previous = before,
            None => self.nodes[parent].last = before,
        }
    }

    /// Adds the children of `root` to the tree.
    pub(super) fn build(&self, root: Id, builder: &mut Builder) {
        self.children(root)
            .for_each(|child| self.build_node(child, false, builder));
    }

    fn children(&self, id: Id) -> impl Iterator<Item = Id> {
        std::iter::successors(self.nodes[id].first, |&child| self.nodes[child].next)
    }

    /// Calls the component that is registered under the element's tag, with its children in their slots.
    fn call(&self, id: Id, name: &str, attrs: &[&Attribute], builder: &mut Builder) {
        let attr = |props: Props<'static>, attr: &&Attribute| {
            props.with_attr(&attr.name.local, Some(&attr.value))
        };
        let mut props = attrs.iter().fold(Props::new(), attr);
        let (slotted, children): (Vec<Id>, Vec<Id>) = self
            .children(id)
            .partition(|&child| self.slot(child).is_some());
        for child in slotted {
            // A `template` only carries the attribute, for content that has no one element of its own.
            let is_carrier = matches!(&self.nodes[child].data, Data::Element { name, .. } if &*name.local == "template");
            let body = from_fn(move |builder| {
                if is_carrier {
                    self.build(child, builder)
                } else {
                    self.build_node(child, true, builder)
                }
            });
            props = props.slot(self.slot(child).unwrap_or_default(), body);
        }
        if !children
            .iter()
            .all(|&child| matches!(&self.nodes[child].data, Data::Text(text) if text.trim_ascii().is_empty()))
        {
            props = props.children(from_fn(|builder| {
                children.into_iter().for_each(|child| self.build_node(child, false, builder))
            }));
        }
        builder.call(name, props);
    }

    fn slot(&self, id: Id) -> Option<&str> {
        let Data::Element { attrs, .. } = &self.nodes[id].data else {
            return None;
        };
        attrs
            .iter()
            .find(|attr| &*attr.name.local == "slot")
            .map(|attr| &*attr.value)
    }

    /// Adds one node with all that is in it. One that `is_slotted` loses its `slot` attribute.
    fn build_node(&self, top: Id, is_slotted: bool, builder: &mut Builder) {
        let mut open: Vec<(Id, Option<OpenElement>)> = Vec::new();
        let mut next = Some(top);
        let after = |id: Id| self.nodes[id].next.filter(|_| id != top);
        while !builder.has_failed() {
            let Some(id) = next else {
                let Some((id, element)) = open.pop() else {
                    return;
                };
                element
                    .into_iter()
                    .for_each(|element| builder.close_element(element));
                next = after(id);
                continue;
            };
            next = after(id);
            match &self.nodes[id].data {
                Data::Document => {}
                Data::Doctype(doctype) => builder.doctype(doctype),
                Data::Comment(text) => builder.literal_comment(text),
                Data::Text(text)
                    if self.nodes[id]
                        .parent
                        .is_some_and(|parent| self.is_raw_text(parent)) =>
                {
                    builder.literal(text)
                }
                Data::Text(text) => builder.text(text),
                Data::Element { name, attrs, .. } => {
                    let attrs: Vec<_> = attrs
                        .iter()
                        .filter(|attr| !(is_slotted && id == top && &*attr.name.local == "slot"))
                        .collect();
                    if builder.is_overridden(&name.local) && !self.is_raw_text(id) {
                        self.call(id, &name.local, &attrs, builder);
                    } else {
                        open.push((
                            id,
                            open_element(name, &attrs, self.is_overfull(id, name), builder),
                        ));
                        next = self.nodes[id].first;
                    }
                }
            }
        }
    }

    /// In SVG and MathML, a `link` or a `style` may hold elements. The builder allows that nowhere.
    fn is_overfull(&self, id: Id, name: &QualName) -> bool {
        let mut children = self.children(id);
        match Content::of(&name.local) {
            Content::Normal | Content::Preformatted => false,
            Content::Void => children.next().is_some(),
            _ => children.any(|child| matches!(self.nodes[child].data, Data::Element { .. })),
        }
    }

    fn is_raw_text(&self, id: Id) -> bool {
        matches!(&self.nodes[id].data, Data::Element { name, .. } if Content::of(&name.local).is_raw_text())
    }
}

/// Starts an element. Browsers put up with names that cannot be written back, so these only warn.
fn open_element(
    name: &QualName,
    attrs: &[&Attribute],
    is_overfull: bool,
    builder: &mut Builder,
) -> Option<OpenElement> {
    let leave_out = |builder: &mut Builder, error: pleach_core::Error| {
        builder.warn(Warning::new(
            WarningKind::Unsupported,
            format!("{}, so it is left out", error.message()),
        ));
    };
    if let Err(error) = check_tag(&name.local) {
        leave_out(builder, error);
        return None;
    }
    if is_overfull {
        let message = format!(
            "a `{}` with content that it cannot have is left out",
            name.local
        );
        builder.warn(Warning::new(WarningKind::Unsupported, message));
        return None;
    }
    let (tag, tag_name) = (builder.start_tag(&name.local), &*name.local);
    for Attribute { name, value } in attrs {
        let prefixed = name
            .prefix
            .as_ref()
            .filter(|prefix| !prefix.is_empty())
            .map(|prefix| format!("{prefix}:{}", name.local));
        let name = prefixed.as_deref().unwrap_or(&name.local);
        match check_attribute(name) {
            Ok(()) if value.is_empty() && is_boolean(name) => builder.attr(name, &true),
            Ok(()) => builder.attr(name, &raw(as_utf8(tag_name, name, value))),
            Err(error) => leave_out(builder, error),
        }
    }
    Some(builder.open_element(tag))
}

/// Every renderer writes UTF-8, whatever the source was in, so a `meta` element must say that.
fn as_utf8<'a>(tag: &str, name: &str, value: &'a str) -> &'a str {
    let lower = if tag == "meta" {
        value.to_ascii_lowercase()
    } else {
        return value;
    };
    match name {
        _ if lower.contains("utf-8") => value,
        "charset" => "utf-8",
        "content" if lower.starts_with("text/html") && lower.contains("charset") => {
            "text/html; charset=utf-8"
        }
        _ => value,
    }
}

/// The parser gives `disabled` and `disabled=""` alike. These are the names that stand bare.
fn is_boolean(name: &str) -> bool {
    matches!(
        name,
        "allowfullscreen"
            | "async"
            | "autofocus"
            | "autoplay"
            | "checked"
            | "controls"
            | "default"
            | "defer"
            | "disabled"
            | "formnovalidate"
            | "hidden"
            | "inert"
            | "ismap"
            | "itemscope"
            | "loop"
            | "multiple"
            | "muted"
            | "nomodule"
            | "novalidate"
            | "nowrap"
            | "open"
            | "playsinline"
            | "readonly"
            | "required"
            | "reversed"
            | "selected"
    )
}
