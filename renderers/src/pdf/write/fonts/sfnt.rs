//! Takes a font file apart into its tables, and puts tables together as a TrueType file.
//!
//! <https://learn.microsoft.com/typography/opentype/spec/otff#table-directory>

use std::collections::BTreeMap;

/// The bytes of each table, by its tag.
pub(super) type Tables = BTreeMap<[u8; 4], Vec<u8>>;

pub(super) const VERSION_1: [u8; 4] = [0, 1, 0, 0];

/// Where the `head` table has the number that evens out the checksum of the file.
const HEAD_CHECKSUM: usize = 8;

pub(super) fn tables(font: &[u8]) -> Option<Tables> {
    let table = |record: &[u8]| {
        let data = font.get(long(record, 8)?..)?.get(..long(record, 12)?)?;
        Some((*record.first_chunk()?, data.to_vec()))
    };
    let records = font.get(12..)?.chunks_exact(16);
    records.take(word(font, 4)?.into()).map(table).collect()
}

/// Puts tables together as a font file.
pub(super) fn file(mut tables: Tables) -> Option<Vec<u8>> {
    let checksum_field = HEAD_CHECKSUM..HEAD_CHECKSUM + 4;
    tables
        .get_mut(b"head")?
        .get_mut(checksum_field.clone())?
        .fill(0);
    let count = tables.len() as u16;
    let power = count.ilog2() as u16;
    let search_range = 16 << power;
    let mut bytes = VERSION_1.to_vec();
    let header = [count, search_range, power, 16 * count - search_range];
    bytes.extend(header.into_iter().flat_map(u16::to_be_bytes));
    let mut offset = bytes.len() + 16 * tables.len();
    let mut head = 0;
    for (tag, data) in &mut tables {
        if tag == b"head" {
            head = offset;
        }
        let length = data.len();
        data.resize(length.next_multiple_of(4), 0);
        bytes.extend(tag);
        let record = [checksum(data), offset as u32, length as u32];
        bytes.extend(record.into_iter().flat_map(u32::to_be_bytes));
        offset += data.len();
    }
    bytes.extend(tables.into_values().flatten());
    let adjustment = 0xb1b0_afba_u32.wrapping_sub(checksum(&bytes));
    bytes[head..][checksum_field].copy_from_slice(&adjustment.to_be_bytes());
    Some(bytes)
}

fn checksum(bytes: &[u8]) -> u32 {
    let (longs, _) = bytes.as_chunks();
    longs
        .iter()
        .map(|&long| u32::from_be_bytes(long))
        .fold(0, u32::wrapping_add)
}

pub(super) fn word(bytes: &[u8], offset: usize) -> Option<u16> {
    Some(u16::from_be_bytes(*bytes.get(offset..)?.first_chunk()?))
}

pub(super) fn long(bytes: &[u8], offset: usize) -> Option<usize> {
    Some(u32::from_be_bytes(*bytes.get(offset..)?.first_chunk()?) as usize)
}

pub(super) fn set_word(bytes: &mut [u8], offset: usize, value: u16) -> Option<()> {
    *bytes.get_mut(offset..)?.first_chunk_mut()? = value.to_be_bytes();
    Some(())
}

pub(super) fn raise_word(bytes: &mut [u8], offset: usize, least: u16) -> Option<()> {
    set_word(bytes, offset, word(bytes, offset)?.max(least))
}
