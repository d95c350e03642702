//! Computes each element's style during a walk, and stores each distinct one once.

use std::ops::Index;

use ahash::AHashMap;
use pleach_core::Element;

use super::cascade::DeclarationsId;
use super::properties::comes_first;
use super::values::absolute_length;
use super::{
    Border, Break, Cascade, Cells, Color, Declaration, Display, Length, Line, Style, Tag, defaults,
    syntax,
};

/// Names a [`Style`]. The default is the style outside all elements.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct StyleId(u32);

pub(crate) struct Styles {
    pub(crate) cascade: Cascade,
    /// Whether the format has a look, and not only a structure.
    has_look: bool,
    /// Each style, with the number of lists around its element.
    styles: Vec<(Style, u8)>,
    known: AHashMap<(StyleId, Tag, DeclarationsId, u32), StyleId>,
    hint_ids: AHashMap<String, u32>,
    hints: String,
    /// The author's declarations that were not understood, as `name: value`.
    pub(crate) unsupported: Vec<Declaration>,
}

/// Properties that change nothing on paper, or ask for what is done anyway.
const WITHOUT_EFFECT: [&str; 22] = [
    "-",
    "mso-",
    "cursor",
    "transition",
    "animation",
    "outline",
    "color-scheme",
    "supported-color-schemes",
    "word-break",
    "word-wrap",
    "overflow-wrap",
    "user-select",
    "pointer-events",
    "text-rendering",
    "scroll-",
    "print-color-adjust",
    "font-variant-numeric",
    "orphans",
    "widows",
    "clear",
    "text-size-adjust",
    "list-style-position",
];

impl Styles {
    pub(crate) fn new(cascade: Cascade, has_look: bool) -> Self {
        let (known, hint_ids, hints, unsupported) = Default::default();
        Self {
            cascade,
            has_look,
            styles: vec![(Style::default(), 0)],
            known,
            hint_ids,
            hints,
            unsupported,
        }
    }

    /// Steps into an element, and returns its style.
    pub(crate) fn enter(&mut self, tag: Tag, element: &Element<'_>, parent: StyleId) -> StyleId {
        let declarations = self.cascade.enter(element.attr("style"));
        self.hints.clear();
        defaults::hints(tag, element, &mut self.hints);
        let hints = if self.hints.is_empty() {
            0
        } else {
            self.hint_id()
        };
        if let Some(&known) = self.known.get(&(parent, tag, declarations, hints)) {
            return known;
        }
        let id = StyleId(self.styles.len() as u32);
        let style = self.compute(tag, parent, declarations);
        self.styles.push(style);
        self.known.insert((parent, tag, declarations, hints), id);
        id
    }

    pub(crate) fn leave(&mut self) {
        self.cascade.leave();
    }

    /// Steps out of the element just entered, past its content.
    pub(crate) fn skip(&mut self) {
        self.cascade.skip();
    }

    fn hint_id(&mut self) -> u32 {
        let next = self.hint_ids.len() as u32 + 1;
        self.hint_ids
            .get(&self.hints)
            .copied()
            .unwrap_or_else(|| *self.hint_ids.entry(self.hints.clone()).or_insert(next))
    }

