//! Writes what a file says of itself: its title, author, language, date and standards.

use lopdf::{Dictionary, Document, Object, Stream, dictionary, text_string};
use pleach_layout::About;
use pleach_layout::structure::language_tag;
use xmp_writer::pdfa::PdfAExtSchemasWriter;
use xmp_writer::{CustomNamespace, LangId, Namespace, XmpWriter};

use super::date::Date;
use super::srgb;
use crate::pdf::Standard;
use crate::pdf::envelope::Envelope;
use crate::pdf::factur_x::Profile;

const PRODUCER: &str = "Pleach";

/// The properties, as both the information dictionary and the XMP have them.
struct Properties {
    title: Option<String>,
    author: Option<String>,
    language: Option<String>,
    date: Option<Date>,
}

pub(super) fn embed(
    file: &mut Document,
    about: &About,
    envelope: &Envelope,
    catalog: &mut Dictionary,
) -> lopdf::Result<()> {
    let properties = Properties {
        title: about.title.as_deref().map(fit_for_xml),
        author: about.author.as_deref().map(fit_for_xml),
        language: about.language.as_deref().and_then(language_tag),
        date: envelope.date.and_then(Date::new),
    };
    let information = file.trailer.get(b"Info")?.as_reference()?;
    file.set_object(information, properties.information());
    if let Some(language) = &properties.language {
        catalog.set("Lang", text_string(language));
    }
    let mut preferences = dictionary! { "DisplayDocTitle" => properties.title.is_some() };
    if about.is_rtl {
        preferences.set("Direction", "R2L");
    }
    catalog.set("ViewerPreferences", preferences);

    if envelope.standards.any().is_some() {
        let kind = dictionary! { "Type" => "Metadata", "Subtype" => "XML" };
        // Programs that know nothing of PDF look for this text, so it is not compressed.
        let stream = Stream::new(kind, properties.xmp(envelope).into_bytes());
        catalog.set("Metadata", file.add_object(stream.with_compression(false)));
    }
    if envelope.standards.archive.is_some() {
        catalog.set("OutputIntents", vec![output_intent(file)]);
    }
    Ok(())
}

impl Properties {
    fn information(&self) -> Dictionary {
        let mut information = dictionary! { "Producer" => text_string(PRODUCER) };
        for (key, value) in [("Title", &self.title), ("Author", &self.author)] {
            if let Some(value) = value {
                information.set(key, text_string(value));
            }
        }
        if let Some(date) = self.date {
            information.set("CreationDate", date.to_object());
            information.set("ModDate", date.to_object());
        }
        information
    }

    fn xmp(&self, envelope: &Envelope) -> String {
        let mut xmp = XmpWriter::new();
        xmp.format("application/pdf");
        xmp.producer(PRODUCER);
        if let Some(title) = &self.title {
            xmp.title([(None, title.as_str())]);
        }
        if let Some(author) = &self.author {
            xmp.creator([author.as_str()]);
        }
        if let Some(language) = &self.language {
            xmp.language([LangId(language)]);
        }
        if let Some(date) = self.date {
            xmp.create_date(date.to_xmp());
            xmp.modify_date(date.to_xmp());
        }
        if envelope.standards.is_accessible {
            xmp.pdfua_part(1);
        }
        if let Some(archive) = envelope.standards.archive {
            xmp.pdfa_part(if archive == Standard::A2b { 2 } else { 3 });
            xmp.pdfa_conformance("B");
            add_extensions(&mut xmp, envelope);
        }
        xmp.finish(None)
    }
}

/// Adds the properties of an invoice, and describes each schema that PDF/A does not know by itself.
fn add_extensions(xmp: &mut XmpWriter<'_>, envelope: &Envelope) {
    if let Some(profile) = &envelope.invoice {
        for (name, value, _) in invoice_properties(profile) {
            xmp.element(name, factur_x()).value(value);
        }
    } else if !envelope.standards.is_accessible {
        return;
    }
    let mut schemas = xmp.extension_schemas();
    if envelope.standards.is_accessible {
        schemas.pdfua_id().properties().describe_part();
    }
    if let Some(profile) = &envelope.invoice {
        describe_invoice_schema(&mut schemas, profile);
    }
}

fn describe_invoice_schema(schemas: &mut PdfAExtSchemasWriter<'_, '_>, profile: &Profile) {
    let mut schema = schemas.add_schema();
    schema.namespace(factur_x());
    let mut properties = schema.properties();
    for (name, _, description) in invoice_properties(profile) {
        let mut property = properties.add_property();
        property.name(name);
        property.value_type("Text");
        property.category(false);
        property.description(description);
    }
}

/// The name, the value and the description of each property that Factur-X requires.
fn invoice_properties(profile: &Profile) -> [(&'static str, &str, &'static str); 4] {
    [
        ("DocumentFileName", profile.file_name, "The name of the XML"),
        ("DocumentType", "INVOICE", "The kind of document"),
        ("Version", &profile.version, "The version of the XML"),
        ("ConformanceLevel", profile.level, "The profile of the XML"),
    ]
}

fn factur_x() -> Namespace<'static> {
    let url = "urn:factur-x:pdfa:CrossIndustryDocument:invoice:1p0#";
    Namespace::Custom(Box::new(CustomNamespace::new("Factur-X", "fx", url)))
}

/// Says that the file's device colours are sRGB, as those of CSS are.
fn output_intent(file: &mut Document) -> Object {
    let profile = Stream::new(dictionary! { "N" => 3 }, srgb::profile());
    let intent = dictionary! {
        "Type" => "OutputIntent",
        "S" => "GTS_PDFA1",
        "OutputConditionIdentifier" => text_string(srgb::NAME),
        "Info" => text_string(srgb::NAME),
        "DestOutputProfile" => file.add_object(profile),
    };
    intent.into()
}

/// `text` with a space for each character that XML forbids or changes.
fn fit_for_xml(text: &str) -> String {
    let is_unfit = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace(is_unfit, " ")
}
