//! All that is known of particular programs' markup: Word, highlighters, MathJax, lazy loaders and GitHub.

use pleach_core::Element;
use pleach_css::{StyleId, Styler};

use super::Alert;

/// A part of a list as Word writes one: paragraphs that start with their markers.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum WordList {
    /// A paragraph that is an item, with its level.
    Item(u8),
    Marker,
}

/// Reads `mso-list: l0 level2 lfo1` and `mso-list: Ignore`.
pub(super) fn word_list(styler: &Styler<'_>, id: StyleId) -> Option<WordList> {
    let value = styler.declared(id, &["mso-list"])?;
    if value.trim().eq_ignore_ascii_case("ignore") {
        return Some(WordList::Marker);
    }
    let mut words = value.split_ascii_whitespace();
    let level: u8 = words.find_map(|word| word.strip_prefix("level")?.parse().ok())?;
    Some(WordList::Item(level.min(9)))
}

fn classes<'e>(element: &Element<'e>) -> impl Iterator<Item = &'e str> + Clone {
    let all = element.attr("class").unwrap_or_default();
    all.split_ascii_whitespace()
}

/// The language that a `pre` or a `code` element names.
pub(super) fn code_language(element: &Element<'_>) -> Option<String> {
    let prefixed = classes(element).find_map(|class| {
        class
            .strip_prefix("language-")
            .or_else(|| class.strip_prefix("lang-"))
    });
    // Pandoc and SyntaxHighlighter name it in the class after their own.
    let following = || {
        let mut rest = classes(element).skip_while(|&own| own != "sourceCode" && own != "brush:");
        let name = rest.find(|name| !["sourceCode", "brush:", "numberSource"].contains(name))?;
        Some(name.trim_end_matches(';'))
    };
    match prefixed.or_else(following) {
        Some(name) => Some(name.to_owned()),
        None => wrapper_language(element),
    }
}

/// The language that an element around a code block names, as Sphinx, GitHub, Jekyll and MediaWiki do.
pub(super) fn wrapper_language(element: &Element<'_>) -> Option<String> {
    const PREFIXES: [&str; 5] = [
        "highlight-source-",
        "highlight-text-",
        "highlight-",
        "mw-highlight-lang-",
        "language-",
    ];
    let name = classes(element)
        .find_map(|class| PREFIXES.iter().find_map(|start| class.strip_prefix(start)))
        .or_else(|| element.attr("data-lang"))
        .or_else(|| element.attr("data-language"))?;
    let is_name = !name.contains(|c: char| c.is_whitespace() || c.is_control())
        && !["", "default", "none"].contains(&name);
    is_name.then(|| name.to_owned())
}

/// Whether an element in preformatted text is where a highlighter puts a line's number.
pub(super) fn is_gutter(element: &Element<'_>) -> bool {
    classes(element).any(|class| {
        matches!(
            class,
            "linenos" | "lineno" | "ln" | "lnt" | "lnlinks" | "line-number" | "linenumber"
        )
    })
}

/// Whether a script holds TeX for MathJax, and if so, whether the formula is a block.
pub(super) fn tex_script(script: &Element<'_>) -> Option<bool> {
    let parameters = script.attr("type")?.strip_prefix("math/tex")?;
    Some(parameters.contains("display"))
}

/// The TeX of a script, without the CDATA section that kramdown puts around it.
pub(super) fn script_source(text: &str) -> &str {
    let text = text.trim();
    text.strip_prefix("% <![CDATA[")
        .and_then(|rest| rest.strip_suffix("%]]>"))
        .unwrap_or(text)
}

/// Whether the element is MathJax's drawing of a formula, whose source follows in a script.
pub(super) fn is_mathjax_drawing(element: &Element<'_>) -> bool {
    const CLASSES: [&str; 6] = [
        "MathJax",
        "MathJax_Preview",
        "MathJax_Display",
        "MathJax_SVG",
        "MathJax_SVG_Display",
        "mjx-chtml",
    ];
    let class = element.attr("class").unwrap_or_default();
    // From its third version on, MathJax has tags of its own, with MathML inside them.
    (class.starts_with("MathJax") || class.starts_with("mjx-"))
        && !element.name().starts_with("mjx-")
        && classes(element).any(|class| CLASSES.contains(&class))
}

/// Whether the element is KaTeX's drawing of the MathML before it.
pub(super) fn is_katex_drawing(element: &Element<'_>) -> bool {
    element.has_class("katex-html")
}

/// Whether a script makes this transparent element opaque, once it is scrolled to or loaded.
pub(super) fn is_revealed_by_script(element: &Element<'_>) -> bool {
    let marks = ["data-aos", "data-sal", "data-w-id", "data-framer-appear-id"];
    marks.iter().any(|name| element.attr(name).is_some()) || lazy_source(element).is_some()
}

/// The picture that takes the place of an image's `src`, which is a stand-in or is missing.
pub(super) fn lazy_source<'e>(image: &Element<'e>) -> Option<&'e str> {
    let mut source = None;
    let mut set = None;
    for attribute in image.attrs() {
        match attribute.name() {
            "data-src" | "data-lazy-src" | "data-original" | "data-lazy" => {
                source = source.or(attribute.value());
            }
            "data-srcset" | "data-lazy-srcset" => set = attribute.value(),
            "srcset" => set = set.or(attribute.value()),
            _ => {}
        }
    }
    let from_set = || {
        let set = set?;
        let own = image.attr("src").unwrap_or_default().trim();
        let is_stand_in = own.is_empty() || own.starts_with("data:");
        largest_candidate(set).filter(|_| is_stand_in)
    };
    let source = source.map(str::trim).filter(|url| is_web_address(url));
    source.or_else(|| from_set().filter(|url| is_web_address(url)))
}

/// The URL in a `srcset` that has the greatest width or density.
fn largest_candidate(set: &str) -> Option<&str> {
    let mut largest = None;
    let mut largest_size = 0.0;
    let mut rest = set;
    loop {
        rest = rest.trim_start_matches(|c: char| c == ',' || c.is_ascii_whitespace());
        if rest.is_empty() {
            return largest;
        }
        // A URL may hold commas, so it ends only at white space.
        let (url, after) = rest.split_once([' ', '\t', '\n']).unwrap_or((rest, ""));
        let (descriptor, after) = match url.ends_with(',') {
            true => ("", after),
            false => after.split_once(',').unwrap_or((after, "")),
        };
        let number = descriptor.trim().trim_end_matches(['w', 'x']);
        let size: f32 = number.parse().unwrap_or(1.0);
        if size > largest_size {
            largest = Some(url.trim_end_matches(','));
            largest_size = size;
        }
        rest = after;
    }
}

/// Whether a URL is relative or on the web. Nothing has checked the scheme of one in a `data-` attribute.
fn is_web_address(url: &str) -> bool {
    let start = url.split(['/', '?', '#']).next().unwrap_or_default();
    let is_web = |(scheme, _): (&str, &str)| {
        scheme.eq_ignore_ascii_case("http") || scheme.eq_ignore_ascii_case("https")
    };
    !url.is_empty() && start.split_once(':').is_none_or(is_web)
}

/// The kind of alert that an element with the classes `class` is.
pub(super) fn alert(class: &str) -> Option<Alert> {
    const PREFIX: &str = "markdown-alert-";
    if class.len() <= PREFIX.len() {
        return None;
    }
    class
        .split_ascii_whitespace()
        .find_map(|class| Alert::named(class.strip_prefix(PREFIX)?))
}
