//! Builds attributes, plain elements and calls of components.

use pleach_core::internal::tags::Content;
use pleach_core::internal::{AttrKind, Draft};
use pleach_core::{Attrs, Builder, Data, Format, Props, Result, Warning, WarningKind, from_fn};

use super::Run;
use super::budget::{spend, spend_bytes, spend_on};
use super::values::{described, mistake, text};
use crate::slim::syntax::{Attr, Call, Element, Expr, Part, Span, Term, Value};
use crate::slim::text::decoded;

/// What a plain element or a call costs, beside a step of a shape.
const COST: usize = 8;

impl Run<'_, '_> {
    #[inline]
    pub(super) fn attr_hole(
        &self,
        name: &str,
        kind: AttrKind,
        values: &[Value],
        builder: &mut Builder,
    ) -> Result<()> {
        let (first_entry, mut draft) = (builder.entry_count(), builder.draft(name, kind));
        for (index, value) in values.iter().enumerate() {
            if index > 0 {
                draft.gap();
            }
            self.draft(value, &mut draft, builder)?;
        }
        builder.attr_hole(draft, first_entry);
        Ok(())
    }

    fn draft(&self, value: &Value, draft: &mut Draft<'_>, builder: &mut Builder) -> Result<()> {
        match value {
            Value::Flag => draft.toggle(true),
            Value::Code(expr, is_raw) => self.draft_value(expr, *is_raw, false, draft, builder)?,
            Value::Quoted(parts, is_all_raw) => {
                draft.keep();
                for part in parts {
                    match part {
                        Part::Literal(text) => {
                            spend_bytes(text.len()).map(|()| builder.draft_literal(draft, text))?
                        }
                        Part::Value(expr, is_raw) => {
                            self.draft_value(expr, *is_raw || *is_all_raw, true, draft, builder)?
                        }
                    }
                }
            }
        }
        Ok(())
    }

    fn draft_value(
        &self,
        expr: &Expr,
        is_raw: bool,
        is_part: bool,
        draft: &mut Draft<'_>,
        builder: &mut Builder,
    ) -> Result<()> {
        self.peek(expr, |found| {
            if let Some(text) = found.text() {
                spend_bytes(text.len())?;
                match is_raw {
                    true => builder.draft_literal(draft, &decoded(text)),
                    false => builder.draft_value(draft, text, is_part),
                }
                return Ok(());
            }
            spend_on(found.data()).map(|()| match found.data() {
                Data::Int(number) => builder.draft_value(draft, number, is_part),
                value => builder.draft_value(draft, &hyphenated(value), is_part),
            })
        })?
    }

    /// The entries of a splat.
    fn splat(&self, expr: &Expr) -> Result<Vec<(std::sync::Arc<str>, Data)>> {
        match self
            .value(expr)
            .and_then(|value| spend_on(&value).map(|()| value))?
        {
            Data::Null => Ok(Vec::new()),
            Data::Map(entries) => Ok(entries.entries().to_vec()),
            other => Err(self.template.source.locate(
                mistake(format!("{} is not a map", described(&other))),
                expr.span,
            )),
        }
    }

