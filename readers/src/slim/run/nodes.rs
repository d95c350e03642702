//! Builds a template's nodes: output, control flow and directives.

use std::fmt::Write;
use std::time::Duration;

use pleach_core::internal::{AttrKind, add_json, add_json_text, fnv};
use pleach_core::{Builder, Data, Error, ErrorKind, Result, View, Warning, WarningKind, from_fn};

use super::budget::{check_stack, spend, spend_bytes, spend_on};
use super::values::{get, is_empty, is_true, items, mistake, text};
use super::{Held, Run, numbers};
use crate::slim::syntax::{Body, Cache, Escape, Expr, Kind, Loop, Node, Term};

impl Run<'_, '_> {
    pub(super) fn body(&self, body: &Body, builder: &mut Builder) {
        match body.shape {
            Some((shape, depth)) if body.nodes.is_empty() => {
                builder.reach(depth);
                builder.static_block(shape);
            }
            _ => {
                let mut once = true;
                if let Err(error) = self.rows(body, builder, &mut || Ok(std::mem::take(&mut once)))
                {
                    builder.fail(error);
                }
            }
        }
    }

    pub(super) fn view<'a>(&'a self, body: &'a Body) -> impl View + 'a {
        from_fn(move |builder| self.body(body, builder))
    }

    /// Builds `body` as one item, again and again while `next` says so.
    fn rows(
        &self,
        body: &Body,
        builder: &mut Builder,
        next: &mut dyn FnMut() -> Result<bool>,
    ) -> Result<()> {
        check_stack()?;
        let mut block = body.shape.map(|(shape, depth)| {
            builder.reach(depth);
            builder.open_block(shape, 0)
        });
        let cost = 1
            + body.nodes.len()
            + body
                .shape
                .map_or(0, |(shape, _)| shape.html_len as usize / 64);
        while !builder.has_failed()
            && next()?
            && block.as_mut().is_none_or(|block| builder.next_row(block))
        {
            spend(cost)?;
            for node in &body.nodes {
                let result = self.fill(node, body.shape.is_some(), builder);
                if result.is_err() || builder.has_failed() {
                    result.unwrap_or_else(|error| builder.fail(error));
                    builder.locate(|error| self.template.source.excerpt(culprit(node, error)));
                    return Ok(());
                }
            }
        }
        if let Some(block) = block.filter(|_| !builder.has_failed()) {
            builder.close_block(block);
        }
        Ok(())
    }

    /// Builds a node. In a shape, it adds just one item, and code adds none.
    #[inline]
    fn fill(&self, node: &Node, is_shaped: bool, builder: &mut Builder) -> Result<()> {
        match &node.kind {
            Kind::Output(expr, Escape::Text) if self.views.is_empty() => {
                self.peek(expr, |found| match found.text() {
                    Some(text) => spend_bytes(text.len()).map(|()| builder.text(text)),
                    None => spend_on(found.data()).map(|()| builder.hole(found.data(), node.depth)),
                })?
            }
            Kind::AttrHole(name, kind, values) => self.attr_hole(name, *kind, values, builder),
            Kind::Code(expr) => self.value(expr).map(drop),
            Kind::If(branches) if is_shaped => {
                builder.descend(node.depth);
                match self.chosen(branches)? {
                    Some(body) => self.body(body, builder),
                    None => builder.empty(),
                }
                builder.ascend(node.depth);
                Ok(())
            }
            kind => {
                let build = |builder: &mut Builder| {
                    self.node(kind, node, builder)
                        .unwrap_or_else(|error| builder.fail(error))
                };
                builder.hole(from_fn(build), node.depth);
                Ok(())
            }
        }
    }

