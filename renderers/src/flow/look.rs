//! What the flow pass asks of every element, worked out once for each distinct style.

use pleach_css::values::{CounterStyle, Display, FontStyle, TextAlign};
use pleach_css::{StyleId, Styler};

use super::producers::{self, WordList};
use super::run::Stress;
use super::style::{self, BoxKind, Shift};
use super::tag::Tag;

/// The lightest weight that reads as bold.
const BOLD: u16 = 600;

/// The meaning of a style. Elements that share a [`StyleId`] have the same tag and the same parent style.
#[derive(Clone, Copy)]
pub(super) struct Look {
    pub(super) tag: Tag,
    pub(super) kind: BoxKind,
    /// What its inline children become, if it is a flex or grid container.
    item_kind: Option<BoxKind>,
    pub(super) is_hidden: bool,
    /// Whether its opacity is zero, and no animation changes that.
    pub(super) is_transparent: bool,
    pub(super) is_legible: bool,
    pub(super) keeps_newlines: bool,
    pub(super) keeps_spaces: bool,
    pub(super) is_floated: bool,
    pub(super) has_left_gap: bool,
    pub(super) has_right_gap: bool,
    pub(super) is_struck: bool,
    pub(super) is_flex_row: bool,
    /// How CSS raises or lowers an element that is no `sup` or `sub`.
    pub(super) shift: Option<Shift>,
    /// The bold and the italic that only CSS gives its text.
    pub(super) stress: Stress,
    /// The bold and the italic that it or an ancestor accounts for, as a heading or an `em` does.
    implied_stress: Stress,
    pub(super) align: TextAlign,
    pub(super) counter_style: CounterStyle,
    pub(super) word_list: Option<WordList>,
}

impl Look {
    /// The look outside all elements.
    pub(super) const ROOT: Self = Self {
        tag: Tag::Other,
        kind: BoxKind::Block,
        item_kind: None,
        is_hidden: false,
        is_transparent: false,
        is_legible: true,
        keeps_newlines: false,
        keeps_spaces: false,
        is_floated: false,
        has_left_gap: false,
        has_right_gap: false,
        is_struck: false,
        is_flex_row: false,
        shift: None,
        stress: Stress::NONE,
        implied_stress: Stress::NONE,
        align: TextAlign::Start,
        counter_style: CounterStyle::Decimal,
        word_list: None,
    };

    /// The look of the style `id`, whose parent has the style `parent_id` and the look `outer`.
    pub(super) fn new(
        tag: Tag,
        styler: &Styler<'_>,
        id: StyleId,
        parent_id: StyleId,
        outer: &Self,
    ) -> Self {
        let style = &styler[id];
        let parent = &styler[parent_id];
        let own_kind = BoxKind::of(style);
        let can_shift = own_kind.is_inline_level()
            && outer.item_kind.is_none()
            && !matches!(tag, Tag::Subscript | Tag::Superscript | Tag::Image);
        let shift = Shift::of(style, parent).filter(|_| can_shift);
        let kind = match outer.item_kind {
            Some(item_kind) if own_kind.is_inline_level() && tag != Tag::Break => item_kind,
            _ if shift.is_some() => BoxKind::Inline,
            _ => own_kind,
        };
        let item_kind = match style.specified_display {
            Display::Flex | Display::Grid => Some(BoxKind::Block),
            Display::InlineFlex | Display::InlineGrid => Some(BoxKind::InlineBlock),
            Display::Contents => outer.item_kind,
            _ => None,
        };
        let shown = Stress {
            is_bold: style.font.weight.0 >= BOLD,
            is_italic: style.font.style != FontStyle::Normal,
        };
        let implied = implied_stress(tag, own_kind, shown, style::is_strong(style, parent));
        let implied_stress = Stress {
            is_bold: implied.is_bold || outer.implied_stress.is_bold,
            is_italic: implied.is_italic || outer.implied_stress.is_italic,
        };
        // A positioned box is somewhere else than the words around it.
        let is_positioned = style.layout.position.is_absolute();
        Self {
            tag,
            kind,
            item_kind,
            is_hidden: style::is_hidden(style),
            is_transparent: style.effects.opacity.0 <= 0.0 && !is_animated(styler, id),
            is_legible: style::is_legible(style),
            keeps_newlines: style::keeps_newlines(style),
            keeps_spaces: style::keeps_spaces(style),
            is_floated: style.is_floated(),
            has_left_gap: is_positioned || style::has_left_gap(style),
            has_right_gap: is_positioned || style::has_right_gap(style),
            is_struck: style::is_struck(style),
            is_flex_row: style::is_flex_row(style),
            shift,
            stress: Stress {
                is_bold: shown.is_bold && !implied_stress.is_bold,
                is_italic: shown.is_italic && !implied_stress.is_italic,
            },
            implied_stress,
            align: style::alignment(style),
            counter_style: style::counter_style(style),
            word_list: producers::word_list(styler, id),
        }
    }
}

/// The stress that needs no mark of its own inside an element whose text is `shown` so.
fn implied_stress(tag: Tag, kind: BoxKind, shown: Stress, is_strong: bool) -> Stress {
    match tag {
        Tag::Heading(_) | Tag::Pre | Tag::Code => Stress {
            is_bold: true,
            is_italic: true,
        },
        // What holds for the whole page stresses nothing.
        Tag::Page => shown,
        // Nor does the font of a link that is drawn as a button.
        Tag::Link if kind != BoxKind::Inline => shown,
        _ => Stress {
            is_bold: matches!(
                tag,
                Tag::HeaderCell | Tag::TableFoot | Tag::Term | Tag::Summary
            ) || (tag == Tag::Strong && is_strong),
            is_italic: tag == Tag::Emphasis && shown.is_italic,
        },
    }
}

/// Whether the style runs an animation. One that starts from nothing is there to fade its element in.
fn is_animated(styler: &Styler<'_>, id: StyleId) -> bool {
    let names = [
        "animation",
        "animation-name",
        "-webkit-animation",
        "-webkit-animation-name",
    ];
    styler.declared(id, &names).is_some_and(|value| {
        let first = value.split_ascii_whitespace().next().unwrap_or("none");
        !["none", "initial", "unset"].contains(&&*first.to_ascii_lowercase())
    })
}
