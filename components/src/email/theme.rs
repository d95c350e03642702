//! An email's colours and sizes, and the stylesheet that is made from them.

use pleach::View;
use pleach_macros::{CacheKey, view};

/// The look of an email. Give it to [`Layout`](super::Layout), or provide it as context.
#[derive(Clone, Debug, PartialEq, CacheKey)]
pub struct Theme {
    light: Palette,
    dark: Palette,
    font: String,
    pub(super) width: u16,
    radius: u16,
}

/// The colours of a [`Theme`] in one mode, each a CSS colour.
#[derive(Clone, Debug, PartialEq, CacheKey)]
pub struct Palette {
    accent: String,
    on_accent: String,
    text: String,
    muted: String,
    page: String,
    card: String,
    line: String,
}

macro_rules! setters {
    ($($(#[$doc:meta])* $name:ident: $type:ty,)+) => {$(
        $(#[$doc])*
        #[must_use]
        pub fn $name(mut self, $name: $type) -> Self {
            self.$name = $name.into();
            self
        }
    )+};
}

impl Palette {
    /// Dark text on white, with a blue accent.
    pub fn light() -> Self {
        Self::of([
            "#1d5bd6", "#ffffff", "#1f2933", "#5f6b7a", "#f2f4f7", "#ffffff", "#dde1e7",
        ])
    }

    /// Light text on near black, with a blue accent.
    pub fn dark() -> Self {
        Self::of([
            "#8ab4ff", "#101418", "#e6e9ee", "#a3adba", "#101418", "#1b2129", "#343d49",
        ])
    }

    setters! {
        /// Sets the colour of buttons and links.
        accent: impl Into<String>,
        /// Sets the colour of a button's text.
        on_accent: impl Into<String>,
        /// Sets the colour of text.
        text: impl Into<String>,
        /// Sets the colour of the footer and of a table's head.
        muted: impl Into<String>,
        /// Sets the background around the card, and of a tinted section.
        page: impl Into<String>,
        /// Sets the background of the card.
        card: impl Into<String>,
        /// Sets the colour of rules and borders.
        line: impl Into<String>,
    }

    fn of(colours: [&str; 7]) -> Self {
        let [accent, on_accent, text, muted, page, card, line] = colours.map(str::to_owned);
        Self {
            accent,
            on_accent,
            text,
            muted,
            page,
            card,
            line,
        }
    }

    fn css(&self) -> impl View {
        view! {
            "body,.em-page,.em-tinted{background-color:" (self.page) "}"
            ".em-card{background-color:" (self.card) "}"
            ".em-main,.em-cell,.em-data td,.em-data tfoot th{color:" (self.text) "}"
            ".em-footer,.em-footer a,.em-data thead th,blockquote{color:" (self.muted) "}"
            "a{color:" (self.accent) "}"
            ".em-button td{background-color:" (self.accent) "}"
            ".em-button a{color:" (self.on_accent) "}"
            "hr,blockquote,.em-data td,.em-data th{border-color:" (self.line) "}"
        }
    }
}

impl Theme {
    /// Makes the default theme.
    pub fn new() -> Self {
        let font = "-apple-system, 'Segoe UI', Roboto, 'Noto Sans', Helvetica, Arial, sans-serif"
            .to_owned();
        Self {
            light: Palette::light(),
            dark: Palette::dark(),
            font,
            width: 600,
            radius: 8,
        }
    }

    setters! {
        /// Sets the usual colours.
        light: Palette,
        /// Sets the colours of dark mode.
        dark: Palette,
        /// Sets the CSS font family.
        font: impl Into<String>,
        /// Sets the card's width in pixels. The default is 600.
        width: u16,
        /// Sets the radius of corners in pixels. The default is 8.
        radius: u16,
    }

    pub(super) fn stylesheet(&self) -> impl View {
        view! {
            style {
                (include_str!("kit.css"))
                "body,td,th{font-family:" (self.font) "}"
                ".em-frame{max-width:" (self.width) "px}"
                ".em-card,.em-tinted,.em-button td,.em-button a{border-radius:" (self.radius) "px}"
                (self.light.css())
                "@media screen and (prefers-color-scheme:dark){" (self.dark.css()) "}"
                "@media print{body,.em-page{background-color:transparent}.em-page,.em-card{padding:0}}"
            }
        }
    }
}

impl Default for Theme {
    fn default() -> Self {
        Self::new()
    }
}
