//! The order of painting. <https://drafts.csswg.org/css2/#painting-order>

use crate::display::Item;

/// What has been painted inside one box, sorted into the steps in which it is drawn.
#[derive(Default)]
pub(super) struct Stack {
    /// The backgrounds and the borders of blocks.
    pub(super) backgrounds: Vec<Item>,
    pub(super) floats: Vec<Item>,
    /// Lines, pictures, and the items of flex and grid containers.
    pub(super) content: Vec<Item>,
    pub(super) outlines: Vec<Item>,
    pub(super) layers: Vec<Layer>,
}

/// A positioned box, or a stacking context.
pub(super) struct Layer {
    pub(super) z_index: i32,
    /// Its place in the document, which settles a tie.
    pub(super) order: (i32, u32),
    pub(super) items: Vec<Item>,
}

/// How full a [`Stack`] was.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    steps: [usize; 4],
    layers: usize,
}

impl Stack {
    fn steps(&mut self) -> [&mut Vec<Item>; 4] {
        [
            &mut self.backgrounds,
            &mut self.floats,
            &mut self.content,
            &mut self.outlines,
        ]
    }

    pub(super) fn mark(&mut self) -> Mark {
        Mark {
            steps: self.steps().map(|items| items.len()),
            layers: self.layers.len(),
        }
    }

    /// Puts all that has been added since `mark` between `push` and its pop.
    pub(super) fn wrap_since(&mut self, mark: Mark, push: &Item) {
        for (items, start) in self.steps().into_iter().zip(mark.steps) {
            wrap(items, start, push);
        }
        for layer in &mut self.layers[mark.layers..] {
            wrap(&mut layer.items, 0, push);
        }
    }

    /// Draws all but the layers onto `items`, and returns those, for the enclosing stacking context.
    pub(super) fn flatten_onto(mut self, items: &mut Vec<Item>) -> Vec<Layer> {
        for step in self.steps() {
            items.append(step);
        }
        self.layers
    }

    /// Everything in order, in front of `items`.
    pub(super) fn into_context(mut self, mut items: Vec<Item>) -> Vec<Item> {
        self.layers
            .sort_by_key(|layer| (layer.z_index, layer.order));
        let behind = self.layers.partition_point(|layer| layer.z_index < 0);
        items.extend(self.layers.drain(..behind).flat_map(|layer| layer.items));
        let outlines = std::mem::take(&mut self.outlines);
        let in_front = self.flatten_onto(&mut items);
        items.extend(in_front.into_iter().flat_map(|layer| layer.items));
        items.extend(outlines);
        items
    }
}

/// Puts the items from `start` on between `push` and its pop, if there are any.
pub(super) fn wrap(items: &mut Vec<Item>, start: usize, push: &Item) {
    if items.len() > start {
        items.insert(start, push.clone());
        items.push(Item::Pop);
    }
}
