//! Unpacks WOFF and WOFF2 fonts, with wuff.

/// How large a font may be once it is unpacked. Wuff holds WOFF2 to the same limit.
const LARGEST_FONT: u64 = 128 << 20;

/// The TrueType or OpenType font inside `bytes`. `None` means that they are not packed.
pub(super) fn unpack(bytes: &[u8]) -> Option<Result<Vec<u8>, &'static str>> {
    const DAMAGED: &str = "its WOFF data is damaged, or unpacks to more than the limit of 128 MiB";
    let unpacked = match bytes.first_chunk()? {
        b"wOF2" => wuff::decompress_woff2(bytes).ok(),
        b"wOFF" if declared_size(bytes).is_some_and(|size| size <= LARGEST_FONT) => {
            wuff::decompress_woff1(bytes).ok()
        }
        b"wOFF" => None,
        _ => return None,
    };
    Some(unpacked.ok_or(DAMAGED))
}

/// The sum of the unpacked lengths in the table directory. <https://www.w3.org/TR/WOFF/#TableDirectory>
fn declared_size(woff: &[u8]) -> Option<u64> {
    const HEADER: usize = 44;
    const ENTRY: usize = 20;
    let table_count = u16::from_be_bytes(*woff.get(12..)?.first_chunk()?);
    let directory = woff.get(HEADER..HEADER + ENTRY * usize::from(table_count))?;
    let length = |entry: &[u8]| Some(u64::from(u32::from_be_bytes(*entry[12..].first_chunk()?)));
    directory.chunks_exact(ENTRY).map(length).sum()
}
