//! Warns of the CSS that wins on a shown element, and is then ignored or only approximated.

use pleach_css::StyleId;
use pleach_css::properties::Longhand;
use pleach_css::url::shortened;
use pleach_css::values::{Image, ListStyleType};

use super::builder::Builder;

impl Builder<'_, '_> {
    pub(super) fn check_support(&mut self, id: StyleId) {
        if !self.checked.insert(id) {
            return;
        }
        for citation in self.styler.ignored(id, &mut self.reported) {
            self.assets.warn_of_css(&citation, "it is ignored");
        }
        let style = self.styler[id].clone();
        let has_blurred_text = style
            .text
            .shadows
            .0
            .iter()
            .flat_map(|all| all.iter())
            .any(|one| one.blur > 0.0);
        let approximations = [
            (
                Longhand::TextShadow,
                has_blurred_text,
                "the shadow is not blurred",
            ),
            (
                Longhand::ListStyleType,
                matches!(style.list.marker, ListStyleType::Unknown(_)),
                "items are numbered in decimal",
            ),
        ];
        for (longhand, _, instead) in approximations
            .into_iter()
            .filter(|(_, is_used, _)| *is_used)
        {
            if self.reported.insert(longhand.name().to_owned())
                && let Some(citation) = self.styler.cite(id, longhand)
            {
                self.assets.warn_of_css(&citation, instead);
            }
        }
        for image in style.background.image.iter() {
            self.check_image(image.0.as_ref(), id, Longhand::BackgroundImage);
        }
        self.check_image(
            style.border_image.source.0.as_ref(),
            id,
            Longhand::BorderImageSource,
        );
        self.check_image(style.list.image.0.as_ref(), id, Longhand::ListStyleImage);
    }

    fn check_image(&mut self, image: Option<&Image>, id: StyleId, longhand: Longhand) {
        let Some(Image::Url(url)) = image else { return };
        let Err(reason) = self.assets.images.borrow_mut().get(url) else {
            return;
        };
        if self.reported.insert(url.to_string()) {
            let place = self
                .styler
                .cite(id, longhand)
                .map(|citation| format!(" ({})", citation.place));
            let url = shortened(url);
            self.assets.warn_of_image(&format!(
                "the image `{url}` is not shown: {reason}{}",
                place.unwrap_or_default()
            ));
        }
    }
}
