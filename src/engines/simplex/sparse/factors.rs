//! The basis as L U D, with unit diagonals in L and U, and then a column for each pivot since.
//!
//! A basic variable's position is the row in which its column was pivoted, so no solve permutes anything.
//!
//! Reference: G. B. Dantzig and W. Orchard-Hays, "The product form for the inverse in the simplex method", Math. Tables
//! Aids Comput. 8, 1954.

use super::lists::{ENTRY_WORK, LIST_WORK, Lists};
use crate::linalg::*;
use crate::real::*;
use crate::run::{Arena, padded};

/// The most pivots between two factorisations, and the full columns that there is room for.
const MAX_UPDATES: usize = 100;
const FULL_UPDATES: usize = 24;

pub(super) struct Factors<'a> {
    /// The columns of L and U that have entries off the diagonal, in the order of their pivots,
    pub lower: Lists<'a>,
    pub upper: Lists<'a>,
    /// and their rows.
    pub lower_rows: Lists<'a>,
    pub upper_rows: Lists<'a>,
    /// The inverse of D.
    pub reciprocals: &'a mut [Real],
    /// The entering columns, each without its pivot, and the reciprocals of those.
    updates: Lists<'a>,
    update_reciprocals: &'a mut [Real],
    /// What the updates may yet cost before it is quicker to factor afresh, or zero if they are not all there.
    credit: usize,
}

impl<'a> Factors<'a> {
    /// The numbers that [`new`](Self::new) claims.
    pub const fn claim(m: usize, entries: usize) -> usize {
        4 * Lists::claim(m, entries) + padded(m) + Lists::claim(MAX_UPDATES, FULL_UPDATES * m) + padded(MAX_UPDATES)
    }

    /// Has room for so many `entries` in each of L and U.
    pub fn new(arena: &mut Arena<'a>, m: usize, entries: usize) -> Self {
        Self {
            lower: Lists::new(arena, m, entries),
            upper: Lists::new(arena, m, entries),
            lower_rows: Lists::new(arena, m, entries),
            upper_rows: Lists::new(arena, m, entries),
            reciprocals: arena.take(m),
            updates: Lists::new(arena, MAX_UPDATES, FULL_UPDATES * m),
            update_reciprocals: arena.take(MAX_UPDATES),
            credit: 0,
        }
    }

    /// Forgets the updates, after a factorisation that took this `work`.
    pub fn renew(&mut self, work: usize) {
        self.updates.clear();
        self.credit = 2 * work;
    }

    pub fn has_updates(&self) -> bool {
        self.updates.count > 0
    }

    /// Whether the basis must be factored before the next solve.
    pub fn is_stale(&self) -> bool {
        self.credit == 0
    }

    pub fn expire(&mut self) {
        self.credit = 0;
    }

    /// Overwrites `x` with B⁻¹x, and returns the work.
    pub fn solve(&self, x: &mut [Real]) -> usize {
        let mut work = self.lower.substitute(x, 0..self.lower.count);
        work += self.upper.substitute(x, (0..self.upper.count).rev());
        self.divide_by_diagonal(x);
        for (k, reciprocal) in self.update_reciprocals[..self.updates.count].iter().enumerate() {
            let solved = &mut x[self.updates.key(k)];
            if *solved != 0.0 {
                *solved *= reciprocal;
                let factor = -*solved;
                work += self.updates.add_to(x, factor, k);
            }
        }
        work + x.len() + LIST_WORK * self.updates.count
    }

    /// Overwrites `x` with B'⁻¹x, and returns the work.
    pub fn solve_transposed(&self, x: &mut [Real]) -> usize {
        for (k, reciprocal) in self.update_reciprocals[..self.updates.count].iter().enumerate().rev() {
            let r = self.updates.key(k);
            x[r] = (x[r] - self.updates.dot(k, x)) * reciprocal;
        }
        self.divide_by_diagonal(x);
        let work = self.upper_rows.substitute(x, 0..self.upper_rows.count)
            + self.lower_rows.substitute(x, (0..self.lower_rows.count).rev());
        work + x.len() + self.update_work()
    }

    fn divide_by_diagonal(&self, x: &mut [Real]) {
        widely(|| x.iter_mut().zip(&*self.reciprocals).for_each(|(x, reciprocal)| *x *= reciprocal));
    }

    fn update_work(&self) -> usize {
        ENTRY_WORK * self.updates.len + LIST_WORK * self.updates.count
    }

    /// Replaces the column at position `r` by one whose solution has this `pivot` there, and the `others` elsewhere.
    pub fn update(&mut self, r: usize, pivot: Real, others: impl ExactSizeIterator<Item = (usize, Real)>) {
        if self.is_stale() || !self.updates.has_room(others.len()) {
            return self.expire();
        }
        self.update_reciprocals[self.updates.count] = 1.0 / pivot;
        self.updates.extend(others);
        self.updates.close(r);
        self.credit = self.credit.saturating_sub(self.update_work());
    }
}
