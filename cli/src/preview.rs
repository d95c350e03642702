//! `pleach preview`: the templates of a folder, as samples that are read again for each request.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fs, io};

use pleach::internal::file_inside;
use pleach::preview::{Preview, Sample};
use pleach::{
    Data, Engine, Error, Pdf, Slim, Templates, Tree, View, Warning, WarningKind, from_fn,
};

use crate::args::{From, LanguageArgs, PreviewArgs, To};
use crate::data::{DataFile, Format};
use crate::document::Document;
use crate::failure::{Failure, say};
use crate::files::Reader;
use crate::input::Input;
use crate::locales::Locales;
use crate::templates;

const USUAL_PORT: u16 = 4747;
const DATA_EXTENSIONS: [&str; 7] = ["json", "yaml", "yml", "toml", "csv", "tsv", "jsonl"];

struct Folder {
    path: PathBuf,
    components: Vec<PathBuf>,
    slim: Slim,
    languages: LanguageArgs,
}

pub(crate) fn run(args: PreviewArgs) -> Result<(), Failure> {
    let PreviewArgs {
        folder: path,
        port,
        components,
        logic_less,
        languages,
    } = args;
    // The messages are read again for each request, but a wrong flag should not wait for one.
    Locales::new(&languages, &mut Reader::default())?;
    fs::read_dir(&path).map_err(|error| Failure::at(path.display(), error))?;
    let folder = Arc::new(Folder {
        path,
        components,
        slim: Slim::new().logic_less(logic_less),
        languages,
    });
    let bind = |port| {
        let preview = Preview::new()
            .folder(&folder.path)
            .pdf(Pdf::new().system_fonts(true));
        let folder = folder.clone();
        preview.samples(move || folder.samples()).bind(port)
    };
    let server = port.map_or_else(|| bind(USUAL_PORT).or_else(|_| bind(0)), bind)?;
    say(
        "preview",
        format_args!("http://{}/ (Ctrl+C stops it)", server.address()),
    );
    Ok(server.run()?)
}

impl Folder {
    /// Templates come first. A component is listed only if it has data of its own.
    fn samples(self: &Arc<Self>) -> pleach::Result<Vec<Sample>> {
        let mut sources = self
            .sources()
            .map_err(|error| Error::io(self.path.display(), error))?;
        sources.sort_by_key(|(name, from)| (*from != From::Slim, name.to_lowercase()));
        let sample = |(name, from): (String, From)| {
            let (path, this) = (self.path.join(&name), self.clone());
            let mut data = DATA_EXTENSIONS
                .iter()
                .map(|extension| path.with_extension(extension));
            let data =
                data.find(|data| from == From::Slim && file_inside(&self.path, data).is_ok());
            let is_component = name
                .split('/')
                .any(|part| part == "components" || part.starts_with('_'));
            let text = data
                .as_ref()
                .and_then(|data| Reader::default().text(data, false).ok());
            let is_listed = !is_component || data.is_some();
            let sample = Sample::new(name, move || this.view(&path, from, data.as_deref()));
            is_listed.then(|| text.into_iter().fold(sample, Sample::data_text))
        };
        Ok(sources.into_iter().filter_map(sample).collect())
    }

    /// The files that can be rendered, by their paths in the folder.
    fn sources(&self) -> io::Result<Vec<(String, From)>> {
        let (mut sources, mut pending) = (Vec::new(), vec![String::new()]);
        while let Some(prefix) = pending.pop() {
            for entry in fs::read_dir(self.path.join(&prefix))? {
                let entry = entry?;
                match entry.file_name().to_str().unwrap_or(".") {
                    name if name.starts_with('.') || name == "target" || name == "node_modules" => {
                    }
                    name if entry.file_type()?.is_dir() => pending.push(format!("{prefix}{name}/")),
                    name => {
                        let path = entry.path();
                        let from =
                            From::of(&path).filter(|_| file_inside(&self.path, &path).is_ok());
                        sources.extend(from.map(|from| (format!("{prefix}{name}"), from)));
                    }
                }
            }
        }
        Ok(sources)
    }

    fn view(&self, path: &Path, from: From, data: Option<&Path>) -> impl View + use<> {
        let mut reader = Reader::default();
        let tree = self
            .build(path, from, data, &mut reader)
            .map_err(|failure| failure.to_string());
        from_fn(move |builder| {
            reader
                .warnings
                .into_iter()
                .for_each(|text| builder.warn(Warning::new(WarningKind::Input, text)));
            builder.view(tree);
        })
    }

    fn build(
        &self,
        path: &Path,
        from: From,
        data: Option<&Path>,
        reader: &mut Reader,
    ) -> Result<Tree, Failure> {
        let input = Input::read(path, from, &self.slim, reader)?;
        let mut locales = Locales::new(&self.languages, reader)?;
        let data = match data.and_then(|path| Some((path, Format::of(path)?))) {
            Some((path, format)) => {
                let file = DataFile::read(path, format, None, reader)?;
                let content = file.parse(locales.notation.as_mut(), reader)?;
                content.whole().map_err(|error| file.failure(error))?
            }
            None => Data::Null,
        };
        let mut broken = Vec::new();
        let locale = locales.of(&data)?;
        let tree = input
            .build(
                &self.engine(reader, &mut broken)?,
                &data,
                locale.as_ref(),
                true,
            )
            .map_err(|error| {
                broken.push(error.to_string());
                Failure::Input(broken.join("\n\nerror: "))
            })?;
        Ok(Document::new(tree, locale.as_ref(), To::Html)?.tree)
    }

    /// The components are those that `pleach check` knows. One with an error spoils only the templates that call it.
    fn engine(&self, reader: &mut Reader, broken: &mut Vec<String>) -> Result<Engine, Failure> {
        let mut engine = templates::engine();
        // A `label.slim` beside the other templates is a document, and must not replace their `label` tags.
        let own = Templates::files(&self.path)?.into_iter();
        let own = own.filter(|(name, _)| !pleach::internal::tags::is_built_in(name));
        let usual = Some(self.path.join("components")).filter(|folder| folder.is_dir());
        let usual = usual
            .as_deref()
            .map(Templates::files)
            .transpose()?
            .into_iter()
            .flatten();
        // A file in `components` has two names, with and without its folder.
        let mut loaded = HashMap::new();
        for (name, path) in own
            .chain(usual)
            .filter(|(_, path)| file_inside(&self.path, path).is_ok())
        {
            let template = loaded.entry(path).or_insert_with_key(|path| {
                let template = templates::load(&self.slim, path, &mut Reader::default());
                template
                    .map_err(|failure| broken.push(failure.to_string()))
                    .ok()
            });
            template
                .iter()
                .for_each(|template| template.register(&mut engine, &name));
        }
        self.components
            .iter()
            .try_for_each(|folder| templates::register(&self.slim, folder, &mut engine, reader))?;
        Ok(engine)
    }
}
