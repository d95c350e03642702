//! Reads a parameter's or a field's `#[prop]` and `#[slot]` attributes.

use syn::{
    Attribute, Error, Expr, GenericArgument, Ident, Lifetime, Meta, PathArguments, PathSegment,
    Result, Type,
};

/// One input of a component.
pub(super) struct Prop {
    pub(super) name: Ident,
    pub(super) ty: Type,
    pub(super) role: Role,
    /// Whether the setter converts with `Into`.
    pub(super) converts: bool,
}

pub(super) enum Role {
    Required,
    /// With its default, or `None` for `Default::default()`.
    Defaulted(Option<Box<Expr>>),
    /// An `Option` of this type.
    Optional(Box<Type>),
    Slot {
        lifetime: Lifetime,
        kind: SlotKind,
    },
    /// `#[prop(attrs)]`.
    Attrs,
}

pub(super) enum SlotKind {
    Once,
    Repeatable,
    /// A `SlotFn` with this argument.
    Function(Box<Type>),
}

impl Prop {
    /// Takes this macro's attributes out of `attrs`.
    pub(super) fn new(
        name: &Ident,
        ty: &Type,
        attrs: &mut Vec<Attribute>,
        may_repeat: bool,
    ) -> Result<Self> {
        let (mut default, mut converts, mut is_slot, mut runs_once) =
            (None, false, false, !may_repeat);
        let mut takes_attrs = false;
        if name == "key" {
            let message = "`key=` tells siblings apart in a diff, and never reaches a component; call the prop something else";
            return Err(Error::new_spanned(name, message));
        }
        if let Some(attr) = attrs.iter().find(|attr| attr.path().is_ident("cfg")) {
            return Err(Error::new_spanned(
                attr,
                "a prop cannot be conditional; put `#[cfg]` on the whole component",
            ));
        }
        for attr in attrs.extract_if(.., |attr| {
            attr.path().is_ident("prop") || attr.path().is_ident("slot")
        }) {
            let on_slot = attr.path().is_ident("slot");
            is_slot |= on_slot;
            if matches!(attr.meta, Meta::Path(_)) {
                continue;
            }
            attr.parse_nested_meta(|option| {
                match (on_slot, option.path.require_ident()?.to_string().as_str()) {
                    (true, "once") => runs_once = true,
                    (true, _) => return Err(option.error("a slot's only option is `once`")),
                    (false, "into") => converts = true,
                    (false, "attrs") => takes_attrs = true,
                    (false, "default") => {
                        let has_value = option.input.peek(syn::Token![=]);
                        default = Some(has_value.then(|| option.value()?.parse()).transpose()?);
                    }
                    (false, _) => {
                        return Err(option
                            .error("expected `default`, `default = value`, `into` or `attrs`"));
                    }
                }
                Ok(())
            })?;
        }
        let first = |name| arguments_of(name, ty).first().copied();
        let role = match (
            first("Slot").or(first("Slots")).or(first("SlotFn")),
            argument_of("Option", ty),
            default,
        ) {
            _ if takes_attrs => Role::Attrs,
            (Some(GenericArgument::Lifetime(lifetime)), ..) if is_slot || name == "children" => {
                let kind = match arguments_of("SlotFn", ty)[..] {
                    [_, GenericArgument::Type(argument)] => {
                        SlotKind::Function(Box::new(argument.clone()))
                    }
                    _ if runs_once || first("Slots").is_some() => SlotKind::Once,
                    _ => SlotKind::Repeatable,
                };
                Role::Slot {
                    lifetime: lifetime.clone(),
                    kind,
                }
            }
            _ if is_slot => {
                return Err(Error::new_spanned(
                    ty,
                    "a slot is a `Slot`, `Slots` or a `SlotFn<T>`, in a struct with its lifetime",
                ));
            }
            (.., Some(default)) => Role::Defaulted(default),
            (_, Some(GenericArgument::Type(inner)), None) => {
                Role::Optional(Box::new(inner.clone()))
            }
            _ => Role::Required,
        };
        Ok(Self {
            name: name.clone(),
            ty: ty.clone(),
            role,
            converts,
        })
    }
}

/// The first generic argument of `ty`, if that is a `name<…>`.
pub(super) fn argument_of<'a>(name: &str, ty: &'a Type) -> Option<&'a GenericArgument> {
    arguments_of(name, ty).first().copied()
}

fn arguments_of<'a>(name: &str, ty: &'a Type) -> Vec<&'a GenericArgument> {
    match ty {
        Type::Group(inner) => arguments_of(name, &inner.elem),
        Type::Path(path) => match path.path.segments.last() {
            Some(PathSegment {
                ident,
                arguments: PathArguments::AngleBracketed(list),
            }) if ident == name => list.args.iter().collect(),
            _ => Vec::new(),
        },
        _ => Vec::new(),
    }
}
