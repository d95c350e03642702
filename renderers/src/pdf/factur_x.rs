//! Finds the profile of a Factur-X (ZUGFeRD 2) invoice in its XML, which the PDF's metadata must repeat.

use pleach_core::{Error, ErrorKind, Result};
use pleach_css::url::shortened;
use xmlparser::{ElementEnd, Token, Tokenizer};

/// The elements that lead to the name of the profile, without their prefixes.
const GUIDELINE_PATH: [&str; 4] = [
    "CrossIndustryInvoice",
    "ExchangedDocumentContext",
    "GuidelineSpecifiedDocumentContextParameter",
    "ID",
];

/// What the metadata says of an invoice.
#[derive(Debug, PartialEq)]
pub(super) struct Profile {
    /// The value of `fx:ConformanceLevel`.
    pub(super) level: &'static str,
    pub(super) version: String,
    /// The name under which readers look for the XML.
    pub(super) file_name: &'static str,
}

impl Profile {
    pub(super) fn of(xml: &[u8]) -> Result<Self> {
        if xml.starts_with(b"\xff\xfe") || xml.starts_with(b"\xfe\xff") {
            return Err(invalid("it is in UTF-16").with_help("save it as UTF-8"));
        }
        // Only ASCII is read, so any encoding that extends it will do.
        let guideline = guideline(&String::from_utf8_lossy(xml))?;
        Self::named(&guideline).ok_or_else(|| {
            let guideline = shortened(&guideline);
            invalid(format!("`{guideline}` is not a profile of Factur-X")).with_help(
                "the `ID` of `GuidelineSpecifiedDocumentContextParameter` names the profile, \
                 such as `urn:cen.eu:en16931:2017`",
            )
        })
    }

    fn named(guideline: &str) -> Option<Self> {
        let guideline = guideline.to_ascii_lowercase();
        if let Some((_, version)) = guideline.rsplit_once("xrechnung_") {
            let is_number = version.bytes().all(|it| it.is_ascii_digit() || it == b'.');
            return is_number.then(|| Self {
                level: "XRECHNUNG",
                version: version.to_owned(),
                file_name: "xrechnung.xml",
            });
        }
        let level = match guideline.rsplit(':').next()? {
            _ if !guideline.starts_with("urn:") => return None,
            "minimum" => "MINIMUM",
            "basicwl" => "BASIC WL",
            "basic" => "BASIC",
            "extended" | "extended-ctc-fr" => "EXTENDED",
            // A national subset of the European standard is still that standard.
            _ if guideline == "urn:cen.eu:en16931:2017"
                || guideline.starts_with("urn:cen.eu:en16931:2017#compliant#") =>
            {
                "EN 16931"
            }
            _ => return None,
        };
        Some(Self {
            level,
            version: "1.0".to_owned(),
            file_name: "factur-x.xml",
        })
    }

    /// Whether the XML is the whole invoice. That of the two smallest profiles has no lines.
    pub(super) fn is_whole_invoice(&self) -> bool {
        !matches!(self.level, "MINIMUM" | "BASIC WL")
    }
}

/// Returns the text at `GUIDELINE_PATH`, after checking that every element of the XML is closed.
fn guideline(xml: &str) -> Result<String> {
    let mut open = Vec::new();
    let mut guideline = String::new();
    let mut has_root = false;
    for token in Tokenizer::from(xml) {
        match token.map_err(|error| invalid(format!("it is not XML: {error}")))? {
            Token::ElementStart { local, .. } => {
                if open.is_empty() {
                    check_root(local.as_str())?;
                    has_root = true;
                }
                open.push(local.as_str());
            }
            Token::ElementEnd { end, span } => match end {
                ElementEnd::Open => {}
                ElementEnd::Empty => _ = open.pop(),
                ElementEnd::Close(_, name) => {
                    if open.pop() != Some(name.as_str()) {
                        let line = 1 + xml[..span.start()].matches('\n').count();
                        let tag = shortened(span.as_str());
                        let reason = format!("`{tag}` on line {line} closes the wrong element");
                        return Err(invalid(reason));
                    }
                }
            },
            Token::Text { text } | Token::Cdata { text, .. } if open == GUIDELINE_PATH => {
                guideline.push_str(text.as_str().trim());
            }
            _ => {}
        }
    }
    match open.last() {
        Some(name) => Err(invalid(format!("it ends inside `{}`", shortened(name)))),
        None if !has_root => Err(invalid("it is empty")),
        None if guideline.is_empty() => {
            let path = GUIDELINE_PATH[1..].join("/");
            Err(invalid(format!("it has no `{path}` to name its profile")))
        }
        None => Ok(guideline),
    }
}

