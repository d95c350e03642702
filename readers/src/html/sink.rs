//! Lets html5ever build a [`Dom`].

use std::borrow::Cow;
use std::cell::{Ref, RefCell};

use html5ever::interface::{ElementFlags, NodeOrText, QuirksMode, TreeSink};
use html5ever::tendril::StrTendril;
use html5ever::{Attribute, QualName};
use pleach_core::{Limits, Result};

use super::bounds::Bounds;
use super::dom::{Data, Dom, Id, Node};

#[derive(Default)]
pub(super) struct Sink {
    dom: RefCell<Dom>,
    pub(super) bounds: Bounds,
}

impl Sink {
    pub(super) fn check(&self, limits: Limits, read: usize) -> Result<()> {
        self.bounds.check(limits, read)?;
        limits.check_tree(self.dom.borrow().nodes.len() * size_of::<Node>())
    }

    fn insert(&self, parent: Id, child: NodeOrText<Id>, next: Option<Id>) {
        let mut dom = self.dom.borrow_mut();
        let id = match child {
            NodeOrText::AppendNode(id) => id,
            NodeOrText::AppendText(text) => {
                let previous = next.map_or(dom.nodes[parent].last, |next| dom.nodes[next].previous);
                if let Some(Data::Text(before)) =
                    previous.map(|previous| &mut dom.nodes[previous].data)
                {
                    return before.push_tendril(&text);
                }
                dom.add(Data::Text(text))
            }
        };
        dom.insert(parent, id, next);
        self.bounds.note_depth(dom.nodes[id].depth);
    }

    fn parent(&self, id: Id) -> Option<Id> {
        self.dom.borrow().nodes[id].parent
    }
}

impl TreeSink for Sink {
    type Handle = Id;
    type Output = Dom;
    type ElemName<'a> = Ref<'a, QualName>;

    fn finish(self) -> Dom {
        self.dom.into_inner()
    }

    fn parse_error(&self, _: Cow<'static, str>) {}

    fn set_quirks_mode(&self, _: QuirksMode) {}

    fn get_document(&self) -> Id {
        Dom::DOCUMENT
    }

    fn elem_name<'a>(&'a self, id: &'a Id) -> Ref<'a, QualName> {
        Ref::map(self.dom.borrow(), |dom| match &dom.nodes[*id].data {
            Data::Element { name, .. } => name,
            _ => unreachable!("html5ever asks only for the names of elements"),
        })
    }

    fn create_element(&self, name: QualName, attrs: Vec<Attribute>, flags: ElementFlags) -> Id {
        self.bounds.note_element(&attrs);
        let holds_html = flags.mathml_annotation_xml_integration_point;
        self.dom.borrow_mut().add(Data::Element {
            name,
            attrs,
            holds_html,
        })
    }

    fn create_comment(&self, text: StrTendril) -> Id {
        let placeholder = text
            .strip_prefix(super::placeholders::MARK)
            .map(|text| Data::Text(text.into()));
        self.dom
            .borrow_mut()
            .add(placeholder.unwrap_or(Data::Comment(text)))
    }

    fn create_pi(&self, target: StrTendril, data: StrTendril) -> Id {
        self.create_comment(format!("?{target} {data}?").into())
    }

    fn append(&self, parent: &Id, child: NodeOrText<Id>) {
        self.insert(*parent, child, None);
    }

    fn append_before_sibling(&self, sibling: &Id, child: NodeOrText<Id>) {
        if let Some(parent) = self.parent(*sibling) {
            self.insert(parent, child, Some(*sibling));
        }
    }

    fn append_based_on_parent_node(&self, element: &Id, fallback: &Id, child: NodeOrText<Id>) {
        match self.parent(*element) {
            Some(parent) => self.insert(parent, child, Some(*element)),
            None => self.insert(*fallback, child, None),
        }
    }

    fn append_doctype_to_document(&self, name: StrTendril, public: StrTendril, system: StrTendril) {
        let quoted = |id: &str| {
            if id.contains('"') {
                format!(" '{id}'")
            } else {
                format!(" \"{id}\"")
            }
        };
        let doctype = match (public.is_empty(), system.is_empty()) {
            (true, true) => name.to_string(),
            (true, false) => format!("{name} SYSTEM{}", quoted(&system)),
            (false, true) => format!("{name} PUBLIC{}", quoted(&public)),
            (false, false) => format!("{name} PUBLIC{}{}", quoted(&public), quoted(&system)),
        };
        let id = self.dom.borrow_mut().add(Data::Doctype(doctype));
        self.insert(Dom::DOCUMENT, NodeOrText::AppendNode(id), None);
    }

    /// A template's content is kept as its children.
    fn get_template_contents(&self, template: &Id) -> Id {
        *template
    }

    fn allow_declarative_shadow_roots(&self, _: &Id) -> bool {
        false
    }

    fn same_node(&self, a: &Id, b: &Id) -> bool {
        a == b
    }

    fn add_attrs_if_missing(&self, id: &Id, added: Vec<Attribute>) {
        if let Data::Element { attrs, .. } = &mut self.dom.borrow_mut().nodes[*id].data {
            for attr in added {
                if attrs.iter().all(|other| other.name != attr.name) {
                    attrs.push(attr);
                }
            }
            self.bounds.note_attributes(attrs.len());
        }
    }

    fn remove_from_parent(&self, id: &Id) {
        self.dom.borrow_mut().detach(*id);
    }

    fn reparent_children(&self, from: &Id, to: &Id) {
        let mut dom = self.dom.borrow_mut();
        while let Some(child) = dom.first_child(*from) {
            dom.insert(*to, child, None);
        }
    }

    fn is_mathml_annotation_xml_integration_point(&self, id: &Id) -> bool {
        matches!(
            self.dom.borrow().nodes[*id].data,
            Data::Element {
                holds_html: true,
                ..
            }
        )
    }
}
