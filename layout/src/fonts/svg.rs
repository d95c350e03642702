//! Offers the fonts of `@font-face` rules to the text of an SVG.

use std::sync::Arc;

use pleach_css::values::Family;

use super::Fonts;
use super::wanted::Wanted;

impl Fonts {
    /// The regular and the bold face of each `@font-face` family that an SVG names, for its text.
    pub(crate) fn named_in(&mut self, svg: &str) -> Vec<fontdb::FaceInfo> {
        if !svg.contains("<text") {
            return Vec::new();
        }
        let lowercase = svg.to_ascii_lowercase();
        let mut faces = Vec::new();
        for name in self.web.families() {
            let Some(start) = lowercase.find(&*name) else {
                continue;
            };
            // The converter tells capitals from small letters.
            let written = &svg[start..start + name.len()];
            let family = Family {
                name,
                is_generic: false,
            };
            for weight in [400, 700] {
                let wanted = Wanted {
                    weight,
                    ..Wanted::REGULAR
                };
                let Some(font) = self.family_font(&family, wanted, "a", &|_| true) else {
                    continue;
                };
                faces.push(fontdb::FaceInfo {
                    id: fontdb::ID::dummy(),
                    source: fontdb::Source::Binary(Arc::clone(&font.face.data)),
                    index: font.face.index,
                    families: vec![(written.to_owned(), fontdb::Language::English_UnitedStates)],
                    post_script_name: font.face.name.clone(),
                    style: fontdb::Style::Normal,
                    weight: fontdb::Weight(weight),
                    stretch: fontdb::Stretch::Normal,
                    monospaced: false,
                });
            }
        }
        faces
    }
}
