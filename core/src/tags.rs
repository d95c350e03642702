//! What HTML says about element and attribute names.

use crate::error::excerpt;
use crate::{Error, ErrorKind, Result};

/// How an HTML parser reads what follows a start tag.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    /// Elements and text.
    Normal,
    /// Nothing: the element has no end tag.
    Void,
    /// Like `Normal`, but one leading newline is dropped.
    Preformatted,
    /// JavaScript or JSON, with no character references.
    Script,
    /// CSS, with no character references.
    Style,
    /// Other text with no character references.
    RawText,
}

impl Content {
    /// The content of the HTML element `name`, in any letter case.
    pub fn of(name: &str) -> Self {
        match lowercase(name, &mut [0; 16]) {
            b"area" | b"base" | b"basefont" | b"bgsound" | b"br" | b"col" | b"embed" | b"frame"
            | b"hr" | b"img" | b"input" | b"keygen" | b"link" | b"meta" | b"param" | b"source"
            | b"track" | b"wbr" => Self::Void,
            b"pre" | b"textarea" | b"listing" => Self::Preformatted,
            b"script" => Self::Script,
            b"style" => Self::Style,
            b"iframe" | b"noembed" | b"noframes" | b"xmp" | b"plaintext" => Self::RawText,
            _ => Self::Normal,
        }
    }

    /// Whether text is written without escaping.
    pub fn is_raw_text(self) -> bool {
        matches!(self, Self::Script | Self::Style | Self::RawText)
    }
}

/// Whether browsers lay the element out as a block, or as part of a table, by default.
pub fn is_block(name: &str) -> bool {
    matches!(
        name,
        "address"
            | "article"
            | "aside"
            | "blockquote"
            | "body"
            | "caption"
            | "center"
            | "col"
            | "colgroup"
            | "dd"
            | "details"
            | "dir"
            | "div"
            | "dl"
            | "dt"
            | "fieldset"
            | "figcaption"
            | "figure"
            | "footer"
            | "form"
            | "h1"
            | "h2"
            | "h3"
            | "h4"
            | "h5"
            | "h6"
            | "header"
            | "hgroup"
            | "hr"
            | "html"
            | "legend"
            | "li"
            | "listing"
            | "main"
            | "menu"
            | "nav"
            | "ol"
            | "p"
            | "plaintext"
            | "pre"
            | "search"
            | "section"
            | "summary"
            | "table"
            | "tbody"
            | "td"
            | "tfoot"
            | "th"
            | "thead"
            | "tr"
            | "ul"
            | "xmp"
    )
}

/// Whether browsers show nothing of the element.
pub fn is_metadata(name: &str) -> bool {
    matches!(
        name,
        "area"
            | "base"
            | "basefont"
            | "datalist"
            | "head"
            | "link"
            | "meta"
            | "noembed"
            | "noframes"
            | "param"
            | "rp"
            | "script"
            | "source"
            | "style"
            | "template"
            | "title"
            | "track"
    )
}

/// Whether HTML has an element of this name, in any letter case.
pub fn is_built_in(name: &str) -> bool {
    const INLINE: &str = "a abbr audio b bdi bdo br button canvas cite code data del dfn dialog em embed i iframe img input ins kbd \
        label map mark math meter noscript object optgroup option output picture progress q rt ruby s samp select slot small span \
        strong sub sup svg textarea time u var video wbr";
    let mut buffer = [0; 16];
    let name = str::from_utf8(lowercase(name, &mut buffer)).unwrap_or_default();
    is_block(name) || is_metadata(name) || INLINE.split(' ').any(|tag| tag == name)
}

/// Hands the names of HTML's common attributes to a macro.
macro_rules! with_attribute_names {
    ($macro:ident) => {
        $macro! {
            accept accesskey action align allow alt autocapitalize autocomplete autofocus autoplay checked cite class cols
            colspan contenteditable controls crossorigin datetime decoding dir disabled download draggable enctype
            enterkeyhint r#for form formaction formmethod formnovalidate headers height hidden href hreflang id inert inputmode
            itemprop itemscope itemtype lang list loading r#loop max maxlength media method min minlength multiple muted name
            nonce novalidate open pattern placeholder popover popovertarget poster preload readonly referrerpolicy rel required
            role rows rowspan sandbox scope selected size sizes span spellcheck src srcset start step style tabindex target
            title translate r#type value width wrap
        }
    };
}
pub(crate) use with_attribute_names;

/// Whether `name` is one of HTML's common attributes.
pub(crate) fn is_attribute(name: &str) -> bool {
    macro_rules! list {
        ($($name:ident)+) => { [$(stringify!($name)),+] };
    }
    with_attribute_names!(list)
        .iter()
        .any(|known| known.trim_start_matches("r#") == name)
}

/// Checks that `name` is read back as one tag name.
pub fn check_tag(name: &str) -> Result<()> {
    let valid = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name
            .chars()
            .all(|c| c.is_alphanumeric() || matches!(c, '-' | '_' | ':' | '.'));
    if valid {
        return Ok(());
    }
    Err(Error::new(
        ErrorKind::InvalidName,
        format!("{} is not a valid tag name", excerpt(name)),
    )
    .with_help("start with a letter, and go on with letters, digits, `-`, `_`, `:` or `.`"))
}

/// Checks that `name` is read back as one attribute name.
pub fn check_attribute(name: &str) -> Result<()> {
    let forbidden = |c: char| c.is_control() || c.is_whitespace() || "\"'<>/=&`".contains(c);
    if !name.is_empty() && !name.contains(forbidden) {
        return Ok(());
    }
    let message = format!("{} is not a valid attribute name", excerpt(name));
    Err(Error::new(ErrorKind::InvalidName, message)
        .with_help("a name is not empty, and has no spaces, quotes, `<`, `>`, `/`, `=` or `&`"))
}

/// Lowercases a short name for matching. A longer one matches nothing.
pub(crate) fn lowercase<'a>(name: &str, buffer: &'a mut [u8; 16]) -> &'a [u8] {
    let Some(lower) = buffer.get_mut(..name.len()) else {
        return &[];
    };
    for (lower, byte) in lower.iter_mut().zip(name.bytes()) {
        *lower = byte.to_ascii_lowercase();
    }
    lower
}
