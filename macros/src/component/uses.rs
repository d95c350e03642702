//! Tells from a component's body whether it may show a slot more than once.
//!
//! Such a slot's body must be able to run again, so it can only borrow. Any other body may use up
//! the variables that it captures. If this guess is wrong, the second use repeats the first.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::Ident;

/// Whether `body` passes `slot` on twice, or inside a loop or a closure.
pub(super) fn may_repeat(slot: &Ident, body: TokenStream) -> bool {
    count(slot, body, false) > 1
}

/// Only a name in parentheses counts: a bare `footer` is the element.
fn count(slot: &Ident, tokens: TokenStream, in_parentheses: bool) -> usize {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let is_punct = |at: usize, c| matches!(tokens.get(at), Some(TokenTree::Punct(punct)) if punct.as_char() == c);
    let is_word =
        |at: usize, word| matches!(tokens.get(at), Some(TokenTree::Ident(ident)) if ident == word);
    // `branch` is the most uses in any branch of the `if` that the last group belongs to.
    let (mut uses, mut repeats, mut branch, mut follows_else) = (0, false, 0_usize, false);
    for (at, token) in tokens.iter().enumerate() {
        follows_else |= is_word(at, "else");
        match token {
            TokenTree::Ident(ident) if ident == slot && in_parentheses => {
                let is_field = at > 0 && is_punct(at - 1, '.');
                let is_asked = is_punct(at + 1, '.') && is_word(at + 2, "is_filled");
                uses += usize::from(!is_field && !is_asked);
            }
            TokenTree::Ident(_) => {
                repeats |= !is_punct(at + 1, '=')
                    && ["for", "while", "loop"]
                        .into_iter()
                        .any(|word| is_word(at, word))
            }
            TokenTree::Punct(punct) => repeats |= in_parentheses && punct.as_char() == '|',
            TokenTree::Group(group) => {
                let inner = count(
                    slot,
                    group.stream(),
                    group.delimiter() == Delimiter::Parenthesis,
                );
                let inner = if repeats { inner * 2 } else { inner };
                let is_body = group.delimiter() == Delimiter::Brace;
                let counted = if is_body && std::mem::take(&mut follows_else) {
                    branch
                } else {
                    0
                };
                uses += inner.saturating_sub(counted);
                branch = if is_body { inner.max(counted) } else { branch };
                repeats &= group.delimiter() != Delimiter::Brace;
            }
            TokenTree::Literal(_) => {}
        }
    }
    uses.min(2)
}
