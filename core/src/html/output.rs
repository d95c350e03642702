//! Where HTML goes: a string that may be emptied into a writer as it fills.

use std::io;

use crate::serializer::Serializer;

/// The HTML that is being written.
pub struct Output<'w> {
    /// What has not gone to the writer yet.
    pub html: Serializer,
    writer: Option<&'w mut dyn io::Write>,
    /// The length at which the string is emptied.
    capacity: usize,
    error: Option<io::Error>,
}

impl<'w> Output<'w> {
    /// Appends to `out`.
    pub fn to_string(out: String) -> Self {
        Self {
            html: Serializer::new(out),
            writer: None,
            capacity: usize::MAX,
            error: None,
        }
    }

    /// Writes to `writer` in large pieces.
    pub fn to_writer(writer: &'w mut dyn io::Write) -> Self {
        Self {
            html: Serializer::default(),
            writer: Some(writer),
            capacity: 32 << 10,
            error: None,
        }
    }

    /// Empties the string if it is full, and returns whether to go on. Call it only between nodes.
    #[inline(always)]
    pub fn drain(&mut self) -> bool {
        self.html.out.len() < self.capacity || self.flush()
    }

    /// Writes what is left, and returns the first error.
    pub fn finish(mut self) -> io::Result<()> {
        self.flush();
        match (self.error, self.writer) {
            (None, Some(writer)) => writer.flush(),
            (error, _) => error.map_or(Ok(()), Err),
        }
    }

    #[cold]
    fn flush(&mut self) -> bool {
        if let (Some(writer), None) = (&mut self.writer, &self.error) {
            self.error = writer.write_all(self.html.out.as_bytes()).err();
        }
        self.html.out.clear();
        if self.error.is_some() {
            self.capacity = 0;
        }
        self.error.is_none()
    }
}
