//! Checks the scheme of a finished URL attribute.

use super::{AttrKind, Draft};
use crate::arena::Span;
use crate::builder::State;
use crate::error::excerpt;
use crate::safety::{BlockedUrl, INERT_URL};
use crate::{Warning, WarningKind};

impl Draft<'_> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn checked_url(&self, state: &mut State, trusted: usize) -> Span {
        let first = state.arena.text.as_bytes().get(self.span.start as usize);
        if self.kind == AttrKind::Url && first == Some(&b'/') {
            self.span
        } else {
            self.moved().checked_scheme(state, trusted)
        }
    }

    fn checked_scheme(self, state: &mut State, trusted: usize) -> Span {
        let text = state.arena.str(self.span);
        let schemes = &state.settings.schemes;
        let is_permitted = match self.kind {
            AttrKind::UrlList => schemes.permits_list(text),
            _ => schemes.permits(text, trusted),
        };
        if is_permitted {
            self.span
        } else {
            self.block_url(state, trusted)
        }
    }

    #[cold]
    fn block_url(&self, state: &mut State, trusted: usize) -> Span {
        let message = format!(
            "the URL {} in `{}` was blocked for its scheme; see `Engine::allow_scheme`",
            excerpt(state.arena.str(self.span)),
            self.name()
        );
        let warning = Warning::new(WarningKind::BlockedUrl, message);
        state.arena.warnings.push(warning.clone());
        let inert = state.push_text(INERT_URL);
        if state.is_eager {
            state.arena.blocked_urls.push(BlockedUrl {
                inert,
                url: self.span,
                trusted: (self.kind == AttrKind::Url).then_some(trusted),
                warning,
            });
        }
        inert
    }
}
