//! Custom properties, and `var()`.

use std::rc::Rc;

use ahash::AHashMap;

use super::Declaration;

/// The custom properties that reach an element, with their own `var()`s filled in.
#[derive(Default)]
pub(super) struct Variables {
    /// `None` is a property that refers to itself or to nothing.
    own: AHashMap<String, Option<String>>,
    inherited: Option<Rc<Variables>>,
}

/// The longest value that substitution may give, since each step can double it.
const LONGEST: usize = 16 << 10;

/// How many references may lead from one property to the next.
const DEEPEST: usize = 64;

impl Variables {
    /// The variables inside an element with these declarations, if it sets any.
    pub(super) fn extended(self: &Rc<Self>, declarations: &[Declaration]) -> Option<Rc<Self>> {
        let custom = declarations.iter().filter(|declaration| declaration.name.starts_with("--"));
        let mut written: AHashMap<&str, &str> =
            custom.clone().map(|declaration| (&*declaration.name, &*declaration.value)).collect();
        if written.is_empty() {
            return None;
        }
        let mut variables = Self { own: AHashMap::new(), inherited: Some(self.clone()) };
        custom.for_each(|declaration| variables.resolve(&declaration.name, &mut written, 0));
        Some(Rc::new(variables))
    }

    /// Fills in the `var()`s of `value`. `None` means that the declaration is void.
    pub(super) fn substitute(&self, value: &str) -> Option<String> {
        substitute(value, &mut |name| self.get(name), 0)
    }

    fn get(&self, name: &str) -> Option<String> {
        std::iter::successors(Some(self), |scope| scope.inherited.as_deref())
            .find_map(|scope| scope.own.get(name))?
            .clone()
    }

    fn resolve(&mut self, name: &str, written: &mut AHashMap<&str, &str>, depth: usize) {
        let Some(value) = written.remove(name) else { return };
        // A property that is met again on the way reads as void, which ends a cycle.
        self.own.insert(name.to_owned(), None);
        let mut lookup = |other: &str| {
            (depth < DEEPEST).then(|| self.resolve(other, written, depth + 1))?;
            self.get(other)
        };
        let value = substitute(value, &mut lookup, depth);
        self.own.insert(name.to_owned(), value);
    }
}

fn substitute(
    mut value: &str,
    lookup: &mut dyn FnMut(&str) -> Option<String>,
    depth: usize,
) -> Option<String> {
    let mut filled = String::new();
    while let Some((before, after)) = value.split_once("var(") {
        let mut open = 1;
        let closes = |c| {
            open += i32::from(c == '(') - i32::from(c == ')');
            open == 0
        };
        let (arguments, after) = after.split_once(closes).unwrap_or((after, ""));
        let (name, fallback) =
            arguments.split_once(',').map_or((arguments, None), |(name, fallback)| (name, Some(fallback)));
        filled.push_str(before);
        match lookup(name.trim()) {
            Some(found) => filled.push_str(&found),
            None if depth < DEEPEST => filled.push_str(&substitute(fallback?.trim(), lookup, depth + 1)?),
            None => return None,
        }
        if filled.len() > LONGEST {
            return None;
        }
        value = after;
    }
    Some(filled + value)
}
