//! Numbers footnotes by their first reference, and holds their definitions until the end.

use ahash::AHashMap;
use pulldown_cmark::Event;

#[derive(Default)]
pub(super) struct Footnotes<'a> {
    /// Each label's place in `notes`. Labels are compared in lower case.
    places: AHashMap<String, usize>,
    notes: Vec<Note<'a>>,
    /// The places of the notes that have a number, in order.
    numbered: Vec<usize>,
    /// How many notes are known to have a number.
    swept: usize,
}

#[derive(Default)]
struct Note<'a> {
    number: Option<usize>,
    references: usize,
    body: Option<Vec<Event<'a>>>,
}

impl<'a> Footnotes<'a> {
    /// Counts a reference, and returns the note's number and whether this is its first reference.
    pub(super) fn refer(&mut self, label: &str) -> (usize, bool) {
        let place = self.place(label);
        self.notes[place].references += 1;
        (self.number(place), self.notes[place].references == 1)
    }

    /// Keeps a definition. Of two with one label, the first counts.
    pub(super) fn define(&mut self, label: &str, body: Vec<Event<'a>>) {
        let place = self.place(label);
        self.notes[place].body.get_or_insert(body);
    }

    pub(super) fn is_empty(&self) -> bool {
        self.notes.is_empty()
    }

    /// Takes the note with `number`, and says if it is referred to. Those that are not come last.
    pub(super) fn take(&mut self, number: usize) -> Option<(Vec<Event<'a>>, bool)> {
        while self.numbered.len() < number && self.swept < self.notes.len() {
            self.number(self.swept);
            self.swept += 1;
        }
        let note = &mut self.notes[*self.numbered.get(number - 1)?];
        Some((note.body.take().unwrap_or_default(), note.references > 0))
    }

    fn place(&mut self, label: &str) -> usize {
        let place = *self
            .places
            .entry(label.to_lowercase())
            .or_insert(self.notes.len());
        if place == self.notes.len() {
            self.notes.push(Note::default());
        }
        place
    }

    fn number(&mut self, place: usize) -> usize {
        *self.notes[place].number.get_or_insert_with(|| {
            self.numbered.push(place);
            self.numbered.len()
        })
    }
}
