//! The one table of longhands: the name, the type and the initial value of each, and whether it inherits.

use std::rc::Rc;

use crate::values::*;

/// An inset or a margin: a length, a percentage or `auto`.
pub type LengthOrAuto = OrAuto<LengthPercentage>;

/// The horizontal and the vertical radius of a corner.
pub type Radius = Pair<NonNegative>;

const NO_MARGIN: LengthOrAuto = OrAuto(Some(LengthPercentage::ZERO));
const START: LengthPercentage = LengthPercentage::Percentage(0.0);

longhands! {
    /// The font. Units such as `em` depend on it, so it is computed first.
    font: Font, inherited: true {
        FontFamily "font-family" family: List<Family>;
        FontSize "font-size" size: FontSize;
        FontWeight "font-weight" weight: FontWeight = FontWeight(400);
        FontStyle "font-style" style: FontStyle;
        FontStretch "font-stretch" stretch: FontStretch = FontStretch(100);
        FontKerning "font-kerning" kerning: FontKerning;
        FontVariantCaps "font-variant-caps" caps: FontVariantCaps;
        FontVariantPosition "font-variant-position" position: FontVariantPosition;
        FontVariantNumeric "font-variant-numeric" numeric: Settings as NumericVariants;
        FontVariantLigatures "font-variant-ligatures" ligatures: Settings as LigatureVariants;
        FontVariantEastAsian "font-variant-east-asian" east_asian: Settings as EastAsianVariants;
        FontVariantAlternates "font-variant-alternates" alternates: Settings as AlternateVariants;
        FontVariantEmoji "font-variant-emoji" emoji: FontVariantEmoji;
        FontOpticalSizing "font-optical-sizing" optical_sizing: FontOpticalSizing;
        Language "-pleach-language" language: Language;
        FontFeatureSettings "font-feature-settings" features: Settings;
        FontVariationSettings "font-variation-settings" variations: Settings;
        LineHeight "line-height" line_height: LineHeight;
    }

    /// How text is coloured, aligned and wrapped.
    text: Text, inherited: true {
        Color "color" color: Rgba = Rgba::BLACK;
        Direction "direction" direction: Direction;
        Visibility "visibility" visibility: Visibility;
        TextAlign "text-align" align: TextAlign;
        TextAlignLast "text-align-last" align_last: OrAuto<TextAlign>;
        TextIndent "text-indent" indent: LengthPercentage;
        TextTransform "text-transform" transform: TextTransform;
        WhiteSpaceCollapse "white-space-collapse" white_space: WhiteSpaceCollapse;
        TextWrapMode "text-wrap-mode" wrap_mode: TextWrapMode;
        WordBreak "word-break" word_break: WordBreak;
        OverflowWrap "overflow-wrap" overflow_wrap: OverflowWrap;
        Hyphens "hyphens" hyphens: Hyphens;
        HyphenateCharacter "hyphenate-character" hyphenate_character: HyphenateCharacter;
        HyphenateLimitChars "hyphenate-limit-chars" hyphenate_limits: HyphenateLimits;
        LetterSpacing "letter-spacing" letter_spacing: Spacing;
        WordSpacing "word-spacing" word_spacing: Spacing;
        TabSize "tab-size" tab_size: TabSize = TabSize::Spaces(8.0);
        TextUnderlineOffset "text-underline-offset" underline_offset: LengthOrAuto;
        TextShadow "text-shadow" shadows: OrNone<List<Shadow>>;
        Orphans "orphans" orphans: Count = Count(2);
        Widows "widows" widows: Count = Count(2);
    }

    /// List markers and quotation marks.
    list: ListStyle, inherited: true {
        ListStyleType "list-style-type" marker: ListStyleType;
        ListStylePosition "list-style-position" position: ListStylePosition;
        ListStyleImage "list-style-image" image: OrNone<Image>;
        Quotes "quotes" quotes: Quotes;
    }

    /// What a table hands down to its parts.
    table: Table, inherited: true {
        BorderCollapse "border-collapse" collapse: BorderCollapse;
        BorderSpacing "border-spacing" spacing: Pair<Distance>;
        CaptionSide "caption-side" caption_side: CaptionSide;
        EmptyCells "empty-cells" empty_cells: EmptyCells;
    }

    /// The kind of box, and how it takes part in its parent's layout.
    layout: Layout, inherited: false {
        Display "display" display: Display as DisplayValue;
        Position "position" position: Position;
        Float "float" float: Float;
        Clear "clear" clear: Clear;
        BoxSizing "box-sizing" box_sizing: BoxSizing;
        OverflowX "overflow-x" overflow_x: Overflow;
        OverflowY "overflow-y" overflow_y: Overflow;
        VerticalAlign "vertical-align" vertical_align: VerticalAlign;
        UnicodeBidi "unicode-bidi" unicode_bidi: UnicodeBidi;
        TextOverflow "text-overflow" text_overflow: TextOverflow;
        TableLayout "table-layout" table_layout: TableLayout;
        Contain "contain" contain: Contain;
        Appearance "appearance" appearance: Appearance;
    }

    /// The size of the box.
    size: BoxSize, inherited: false {
        Width "width" width: Size;
        Height "height" height: Size;
        MinWidth "min-width" min_width: Size;
        MinHeight "min-height" min_height: Size;
        MaxWidth "max-width" max_width: MaxSize;
        MaxHeight "max-height" max_height: MaxSize;
        AspectRatio "aspect-ratio" aspect_ratio: AspectRatio;
        ObjectFit "object-fit" object_fit: ObjectFit;
        ObjectPosition "object-position" object_position: Point = Point::CENTER;
    }

    /// The margins.
    margin: Margin, inherited: false {
        MarginTop "margin-top" top: LengthOrAuto = NO_MARGIN;
        MarginRight "margin-right" right: LengthOrAuto = NO_MARGIN;
        MarginBottom "margin-bottom" bottom: LengthOrAuto = NO_MARGIN;
        MarginLeft "margin-left" left: LengthOrAuto = NO_MARGIN;
    }

    /// The padding.
    padding: Padding, inherited: false {
        PaddingTop "padding-top" top: NonNegative;
        PaddingRight "padding-right" right: NonNegative;
        PaddingBottom "padding-bottom" bottom: NonNegative;
        PaddingLeft "padding-left" left: NonNegative;
    }

    /// Where a positioned box is.
    inset: Inset, inherited: false {
        Top "top" top: LengthOrAuto;
        Right "right" right: LengthOrAuto;
        Bottom "bottom" bottom: LengthOrAuto;
        Left "left" left: LengthOrAuto;
        ZIndex "z-index" z_index: OrAuto<i32>;
        Clip "clip" clip: OrAuto<ClipRect>;
    }

    /// The borders.
    border: Border, inherited: false {
        BorderTopWidth "border-top-width" top_width: LineWidth;
        BorderRightWidth "border-right-width" right_width: LineWidth;
        BorderBottomWidth "border-bottom-width" bottom_width: LineWidth;
        BorderLeftWidth "border-left-width" left_width: LineWidth;
        BorderTopStyle "border-top-style" top_style: BorderStyle;
        BorderRightStyle "border-right-style" right_style: BorderStyle;
        BorderBottomStyle "border-bottom-style" bottom_style: BorderStyle;
        BorderLeftStyle "border-left-style" left_style: BorderStyle;
        BorderTopColor "border-top-color" top_color: Color;
        BorderRightColor "border-right-color" right_color: Color;
        BorderBottomColor "border-bottom-color" bottom_color: Color;
        BorderLeftColor "border-left-color" left_color: Color;
    }

    /// The rounding of the corners.
    radius: Radii, inherited: false {
        BorderTopLeftRadius "border-top-left-radius" top_left: Radius;
        BorderTopRightRadius "border-top-right-radius" top_right: Radius;
        BorderBottomRightRadius "border-bottom-right-radius" bottom_right: Radius;
        BorderBottomLeftRadius "border-bottom-left-radius" bottom_left: Radius;
    }

    /// An image in the place of the borders.
    border_image: BorderImage, inherited: false {
        BorderImageSource "border-image-source" source: OrNone<Image>;
        BorderImageSlice "border-image-slice" slice: BorderImageSlice;
        BorderImageWidth "border-image-width" width: Sides<BorderImageLength>
            = Sides::all(BorderImageLength::Times(1.0));
        BorderImageOutset "border-image-outset" outset: Sides<BorderImageLength>
            = Sides::all(BorderImageLength::Times(0.0));
        BorderImageRepeat "border-image-repeat" repeat: Pair<BorderImageFill>;
    }

    /// The outline.
    outline: Outline, inherited: false {
        OutlineWidth "outline-width" width: LineWidth;
        OutlineStyle "outline-style" style: BorderStyle as OutlineStyle;
        OutlineColor "outline-color" color: Color;
        OutlineOffset "outline-offset" offset: Length;
    }

    /// The background. Each list has a value for each layer, from the top one down.
    background: Background, inherited: false {
        BackgroundColor "background-color" color: Color = Color::TRANSPARENT;
        BackgroundImage "background-image" image: List<OrNone<Image>>;
        BackgroundPositionX "background-position-x" x: List<PositionX> = PositionX(START).into();
        BackgroundPositionY "background-position-y" y: List<PositionY> = PositionY(START).into();
        BackgroundSize "background-size" size: List<BackgroundSize>;
        BackgroundRepeat "background-repeat" repeat: List<BackgroundRepeat>;
        BackgroundOrigin "background-origin" origin: List<BackgroundBox>
            = BackgroundBox::Padding.into();
        BackgroundClip "background-clip" clip: List<BackgroundBox>;
        BackgroundAttachment "background-attachment" attachment: List<Attachment>;
    }

    /// What is done to the box as a whole when it is painted.
    effects: Effects, inherited: false {
        Opacity "opacity" opacity: Opacity = Opacity(1.0);
        Isolation "isolation" isolation: Isolation;
        BoxShadow "box-shadow" shadows: OrNone<List<Shadow>>;
        Transform "transform" transform: Transform;
        TransformOrigin "transform-origin" origin: Point as TransformOrigin = Point::CENTER;
        Translate "translate" translate: Transform as TranslateValue;
        Rotate "rotate" rotate: Transform as RotateValue;
        Scale "scale" scale: Transform as ScaleValue;
    }

    /// The lines that the element adds to its text.
    decoration: TextDecoration, inherited: false {
        TextDecorationLine "text-decoration-line" lines: DecorationLines;
        TextDecorationStyle "text-decoration-style" style: DecorationStyle;
        TextDecorationColor "text-decoration-color" color: Color;
        TextDecorationThickness "text-decoration-thickness" thickness: DecorationThickness;
    }

    /// Flex containers and their items.
    flex: Flex, inherited: false {
        FlexDirection "flex-direction" direction: FlexDirection;
        FlexWrap "flex-wrap" wrap: FlexWrap;
        FlexGrow "flex-grow" grow: Factor;
        FlexShrink "flex-shrink" shrink: Factor = Factor(1.0);
        FlexBasis "flex-basis" basis: FlexBasis = FlexBasis::Size(Size::Auto);
        Order "order" order: i32;
    }

    /// The alignment of boxes, and the gaps between them.
    align: Align, inherited: false {
        AlignContent "align-content" align_content: Alignment as AlignContent;
        JustifyContent "justify-content" justify_content: Alignment as JustifyContent;
        AlignItems "align-items" align_items: Alignment as AlignItems;
        JustifyItems "justify-items" justify_items: Alignment as JustifyItems;
        AlignSelf "align-self" align_self: Alignment as AlignSelf = Alignment::AUTO;
        JustifySelf "justify-self" justify_self: Alignment as JustifySelf = Alignment::AUTO;
        RowGap "row-gap" row_gap: OrNormal<NonNegative>;
        ColumnGap "column-gap" column_gap: OrNormal<NonNegative>;
    }

    /// Grid containers and their items.
    grid: Grid, inherited: false {
        GridTemplateRows "grid-template-rows" rows: GridTemplate;
        GridTemplateColumns "grid-template-columns" columns: GridTemplate;
        GridTemplateAreas "grid-template-areas" areas: OrNone<Rc<GridAreas>>;
        GridAutoRows "grid-auto-rows" auto_rows: TrackSizes;
        GridAutoColumns "grid-auto-columns" auto_columns: TrackSizes;
        GridAutoFlow "grid-auto-flow" auto_flow: GridAutoFlow;
        GridRowStart "grid-row-start" row_start: GridLine;
        GridRowEnd "grid-row-end" row_end: GridLine;
        GridColumnStart "grid-column-start" column_start: GridLine;
        GridColumnEnd "grid-column-end" column_end: GridLine;
    }

    /// Text in several columns.
    columns: Columns, inherited: false {
        ColumnCount "column-count" count: OrAuto<Count>;
        ColumnWidth "column-width" width: OrAuto<Distance>;
        ColumnFill "column-fill" fill: ColumnFill;
        ColumnSpan "column-span" span: ColumnSpan;
        ColumnRuleWidth "column-rule-width" rule_width: LineWidth;
        ColumnRuleStyle "column-rule-style" rule_style: BorderStyle;
        ColumnRuleColor "column-rule-color" rule_color: Color;
    }

    /// Pages, and the breaks between them.
    paging: Paging, inherited: false {
        BreakBefore "break-before" before: BreakBetween;
        BreakAfter "break-after" after: BreakBetween;
        BreakInside "break-inside" inside: BreakInside;
        BoxDecorationBreak "box-decoration-break" decoration: BoxDecorationBreak;
        Page "page" page: OrAuto<Name>;
        Size "size" size: PageSize;
        BookmarkLevel "bookmark-level" bookmark_level: OrNone<Count>;
        BookmarkLabel "bookmark-label" bookmark_label: ContentList;
        BookmarkState "bookmark-state" bookmark_state: BookmarkState;
        PageOrientation "page-orientation" orientation: PageOrientation;
        PageGroup "prince-page-group" group: PageGroup;
        Flow "flow" flow: OrNormal<StaticFlow>;
    }

    /// Generated content, and what it can refer to.
    generated: Generated, inherited: false {
        Content "content" content: Content;
        CounterReset "counter-reset" counter_reset: CounterChanges;
        CounterIncrement "counter-increment" counter_increment: CounterChanges;
        CounterSet "counter-set" counter_set: CounterChanges;
        StringSet "string-set" string_set: StringSet;
    }
}
