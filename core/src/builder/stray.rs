//! Warnings from code that has no builder, such as a value's `Display`.

use std::cell::RefCell;

use crate::{Warning, Warnings};

#[derive(Default)]
struct Strays {
    /// How many collectors are open on this thread.
    open_count: usize,
    warnings: Vec<Warning>,
}

thread_local! {
    static STRAYS: RefCell<Strays> = RefCell::default();
}

/// Adds `warning` to the tree that this thread is building. With none, it does nothing.
pub fn warn_current_build(warning: Warning) {
    /// A tree lists far fewer, so a loop need not fill the memory with them.
    const MOST_KEPT: usize = 10_000;
    with_strays(|strays| {
        if strays.open_count > 0 && strays.warnings.len() < MOST_KEPT {
            strays.warnings.push(warning);
        }
    });
}

/// Collects the stray warnings of one build, or of one cached block in it.
pub(crate) struct StrayCollector {
    /// How many warnings belong to the collectors around this one.
    start: usize,
}

impl StrayCollector {
    pub(crate) fn open() -> Self {
        let start = with_strays(|strays| {
            strays.open_count += 1;
            strays.warnings.len()
        });
        Self { start }
    }

    /// Adds the warnings that have arisen since it was opened to `warnings`.
    #[inline]
    pub(crate) fn move_into(&self, warnings: &mut Warnings) {
        if with_strays(|strays| strays.warnings.len()) > self.start {
            warnings.extend(self.take());
        }
    }

    /// Removes and returns the warnings that have arisen since it was opened.
    pub(crate) fn take(&self) -> Vec<Warning> {
        with_strays(|strays| {
            let start = self.start.min(strays.warnings.len());
            strays.warnings.drain(start..).collect()
        })
    }
}

impl Drop for StrayCollector {
    fn drop(&mut self) {
        with_strays(|strays| {
            strays.open_count -= 1;
            strays.warnings.truncate(self.start);
        });
    }
}

/// A tree may be built while its thread ends, when the list is gone already.
fn with_strays<T: Default>(change: impl FnOnce(&mut Strays) -> T) -> T {
    let result = STRAYS.try_with(|strays| change(&mut strays.borrow_mut()));
    result.unwrap_or_default()
}
