//! Saves the objects as a file, a few hundred at a time. Lopdf's own `save` holds two copies of them all.

use std::io::{self, Write};
use std::sync::{Mutex, PoisonError};
use std::thread;

use lopdf::content::{Content, Operation};
use lopdf::{Document, Object, ObjectId, ObjectStream, Stream, dictionary};

/// How many objects are compressed together.
const BATCH: usize = 500;

struct File<'a, W> {
    writer: &'a mut W,
    length: u64,
    /// Where each object is, by its number.
    places: Vec<Place>,
}

#[derive(Clone, Copy)]
enum Place {
    Free,
    At(u64),
    /// The number of an object stream, and the index in it.
    Packed(u32, u16),
}

/// Writes `document` with `more` objects, whose numbers it has set aside.
pub(super) fn save(
    document: Document,
    more: impl Iterator<Item = (ObjectId, Object)>,
    writer: &mut impl Write,
) -> io::Result<()> {
    let mut file = File { writer, length: 0, places: vec![Place::Free; document.max_id as usize + 1] };
    // The second line tells programs that the file is not text.
    file.write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")?;
    let (mut streams, mut others) = (Vec::new(), Vec::new());
    for (id, object) in document.objects {
        match object {
            Object::Stream(stream) => streams.push((id.0, stream)),
            _ => others.push((id, object)),
        }
    }
    compress(&mut streams);
    streams.into_iter().try_for_each(|(number, stream)| file.stream(number, stream))?;
    let mut objects = others.into_iter().chain(more).peekable();
    while objects.peek().is_some() {
        file.pack(objects.by_ref().take(BATCH))?;
    }
    file.finish(document.trailer)
}

/// Compresses each stream by itself, so the bytes do not depend on how many threads there are.
fn compress(streams: &mut [(u32, Stream)]) {
    /// With less to do than this, starting a thread costs more than it saves.
    const BYTES_PER_THREAD: usize = 256 << 10;
    const MOST_THREADS: usize = 8;
    let wanted = streams.iter().map(|(_, stream)| stream.content.len()).sum::<usize>() / BYTES_PER_THREAD;
    let count = match wanted.min(MOST_THREADS) {
        0 | 1 => 1,
        wanted => thread::available_parallelism().map_or(1, usize::from).min(wanted),
    };
    let queue = Mutex::new(streams.iter_mut().filter(|(_, stream)| stream.allows_compression));
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    // A stream that cannot be compressed is valid as it is.
    let work = || std::iter::from_fn(next).for_each(|(_, stream)| _ = stream.compress());
    thread::scope(|scope| {
        // Where no thread can be started, this one does it all.
        (1..count).for_each(|_| _ = thread::Builder::new().spawn_scoped(scope, work));
        work();
    });
}

impl<W: Write> File<'_, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.length += bytes.len() as u64;
        self.writer.write_all(bytes)
    }

    fn stream(&mut self, number: u32, Stream { dict, content, .. }: Stream) -> io::Result<()> {
        self.places[number as usize] = Place::At(self.length);
        // A dictionary and the word `stream` are spelled just as an operand and its operator are.
        let start = Content { operations: [Operation::new("stream", vec![dict.into()])] };
        self.write(format!("{number} 0 obj\n").as_bytes())?;
        self.write(&start.encode().map_err(io::Error::other)?)?;
        [b"\n", &content[..], b"\nendstream\nendobj\n"].into_iter().try_for_each(|bytes| self.write(bytes))
    }

    fn pack(&mut self, objects: impl Iterator<Item = (ObjectId, Object)>) -> io::Result<()> {
        let mut packed = ObjectStream::builder().max_objects(BATCH).compression_level(1).build();
        packed.objects = objects.collect();
        let number = self.new_number();
        for (index, id) in (0..).zip(packed.objects.keys()) {
            self.places[id.0 as usize] = Place::Packed(number, index);
        }
        self.stream(number, packed.to_stream_object().map_err(io::Error::other)?)
    }

    /// Writes the cross-reference stream.
    fn finish(mut self, mut trailer: lopdf::Dictionary) -> io::Result<()> {
        let (number, start) = (self.new_number(), self.length);
        self.places[number as usize] = Place::At(start);
        let width = start.max(number.into()).ilog2() as usize / 8 + 1;
        let mut rows = Vec::new();
        for place in &self.places {
            let (kind, at, index) = match *place {
                Place::Free => (0, 0, u16::MAX),
                Place::At(offset) => (1, offset, 0),
                Place::Packed(number, index) => (2, number.into(), index),
            };
            rows.push(kind);
            rows.extend(&at.to_be_bytes()[8 - width..]);
            rows.extend(index.to_be_bytes());
        }
        let widths = [1, width as i64, 2].map(Object::Integer).to_vec();
        trailer.extend(&dictionary! { "Type" => "XRef", "Size" => self.places.len() as i64, "W" => widths });
        self.stream(number, Stream::new(trailer, rows))?;
        self.write(format!("startxref\n{start}\n%%EOF").as_bytes())
    }

    fn new_number(&mut self) -> u32 {
        self.places.push(Place::Free);
        self.places.len() as u32 - 1
    }
}
