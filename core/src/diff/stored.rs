//! The serde form of a diff: `[version, patches]`. Each patch and token is a list that starts with its kind.
//!
//! docs/diff.md describes it. Once released, a version must be read for ever.

use std::fmt;
use std::marker::PhantomData;

use serde_core::de::{self, Deserialize, Deserializer, SeqAccess};
use serde_core::ser::{Serialize, SerializeSeq, Serializer};

use super::{Diff, Patch, Token};

const VERSION: u32 = 1;

/// Serializes values of different types as one list.
macro_rules! list {
    ($serializer:ident: $($part:expr),+) => {{
        let mut list = $serializer.serialize_seq(Some([$(stringify!($part)),+].len()))?;
        $(list.serialize_element(&$part)?;)+
        list.end()
    }};
}

impl Serialize for Diff {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        list!(serializer: VERSION, self.0.iter().map(Stored).collect::<Vec<_>>())
    }
}

/// Keeps patches and tokens from being stored on their own, with no version.
struct Stored<T>(T);

impl Serialize for Stored<&Patch> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Patch::Insert { path, tokens } => {
                list!(serializer: 0_u8, path, tokens.iter().map(Stored).collect::<Vec<_>>())
            }
            Patch::Remove { path, count } => list!(serializer: 1_u8, path, count),
            Patch::Move { path, to } => list!(serializer: 2_u8, path, to),
            Patch::SetText { path, text } => list!(serializer: 3_u8, path, text),
            Patch::SetAttr { path, name, value } => list!(serializer: 4_u8, path, name, value),
            Patch::RemoveAttr { path, name } => list!(serializer: 5_u8, path, name),
        }
    }
}

impl Serialize for Stored<&Token> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Token::Close => list!(serializer: 0_u8),
            Token::Open { name, attrs } => list!(serializer: 1_u8, name, attrs),
            Token::Text(text) => list!(serializer: 2_u8, text),
            Token::Raw(html) => list!(serializer: 3_u8, html),
            Token::Comment(text) => list!(serializer: 4_u8, text),
            Token::Doctype(doctype) => list!(serializer: 5_u8, doctype),
        }
    }
}

impl<'de> Deserialize<'de> for Diff {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Stored::deserialize(deserializer).map(|Stored(diff)| diff)
    }
}

/// A value that is stored as a list.
trait FromList: Sized {
    fn from_list<'de, A: SeqAccess<'de>>(parts: &mut A) -> Result<Self, A::Error>;
}

impl FromList for Diff {
    fn from_list<'de, A: SeqAccess<'de>>(parts: &mut A) -> Result<Self, A::Error> {
        match next(parts)? {
            VERSION => all(parts).map(Self),
            version => Err(de::Error::custom(format!(
                "the diff has format version {version}, and this release of Pleach reads only {VERSION}"
            ))),
        }
    }
}

impl FromList for Patch {
    fn from_list<'de, A: SeqAccess<'de>>(parts: &mut A) -> Result<Self, A::Error> {
        let (kind, path): (u8, _) = (next(parts)?, next(parts)?);
        Ok(match kind {
            0 => Self::Insert {
                path,
                tokens: all(parts)?,
            },
            1 => Self::Remove {
                path,
                count: next(parts)?,
            },
            2 => Self::Move {
                path,
                to: next(parts)?,
            },
            3 => Self::SetText {
                path,
                text: next(parts)?,
            },
            4 => Self::SetAttr {
                path,
                name: next(parts)?,
                value: next(parts)?,
            },
            5 => Self::RemoveAttr {
                path,
                name: next(parts)?,
            },
            _ => return Err(damaged("a patch is of no known kind")),
        })
    }
}

impl FromList for Token {
    fn from_list<'de, A: SeqAccess<'de>>(parts: &mut A) -> Result<Self, A::Error> {
        Ok(match next::<u8, _>(parts)? {
            0 => Self::Close,
            1 => Self::Open {
                name: next(parts)?,
                attrs: next(parts)?,
            },
            2 => Self::Text(next(parts)?),
            3 => Self::Raw(next(parts)?),
            4 => Self::Comment(next(parts)?),
            5 => Self::Doctype(next(parts)?),
            _ => return Err(damaged("a token is of no known kind")),
        })
    }
}

impl<'de, T: FromList> Deserialize<'de> for Stored<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Reader(PhantomData)).map(Self)
    }
}

struct Reader<T>(PhantomData<T>);

impl<'de, T: FromList> de::Visitor<'de> for Reader<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list that is part of a Pleach diff")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut parts: A) -> Result<T, A::Error> {
        T::from_list(&mut parts)
    }
}

fn next<'de, T: Deserialize<'de>, A: SeqAccess<'de>>(parts: &mut A) -> Result<T, A::Error> {
    parts
        .next_element()?
        .ok_or_else(|| damaged("a list is too short"))
}

fn all<'de, T: FromList, A: SeqAccess<'de>>(parts: &mut A) -> Result<Vec<T>, A::Error> {
    Ok(next::<Vec<Stored<T>>, _>(parts)?
        .into_iter()
        .map(|Stored(part)| part)
        .collect())
}

fn damaged<E: de::Error>(why: &str) -> E {
    E::custom(format!("the stored diff is damaged: {why}"))
}
