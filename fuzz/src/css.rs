//! Takes any text as a stylesheet and as a `style` attribute, and computes every style of a small document.

use pleach::{Element, Format, Step, Tree, Visitor, Warnings, trusted_html};
use pleach_css::properties::Longhand;
use pleach_css::values::Viewport;
use pleach_css::{
    Cascade, Conditions, Defaults, Environment, Loading, Medium, PageKind, Pseudo, Resources,
    Sheets, StyleId, Styler,
};

const PSEUDO_ELEMENTS: [Pseudo; 5] = [
    Pseudo::Before,
    Pseudo::After,
    Pseudo::Marker,
    Pseudo::FirstLetter,
    Pseudo::Placeholder,
];

pub(crate) fn run(text: &str) {
    let attribute = text.replace('&', "&amp;").replace('"', "&quot;");
    let html = format!(
        "<html lang=en><link rel=stylesheet href=css/a.css>\
         <div class='a b' dir=rtl><p id=x style=\"{attribute}\"><b>x</b></p><li class=b></div>"
    );
    let tree = Tree::build(trusted_html(html)).expect("the document is small");
    let resources = Resources::new()
        .resource("css/a.css", text)
        .resource("css/b.css", "@import 'a.css'; p { --a: 1px; color: red }");
    let load = |format, conditions| {
        let loading = Loading {
            format,
            conditions,
            resources: &resources,
            extra: &[],
        };
        Sheets::load(&tree, loading)
    };
    let print = Medium {
        is_print: true,
        viewport: Viewport::SCREEN,
    };
    compute_styles(&tree, &load(Format::Pdf, Conditions::Evaluate(print)), text);

    let sheets = load(Format::Email, Conditions::Keep);
    tree.visit(Format::Email, &mut Inliner(Cascade::new(&sheets)));
}

fn compute_styles(tree: &Tree, sheets: &Sheets, text: &str) {
    let defaults = match text.ends_with(' ') {
        true => Defaults::Typeset,
        false => Defaults::Browser,
    };
    let environment = Environment {
        defaults: Some(defaults),
        allows_unitless: text.starts_with(' '),
        ..Environment::TEXT
    };
    let mut walk = Walk {
        styler: Styler::new(sheets, environment),
        open: Vec::new(),
        root: None,
    };
    tree.visit(Format::Pdf, &mut walk);

    let first_page = PageKind {
        name: Some("a".to_owned()),
        is_first: true,
        ..PageKind::default()
    };
    let root = walk.root.unwrap_or_default();
    walk.styler.page(&first_page, root, "margin: 1cm");
    walk.styler.unread_rules().for_each(drop);
    walk.styler.cascade().report(&mut Warnings::new());
    for entry in walk.styler.cascade().entries() {
        if let Some((_, place)) = entry.font_face() {
            place();
        }
    }
}

/// Asks for all that a page layout does.
struct Walk<'s> {
    styler: Styler<'s>,
    open: Vec<StyleId>,
    root: Option<StyleId>,
}

impl Visitor for Walk<'_> {
    fn open(&mut self, element: &Element<'_>) -> Step {
        let parent = self.open.last().copied().unwrap_or_default();
        let id = self.styler.enter(element, parent);
        self.open.push(id);
        self.root.get_or_insert(id);
        self.styler.ignored(id, &mut Default::default());
        if element.name() == "p" {
            self.styler.cite(id, Longhand::Color);
            for pseudo in PSEUDO_ELEMENTS {
                if let Some(id) = self.styler.pseudo(id, pseudo) {
                    self.styler.ignored(id, &mut Default::default());
                }
            }
        }
        Step::Enter
    }

    fn close(&mut self, _: &Element<'_>) {
        self.open.pop();
        self.styler.leave();
    }
}

/// Asks for all that email does.
struct Inliner<'s>(Cascade<'s>);

impl Visitor for Inliner<'_> {
    fn open(&mut self, element: &Element<'_>) -> Step {
        let id = self.0.enter(element.attr("style"));
        for tier in self.0.tiers(id, None) {
            for (index, declaration) in tier.block.declarations().iter().enumerate() {
                tier.block.is_invalid(index);
                self.0.substitute(id, &declaration.value);
            }
        }
        Step::Enter
    }

    fn close(&mut self, _: &Element<'_>) {
        self.0.leave();
    }
}
