//! Refuses a document that would break a standard which was asked for.

use std::collections::BTreeSet;
use std::fmt::Write;

use pleach_core::{Error, ErrorKind, Result};
use pleach_css::url::shortened;
use pleach_layout::Finished;
use pleach_layout::display::{Item, Page, Text};
use pleach_layout::findings::{Finding, Problem};
use pleach_layout::fonts::{FaceId, Fonts};
use pleach_layout::images::{ImageId, Images};
use pleach_layout::structure::{Detail, language_tag};

use super::standard::{Standard, Standards};

/// PDF/A allows 28 saved graphics states. An image or a glyph saves a few of its own.
const DEEPEST_SCOPE: usize = 24;

/// PDF/A allows a string of 32,767 bytes. A glyph takes two, and so does a unit of UTF-16.
const LONGEST_STRING: usize = 16_000;

/// How many violations an error lists.
const MOST_LISTED: usize = 20;

/// Collects what breaks the standards, from each page and then from the whole document.
pub(super) struct Conformance {
    standards: Standards,
    page_number: usize,
    violations: Vec<Violation>,
    /// The faces whose licences have been read.
    faces: BTreeSet<FaceId>,
    /// The first page with a glyph that no font has, and the word that it is in.
    missing_glyph: Option<(usize, Box<str>)>,
    /// The first page with an image in CMYK that has no profile.
    cmyk_page: Option<usize>,
}

#[derive(PartialEq)]
struct Violation {
    standard: Standard,
    /// What is wrong, where, and how to mend it.
    text: String,
}

impl Conformance {
    pub(super) fn new(standards: Standards) -> Self {
        Self {
            standards,
            page_number: 0,
            violations: Vec::new(),
            faces: BTreeSet::new(),
            missing_glyph: None,
            cmyk_page: None,
        }
    }

    pub(super) fn check_page(&mut self, page: &Page, fonts: &Fonts, images: &Images) {
        if self.standards.any().is_none() {
            return;
        }
        self.page_number += 1;
        let mut depth = 0;
        for item in &page.items {
            match item {
                Item::Text(text) => self.check_text(text, fonts),
                Item::Image(id, ..) => self.check_image(*id, images),
                Item::Tiles(tiles) => self.check_image(tiles.image, images),
                Item::PushClip(_) | Item::PushTransform(_) | Item::PushOpacity(_) => depth += 1,
                Item::Pop => depth -= 1,
                _ => {}
            }
            if depth > DEEPEST_SCOPE {
                let number = self.page_number;
                return self.report_for_archive(format!(
                    "on page {number}, more than {DEEPEST_SCOPE} boxes with `overflow`, \
                     `transform` or `opacity` are inside each other; nest fewer"
                ));
            }
        }
        for link in &page.links {
            // A byte that is not ASCII is written as three.
            self.check_length("the link", &link.url, 3);
        }
        for bookmark in &page.bookmarks {
            self.check_length("the heading", &bookmark.label, 1);
        }
    }

    fn check_text(&mut self, text: &Text, fonts: &Fonts) {
        let mut glyph_count = 0;
        for word in text.words.iter().map(|&id| fonts.word(id)) {
            glyph_count += word.glyphs.len();
            let face = fonts.face(word.choice.face);
            if self.faces.insert(word.choice.face) && face.forbids_embedding() {
                let text = format!(
                    "`{}` on page {} is set in `{}`, whose licence forbids embedding; use another font",
                    shortened(&word.text),
                    self.page_number,
                    face.name
                );
                self.report(self.standards.any(), text);
            }
            if self.missing_glyph.is_none() && word.glyphs.iter().any(|glyph| glyph.id == 0) {
                self.missing_glyph = Some((self.page_number, word.text.clone()));
            }
        }
        if glyph_count > LONGEST_STRING {
            let number = self.page_number;
            self.report_for_archive(format!(
                "a line on page {number} has more than {LONGEST_STRING} characters; let it wrap"
            ));
        }
    }

    fn check_image(&mut self, id: ImageId, images: &Images) {
        if images.pictures[id.0 as usize].is_uncalibrated_cmyk() {
            self.cmyk_page.get_or_insert(self.page_number);
        }
    }

    /// Checks text that is written as one string, in which each of its bytes may take `growth`.
    fn check_length(&mut self, what: &str, text: &str, growth: usize) {
        let length = match text.is_ascii() {
            true => text.len(),
            false => text.len() * growth,
        };
        if length > LONGEST_STRING {
            let start = shortened(text);
            self.report_for_archive(format!("{what} `{start}` is too long; shorten it"));
        }
    }

