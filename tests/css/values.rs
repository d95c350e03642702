//! Compares one of our computed values with the text that Chromium gives for it.

use pleach_css::Style;
use pleach_css::properties::Longhand;

#[derive(Debug, PartialEq)]
pub(super) enum Comparison {
    BothInitial,
    Agree,
    /// With our value.
    Disagree(String),
}

/// Compares the value of `longhand` in `style` with Chromium's `text`.
pub(super) fn compare(style: &Style, longhand: Longhand, text: &str) -> Comparison {
    let ours = resolved(style, longhand, style);
    let Some(theirs) = style.with_value(longhand, text) else {
        return Comparison::Disagree(ours);
    };
    if !are_close(&ours, &printed(&theirs, longhand)) {
        return Comparison::Disagree(ours);
    }
    // The initial `currentColor` is still the initial value on an element that has a colour.
    match are_close(&ours, &resolved(&Style::initial(), longhand, style)) {
        true => Comparison::BothInitial,
        false => Comparison::Agree,
    }
}

/// The value in `source`, as `getComputedStyle` resolves it on an element that has the style `element`.
fn resolved(source: &Style, longhand: Longhand, element: &Style) -> String {
    let borders = element.borders();
    let drawn_width = match longhand {
        Longhand::BorderTopWidth => Some(borders.top.width),
        Longhand::BorderRightWidth => Some(borders.right.width),
        Longhand::BorderBottomWidth => Some(borders.bottom.width),
        Longhand::BorderLeftWidth => Some(borders.left.width),
        _ => None,
    };
    if drawn_width == Some(0.0) {
        return printed(&source.with_value(longhand, "0").unwrap(), longhand);
    }
    let color = format!("Rgba({:?})", element.text.color);
    printed(source, longhand).replace("Current", &color)
}

fn printed(style: &Style, longhand: Longhand) -> String {
    match longhand {
        Longhand::FontSize => style.font_size().to_string(),
        Longhand::LineHeight => format!("{:?}", style.font.line_height.pixels(style.font_size())),
        _ => format!("{:?}", style.get(longhand)),
    }
}

/// Whether two printed values are the same, but for the rounding of their numbers.
fn are_close(one: &str, other: &str) -> bool {
    const PUNCTUATION: [char; 6] = ['(', ')', '[', ']', ',', ' '];
    let is_same = |(one, other): (&str, &str)| match (one.parse::<f32>(), other.parse::<f32>()) {
        (Ok(one), Ok(other)) => (one - other).abs() <= 0.004 + one.abs() * 1e-4,
        _ => one == other,
    };
    let words = one.split(PUNCTUATION);
    let other_words = other.split(PUNCTUATION);
    words.clone().count() == other_words.clone().count() && words.zip(other_words).all(is_same)
}

#[test]
fn the_comparison_forgives_only_rounding() {
    let style = Style::initial()
        .with_value(Longhand::Width, "10.3333px")
        .unwrap();
    assert_eq!(
        compare(&style, Longhand::Width, "10.333px"),
        Comparison::Agree
    );
    assert_eq!(
        compare(&style, Longhand::Height, "auto"),
        Comparison::BothInitial
    );
    for text in ["10.4px", "10.3333%", "auto", "unreadable"] {
        assert!(matches!(
            compare(&style, Longhand::Width, text),
            Comparison::Disagree(_)
        ));
    }
}
