//! Our computed styles against Chromium's, on real documents.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::rc::Rc;

use pleach::{Element, Format, Resources, Step, Visitor};
use pleach_css::properties::Longhand;
use pleach_css::values::Viewport;
use pleach_css::{
    Conditions, Defaults, Environment, Loading, Medium, Sheets, Style, StyleId, Styler,
};
use serde_json::json;

use super::values::{Comparison, compare};
use crate::support::chromium::Browser;
use crate::support::{corpus_path, parsed};

/// The content of an A4 page with margins of 20 mm.
const VIEWPORT: Viewport = Viewport {
    width: 643.0,
    height: 971.0,
};

/// A function from the names of longhands to each element's tag and values. `null` is a property that Chromium lacks.
const READ_STYLES: &str = r#"(names) => {
    // For these, `getComputedStyle` gives what layout has made of the computed value.
    const isUsed = /^((min-|max-)?(width|height)|(margin-|padding-)?(top|right|bottom|left)|transform(-origin)?|grid-template-(rows|columns))$/;
    const folder = new URL('.', location).href;
    return [...document.querySelectorAll('*')].map((element) => {
        const style = getComputedStyle(element);
        const map = element.computedStyleMap();
        const read = (name) => isUsed.test(name) ? String(map.get(name)) : style.getPropertyValue(name);
        return [element.localName, names.map((name) => read(name).replaceAll(folder, '') || null)];
    });
}"#;

/// An element's tag, and Chromium's text for each of `Longhand::ALL`.
type ChromiumStyle = (String, Vec<Option<String>>);

#[derive(Default)]
struct Tally {
    elements: usize,
    agreements: usize,
    /// For each document and longhand, the number of disagreements and the first of them.
    disagreements: BTreeMap<(String, &'static str), (usize, String)>,
}

/// Collects each element's tag and style.
struct Walk<'s> {
    styler: Styler<'s>,
    open: Vec<StyleId>,
    styles: Vec<(String, Rc<Style>)>,
}

#[test]
#[ignore = "needs ../shared/corpus and Chromium"]
fn computed_values_agree_with_chromium() {
    let entries = fs::read_dir(corpus_path("documents")).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path().canonicalize().unwrap());
    let folders: Vec<_> = paths.filter(|path| path.is_dir()).collect();
    assert_eq!(folders.len(), 13);

    let mut browser = printing_browser();
    let default_family = browser.eval("getComputedStyle(document.documentElement).fontFamily");
    let mut tally = Tally::default();
    for folder in folders {
        let name = folder.file_name().unwrap().to_string_lossy();
        let ours = our_styles(&folder);
        let theirs = chromium_styles(&mut browser, &folder);
        assert_eq!(ours.len(), theirs.len(), "{name}");
        for ((tag, style), (their_tag, texts)) in ours.iter().zip(theirs) {
            assert!(
                tag.eq_ignore_ascii_case(&their_tag),
                "{name}: {tag} and {their_tag}"
            );
            tally.elements += 1;
            for (&longhand, text) in Longhand::ALL.iter().zip(texts) {
                let Some(text) = text else { continue };
                // The initial family is up to each renderer.
                let has_initial_family = style.font.family == Style::initial().font.family;
                if longhand == Longhand::FontFamily && has_initial_family && text == default_family
                {
                    continue;
                }
                tally.add(&name, tag, style, longhand, &text);
            }
        }
    }
    let share = tally.report();
    assert!(share >= 0.98, "only {:.2}% agree", share * 100.0);
}

fn printing_browser() -> Browser {
    let mut browser = Browser::open("about:blank");
    browser.call("Emulation.setEmulatedMedia", json!({ "media": "print" }));
    browser.call("Emulation.setScrollbarsHidden", json!({ "hidden": true }));
    let metrics = json!({
        "width": VIEWPORT.width as u32,
        "height": VIEWPORT.height as u32,
        "deviceScaleFactor": 1,
        "mobile": false,
    });
    browser.call("Emulation.setDeviceMetricsOverride", metrics);
    browser
}

fn chromium_styles(browser: &mut Browser, folder: &Path) -> Vec<ChromiumStyle> {
    let url = format!("file://{}/index.html", folder.display());
    browser.call("Page.navigate", json!({ "url": url }));
    browser.wait_for(
        "[decodeURI(document.URL), document.readyState]",
        json!([url, "complete"]),
    );
    browser.wait_for(
        "[matchMedia('print').matches, innerWidth]",
        json!([true, VIEWPORT.width as u32]),
    );
    let names: Vec<_> = Longhand::ALL.iter().map(|one| one.name()).collect();
    let styles = browser.eval(&format!("({READ_STYLES})({})", json!(names)));
    serde_json::from_value(styles).unwrap()
}

fn our_styles(folder: &Path) -> Vec<(String, Rc<Style>)> {
    let source = fs::read_to_string(folder.join("index.html")).unwrap();
    let has_doctype = source.to_ascii_lowercase().starts_with("<!doctype");
    // The tag makes a fragment a whole document. The parser merges it with a document's own.
    let tree = match has_doctype {
        true => parsed(&source),
        false => parsed(&format!("<html>{source}")),
    };
    let loading = Loading {
        format: Format::Pdf,
        conditions: Conditions::Evaluate(Medium {
            is_print: true,
            viewport: VIEWPORT,
        }),
        resources: &Resources::new().base_dir(folder),
        extra: &[],
    };
    let sheets = Sheets::load(&tree, loading);
    let environment = Environment {
        defaults: Some(Defaults::Browser),
        viewport: VIEWPORT,
        fonts: None,
        allows_unitless: !has_doctype,
    };
    let mut walk = Walk {
        styler: Styler::new(&sheets, environment),
        open: Vec::new(),
        styles: Vec::new(),
    };
    tree.visit(Format::Pdf, &mut walk);
    walk.styles
}

impl Visitor for Walk<'_> {
    fn open(&mut self, element: &Element<'_>) -> Step {
        let parent = self.open.last().copied().unwrap_or_default();
        let id = self.styler.enter(element, parent);
        self.open.push(id);
        self.styles
            .push((element.name().to_owned(), self.styler[id].clone()));
        Step::Enter
    }

    fn close(&mut self, _: &Element<'_>) {
        self.open.pop();
        self.styler.leave();
    }
}

impl Tally {
    fn add(&mut self, document: &str, tag: &str, style: &Style, longhand: Longhand, text: &str) {
        match compare(style, longhand, text) {
            Comparison::BothInitial => {}
            Comparison::Agree => self.agreements += 1,
            Comparison::Disagree(ours) => {
                let key = (document.to_owned(), longhand.name());
                let example = format!("`{tag}` has {ours}, and in Chromium {text}");
                let (count, _) = self.disagreements.entry(key).or_insert((0, example));
                *count += 1;
            }
        }
    }

    /// Prints the disagreements and the totals, and returns the share of the values that agree.
    fn report(&self) -> f64 {
        let mut total = self.agreements;
        for ((document, longhand), (count, example)) in &self.disagreements {
            println!("{document}, {longhand}, {count}: {example}");
            total += count;
        }
        println!(
            "{} of {total} values agree, on {} elements",
            self.agreements, self.elements
        );
        self.agreements as f64 / total as f64
    }
}
