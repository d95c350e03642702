//! Evaluates expressions.

use pleach_core::internal::{FlatRef, hint};
use pleach_core::{Data, Error, ErrorKind, Result};

use super::budget::{spend, spend_bytes, spend_items};
use super::held::{Found, Held};
use super::values::{described, equal, get, is_true, items, made, mistake, order, text};
use super::{Run, collections, json, numbers, strings};
use crate::slim::syntax::{Expr, Invocation, Part, Term, Variable};

impl<'t> Run<'t, '_> {
    pub(super) fn value(&self, expr: &Expr) -> Result<Data> {
        // Going straight to the end of a path leaves the maps on the way unconverted.
        let found = Found::at(&self.variables.borrow(), expr).map(|found| found.data().clone());
        let value = found.map_or_else(|| self.term(&expr.kind), |data| spend(1).map(|()| data));
        value.map_err(|error| self.template.source.locate(error, expr.span))
    }

    /// Gives `read` the value. A variable or a key of one is not copied for that.
    #[inline]
    pub(super) fn peek<T>(&self, expr: &Expr, read: impl FnOnce(Found<'_, 't>) -> T) -> Result<T> {
        if let Some(found) = Found::at(&self.variables.borrow(), expr) {
            return Ok(read(found));
        }
        self.value(expr).map(|value| read(Found::Data(&value)))
    }

    #[inline]
    pub(super) fn holds(&self, test: &Expr) -> Result<bool> {
        self.peek(test, |found| {
            found.text().is_some() || is_true(found.data())
        })
    }

    /// The items of `expr`, if it is a list of the caller's that can be read in place.
    pub(super) fn flat_items(
        &self,
        expr: &Expr,
    ) -> Option<impl Iterator<Item = FlatRef<'t>> + use<'t>> {
        let Found::Flat(flat) = Found::at(&self.variables.borrow(), expr)? else {
            return None;
        };
        flat.items()
    }

    pub(super) fn values(&self, exprs: &[Expr]) -> Result<Vec<Data>> {
        exprs.iter().map(|expr| self.value(expr)).collect()
    }

    pub(super) fn joined(&self, parts: &[Part]) -> Result<String> {
        parts
            .iter()
            .try_fold(String::new(), |joined, part| match part {
                Part::Literal(text) => spend_bytes(text.len()).map(|()| joined + text),
                Part::Value(expr, _) => Ok(joined + &text(&self.value(expr)?)?),
            })
    }

    /// Sets a block's parameters to `item`, or if there are several, to its parts.
    #[inline]
    pub(super) fn bind(&self, places: &[usize], item: &Data) {
        let variables = &mut *self.variables.borrow_mut();
        for (index, &place) in places.iter().enumerate() {
            variables[place] = Some(Held::Data(match item {
                Data::List(parts) if places.len() > 1 => {
                    parts.get(index).cloned().unwrap_or_default()
                }
                _ if index == 0 => item.clone(),
                _ => Data::Null,
            }));
        }
    }

    fn term(&self, term: &Term) -> Result<Data> {
        spend(1)?;
        Ok(match term {
            Term::Value(data) => data.clone(),
            Term::Text(parts) => Data::from(&*self.joined(parts)?),
            Term::List(exprs) => made(Data::List(self.values(exprs)?.into()))?,
            Term::Map(pairs) => {
                let entry = |(key, value): &(Expr, Expr)| {
                    Ok((text(&self.value(key)?)?.into_owned(), self.value(value)?))
                };
                made(Data::Map(pairs.iter().map(entry).collect::<Result<_>>()?))?
            }
            Term::Variable(variable) => self
                .known(variable)
                .map_or_else(|| self.unknown(&variable.name), Ok)?,
            Term::Defined(variable) => Data::Bool(self.known(variable).is_some()),
            Term::Filled(name) => {
                Data::Bool(self.call.is_some_and(|call| call.slot(name).is_filled()))
            }
            Term::Assign(variable, value) => self
                .value(value)
                .inspect(|value| self.bind(&[variable.place], value))?,
            Term::Not(inner) => Data::Bool(!self.holds(inner)?),
            Term::Choice(parts) => {
                self.value(&parts[if self.holds(&parts[0])? { 1 } else { 2 }])?
            }
            Term::Binary(sign @ ("&&" | "||"), sides) => match self.value(&sides[0])? {
                left if is_true(&left) == (*sign == "||") => left,
                _ => self.value(&sides[1])?,
            },
            Term::Binary(sign, sides) => {
                operate(sign, &self.value(&sides[0])?, &self.value(&sides[1])?)?
            }
            Term::Index(parts) => self.index(&self.value(&parts[0])?, &self.value(&parts[1])?)?,
            Term::Call(call) => self.invoke(call)?,
        })
    }

    pub(super) fn known(&self, Variable { name, place }: &Variable) -> Option<Data> {
        let scopes = self.scopes.borrow();
        let enclosing = || match &**name {
            _ if !self.template.options.grammar.is_logic_less => None,
            "self" => scopes.last().cloned(),
            _ => scopes.iter().rev().find_map(|scope| scope.get(name)),
        };
        self.variables.borrow()[*place]
            .clone()
            .or_else(enclosing)
            .map(|held| held.data().clone())
    }

    fn unknown(&self, name: &str) -> Result<Data> {
        let (options, scopes) = (&self.template.options, self.scopes.borrow().clone());
        match (options.helpers.get(name), options.grammar.is_logic_less) {
            (Some(helper), true) => helper(std::slice::from_ref(scopes[scopes.len() - 1].data())),
            (Some(helper), false) => helper(&[]),
            (None, true) if !options.is_strict => Ok(Data::Null),
            (None, _) => {
                if name == "locale"
                    && let Some(Ok(locale)) = self.localized(name, &[])
                {
                    return Ok(locale);
                }
                let known: Vec<&str> = scopes.iter().map(Held::data).flat_map(keys).collect();
                let help = if known.is_empty() {
                    format!("pass it in, or give it a default with `- {name} ||= …`")
                } else {
                    hint(name, "The variables", &known)
                };
                Err(
                    Error::new(ErrorKind::NotFound, format!("`{name}` is not defined"))
                        .with_help(help),
                )
            }
        }
    }

    fn key(&self, target: &Data, key: &str) -> Result<Data> {
        match get(target, key) {
            None if self.template.options.is_strict => {
                let error = Error::new(
                    ErrorKind::NotFound,
                    format!("{} has no key `{key}`", described(target)),
                );
                Err(error.with_help(hint(key, "Its keys", &keys(target).collect::<Vec<_>>())))
            }
            found => Ok(found.cloned().unwrap_or_default()),
        }
    }

    fn index(&self, target: &Data, index: &Data) -> Result<Data> {
        match (target, index) {
            (Data::Map(_) | Data::Null, _) => {
                spend(keys(target).size_hint().0 / 8).and_then(|()| self.key(target, &text(index)?))
            }
            (Data::List(all), _) => {
                let at = numbers::integer(index)?;
                let at = usize::try_from(if at < 0 { at + all.len() as i64 } else { at });
                Ok(at
                    .ok()
                    .and_then(|at| all.get(at))
                    .cloned()
                    .unwrap_or_default())
            }
            (_, Data::Text(key)) => {
                Err(mistake(format!("{} has no key `{key}`", described(target))))
            }
            _ => self.index(&strings::method(target, "chars", &[])?, index),
        }
    }

    fn invoke(
        &self,
        Invocation {
            target,
            name,
            arguments,
            block,
            allows_nil,
        }: &Invocation,
    ) -> Result<Data> {
        let (name, mut all) = (&**name, self.values(target.as_slice())?);
        let may_be_key = target.is_some() && arguments.is_empty() && block.is_none();
        match all.first() {
            Some(Data::Null) if *allows_nil => return Ok(Data::Null),
            Some(target) if may_be_key && get(target, name).is_some() => {
                return self.key(target, name);
            }
            _ => all.extend(self.values(arguments)?),
        }
        if let Some(helper) = self.template.options.helpers.get(name) {
            return helper(&all);
        }
        if json::is_json_call(name, target.is_some()) {
            return json::json(name, &all);
        }
        let block = block.as_ref().map(|(places, body)| {
            move |item: &Data| {
                self.bind(places, item);
                self.value(body)
            }
        });
        let own = all.first().unwrap_or(&Data::Null);
        let (rest, is_record) = (
            all.get(1..).unwrap_or_default(),
            may_be_key && matches!(own, Data::Map(_)),
        );
        // In a record, `count` or `first` is a key that is missing more often than it is a method.
        let suits = !is_record
            || name.ends_with('?')
            || matches!(name, "keys" | "values" | "size" | "length" | "to_a");
        if suits && (collections::METHODS.contains(&name) || matches!(name, "values" | "to_a")) {
            collections::method(own, name, rest, block.as_ref().map(|block| block as _))
        } else if suits && strings::METHODS.contains(&name) {
            strings::method(own, name, rest)
        } else if suits && numbers::METHODS.contains(&name) {
            numbers::method(own, name, rest)
        } else if may_be_key && matches!(own, Data::Map(_) | Data::Null) {
            self.key(own, name)
        } else if let Some(result) = self.localized(name, &all) {
            result
        } else {
            let helpers = self.template.options.helpers.keys().map(String::as_str);
            let known = helpers
                .chain(collections::METHODS)
                .chain(strings::METHODS)
                .chain(numbers::METHODS);
            let help = pleach_core::internal::closest(name, known).map_or_else(
                || "add it with `Slim::helper`".to_owned(),
                |near| format!("did you mean `{near}`?"),
            );
            let what = if target.is_some() {
                format!("{} has no method", described(own))
            } else {
                "there is no helper".to_owned()
            };
            Err(Error::new(ErrorKind::NotFound, format!("{what} `{name}`")).with_help(help))
        }
    }
}