    /// Returns an error that lists all violations, if there are any.
    pub(super) fn finish(&mut self, finished: &Finished) -> Result<()> {
        if self.standards.any().is_none() {
            return Ok(());
        }
        self.check_properties(finished);
        self.check_glyphs(&finished.findings);
        self.check_colors(&finished.findings);
        for finding in &finished.findings {
            if let Some(text) = inaccessible(finding) {
                self.report(self.standards.accessible(), text);
            }
        }
        for node in &finished.structure.nodes {
            if let Some(Detail::Figure { alt, .. } | Detail::Label(alt)) = node.detail.as_deref() {
                self.check_length("the alt text", alt, 1);
            }
        }
        match self.violations.is_empty() {
            true => Ok(()),
            false => Err(Error::new(ErrorKind::Conformance, self.message())),
        }
    }

    fn check_properties(&mut self, finished: &Finished) {
        let about = &finished.about;
        let title = about.title.as_deref().unwrap_or_default();
        self.check_length("the title", title, 1);
        self.check_length("the author", about.author.as_deref().unwrap_or(""), 1);
        let accessible = self.standards.accessible();
        if title.trim().is_empty() {
            self.report(accessible, "it has no title; add a `title` element");
        }
        match &about.language {
            None => self.report(
                accessible,
                "it has no language; give the `html` element a `lang`, or set a language or a locale",
            ),
            Some(language) if language_tag(language).is_none() => {
                let language = shortened(language);
                let text = format!("its language `{language}` is no tag such as `en` or `de-AT`");
                self.report(accessible, text);
            }
            Some(_) => {}
        }
    }

    /// A missing glyph counts only if one is drawn. The audit knows the element, unless it is in a margin.
    fn check_glyphs(&mut self, findings: &[Finding]) {
        let Some((page_number, word)) = self.missing_glyph.take() else {
            return;
        };
        let standard = self.standards.any();
        let mut is_named = false;
        for Finding { problem, element } in findings {
            if let Problem::MissingGlyph(warning) = problem {
                self.report(standard, format!("in {element}, {warning}"));
                is_named = true;
            }
        }
        if !is_named {
            let word = shortened(&word);
            let text = format!("on page {page_number}, no font has all of `{word}`; add a font");
            self.report(standard, text);
        }
    }

    /// The file says that its colours are sRGB, which tells nothing of inks. The audit knows no backgrounds.
    fn check_colors(&mut self, findings: &[Finding]) {
        const FAULT: &str =
            "is in CMYK and has no colour profile; save it as RGB, or with a profile";
        let Some(page_number) = self.cmyk_page else {
            return;
        };
        let is_cmyk = |finding: &&Finding| finding.problem == Problem::UncalibratedCmyk;
        let mut named = findings.iter().filter(is_cmyk).peekable();
        if named.peek().is_none() {
            self.report_for_archive(format!("a background image on page {page_number} {FAULT}"));
        }
        for Finding { element, .. } in named {
            self.report_for_archive(format!("{element} {FAULT}"));
        }
    }

    fn report_for_archive(&mut self, text: String) {
        self.report(self.standards.archive, text);
    }

    /// Notes a violation, unless its standard was not asked for.
    fn report(&mut self, standard: Option<Standard>, text: impl Into<String>) {
        let Some(standard) = standard else { return };
        let text = text.into();
        let violation = Violation { standard, text };
        // One more than is listed shows that there are more.
        if self.violations.len() <= MOST_LISTED && !self.violations.contains(&violation) {
            self.violations.push(violation);
        }
    }

    fn message(&self) -> String {
        let is_broken =
            |standard: &Standard| self.violations.iter().any(|it| it.standard == *standard);
        let asked = [self.standards.archive, self.standards.accessible()];
        let broken = asked.into_iter().flatten().filter(is_broken);
        let names: Vec<String> = broken.map(|standard| standard.to_string()).collect();
        let mut message = format!("the document cannot be {}:", names.join(" or "));
        for violation in self.violations.iter().take(MOST_LISTED) {
            let _ = write!(message, "\n  - {}", violation.text);
        }
        if self.violations.len() > MOST_LISTED {
            message.push_str("\n  - and more");
        }
        message
    }
}

/// What to say of a finding that PDF/UA forbids and PDF/A does not.
fn inaccessible(Finding { problem, element }: &Finding) -> Option<String> {
    Some(match *problem {
        Problem::NoAltText if element.starts_with("`<svg") => format!(
            "{element} has no label; give it an `aria-label`, \
             or `aria-hidden=\"true\"` if it is decoration"
        ),
        Problem::NoAltText => {
            format!("{element} has no `alt`; describe it, or write `alt=\"\"` if it is decoration")
        }
        Problem::SkippedHeading { previous: 0 } => {
            format!("{element} is the first heading; make it an `h1`")
        }
        Problem::SkippedHeading { previous } => {
            let next = previous + 1;
            format!("{element} skips a level after an `h{previous}`; make it an `h{next}`")
        }
        Problem::NoHeaderCell => format!(
            "{element} has no header cell; give it a `th`, \
             or `role=\"presentation\"` if it only places things"
        ),
        Problem::InvalidLanguage => {
            format!("the `lang` of {element} is no tag such as `en` or `de-AT`")
        }
        Problem::MissingGlyph(_) | Problem::UncalibratedCmyk => return None,
    })
}
