//! Sorts an email's CSS into what is inlined and what stays in the head.

use std::fmt::Write;

use pleach_core::{Format, Tree};

use crate::style::{Declaration, Rule, Sheets, comma_separated, declarations, rules};

/// How deep conditions are looked into. Deeper ones are kept as they are.
const DEEPEST: usize = 8;

pub(super) struct Rules {
    pub(super) sheets: Sheets,
    pub(super) kept: Vec<Kept>,
}

/// A piece of the stylesheet that stays in the head.
pub(super) enum Kept {
    Verbatim(String),
    /// A rule of one selector. `body` is its number in the cascade, if elements can be matched to it.
    Rule {
        selector: String,
        declarations: Vec<Declaration>,
        body: Option<usize>,
    },
    /// The custom properties of a rule that is inlined, which the kept ones may need.
    Variables(String),
}

impl Rules {
    pub(super) fn new(tree: &Tree, extra: &str) -> Self {
        let (sheets, sources) = Sheets::unread(tree, Format::Email, extra);
        let mut this = Self {
            sheets,
            kept: Vec::new(),
        };
        for (media, css) in sources {
            match media.trim().to_ascii_lowercase().as_str() {
                "" | "all" | "screen" => this.read(&css, 0),
                _ => this.condition("media", &media, &css, 0),
            }
        }
        this
    }

    fn read(&mut self, css: &str, depth: usize) {
        for Rule { at, prelude, body } in rules(css) {
            match (at.as_deref(), body) {
                (None, Some(body)) => self.style_rule(prelude, body, depth),
                (None, None) | (Some("charset"), _) => {}
                (Some("layer"), Some(body)) if depth == 0 && !body.contains("@layer") => {
                    self.read(body, depth)
                }
                (Some(at @ ("media" | "supports")), Some(body)) if depth < DEEPEST => {
                    self.condition(at, prelude, body, depth)
                }
                (Some(at), Some(body)) => self
                    .kept
                    .push(Kept::Verbatim(format!("@{at} {prelude}{{{body}}}"))),
                // An import counts only at the start.
                (Some(at), None) => {
                    let is_import =
                        |kept: &&Kept| matches!(kept, Kept::Verbatim(css) if css.ends_with(';'));
                    let place = self.kept.iter().take_while(is_import).count();
                    self.kept
                        .insert(place, Kept::Verbatim(format!("@{at} {prelude};")));
                }
            }
        }
    }

    fn condition(&mut self, at: &str, condition: &str, css: &str, depth: usize) {
        self.kept
            .push(Kept::Verbatim(format!("@{at} {condition}{{")));
        self.read(css, depth + 1);
        self.kept.push(Kept::Verbatim("}".to_owned()));
    }

    fn style_rule(&mut self, selectors: &str, body: &str, depth: usize) {
        // A nested rule means something only inside the rule that holds it.
        let has_nested = body.replace("{{", "").contains('{');
        let kept = match depth {
            0 => self.sheets.add(selectors, body),
            _ => comma_separated(selectors),
        };
        if has_nested {
            return self
                .kept
                .push(Kept::Verbatim(format!("{selectors}{{{body}}}")));
        }
        if depth == 0 && body.contains("--") {
            let custom: Vec<_> = declarations(body)
                .into_iter()
                .filter(|one| one.name.starts_with("--"))
                .collect();
            self.kept.extend((!custom.is_empty()).then(|| {
                Kept::Variables(format!(
                    "{selectors}{{{}}}",
                    written(&custom, |_, one| one.is_important)
                ))
            }));
        }
        let is_kept = |selector: &&str| kept.contains(selector) || is_for_a_client(selector);
        for selector in comma_separated(selectors).into_iter().filter(is_kept) {
            let body_id = self.sheets.add_conditional(&in_any_state(selector), body);
            self.kept.push(Kept::Rule {
                selector: selector.to_owned(),
                declarations: declarations(body),
                body: body_id,
            });
        }
    }
}

/// Whether a selector names something that a mail client adds to a message.
fn is_for_a_client(selector: &str) -> bool {
    const MARKS: [&str; 13] = [
        "x-apple",
        "data-ogs",
        "#outlook",
        "ExternalClass",
        "ReadMsgBody",
        "MessageViewBody",
        "MessageWebViewDiv",
        "u + ",
        "u ~ ",
        "u+",
        ".im",
        ".a6S",
        "moz-text-html",
    ];
    let is_word_end = |rest: &str| !rest.starts_with(|c: char| c.is_ascii_alphanumeric());
    MARKS.iter().any(|mark| {
        selector
            .split_once(mark)
            .is_some_and(|(_, rest)| *mark != ".im" || is_word_end(rest))
    })
}

/// The selector with each state replaced by a test that always holds, and weighs the same.
fn in_any_state(selector: &str) -> String {
    [
        ":hover",
        ":focus-within",
        ":focus-visible",
        ":focus",
        ":active",
        ":visited",
        ":target",
    ]
    .iter()
    .fold(selector.to_owned(), |selector, state| {
        selector.replace(state, ":not([pl-none])")
    })
}

/// The declarations as CSS, each `!important` if `is_important` says so.
pub(super) fn written(
    declarations: &[Declaration],
    is_important: impl Fn(usize, &Declaration) -> bool,
) -> String {
    let mut css = String::new();
    for (index, declaration @ Declaration { name, value, .. }) in declarations.iter().enumerate() {
        let (gap, mark) = (
            if index > 0 { ";" } else { "" },
            if is_important(index, declaration) {
                " !important"
            } else {
                ""
            },
        );
        let _ = write!(css, "{gap}{name}:{value}{mark}");
    }
    css
}
