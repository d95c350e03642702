//! The attributes that spell a boolean as a word, because a bare or a missing name means something else.

/// Which of `true` and `false` an attribute spells out.
#[derive(Clone, Copy)]
pub(super) enum Words {
    Both,
    /// With `false`, the attribute is left out.
    OnlyTrue,
}

impl Words {
    /// The words of the attribute `name`, in any letter case, if it has any.
    pub(super) fn of(name: &str) -> Option<Self> {
        // The buffer holds the longest name below, and the start of any other.
        let mut buffer = [0; 32];
        for (lower, byte) in buffer.iter_mut().zip(name.bytes()) {
            *lower = byte.to_ascii_lowercase();
        }
        Self::of_lowercase(&buffer[..name.len().min(buffer.len())])
    }

    pub(super) fn of_lowercase(name: &[u8]) -> Option<Self> {
        if let Some(name) = name.strip_prefix(b"hx-").or(name.strip_prefix(b"data-hx-")) {
            return Self::of_htmx(name);
        }
        match name {
            // HTML and ARIA.
            b"contenteditable"
            | b"draggable"
            | b"spellcheck"
            | b"value"
            | [b'a', b'r', b'i', b'a', b'-', ..] => Some(Self::Both),
            _ => None,
        }
    }

    /// `hx-disable`, `hx-preserve` and `hx-history-elt` count by being there, so they are not here.
    fn of_htmx(name: &[u8]) -> Option<Self> {
        // A modifier may follow the name, as in `hx-boost:inherited`.
        match name.split(|&byte| byte == b':').next()? {
            b"boost" | b"history" | b"push-url" | b"replace-url" | b"validate" => Some(Self::Both),
            // htmx would take `false` for a way of swapping, and swap.
            b"swap-oob" => Some(Self::OnlyTrue),
            _ => None,
        }
    }

    pub(super) fn word(self, is_on: bool) -> Option<&'static str> {
        match (self, is_on) {
            (_, true) => Some("true"),
            (Self::Both, false) => Some("false"),
            (Self::OnlyTrue, false) => None,
        }
    }
}
