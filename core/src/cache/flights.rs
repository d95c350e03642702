//! Lets one thread build a missing block while the others wait for it.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};

use ahash::AHashMap;

#[derive(Default)]
pub(super) struct Flights {
    table: Mutex<Table>,
    landed: Condvar,
}

#[derive(Default)]
struct Table {
    /// Who is building each key, and the number of that flight.
    building: AHashMap<Box<[u8]>, (ThreadId, u64)>,
    /// The key that each thread waits for.
    waiting: AHashMap<ThreadId, Box<[u8]>>,
    count: u64,
}

/// The right to build a key. Dropping it, in a panic too, wakes those who wait.
pub(super) struct Flight<'a> {
    flights: &'a Flights,
    key: Box<[u8]>,
}

impl Flights {
    /// Claims `key`. If another thread has, waits for it to finish, and returns `None`.
    ///
    /// It does not wait for a thread that is, through any others, waiting for this one.
    pub(super) fn claim(&self, key: &[u8]) -> Option<Flight<'_>> {
        let (mut table, me) = (self.lock(), thread::current().id());
        let Some(&flight @ (owner, _)) = table.building.get(key) else {
            table.count += 1;
            let number = table.count;
            table.building.insert(key.into(), (me, number));
            return Some(Flight {
                flights: self,
                key: key.into(),
            });
        };
        let blocker = |thread: &ThreadId| Some(table.building.get(table.waiting.get(thread)?)?.0);
        if std::iter::successors(Some(owner), blocker)
            .take(table.waiting.len() + 1)
            .all(|thread| thread != me)
        {
            table.waiting.insert(me, key.into());
            let waited = self
                .landed
                .wait_while(table, |table| table.building.get(key) == Some(&flight));
            waited
                .unwrap_or_else(PoisonError::into_inner)
                .waiting
                .remove(&me);
        }
        None
    }

    fn lock(&self) -> MutexGuard<'_, Table> {
        self.table.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Flight<'_> {
    fn drop(&mut self) {
        let mut table = self.flights.lock();
        table.building.remove(&self.key);
        if !table.waiting.is_empty() {
            self.flights.landed.notify_all();
        }
    }
}
