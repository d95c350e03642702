//! Saves the objects as a file. Lopdf's own `save` needs them all as objects, and then copies each.

use std::io::{self, Write};
use std::sync::{Mutex, PoisonError};
use std::thread;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use lopdf::content::{Content, Operation};
use lopdf::{Dictionary, Document, Object, ObjectId, Stream, dictionary};
use pleach_core::internal::Appender;

/// Gathers objects that are spelled out already into object streams, where they are compressed together.
#[derive(Default)]
pub(super) struct Packer {
    packs: Vec<Pack>,
}

#[derive(Default)]
struct Pack {
    numbers: Vec<u32>,
    /// The number and the offset of each object.
    table: String,
    objects: Vec<u8>,
}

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

impl Packer {
    pub(super) fn add(&mut self, (number, _): ObjectId, object: &[u8]) {
        /// A reader has to unpack a whole stream to get at one object.
        const MOST_OBJECTS: usize = 500;
        let pack = match self.packs.last_mut() {
            Some(pack) if pack.numbers.len() < MOST_OBJECTS => pack,
            _ => self.packs.push_mut(Pack::default()),
        };
        for entry in [number.into(), pack.objects.len() as i64] {
            Appender::new(&mut pack.table).push_int(entry);
            pack.table.push(' ');
        }
        pack.numbers.push(number);
        pack.objects.extend(object);
        pack.objects.push(b'\n');
    }
}

/// Writes `document` with the objects of `packer`, whose numbers it has set aside.
pub(super) fn save(
    document: Document,
    mut packer: Packer,
    writer: &mut impl Write,
) -> io::Result<()> {
    let mut file = File {
        writer,
        length: 0,
        places: vec![Place::Free; document.max_id as usize + 1],
    };
    let mut streams = Vec::new();
    for (id, object) in document.objects {
        match object {
            Object::Stream(stream) => streams.push((id.0, stream)),
            _ => packer.add(id, &spelled(object)?),
        }
    }
    streams.extend(packer.packs.into_iter().map(|pack| file.number(pack)));
    compress(&mut streams);
    // The second line tells programs that the file is not text.
    file.write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")?;
    streams
        .into_iter()
        .try_for_each(|(number, stream)| file.stream(number, stream))?;
    file.finish(document.trailer)
}

/// Lopdf spells a single object only as an operand, so this gives it one with no operator.
fn spelled(object: Object) -> io::Result<Vec<u8>> {
    Content {
        operations: [Operation::new("", vec![object])],
    }
    .encode()
    .map_err(io::Error::other)
}

/// Compresses each stream by itself, so the bytes do not depend on how many threads there are.
fn compress(streams: &mut [(u32, Stream)]) {
    /// With less to do than this, starting a thread costs more than it saves.
    const BYTES_PER_THREAD: usize = 256 << 10;
    const MOST_THREADS: usize = 8;
    let wanted = streams
        .iter()
        .map(|(_, stream)| stream.content.len())
        .sum::<usize>()
        / BYTES_PER_THREAD;
    let count = match wanted.min(MOST_THREADS) {
        0 | 1 => 1,
        wanted => thread::available_parallelism()
            .map_or(1, usize::from)
            .min(wanted),
    };
    let queue = Mutex::new(
        streams
            .iter_mut()
            .filter(|(_, stream)| stream.allows_compression),
    );
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    let work = || std::iter::from_fn(next).for_each(|(_, stream)| deflate(stream));
    thread::scope(|scope| {
        // Where no thread can be started, this one does it all.
        (1..count).for_each(|_| _ = thread::Builder::new().spawn_scoped(scope, work));
        work();
    });
}

/// Lopdf's own `compress` takes the highest level, which costs much time for a few bytes.
fn deflate(stream: &mut Stream) {
    const FILTER: &str = "/Filter/FlateDecode";
    if stream.dict.has(b"Filter") {
        return;
    }
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(4));
    let bytes = encoder
        .write_all(&stream.content)
        .and_then(|()| encoder.finish());
    // A stream that cannot be compressed is valid as it is.
    if let Some(bytes) = bytes
        .ok()
        .filter(|bytes| bytes.len() + FILTER.len() < stream.content.len())
    {
        stream.dict.set("Filter", "FlateDecode");
        stream.set_content(bytes);
    }
}

impl<W: Write> File<'_, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.length += bytes.len() as u64;
        self.writer.write_all(bytes)
    }

    fn stream(&mut self, number: u32, Stream { dict, content, .. }: Stream) -> io::Result<()> {
        self.places[number as usize] = Place::At(self.length);
        let (start, dictionary) = (format!("{number} 0 obj\n"), spelled(dict.into())?);
        let parts = [
            start.as_bytes(),
            &dictionary,
            b"stream\n",
            &content,
            b"\nendstream\nendobj\n",
        ];
        parts.into_iter().try_for_each(|bytes| self.write(bytes))
    }

    /// Makes an object stream of `pack`, and gives it a number.
    fn number(
        &mut self,
        Pack {
            numbers,
            table,
            objects,
        }: Pack,
    ) -> (u32, Stream) {
        let number = self.new_number();
        for (index, &packed) in (0..).zip(&numbers) {
            self.places[packed as usize] = Place::Packed(number, index);
        }
        let about = dictionary! { "Type" => "ObjStm", "N" => numbers.len() as i64, "First" => table.len() as i64 };
        (
            number,
            Stream::new(about, [table.as_bytes(), &objects].concat()),
        )
    }

    /// Writes the cross-reference stream.
    fn finish(mut self, mut trailer: Dictionary) -> io::Result<()> {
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
        trailer.extend(
            &dictionary! { "Type" => "XRef", "Size" => self.places.len() as i64, "W" => widths },
        );
        self.stream(number, Stream::new(trailer, rows))?;
        self.write(format!("startxref\n{start}\n%%EOF").as_bytes())
    }

    fn new_number(&mut self) -> u32 {
        self.places.push(Place::Free);
        self.places.len() as u32 - 1
    }
}
