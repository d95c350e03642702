//! `json(value)` and `value.to_json`.

use pleach_core::internal::json_text;
use pleach_core::{Data, Result};

use super::Run;
use super::budget::spend_on;
use super::values::mistake;
use crate::slim::syntax::{Expr, Term};

/// Whether a call asks for JSON. `record.json` does not, being a key that may be missing.
pub(super) fn is_json_call(name: &str, has_target: bool) -> bool {
    name == "to_json" || (name == "json" && !has_target)
}

/// The JSON text of the one value that the call is given.
pub(super) fn json(name: &str, values: &[Data]) -> Result<Data> {
    let [value] = values else {
        return Err(mistake(format!("`{name}` takes one value")));
    };
    spend_on(value)?;
    Ok(Data::from(json_text(value)))
}

impl Run<'_, '_> {
    /// What `expr` makes JSON of, if it is such a call. A script makes JSON of any value, and must not do so twice.
    pub(super) fn json_argument<'e>(&self, expr: &'e Expr) -> Option<&'e Expr> {
        let Term::Call(call) = &expr.kind else {
            return None;
        };
        let is_built_in = is_json_call(&call.name, call.target.is_some())
            && !self.template.options.helpers.contains_key(&*call.name);
        match (&call.target, &call.arguments[..]) {
            (Some(value), []) | (None, [value]) if is_built_in => Some(value),
            _ => None,
        }
    }
}
