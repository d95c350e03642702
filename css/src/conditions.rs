//! Evaluates the conditions of `@media` and `@supports`.
//!
//! <https://drafts.csswg.org/mediaqueries/> and <https://drafts.csswg.org/css-conditional/>

use crate::properties::is_supported;
use crate::select::{Pseudo, Selector};
use crate::syntax::{Component, call, components, without_important, words};
use crate::values::{AspectRatio, Context, Input, Length, Viewport};

/// What a document is shown on.
#[derive(Clone, Copy, Debug)]
pub struct Medium {
    /// Whether it is `print`, and not `screen`.
    pub is_print: bool,
    /// What `width` and `height` are.
    pub viewport: Viewport,
}

/// A result of a condition. `None` is unknown, which does not hold, and nor does its negation.
type Truth = Option<bool>;

impl Medium {
    /// A desktop window in a light theme, whose content the formats with no layout take.
    pub const SCREEN: Self = Self {
        is_print: false,
        viewport: Viewport::SCREEN,
    };

    /// Whether any query of the list holds. An empty list always does.
    pub fn matches(self, queries: &str) -> bool {
        let tokens = components(queries);
        let mut queries = tokens.split(|token| *token == Component::COMMA);
        tokens.is_empty() || queries.any(|query| self.query(query) == Some(true))
    }

    fn query(self, tokens: &[Component]) -> Truth {
        let keyword = |index: usize| tokens.get(index).and_then(Component::keyword);
        let has_modifier = matches!(keyword(0), Some("not" | "only"));
        let type_index = usize::from(has_modifier);
        let Some(media_type) = keyword(type_index) else {
            return self.condition(tokens);
        };
        let is_type = match media_type {
            "all" => true,
            "print" => self.is_print,
            "screen" => !self.is_print,
            _ => false,
        };
        let holds = match &tokens[type_index + 1..] {
            [] => is_type,
            [and, condition @ ..] if and.keyword() == Some("and") => {
                is_type && self.condition(condition)?
            }
            _ => return None,
        };
        Some(holds != (keyword(0) == Some("not")))
    }

    fn condition(self, tokens: &[Component]) -> Truth {
        combine(tokens, Component::keyword, |operand| match operand {
            Component::Function(name, inside) if name.is_empty() => {
                self.feature(inside).or_else(|| self.condition(inside))
            }
            _ => None,
        })
    }

    fn feature(self, tokens: &[Component]) -> Truth {
        match tokens {
            [name] => {
                let name = name.keyword()?;
                let is_nonzero = self.range_feature(name).map(|value| value != 0.0);
                let is_set = |value| !matches!(value, "none" | "no-preference");
                is_nonzero.or_else(|| self.discrete_feature(name).map(is_set))
            }
            [name, Component::Delimiter(':'), value @ ..] => self.plain(name.keyword()?, value),
            _ => self.range(tokens),
        }
    }

    /// `(name: value)`
    fn plain(self, name: &str, value: &[Component]) -> Truth {
        if let Some(actual) = self.discrete_feature(name) {
            return Some(actual == value.first()?.keyword()?);
        }
        let name = name.trim_start_matches("-webkit-");
        if let Some(name) = name.strip_prefix("min-") {
            return Some(self.range_feature(name)? >= self.number(name, value)?);
        }
        if let Some(name) = name.strip_prefix("max-") {
            return Some(self.range_feature(name)? <= self.number(name, value)?);
        }
        Some(self.range_feature(name)? == self.number(name, value)?)
    }

    /// `(width >= 600px)` or `(400px < width < 700px)`
    fn range(self, tokens: &[Component]) -> Truth {
        let sign = |token: &Component| match token {
            Component::Delimiter(sign @ ('<' | '>' | '=')) => Some(*sign),
            _ => None,
        };
        let name = tokens.iter().find_map(Component::keyword)?;
        let operand = |tokens: &[Component]| match tokens.first()?.keyword() {
            Some(name) => self.range_feature(name),
            None => self.number(name, tokens),
        };
        // Operands and operators take turns.
        let parts: Vec<_> = tokens
            .chunk_by(|a, b| sign(a).is_some() == sign(b).is_some())
            .collect();
        if !matches!(parts.len(), 3 | 5) {
            return None;
        }
        let mut holds = true;
        for comparison in parts.windows(3).step_by(2) {
            let left = operand(comparison[0])?;
            let right = operand(comparison[2])?;
            let operator: String = comparison[1].iter().filter_map(sign).collect();
            holds &= match operator.as_str() {
                "<" => left < right,
                "<=" => left <= right,
                ">" => left > right,
                ">=" => left >= right,
                "=" => left == right,
                _ => return None,
            };
        }
        Some(holds)
    }