fn keys(data: &Data) -> impl Iterator<Item = &str> {
    if let Data::Map(entries) = data {
        entries.entries()
    } else {
        &[]
    }
    .iter()
    .map(|(key, _)| &**key)
}

fn operate(sign: &str, a: &Data, b: &Data) -> Result<Data> {
    let is_text = |data: &Data| matches!(data, Data::Text(_) | Data::Raw(_));
    Ok(match (sign, a, b) {
        ("==" | "!=", ..) => Data::Bool(equal(a, b)? == (sign == "==")),
        ("<", ..) => Data::Bool(order(a, b)?.is_lt()),
        ("<=", ..) => Data::Bool(order(a, b)?.is_le()),
        (">", ..) => Data::Bool(order(a, b)?.is_gt()),
        (">=", ..) => Data::Bool(order(a, b)?.is_ge()),
        // A range among the values of a `when` stands for its members.
        ("when", ..) => collections::method(
            &collections::method(b, "flatten", &[], None)?,
            "include?",
            std::slice::from_ref(a),
            None,
        )?,
        (".." | "...", ..) => numbers::range(
            numbers::integer(a)?,
            numbers::integer(b)?.saturating_sub((sign == "...").into()),
        )?,
        ("+", Data::List(first), _) => made(Data::List([&first[..], &items(b)?].concat().into()))?,
        ("+" | "<>", ..) if sign == "<>" || is_text(a) || is_text(b) => {
            Data::from(&*(text(a)? + text(b)?))
        }
        // Only a rule such as `'-' * 9` repeats. A word is more likely data where a number should be.
        ("*", Data::Text(unit), _) if !unit.contains(char::is_alphanumeric) => {
            let count = numbers::integer(b)?.max(0) as usize;
            spend_items(unit.len().max(1).saturating_mul(count))
                .map(|()| Data::from(&*unit.repeat(count)))?
        }
        _ => numbers::arithmetic(sign, a, b)?,
    })
}
