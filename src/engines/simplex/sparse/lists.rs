//! Sparse vectors, one after the other.

use crate::real::*;
use crate::run::{Arena, padded};

/// What visiting a listed entry costs, in units of work, and what visiting a list does.
pub(super) const ENTRY_WORK: usize = 4;
pub(super) const LIST_WORK: usize = 6;

/// The numbers that a buffer of so many indices takes.
pub(super) const fn index_len(count: usize) -> usize {
    padded(count.div_ceil(size_of::<Real>() / size_of::<u32>()))
}

/// Each list has a key, which is the row or the column that it belongs to.
pub(super) struct Lists<'a> {
    pub count: usize,
    /// The entries so far, with those of a list that is still open.
    pub len: usize,
    keys: &'a mut [u32],
    starts: &'a mut [u32],
    indices: &'a mut [u32],
    values: &'a mut [Real],
}

impl<'a> Lists<'a> {
    /// The numbers that [`new`](Self::new) claims.
    pub const fn claim(lists: usize, entries: usize) -> usize {
        2 * index_len(lists + 1) + index_len(entries) + padded(entries)
    }

    pub fn new(arena: &mut Arena<'a>, lists: usize, entries: usize) -> Self {
        let [keys, starts] = arena.take_each(lists + 1);
        Self { count: 0, len: 0, keys, starts, indices: arena.take(entries), values: arena.take(entries) }
    }

    pub fn clear(&mut self) {
        self.count = 0;
        self.len = 0;
    }

    /// Whether another list of so many entries fits.
    pub fn has_room(&self, entries: usize) -> bool {
        self.count + 1 < self.starts.len() && self.len + entries <= self.values.len()
    }

    /// Adds an entry to the open list.
    #[inline]
    pub fn push(&mut self, index: usize, value: Real) {
        self.indices[self.len] = index as u32;
        self.values[self.len] = value;
        self.len += 1;
    }

    #[inline]
    pub fn extend(&mut self, entries: impl ExactSizeIterator<Item = (usize, Real)>) {
        let span = self.len..self.len + entries.len();
        self.len = span.end;
        for ((index, value), entry) in self.indices[span.clone()].iter_mut().zip(&mut self.values[span]).zip(entries) {
            (*index, *value) = (entry.0 as u32, entry.1);
        }
    }

    #[inline]
    pub fn close(&mut self, key: usize) {
        self.keys[self.count] = key as u32;
        self.count += 1;
        self.starts[self.count] = self.len as u32;
    }

    /// Closes the open list if it has entries, and says whether it had.
    #[inline]
    pub fn close_unless_empty(&mut self, key: usize) -> bool {
        let has_entries = self.len > self.starts[self.count] as usize;
        if has_entries {
            self.close(key);
        }
        has_entries
    }

    #[inline]
    pub fn key(&self, k: usize) -> usize {
        self.keys[k] as usize
    }

    /// The indices and values of list `k`.
    #[inline]
    pub fn entries(&self, k: usize) -> impl ExactSizeIterator<Item = (usize, Real)> + Clone + '_ {
        let span = self.starts[k] as usize..self.starts[k + 1] as usize;
        self.indices[span.clone()].iter().zip(&self.values[span]).map(|(index, value)| (*index as usize, *value))
    }

    #[inline]
    pub fn entries_mut(&mut self, k: usize) -> impl Iterator<Item = (usize, &mut Real)> {
        let span = self.starts[k] as usize..self.starts[k + 1] as usize;
        self.indices[span.clone()].iter().map(|index| *index as usize).zip(&mut self.values[span])
    }

    /// Adds `factor` times list `k` to `x`, and returns the work.
    #[inline]
    pub fn add_to(&self, x: &mut [Real], factor: Real, k: usize) -> usize {
        let entries = self.entries(k);
        let work = ENTRY_WORK * entries.len() + LIST_WORK;
        entries.for_each(|(index, value)| x[index] += factor * value);
        work
    }

    /// List `k` times `x`. Two sums take turns, so that neither waits for the other.
    #[inline]
    pub fn dot(&self, k: usize, x: &[Real]) -> Real {
        let (one, other) =
            self.entries(k).fold((0.0, 0.0), |(one, other), (index, value)| (other, one + value * x[index]));
        one + other
    }

    /// Adds each list to `sum`, times the weight of its key. Returns the work.
    pub fn combine(&self, sum: &mut [Real], weights: &[Real]) -> usize {
        let weighted = weights[..self.count].iter().enumerate().filter(|(_, weight)| **weight != 0.0);
        weighted.map(|(k, weight)| self.add_to(sum, *weight, k)).sum::<usize>() + 2 * self.count
    }

    /// Takes each of the lists in `order` from `x`, times the entry of `x` at its key. That solves a triangular system
    /// with ones on its diagonal, and passes over its zeros. Returns the work.
    #[inline]
    pub fn substitute(&self, x: &mut [Real], order: impl Iterator<Item = usize>) -> usize {
        let mut work = 3 * self.count;
        for k in order {
            let solved = x[self.key(k)];
            if solved != 0.0 {
                work += self.add_to(x, -solved, k);
            }
        }
        work
    }

    /// Becomes the transpose of `other`, with a list for each of the `keys` that has at least `least` entries.
    ///
    /// `cursors` has room for every index of `other`. Returns the work.
    pub fn transpose(
        &mut self,
        other: &Lists<'_>,
        keys: impl Iterator<Item = usize>,
        least: u32,
        cursors: &mut [u32],
    ) -> usize {
        cursors.fill(0);
        other.indices[..other.len].iter().for_each(|index| cursors[*index as usize] += 1);
        self.clear();
        for key in keys {
            let count = core::mem::replace(&mut cursors[key], self.len as u32);
            if count >= least {
                self.len += count as usize;
                self.close(key);
            }
        }
        for k in 0..other.count {
            for (index, value) in other.entries(k) {
                let place = cursors[index] as usize;
                cursors[index] += 1;
                self.indices[place] = other.keys[k];
                self.values[place] = value;
            }
        }
        3 * ENTRY_WORK * other.len + LIST_WORK * (cursors.len() + other.count)
    }
}
