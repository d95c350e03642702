//! Loads Slim files, and makes the engine that knows the components.

use std::path::Path;

use pleach::components::{Contents, Page, QrCode, email};
use pleach::i18n::Locale;
use pleach::{Engine, Slim, Template, Templates, View, from_fn};

use crate::failure::Failure;
use crate::files::Reader;

/// An engine with the ready-made components.
pub(crate) fn engine() -> Engine {
    let mut engine = Engine::new();
    email::register(
        engine
            .register::<Page>("page")
            .register::<Contents>("contents")
            .register::<QrCode>("qr-code"),
    );
    engine
}

/// `view`, with `locale` as context if there is one.
pub(crate) fn in_locale(locale: Option<&Locale>, view: impl View) -> impl View {
    from_fn(move |builder| match locale {
        Some(locale) => builder.provide(locale.clone(), view),
        None => builder.view(view),
    })
}

pub(crate) fn load(slim: &Slim, path: &Path, reader: &mut Reader) -> Result<Template, Failure> {
    Ok(slim.compile(&crate::files::name(path), &reader.text(path, false)?)?)
}

/// Registers each Slim file in `folder` and below by its name.
pub(crate) fn register(
    slim: &Slim,
    folder: &Path,
    engine: &mut Engine,
    reader: &mut Reader,
) -> Result<(), Failure> {
    Templates::files(folder)?
        .iter()
        .try_for_each(|(name, path)| {
            load(slim, path, reader).map(|template| template.register(engine, name))
        })
}
