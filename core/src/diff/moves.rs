//! Finds the fewest moves that put siblings in their new order.

/// Marks a longest run of sources that are in order already.
pub(super) fn longest_increasing(sources: &[Option<usize>]) -> Vec<bool> {
    // For each length, the index that ends a run of that length with the least source.
    let (mut ends, mut before) = (Vec::<usize>::new(), vec![None; sources.len()]);
    for (index, source) in sources
        .iter()
        .enumerate()
        .filter(|(_, source)| source.is_some())
    {
        let length = ends.partition_point(|&end| sources[end] < *source);
        before[index] = length.checked_sub(1).map(|shorter| ends[shorter]);
        match ends.get_mut(length) {
            Some(end) => *end = index,
            None => ends.push(index),
        }
    }
    let mut stays = vec![false; sources.len()];
    std::iter::successors(ends.last().copied(), |&index| before[index])
        .for_each(|index| stays[index] = true);
    stays
}

/// The moves, from and to, among the siblings that survive. Each counts as those before it left them.
///
/// `order` gives the survivors in their new order: each one's old index, and whether it stays.
pub(super) fn moves(order: &[(usize, bool)], survives: &[bool]) -> Vec<(usize, usize)> {
    // One row of seats has the old place of every sibling, and the new place of each that moves.
    let (mut old_seats, mut trips, mut count) = (Vec::new(), Vec::new(), 0);
    let mut seat = || {
        count += 1;
        count - 1
    };
    for &(source, stays) in order {
        if stays {
            old_seats.resize_with(source + 1, &mut seat);
        } else {
            trips.push((source, seat()));
        }
    }
    old_seats.resize_with(survives.len(), &mut seat);
    let mut taken = Counts(vec![0; count + 1]);
    old_seats
        .iter()
        .zip(survives)
        .filter(|(_, survives)| **survives)
        .for_each(|(&at, _)| taken.add(at, 1));
    let travel = |(source, to): (usize, usize)| {
        taken.add(old_seats[source], -1);
        let indices = (taken.before(old_seats[source]), taken.before(to));
        taken.add(to, 1);
        indices
    };
    trips.into_iter().map(travel).collect()
}

/// A Fenwick tree, which keeps reversing a long list from taking quadratic time.
struct Counts(Vec<isize>);

impl Counts {
    fn add(&mut self, seat: usize, change: isize) {
        let mut at = seat + 1;
        while let Some(count) = self.0.get_mut(at) {
            *count += change;
            at += at & at.wrapping_neg();
        }
    }

    fn before(&self, seat: usize) -> usize {
        let places = std::iter::successors(Some(seat), |&at| (at > 0).then(|| at & (at - 1)));
        places.map(|at| self.0[at]).sum::<isize>().unsigned_abs()
    }
}
