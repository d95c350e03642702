//! Works out the ids that GitHub gives to headings.

use ahash::AHashMap;
use pleach_core::internal::slug;
use pulldown_cmark::{Event, Tag, TagEnd};

/// The id of each heading among `events`, in order. A repeated one ends in `-1`, `-2` and so on.
pub(super) fn ids<'a: 'e, 'e>(events: impl Iterator<Item = &'e Event<'a>>) -> Vec<String> {
    let mut ids = Vec::new();
    // For each id that is taken, the last number that was tried after it.
    let mut repeats: AHashMap<String, usize> = AHashMap::new();
    for text in texts(events) {
        let mut base = slug(&text);
        if base.is_empty() {
            base.push_str("section");
        }
        let mut id = base.clone();
        while repeats.contains_key(&id) {
            let count = repeats.entry(base.clone()).or_default();
            *count += 1;
            id = format!("{base}-{count}");
        }
        repeats.insert(id.clone(), 0);
        ids.push(id);
    }
    ids
}

/// The text of each heading, without that of its images.
fn texts<'a: 'e, 'e>(events: impl Iterator<Item = &'e Event<'a>>) -> Vec<String> {
    let mut texts = Vec::new();
    let mut heading: Option<String> = None;
    let mut image_depth = 0_usize;
    for event in events {
        match event {
            Event::Start(Tag::Heading { .. }) => heading = Some(String::new()),
            Event::End(TagEnd::Heading(_)) => texts.extend(heading.take()),
            Event::Start(Tag::Image { .. }) => image_depth += 1,
            Event::End(TagEnd::Image) => image_depth -= 1,
            Event::Text(text) | Event::Code(text) | Event::InlineMath(text) if image_depth == 0 => {
                if let Some(heading) = &mut heading {
                    heading.push_str(text);
                }
            }
            _ => {}
        }
    }
    texts
}
