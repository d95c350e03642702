//! The macro that turns the table of longhands into types.

/// Defines a struct for each group, [`Longhand`](super::Longhand) and [`Values`](super::Values).
///
/// A row is `Variant "name" field: Type = initial;`. `as Grammar` after the type names another
/// parser, whose result converts to the type. With no `= initial`, the type's default is the
/// initial value.
macro_rules! longhands {
    ($(
        $(#[$meta:meta])*
        $group:ident: $Group:ident, inherited: $is_inherited:literal {$(
            $Variant:ident $name:literal $field:ident: $Type:ty $(as $Grammar:ty)? $(= $initial:expr)?;
        )+}
    )+) => {
        $(
            $(#[$meta])*
            #[derive(Clone, Debug, PartialEq)]
            pub struct $Group {
                $(#[doc = concat!("`", $name, "`")] pub $field: $Type,)+
            }

            impl Default for $Group {
                fn default() -> Self {
                    Self { $($field: first_of!($(($initial))? (<$Type>::default())),)+ }
                }
            }
        )+

        /// A property that is no shorthand. They are computed in this order.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Longhand {
            $($(#[doc = concat!("`", $name, "`")] $Variant,)+)+
        }

        /// The computed value of every longhand. Styles share the groups that they do not change.
        #[derive(Clone, Debug, Default)]
        pub struct Values {
            $($(#[$meta])* pub $group: Rc<$Group>,)+
        }

        impl Longhand {
            /// Every longhand.
            pub const ALL: &[Self] = &[$($(Self::$Variant,)+)+];

            /// The name in CSS.
            pub fn name(self) -> &'static str {
                match self {
                    $($(Self::$Variant => $name,)+)+
                }
            }

            pub(crate) fn from_name(name: &str) -> Option<Self> {
                match name {
                    $($($name => Some(Self::$Variant),)+)+
                    _ => None,
                }
            }

            pub(crate) fn is_inherited(self) -> bool {
                match self {
                    $($(Self::$Variant)|+ => $is_inherited,)+
                }
            }

            /// Reads one value of this property, and discards it.
            pub(crate) fn skip_value(self, input: &mut Input<'_>) -> bool {
                match self {
                    $($(Self::$Variant => {
                        input.parse::<first_of!($([$Grammar])? [$Type])>().is_some()
                    })+)+
                }
            }
        }

        impl Values {
            /// The values of an element for which nothing is declared.
            pub(crate) fn inherited(parent: &Self, initial: &Self) -> Self {
                Self {
                    $($group: if $is_inherited { &parent.$group } else { &initial.$group }.clone(),)+
                }
            }

            /// Computes and sets a value. If it is not valid, nothing changes.
            pub(crate) fn set(&mut self, longhand: Longhand, input: Input<'_>) -> Option<()> {
                match longhand {
                    $($(Longhand::$Variant => {
                        let value: $Type = input.parse_all::<first_of!($([$Grammar])? [$Type])>()?.into();
                        if self.$group.$field != value {
                            Rc::make_mut(&mut self.$group).$field = value;
                        }
                    })+)+
                }
                Some(())
            }

            /// Takes one value from `source`.
            pub(crate) fn copy(&mut self, longhand: Longhand, source: &Self) {
                match longhand {
                    $($(Longhand::$Variant => {
                        if self.$group.$field != source.$group.$field {
                            Rc::make_mut(&mut self.$group).$field = source.$group.$field.clone();
                        }
                    })+)+
                }
            }

            /// One value, to be printed.
            pub fn get(&self, longhand: Longhand) -> &dyn std::fmt::Debug {
                match longhand {
                    $($(Longhand::$Variant => &self.$group.$field,)+)+
                }
            }
        }
    };
}

/// The first of some `(expressions)` or `[types]`.
macro_rules! first_of {
    (($first:expr) $($rest:tt)*) => {
        $first
    };
    ([$first:ty] $($rest:tt)*) => {
        $first
    };
}
