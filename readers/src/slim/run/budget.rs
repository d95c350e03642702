//! Limits the work and the stack of one render, the templates that it calls included.

use std::cell::Cell;

use pleach_core::{Data, Error, ErrorKind, Result};

thread_local! {
    static STEPS_LEFT: Cell<u64> = const { Cell::new(0) };
    /// Where the stack was when the outermost template started, or 0.
    static STACK_START: Cell<usize> = const { Cell::new(0) };
}

/// Half of the smallest stack that a Rust thread has by default.
const STACK_BYTES: usize = 1 << 20;

pub(super) struct Budget {
    is_outermost: bool,
}

impl Budget {
    pub(super) fn open(steps: u64) -> Self {
        let is_outermost = STACK_START.get() == 0;
        if is_outermost {
            STEPS_LEFT.set(steps);
            STACK_START.set(stack_address());
        }
        Self { is_outermost }
    }
}

impl Drop for Budget {
    fn drop(&mut self) {
        if self.is_outermost {
            STACK_START.set(0);
        }
    }
}

fn stack_address() -> usize {
    let marker = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}

#[inline]
pub(super) fn spend(steps: usize) -> Result<()> {
    STEPS_LEFT
        .get()
        .checked_sub(steps as u64)
        .map(|left| STEPS_LEFT.set(left))
        .ok_or_else(exhausted)
}

/// Pays for making or reading this much text.
#[inline]
pub(super) fn spend_bytes(bytes: usize) -> Result<()> {
    spend(bytes / 8)
}

/// Pays for making this many items.
pub(super) fn spend_items(count: usize) -> Result<()> {
    spend(count.saturating_mul(4))
}

/// Pays for reading all of `data`. A value may share its parts, and so be far larger than it was to make.
#[inline]
pub(super) fn spend_on(data: &Data) -> Result<()> {
    fn walk(data: &Data, room: usize) -> Result<()> {
        let too_deep = || {
            Error::new(
                ErrorKind::Limit,
                "a value nests deeper than the limit of 128 levels",
            )
        };
        let inner = |item| walk(item, room.checked_sub(1).ok_or_else(too_deep)?);
        spend(1)?;
        match data {
            Data::List(items) => items.iter().try_for_each(inner),
            Data::Map(entries) => entries
                .iter()
                .try_for_each(|(key, value)| spend_bytes(key.len()).and_then(|()| inner(value))),
            Data::Text(text) | Data::Raw(text) | Data::Numeral(text) => spend_bytes(text.len()),
            _ => Ok(()),
        }
    }
    match data {
        Data::Int(_) => spend(1),
        _ => walk(data, 128),
    }
}

pub(super) fn check_stack() -> Result<()> {
    match STACK_START.get().abs_diff(stack_address()) {
        ..STACK_BYTES => Ok(()),
        _ => Err(
            Error::new(ErrorKind::Limit, "nesting of templates is too deep")
                .with_help("look for a recursion with no end"),
        ),
    }
}

#[cold]
fn exhausted() -> Error {
    Error::new(
        ErrorKind::Limit,
        "the template has passed its limit of steps",
    )
    .with_help("look for a loop with no end, or raise `Slim::step_limit`")
}
