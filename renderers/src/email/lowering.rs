//! Puts a declaration into the older CSS that mail clients know.

use std::borrow::Cow;

use pleach_core::Element;
use pleach_css::lower::{self, DEFAULT_FONT_SIZE, Flow};
use pleach_css::syntax::{Declaration, words};

use super::declarations::{Inlined, Ranked};

/// What has to be known of an element to lower its declarations.
#[derive(Clone, Copy)]
pub(super) struct Lowering {
    pub(super) flow: Flow,
    /// What `1rem` is in pixels, if that is the same in every window.
    pub(super) root_font_size: Option<f32>,
}

impl Lowering {
    /// Gives `push` the declarations that say the same as `declaration`.
    pub(super) fn lower<'a>(
        self,
        mut declaration: Cow<'a, Declaration>,
        mut push: impl FnMut(Cow<'a, Declaration>),
    ) {
        // A client that knows custom properties knows their modern values too.
        if declaration.is_custom() {
            return push(declaration);
        }
        let lowered =
            lower::lower_value(&declaration.name, &declaration.value, self.root_font_size);
        if let Some(value) = lowered {
            declaration.to_mut().value = value;
        }
        let sides = lower::physical_declarations(&declaration.name, &declaration.value, self.flow);
        let Some(sides) = sides else {
            return push(declaration);
        };
        for (name, value) in sides {
            push(Cow::Owned(Declaration {
                name,
                value,
                ..*declaration
            }));
        }
    }

    /// The declarations of a `style` attribute, lowered, and with strings that need no `&quot;`.
    pub(super) fn lower_inlined<'a>(
        self,
        inlined: Vec<Inlined<'a>>,
        is_root: bool,
    ) -> Vec<Inlined<'a>> {
        let mut lowered = Vec::with_capacity(inlined.len());
        for Inlined {
            declaration,
            source,
        } in inlined
        {
            let mut lowering = self;
            // In the root's own font size, `rem` is the default size.
            if is_root && sets_font_size(&declaration) {
                lowering.root_font_size = Some(DEFAULT_FONT_SIZE);
            }
            lowering.lower(declaration, |mut declaration| {
                if let Some(value) = lower::single_quoted(&declaration.value) {
                    declaration.to_mut().value = value;
                }
                lowered.push(Inlined {
                    declaration,
                    source,
                });
            });
        }
        lowered
    }
}

/// The size of the font of a root element with these declarations, unless it varies.
pub(super) fn root_font_size(ranked: &[Ranked<'_>], inlined: &[Inlined<'_>]) -> Option<f32> {
    if ranked
        .iter()
        .any(|one| one.is_kept() && sets_font_size(one.declaration))
    {
        return None;
    }
    let mut sizes = inlined
        .iter()
        .filter(|one| sets_font_size(&one.declaration));
    let Some(winner) = sizes.rfind(|one| one.source.is_valid()) else {
        return Some(DEFAULT_FONT_SIZE);
    };
    // In the shorthand, the size is the first length, and the line height follows a slash.
    let words = words(&winner.declaration.value);
    let mut before_slash = words.into_iter().take_while(|word| *word != "/");
    before_slash.find_map(lower::root_font_size)
}

fn sets_font_size(declaration: &Declaration) -> bool {
    matches!(&*declaration.name, "font-size" | "font")
}

/// The flow of an element before CSS, where that of its parent is `outer`.
pub(super) fn flow_by_markup(element: &Element<'_>, outer: Flow) -> Flow {
    match element.attr("dir") {
        _ if outer == Flow::Vertical => outer,
        Some(direction) if !direction.is_empty() => flow_named(direction),
        _ if element.name() == "bdi" => Flow::Horizontal,
        _ => outer,
    }
}

/// What `direction` and `writing-mode` make of `flow`.
pub(super) fn flow_by_css(ranked: &[Ranked<'_>], mut flow: Flow) -> Flow {
    let mut is_vertical = flow == Flow::Vertical;
    for one in ranked {
        let value = one.declaration.value.as_str();
        match &*one.declaration.name {
            "direction" if matches!(value, "inherit" | "unset") => {}
            "direction" if one.is_kept() => flow = flow.shared_with(flow_named(value)),
            "direction" => flow = flow_named(value),
            "writing-mode" => is_vertical |= !matches!(value, "horizontal-tb" | "lr-tb" | "rl-tb"),
            _ => {}
        }
    }
    if is_vertical { Flow::Vertical } else { flow }
}

fn flow_named(direction: &str) -> Flow {
    match direction {
        _ if direction.eq_ignore_ascii_case("ltr") => Flow::LeftToRight,
        _ if direction.eq_ignore_ascii_case("rtl") => Flow::RightToLeft,
        _ => Flow::Horizontal,
    }
}
