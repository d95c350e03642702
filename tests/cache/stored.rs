//! An entry that commit 4f93ed7 wrote. Every later release must read it.

use pleach::prelude::*;
use pleach::{Entry, Result, Store, WarningKind};

pub(super) const ENTRY_1: &str = include_str!("../cases/cache-entry-1.json").trim_ascii_end();

/// Answers every key with [`ENTRY_1`].
struct OldStore;

impl Store for OldStore {
    fn get(&self, _: &[u8]) -> Result<Option<Entry>> {
        Ok(Some(serde_json::from_str(ENTRY_1).unwrap()))
    }

    fn put(&self, _: &[u8], _: Entry) -> Result<()> {
        Ok(())
    }

    fn remove_label(&self, _: &[u8]) -> Result<()> {
        Ok(())
    }

    fn clear(&self) -> Result<()> {
        Ok(())
    }
}

#[test]
fn an_entry_of_version_1_is_a_hit_with_its_warning() {
    let engine = Engine::new().store(OldStore);
    let tree = engine.build(view! { @cache (1) { "Built" } }).unwrap();
    assert_eq!(
        tree.to_html(),
        r#"<p class="old">Stored <a href="about:invalid#blocked">7</a></p>"#
    );
    assert_eq!(tree.warnings()[0].kind(), WarningKind::BlockedUrl);
}

#[test]
fn an_entry_of_version_1_is_written_as_it_was_read() {
    let entry: Entry = serde_json::from_str(ENTRY_1).unwrap();
    assert_eq!(serde_json::to_string(&entry).unwrap(), ENTRY_1);
}
