//! Embeds files, and associates them with the document as PDF/A-3 asks.

use std::collections::BTreeMap;

use lopdf::{
    Dictionary, Document, Object, ObjectId, Stream, dictionary, encode_utf16_be, text_string,
};

use super::date::Date;
use crate::pdf::envelope::{Attachment, Envelope};

pub(super) fn embed(file: &mut Document, envelope: &Envelope, catalog: &mut Dictionary) {
    if envelope.attachments.is_empty() {
        return;
    }
    let date = envelope.date.and_then(Date::new);
    let mut associated = Vec::new();
    // Some readers order the keys of a name tree by their bytes, and others by their text. In one
    // encoding, the two agree.
    let is_ascii = envelope.attachments.iter().all(|it| it.name.is_ascii());
    let mut by_name = BTreeMap::new();
    for attachment in &envelope.attachments {
        let specification = add(file, attachment, date);
        associated.push(Object::from(specification));
        let mut key = Vec::new();
        match is_ascii {
            true => key.extend(attachment.name.bytes()),
            false => encode_utf16_be(&attachment.name, &mut key),
        }
        by_name.insert(key, specification);
    }
    let entry = |(key, id)| [Object::string_literal(key), Object::Reference(id)];
    let names: Vec<Object> = by_name.into_iter().flat_map(entry).collect();
    let embedded = dictionary! { "Names" => names };
    catalog.set("Names", dictionary! { "EmbeddedFiles" => embedded });
    catalog.set("AF", associated);
    catalog.set("PageMode", "UseAttachments");
}

/// Adds the file's bytes, and returns its file specification.
fn add(file: &mut Document, attachment: &Attachment, date: Option<Date>) -> ObjectId {
    let mut about = dictionary! {
        "Type" => "EmbeddedFile",
        "Subtype" => attachment.media_type.as_str(),
    };
    // Factur-X allows no parameters without a date, and a date comes only from the caller.
    if let Some(date) = date {
        let size = attachment.bytes.len() as i64;
        let parameters = dictionary! { "ModDate" => date.to_object(), "Size" => size };
        about.set("Params", parameters);
    }
    let stream = file.add_object(Stream::new(about, attachment.bytes.to_vec()));
    let ascii_name = attachment.name.replace(|c: char| !c.is_ascii(), "_");
    file.add_object(dictionary! {
        "Type" => "Filespec",
        "F" => Object::string_literal(ascii_name),
        "UF" => text_string(&attachment.name),
        "Desc" => text_string(&attachment.name),
        "AFRelationship" => attachment.relationship,
        "EF" => dictionary! { "F" => stream, "UF" => stream },
    })
}
