//! A QR code, in the form that each format can show.

mod cells;
mod drawing;
mod symbol;

use pleach::{Attrs, Error, ErrorKind, Result, View, from_fn};
use pleach_macros::{component, view};

use self::symbol::Symbol;

/// A QR code, black on white.
///
/// It is an `svg` element in HTML and PDF, a table in email, and its content in text and Markdown. Extra
/// attributes go to the `svg` and the table, whose class is `qr-code`.
///
/// Content that is empty or too long for a QR code is an error.
#[component]
#[non_exhaustive]
pub fn QrCode(
    /// What a scanner reads. It is encoded as UTF-8, with its line ends as they are.
    content: &str,
    /// The alt text. The default is the content.
    label: Option<&str>,
    /// The width and height with the quiet zone, in `mm`, `cm`, `in`, `pt` or `px`, such as `46mm`. The
    /// default is 4 pixels for each module.
    size: Option<&str>,
    /// The level of error correction: `L`, `M`, `Q` or `H`. The default is `M`, which payment codes require.
    #[prop(default = "M")]
    level: &str,
    /// The width of the white border, in modules. The default is the standard's 4.
    #[prop(default = 4)]
    quiet_zone: u8,
    /// Whether the cross of a Swiss QR-bill covers the middle. Email leaves it out.
    #[prop(default)]
    swiss_cross: bool,
    /// More attributes.
    #[prop(attrs)]
    attrs: Attrs,
) -> impl View {
    const PIXELS_PER_MODULE: i32 = 4;
    from_fn(move |builder| {
        let symbol = match Symbol::encode(content, level, quiet_zone) {
            Ok(symbol) => symbol,
            Err(error) => return builder.fail(error),
        };
        let size = match size {
            Some(size) => size.trim().to_ascii_lowercase(),
            None => (symbol.side() * PIXELS_PER_MODULE).to_string(),
        };
        let size_in_pixels = match pixels(&size) {
            Ok(pixels) => pixels,
            Err(error) => return builder.fail(error),
        };
        let label = label.unwrap_or(content);
        builder.view(view! {
            @except email, text, markdown {
                (drawing::svg(&symbol, &size, swiss_cross, label, &attrs))
            }
            @only email { (cells::table(&symbol, size_in_pixels, label, &attrs)) }
            @only text, markdown {
                @if content.contains('\n') { pre { (content) } } @else { (content) }
            }
        });
    })
}

/// The length `size` in CSS pixels. A number with no unit is in pixels already.
fn pixels(size: &str) -> Result<f32> {
    let number = size.trim_end_matches(char::is_alphabetic);
    let pixels_per_unit = match &size[number.len()..] {
        "" | "px" => Some(1.0),
        "pt" => Some(96.0 / 72.0),
        "mm" => Some(96.0 / 25.4),
        "cm" => Some(96.0 / 2.54),
        "in" => Some(96.0),
        _ => None,
    };
    match (number.parse::<f32>(), pixels_per_unit) {
        (Ok(number), Some(factor)) if number > 0.0 && number.is_finite() => Ok(number * factor),
        _ => {
            let message = format!("`{size}` is not a size for a QR code");
            let help = "write a length in `mm`, `cm`, `in`, `pt` or `px`, such as `46mm`";
            Err(Error::new(ErrorKind::InvalidProp, message).with_help(help))
        }
    }
}
