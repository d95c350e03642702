//! Measures a glyph's graph of paints before it is drawn.
//!
//! A paint may be shared, so a small table can describe more layers than could ever be visited, and
//! ttf-parser cannot be stopped once it has begun.
//!
//! <https://learn.microsoft.com/typography/opentype/spec/colr#paint-tables>

/// The most paints that a glyph may have. The busiest emoji have a few thousand.
const MOST_PAINTS: usize = 50_000;

// Where the table's header has the offsets of its lists.
const BASE_GLYPH_LIST: usize = 14;
const LAYER_LIST: usize = 18;

/// The bytes of a `COLR` table.
#[derive(Clone, Copy)]
struct Table<'a>(&'a [u8]);

/// Whether drawing `glyph` comes to an end in good time. A graph with a cycle does not.
pub(super) fn is_bounded(colr: &[u8], glyph: u16) -> bool {
    let table = Table(colr);
    let mut paints = Vec::from_iter(table.root(glyph.into()));
    let mut visited = 0;
    while let Some(&paint) = paints.get(visited) {
        visited += 1;
        // What cannot be read has no children, and is left out of the drawing too.
        _ = table.push_children(paint, &mut paints);
        if paints.len() > MOST_PAINTS {
            return false;
        }
    }
    true
}

impl Table<'_> {
    /// The offset of a glyph's first paint, if it has one of version 1.
    fn root(self, glyph: usize) -> Option<usize> {
        if self.number(0, 2)? == 0 {
            return None;
        }
        let list = self.number(BASE_GLYPH_LIST, 4)?;
        let length = self.number(list, 4)?.checked_mul(6)?;
        let (records, _) = self.0.get(list + 4..)?.get(..length)?.as_chunks::<6>();
        let glyph_of = |record: &[u8; 6]| Table(record).number(0, 2);
        let index = records.binary_search_by_key(&Some(glyph), glyph_of).ok()?;
        list.checked_add(Table(&records[index]).number(2, 4)?)
    }

    fn push_children(self, paint: usize, paints: &mut Vec<usize>) -> Option<()> {
        let child = |field: usize| Some(paint + self.number(paint + field, 3)?);
        match self.number(paint, 1)? {
            // PaintColrLayers
            1 => {
                let list = self.number(LAYER_LIST, 4)?;
                let first = self.number(paint + 2, 4)?;
                for index in 0..self.number(paint + 1, 1)? {
                    let entry = first.checked_add(index + 1)?.checked_mul(4)?;
                    let offset = self.number(list.checked_add(entry)?, 4)?;
                    paints.push(list.checked_add(offset)?);
                }
            }
            // PaintColrGlyph
            11 => paints.push(self.root(self.number(paint + 1, 2)?)?),
            // PaintGlyph, and the transforms
            10 | 12..=31 => paints.push(child(1)?),
            // PaintComposite. The modes "atop" and "xor" draw each side twice.
            32 => {
                let sides = [child(1)?, child(5)?];
                paints.extend(sides);
                if matches!(self.number(paint + 4, 1)?, 9..=11) {
                    paints.extend(sides);
                }
            }
            _ => {}
        }
        Some(())
    }

    fn number(self, offset: usize, length: usize) -> Option<usize> {
        let bytes = self.0.get(offset..)?.get(..length)?.iter();
        Some(bytes.fold(0, |number, &byte| number << 8 | usize::from(byte)))
    }
}
