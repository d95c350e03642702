//! What the user did in the browser.

use pleach_core::{Error, ErrorKind, Result};
use serde::Deserialize;
use serde::de::DeserializeOwned;

/// What came with an action from the browser. Like all input, it may hold anything.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Event(pub(super) Details);

#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default)]
pub(super) struct Details {
    /// Its name after `on:`. A client that gives another names no action.
    kind: String,
    name: String,
    value: String,
    checked: bool,
    key: String,
    fields: Vec<(String, String)>,
}

/// What an [`Event`] was.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EventKind {
    /// None: the server asked for the action.
    #[default]
    Server,
    /// `on:click`.
    Click,
    /// `on:input`: a field changes, key by key.
    Input,
    /// `on:change`: a change to a field is complete.
    Change,
    /// `on:submit`.
    Submit,
    /// `on:key`, or for one key, such as Enter, `on:key:enter`.
    Key,
}

const KINDS: [(EventKind, &str); 5] = [
    (EventKind::Click, "click"),
    (EventKind::Input, "input"),
    (EventKind::Change, "change"),
    (EventKind::Submit, "submit"),
    (EventKind::Key, "key"),
];

impl Event {
    /// Makes an event, for a test.
    pub fn new(kind: EventKind) -> Self {
        let name = KINDS
            .iter()
            .find(|(known, _)| *known == kind)
            .map_or("", |(_, name)| name);
        Self(Details {
            kind: name.to_owned(),
            ..Details::default()
        })
    }

    /// Sets the [`name`](Self::name).
    #[must_use]
    pub fn with_name(mut self, name: impl Into<String>) -> Self {
        self.0.name = name.into();
        self
    }

    /// Sets the [`value`](Self::value).
    #[must_use]
    pub fn with_value(mut self, value: impl Into<String>) -> Self {
        self.0.value = value.into();
        self
    }

    /// Sets whether it [`is_checked`](Self::is_checked).
    #[must_use]
    pub fn with_checked(mut self, is_checked: bool) -> Self {
        self.0.checked = is_checked;
        self
    }

    /// Sets the [`key`](Self::key).
    #[must_use]
    pub fn with_key(mut self, key: impl Into<String>) -> Self {
        self.0.key = key.into();
        self
    }

    /// Adds one of the [`fields`](Self::fields).
    #[must_use]
    pub fn with_field(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.0.fields.push((name.into(), value.into()));
        self
    }

    /// What happened.
    pub fn kind(&self) -> EventKind {
        KINDS
            .iter()
            .find(|(_, name)| *name == self.0.kind)
            .map_or(EventKind::Server, |(kind, _)| *kind)
    }

    /// The name of the field or the button.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The value of the field or the button.
    pub fn value(&self) -> &str {
        &self.0.value
    }

    /// Whether the checkbox or the radio button is checked.
    pub fn is_checked(&self) -> bool {
        self.0.checked
    }

    /// The key that was pressed, as browsers name it: `a`, `Enter`, `ArrowUp`.
    pub fn key(&self) -> &str {
        &self.0.key
    }

    /// The names and the values of the form that names the action, or of a `select multiple`.
    pub fn fields(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0
            .fields
            .iter()
            .map(|(name, value)| (name.as_str(), value.as_str()))
    }

    /// The value of the first field called `name`.
    pub fn field(&self, name: &str) -> Option<&str> {
        self.fields()
            .find(|(own, _)| *own == name)
            .map(|(_, value)| value)
    }

    /// The fields as a struct.
    ///
    /// An empty field is `None` as an optional number, a checked box is `true`, and the fields of one name fill a `Vec`. A box
    /// that is not checked sends nothing, so its field needs `#[serde(default)]`.
    pub fn form<T: DeserializeOwned>(&self) -> Result<T> {
        let query = form_urlencoded::Serializer::new(String::new())
            .extend_pairs(self.fields())
            .finish();
        serde_html_form::from_str(&query).map_err(|error| {
            Error::new(ErrorKind::Data, format!("the form cannot be read: {error}"))
        })
    }

    /// The attributes that may name its action, best first.
    pub(super) fn attributes(&self) -> Vec<String> {
        let any = format!("on:{}", self.0.kind);
        match self.kind() {
            EventKind::Server => Vec::new(),
            EventKind::Key => vec![
                format!("{any}:{}", self.key().replace(' ', "space").to_lowercase()),
                any,
            ],
            _ => vec![any],
        }
    }
}
