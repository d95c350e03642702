//! Breaks between pages and columns. <https://drafts.csswg.org/css-break/>

keywords! {
    /// The value of `break-before` or `break-after`.
    BreakBetween {
        Auto = "auto",
        Avoid = "avoid",
        AvoidPage = "avoid-page",
        AvoidColumn = "avoid-column",
        Column = "column",
        Page = "page" | "always" | "all",
        Left = "left",
        Right = "right",
        Recto = "recto",
        Verso = "verso",
    }
}

impl BreakBetween {
    /// The same value, with `recto` and `verso` as the sides that they are in text of this direction.
    pub fn physical(self, is_rtl: bool) -> Self {
        match (self, is_rtl) {
            (Self::Recto, false) | (Self::Verso, true) => Self::Right,
            (Self::Recto, true) | (Self::Verso, false) => Self::Left,
            _ => self,
        }
    }
}

keywords! {
    /// The value of `break-inside`.
    BreakInside {
        Auto = "auto",
        Avoid = "avoid",
        AvoidPage = "avoid-page",
        AvoidColumn = "avoid-column",
    }
}

keywords! {
    /// The value of `box-decoration-break`.
    BoxDecorationBreak {
        Slice = "slice",
        Clone = "clone",
    }
}

keywords! {
    /// The value of `column-span`.
    ColumnSpan {
        None = "none",
        All = "all",
    }
}

keywords! {
    /// The value of `column-fill`.
    ColumnFill {
        Balance = "balance" | "balance-all",
        Auto = "auto",
    }
}

keywords! {
    /// The value of `page-orientation`, which turns a page after it has been laid out.
    PageOrientation {
        Upright = "upright",
        RotateLeft = "rotate-left",
        RotateRight = "rotate-right",
    }
}

keywords! {
    /// The value of Prince's `prince-page-group`. With `start`, `:first` matches the box's first page.
    PageGroup {
        Auto = "auto",
        Start = "start",
    }
}
