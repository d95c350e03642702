//! What templates can do with locales, from outside: be built in one, and be checked for missing messages.

use pleach_core::{Error, ErrorKind, Result, Tree, from_fn};
use pleach_i18n::{Locale, Messages};
use serde_core::Serialize;

use super::{Template, Templates};

impl Templates {
    /// Like [`build`](Self::build), with `locale` as context.
    pub fn build_in(&self, locale: &Locale, name: &str, data: impl Serialize) -> Result<Tree> {
        let (engine, template) = self.find(name)?;
        engine.build(from_fn(|builder| {
            builder.provide(locale.clone(), template.with(data))
        }))
    }
}

impl Template {
    /// An error for each `t('id')` whose message some language has not even from a fallback.
    pub fn check_messages(&self, messages: &Messages) -> Vec<Error> {
        let locales: Vec<Locale> = messages.locales().collect();
        let mut errors = Vec::new();
        for (id, span) in &self.0.parsed.messages {
            let lacking = locales.iter().filter(|locale| !locale.has_message(id));
            let lacking: Vec<String> = lacking.map(|locale| format!("`{locale}`")).collect();
            if !lacking.is_empty() {
                let message = format!("the message `{id}` is missing in {}", lacking.join(", "));
                errors.push(
                    self.0
                        .source
                        .locate(Error::new(ErrorKind::NotFound, message), *span),
                );
            }
        }
        errors
    }

    /// Whether it has a `t('id')`.
    #[doc(hidden)]
    pub fn uses_messages(&self) -> bool {
        !self.0.parsed.messages.is_empty()
    }
}