    fn chosen<'a>(&self, branches: &'a [(Option<Expr>, Body)]) -> Result<Option<&'a Body>> {
        for (test, body) in branches {
            if test.as_ref().map_or(Ok(true), |test| self.holds(test))? {
                return Ok(Some(body));
            }
        }
        Ok(None)
    }

    fn node(&self, kind: &Kind, node: &Node, builder: &mut Builder) -> Result<()> {
        let options = &self.template.options;
        match kind {
            Kind::Literal(text) => spend_bytes(text.len()).map(|()| builder.literal(text))?,
            Kind::Raw(html) => spend_bytes(html.len()).map(|()| builder.raw(html))?,
            Kind::Output(expr, escape) => self.output(expr, *escape, builder)?,
            Kind::Element(element) => self.element(element, node.span, builder)?,
            Kind::Call(call) => self.call(call, builder)?,
            Kind::Outlet => builder.head_outlet(),
            Kind::Doctype(doctype) => builder.doctype(doctype),
            Kind::Warning(warning) => builder.warn(warning.clone()),
            Kind::Comment(body) => builder.comment(self.view(body)),
            Kind::Conditional(condition, body) => builder.conditional(condition, self.view(body)),
            Kind::Head(body) => builder.head(self.view(body)),
            Kind::Only(formats, true, body) => builder.only(formats, self.view(body)),
            Kind::Only(formats, false, body) => builder.except(formats, self.view(body)),
            Kind::Fragment(name, body) => {
                builder.fragment(text(&self.value(name)?)?, self.view(body))
            }
            Kind::Cache(cache) => self.cache(cache, node.span.start, builder)?,
            Kind::Slot(_, body) => builder.slot_item(self.view(body)),
            Kind::Yield(name) => builder.view(self.call.map(|call| call.slot(name))),
            Kind::If(branches) => self
                .chosen(branches)?
                .into_iter()
                .for_each(|body| self.body(body, builder)),
            Kind::While(test, body) => self.rows(body, builder, &mut || self.holds(test))?,
            Kind::Loop(each) => self.each(each, builder)?,
            Kind::Section(name, is_inverted, body) => {
                self.section(name, *is_inverted, body, builder)?
            }
            Kind::Lambda(name, arguments, parameters, body) => {
                let lambda = options.lambdas.get(&**name).ok_or_else(|| {
                    let error = Error::new(ErrorKind::NotFound, format!("`{name}` takes no block"));
                    error.with_help("check the indentation below it, or add it with `Slim::lambda`")
                })?;
                lambda(builder, &self.values(arguments)?, &|builder, item| {
                    self.bind(parameters, &item);
                    self.within(item, body, builder);
                });
            }
            Kind::Embedded(name, parts) => match options.engines.get(name) {
                Some(engine) => engine(builder, &self.joined(parts)?),
                None if name == "markdown" => {
                    let error = Error::new(ErrorKind::Limit, "this Markdown nests too deep");
                    return Err(
                        error.with_help("keep its quotes, lists and emphasis within 100 levels")
                    );
                }
                None => {
                    let error = Error::new(
                        ErrorKind::NotFound,
                        format!("there is no embedded engine `{name}`"),
                    );
                    return Err(error.with_help("the built-in ones are `markdown`, `css` and `javascript`; add others with `Slim::embed`"));
                }
            },
            Kind::Markup(_) | Kind::Code(_) | Kind::AttrHole(..) => {}
        }
        Ok(())
    }

    fn each(
        &self,
        Loop {
            items: list,
            parameters,
            index,
            body,
        }: &Loop,
        builder: &mut Builder,
    ) -> Result<()> {
        let mut numbers = 0..;
        let mut count = || {
            index
                .iter()
                .zip(&mut numbers)
                .for_each(|(&place, number)| self.bind(&[place], &Data::Int(number)))
        };
        if let (&[place], Some(mut rest)) = (&parameters[..], self.flat_items(list)) {
            let bind = |item| self.variables.borrow_mut()[place] = Some(Held::Flat(item));
            return self.rows(body, builder, &mut || {
                Ok(rest.next().map(bind).map(|()| count()).is_some())
            });
        }
        let all = items(&self.value(list)?)
            .map_err(|error| self.template.source.locate(error, list.span))?;
        let (mut rest, bind) = (all.iter(), |item| self.bind(parameters, item));
        self.rows(body, builder, &mut || {
            Ok(rest.next().map(bind).map(|()| count()).is_some())
        })
    }

    fn output(&self, expr: &Expr, escape: Escape, builder: &mut Builder) -> Result<()> {
        if let (Term::Variable(variable), Some(call)) = (&expr.kind, self.call)
            && self.views.contains(&variable.place)
        {
            builder.view(call.slot(&variable.name));
            return Ok(());
        }
        let json_argument = match escape {
            Escape::Json => self.json_argument(expr),
            _ => None,
        };
        let value = self.value(json_argument.unwrap_or(expr))?;
        spend_on(&value)?;
        match escape {
            Escape::None => builder.raw(&text(&value)?),
            Escape::Json if json_argument.is_some() => add_json_text(&value, builder),
            Escape::Json if !matches!(value, Data::Raw(_)) => add_json(&value, builder),
            Escape::InTag(kind) => in_tag(&text(&value)?, kind, builder)?,
            _ => builder.view(&value),
        }
        Ok(())
    }

    fn section(
        &self,
        name: &Expr,
        is_inverted: bool,
        body: &Body,
        builder: &mut Builder,
    ) -> Result<()> {
        if let (Term::Variable(variable), false) = (&name.kind, is_inverted)
            && let Some(lambda) = self
                .template
                .options
                .lambdas
                .get(&*variable.name)
                .filter(|_| self.known(variable).is_none())
        {
            let current = self
                .scopes
                .borrow()
                .last()
                .map(|scope| scope.data().clone());
            lambda(builder, current.as_slice(), &|builder, item| {
                self.within(item, body, builder)
            });
            return Ok(());
        }
        let value = self.value(name)?;
        match (&value, is_true(&value) && !is_empty(&value)) {
            (_, is_present) if is_present == is_inverted => {}
            (Data::Bool(true), _) | (_, false) => self.body(body, builder),
            (Data::List(all), _) => all
                .iter()
                .for_each(|item| self.within(item.clone(), body, builder)),
            _ => self.within(value, body, builder),
        }
        Ok(())
    }

    fn within(&self, item: Data, body: &Body, builder: &mut Builder) {
        self.scopes.borrow_mut().push(Held::Data(item));
        spend(1).unwrap_or_else(|error| builder.fail(error));
        builder.view(self.view(body));
        self.scopes.borrow_mut().pop();
    }

    fn cache(
        &self,
        Cache { key, options, body }: &Cache,
        place: usize,
        builder: &mut Builder,
    ) -> Result<()> {
        let (key, options) = (
            self.value(key)?,
            options
                .as_ref()
                .map_or(Ok(Data::Null), |options| self.value(options))?,
        );
        spend_on(&key)?;
        if items(&options)?.len()
            != ["ttl", "tag"]
                .iter()
                .filter_map(|name| get(&options, name))
                .count()
        {
            return Err(mistake("`cache` takes only `ttl:` and `tag:`"));
        }
        let ttl = get(&options, "ttl").map(numbers::number).transpose()?;
        let site = fnv(self
            .template
            .hash
            .to_le_bytes()
            .into_iter()
            .chain(place.to_le_bytes()));
        let mut block = builder.cache(&key).template(site);
        block = ttl.iter().fold(block, |block, ttl| {
            block.ttl(Duration::from_secs_f64(ttl.float().abs().min(1e12)))
        });
        get(&options, "tag")
            .into_iter()
            .fold(block, |block, tag| block.tag(tag))
            .content(self.view(body));
        Ok(())
    }
}

