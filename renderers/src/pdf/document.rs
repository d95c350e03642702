//! Takes a tree to finished pages: the body, then each page's header, footer and page numbers.

use ahash::AHashMap;
use pleach_core::{Format, Result, Tree, Warning, WarningKind, Warnings};

use super::display::{Item, Kind};
use super::fonts::Fonts;
use super::images::Images;
use super::layout::{Layouter, Resources, Stack, paginate};
use super::page::{Geometry, MM};
use super::structure::Structure;
use super::{PageNumber, Pdf, Running};
use crate::flow::{About, Document, Source};
use crate::style::{Medium, Sheets};
use pleach_css::url::{percent_decoded, shortened};

/// A document that is ready to be written.
pub(super) struct Typeset<'a> {
    pub(super) pages: Vec<Vec<Item>>,
    pub(super) geometry: Geometry,
    pub(super) about: About,
    pub(super) resources: Resources<'a>,
}

/// The least room above and below a running head.
const CLEARANCE: f32 = 5.0 * MM;

pub(super) fn typeset<'a>(options: &'a Pdf, tree: &Tree) -> Result<Typeset<'a>> {
    let source = Source::new(tree, Format::Pdf);
    // `@page` may itself be inside `@media`, so widths in queries are those of the default page.
    let medium = Medium {
        is_print: true,
        width: Geometry::new(&[], options.size, options.margins, &mut Warnings::new())
            .content_width(),
    };
    let mut sheets = source.sheets(medium, &options.stylesheet);
    let mut document = source.flow(&mut sheets);
    let mut warnings = std::mem::take(&mut document.warnings);
    let mut geometry = Geometry::new(&sheets.page, options.size, options.margins, &mut warnings);
    let fonts = Fonts::new(options, &sheets.font_faces, &mut warnings);
    let mut resources = Resources {
        fonts,
        images: Images::new(&options.loader),
        structure: Structure::new(),
        warnings,
    };
    report_unsupported(&document, &sheets, &mut resources.warnings);

    let mut margins = Margins {
        css: sheets.source,
        medium,
        geometry,
    };
    for (side, running) in [(0, &options.header), (2, &options.footer)] {
        for (running, number) in running
            .iter()
            .flat_map(|running| [(running, 1), (running, 2)])
        {
            let height = margins
                .lay_out(running, PageNumber { number, count: 2 }, &mut resources)?
                .height();
            geometry.widen_margin(side, height + 2.0 * CLEARANCE);
        }
    }
    margins.geometry = geometry;
    let body = Layouter::new(&document, &mut resources, geometry.content_height())
        .document(geometry.content_width(), Some(Structure::ROOT));
    let about = std::mem::take(&mut document.about);
    drop(document);
    let mut pages = paginate(body, &geometry);
    margins.add_to(&mut pages, options, &mut resources)?;
    fill_in_page_numbers(&mut pages, &mut resources);
    pages
        .iter_mut()
        .for_each(|page| page.sort_by_key(Item::layer));

    let first_heading = || {
        pages.iter().flatten().find_map(|item| {
            if let Kind::Heading(_, text) = &item.kind {
                Some(text.to_string())
            } else {
                None
            }
        })
    };
    let about = About {
        title: options.title.clone().or(about.title).or_else(first_heading),
        author: options.author.clone().or(about.author),
        language: options.language.clone().or(about.language),
    };
    Ok(Typeset {
        pages,
        geometry,
        about,
        resources,
    })
}

fn report_unsupported(document: &Document, sheets: &Sheets, warnings: &mut Warnings) {
    let mut seen = ahash::AHashSet::new();
    let declarations = document
        .styles
        .unsupported
        .iter()
        .filter(|declaration| seen.insert(&declaration.name));
    let declarations =
        declarations.map(|declaration| format!("{}: {}", declaration.name, declaration.value));
    for css in declarations.chain(sheets.unsupported.iter().cloned()) {
        let css = &css[..css.floor_char_boundary(80)];
        warnings.push(Warning::new(
            WarningKind::Unsupported,
            format!("PDF does not support the CSS `{css}`, so it is ignored"),
        ));
    }
}

/// Lays out headers and footers.
struct Margins {
    /// The document's CSS, which reaches them too.
    css: String,
    medium: Medium,
    geometry: Geometry,
}

impl Margins {
    fn lay_out(
        &self,
        running: &Running,
        page: PageNumber,
        resources: &mut Resources<'_>,
    ) -> Result<Stack> {
        let source = Source::new(&running(page)?, Format::Pdf);
        let mut sheets = source.sheets(self.medium, &self.css);
        let mut document = source.flow(&mut sheets);
        report_unsupported(&document, &sheets, &mut resources.warnings);
        resources
            .warnings
            .extend(std::mem::take(&mut document.warnings));
        Ok(
            Layouter::new(&document, resources, self.geometry.content_height())
                .document(self.geometry.content_width(), None),
        )
    }

    fn add_to(
        &self,
        pages: &mut [Vec<Item>],
        options: &Pdf,
        resources: &mut Resources<'_>,
    ) -> Result<()> {
        let (count, [top, _, bottom, left]) = (pages.len(), self.geometry.margins);
        for (running, start, room) in [
            (&options.header, 0.0, top),
            (&options.footer, self.geometry.height - bottom, bottom),
        ] {
            let Some(running) = running else { continue };
            for (number, page) in (1..).zip(&mut *pages) {
                let mut stack = self.lay_out(running, PageNumber { number, count }, resources)?;
                if stack.height() > room {
                    stack.scale(room / stack.height());
                }
                let (y, mut items) = (start + (room - stack.height()) / 2.0, Vec::new());
                stack.draw(left, y, &mut items);
                page.extend(items.into_iter().filter_map(Item::repeated));
            }
        }
        Ok(())
    }
}

fn fill_in_page_numbers(pages: &mut [Vec<Item>], resources: &mut Resources<'_>) {
    let mut anchors = AHashMap::new();
    for (number, page) in (1_usize..).zip(&*pages) {
        for item in page {
            if let Kind::Anchor(name) = &item.kind {
                anchors.entry(name.clone()).or_insert(number);
            }
        }
    }
    let find = |name: &str| {
        anchors
            .get(name)
            .or_else(|| anchors.get(&*percent_decoded(name)))
    };
    let mut checked = ahash::AHashSet::new();
    for item in pages.iter_mut().flatten() {
        if let Kind::Link(url, _) = &item.kind
            && let Some(name) = url.strip_prefix('#')
            && !matches!(name, "" | "top")
            && checked.insert(url.as_ptr())
            && find(name).is_none()
        {
            let url = shortened(url);
            let message =
                format!("the link `{url}` leads nowhere, since nothing that is shown has that id");
            resources
                .warnings
                .push(Warning::new(WarningKind::Unsupported, message));
        }
        let Kind::PageOf(name, text, face) = &item.kind else {
            continue;
        };
        let number = find(name).map_or_else(|| "?".to_owned(), usize::to_string);
        if number == "?" {
            resources.warnings.push(Warning::new(
                WarningKind::Unsupported,
                format!("no element has the id `{name}`, so its page is not known"),
            ));
        }
        let (mut text, word) = (
            (**text).clone(),
            resources.fonts.shape(*face, &number, false, false),
        );
        let width = resources.fonts.word(word).advance * text.size;
        (item.area.x, item.area.width, text.letter_spacing) =
            (item.area.x + item.area.width - width, width, 0.0);
        text.words.push(word);
        item.kind = Kind::Text(text);
    }
}
