//! Runs a compiled template.

mod budget;
mod collections;
mod elements;
mod evaluate;
mod nodes;
mod numbers;
mod strings;
mod values;

use std::cell::RefCell;

use pleach_core::{Builder, Call, Data, Error, ErrorKind};

use self::budget::Budget;
use super::template::Compiled;

/// One render of one template.
struct Run<'t, 'a> {
    template: &'t Compiled,
    variables: RefCell<Vec<Option<Data>>>,
    /// The data, and in logic-less mode the item of each open section.
    scopes: RefCell<Vec<Data>>,
    call: Option<&'a Call<'a>>,
    /// The variables whose props are views.
    views: Vec<usize>,
}

pub(super) fn template(template: &Compiled, data: &Data, builder: &mut Builder) {
    let root = template.options.root.as_deref();
    let Some(data) = root.iter().flat_map(|root| root.split('.')).try_fold(data, values::get) else {
        return builder.fail(Error::new(
            ErrorKind::NotFound,
            format!("the data has no `{}`", root.unwrap_or_default()),
        ));
    };
    let data = if let Data::List(_) = data {
        Data::Map([("rows".into(), data.clone())].into())
    } else {
        data.clone()
    };
    start(template, data, None, Vec::new(), builder);
}

pub(super) fn component<'a>(template: &Compiled, call: &'a Call<'a>, builder: &mut Builder) {
    let (mut props, mut views) = (Vec::new(), Vec::new());
    for input in template.parsed.inputs.iter().filter(|input| call.view(&input.name).is_some()) {
        let data = call.data(&input.name).inspect_err(|_| views.push(input.place));
        props.push((
            input.name.clone(),
            data.map_or(Data::Bool(true), |data| data.cloned().unwrap_or_default()),
        ));
    }
    start(template, Data::Map(props.into()), Some(call), views, builder);
}

fn start<'a>(
    template: &Compiled,
    data: Data,
    call: Option<&'a Call<'a>>,
    views: Vec<usize>,
    builder: &mut Builder,
) {
    let mut variables = vec![None; template.parsed.variable_count];
    for input in template.parsed.inputs.iter().filter(|_| !template.options.grammar.is_logic_less) {
        variables[input.place] = values::get(&data, &input.name).cloned();
    }
    let _budget = Budget::open(template.options.step_limit);
    let run = Run { template, variables: variables.into(), scopes: vec![data].into(), call, views };
    run.body(&template.parsed.body, builder);
}
