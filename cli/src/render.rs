//! `pleach render`: one input to one output.

use std::io::{self, IsTerminal};
use std::path::Path;

use encoding_rs::Encoding;
use pleach::{Tree, Warning, WarningKind, markdown, sanitized_html, trusted_html, trusted_markdown};

use crate::args::{From, RenderArgs, To};
use crate::decode::{Decoded, decode};
use crate::failure::{Failure, say};
use crate::files;
use crate::formats::Renderer;

pub(crate) fn run(args: &RenderArgs) -> Result<(), Failure> {
    let name = files::name(&args.input);
    let output = args.output.as_deref().filter(|path| !files::is_standard_stream(path));
    let from = args.from.or_else(|| From::of(&args.input)).ok_or_else(|| {
        Failure::Usage(format!(
            "cannot tell the format of {name}\n  = help: pass `--from markdown` or `--from html`"
        ))
    })?;
    let renderer = Renderer::new(args, target(args, output)?)?;
    let encoding = args.encoding.as_deref().map(|label| {
        Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
            Failure::Usage(format!(
                "`{label}` is not an encoding\n  = help: try `utf-8`, `windows-1252` or `shift_jis`"
            ))
        })
    });
    let encoding = encoding.transpose()?;
    let Decoded { text, warning } = decode(&files::read(&args.input)?, encoding, from == From::Html)
        .map_err(|error| Failure::at(&name, error))?;
    let tree = match (from, args.untrusted) {
        (From::Markdown, true) => Tree::build(markdown(text)),
        (From::Markdown, false) => Tree::build(trusted_markdown(text)),
        (From::Html, false) => Tree::build(trusted_html(text)),
        (From::Html, true) => Tree::build(sanitized_html(text)),
    };
    let mut bytes = Vec::new();
    let mut warnings =
        tree.and_then(|tree| renderer.write(&tree, &mut bytes)).map_err(|error| Failure::at(&name, error))?;
    warnings.extend(warning.map(|message| Warning::new(WarningKind::Unsupported, message)));
    if args.strict {
        warnings.strict().map_err(|error| Failure::at(&name, error))?;
    }
    warnings.iter().for_each(|warning| say("warning", format_args!("{name}: {warning}")));
    files::write(output, &bytes)
}

fn target(args: &RenderArgs, output: Option<&Path>) -> Result<To, Failure> {
    match (args.to.or_else(|| To::of(output?)), output) {
        (Some(To::Pdf), None) if io::stdout().is_terminal() => Err(Failure::Usage(
            "a PDF would garble the terminal\n  = help: pass `-o FILE.pdf`, or pipe the output".to_owned(),
        )),
        (Some(to), _) => Ok(to),
        (None, Some(path)) if path.extension().is_some() => Err(Failure::Usage(format!(
            "cannot tell the format of {}\n  = help: end it with .html, .md, .txt, .eml or .pdf, or pass `--to`",
            path.display()
        ))),
        (None, _) => Ok(To::Html),
    }
}
