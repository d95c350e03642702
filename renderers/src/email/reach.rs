//! Tells which of the rules that cannot be inlined can still apply to something in an email.

use std::cell::OnceCell;

use ahash::AHashSet;
use pleach_core::Element;
use pleach_core::internal::placeholder;
use pleach_css::syntax::{Declaration, unquoted, words};
use pleach_css::{AtRule, Cascade, SelectorList};

use super::clients;

/// The starts of the pseudo-elements and states that only form controls, `details` and `dialog` have.
const CONTROL_PARTS: [&str; 15] = [
    "::backdrop",
    "::file-selector-button",
    "::placeholder",
    "::-moz-focus-inner",
    "::-moz-placeholder",
    ":-moz-ui-invalid",
    "::-webkit-calendar",
    "::-webkit-color-swatch",
    "::-webkit-date",
    "::-webkit-details-marker",
    "::-webkit-file-upload",
    "::-webkit-inner-spin",
    "::-webkit-input-placeholder",
    "::-webkit-outer-spin",
    "::-webkit-search",
];

/// What an email has besides the tags, classes and ids that the cascade knows.
#[derive(Default)]
pub(super) struct Reach {
    /// Whether any rule is kept. If none is, elements and text are not looked at.
    has_rules: bool,
    /// Whether a mail service may fill in classes or markup, so that any rule may come to apply.
    is_open_ended: bool,
    has_controls: bool,
    /// What is copied without being parsed: conditional comments, and CSS that stays as it is.
    unparsed: String,
    unparsed_words: OnceCell<AHashSet<String>>,
    /// The words of the values of `animation` and `animation-name`.
    animations: AHashSet<String>,
    has_unknown_animation: bool,
    content: Content,
}

/// What the text of the element that was opened last is.
#[derive(Clone, Copy, Default)]
enum Content {
    #[default]
    Shown,
    Title,
    Stylesheet,
    EmbeddedStylesheet,
}

impl Reach {
    pub(super) fn new(has_rules: bool) -> Self {
        Self {
            has_rules,
            ..Self::default()
        }
    }

    pub(super) fn open(&mut self, element: &Element<'_>) {
        if !self.has_rules {
            return;
        }
        self.content = match element.name() {
            "style" if element.attr("data-embed").is_some() => Content::EmbeddedStylesheet,
            "style" => Content::Stylesheet,
            "title" => Content::Title,
            "button" | "details" | "dialog" | "input" | "select" | "textarea" => {
                self.has_controls = true;
                Content::Shown
            }
            _ => Content::Shown,
        };
        for attr in element.attrs() {
            if matches!(attr.name(), "class" | "id") {
                self.is_open_ended |= attr.value().is_some_and(placeholder::is_in);
            }
        }
    }

    pub(super) fn close(&mut self) {
        self.content = Content::Shown;
    }

    pub(super) fn text(&mut self, text: &str) {
        if !self.has_rules {
            return;
        }
        match self.content {
            Content::Shown => self.is_open_ended |= may_become_markup(text),
            Content::EmbeddedStylesheet => self.copy(text),
            Content::Stylesheet if placeholder::has_logic(text) => self.copy(text),
            Content::Stylesheet | Content::Title => {}
        }
    }

    pub(super) fn comment(&mut self, text: &str) {
        if text.starts_with("[if ") {
            self.copy(text);
        }
    }

    /// Notes markup or CSS that is written without being parsed.
    pub(super) fn copy(&mut self, text: &str) {
        self.unparsed.extend([text, " "]);
    }

    /// Notes a declaration that is written.
    pub(super) fn declaration(&mut self, declaration: &Declaration) {
        let name = &declaration.name;
        if name.ends_with("animation") || name.ends_with("animation-name") {
            let value = &declaration.value;
            self.has_unknown_animation |= declaration.has_variable() || placeholder::is_in(value);
            self.animations
                .extend(words(value).into_iter().map(unquoted));
        }
    }

    /// Whether the selector `source`, which is at `index` of `list`, can match in some mail client.
    pub(super) fn can_match(
        &self,
        cascade: &Cascade<'_>,
        list: &SelectorList,
        index: usize,
        source: &str,
    ) -> bool {
        let is_for_a_control = || {
            let is_at_end = |part: &&str| {
                let rest = source.split_once(*part).map(|(_, rest)| rest);
                rest.is_some_and(|rest| !rest.contains(')'))
            };
            source.contains(':') && CONTROL_PARTS.iter().any(is_at_end)
        };
        if !self.has_controls && is_for_a_control() {
            return false;
        }
        let may_be_added = |name: &str| clients::adds(name) || self.has_unparsed(name);
        self.is_open_ended
            || cascade.has_names_of(list, index, &may_be_added)
            || clients::is_named_in(source)
    }

    /// Whether an at-rule has an effect. Only `@keyframes` that no animation names are known to have none.
    pub(super) fn is_used(&self, rule: &AtRule) -> bool {
        if !rule.name.ends_with("keyframes") || self.is_open_ended || self.has_unknown_animation {
            return true;
        }
        let name = unquoted(&rule.prelude);
        self.animations.contains(&name) || self.has_unparsed(&name)
    }

    /// Whether `name` is a word of what is copied without being parsed.
    pub(super) fn has_unparsed(&self, name: &str) -> bool {
        let words = self.unparsed_words.get_or_init(|| {
            let is_separator = |c: char| c.is_whitespace() || "\"'<>=;,(){}".contains(c);
            // A colon is part of a class such as `sm:block`, and ends the name of a property.
            let words = self.unparsed.split(is_separator);
            let parts = words.clone().filter(|word| word.contains(':'));
            let parts = parts.flat_map(|word| word.split(':'));
            words.chain(parts).map(String::from).collect()
        });
        words.contains(name)
    }
}

/// Whether a mail service is likely to put markup in the place of `text`, and not just words.
fn may_become_markup(text: &str) -> bool {
    const INCLUDES: [&str; 5] = ["{{{", "{{>", "{% include", "{% block", "{% render"];
    placeholder::is_in(text)
        && (placeholder::encloses(text.trim()) || INCLUDES.iter().any(|one| text.contains(one)))
}
