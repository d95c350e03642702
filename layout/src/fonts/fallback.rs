//! Finds the first font that has a cluster. <https://drafts.csswg.org/css-fonts/#font-matching-algorithm>
//!
//! A family is looked up only when those before it lack a character, so a fallback that is never needed is never
//! loaded.

use pleach_css::values::Family;

use super::built_in::Family as BuiltIn;
use super::emoji::Presentation;
use super::wanted::Wanted;
use super::{Font, Fonts};

impl Fonts {
    /// The font for `text`, which is the visible characters of one cluster.
    pub(super) fn font_for(
        &mut self,
        families: &[Family],
        wanted: Wanted,
        text: &str,
        presentation: Presentation,
    ) -> Option<Font> {
        let is_emoji = matches!(
            presentation,
            Presentation::Emoji | Presentation::UsuallyEmoji
        );
        let has_glyphs = |font: &Font| {
            text.chars().all(|c| font.face.has(c))
                && (is_emoji || !text.is_ascii() || !font.face.is_for_emoji())
        };
        let is_right = |font: &Font| font.face.has_color == is_emoji && has_glyphs(font);
        let preferred = match presentation {
            Presentation::Any => self
                .first_font(families, wanted, text, &has_glyphs)
                .or_else(|| self.supplied_font(wanted, &is_right))
                .or_else(|| built_in_font(wanted, &has_glyphs))
                .or_else(|| self.supplied_font(wanted, &has_glyphs)),
            Presentation::Text => self
                .first_font(families, wanted, text, &is_right)
                .or_else(|| self.supplied_font(wanted, &is_right))
                .or_else(|| built_in_font(wanted, &has_glyphs)),
            // A text font that the author or the caller supplies goes before a colour font that is only installed.
            Presentation::UsuallyEmoji => self
                .first_font(families, wanted, text, &is_right)
                .or_else(|| self.supplied_font(wanted, &is_right))
                .or_else(|| self.chosen_font(families, wanted, text, &has_glyphs)),
            Presentation::Emoji => self
                .first_font(families, wanted, text, &is_right)
                .or_else(|| self.supplied_font(wanted, &is_right)),
        };
        preferred
            .or_else(|| self.installed_font(wanted, text, is_emoji))
            // The other presentation is better than a box.
            .or_else(|| self.first_font(families, wanted, text, &has_glyphs))
            .or_else(|| self.supplied_font(wanted, &has_glyphs))
            .or_else(|| built_in_font(wanted, &has_glyphs))
            .or_else(|| self.installed_font(wanted, text, !is_emoji))
    }

    /// The first usable font for `text` among `families` and the default ones.
    pub(super) fn first_font(
        &mut self,
        families: &[Family],
        wanted: Wanted,
        text: &str,
        is_usable: &dyn Fn(&Font) -> bool,
    ) -> Option<Font> {
        let default = Family::default();
        let mut families = families.iter().chain([&default]);
        families.find_map(|family| self.family_font(family, wanted, text, is_usable))
    }

    /// A usable font of the `@font-face` rules for `families`, or else of the caller's.
    fn chosen_font(
        &mut self,
        families: &[Family],
        wanted: Wanted,
        text: &str,
        is_usable: &dyn Fn(&Font) -> bool,
    ) -> Option<Font> {
        for family in families {
            if self.web.has_family(&family.name)
                && let Some(font) = self.family_font(family, wanted, text, is_usable)
            {
                return Some(font);
            }
        }
        self.supplied_font(wanted, is_usable)
    }

    /// The best of the caller's usable fonts, whatever its family.
    fn supplied_font(&self, wanted: Wanted, is_usable: &dyn Fn(&Font) -> bool) -> Option<Font> {
        let fonts = self.options.fonts.iter().flat_map(Font::collection);
        wanted
            .nearest(fonts.filter(|font| is_usable(font)))
            .cloned()
    }

    fn installed_font(&mut self, wanted: Wanted, text: &str, is_color: bool) -> Option<Font> {
        let is_east_asian = |c| {
            matches!(
                c,
                '\u{2e80}'..='\u{9fff}'
                    | '\u{ac00}'..='\u{d7ff}'
                    | '\u{f900}'..='\u{faff}'
                    | '\u{fe30}'..='\u{fe4f}'
                    | '\u{ff00}'..='\u{ffef}'
                    | '\u{20000}'..='\u{3ffff}'
            )
        };
        let guessed = self
            .script_counts
            .region()
            .filter(|_| text.contains(is_east_asian));
        let wanted = Wanted {
            region: wanted.region.or(guessed),
            ..wanted
        };
        self.system.as_mut()?.having(text, wanted, is_color)
    }
}

fn built_in_font(wanted: Wanted, is_usable: &dyn Fn(&Font) -> bool) -> Option<Font> {
    let styled = [BuiltIn::Sans, BuiltIn::Wide]
        .map(|family| (family, wanted.is_bold(), wanted.is_slanted()));
    let plain = [BuiltIn::Wide, BuiltIn::Mono].map(|family| (family, false, false));
    let styles = styled.into_iter().chain(plain);
    let mut fonts =
        styles.filter_map(|(family, is_bold, is_slanted)| family.font(is_bold, is_slanted));
    fonts.find(|font| is_usable(font)).cloned()
}
