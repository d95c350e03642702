//! Turns a file's bytes into text, however it was saved.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub(crate) struct Decoded {
    pub(crate) text: String,
    /// Set where the encoding had to be assumed.
    pub(crate) warning: Option<String>,
}

/// Decodes by, in this order: a byte-order mark, `chosen`, being valid UTF-8, and a `meta charset`.
pub(crate) fn decode(
    bytes: &[u8],
    chosen: Option<&'static Encoding>,
    is_html: bool,
) -> Result<Decoded, String> {
    if let Some(text) = utf32(bytes) {
        return text
            .map(|text| Decoded {
                text,
                warning: None,
            })
            .ok_or_else(|| "it is not valid UTF-32".to_owned());
    }
    let (marked, bytes) = Encoding::for_bom(bytes).map_or((None, bytes), |(encoding, length)| {
        (Some(encoding), &bytes[length..])
    });
    let known = marked.or(chosen).or_else(|| unmarked_utf16(bytes));
    let known = known
        .or_else(|| str::from_utf8(bytes).is_ok().then_some(UTF_8))
        .or_else(|| declared(bytes).filter(|_| is_html));
    // A file with both UTF-8 and other bytes is damaged, and no encoding reads it right.
    let has_utf8 = || {
        bytes
            .utf8_chunks()
            .any(|chunk| chunk.valid().chars().any(|c| c > '\u{7f}'))
    };
    let encoding = known.unwrap_or_else(|| if has_utf8() { UTF_8 } else { WINDOWS_1252 });
    let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(bytes) else {
        let (text, _) = encoding.decode_without_bom_handling(bytes);
        let line = line_of(&text, |c| c == char::REPLACEMENT_CHARACTER);
        return Err(format!(
            "line {line} is not valid {}\n  = help: save the file as UTF-8, or name its encoding with `--encoding`",
            encoding.name()
        ));
    };
    if text.contains('\0') {
        return Err(format!(
            "line {} has a NUL byte, so this is not a text file",
            line_of(&text, |c| c == '\0')
        ));
    }
    let warning = known.is_none().then(|| {
        let line = line_of(&text, |c| !c.is_ascii());
        format!("line {line} is not UTF-8, so the file is read as Windows-1252; if that is wrong, pass `--encoding`")
    });
    // DOS ended files with Ctrl-Z.
    Ok(Decoded {
        text: text
            .trim_start_matches('\u{feff}')
            .trim_end_matches('\u{1a}')
            .to_owned(),
        warning,
    })
}

fn line_of(text: &str, is_wanted: impl Fn(char) -> bool) -> usize {
    1 + text
        .chars()
        .take_while(|&c| !is_wanted(c))
        .filter(|&c| c == '\n')
        .count()
}

/// `None` if the bytes do not start with UTF-32's mark, and `Some(None)` if they are not valid.
fn utf32(bytes: &[u8]) -> Option<Option<String>> {
    let (units, rest) = bytes.as_chunks();
    let read = [u32::from_le_bytes, u32::from_be_bytes]
        .into_iter()
        .find(|read| units.first().is_some_and(|&mark| read(mark) == 0xfeff))?;
    Some(
        units[1..]
            .iter()
            .map(|&unit| char::from_u32(read(unit)))
            .collect::<Option<String>>()
            .filter(|_| rest.is_empty()),
    )
}

/// Text has no zero bytes, but in UTF-16 every ASCII character has one, always on the same side.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (units, _) = bytes[..bytes.len().min(4096)].as_chunks::<2>();
    let zeros = |side: usize| units.iter().filter(|unit| unit[side] == 0).count();
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(side, _)| zeros(side) * 8 > units.len() && zeros(1 - side) * 8 < zeros(side))
        .map(|(_, encoding)| encoding)
}

/// The encoding that a `meta` element near the start names.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]).to_ascii_lowercase();
    let after = start
        .split("<meta")
        .skip(1)
        .find_map(|tag| Some(tag.split('>').next()?.split_once("charset")?.1))?;
    let label = after
        .trim_start_matches([' ', '=', '"', '\''])
        .split(['"', '\'', ' ', ';', '/'])
        .next()?;
    // A file that says UTF-8 has already turned out not to be, and one that could be read this far is not UTF-16.
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.output_encoding() != UTF_8)
}
