//! Custom properties, and `var()`.

use ahash::AHashMap;

use super::Declaration;

/// The custom properties that reach the elements of one document, with their own `var()`s filled in.
pub(super) struct Variables {
    scopes: Vec<Scope>,
    /// How many more bytes of names and values may be read, since every element can fill in its own.
    allowance: usize,
}

/// Names the properties that reach an element. The default has none.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct ScopeId(usize);

#[derive(Default)]
struct Scope {
    /// `None` is a property that refers to itself or to nothing.
    own: AHashMap<String, Option<String>>,
    outer: Option<ScopeId>,
}

/// The properties of one element that are not filled in yet.
type Written<'a> = AHashMap<&'a str, &'a str>;

/// The longest value that substitution may give, since each step can double it.
const LONGEST: usize = 16 << 10;

/// How many references may lead from one property to the next.
const DEEPEST: usize = 64;

impl Default for Variables {
    fn default() -> Self {
        Self {
            scopes: vec![Scope::default()],
            allowance: 64 << 20,
        }
    }
}

impl Variables {
    /// Whether so much has been filled in that every further `var()` is void.
    pub(super) fn are_spent(&self) -> bool {
        self.allowance == 0
    }

    /// The scope inside an element with these declarations.
    pub(super) fn extend(&mut self, outer: ScopeId, declarations: &[Declaration]) -> ScopeId {
        let custom = declarations
            .iter()
            .filter(|declaration| declaration.name.starts_with("--"));
        let mut written: Written<'_> = custom
            .clone()
            .map(|declaration| (&*declaration.name, &*declaration.value))
            .collect();
        if written.is_empty() || self.are_spent() {
            return outer;
        }
        let scope = ScopeId(self.scopes.len());
        self.scopes.push(Scope {
            own: AHashMap::new(),
            outer: Some(outer),
        });
        custom.for_each(|declaration| self.resolve(scope, &declaration.name, &mut written, 0));
        scope
    }

    /// Fills in the `var()`s of `value`. `None` means that the declaration is void.
    pub(super) fn substitute(&mut self, scope: ScopeId, value: &str) -> Option<String> {
        self.fill(scope, value, &mut Written::default(), 0)
    }

    fn resolve(&mut self, scope: ScopeId, name: &str, written: &mut Written<'_>, depth: usize) {
        let Some(value) = written.remove(name) else {
            return;
        };
        // A property that is met again on the way reads as void, which ends a cycle.
        self.scopes[scope.0].own.insert(name.to_owned(), None);
        let value = self.fill(scope, value, written, depth);
        self.scopes[scope.0].own.insert(name.to_owned(), value);
    }

    fn fill(
        &mut self,
        scope: ScopeId,
        mut value: &str,
        written: &mut Written<'_>,
        depth: usize,
    ) -> Option<String> {
        self.spend(value.len())?;
        let mut filled = String::new();
        while let Some((before, after)) = value.split_once("var(") {
            if depth >= DEEPEST {
                return None;
            }
            let mut open = 1;
            let closes = |c| {
                open += i32::from(c == '(') - i32::from(c == ')');
                open == 0
            };
            let (arguments, after) = after.split_once(closes).unwrap_or((after, ""));
            let (name, fallback) = arguments
                .split_once(',')
                .map_or((arguments, None), |(name, fallback)| (name, Some(fallback)));
            self.resolve(scope, name.trim(), written, depth + 1);
            let found = self
                .get(scope, name.trim())
                .or_else(|| self.fill(scope, fallback?.trim(), written, depth + 1))?;
            filled.extend([before, &found]);
            if filled.len() > LONGEST {
                return None;
            }
            value = after;
        }
        Some(filled + value)
    }

    fn get(&mut self, mut scope: ScopeId, name: &str) -> Option<String> {
        loop {
            self.spend(name.len() + 1)?;
            let Scope { own, outer } = &self.scopes[scope.0];
            if let Some(value) = own.get(name) {
                return value
                    .clone()
                    .filter(|value| self.spend(value.len()).is_some());
            }
            scope = (*outer)?;
        }
    }

    fn spend(&mut self, bytes: usize) -> Option<()> {
        self.allowance = self.allowance.saturating_sub(bytes);
        (!self.are_spent()).then_some(())
    }
}
