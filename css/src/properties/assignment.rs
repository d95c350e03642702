//! Turns declarations into what they assign to each longhand.

use super::shorthands::Shorthand;
use super::{Longhand, logical};
use crate::syntax::{Component, Declaration, components};
use crate::values::{Context, Direction, Input, Viewport};

/// What one declaration says of one longhand.
#[derive(Clone, Debug)]
pub(crate) struct Assignment {
    pub(crate) target: Target,
    pub(crate) value: Specified,
    /// The index of the declaration in its block.
    pub(crate) declaration: usize,
    pub(crate) is_important: bool,
    /// Whether the value is valid only where lengths may leave out `px`.
    pub(crate) is_quirky: bool,
}

/// A longhand, which for a logical property depends on the element's direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Target {
    pub(super) left_to_right: Longhand,
    pub(super) right_to_left: Longhand,
}

/// A longhand's value before it is computed.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Specified {
    /// Tokens that the longhand's parser accepts.
    Tokens(Vec<Component>),
    Initial,
    Inherit,
    Unset,
    Revert,
    RevertLayer,
    /// The declaration has a `var()`, so it is parsed again for each element.
    Pending,
    /// The declaration is not valid. It takes no part in the cascade, but can be reported.
    Invalid,
}

/// A longhand or a shorthand.
enum Property {
    Longhand(Target),
    Shorthand(Shorthand),
}

impl Target {
    pub(crate) fn longhand(self, direction: Direction) -> Longhand {
        match direction {
            Direction::Ltr => self.left_to_right,
            Direction::Rtl => self.right_to_left,
        }
    }
}

impl From<Longhand> for Target {
    fn from(longhand: Longhand) -> Self {
        Self {
            left_to_right: longhand,
            right_to_left: longhand,
        }
    }
}

/// The assignments of `declarations`, in order. A property that is not known has none.
pub(crate) fn assignments(declarations: &[Declaration]) -> Vec<Assignment> {
    let mut all = Vec::new();
    for (index, declaration) in declarations.iter().enumerate() {
        let Some(property) = Property::named(&declaration.name) else {
            continue;
        };
        let tokens = components(&declaration.value);
        let strict = match has_variable(&tokens) {
            true => Some(property.same_for_all(&Specified::Pending)),
            false => property.expand(&tokens, false),
        };
        let is_quirky = strict.is_none();
        let values = strict
            .or_else(|| property.expand(&tokens, true))
            .unwrap_or_else(|| property.same_for_all(&Specified::Invalid));
        all.extend(values.into_iter().map(|(target, value)| Assignment {
            target,
            value,
            declaration: index,
            is_important: declaration.is_important,
            is_quirky,
        }));
    }
    all
}

/// What the declaration `name: value` assigns, if it is valid. `value` has no `var()`.
pub(crate) fn expand(
    name: &str,
    value: &str,
    allows_unitless: bool,
) -> Option<Vec<(Target, Specified)>> {
    let property = Property::named(name)?;
    let tokens = components(value);
    let strict = property.expand(&tokens, false);
    strict.or_else(|| property.expand(&tokens, true).filter(|_| allows_unitless))
}

fn has_variable(tokens: &[Component]) -> bool {
    tokens.iter().any(|token| match token {
        Component::Function(name, arguments) => {
            matches!(&**name, "var" | "env") || has_variable(arguments)
        }
        _ => false,
    })
}

impl Property {
    fn named(name: &str) -> Option<Self> {
        if name.starts_with("--") {
            return None;
        }
        let name = without_prefix(name);
        match logical::target(name) {
            Some(target) => Some(Self::Longhand(target)),
            None => Shorthand::named(name).map(Self::Shorthand),
        }
    }

    fn same_for_all(&self, value: &Specified) -> Vec<(Target, Specified)> {
        let targets = match self {
            Self::Longhand(target) => std::slice::from_ref(target),
            Self::Shorthand(shorthand) => &shorthand.targets,
        };
        targets
            .iter()
            .map(|&target| (target, value.clone()))
            .collect()
    }

    fn expand(
        &self,
        tokens: &[Component],
        allows_unitless: bool,
    ) -> Option<Vec<(Target, Specified)>> {
        if let Some(keyword) = wide_keyword(tokens) {
            return Some(self.same_for_all(&keyword));
        }
        Context::initial(Viewport::SCREEN, |context| {
            let context = Context {
                allows_unitless,
                ..context
            };
            let mut input = Input::new(tokens, &context);
            match self {
                Self::Shorthand(shorthand) => shorthand.expand(input),
                Self::Longhand(target) => {
                    let is_valid = target.left_to_right.skip_value(&mut input) && input.is_empty();
                    is_valid.then(|| vec![(*target, Specified::Tokens(tokens.to_vec()))])
                }
            }
        })
    }
}

/// Drops `-webkit-` from the names for which browsers still take it to mean the plain property.
fn without_prefix(name: &str) -> &str {
    const FAMILIES: [&str; 15] = [
        "align-",
        "appearance",
        "background-",
        "border-",
        "box-decoration-break",
        "box-shadow",
        "box-sizing",
        "column",
        "flex",
        "font-feature-settings",
        "hyphen",
        "justify-content",
        "opacity",
        "order",
        "transform",
    ];
    match name.strip_prefix("-webkit-") {
        Some(plain) if FAMILIES.iter().any(|start| plain.starts_with(start)) => plain,
        _ => name,
    }
}

/// The value, if it is one of the keywords that every property takes.
fn wide_keyword(tokens: &[Component]) -> Option<Specified> {
    let [only] = tokens else { return None };
    match only.keyword()? {
        "initial" => Some(Specified::Initial),
        "inherit" => Some(Specified::Inherit),
        "unset" => Some(Specified::Unset),
        "revert" => Some(Specified::Revert),
        "revert-layer" => Some(Specified::RevertLayer),
        _ => None,
    }
}
