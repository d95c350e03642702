//! Warns of `#links` that lead nowhere in a dialect whose headings have no ids.

use ahash::AHashSet;
use pleach_core::{Builder, Warning, WarningKind};
use pulldown_cmark::{Event, Parser};

use super::{Body, headings, url};

/// Checks `fragments`, which are what follows the `#` of each link within the document.
///
/// A part of a page may link to the rest of it, so there only a link to one of its own headings counts.
pub(super) fn check(builder: &mut Builder, body: &Body<'_>, fragments: &[String]) {
    if fragments.is_empty() || builder.has_failed() || builder.may_give_heading_ids() {
        return;
    }
    let events: Vec<_> = Parser::new_ext(body.text, body.options).collect();
    let heading_ids = headings::ids(events.iter());
    let headings: AHashSet<_> = heading_ids.iter().map(|id| url::spelling(id)).collect();
    let mut targets = AHashSet::new();
    for event in &events {
        match event {
            Event::Html(html) | Event::InlineHtml(html) if body.is_trusted => {
                targets.extend(names_in(html).map(url::spelling));
            }
            _ => {}
        }
    }
    for fragment in fragments {
        let spelling = url::spelling(fragment);
        let can_be_judged = body.is_standalone || headings.contains(&spelling);
        if can_be_judged && !targets.contains(&spelling) && !needs_no_target(fragment) {
            let shown = &fragment[..fragment.floor_char_boundary(80)];
            let message = format!(
                "the link `#{shown}` leads nowhere; headings get ids only with `--from gfm`, \
                 or with the reader's option `gfm(true)`"
            );
            builder.warn(Warning::new(WarningKind::Link, message));
        }
    }
}

/// The values of the `id` and `name` attributes in `html`.
fn names_in(html: &str) -> impl Iterator<Item = &str> {
    let parts = html.split('=');
    parts
        .clone()
        .zip(parts.skip(1))
        .filter_map(|(before, after)| {
            let attribute = before.split_ascii_whitespace().next_back()?;
            let is_name =
                attribute.eq_ignore_ascii_case("id") || attribute.eq_ignore_ascii_case("name");
            let after = after.trim_start();
            let value = match after.strip_prefix(['"', '\'']) {
                Some(quoted) => quoted.split(['"', '\'']).next(),
                None => after.split([' ', '\n', '>']).next(),
            };
            value.filter(|_| is_name)
        })
}

/// The top of the page, footnotes, routes of scripts, text fragments and placeholders are not headings.
fn needs_no_target(fragment: &str) -> bool {
    let starts = ["fn-", "fnref-", "/", "!", ":~:", "{"];
    fragment.is_empty()
        || fragment.eq_ignore_ascii_case("top")
        || starts.iter().any(|start| fragment.starts_with(start))
}
