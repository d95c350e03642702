//! Finds the font that one name in `font-family` stands for.

use pleach_css::values::Family;

use super::built_in::Family as BuiltIn;
use super::wanted::Wanted;
use super::{Font, Fonts};

/// Families whose letters are equally wide, so that any of them gives the same lines.
const SAME_METRICS: [&[&str]; 5] = [
    &["arial", "helvetica", "liberation sans", "arimo"],
    &["times new roman", "times", "liberation serif", "tinos"],
    &["courier new", "courier", "liberation mono", "cousine"],
    &["calibri", "carlito"],
    &["cambria", "caladea"],
];

const KEYWORDS: [&str; 7] = [
    "-apple-system",
    "blinkmacsystemfont",
    "cursive",
    "emoji",
    "fantasy",
    "math",
    "ui-rounded",
];

impl Fonts {
    /// The font of `family` for `text`, if the family is available and `is_usable` accepts its font.
    pub(super) fn family_font(
        &mut self,
        family: &Family,
        wanted: Wanted,
        text: &str,
        is_usable: &dyn Fn(&Font) -> bool,
    ) -> Option<Font> {
        if !family.is_generic && self.web.has_family(&family.name) {
            let system = self.system.as_mut();
            return self.web.font(
                &family.name,
                wanted,
                text,
                is_usable,
                system,
                &mut self.warnings,
            );
        }
        let font = match &*family.name {
            "" => self.default_font(wanted),
            name => self.named_font(name, wanted),
        };
        font.filter(is_usable)
    }

    /// The font of text for which CSS names none.
    fn default_font(&mut self, wanted: Wanted) -> Option<Font> {
        let generic = if self.follows_browser {
            "serif"
        } else {
            "sans-serif"
        };
        let name = self.options.default_family.clone();
        self.named_font(name.as_deref().unwrap_or(generic), wanted)
    }

    fn named_font(&mut self, name: &str, wanted: Wanted) -> Option<Font> {
        let fonts = self.options.fonts.iter();
        let named = fonts.clone().filter(|font| font.family == name);
        let in_collections = fonts
            .flat_map(Font::collection)
            .filter(|font| font.family == name);
        if let Some(own) = wanted.nearest(named.flat_map(Font::variants).chain(in_collections)) {
            return Some(own.clone());
        }
        let usual_name = match name {
            "sans-serif" if self.follows_browser => "arial",
            "serif" if self.follows_browser => "times new roman",
            "monospace" if self.follows_browser => "courier new",
            "helvetica neue" => "helvetica",
            _ => name,
        };
        let mut installed = |name: &str| self.system.as_mut()?.named(name, wanted);
        let alike = SAME_METRICS
            .iter()
            .find(|names| names.contains(&usual_name));
        if let Some(font) = alike.and_then(|names| {
            [usual_name]
                .iter()
                .chain(*names)
                .find_map(|name| installed(name))
        }) {
            return Some(font);
        }
        match BuiltIn::named(name) {
            Some(family) => family.font(wanted.is_bold(), wanted.is_slanted()).cloned(),
            // These are keywords of CSS or of one browser, so no installed font has their names.
            None if KEYWORDS.contains(&name) => None,
            None => installed(name),
        }
    }
}