fn check_root(name: &str) -> Result<()> {
    let kind = match name {
        "CrossIndustryInvoice" => return Ok(()),
        "Invoice" | "CreditNote" => "it is written in UBL".to_owned(),
        "CrossIndustryDocument" => "it is written for ZUGFeRD 1".to_owned(),
        _ => format!("its root element is `{}`", shortened(name)),
    };
    Err(invalid(kind).with_help("Factur-X takes a UN/CEFACT `CrossIndustryInvoice`"))
}

fn invalid(reason: impl AsRef<str>) -> Error {
    let message = format!("the Factur-X invoice cannot be used: {}", reason.as_ref());
    Error::new(ErrorKind::InvalidOption, message)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn invoice(guideline: &str) -> String {
        format!(
            "\u{feff}<?xml version='1.0'?><a:CrossIndustryInvoice><a:ExchangedDocumentContext>\
             <b:BusinessProcessSpecifiedDocumentContextParameter><b:ID>A1</b:ID>\
             </b:BusinessProcessSpecifiedDocumentContextParameter>\
             <b:GuidelineSpecifiedDocumentContextParameter><b:ID>\n {guideline} </b:ID>\
             </b:GuidelineSpecifiedDocumentContextParameter>\
             </a:ExchangedDocumentContext></a:CrossIndustryInvoice>"
        )
    }

    #[test]
    fn each_guideline_gives_its_level() {
        for (guideline, level) in [
            ("urn:factur-x.eu:1p0:minimum", "MINIMUM"),
            ("urn:factur-x.eu:1p0:basicwl", "BASIC WL"),
            (
                "urn:cen.eu:en16931:2017#compliant#urn:factur-x.eu:1p0:basic",
                "BASIC",
            ),
            ("urn:cen.eu:en16931:2017", "EN 16931"),
            (
                "urn:cen.eu:en16931:2017#conformant#urn:zugferd.de:2p0:extended",
                "EXTENDED",
            ),
        ] {
            let profile = Profile::of(invoice(guideline).as_bytes()).unwrap();
            assert_eq!((profile.level, profile.file_name), (level, "factur-x.xml"));
        }
    }

    #[test]
    fn an_xrechnung_has_its_own_name_and_version() {
        let xml = invoice("urn:cen.eu:en16931:2017#compliant#urn:xeinkauf.de:kosit:xrechnung_3.0");
        let expected = Profile {
            level: "XRECHNUNG",
            version: "3.0".to_owned(),
            file_name: "xrechnung.xml",
        };
        assert_eq!(Profile::of(xml.as_bytes()).unwrap(), expected);
    }

    #[test]
    fn utf_16_is_refused_by_its_name() {
        let error = Profile::of(b"\xff\xfe<\0a\0/\0>\0").unwrap_err();
        assert!(error.message().contains("UTF-16"), "{error}");
    }

    #[test]
    fn what_is_no_such_invoice_is_refused_with_the_reason() {
        let whole = invoice("urn:cen.eu:en16931:2017");
        let deep = format!("<CrossIndustryInvoice>{}", "<a>".repeat(200_000));
        for (xml, reason) in [
            ("", "it is empty"),
            ("%PDF-1.7", "it is not XML"),
            ("<Invoice/>", "UBL"),
            ("<CrossIndustryInvoice/>", "to name its profile"),
            ("<CrossIndustryInvoice>\n<a></b>", "`</b>` on line 2"),
            (&whole[..whole.rfind('<').unwrap()], "it ends inside"),
            (&deep, "it ends inside `a`"),
            (&invoice("urn:mine"), "`urn:mine` is not a profile"),
        ] {
            let error = Profile::of(xml.as_bytes()).unwrap_err();
            assert!(error.message().contains(reason), "{error}");
        }
    }
}
