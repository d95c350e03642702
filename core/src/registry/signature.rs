//! What a registered component takes.

use serde_core::Serialize;

use crate::Data;

/// A registered component's name, props and slots.
#[derive(Clone, Debug)]
pub struct Signature {
    name: String,
    props: Vec<PropInfo>,
    slots: Vec<String>,
}

/// One prop of a [`Signature`].
#[derive(Clone, Debug)]
pub struct PropInfo {
    name: String,
    is_required: bool,
    type_name: Option<&'static str>,
    /// Or why it could not be converted, which a call that needs it reports.
    pub(super) default: Option<Result<Data, String>>,
}

impl Signature {
    pub(super) fn new(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            props: Vec::new(),
            slots: Vec::new(),
        }
    }

    /// The name that it is registered under.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The declared props.
    pub fn props(&self) -> &[PropInfo] {
        &self.props
    }

    /// The declared slots. `children` is one of them if the component takes children.
    pub fn slots(&self) -> impl Iterator<Item = &str> {
        self.slots.iter().map(String::as_str)
    }

    /// Declares a prop that callers must give.
    pub fn required(&mut self, name: &str) -> &mut Self {
        self.typed(name, true, None)
    }

    /// Declares a prop that callers may give, and its value if they do not.
    pub fn optional(&mut self, name: &str, default: impl Serialize) -> &mut Self {
        self.props.push(PropInfo {
            name: name.to_owned(),
            is_required: false,
            type_name: None,
            default: Some(Data::from_serde(&default).map_err(|error| error.message().to_owned())),
        });
        self
    }

    /// Declares a slot.
    pub fn slot(&mut self, name: &str) -> &mut Self {
        self.slots
            .extend((!self.slots.iter().any(|slot| slot == name)).then(|| name.to_owned()));
        self
    }

    #[doc(hidden)]
    pub fn typed(
        &mut self,
        name: &str,
        is_required: bool,
        type_name: Option<&'static str>,
    ) -> &mut Self {
        self.props.push(PropInfo {
            name: name.to_owned(),
            is_required,
            type_name,
            default: None,
        });
        self
    }
}

impl PropInfo {
    /// The prop's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether callers must give it.
    pub fn is_required(&self) -> bool {
        self.is_required
    }

    /// Its Rust type, as a typed component writes it.
    pub fn type_name(&self) -> Option<&str> {
        self.type_name
    }
}
