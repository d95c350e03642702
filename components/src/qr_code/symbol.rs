//! Encodes text as the dark and light modules of a QR code.

use pleach::{Error, ErrorKind, Result};
use qrcodegen::{QrCode, QrCodeEcc, QrSegment, Version};

/// The square of modules, with its quiet zone.
pub(super) struct Symbol {
    code: QrCode,
    quiet_zone: i32,
}

impl Symbol {
    pub(super) fn encode(content: &str, level: &str, quiet_zone: u8) -> Result<Self> {
        /// The capacity of the largest symbol, for digits at level L.
        const MOST_CHARACTERS: usize = 7089;
        let correction = correction(level)?;
        if content.is_empty() {
            let error = Error::new(ErrorKind::InvalidProp, "a QR code's `content` is empty");
            return Err(error.with_help("leave the code out where there is nothing to scan"));
        }
        if content.len() > MOST_CHARACTERS {
            return Err(too_long(content, level, correction));
        }
        // The standards for payment codes fix the level, so spare room must not raise it.
        let may_raise_level = false;
        let code = QrCode::encode_segments_advanced(
            &QrSegment::make_segments(content),
            correction,
            Version::MIN,
            Version::MAX,
            None,
            may_raise_level,
        );
        Ok(Self {
            code: code.map_err(|_| too_long(content, level, correction))?,
            quiet_zone: quiet_zone.into(),
        })
    }

    /// The number of modules across, with the quiet zone.
    pub(super) fn side(&self) -> i32 {
        self.code_side() + 2 * self.quiet_zone
    }

    /// The number of modules across, without the quiet zone.
    pub(super) fn code_side(&self) -> i32 {
        self.code.size()
    }

    /// Whether a module is dark, counting from the corner of the quiet zone. All that lies outside is light.
    pub(super) fn is_dark(&self, x: i32, y: i32) -> bool {
        self.code
            .get_module(x - self.quiet_zone, y - self.quiet_zone)
    }
}

fn correction(level: &str) -> Result<QrCodeEcc> {
    match level {
        "L" | "l" => Ok(QrCodeEcc::Low),
        "M" | "m" => Ok(QrCodeEcc::Medium),
        "Q" | "q" => Ok(QrCodeEcc::Quartile),
        "H" | "h" => Ok(QrCodeEcc::High),
        _ => Err(Error::new(
            ErrorKind::InvalidProp,
            format!("a QR code's `level` is `L`, `M`, `Q` or `H`, and not `{level}`"),
        )),
    }
}

fn too_long(content: &str, level: &str, correction: QrCodeEcc) -> Error {
    let capacity = match correction {
        QrCodeEcc::Low => 2953,
        QrCodeEcc::Medium => 2331,
        QrCodeEcc::Quartile => 1663,
        QrCodeEcc::High => 1273,
    };
    let message = format!(
        "the content is {} bytes long, and a QR code at level {level} holds {capacity}",
        content.len()
    );
    let help = match correction {
        QrCodeEcc::Low => "shorten the content, or encode a link to it",
        _ => "shorten the content, encode a link to it, or choose a lower `level`",
    };
    Error::new(ErrorKind::InvalidProp, message).with_help(help)
}
