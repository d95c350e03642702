//! What the language of a text means for its fonts: whose forms of the Han characters, and which capitals.

/// A place with its own forms of the characters that Chinese, Japanese and Korean share.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Region {
    Japan,
    Korea,
    /// Simplified Chinese.
    China,
    /// Traditional Chinese.
    Taiwan,
    HongKong,
}

/// Counts the characters of a document, to tell the region of text that has no language.
#[derive(Default)]
pub(super) struct ScriptCounts {
    han: usize,
    kana: usize,
    hangul: usize,
}

impl Region {
    /// The region of a language tag in lower case, such as `zh-hant`.
    pub(super) fn of_language(language: &str) -> Option<Self> {
        let has = |wanted: &str| language.split('-').any(|subtag| subtag == wanted);
        match primary_subtag(language) {
            "ja" => Some(Self::Japan),
            "ko" => Some(Self::Korea),
            "zh" | "cmn" | "yue" if has("hans") => Some(Self::China),
            "zh" | "cmn" if has("hk") || has("mo") => Some(Self::HongKong),
            "zh" | "cmn" if has("hant") || has("tw") => Some(Self::Taiwan),
            "zh" | "cmn" => Some(Self::China),
            "yue" => Some(Self::HongKong),
            _ => None,
        }
    }

    /// The region that a face is made for: the one in its name, or else the only one whose code page it claims.
    pub(super) fn of_face(family: &str, tables: &ttf_parser::Face<'_>) -> Option<Self> {
        // https://learn.microsoft.com/typography/opentype/spec/os2#ulcodepagerange
        const OFFSET_OF_CODE_PAGES: usize = 78;
        const CODE_PAGES: [(u32, Region); 4] = [
            (1 << 17, Region::Japan),
            (1 << 18, Region::China),
            (1 << 19 | 1 << 21, Region::Korea),
            (1 << 20, Region::Taiwan),
        ];
        // `SC` also stands for small capitals, so a name counts only in a font with ideographs or syllables.
        tables
            .glyph_index('一')
            .or_else(|| tables.glyph_index('가'))?;
        if let Some(named) = family.split(' ').find_map(Self::of_abbreviation) {
            return Some(named);
        }
        let os2 = tables
            .raw_face()
            .table(ttf_parser::Tag::from_bytes(b"OS/2"))?;
        let bits = u32::from_be_bytes(*os2.get(OFFSET_OF_CODE_PAGES..)?.first_chunk()?);
        let mut claimed = CODE_PAGES.iter().filter(|(mask, _)| bits & mask != 0);
        let (_, first) = claimed.next()?;
        claimed.next().is_none().then_some(*first)
    }

    fn of_abbreviation(word: &str) -> Option<Self> {
        match word {
            "JP" | "J" => Some(Self::Japan),
            "KR" | "K" => Some(Self::Korea),
            "SC" | "CN" | "GB" => Some(Self::China),
            "TC" | "TW" => Some(Self::Taiwan),
            "HK" | "HC" => Some(Self::HongKong),
            _ => None,
        }
    }

    /// How badly a face for `other` suits text of this region. 0 is a match, and 1 the same script elsewhere.
    pub(super) fn distance(self, other: Option<Self>) -> u8 {
        match (self, other) {
            _ if other == Some(self) => 0,
            (Self::Taiwan, Some(Self::HongKong)) | (Self::HongKong, Some(Self::Taiwan)) => 1,
            (_, None) => 2,
            _ => 3,
        }
    }
}

impl ScriptCounts {
    pub(super) fn add(&mut self, text: &str) {
        for c in text.chars() {
            match c {
                '\u{3041}'..='\u{30fa}' => self.kana += 1,
                '\u{3400}'..='\u{9fff}' => self.han += 1,
                '\u{ac00}'..='\u{d7a3}' => self.hangul += 1,
                _ => {}
            }
        }
    }

    /// The region of the text so far. A short quotation in another script does not change it.
    pub(super) fn region(&self) -> Option<Region> {
        if self.hangul > self.han + self.kana {
            Some(Region::Korea)
        } else if self.kana * 5 > self.han {
            Some(Region::Japan)
        } else {
            (self.han > 0).then_some(Region::China)
        }
    }
}

/// The words of a family's name, but for the one that names a region.
pub(super) fn without_region(family: &str) -> impl Iterator<Item = &str> {
    let words = family.split(' ');
    words.filter(|word| Region::of_abbreviation(word).is_none())
}

/// The `de` of `de-ch`.
pub(crate) fn primary_subtag(language: &str) -> &str {
    language.split('-').next().unwrap_or_default()
}

/// Whether the capital of `i` is `İ`, and the small letter of `I` is `ı`.
pub(crate) fn has_dotless_i(language: &str) -> bool {
    matches!(primary_subtag(language), "tr" | "az")
}

/// The capitals that stand for `c`.
pub(crate) fn capitals(c: char, language: &str) -> std::char::ToUppercase {
    match c {
        'i' if has_dotless_i(language) => 'İ'.to_uppercase(),
        _ => c.to_uppercase(),
    }
}
