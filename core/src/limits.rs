//! The bounds on nesting, input and tree size, and the errors that name them.

use crate::{Error, ErrorKind, Result};

/// How deep and how large a tree may grow. Set them with [`Engine::limits`](crate::Engine::limits).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub(crate) depth: usize,
    pub(crate) input_bytes: usize,
    pub(crate) tree_bytes: usize,
}

impl Limits {
    /// The defaults: 512 levels, 256 MiB of input and 1 GiB of tree.
    pub const fn new() -> Self {
        Self {
            depth: 512,
            input_bytes: 256 << 20,
            tree_bytes: 1 << 30,
        }
    }

    /// Sets how deep elements may nest, and how deep views and components may.
    ///
    /// Recursive views use the thread's stack, so raise its size along with this limit.
    #[must_use]
    pub const fn depth(mut self, levels: usize) -> Self {
        self.depth = levels;
        self
    }

    /// Sets the size of the largest text that a reader takes.
    #[must_use]
    pub const fn input_bytes(mut self, bytes: usize) -> Self {
        self.input_bytes = bytes;
        self
    }

    /// Sets the size of the largest tree, with its repeated markup counted. The most is 4 GiB.
    #[must_use]
    pub const fn tree_bytes(mut self, bytes: usize) -> Self {
        // Offsets in the arena are 32 bits wide.
        self.tree_bytes = if bytes > u32::MAX as usize {
            u32::MAX as usize
        } else {
            bytes
        };
        self
    }

    #[doc(hidden)]
    pub fn check_input(&self, bytes: usize) -> Result<()> {
        if bytes <= self.input_bytes {
            return Ok(());
        }
        let message = format!(
            "the input is larger than the limit of {}",
            size(self.input_bytes)
        );
        Err(Error::new(ErrorKind::Limit, message)
            .with_help("split it, or raise the limit with `Limits::input_bytes`"))
    }

    #[doc(hidden)]
    pub fn check_depth(&self, levels: usize) -> Result<()> {
        if levels <= self.depth {
            Ok(())
        } else {
            Err(self.too_deep())
        }
    }

    #[doc(hidden)]
    pub fn check_tree(&self, bytes: usize) -> Result<()> {
        if bytes <= self.tree_bytes {
            Ok(())
        } else {
            Err(self.too_large())
        }
    }

    #[cold]
    pub(crate) fn too_deep(&self) -> Error {
        let message = format!("nesting is deeper than the limit of {} levels", self.depth);
        Error::new(ErrorKind::Limit, message).with_help(
            "look for unclosed tags or endless recursion, or raise the limit with `Limits::depth`",
        )
    }

    #[cold]
    pub(crate) fn too_large(&self) -> Error {
        let message = format!(
            "the tree is larger than the limit of {}",
            size(self.tree_bytes)
        );
        Error::new(ErrorKind::Limit, message)
            .with_help("look for an endless loop, or raise the limit with `Limits::tree_bytes`")
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}

fn size(bytes: usize) -> String {
    [(30, "GiB"), (20, "MiB"), (10, "KiB")]
        .into_iter()
        .find(|&(shift, _)| bytes > 0 && bytes.trailing_zeros() >= shift)
        .map_or_else(
            || format!("{bytes} bytes"),
            |(shift, unit)| format!("{} {unit}", bytes >> shift),
        )
}
