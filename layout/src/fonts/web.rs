//! The fonts of `@font-face` rules, each loaded when some text first needs it.

use pleach_core::{Warning, WarningKind, Warnings};
use pleach_css::url::shortened;
use pleach_css::values::Family;
use pleach_css::{FontFace, FontSource, Resources, Sheets};

use super::Font;
use super::system::System;
use super::wanted::Wanted;

pub(crate) struct WebFonts {
    resources: Resources,
    faces: Vec<WebFace>,
}

struct WebFace {
    rule: FontFace,
    /// Where the rule stands.
    place: String,
    /// Once it has been asked for: the font, unless no source could be read.
    font: Option<Option<Font>>,
}

impl WebFonts {
    pub(crate) fn new(sheets: &Sheets, resources: &Resources) -> Self {
        let entries = sheets.entries();
        let faces = entries.iter().filter_map(|entry| entry.font_face());
        let faces = faces.map(|(rule, place)| WebFace {
            rule: rule.clone(),
            place: place(),
            font: None,
        });
        Self {
            resources: resources.clone(),
            faces: faces.collect(),
        }
    }

    /// The name of each family, in lower case.
    #[cfg(feature = "svg")]
    pub(super) fn families(&self) -> std::collections::BTreeSet<std::rc::Rc<str>> {
        self.faces
            .iter()
            .map(|face| (*face.rule.family).into())
            .collect()
    }

    pub(super) fn has_family(&self, name: &str) -> bool {
        self.faces.iter().any(|face| face.rule.family == name)
    }

    /// Whether one of `families` has a face for only some of the printable ASCII characters.
    pub(super) fn splits_ascii(&self, families: &[Family]) -> bool {
        let is_named = |face: &&WebFace| {
            families
                .iter()
                .any(|family| *family.name == face.rule.family)
        };
        self.faces.iter().filter(is_named).any(|face| {
            let covered = (' '..='~').filter(|&c| face.rule.covers(c)).count();
            covered != 0 && covered != (' '..='~').count()
        })
    }

    /// The font of the family `name` for `text`, among the faces that fit the style best.
    pub(super) fn font(
        &mut self,
        name: &str,
        wanted: Wanted,
        text: &str,
        is_usable: &dyn Fn(&Font) -> bool,
        mut system: Option<&mut System>,
        warnings: &mut Warnings,
    ) -> Option<Font> {
        let distance = |rule: &FontFace| {
            wanted.distance(
                rule.weights.as_ref().unwrap_or(&(400..=400)),
                rule.stretches.as_ref().unwrap_or(&(100..=100)),
                Some(rule.is_slanted),
            )
        };
        let family = self.faces.iter().filter(|face| face.rule.family == name);
        let best = family.map(|face| distance(&face.rule)).min()?;
        // Faces with the same style make one font between them, in which a later rule goes first.
        for face in self.faces.iter_mut().rev() {
            let rule = &face.rule;
            if rule.family != name
                || distance(rule) != best
                || !text.chars().all(|c| rule.covers(c))
            {
                continue;
            }
            let font = face.font.get_or_insert_with(|| {
                let loaded = load(rule, &self.resources, system.as_deref_mut());
                let warn = |reason: &String| {
                    let message =
                        format!("the font `{name}` is not used: {reason} ({})", face.place);
                    warnings.push(Warning::new(WarningKind::Font, message));
                };
                loaded.inspect_err(warn).ok()
            });
            let variants = font.iter().flat_map(Font::variants);
            if let Some(font) = wanted.nearest(variants.filter(|font| is_usable(font))) {
                return Some(described(font, rule));
            }
        }
        None
    }
}

/// The first of the rule's sources that can be read, or why the first could not.
fn load(
    rule: &FontFace,
    resources: &Resources,
    mut system: Option<&mut System>,
) -> Result<Font, String> {
    let mut first_reason = None;
    for source in &rule.sources {
        let font = match source {
            FontSource::Local(name) => system
                .as_mut()
                .and_then(|system| system.with_full_name(name)),
            FontSource::Url(url) => match from_url(url, resources) {
                Ok(font) => Some(font),
                Err(reason) => {
                    first_reason.get_or_insert(format!("`{}`: {reason}", shortened(url)));
                    None
                }
            },
        };
        if let Some(font) = font {
            return Ok(font);
        }
    }
    Err(first_reason
        .unwrap_or_else(|| "it has no `url()` of a WOFF, TrueType or OpenType file".to_owned()))
}

/// `font`, with the styles that `rule` says it stands for. The axes of a variable font stay within those.
fn described(font: &Font, rule: &FontFace) -> Font {
    let mut font = font.clone();
    let is_variable = font.weights.start() < font.weights.end();
    match rule.weights.clone() {
        Some(weights) if is_variable => font.weights = weights,
        // A face that is bold already is not made bolder.
        Some(weights) if weights.end() > font.weights.end() => font.weights = weights,
        _ => {}
    }
    if let Some(stretches) = rule.stretches.clone() {
        font.stretches = stretches;
    }
    font.is_italic |= rule.is_slanted;
    font
}

fn from_url(url: &str, resources: &Resources) -> Result<Font, String> {
    let bytes = resources.load(url)?.bytes;
    let parse = || Font::from_bytes(bytes.clone()).map_err(|error| error.message().to_owned());
    Result::clone(&resources.parsed("", &bytes, parse))
}
