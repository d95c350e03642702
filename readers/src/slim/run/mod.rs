//! Runs a compiled template.

mod budget;
mod collections;
mod dates;
mod elements;
mod evaluate;
mod held;
mod json;
#[cfg(feature = "i18n")]
mod languages;
mod nodes;
#[cfg_attr(not(feature = "i18n"), path = "no_notation.rs")]
mod notation;
mod numbers;
mod strings;
mod values;

use std::cell::RefCell;

use pleach_core::{Builder, Call, Data, Error, ErrorKind};

use self::budget::Budget;
pub(super) use self::held::Held;
use super::template::Compiled;

/// One render of one template.
struct Run<'t, 'a> {
    template: &'t Compiled,
    variables: RefCell<Vec<Option<Held<'t>>>>,
    /// The data, and in logic-less mode the item of each open section.
    scopes: RefCell<Vec<Held<'t>>>,
    call: Option<&'a Call<'a>>,
    /// The variables whose props are views.
    views: Vec<usize>,
    /// The build, for the helpers that read its context.
    #[cfg_attr(not(feature = "i18n"), allow(dead_code))]
    builder: Builder,
}

#[cfg(not(feature = "i18n"))]
impl Run<'_, '_> {
    /// Without locales, there are no helpers that read them.
    fn localized(&self, _: &str, _: &[Data]) -> Option<pleach_core::Result<Data>> {
        None
    }
}

pub(super) fn template(template: &Compiled, data: Held<'_>, builder: &mut Builder) {
    let root = template.options.root.as_deref();
    let Some(data) = root
        .iter()
        .flat_map(|root| root.split('.'))
        .try_fold(data, |data, key| data.get(key))
    else {
        return builder.fail(Error::new(
            ErrorKind::NotFound,
            format!("the data has no `{}`", root.unwrap_or_default()),
        ));
    };
    let rows = || {
        Held::Data(Data::Map(
            [("rows", data.data().clone())].into_iter().collect(),
        ))
    };
    let data = if data.is_list() { rows() } else { data };
    start(template, data, None, Vec::new(), builder);
}

pub(super) fn component<'a>(template: &Compiled, call: &'a Call<'a>, builder: &mut Builder) {
    let (mut props, mut views) = (Vec::new(), Vec::new());
    for input in template
        .parsed
        .inputs
        .iter()
        .filter(|input| call.view(&input.name).is_some())
    {
        let data = call
            .data(&input.name)
            .inspect_err(|_| views.push(input.place));
        props.push((
            input.name.clone(),
            data.map_or(Data::Bool(true), |data| data.cloned().unwrap_or_default()),
        ));
    }
    start(
        template,
        Held::Data(Data::Map(props.into_iter().collect())),
        Some(call),
        views,
        builder,
    );
}

fn start<'a>(
    template: &Compiled,
    data: Held<'_>,
    call: Option<&'a Call<'a>>,
    views: Vec<usize>,
    builder: &mut Builder,
) {
    let mut variables = vec![None; template.parsed.variable_count];
    for input in template
        .parsed
        .inputs
        .iter()
        .filter(|_| !template.options.grammar.is_logic_less)
    {
        variables[input.place] = data.get(&input.name);
    }
    let _budget = Budget::open(template.options.step_limit);
    let _notation = notation::Scope::open(builder);
    let run = Run {
        template,
        variables: variables.into(),
        scopes: vec![data].into(),
        call,
        views,
        builder: builder.share(),
    };
    run.body(&template.parsed.body, builder);
}