    pub(super) fn element(
        &self,
        element: &Element,
        span: Span,
        builder: &mut Builder,
    ) -> Result<()> {
        spend(COST * (1 + element.attrs.len()))?;
        let splats = element.attrs.iter().map(|attr| {
            if let Attr::Splat(expr) = attr {
                self.splat(expr)
            } else {
                Ok(Vec::new())
            }
        });
        let (mut splats, mut tag) = (splats.collect::<Result<Vec<_>>>()?, element.tag.clone());
        if let (None, Some(first)) = (&tag, splats.first_mut()) {
            tag = first
                .extract_if(.., |(name, _)| &**name == "tag")
                .last()
                .map(|(_, tag)| text(&tag).map(Into::into))
                .transpose()?;
        }
        let tag = tag.as_deref().unwrap_or("div");
        let lines_follow =
            element.has_lines && Content::of(tag) == Content::Void && !builder.is_xml();
        let build = |builder: &mut Builder| {
            let start = builder.start_tag(tag);
            for (attr, entries) in element.attrs.iter().zip(&splats) {
                entries
                    .iter()
                    .for_each(|(name, value)| builder.attr(name, &hyphenated(value)));
                if let Attr::Named(name, value) = attr {
                    let mut draft = builder.draft(name, AttrKind::of(name));
                    self.draft(value, &mut draft, builder)
                        .unwrap_or_else(|error| builder.fail(error));
                    builder.attr_entry(draft);
                }
            }
            let open = builder.open_element(start);
            if !lines_follow {
                builder.view(self.view(&element.body));
            }
            builder.close_element(open);
        };
        if element.is_closed {
            builder.only(
                &[Format::Html],
                from_fn(|builder| builder.closed(from_fn(build))),
            );
            builder.except(&[Format::Html], from_fn(build));
        } else {
            build(builder);
        }
        if lines_follow && builder.view_shows(self.view(&element.body)) {
            self.warn_of_void(tag, span, builder)?;
        }
        Ok(())
    }

    fn warn_of_void(&self, tag: &str, span: Span, builder: &mut Builder) -> Result<()> {
        let source = &self.template.source;
        spend_bytes(span.start / 16)?;
        let line = source.text[..span.start].matches('\n').count();
        let message = format!(
            "`{tag}` is a void element, so the lines indented under it at {}:{line} follow it; line them up with it",
            source.name
        );
        builder.warn(Warning::new(WarningKind::Input, message));
        Ok(())
    }

    pub(super) fn call(
        &self,
        Call {
            name,
            attrs,
            children,
            slots,
        }: &Call,
        builder: &mut Builder,
    ) -> Result<()> {
        spend(COST * (1 + attrs.len()))?;
        let (mut props, mut classes) = (Props::new(), Attrs::new());
        let is_repeated_class = attrs
            .iter()
            .filter(|attr| matches!(attr, Attr::Named(name, _) if name == "class"))
            .count()
            > 1;
        for attr in attrs {
            let (name, value) = match attr {
                Attr::Named(name, value) => (name, value),
                Attr::Splat(expr) => {
                    props = self
                        .splat(expr)?
                        .into_iter()
                        .fold(props, |props, (name, value)| {
                            props.with_data(name.to_string(), value)
                        });
                    continue;
                }
            };
            let (data, is_literal) = match value {
                Value::Flag => (Data::Bool(true), false),
                Value::Quoted(parts, _) => (
                    Data::from(&*self.joined(parts)?),
                    matches!(parts[..], [Part::Literal(_)]),
                ),
                Value::Code(
                    Expr {
                        kind: Term::Variable(variable),
                        ..
                    },
                    _,
                ) if self.views.contains(&variable.place) => {
                    props = props.with_view(name, self.call.map(|call| call.slot(&variable.name)));
                    continue;
                }
                Value::Code(expr, _) => (self.value(expr)?, false),
            };
            match data {
                _ if is_repeated_class && name == "class" => classes.push("class", data),
                Data::Text(text) if is_literal => props = props.with_attr(name, Some(&text)),
                _ => props = props.with_data(name, data),
            }
        }
        props = children
            .iter()
            .fold(props.with_attrs(classes), |props, body| {
                props.children(self.view(body))
            });
        props = slots.iter().fold(props, |props, (name, _, body)| {
            props.slot_body(name, self.view(body), true)
        });
        builder.call(&text(&self.value(name)?)?, props);
        Ok(())
    }
}

/// As in Rails, `data={user_id: 1}` is `data-user-id`.
fn hyphenated(value: &Data) -> Data {
    let Data::Map(entries) = value else {
        return value.clone();
    };
    Data::Map(
        entries
            .iter()
            .map(|(key, value)| (key.replace('_', "-"), hyphenated(value)))
            .collect(),
    )
}