    /// A value for the feature `name`: a length in pixels, a resolution in dots for each pixel, a ratio or a number.
    fn number(self, name: &str, tokens: &[Component]) -> Option<f32> {
        Context::initial(self.viewport, |context| {
            let input = Input::new(tokens, &context);
            match (name.trim_start_matches("device-"), tokens) {
                ("width" | "height", _) => input.parse_all().map(|Length(pixels)| pixels),
                ("resolution", [Component::Dimension(value, unit)]) => match &**unit {
                    "dppx" | "x" => Some(*value),
                    "dpi" => Some(value / 96.0),
                    "dpcm" => Some(value * 2.54 / 96.0),
                    _ => None,
                },
                ("resolution", _) => None,
                _ => input
                    .parse_all()
                    .or_else(|| input.parse_all::<AspectRatio>()?.ratio),
            }
        })
    }

    fn range_feature(self, name: &str) -> Option<f32> {
        let Viewport { width, height } = self.viewport;
        match name.trim_start_matches("device-") {
            "width" => Some(width),
            "height" => Some(height),
            "aspect-ratio" => Some(width / height),
            "resolution" | "pixel-ratio" => Some(1.0),
            "color" => Some(8.0),
            "monochrome" | "color-index" | "grid" => Some(0.0),
            _ => None,
        }
    }

    fn discrete_feature(self, name: &str) -> Option<&'static str> {
        let on_screen = |value| if self.is_print { "none" } else { value };
        Some(match name {
            "orientation" if self.viewport.width > self.viewport.height => "landscape",
            "orientation" => "portrait",
            "prefers-color-scheme" => "light",
            "prefers-reduced-motion" | "prefers-contrast" => "no-preference",
            "forced-colors" | "inverted-colors" | "scripting" => "none",
            "color-gamut" => "srgb",
            "hover" | "any-hover" => on_screen("hover"),
            "pointer" | "any-pointer" => on_screen("fine"),
            "update" => on_screen("fast"),
            "overflow-block" if self.is_print => "paged",
            "overflow-block" => "scroll",
            _ => return None,
        })
    }
}

/// Whether the condition of an `@supports` rule holds.
pub(crate) fn supports(condition: &str) -> bool {
    supports_within(condition, 16) == Some(true)
}

fn supports_within(condition: &str, levels: usize) -> Truth {
    let levels = levels.checked_sub(1)?;
    let keyword: for<'a> fn(&'a &str) -> Option<&'a str> = |word| {
        let mut operators = ["not", "and", "or"].into_iter();
        operators.find(|operator| word.eq_ignore_ascii_case(operator))
    };
    combine(&words(condition), keyword, |operand| {
        if let Some(source) = call(operand, "selector") {
            let selector = Selector::parse_strictly(source);
            return Some(selector.is_some_and(|one| one.pseudo() != Some(Pseudo::ScreenOnly)));
        }
        if let Some(format) = call(operand, "font-format") {
            return Some(matches!(
                format.trim(),
                "opentype" | "truetype" | "woff" | "woff2"
            ));
        }
        let Some(inside) = call(operand, "") else {
            return Some(false);
        };
        Some(match inside.split_once(':') {
            Some((name, value)) if !name.contains('(') => {
                let value = without_important(value).unwrap_or(value);
                is_supported(&name.trim().to_ascii_lowercase(), value.trim())
            }
            _ => supports_within(inside, levels).unwrap_or(false),
        })
    })
}

/// Evaluates `not a`, `a and b and …` or `a or b or …`.
fn combine<T>(
    parts: &[T],
    keyword: impl Fn(&T) -> Option<&str>,
    operand: impl Fn(&T) -> Truth,
) -> Truth {
    if let [not, negated] = parts
        && keyword(not) == Some("not")
    {
        return operand(negated).map(|holds| !holds);
    }
    let operator = parts.get(1).map_or(Some("and"), &keyword)?;
    let is_uniform = parts
        .iter()
        .skip(1)
        .step_by(2)
        .all(|part| keyword(part) == Some(operator));
    if parts.len().is_multiple_of(2) || !is_uniform {
        return None;
    }
    // One operand with this result decides, whatever the others are.
    let decisive = match operator {
        "and" => false,
        "or" => true,
        _ => return None,
    };
    let results: Vec<Truth> = parts.iter().step_by(2).map(operand).collect();
    if results.contains(&Some(decisive)) {
        return Some(decisive);
    }
    (!results.contains(&None)).then_some(!decisive)
}
