//! Makes the PDF renderer that the flags ask for, and gives it each record's files.

use pleach::i18n::Locale;
use pleach::{Data, Defaults, Font, Pdf, Resources, Standard, Warnings, view};

use crate::args::RenderArgs;
use crate::attachment::Attachment;
use crate::document::Document;
use crate::failure::Failure;
use crate::pattern::Pattern;

pub(crate) struct PdfJob {
    pdf: Pdf,
    /// The default styles of a fragment.
    fragment_defaults: Defaults,
    attachments: Vec<Pattern>,
    factur_x: Option<Pattern>,
}

impl PdfJob {
    pub(crate) fn new<'a>(
        args: &RenderArgs,
        stylesheets: impl Iterator<Item = &'a str>,
        resources: Resources,
    ) -> Result<Self, Failure> {
        // The files of `--attach` go into the message, if there is one.
        let is_attached = args.mail.attach_pdf.is_some();
        let attachments = if is_attached { &[][..] } else { &args.attach };
        check_standards(args, attachments)?;
        let pdf = stylesheets.fold(renderer(args)?, Pdf::stylesheet);
        let invoice = |path: &String| Pattern::new("--factur-x", path);
        Ok(Self {
            pdf: pdf.resources(resources),
            fragment_defaults: args.defaults.unwrap_or(Defaults::Typeset),
            attachments: Attachment::patterns(attachments)?,
            factur_x: args.factur_x.as_ref().map(invoice).transpose()?,
        })
    }

    pub(crate) fn write(
        &self,
        document: &Document,
        data: &Data,
        locale: Option<&Locale>,
        out: &mut Vec<u8>,
    ) -> pleach::Result<Warnings> {
        let mut pdf = self.pdf.clone();
        if document.was_fragment {
            pdf = pdf.defaults(self.fragment_defaults);
        }
        for path in &self.attachments {
            let file = Attachment::read(&path.path(data, locale)?)?;
            pdf = pdf.attach(file.name, file.media_type, file.bytes);
        }
        if let Some(path) = &self.factur_x {
            pdf = pdf.factur_x(Attachment::read(&path.path(data, locale)?)?.bytes);
        }
        pdf.write(&document.tree, out)
    }
}

/// The library refuses these too, but they are faults of the arguments and not of the input.
fn check_standards(args: &RenderArgs, attachments: &[String]) -> Result<(), Failure> {
    let conflicts = [
        ("--standard a-3b", args.standard.contains(&Standard::A3b)),
        ("--attach", !attachments.is_empty()),
        ("--factur-x", args.factur_x.is_some()),
    ];
    match conflicts.into_iter().find(|(_, is_given)| *is_given) {
        Some((flag, _)) if args.standard.contains(&Standard::A2b) => Err(Failure::Usage(format!(
            "`--standard a-2b` does not go with `{flag}`\n  = help: ask only for a-3b, which allows attachments"
        ))),
        _ => Ok(()),
    }
}

fn renderer(args: &RenderArgs) -> Result<Pdf, Failure> {
    let mut pdf = Pdf::new().system_fonts(!args.no_system_fonts);
    pdf = pdf.highlight(!args.no_highlight);
    pdf = args.defaults.into_iter().fold(pdf, Pdf::defaults);
    pdf = args.page_size.into_iter().fold(pdf, Pdf::page_size);
    pdf = args.margins.into_iter().fold(pdf, Pdf::margins);
    pdf = args.date.into_iter().fold(pdf, Pdf::date);
    pdf = args.base_url.iter().fold(pdf, Pdf::base_url);
    pdf = args.standard.iter().copied().fold(pdf, Pdf::standard);
    for (index, path) in args.font.iter().enumerate() {
        let font = Font::from_file(path).map_err(|error| Failure::Input(error.to_string()))?;
        pdf = if index == 0 {
            pdf.default_font(font)
        } else {
            pdf.font(font)
        };
    }
    if args.page_numbers {
        pdf = pdf.footer(|page| {
            view! {
                page-number style="display:block;text-align:center;font-size:9pt;color:#555" {
                    (page.number) " / " (page.count)
                }
            }
        });
    }
    Ok(pdf)
}
