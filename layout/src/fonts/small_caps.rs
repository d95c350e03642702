//! Decides which letters need synthesized small capitals. <https://drafts.csswg.org/css-fonts/#font-variant-caps-prop>

use pleach_css::values::FontVariantCaps;

use super::features::Features;
use super::{Choice, Fonts};

/// The size of a synthesized small capital, as a share of the font size. It is that of browsers.
pub(super) const SCALE: f32 = 0.7;

impl Fonts {
    /// `choice`, with small capitals faked if `caps` asks for one in place of `cluster` and the face has none.
    pub(crate) fn with_caps(
        &mut self,
        choice: Choice,
        caps: FontVariantCaps,
        cluster: &str,
    ) -> Choice {
        let Some(letter) = cluster.chars().next() else {
            return choice;
        };
        let small = letter.to_lowercase().next().unwrap_or(letter);
        let capital = letter.to_uppercase().next().unwrap_or(letter);
        let is_faked = match caps {
            FontVariantCaps::SmallCaps | FontVariantCaps::PetiteCaps => {
                letter != capital && !self.replaces(choice, b"smcp", letter)
            }
            // Real and faked ones differ in height, so the real ones are used only if both cases have them.
            FontVariantCaps::AllSmallCaps | FontVariantCaps::AllPetiteCaps => {
                small != capital
                    && !(self.replaces(choice, b"smcp", small)
                        && self.replaces(choice, b"c2sc", capital))
            }
            FontVariantCaps::Unicase => letter != small && !self.has_unicase(choice),
            FontVariantCaps::Normal | FontVariantCaps::TitlingCaps => false,
        };
        let face = self.face(choice.face);
        Choice {
            fakes_small_caps: is_faked && letter.to_uppercase().all(|c| face.has(c)),
            ..choice
        }
    }

    /// Whether the face has the feature `unic`, which replaces one case of each letter or the other.
    fn has_unicase(&mut self, choice: Choice) -> bool {
        self.replaces(choice, b"unic", 'A') || self.replaces(choice, b"unic", 'a')
    }

    /// Whether `feature` gives `letter` another glyph. A font may have a feature for only some of its scripts.
    fn replaces(&mut self, choice: Choice, feature: &[u8; 4], letter: char) -> bool {
        let key = (choice.face, *feature, letter);
        if let Some(&known) = self.replaced_letters.get(&key) {
            return known;
        }
        let [with, without] = [1, 0].map(|value| {
            let features = self.intern(Features {
                values: vec![(*feature, value)],
                language: None,
            });
            self.shape(choice, features, letter.encode_utf8(&mut [0; 4]), false)
        });
        let glyphs = |word| self.word(word).glyphs.iter().map(|glyph| glyph.id);
        let is_replaced = !glyphs(with).eq(glyphs(without));
        self.replaced_letters.insert(key, is_replaced);
        is_replaced
    }
}
