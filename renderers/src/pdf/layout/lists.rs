//! Hangs bullets and numbers beside list items.

use super::Layouter;
use super::blocks::Stacker;
use super::boxes::Edges;
use super::frame::{Child, Frame, Glue, Stack};
use crate::flow::{Block, Container, Inline, Role};
use crate::pdf::structure::NodeId;
use crate::style::{Marker, StyleId};

impl<'d> Layouter<'d, '_, '_> {
    /// Widens a list's indentation to hold its widest marker.
    pub(super) fn make_room_for_markers(&mut self, list: &Container, edges: &mut Edges, room: f32) {
        if !matches!(list.role, Role::List { .. }) {
            return;
        }
        let longest = list
            .items()
            .filter_map(|(number, item)| Some((self.marker(item, number)?, item.style)))
            .max_by_key(|(label, _)| label.len());
        let Some((label, style)) = longest else {
            return;
        };
        let side = if self.style(list.style).text.is_rtl == Some(true) {
            1
        } else {
            3
        };
        let needed = self.label_width(&label, style).min(room / 3.0);
        edges.inset[side] = edges.inset[side].max(needed - edges.margin[side]);
    }

    pub(super) fn item(
        &mut self,
        item: &'d Container,
        number: i64,
        room: f32,
        node: Option<NodeId>,
        out: &mut Stacker,
    ) {
        let label = self.marker(item, number);
        let label_node = label
            .as_ref()
            .and_then(|_| self.resources.structure.add(node, "Lbl"));
        let body = self.resources.structure.add(node, "LBody");
        if self.style(item.style).boxed.is_flex_row() {
            self.flex_row(item, [room, 0.0], body, out)
        } else {
            self.blocks(&item.children, room, body, out)
        }
        let Some(label) = label else { return };

        let (width, mut marker) = (
            self.label_width(&label, item.style),
            self.label(&label, item.style, label_node),
        );
        let is_rtl = self.style(item.style).text.is_rtl == Some(true);
        let x = if is_rtl {
            room + self.label_gap(item.style)
        } else {
            -width
        };
        let mut content = Stack {
            children: std::mem::take(&mut out.children),
            ..Stack::default()
        };
        match content
            .first_line()
            .filter(|(line, _)| line.height >= marker.height * 0.75)
        {
            Some((line, offset)) => {
                let drop = (line.baseline - marker.baseline)
                    .clamp(-marker.height / 4.0, line.height - marker.height * 0.75);
                line.items.splice(
                    0..0,
                    marker
                        .items
                        .into_iter()
                        .map(|part| part.shifted(x - offset, drop)),
                );
            }
            None => {
                marker.items = marker
                    .items
                    .into_iter()
                    .map(|part| part.shifted(x, 0.0))
                    .collect();
                content.children.push_front(Child {
                    gap: 0.0,
                    glue: Glue::Free,
                    frame: Frame::Line(marker),
                });
            }
        }
        out.children = content.children;
    }

    fn marker(&self, item: &Container, number: i64) -> Option<String> {
        let style = self.style(item.style);
        let first_inline = |blocks| Block::only_run(blocks).and_then(|run| run.inlines.first());
        if matches!(
            item.children.get(..1).and_then(first_inline),
            Some(Inline::Checkbox(..))
        ) || style.boxed.is_flex_row()
            || !style.text.is_legible()
        {
            return None;
        }
        match style.text.marker {
            Marker::None => None,
            Marker::Disc => Some("•".to_owned()),
            Marker::Circle => Some("◦".to_owned()),
            Marker::Square => Some("▪".to_owned()),
            numbered => numbered.label(number).map(|label| {
                if style.text.is_rtl == Some(true) {
                    format!(".{label}")
                } else {
                    label + "."
                }
            }),
        }
    }

    fn label_gap(&self, style: StyleId) -> f32 {
        self.style(style).text.size * 0.5
    }

    /// The width of a marker and the gap after it.
    fn label_width(&mut self, label: &str, style: StyleId) -> f32 {
        self.label_atoms(label, style)
            .iter()
            .map(|atom| atom.width)
            .sum::<f32>()
            + self.label_gap(style)
    }
}
