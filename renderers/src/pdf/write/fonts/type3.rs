//! Writes a Type 3 font, whose glyphs are drawings. To a reader they are text like any other.
//!
//! ISO 32000-1, 9.6.5.

use std::fmt::Write;
use std::mem;

use lopdf::{Dictionary, Document, Object, ObjectId, Stream, dictionary};
use pleach_css::values::Rgba;
use pleach_layout::fonts::Face;
use pleach_layout::geometry::{Matrix, Point, Rect};
use smallvec::SmallVec;

use super::super::digest;
use super::super::operators::Operators;
use super::super::paper::reals;
use super::color::Tint;
use super::paints::{Drawing, Form, edges};
use super::subset::tagged_name;
use super::truetype::Component;
use super::{Code, FontName, descriptor};

/// Poppler guesses the size of a Type 3 font from its `m`, and puts emoji on lines of their own if it guesses
/// too much. So the code 0, which is never shown, is an `m` of the width that it expects.
const M_WIDTH: f32 = 600.0;

/// One font of pictures. Its codes count from 1.
pub(super) struct Type3 {
    pub(super) name: FontName,
    entries: Vec<Entry>,
}

struct Entry {
    components: SmallVec<[Component; 4]>,
    tint: Tint,
    width: f32,
    text: String,
}

/// Finds the form that draws a glyph. A blank glyph has none.
type Forms<'a> = &'a dyn Fn(u16, Tint) -> Option<Form>;

impl Type3 {
    pub(super) fn new(name: FontName) -> Self {
        let entries = Vec::new();
        Self { name, entries }
    }

    pub(super) fn is_full(&self) -> bool {
        self.entries.len() == usize::from(u8::MAX)
    }

    pub(super) fn add(
        &mut self,
        components: SmallVec<[Component; 4]>,
        tint: Tint,
        width: f32,
        text: &str,
    ) -> Code {
        self.entries.push(Entry {
            components,
            tint,
            width,
            text: text.to_owned(),
        });
        Code {
            font: self.name,
            id: self.entries.len() as u16,
            is_byte: true,
            width,
        }
    }

    pub(super) fn embed(self, face: &Face, forms: Forms<'_>, file: &mut Document) -> ObjectId {
        let to_thousandths = Matrix::scale(1000.0 / f32::from(face.font.units_per_em()));
        let mut drawing = Drawing::default();
        let mut procedures = Dictionary::new();
        let mut names = vec![Object::Integer(0)];
        let mut add_procedure = |name: String, operators: Operators, file: &mut Document| {
            let stream = Stream::new(Dictionary::new(), operators.text.into_bytes());
            procedures.set(name.clone(), file.add_object(stream));
            names.push(name.into());
        };
        let mut blank = Operators::default();
        blank.push("d0", &[M_WIDTH, 0.0]);
        add_procedure("m".to_owned(), blank, file);
        let mut bounds = Rect::default();
        for (code, entry) in (1..).zip(&self.entries) {
            drawing.operators.push("d0", &[entry.width, 0.0]);
            for component in &entry.components {
                let Some(form) = forms(component.glyph, entry.tint) else {
                    continue;
                };
                let offset = Point::new(component.x.into(), component.y.into());
                let matrix = to_thousandths.after(Matrix::translation(offset));
                bounds = bounds.union(matrix.bounds(form.bounds));
                show(form, matrix, entry.tint, &mut drawing, file);
            }
            add_procedure(format!("g{code}"), mem::take(&mut drawing.operators), file);
        }

        let to_unicode = self.to_unicode().into_bytes();
        let name = tagged_name(
            face,
            digest([self.name.to_string().as_bytes(), &to_unicode]),
        );
        let mut descriptor = descriptor::entries(face);
        descriptor.set("Type", "FontDescriptor");
        descriptor.set("FontName", name.clone());
        descriptor.set("FontBBox", reals(&edges(bounds)));
        let mut widths = vec![M_WIDTH];
        widths.extend(self.entries.iter().map(|entry| entry.width));
        let font = dictionary! {
            "Type" => "Font",
            "Subtype" => "Type3",
            "Name" => name,
            "FontBBox" => reals(&edges(bounds)),
            "FontMatrix" => reals(&Matrix::scale(0.001).0),
            "FontDescriptor" => file.add_object(descriptor),
            "CharProcs" => procedures,
            "Encoding" => dictionary! { "Type" => "Encoding", "Differences" => names },
            "FirstChar" => 0,
            "LastChar" => self.entries.len() as i64,
            "Widths" => reals(&widths),
            "Resources" => drawing.resources,
            "ToUnicode" => file.add_object(Stream::new(Dictionary::new(), to_unicode)),
        };
        file.add_object(font)
    }

    /// The map from codes to their text. ISO 32000-1, 9.10.3.
    fn to_unicode(&self) -> String {
        const LONGEST_BLOCK: usize = 100;
        let mut map = String::from(
            "/CIDInit /ProcSet findresource begin\n12 dict begin\nbegincmap\n\
             /CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def\n\
             /CMapName /Adobe-Identity-UCS def\n/CMapType 2 def\n\
             1 begincodespacerange\n<00> <FF>\nendcodespacerange\n",
        );
        let mut code = 0;
        for block in self.entries.chunks(LONGEST_BLOCK) {
            _ = writeln!(map, "{} beginbfchar", block.len());
            for entry in block {
                code += 1;
                _ = write!(map, "<{code:02X}> <");
                for unit in entry.text.encode_utf16() {
                    _ = write!(map, "{unit:04X}");
                }
                map.push_str(">\n");
            }
            map.push_str("endbfchar\n");
        }
        map + "endcmap\nCMapName currentdict /CMap defineresource pop\nend\nend\n"
    }
}

fn show(form: Form, matrix: Matrix, tint: Tint, drawing: &mut Drawing, file: &mut Document) {
    let id = match tint.shadow {
        Some([red, green, blue]) => form.silhouette(Rgba::opaque(red, green, blue), file),
        None => form.id,
    };
    drawing.operators.push("q", &[]);
    drawing.operators.transform(matrix);
    drawing.set_alpha(f32::from(tint.alpha) / 255.0);
    drawing.show(id);
    drawing.operators.push("Q", &[]);
}
