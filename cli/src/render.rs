//! `pleach render`: one input to one output, or to one for each record.

use std::io::{self, IsTerminal};
use std::path::Path;

use pleach::i18n::Locale;
use pleach::{Data, Engine, Slim, Warnings};

use crate::args::{From, RenderArgs, To};
use crate::data::{DataFile, Format};
use crate::document::Document;
use crate::failure::{Failure, say};
use crate::files::{self, Reader};
use crate::formats::Renderer;
use crate::input::Input;
use crate::locales::Locales;
use crate::pattern::Pattern;
use crate::{each, templates};

/// All that is the same for every record.
struct Job<'a> {
    args: &'a RenderArgs,
    engine: Engine,
    input: Input,
    /// What `--pdf-template` names.
    pdf_input: Option<Input>,
    locales: Locales,
    to: To,
    renderer: Renderer,
}

pub(crate) fn run(args: &RenderArgs) -> Result<(), Failure> {
    let name = files::name(&args.input);
    let output = args
        .output
        .as_deref()
        .filter(|path| !files::is_standard_stream(path));
    let from = source_format(args, &name)?;
    let mut reader = Reader::new(args.encoding.as_deref())?;
    let to = target(args, output)?;
    args.check_flags(from, to).map_err(Failure::Usage)?;
    let renderer = Renderer::new(args, to, &mut reader)?;
    let slim = args
        .dialect
        .into_iter()
        .fold(Slim::new(), Slim::dialect)
        .logic_less(args.logic_less)
        .strict(args.strict);
    let mut engine = templates::engine();
    args.components
        .iter()
        .try_for_each(|folder| templates::register(&slim, folder, &mut engine, &mut reader))?;
    let slim = args.root.iter().fold(slim, |slim, root| slim.root(root));
    let input = Input::read(&args.input, from, &slim, &mut reader)?;
    let mut job = Job {
        args,
        engine,
        input,
        pdf_input: pdf_input(args, &slim, &mut reader)?,
        locales: Locales::new(&args.languages, &mut reader)?,
        to,
        renderer,
    };
    let data = match &args.data {
        None => Data::Null,
        Some(path) => {
            let format = data_format(args, path)?;
            let file = DataFile::read(path, format, args.sheet.as_deref(), &mut reader)?;
            let content = file.parse(job.locales.notation.as_mut(), &mut reader)?;
            if args.each {
                let records = each::records(content).map_err(|error| file.failure(error))?;
                let pattern = output_names(output)?;
                let names = |data: &Data| pattern.path(data, job.locales.of(data)?.as_ref());
                reader.report(args.strict)?;
                return each::run(&file, records, &names, &|data, path| {
                    job.write(data, Some(path))
                });
            }
            content.whole().map_err(|error| file.failure(error))?
        }
    };
    reader.report(args.strict)?;
    job.write(&data, output)?
        .iter()
        .for_each(|warning| say("warning", format_args!("{name}: {warning}")));
    Ok(())
}

impl Job<'_> {
    fn write(&self, data: &Data, output: Option<&Path>) -> Result<Warnings, Failure> {
        let (mut bytes, at_input) = (Vec::new(), |error| {
            Failure::at(files::name(&self.args.input), error)
        });
        let locale = self.locales.of(data)?;
        let locale = locale.as_ref();
        let document = self.document(&self.input, &self.args.input, data, locale)?;
        let printed = match (&self.pdf_input, &self.args.mail.pdf_template) {
            (Some(input), Some(path)) => Some(self.document(input, path, data, locale)?),
            _ => None,
        };
        let mut warnings = self
            .renderer
            .write(&document, printed.as_ref(), data, locale, &mut bytes)
            .map_err(at_input)?;
        warnings.extend(locale.and_then(|locale| self.locales.untranslated(locale)));
        if self.args.strict {
            warnings.strict().map_err(at_input)?;
        }
        files::write(output, &bytes).map(|()| warnings)
    }

    /// Builds `input`, which was read from `path`, for one record.
    fn document(
        &self,
        input: &Input,
        path: &Path,
        data: &Data,
        locale: Option<&Locale>,
    ) -> Result<Document, Failure> {
        let at_input = |error| Failure::at(files::name(path), error);
        let tree = input.build(&self.engine, data, locale, !self.args.untrusted);
        let tree = tree.map_err(|error| match input {
            // An error of a template says where it is by itself.
            Input::Slim(_) => error.into(),
            _ => at_input(error),
        })?;
        Document::new(tree, locale, self.to).map_err(at_input)
    }
}

fn pdf_input(
    args: &RenderArgs,
    slim: &Slim,
    reader: &mut Reader,
) -> Result<Option<Input>, Failure> {
    let Some(path) = &args.mail.pdf_template else {
        return Ok(None);
    };
    match From::of(path) {
        Some(from) => Input::read(path, from, slim, reader).map(Some),
        None => usage(format!(
            "cannot tell the format of {}\n  = help: end it with .slim, .md or .html",
            path.display()
        )),
    }
}

fn usage<T>(message: impl Into<String>) -> Result<T, Failure> {
    Err(Failure::Usage(message.into()))
}

fn source_format(args: &RenderArgs, name: &str) -> Result<From, Failure> {
    match args.from.or_else(|| From::of(&args.input)) {
        None => usage(format!(
            "cannot tell the format of {name}\n  = help: pass `--from slim`, `--from markdown` or `--from html`"
        )),
        Some(From::Slim) if args.untrusted => usage(
            "`--untrusted` takes Markdown or HTML; a template is trusted, and its data never is",
        ),
        Some(_)
            if files::is_standard_stream(&args.input)
                && args.data.as_deref().is_some_and(files::is_standard_stream) =>
        {
            usage("the template and the data cannot both come from standard input")
        }
        Some(from) => Ok(from),
    }
}

fn data_format(args: &RenderArgs, path: &Path) -> Result<Format, Failure> {
    let unknown = || {
        usage(format!(
            "cannot tell the format of {}\n  = help: pass `--data-format`, or save a spreadsheet as .xlsx, .ods or .csv",
            files::name(path)
        ))
    };
    args.data_format
        .or_else(|| Format::of(path))
        .map_or_else(unknown, Ok)
}

fn output_names(output: Option<&Path>) -> Result<Pattern, Failure> {
    match output
        .and_then(Path::to_str)
        .filter(|pattern| pattern.contains("#{"))
    {
        Some(pattern) => Pattern::new("-o", pattern),
        None => usage(
            "`--each` needs a name for each file\n  = help: pass `-o 'out/#{id}.pdf'`, with a field of yours",
        ),
    }
}

fn target(args: &RenderArgs, output: Option<&Path>) -> Result<To, Failure> {
    match (args.to.or_else(|| To::of(output?)), output) {
        (Some(To::Pdf), None) if io::stdout().is_terminal() => usage(
            "a PDF would garble the terminal\n  = help: pass `-o FILE.pdf`, or pipe the output",
        ),
        (Some(to), _) => Ok(to),
        (None, Some(path)) if path.extension().is_some() => usage(format!(
            "cannot tell the format of {}\n  = help: end it with .html, .md, .txt, .eml or .pdf, or pass `--to`",
            path.display()
        )),
        (None, _) => Ok(To::Html),
    }
}
