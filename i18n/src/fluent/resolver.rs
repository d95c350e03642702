//! Turns a message and its arguments into text.

use fluent_syntax::ast::{CallArguments, Expression, InlineExpression, Pattern, PatternElement};
use fluent_syntax::unicode::unescape_unicode_to_string;
use pleach_core::{Warning, WarningKind};

use super::catalog::{Catalog, referenced_id};
use super::lookup::{find, missing};
use super::source::Span;
use super::{functions, select};
use crate::argument::{Argument, Value};
use crate::{Locale, bidi};

/// Messages that refer to each other many times could otherwise grow without bound.
const MOST_EXPRESSIONS: usize = 1000;
const MOST_BYTES: usize = 16 << 20;
const DEEPEST: usize = 50;

struct Resolver<'a> {
    locale: &'a Locale,
    /// The id that was asked for.
    id: &'a str,
    expression_count: usize,
    /// How much text has been written, without formatted values.
    byte_count: usize,
    depth: usize,
    warnings: Vec<Warning>,
}

/// The message or the term that is being written.
#[derive(Clone, Copy)]
struct Scope<'a> {
    catalog: &'a Catalog,
    variables: &'a [(String, Argument)],
    /// A term's variables are optional, and come from the message that uses it.
    is_term: bool,
}

/// The text of the message `id`, and what was wrong with it.
pub(crate) fn resolve(
    locale: &Locale,
    id: &str,
    arguments: &[(String, Argument)],
) -> (String, Vec<Warning>) {
    let Some((catalog, definition)) = find(locale, id, None) else {
        return (id.to_owned(), vec![missing(locale, id)]);
    };
    let mut resolver = Resolver {
        locale,
        id,
        expression_count: 0,
        byte_count: 0,
        depth: 0,
        warnings: Vec::new(),
    };
    let scope = Scope {
        catalog,
        variables: arguments,
        is_term: false,
    };
    let mut text = String::new();
    resolver.write_pattern(&definition.pattern, scope, &mut text);
    // An English fallback in an Arabic page would have its full stop at the wrong end.
    if catalog.is_right_to_left != locale.is_right_to_left() {
        let plain = std::mem::take(&mut text);
        bidi::push_isolated(&mut text, &plain, Some(catalog.is_right_to_left));
    }
    (text, resolver.warnings)
}

