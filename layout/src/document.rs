//! Takes a tree to finished pages.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;
use std::thread;

use ahash::AHashMap;
use pleach_core::{Error, Format, Result, Tree, Warnings};
use pleach_css::values::{Sides, Viewport};
use pleach_css::{
    Conditions, Defaults, Environment, Loading, Medium, PageKind, Resources, Sheets, StyleId,
    Styler,
};

use crate::assets::Assets;
use crate::compose::Composer;
use crate::display::Page;
use crate::engine::{Engine, PageNumbers};
use crate::findings::Finding;
use crate::fonts::{FontOptions, Fonts, Measurer, WebFonts};
use crate::geometry::Size;
use crate::images::Images;
use crate::pages::{Pagination, RunningHead, Template, Templates};
use crate::source::Source;
use crate::structure::Structure;
use crate::tree::{self, BoxTree};

/// What the caller decides. Lengths are in pixels.
#[derive(Clone, Default)]
pub struct Options {
    /// The size of the pages, which outranks `@page`.
    pub size: Option<Size>,
    /// The margins, which outrank `@page`.
    pub margins: Option<Sides<f32>>,
    /// CSS that comes after the tree's own.
    pub stylesheets: Vec<String>,
    /// The default styles. With none, a whole page that has a stylesheet gets a browser's.
    pub defaults: Option<Defaults>,
    /// Where stylesheets, fonts and images come from.
    pub resources: Resources,
    /// The caller's fonts.
    pub fonts: FontOptions,
    /// What stands in the top margin of each page.
    pub header: Option<Running>,
    /// What stands in the bottom margin of each page.
    pub footer: Option<Running>,
    /// The document's language in its tags. Text is shaped by it only where no element has a `lang`.
    pub language: Option<String>,
    /// The URL that relative links are resolved against.
    pub base_url: Option<String>,
    /// Whether to look for what a standard would reject.
    pub is_audited: bool,
}

/// Builds a header or a footer from the number of a page and the number of all pages.
pub type Running = Arc<dyn Fn(usize, usize) -> Result<Tree> + Send + Sync>;

/// What a document says of itself.
#[derive(Clone, Debug, Default)]
pub struct About {
    /// The `title` element, or else the first heading.
    pub title: Option<String>,
    /// The `meta name="author"`.
    pub author: Option<String>,
    /// The caller's language, or else the `lang` of the `html` or the `body` element.
    pub language: Option<String>,
    /// Whether the body runs from right to left, and so the pages too.
    pub is_rtl: bool,
}

/// What the pages refer to, and what was learned on the way.
#[allow(missing_docs)]
pub struct Finished {
    pub fonts: Fonts,
    pub images: Images,
    pub structure: Structure,
    pub about: About,
    pub warnings: Warnings,
    pub findings: Vec<Finding>,
}

/// Takes the pages as they are painted, so that they need not all be kept.
pub trait PageSink {
    /// The state between pages. It stays on the thread that lays the document out.
    type Writer;

    /// Begins a document.
    fn start(&mut self) -> Self::Writer;

    /// Takes the next page.
    fn page(
        &mut self,
        writer: &mut Self::Writer,
        page: Page,
        fonts: &mut Fonts,
        images: &mut Images,
    ) -> Result<()>;

    /// Ends the document.
    fn finish(&mut self, writer: Self::Writer, finished: Finished) -> Result<()>;
}