    fn compute(&mut self, tag: Tag, parent: StyleId, declarations: DeclarationsId) -> (Style, u8) {
        let (parent, list_depth) = &self.styles[parent.0 as usize];
        let authored = self.cascade.declarations(declarations);
        let mut style = Style {
            text: parent.text.clone(),
            ..Style::default()
        };
        style.boxed.display = defaults::display(tag);
        let mut given = syntax::declarations(defaults::structure(tag, &parent.text, *list_depth));
        if self.has_look {
            let is_unstyled = self.hints.is_empty()
                && !authored.iter().any(|own| {
                    ["border", "width"]
                        .iter()
                        .any(|name| own.name.starts_with(name))
                });
            prepare(&mut style, tag, parent, is_unstyled);
            given.extend(syntax::declarations(defaults::look(
                tag,
                &parent.text,
                *list_depth,
                is_unstyled,
            )));
        }
        given.extend(syntax::declarations(&self.hints));
        // Of what attributes say, only this is valid HTML and has no effect.
        let is_relative_height =
            |one: &Declaration| one.name == "height" && one.value.ends_with('%');
        let all = || {
            given
                .iter()
                .map(|one| (one, false))
                .chain(authored.iter().map(|one| (one, true)))
        };
        let early = all().filter(|(one, _)| comes_first(&one.name));
        for (declaration, is_authored) in
            early.chain(all().filter(|(one, _)| !comes_first(&one.name)))
        {
            let is_known = apply(&mut style, declaration, parent).is_some();
            if !is_known
                && (is_authored || is_relative_height(declaration))
                && self.has_look
                && !WITHOUT_EFFECT
                    .iter()
                    .any(|name| declaration.name.starts_with(name))
            {
                self.unsupported.push(declaration.clone());
            }
        }
        finish(&mut style, tag, parent);
        let is_text =
            style.boxed.display == Display::Inline && !matches!(tag, Tag::Image | Tag::Svg);
        if self.has_look
            && is_text
            && style
                .boxed
                .border
                .iter()
                .any(|border| border.used_width() > 0.0)
        {
            let (name, value) = ("border".to_owned(), "… with display: inline".to_owned());
            self.unsupported.push(Declaration {
                name,
                value,
                is_important: false,
            });
        }
        (
            style,
            list_depth
                .saturating_add(u8::from(matches!(tag, Tag::Bullets | Tag::Numbers)))
                .min(2),
        )
    }
}

/// Sets the defaults that depend on the enclosing table.
fn prepare(style: &mut Style, tag: Tag, parent: &Style, is_unstyled: bool) {
    match tag {
        Tag::Table => {
            style.text.cells = Cells {
                are_typeset: is_unstyled,
                padding: 0.75,
                ..Cells::default()
            }
        }
        Tag::Heading(_) => {
            (style.boxed.break_after, style.boxed.break_inside) = (Break::Avoid, Break::Avoid)
        }
        Tag::Cell | Tag::HeaderCell | Tag::Row => {
            style.boxed.vertical_align = parent.boxed.vertical_align
        }
        _ => {}
    }
    if matches!(tag, Tag::Cell | Tag::HeaderCell) {
        style.boxed.padding = [Length::points(parent.text.cells.padding); 4];
        if parent.text.cells.have_borders {
            style.boxed.border = [Border {
                width: 0.75,
                line: Line::Solid,
                color: Some(Color::gray(0x80)),
            }; 4];
        }
    }
}

fn apply(
    style: &mut Style,
    Declaration { name, value, .. }: &Declaration,
    parent: &Style,
) -> Option<()> {
    let value = value.to_ascii_lowercase();
    match name.as_str() {
        "-cell-padding" => style.text.cells.padding = absolute_length(&value)?.max(0.0),
        "-cell-borders" => style.text.cells.have_borders = true,
        _ => {
            return style
                .text
                .apply(name, &value, &parent.text)
                .or_else(|| style.apply_to_box(name, &value));
        }
    }
    Some(())
}

fn finish(style: &mut Style, tag: Tag, parent: &Style) {
    if tag == Tag::Root && style.text.size != parent.text.size {
        style.text.root_size = style.text.size;
    }
    style.boxed.background = style
        .boxed
        .background
        .map(|color| color.over(parent.text.backdrop));
    style.text.backdrop = style.boxed.background.unwrap_or(parent.text.backdrop);
    let is_inline = matches!(style.boxed.display, Display::Inline | Display::InlineBlock);
    if is_inline && parent.boxed.display == Display::Flex && tag != Tag::Break {
        style.boxed.display = Display::Block;
    }
    if style.boxed.display == Display::Inline {
        style.text.highlight = style.boxed.background.or(parent.text.highlight);
    } else {
        (style.text.highlight, style.text.rise) = (None, 0.0);
    }
}

impl Index<StyleId> for Styles {
    type Output = Style;

    fn index(&self, id: StyleId) -> &Style {
        &self.styles[id.0 as usize].0
    }
}
