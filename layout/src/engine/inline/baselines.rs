//! Aligns the boxes of a line vertically, which gives the line its height.
//!
//! <https://drafts.csswg.org/css2/#line-height>

use pleach_css::values::{Display, Sides, VerticalAlign};
use smallvec::SmallVec;

use super::breaker::Line;
use crate::engine::Laid;
use crate::fonts::Fonts;
use crate::tree::{AtomKind, Content, Paragraph, ReplacedKind, TextStyle};

/// Where the baseline of each box of a line is.
pub(super) struct VerticalLayout<'p> {
    paragraph: &'p Paragraph,
    /// The boxes, sorted by item.
    boxes: Vec<Aligned>,
    /// The first is the root inline box's. Each other belongs to a box that is aligned with the line itself.
    groups: SmallVec<[Group; 1]>,
    pub(super) height: f32,
}

#[derive(Clone, Copy)]
struct Aligned {
    item: u32,
    group: usize,
    /// How far its baseline is below that of its group.
    drop: f32,
}

/// Boxes that are aligned with each other.
struct Group {
    align: VerticalAlign,
    /// How far they reach above the group's baseline, and below it.
    above: f32,
    below: f32,
}

impl<'p> VerticalLayout<'p> {
    pub(super) fn new(paragraph: &'p Paragraph, line: &Line<'_>, fonts: &Fonts) -> Self {
        let (above, below) = paragraph.root.extent();
        let root = Group {
            align: VerticalAlign::Baseline,
            above,
            below,
        };
        let mut this = Self {
            paragraph,
            boxes: Vec::new(),
            groups: SmallVec::from_buf([root]),
            height: 0.0,
        };
        for atom in &line.atoms {
            let item = paragraph.item(atom);
            let parent = this.inline_box(item.parent);
            match atom.kind {
                AtomKind::Open | AtomKind::Close => _ = this.inline_box(Some(atom.item)),
                AtomKind::Atomic => {
                    if let Some((laid, own)) = line.atomic(atom) {
                        this.add_box(atom.item, atomic_extent(laid, own));
                    }
                }
                AtomKind::Word(word) if fonts.word(word).choice != fonts.primary(item.text_style.chain) => {
                    this.extend(parent, item.text_style.fallback_extent(fonts.face(fonts.word(word).choice.face)));
                }
                _ => {}
            }
        }
        this.settle(line.has_content);
        this
    }

    /// How far the baseline of a box, or with `None` that of the line, is below the top of the line.
    pub(super) fn baseline(&self, item: Option<u32>) -> f32 {
        let aligned = self.find(item).unwrap_or(Aligned::ROOT);
        let group = &self.groups[aligned.group];
        let group_baseline = match group.align {
            VerticalAlign::Bottom => self.height - group.below,
            _ => group.above,
        };
        group_baseline + aligned.drop
    }

    fn find(&self, item: Option<u32>) -> Option<Aligned> {
        let index = self.boxes.binary_search_by_key(&item?, |aligned| aligned.item).ok()?;
        Some(self.boxes[index])
    }

    /// The inline box of `item`, which is added with the boxes around it if it is new.
    fn inline_box(&mut self, item: Option<u32>) -> Aligned {
        match (item, self.find(item)) {
            (None, _) => Aligned::ROOT,
            (_, Some(known)) => known,
            (Some(item), None) => self.add_box(item, self.paragraph.items[item as usize].text_style.extent()),
        }
    }

    /// Adds a box that reaches `above` and `below` its baseline. <https://drafts.csswg.org/css2/#propdef-vertical-align>
    fn add_box(&mut self, index: u32, (above, below): (f32, f32)) -> Aligned {
        let paragraph = self.paragraph;
        let item = &paragraph.items[index as usize];
        let parent = self.inline_box(item.parent);
        let around: &TextStyle = item.parent.map_or(&paragraph.root, |parent| &paragraph.items[parent as usize].text_style);
        let style = item.node().map_or(&item.text_style.style, |node| &node.style);
        let mut aligned = Aligned { item: index, ..parent };
        aligned.drop += match &style.layout.vertical_align {
            VerticalAlign::Baseline => 0.0,
            VerticalAlign::Sub => around.style.font_size() / 5.0 + 1.0,
            VerticalAlign::Super => -(around.style.font_size() / 3.0 + 1.0),
            VerticalAlign::TextTop => above - around.metrics.ascent,
            VerticalAlign::TextBottom => around.metrics.descent - below,
            VerticalAlign::Middle => (above - below - around.x_height) / 2.0,
            VerticalAlign::Raised(length) => {
                let line_height = style.font.line_height.pixels(style.font_size());
                -length.resolve(line_height.unwrap_or(item.text_style.line_height))
            }
            align @ (VerticalAlign::Top | VerticalAlign::Bottom) => {
                aligned.group = self.groups.len();
                self.groups.push(Group {
                    align: align.clone(),
                    above,
                    below,
                });
                -parent.drop
            }
        };
        self.extend(aligned, (above, below));
        let place = self.boxes.partition_point(|other| other.item < index);
        self.boxes.insert(place, aligned);
        aligned
    }

    fn extend(&mut self, aligned: Aligned, (above, below): (f32, f32)) {
        let group = &mut self.groups[aligned.group];
        group.above = group.above.max(above - aligned.drop);
        group.below = group.below.max(below + aligned.drop);
    }

    /// Makes the line high enough for the boxes at its top and its bottom.
    fn settle(&mut self, has_content: bool) {
        let [root, others @ ..] = &mut self.groups[..] else {
            return;
        };
        for group in others {
            let lacking = (group.above + group.below - root.above - root.below).max(0.0);
            match group.align {
                VerticalAlign::Top => root.below += lacking,
                _ => root.above += lacking,
            }
        }
        self.height = if has_content { (root.above + root.below).max(0.0) } else { 0.0 };
    }
}

impl Aligned {
    const ROOT: Self = Self {
        item: 0,
        group: 0,
        drop: 0.0,
    };
}

/// How far the margin box of an atomic inline reaches above its baseline, and below it.
pub(super) fn atomic_extent(laid: &Laid<'_>, margins: Sides<f32>) -> (f32, f32) {
    let node = laid.fragment.node;
    let height = laid.size().height;
    let baseline = match (&node.content, node.style.display()) {
        (Content::Replaced(replaced), _) => matches!(replaced.kind, ReplacedKind::Checkbox { .. }).then_some(height),
        (_, Display::InlineBlock) if node.style.layout.overflow_y.scrolls() && !node.is_control() => None,
        (_, Display::InlineBlock) => laid.baselines.last,
        _ => laid.baselines.first,
    };
    let above = margins.top + baseline.unwrap_or(height + margins.bottom);
    (above, height + margins.vertical() - above)
}
