//! Styles a document for a test, and compares the styles with expected values.

use ahash::AHashMap;
use pleach_core::{Element, Format, Step, Tree, Visitor};

use crate::properties::Longhand;
use crate::values::Viewport;
use crate::{
    Conditions, Defaults, Environment, Loading, Medium, Resources, Sheets, Style, StyleId, Styler,
};

/// A page that is 600 pixels wide and 800 high.
pub(super) const PRINT: Medium = Medium {
    is_print: true,
    viewport: Viewport {
        width: 600.0,
        height: 800.0,
    },
};

pub(super) const BROWSER: Environment<'static> = Environment {
    defaults: Some(Defaults::Browser),
    viewport: PRINT.viewport,
    fonts: None,
    allows_unitless: false,
};

/// The content of `body` in most tests. They look at the element `x`.
pub(super) const BODY: &str = "<div id=parent class=a><span id=x class=b>text</span></div>";

pub(super) struct Document {
    tree: Tree,
    pub(super) sheets: Sheets,
}

/// A document's styles, after a walk over it.
pub(super) struct Styled<'s> {
    pub(super) styler: Styler<'s>,
    pub(super) by_id: AHashMap<String, StyleId>,
    /// The style of each element, in document order.
    pub(super) all: Vec<StyleId>,
    open: Vec<StyleId>,
}

impl Document {
    pub(super) fn new(css: &str, body: &str) -> Self {
        let html = format!("<html id=root><style>{css}</style><body id=body>{body}");
        Self::loading(&html, &Resources::new())
    }

    pub(super) fn loading(html: &str, resources: &Resources) -> Self {
        let tree = Tree::build(pleach_readers::trusted_html(html)).unwrap();
        let loading = Loading {
            format: Format::Pdf,
            conditions: Conditions::Evaluate(PRINT),
            resources,
            extra: &[],
        };
        let sheets = Sheets::load(&tree, loading);
        Self { tree, sheets }
    }

    pub(super) fn styled(&self) -> Styled<'_> {
        self.styled_in(BROWSER)
    }

    pub(super) fn styled_in<'s>(&'s self, environment: Environment<'s>) -> Styled<'s> {
        let mut styled = Styled {
            styler: Styler::new(&self.sheets, environment),
            by_id: AHashMap::new(),
            all: Vec::new(),
            open: Vec::new(),
        };
        self.tree.visit(Format::Pdf, &mut styled);
        styled
    }
}

impl Styled<'_> {
    /// The style of the element whose `id` attribute is `id`.
    pub(super) fn of(&self, id: &str) -> &Style {
        &self.styler[self.by_id[id]]
    }
}

impl Visitor for Styled<'_> {
    fn open(&mut self, element: &Element<'_>) -> Step {
        let parent = self.open.last().copied().unwrap_or_default();
        let style = self.styler.enter(element, parent);
        self.open.push(style);
        self.all.push(style);
        if let Some(id) = element.attr("id") {
            self.by_id.insert(id.to_owned(), style);
        }
        Step::Enter
    }

    fn close(&mut self, _: &Element<'_>) {
        self.open.pop();
        self.styler.leave();
    }
}

/// Asserts for each stylesheet that it gives the element `x` of [`BODY`] the expected longhands.
#[track_caller]
pub(super) fn assert_sheets(cases: &[(&str, &str)]) {
    let mut faults = Vec::new();
    for (css, expected) in cases {
        let document = Document::new(css, BODY);
        for difference in differences(document.styled().of("x"), expected) {
            faults.push(format!("{css}\n    {difference}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// Asserts for each list of declarations that it computes to the expected longhands.
#[track_caller]
pub(super) fn assert_declarations(cases: &[(&str, &str)]) {
    let sheets: Vec<_> = cases
        .iter()
        .map(|case| format!("#x{{{}}}", case.0))
        .collect();
    let cases = sheets.iter().zip(cases).map(|(css, case)| (&**css, case.1));
    assert_sheets(&cases.collect::<Vec<_>>());
}

/// Asserts that `style` has the `expected` longhands, which are written with absolute values.
#[track_caller]
pub(super) fn assert_style(style: &Style, expected: &str) {
    assert_eq!(differences(style, expected), [""; 0]);
}

fn differences(style: &Style, expected: &str) -> Vec<String> {
    let mut differences = Vec::new();
    for declaration in expected.split(';') {
        let (name, value) = declaration.split_once(':').expect(declaration);
        let longhand = Longhand::from_name(name.trim()).expect(name);
        let wanted = style.with_value(longhand, value).expect(declaration);
        let actual = printed(style, longhand);
        if actual != printed(&wanted, longhand) {
            differences.push(format!("expected `{declaration}`, but found {actual}"));
        }
    }
    differences
}

/// A value, with its numbers rounded to two decimals.
fn printed(style: &Style, longhand: Longhand) -> String {
    let text = match longhand {
        Longhand::FontSize => format!("{:.2}", style.font_size()),
        _ => format!("{:.2?}", style.get(longhand)),
    };
    text.replace("-0.00", "0.00")
}