/// Lays `tree` out in pages, and gives them to `sink`. The tree must have no raw markup left.
pub fn typeset(tree: &Tree, options: &Options, sink: &mut (impl PageSink + Send)) -> Result<()> {
    /// Layout recurs over the boxes. A tree that is no deeper than this fits any thread's stack.
    const SHALLOW: usize = 24;
    const STACK_BYTES: usize = 256 << 20;
    // Code that is not optimised has far larger frames.
    if tree.arena().depth() < SHALLOW && !cfg!(debug_assertions) {
        return typeset_here(tree, options, sink);
    }
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(STACK_BYTES);
        let spawned = builder.spawn_scoped(scope, || typeset_here(tree, options, sink));
        let thread = spawned.map_err(|error| Error::io("the thread for layout", error))?;
        thread
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn typeset_here(tree: &Tree, options: &Options, sink: &mut impl PageSink) -> Result<()> {
    let mut warnings = Warnings::new();
    let source = Source::new(tree, &mut warnings)?;
    // `@page` may itself be inside `@media`, so widths in queries are those of the default page.
    let medium = Medium {
        is_print: true,
        viewport: viewport(Template::default_area(options)),
    };
    let loading = Loading {
        format: Format::Pdf,
        conditions: Conditions::Evaluate(medium),
        resources: &options.resources,
        extra: &options.stylesheets,
    };
    let sheets = Sheets::load(&source.tree, loading);
    warnings.extend(sheets.missing.iter().map(|missing| missing.warning()));
    let is_for_browser = source.is_whole_page && sheets.has_own;
    let defaults = options.defaults.unwrap_or(if is_for_browser {
        Defaults::Browser
    } else {
        Defaults::Typeset
    });
    let is_typeset = defaults == Defaults::Typeset;
    let web_fonts = WebFonts::new(&sheets, &options.resources);
    let assets = Assets {
        fonts: RefCell::new(Fonts::new(
            options.fonts.clone(),
            web_fonts,
            !is_typeset,
            options.language.as_deref(),
        )),
        images: RefCell::new(Images::new(&options.resources)),
        warnings: RefCell::new(warnings),
        is_audited: options.is_audited,
        findings: RefCell::default(),
        language: options.language.as_deref().map(Rc::from),
        base_url: options.base_url.clone(),
        is_typeset,
        box_count: Cell::new(0),
    };
    let measurer = Measurer(&assets.fonts);
    let mut environment = Environment {
        defaults: Some(defaults),
        viewport: medium.viewport,
        fonts: Some(&measurer),
        allows_unitless: is_typeset || !source.has_doctype,
    };
    let mut styler = Styler::new(&sheets, environment);
    let first_area = first_page_area(&source, &mut styler, options);
    environment.viewport = viewport(first_area);
    styler.restart(environment.viewport);
    let mut boxes = tree::build(&source.tree, &mut styler, &assets, true);
    drop(source);
    styler.cascade().report(&mut assets.warnings.borrow_mut());
    for citation in styler.unread_rules() {
        assets.warn_of_css(&citation, "it is ignored");
    }

    let heads = [&options.header, &options.footer].map(|view| {
        view.as_ref().map(|view| RunningHead {
            view,
            sheets: &sheets,
            loading,
            environment,
            assets: &assets,
        })
    });
    let mut templates = Templates::new(&mut styler, boxes.root_style, options, Some(&assets));
    for (height, head) in templates.running_heights.iter_mut().zip(&heads) {
        *height = head
            .as_ref()
            .map(|head| head.height(first_area))
            .transpose()?;
    }
    let mut writer = sink.start();
    let first_heading = with_pages(&boxes, &mut templates, &assets, |pagination, anchors| {
        let mut composer = Composer::new(&boxes, pagination, anchors, heads, &assets);
        for index in 0..pagination.sheets.len() {
            let page = composer.page(index)?;
            sink.page(
                &mut writer,
                page,
                &mut assets.fonts.borrow_mut(),
                &mut assets.images.borrow_mut(),
            )?;
        }
        Ok(composer.finish())
    })?;

    drop(styler);
    boxes.about.title = boxes
        .about
        .title
        .filter(|title| !title.is_empty())
        .or(first_heading);
    let mut fonts = assets.fonts.into_inner();
    let mut images = assets.images.into_inner();
    let mut warnings = assets.warnings.into_inner();
    warnings.extend(std::mem::take(&mut fonts.warnings));
    warnings.extend(std::mem::take(&mut images.warnings));
    let finished = Finished {
        fonts,
        images,
        structure: boxes.structure,
        about: boxes.about,
        warnings,
        findings: assets.findings.into_inner(),
    };
    sink.finish(writer, finished)
}

fn viewport(Size { width, height }: Size) -> Viewport {
    Viewport { width, height }
}

/// The area that viewport units refer to. `@page` may use the variables and the font of the root.
fn first_page_area(source: &Source, styler: &mut Styler<'_>, options: &Options) -> Size {
    let mut root = StyleId::default();
    source.with_root(|element| root = styler.enter(element, root));
    let first = PageKind {
        is_first: true,
        ..PageKind::default()
    };
    Templates::new(styler, root, options, None)
        .get(&first)
        .area()
        .size()
}

/// Lays the boxes out in pages until the size and the page numbers that they need are settled.
fn with_pages<T>(
    boxes: &BoxTree,
    templates: &mut Templates<'_, '_>,
    assets: &Assets,
    read: impl FnOnce(&Pagination<'_>, Option<&AHashMap<Rc<str>, i64>>) -> Result<T>,
) -> Result<T> {
    /// A browser shrinks a page that is too wide by up to this much.
    const MOST_ENLARGEMENT: f32 = 1.5;
    /// A page number may change the lines around it, and so the pages.
    const MOST_ROUNDS: usize = 4;
    let mut enlargement = 1.0;
    let mut anchors = None;
    let mut count = 1;
    let mut round = 0;
    loop {
        round += 1;
        let numbers = PageNumbers {
            number: 1,
            count,
            anchors: anchors.as_ref(),
        };
        let engine = Engine::new(assets, Size::default(), numbers);
        let pagination = Pagination::new(boxes, engine, templates, enlargement, assets.is_typeset)?;
        if let Some(overflow) = pagination
            .overflow()
            .filter(|_| round == 1 && !assets.is_typeset)
        {
            enlargement = overflow.min(MOST_ENLARGEMENT);
            continue;
        }
        let found = boxes.has_page_values.then(|| pagination.anchors());
        let is_settled = found.is_none() || (found == anchors && count == pagination.sheets.len());
        if is_settled || round == MOST_ROUNDS {
            return read(&pagination, anchors.as_ref());
        }
        count = pagination.sheets.len();
        drop(pagination);
        anchors = found;
    }
}
