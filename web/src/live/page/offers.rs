//! Finds the actions that a tree offers. A browser can only point at an element, never name an action.

use pleach_core::internal::Marker;
use pleach_core::{Element, Format, Step, Tree, Visitor};

use crate::live::queue::Offer;
use crate::live::{ControllerId, Event};

/// The action that the element at `path` names for `event`. Paths count nodes as a diff does.
pub(in crate::live) fn at(tree: &Tree, path: &[usize], event: &Event) -> Option<Offer> {
    let mut found = None;
    scan(tree, |here, element, owner| {
        match here.len().cmp(&path.len()) {
            _ if !path.starts_with(here) => Step::Skip,
            std::cmp::Ordering::Less => Step::Enter,
            _ => {
                found = of(element, event, owner);
                Step::Stop
            }
        }
    });
    found
}

pub(in crate::live) fn has(tree: &Tree, offer: &Offer) -> bool {
    let mut is_found = false;
    scan(tree, |_, element, owner| {
        is_found = owner == offer.owner && element.attr(&offer.attribute) == Some(&offer.action);
        if is_found { Step::Stop } else { Step::Enter }
    });
    is_found
}

pub(in crate::live) fn of(
    element: &Element<'_>,
    event: &Event,
    owner: Option<ControllerId>,
) -> Option<Offer> {
    let offer = |attribute: String| {
        Some(Offer {
            action: element.attr(&attribute)?.to_owned(),
            attribute,
            owner,
        })
    };
    event.attributes().into_iter().find_map(offer)
}

/// Shows `look` each element that a user can reach, with its path and its controller.
pub(in crate::live) fn scan(
    tree: &Tree,
    look: impl FnMut(&[usize], &Element<'_>, Option<ControllerId>) -> Step,
) {
    tree.visit(
        Format::Html,
        &mut Scan {
            look,
            path: vec![0],
            is_in_text: false,
            owners: Vec::new(),
        },
    );
}

struct Scan<F> {
    look: F,
    /// That of the next node.
    path: Vec<usize>,
    is_in_text: bool,
    /// The innermost controller at each open key.
    owners: Vec<Option<ControllerId>>,
}

impl<F> Scan<F> {
    fn pass_node(&mut self) {
        self.is_in_text = false;
        self.path
            .last_mut()
            .into_iter()
            .for_each(|index| *index += 1);
    }

    fn owner(&self) -> Option<ControllerId> {
        self.owners.last().copied().flatten()
    }
}

impl<F: FnMut(&[usize], &Element<'_>, Option<ControllerId>) -> Step> Visitor for Scan<F> {
    fn open(&mut self, element: &Element<'_>) -> Step {
        let is_off = element.attr("disabled").or(element.attr("inert")).is_some();
        let owner = self.owner();
        let step = if is_off {
            Step::Skip
        } else {
            (self.look)(&self.path, element, owner)
        };
        self.is_in_text = false;
        if step == Step::Enter {
            self.path.push(0)
        } else {
            self.pass_node()
        }
        step
    }

    fn close(&mut self, _: &Element<'_>) {
        self.path.pop();
        self.pass_node();
    }

    fn text(&mut self, _: &str) {
        if !self.is_in_text {
            self.pass_node();
            self.is_in_text = true;
        }
    }

    fn raw(&mut self, _: &str) {
        self.pass_node();
    }

    fn comment(&mut self, _: &str) {
        self.pass_node();
    }

    fn doctype(&mut self, _: &str) {
        self.pass_node();
    }

    fn open_marker(&mut self, marker: Marker<'_>) -> Option<Step> {
        let Marker::Key(key) = marker else {
            return None;
        };
        self.owners
            .push(ControllerId::from_key(key).or(self.owner()));
        Some(Step::Enter)
    }

    fn close_marker(&mut self) {
        self.owners.pop();
    }
}