/// The part of `node` that `error` is about.
fn culprit(node: &Node, error: &Error) -> crate::slim::syntax::Span {
    match &node.kind {
        Kind::Output(expr, _) => expr.span,
        Kind::Call(call) => {
            let slot = call
                .slots
                .iter()
                .find(|(name, ..)| error.message().ends_with(&format!("no slot `{name}`")));
            slot.map_or(node.span, |&(_, span, _)| span)
        }
        _ => node.span,
    }
}

/// Writes a value into a tag that the template spells out as text, where the builder cannot see it.
fn in_tag(value: &str, kind: Option<AttrKind>, builder: &mut Builder) -> Result<()> {
    // A value that starts with no letter may still end a scheme that the text before it has begun.
    let ends_scheme = || {
        !value.starts_with(|c: char| c.is_ascii_alphabetic())
            && value
                .split(['/', '?', '#'])
                .next()
                .is_some_and(|start| start.contains(':'))
    };
    let value = match kind {
        Some(AttrKind::Url) if !builder.permits_url(value) || ends_scheme() => {
            builder.warn(Warning::new(
                WarningKind::BlockedUrl,
                "a URL in inline HTML was blocked for its scheme; see `Engine::allow_scheme`",
            ));
            "about:invalid#blocked"
        }
        Some(AttrKind::Plain | AttrKind::Enumerated | AttrKind::Class | AttrKind::Url) => value,
        _ => {
            let error = Error::new(
                ErrorKind::UnsafeValue,
                "a value cannot be made safe at this place in inline HTML",
            );
            return Err(error
                .with_help("write the element in Slim, or for a value that you trust, `#{{…}}`"));
        }
    };
    let mut html = String::new();
    for c in value.chars() {
        let is_plain = !c.is_whitespace() && !"&<>\"'`=".contains(c);
        let _ = if is_plain {
            html.write_char(c)
        } else {
            write!(html, "&#{};", u32::from(c))
        };
    }
    builder.raw(&html);
    Ok(())
}
