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
        Left = "left" | "verso",
        Right = "right" | "recto",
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
