//! Decides which `@media` rules apply.

use super::syntax::{comma_separated, words};
use super::values::absolute_length;

/// What a document is shown on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Medium {
    pub(crate) is_print: bool,
    /// In points.
    pub(crate) width: f32,
}

impl Medium {
    /// A desktop window in a light theme, whose content the formats with no layout take.
    pub(crate) const SCREEN: Self = Self {
        is_print: false,
        width: 768.0,
    };

    pub(crate) fn matches(self, queries: &str) -> bool {
        comma_separated(&queries.to_ascii_lowercase())
            .into_iter()
            .any(|query| {
                let words = words(query);
                let holds = words.iter().all(|&word| match word {
                    "only" | "not" | "and" | "all" => true,
                    "print" => self.is_print,
                    "screen" => !self.is_print,
                    _ => self.has_feature(word.trim_matches(['(', ')'])),
                });
                holds != (words.first() == Some(&"not"))
            })
    }

    fn has_feature(self, feature: &str) -> bool {
        let Some((name, value)) = feature.split_once([':', '<', '>']) else {
            return feature.trim() == "color";
        };
        let limit = absolute_length(value.trim_start_matches('=').trim());
        match (name.trim(), &feature[name.len()..=name.len()]) {
            ("min-width" | "min-device-width", _) | ("width", ">") => {
                limit.is_some_and(|limit| self.width >= limit)
            }
            ("max-width" | "max-device-width", _) | ("width", "<") => {
                limit.is_some_and(|limit| self.width <= limit)
            }
            ("prefers-color-scheme", _) => value.trim() == "light",
            _ => false,
        }
    }
}
