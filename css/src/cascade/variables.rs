//! Custom properties, and `var()`. <https://drafts.csswg.org/css-variables/>

use std::cell::Cell;
use std::sync::Arc;

use ahash::AHashMap;
use cssparser::{ParseError, Parser, Token};

use super::Tier;
use crate::sheet::Registration;

/// The longest value that substitution may give, since each step can double it.
/// A variable that is used as it stands, such as a picture in a `data:` URL, may be longer.
const LONGEST: usize = 16 << 10;

/// How many references and brackets may lie between a declaration and a value.
const DEEPEST: usize = 64;

/// The custom properties that reach the elements of one document, with their own `var()`s filled in.
pub(super) struct Variables<'s> {
    registered: AHashMap<&'s str, &'s Registration>,
    tables: Vec<Table>,
    /// How many more bytes may be filled in, since every element can fill in its own.
    allowance: Cell<usize>,
}

/// Names the custom properties that reach an element. The default has none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Scope {
    table: Option<u32>,
    /// Whether the table is the element's own, and not an ancestor's.
    is_own: bool,
}

/// The custom properties that one element declares.
struct Table {
    values: AHashMap<Arc<str>, Value>,
    outer: Scope,
}

/// `None` is the invalid value, for which `var()` takes its fallback.
type Value = Option<Arc<str>>;

/// Fills in `var()`s for one element.
struct Resolver<'a> {
    variables: &'a Variables<'a>,
    scope: Scope,
    /// While the element's own properties are worked out: those that are still to do, and those that are done.
    declared: AHashMap<Arc<str>, Arc<str>>,
    resolved: AHashMap<Arc<str>, Value>,
    /// The properties that are being worked out, and whether each has turned out to be in a cycle.
    open: Vec<(Arc<str>, bool)>,
}

impl Scope {
    /// The scope of a child that declares nothing.
    pub(super) fn inherited(self) -> Self {
        Self {
            is_own: false,
            ..self
        }
    }
}

impl<'s> Variables<'s> {
    pub(super) fn new(registrations: impl Iterator<Item = &'s Registration>) -> Self {
        Self {
            registered: registrations.map(|one| (one.name.as_str(), one)).collect(),
            tables: Vec::new(),
            allowance: Cell::new(64 << 20),
        }
    }

    /// Whether so much has been filled in that every further `var()` is void.
    pub(super) fn are_spent(&self) -> bool {
        self.allowance.get() == 0
    }

    /// The scope of an element with the declarations of `tiers`, which come weakest first.
    pub(super) fn extend(&mut self, outer: Scope, tiers: &[Tier<'_>]) -> Scope {
        if tiers.is_empty() || self.are_spent() {
            return outer;
        }
        let mut resolver = Resolver::new(self, outer);
        let mut names = Vec::new();
        for tier in tiers {
            let customs = tier.block.customs().iter();
            for custom in customs.filter(|custom| custom.is_important == tier.is_important) {
                resolver
                    .declared
                    .insert(custom.name.clone(), custom.value.clone());
                names.push(&custom.name);
            }
        }
        for name in names {
            resolver.value(name, 0);
        }
        let values = resolver.resolved;
        self.tables.push(Table { values, outer });
        Scope {
            table: Some(self.tables.len() as u32 - 1),
            is_own: true,
        }
    }

    /// Fills in the `var()`s of `value`. `None` means that the declaration is void.
    pub(super) fn substitute(&self, scope: Scope, value: &str) -> Option<String> {
        Resolver::new(self, scope).substitute(value, 0)
    }

    /// Runs `read`, and then forgets the scopes that it has made.
    pub(super) fn with_temporary_scopes<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let count = self.tables.len();
        let result = read(self);
        self.tables.truncate(count);
        result
    }

    pub(super) fn look_up(&self, mut scope: Scope, name: &str) -> Value {
        let registration = self.registered.get(name);
        let inherits = registration.is_none_or(|registration| registration.inherits);
        while let Some(table) = scope.table.filter(|_| inherits || scope.is_own) {
            self.spend(1)?;
            let table = &self.tables[table as usize];
            if let Some(value) = table.values.get(name) {
                return value.clone();
            }
            scope = table.outer;
        }
        self.initial(name)
    }

    fn initial(&self, name: &str) -> Value {
        self.registered.get(name)?.initial_value.clone()
    }

    fn spend(&self, bytes: usize) -> Option<()> {
        self.allowance
            .set(self.allowance.get().saturating_sub(bytes));
        (!self.are_spent()).then_some(())
    }
}

impl<'a> Resolver<'a> {
    fn new(variables: &'a Variables<'a>, scope: Scope) -> Self {
        Self {
            variables,
            scope,
            declared: AHashMap::new(),
            resolved: AHashMap::new(),
            open: Vec::new(),
        }
    }

