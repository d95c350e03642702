//! Finds the faces for a style, and among them the first that has a cluster.

use pleach_core::{Warning, WarningKind, Warnings};
use smallvec::SmallVec;

use super::built_in::Family;
use super::{FaceId, Font, Fonts};
use crate::style::TextStyle;

/// The faces that a style asks for, best first. There is always one.
#[derive(Clone)]
pub(in crate::pdf) struct Chain {
    faces: SmallVec<[Choice; 2]>,
    weight: u16,
    is_italic: bool,
}

/// A face, and what must be faked for it to look as the style asks.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::pdf) struct Choice {
    pub(in crate::pdf) face: FaceId,
    pub(in crate::pdf) fakes_bold: bool,
    pub(in crate::pdf) fakes_italic: bool,
}

impl Chain {
    /// The face that sets the line's height.
    pub(in crate::pdf) fn primary(&self) -> Choice {
        self.faces[0]
    }

    fn is_bold(&self) -> bool {
        self.weight >= 600
    }
}

impl Fonts {
    pub(in crate::pdf) fn chain(&mut self, style: &TextStyle) -> Chain {
        let mut chain = Chain {
            faces: SmallVec::new(),
            weight: style.weight,
            is_italic: style.is_italic,
        };
        let default = self.default_family.clone();
        for name in style
            .families
            .iter()
            .chain(&default)
            .map(String::as_str)
            .chain(["sans-serif"])
        {
            let own = nearest(self.own.iter().filter(|font| font.family == name), &chain).cloned();
            let built_in = || {
                Family::named(name)?
                    .font(chain.is_bold(), chain.is_italic)
                    .cloned()
            };
            if let Some(font) = own.or_else(built_in).or_else(|| {
                self.system
                    .as_mut()?
                    .named(name, chain.weight, chain.is_italic)
            }) {
                let choice = self.choice(&font, &chain);
                chain
                    .faces
                    .extend((!chain.faces.contains(&choice)).then_some(choice));
            }
        }
        chain
    }

    /// Whether the first face has all of `text`, as far as that is quick to tell.
    pub(in crate::pdf) fn primary_suffices(&self, chain: &Chain, text: &str) -> bool {
        self.face(chain.primary().face).has_ascii && text.is_ascii()
    }

    /// The face for one cluster. If none has it, it is drawn as a box, with a warning.
    pub(in crate::pdf) fn choose(
        &mut self,
        chain: &Chain,
        cluster: &str,
        warnings: &mut Warnings,
    ) -> Choice {
        let needed = || cluster.chars().filter(|&c| !is_invisible(c));
        if let Some(&choice) = chain
            .faces
            .iter()
            .find(|choice| needed().all(|c| self.face(choice.face).has(c)))
        {
            return choice;
        }
        let covers = |font: &&Font| needed().all(|c| font.face.has(c));
        let built_in = [
            (Family::Sans, true),
            (Family::Wide, true),
            (Family::Wide, false),
            (Family::Mono, false),
        ];
        let mut built_in = built_in.into_iter().filter_map(|(family, is_styled)| {
            family.font(is_styled && chain.is_bold(), is_styled && chain.is_italic)
        });
        let found = nearest(self.own.iter().filter(covers), chain)
            .or_else(|| built_in.find(covers))
            .cloned();
        let installed = || {
            self.system.as_mut()?.having(
                &needed().collect::<String>(),
                chain.weight,
                chain.is_italic,
            )
        };
        if let Some(font) = found.or_else(installed) {
            return self.choice(&font, chain);
        }
        let codes: Vec<String> = needed()
            .take(4)
            .map(|c| format!("U+{:04X}", u32::from(c)))
            .collect();
        let shown: String = needed().take(4).collect();
        let message = format!(
            "no font has the character `{shown}` ({}); add a font that does",
            codes.join(" ")
        );
        warnings.push(Warning::new(WarningKind::MissingGlyph, message));
        chain.primary()
    }

    fn choice(&mut self, font: &Font, chain: &Chain) -> Choice {
        Choice {
            face: self.id(&font.face),
            fakes_bold: chain.is_bold() && font.weight < 550,
            fakes_italic: chain.is_italic && !font.is_italic,
        }
    }
}

/// The font closest to the style: first by slant, then by weight.
fn nearest<'a>(fonts: impl Iterator<Item = &'a Font>, chain: &Chain) -> Option<&'a Font> {
    fonts.min_by_key(|font| {
        (
            font.is_italic != chain.is_italic,
            font.weight.abs_diff(chain.weight),
        )
    })
}

/// Joiners, direction marks and variation selectors, which need no glyph.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{34f}' | '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{fe00}'..='\u{fe0f}' | '\u{e0000}'..='\u{e0fff}')
}
