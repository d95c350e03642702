//! Loads the messages, and chooses the locale of each output.

use pleach::i18n::{Locale, Messages, Notation};
use pleach::{Data, Warning, WarningKind, Warnings};

use crate::args::{LanguageArgs, MessageArgs};
use crate::failure::Failure;
use crate::files::Reader;
use crate::pattern::Pattern;

pub(crate) struct Locales {
    messages: Messages,
    has_messages: bool,
    choice: Choice,
    /// How the data writes its numbers and dates, if a flag says so.
    pub(crate) notation: Option<Notation>,
}

enum Choice {
    /// No flag asks for a locale.
    None,
    Fixed(Locale),
    /// A record whose field is empty gets the default.
    ByRecord {
        tag: Pattern,
        default: Locale,
    },
}

impl Locales {
    pub(crate) fn new(args: &LanguageArgs, reader: &mut Reader) -> Result<Self, Failure> {
        let messages = load(&args.messages, reader)?;
        let has_messages = args.messages.messages.is_some();
        let default = messages.locale(default_tag(&args.messages))?;
        let choice = match args.locale.as_deref() {
            Some(tag) if tag.contains("#{") => Choice::ByRecord {
                tag: Pattern::new("--locale", tag)?,
                default,
            },
            Some(tag) => Choice::Fixed(messages.locale(tag).map_err(usage("--locale"))?),
            None if has_messages || args.messages.default_locale.is_some() => {
                Choice::Fixed(default)
            }
            None => Choice::None,
        };
        let is_named = args.locale.is_some() || args.messages.default_locale.is_some();
        // A file has one notation, whatever the language of each record's reader is.
        let notation = match &choice {
            Choice::Fixed(locale) if is_named => Some(Notation::of(locale)),
            Choice::ByRecord { default, .. } if args.messages.default_locale.is_some() => {
                Some(Notation::of(default))
            }
            _ => None,
        };
        Ok(Self {
            messages,
            has_messages,
            choice,
            notation,
        })
    }

    /// The locale of the output that is made from `data`.
    pub(crate) fn of(&self, data: &Data) -> pleach::Result<Option<Locale>> {
        let locale = self.chosen(data)?;
        Ok(match &self.notation {
            Some(notation) => locale.map(|locale| locale.reading(notation.clone())),
            None => locale,
        })
    }

    fn chosen(&self, data: &Data) -> pleach::Result<Option<Locale>> {
        match &self.choice {
            Choice::None => Ok(None),
            Choice::Fixed(locale) => Ok(Some(locale.clone())),
            Choice::ByRecord { tag, default } => {
                let tag = tag.text(data, None, &mut Warnings::new())?;
                if tag.trim().is_empty() {
                    return Ok(Some(default.clone()));
                }
                self.messages.locale(&tag).map(Some)
            }
        }
    }

    /// A warning if nothing at all is translated for `locale`, which may be a slip such as `dk` for `da`.
    pub(crate) fn untranslated(&self, locale: &Locale) -> Option<Warning> {
        (self.has_messages && !locale.is_translated()).then(|| {
            let known: Vec<String> = self
                .messages
                .locales()
                .map(|other| format!("`{other}`"))
                .collect();
            let message = format!(
                "there are no messages for `{}`, only for {}",
                locale.lang(),
                known.join(", ")
            );
            Warning::new(WarningKind::Message, message)
        })
    }
}

/// Reads the files of `--messages`, in any encoding that other input may have.
pub(crate) fn load(args: &MessageArgs, reader: &mut Reader) -> Result<Messages, Failure> {
    let mut messages = Messages::new(default_tag(args)).map_err(usage("--default-locale"))?;
    if let Some(folder) = &args.messages {
        for (tag, path) in Messages::files(folder)? {
            let source = reader.text(&path, false)?;
            messages = messages.source(&tag, &path.display().to_string(), &source)?;
        }
    }
    Ok(messages)
}

fn default_tag(args: &MessageArgs) -> &str {
    args.default_locale.as_deref().unwrap_or("en")
}

fn usage(flag: &str) -> impl Fn(pleach::Error) -> Failure {
    move |error| Failure::Usage(format!("`{flag}`: {error}"))
}
