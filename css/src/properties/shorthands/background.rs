//! The shorthands `background` and `background-position`, whose values are lists of layers.

use super::Parts;
use crate::properties::Target;
use crate::syntax::{Component, components};
use crate::values::{
    Attachment, BackgroundBox, BackgroundRepeat, BackgroundSize, Color, Image, Input, OrNone,
    Parse, PositionParts,
};

/// The ends of the longhands' names, in the order that [`background`] returns them.
pub(super) const PARTS: [&str; 9] = [
    "image",
    "position-x",
    "position-y",
    "size",
    "repeat",
    "attachment",
    "origin",
    "clip",
    "color",
];

/// The tokens that one layer gives for each part.
#[derive(Default)]
struct Layer<'a> {
    image: Option<&'a [Component]>,
    position: Option<[Vec<Component>; 2]>,
    size: Option<&'a [Component]>,
    repeat: Option<&'a [Component]>,
    attachment: Option<&'a [Component]>,
    origin: Option<&'a [Component]>,
    clip: Option<&'a [Component]>,
    color: Option<&'a [Component]>,
}

pub(super) fn background(input: &mut Input<'_>, _: &[Target]) -> Option<Parts> {
    let mut parts = vec![Vec::new(); PARTS.len() - 1];
    loop {
        let layer = Layer::parse(input)?;
        let color = layer.color;
        append(&mut parts, layer.into_parts());
        // Only the last layer may have a colour.
        if color.is_some() || !input.eat_delimiter(',') {
            parts.push(color.unwrap_or_default().to_vec());
            return Some(parts);
        }
    }
}

pub(super) fn position(input: &mut Input<'_>, _: &[Target]) -> Option<Parts> {
    let mut parts = vec![Vec::new(); 2];
    loop {
        append(&mut parts, one_position(input)?);
        if !input.eat_delimiter(',') {
            return Some(parts);
        }
    }
}

/// Reads a position, and returns the tokens of `x` and of `y`.
fn one_position(input: &mut Input<'_>) -> Option<[Vec<Component>; 2]> {
    let axes = PositionParts::find(*input)?.take(input);
    Some(axes.map(|tokens| match tokens {
        [] => components("center"),
        _ => tokens.to_vec(),
    }))
}

/// Adds one layer's value to each list.
fn append(lists: &mut Parts, layer: impl IntoIterator<Item = Vec<Component>>) {
    for (list, value) in lists.iter_mut().zip(layer) {
        if !list.is_empty() {
            list.push(Component::COMMA);
        }
        list.extend(value);
    }
}

impl<'a> Layer<'a> {
    fn parse(input: &mut Input<'a>) -> Option<Self> {
        let start = input.rest.len();
        let mut layer = Self::default();
        loop {
            if layer.position.is_none()
                && let Some(position) = one_position(input)
            {
                layer.position = Some(position);
                if input.eat_delimiter('/') {
                    layer.size = Some(input.tokens_of::<BackgroundSize>()?);
                }
                continue;
            }
            let is_read = fill::<OrNone<Image>>(&mut layer.image, input)
                || fill::<BackgroundRepeat>(&mut layer.repeat, input)
                || fill::<Attachment>(&mut layer.attachment, input)
                || fill::<BackgroundBox>(&mut layer.origin, input)
                || fill::<BackgroundBox>(&mut layer.clip, input)
                || fill::<Color>(&mut layer.color, input);
            if !is_read {
                return (input.rest.len() < start).then_some(layer);
            }
        }
    }

    /// The value of each part but the colour, with the initial ones written out.
    fn into_parts(self) -> [Vec<Component>; 8] {
        let or = |tokens: Option<&[Component]>, initial: &str| match tokens {
            Some(tokens) => tokens.to_vec(),
            None => components(initial),
        };
        let [x, y] = self
            .position
            .unwrap_or_else(|| ["0%", "0%"].map(components));
        [
            or(self.image, "none"),
            x,
            y,
            or(self.size, "auto"),
            or(self.repeat, "repeat"),
            or(self.attachment, "scroll"),
            or(self.origin, "padding-box"),
            // A single box is both the origin and the clip.
            or(self.clip.or(self.origin), "border-box"),
        ]
    }
}

/// Reads the tokens of a `T` into `slot`, if that is still empty.
fn fill<'a, T: Parse>(slot: &mut Option<&'a [Component]>, input: &mut Input<'a>) -> bool {
    if slot.is_some() {
        return false;
    }
    *slot = input.tokens_of::<T>();
    slot.is_some()
}