    fn value(&mut self, name: &str, depth: usize) -> Value {
        if let Some(start) = self.open.iter().position(|(open, _)| &**open == name) {
            for (_, is_in_cycle) in &mut self.open[start..] {
                *is_in_cycle = true;
            }
            return None;
        }
        if let Some(value) = self.resolved.get(name) {
            return value.clone();
        }
        let Some((name, declared)) = self.declared.remove_entry(name) else {
            return self.variables.look_up(self.scope, name);
        };
        self.open.push((name.clone(), false));
        let value = self.compute(&name, declared, depth);
        let is_in_cycle = self.open.pop().is_some_and(|(_, is_in_cycle)| is_in_cycle);
        let value = value.filter(|_| !is_in_cycle);
        self.resolved.insert(name, value.clone());
        value
    }

    fn compute(&mut self, name: &str, declared: Arc<str>, depth: usize) -> Value {
        let variables = self.variables;
        variables.spend(name.len())?;
        let is = |keyword: &str| declared.eq_ignore_ascii_case(keyword);
        if is("initial") {
            return variables.initial(name);
        }
        if is("inherit") {
            let parent = Scope {
                is_own: true,
                ..self.scope
            };
            return variables.look_up(parent, name);
        }
        let unset = |this: &Self| variables.look_up(this.scope, name);
        if is("unset") || is("revert") || is("revert-layer") {
            return unset(self);
        }
        let value = match declared.contains('(') {
            true => self.substitute(&declared, depth).map(Arc::from),
            false => Some(declared),
        };
        match variables.registered.get(name) {
            Some(registration) if !value.as_ref().is_some_and(|one| registration.accepts(one)) => {
                unset(self)
            }
            _ => value,
        }
    }

    fn substitute(&mut self, value: &str, depth: usize) -> Option<String> {
        let mut filled = Filled::default();
        self.write(&mut Parser::new(value), depth, &mut filled)?;
        self.variables.spend(filled.text.len())?;
        Some(filled.text.trim_ascii().to_owned())
    }

    /// Copies the rest of `input`, with its `var()`s filled in.
    fn write(&mut self, input: &mut Parser<'_>, depth: usize, out: &mut Filled) -> Option<()> {
        if depth > DEEPEST {
            return None;
        }
        loop {
            let start = input.position();
            let Ok(token) = input.next_including_whitespace_and_comments().cloned() else {
                return Some(());
            };
            let is_call = |wanted| matches!(&token, Token::Function(name) if name.eq_ignore_ascii_case(wanted));
            if is_call("var") || is_call("env") {
                nested(input, |arguments| {
                    self.write_reference(arguments, depth + 1, out)
                })?;
                continue;
            }
            out.push(input.slice_from(start));
            let closer = match token {
                Token::Function(_) | Token::ParenthesisBlock => ")",
                Token::SquareBracketBlock => "]",
                Token::CurlyBracketBlock => "}",
                _ => continue,
            };
            nested(input, |inside| self.write(inside, depth + 1, out))?;
            out.push(closer);
        }
    }

    /// Writes the value for the arguments of a `var()` or an `env()`.
    fn write_reference(
        &mut self,
        input: &mut Parser<'_>,
        depth: usize,
        out: &mut Filled,
    ) -> Option<()> {
        let name = input
            .expect_ident_cloned()
            .ok()
            .filter(|_| depth <= DEEPEST)?;
        let value = match name.starts_with("safe-area-inset-") {
            true => Some("0px".into()),
            false => self.value(&name, depth),
        };
        let Some(value) = value else {
            input.expect_comma().ok()?;
            input.skip_whitespace();
            return self.write(input, depth, out);
        };
        while input.next().is_ok() {}
        out.push_value(&value)
    }
}

/// A value that is being put together.
#[derive(Default)]
struct Filled {
    text: String,
    ends_with_variable: bool,
    /// The length of all the variables in it, and that of the longest.
    variable_bytes: usize,
    longest_variable: usize,
}

impl Filled {
    fn push(&mut self, text: &str) {
        // A variable stands for whole tokens, so `var(--n)px` must not become a length.
        let would_join = self.text.ends_with(char::is_alphanumeric)
            && text.starts_with(|c: char| c.is_alphanumeric() || "%-.(".contains(c));
        if std::mem::take(&mut self.ends_with_variable) && would_join {
            self.text.push(' ');
        }
        self.text.push_str(text);
    }

    fn push_value(&mut self, value: &str) -> Option<()> {
        self.variable_bytes += value.len();
        self.longest_variable = self.longest_variable.max(value.len());
        if self.variable_bytes - self.longest_variable > LONGEST {
            return None;
        }
        self.push(value);
        self.ends_with_variable = true;
        Some(())
    }
}

/// Runs `read` on the block that the last token opened.
fn nested<'i>(
    input: &mut Parser<'i>,
    read: impl FnOnce(&mut Parser<'i>) -> Option<()>,
) -> Option<()> {
    let read = |inside: &mut Parser<'i>| read(inside).ok_or_else(|| ParseError::<()>::custom(()));
    input.parse_nested_block(read).ok()
}