impl Resolver<'_> {
    fn write_pattern(&mut self, pattern: &Pattern<Span>, scope: Scope<'_>, out: &mut String) {
        for element in &pattern.elements {
            match element {
                PatternElement::TextElement { value } => {
                    self.byte_count += value.as_str().len();
                    out.push_str(value.as_str());
                }
                PatternElement::Placeable { expression } => {
                    self.write_expression(expression, scope, out);
                }
            }
        }
    }

    fn write_expression(
        &mut self,
        expression: &Expression<Span>,
        scope: Scope<'_>,
        out: &mut String,
    ) {
        match expression {
            Expression::Inline(inline) => match self.value(inline, scope) {
                Ok(value) => self.write_value(&value, is_given(inline), scope, out),
                Err(name) => out.push_str(&format!("{{{name}}}")),
            },
            Expression::Select { selector, variants } => {
                let value = self.value(selector, scope).ok();
                let variant = select::variant(variants, value.as_ref(), &scope.catalog.language);
                if let Some(variant) = variant.filter(|_| self.enter(scope)) {
                    self.write_pattern(&variant.value, scope, out);
                    self.depth -= 1;
                }
            }
        }
    }

    fn write_value(&self, value: &Value, is_given: bool, scope: Scope<'_>, out: &mut String) {
        let tag = self.locale.tag();
        let is_right_to_left = scope.catalog.is_right_to_left;
        let formatted = match value {
            Value::Text(text) if is_given && bidi::needs_isolation(text, is_right_to_left) => {
                return bidi::push_isolated(out, text, None);
            }
            Value::Text(text) => return out.push_str(text),
            Value::Number(number) => number.format(tag),
            Value::Money(money) => money.format(tag),
            Value::Date(date) => date.format(tag),
        };
        // A locale's formats have the marks that they need in text of its own direction.
        if is_right_to_left == self.locale.is_right_to_left() {
            out.push_str(&formatted);
        } else {
            bidi::push_isolated(out, &formatted, Some(!is_right_to_left));
        }
    }

    /// The value, or else the name to show in its place.
    fn value(
        &mut self,
        expression: &InlineExpression<Span>,
        scope: Scope<'_>,
    ) -> Result<Value, String> {
        if !self.enter(scope) {
            return Err("…".to_owned());
        }
        let value = self.evaluate(expression, scope);
        self.depth -= 1;
        value
    }

    fn evaluate(
        &mut self,
        expression: &InlineExpression<Span>,
        scope: Scope<'_>,
    ) -> Result<Value, String> {
        match expression {
            InlineExpression::StringLiteral { value } => {
                self.byte_count += value.as_str().len();
                Ok(Value::Text(
                    unescape_unicode_to_string(value.as_str()).into(),
                ))
            }
            InlineExpression::NumberLiteral { value } => {
                let number = value.as_str().parse().map(Value::Number);
                Ok(number.unwrap_or_else(|_| Value::Text(value.as_str().into())))
            }
            InlineExpression::VariableReference { id } => self.variable(id.name.as_str(), scope),
            InlineExpression::FunctionReference { id, arguments } => {
                self.call(id.name.as_str(), arguments, scope)
            }
            InlineExpression::Placeable { expression } => {
                let mut text = String::new();
                self.write_expression(expression, scope, &mut text);
                Ok(Value::Text(text.into()))
            }
            InlineExpression::MessageReference { .. } => self.reference(expression, scope),
            InlineExpression::TermReference { arguments, .. } => {
                let variables = arguments
                    .as_ref()
                    .map(|arguments| self.named(arguments, scope));
                let scope = Scope {
                    variables: &variables.unwrap_or_default(),
                    is_term: true,
                    ..scope
                };
                self.reference(expression, scope)
            }
        }
    }

    fn variable(&mut self, name: &str, scope: Scope<'_>) -> Result<Value, String> {
        if let Some((_, argument)) = scope.variables.iter().rfind(|(other, _)| other == name) {
            if let Value::Text(text) = &argument.0 {
                self.byte_count += text.len();
            }
            return Ok(argument.0.clone());
        }
        if !scope.is_term {
            self.warn(scope, &format!("needs the argument `{name}`"));
        }
        Err(format!("${name}"))
    }

    fn reference(
        &mut self,
        expression: &InlineExpression<Span>,
        scope: Scope<'_>,
    ) -> Result<Value, String> {
        let id = referenced_id(expression).unwrap_or_default();
        let Some((catalog, definition)) = find(self.locale, &id, Some(scope.catalog)) else {
            // A term need not have the attribute that a selector asks about.
            if !(id.starts_with('-') && id.contains('.')) {
                self.warn(scope, &format!("refers to `{id}`, which is missing"));
            }
            return Err(id);
        };
        let mut text = String::new();
        self.write_pattern(&definition.pattern, Scope { catalog, ..scope }, &mut text);
        Ok(Value::Text(text.into()))
    }

    fn call(
        &mut self,
        name: &str,
        arguments: &CallArguments<Span>,
        scope: Scope<'_>,
    ) -> Result<Value, String> {
        let [first] = &arguments.positional[..] else {
            self.warn(scope, &format!("must give `{name}` one value"));
            return Err(format!("{name}()"));
        };
        let value = self.value(first, scope)?;
        let options = self.named(arguments, scope);
        let result = functions::call(name, &value, &options);
        Ok(result.unwrap_or_else(|problem| {
            self.warn(scope, &format!("cannot use `{name}`: {problem}"));
            value
        }))
    }

    fn named(
        &mut self,
        arguments: &CallArguments<Span>,
        scope: Scope<'_>,
    ) -> Vec<(String, Argument)> {
        let mut named = Vec::new();
        for argument in &arguments.named {
            if let Ok(value) = self.value(&argument.value, scope) {
                named.push((argument.name.name.as_str().to_owned(), Argument(value)));
            }
        }
        named
    }

    /// Goes one level deeper, unless a limit is reached.
    fn enter(&mut self, scope: Scope<'_>) -> bool {
        self.expression_count += 1;
        if self.expression_count > MOST_EXPRESSIONS
            || self.byte_count > MOST_BYTES
            || self.depth >= DEEPEST
        {
            self.expression_count = MOST_EXPRESSIONS;
            self.warn(scope, "refers to itself, or grows too large");
            return false;
        }
        self.depth += 1;
        true
    }

    fn warn(&mut self, scope: Scope<'_>, problem: &str) {
        let language = &scope.catalog.language;
        let message = format!("the message `{}` in `{language}` {problem}", self.id);
        let warning = Warning::new(WarningKind::Message, message);
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }
}

/// Whether the value comes from the program, and so may be of any direction.
fn is_given(expression: &InlineExpression<Span>) -> bool {
    matches!(
        expression,
        InlineExpression::VariableReference { .. } | InlineExpression::FunctionReference { .. }
    )
}
