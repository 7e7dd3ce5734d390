//! A vector at its full length, with a list of the places at which it may not be zero.

use super::lists::{ENTRY_WORK, LIST_WORK};
use crate::real::*;
use crate::run::Arena;
use core::ops::Index;

pub(super) struct Scattered<'a> {
    values: &'a mut [Real],
    pattern: &'a mut [u32],
    count: usize,
}

impl<'a> Scattered<'a> {
    pub fn new(arena: &mut Arena<'a>, len: usize) -> Self {
        Self { values: arena.take(len), pattern: arena.take(len + 1), count: 0 }
    }

    pub fn clear(&mut self) {
        self.pattern[..self.count].iter().for_each(|index| self.values[*index as usize] = 0.0);
        self.count = 0;
    }

    /// Adds a multiple of some entries, and returns the work.
    #[inline]
    pub fn add(&mut self, factor: Real, entries: impl ExactSizeIterator<Item = (usize, Real)>) -> usize {
        let work = 3 * ENTRY_WORK * entries.len() + LIST_WORK;
        let (values, pattern, mut count) = (&mut *self.values, &mut *self.pattern, self.count);
        for (index, entry) in entries {
            let old = values[index];
            pattern[count] = index as u32;
            count += usize::from(old == 0.0);
            // A sum that cancels stays just off zero, so that its place is not listed twice.
            let sum = old + factor * entry;
            values[index] = sum + MIN_FACTOR.copysign(sum);
        }
        self.count = count;
        work
    }

    pub fn pattern(&self) -> &[u32] {
        &self.pattern[..self.count]
    }

    #[inline]
    pub fn entries(&self) -> impl Iterator<Item = (usize, Real)> + '_ {
        self.pattern().iter().map(|index| (*index as usize, self.values[*index as usize]))
    }
}

impl Index<usize> for Scattered<'_> {
    type Output = Real;

    #[inline]
    fn index(&self, index: usize) -> &Real {
        &self.values[index]
    }
}
