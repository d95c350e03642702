//! Reads a parameter's or a field's `#[prop]` and `#[slot]` attributes.

use syn::{
    Attribute, Error, Expr, GenericArgument, Ident, Lifetime, Meta, PathArguments, PathSegment, Result, Type,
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
        runs_once: bool,
    },
}

impl Prop {
    /// Takes this macro's attributes out of `attrs`.
    pub(super) fn new(name: &Ident, ty: &Type, attrs: &mut Vec<Attribute>, may_repeat: bool) -> Result<Self> {
        let (mut default, mut converts, mut is_slot, mut runs_once) = (None, false, false, !may_repeat);
        for attr in attrs.extract_if(.., |attr| attr.path().is_ident("prop") || attr.path().is_ident("slot"))
        {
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
                    (false, "default") => {
                        let has_value = option.input.peek(syn::Token![=]);
                        default = Some(has_value.then(|| option.value()?.parse()).transpose()?);
                    }
                    (false, _) => return Err(option.error("expected `default`, `default = value` or `into`")),
                }
                Ok(())
            })?;
        }
        let role = match (argument_of("Slot", ty), argument_of("Option", ty), default) {
            (Some(GenericArgument::Lifetime(lifetime)), ..) if is_slot || name == "children" => {
                Role::Slot { lifetime: lifetime.clone(), runs_once }
            }
            _ if is_slot => {
                return Err(Error::new_spanned(ty, "a slot has the type `Slot`, in a struct `Slot<'a>`"));
            }
            (.., Some(default)) => Role::Defaulted(default),
            (_, Some(GenericArgument::Type(inner)), None) => Role::Optional(Box::new(inner.clone())),
            _ => Role::Required,
        };
        Ok(Self { name: name.clone(), ty: ty.clone(), role, converts })
    }
}

/// The first generic argument of `ty`, if that is a `name<…>`.
fn argument_of<'a>(name: &str, ty: &'a Type) -> Option<&'a GenericArgument> {
    match ty {
        Type::Group(inner) => argument_of(name, &inner.elem),
        Type::Path(path) => match path.path.segments.last()? {
            PathSegment { ident, arguments: PathArguments::AngleBracketed(list) } if ident == name => {
                list.args.first()
            }
            _ => None,
        },
        _ => None,
    }
}
