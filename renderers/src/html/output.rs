//! Where HTML goes: a string that may be emptied into a writer as it fills.

use std::io;

use pleach_core::internal::Serializer;

pub(super) struct Output<'w> {
    pub(super) html: Serializer,
    writer: Option<&'w mut dyn io::Write>,
    /// The length at which the string is emptied.
    capacity: usize,
    error: Option<io::Error>,
}

impl<'w> Output<'w> {
    pub(super) fn to_string(out: String) -> Self {
        Self {
            html: Serializer::new(out),
            writer: None,
            capacity: usize::MAX,
            error: None,
        }
    }

    pub(super) fn to_writer(writer: &'w mut dyn io::Write) -> Self {
        Self {
            html: Serializer::default(),
            writer: Some(writer),
            capacity: 32 << 10,
            error: None,
        }
    }

    /// Empties the string if it is full, and returns whether to go on. Call it only between nodes.
    #[inline(always)]
    pub(super) fn drain(&mut self) -> bool {
        self.html.out.len() < self.capacity || self.flush()
    }

    pub(super) fn finish(mut self) -> io::Result<()> {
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
