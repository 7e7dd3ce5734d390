//! A first basis that is better than the activities alone, and the basis that a run leaves for the next.
//!
//! Reference: R. E. Bixby, "Implementing the simplex method: the initial basis", ORSA J. Comput. 4, 1992.

use super::elimination::THRESHOLD;
use super::lists::ENTRY_WORK;
use super::state::{Phase, Sparse, TOLERANCES};
use crate::engines::simplex::rules::FIRST_REACH;
use crate::linalg::*;
use crate::real::*;

/// Stands for no variable.
const NONE: u32 = u32::MAX;
/// Where a variable stood. A buffer of zeros holds no basis.
const AT_LOWER: u8 = 1;
const AT_UPPER: u8 = 2;
const BASIC: u8 = 3;

impl Sparse<'_> {
    /// The row and the entry of a variable that is in one row only.
    #[inline]
    pub(super) fn only_entry(&self, j: usize) -> Option<(usize, Real)> {
        let mut entries = self.columns.entries(j);
        if entries.len() == 1 { entries.next() } else { None }
    }

    /// The variable that can move the sum of row `i` in this `direction` at the least cost.
    #[inline]
    pub(super) fn absorber(&self, i: usize, direction: Real) -> Option<usize> {
        let j = self.absorbers[i][usize::from(direction > 0.0)];
        (j != NONE).then_some(j as usize)
    }

    pub(super) fn find_absorbers(&mut self) {
        self.absorbers.fill([NONE; 2]);
        for j in 0..self.m + self.n {
            let Some((i, entry)) = self.only_entry(j) else { continue };
            for direction in [-1.0, 1.0] {
                let price = |j: usize| {
                    let cost = self.program.cost.get(j).copied().unwrap_or(0.0);
                    self.only_entry(j).map_or(INFINITY, |(_, entry)| direction * cost / entry)
                };
                let is_unlimited = self.nonbasic.bound_toward(j, direction * entry).is_infinite();
                if is_unlimited && self.absorber(i, direction).is_none_or(|other| price(j) < price(other)) {
                    self.absorbers[i][usize::from(direction > 0.0)] = j as u32;
                }
            }
        }
        self.work += 30 * (self.m + self.n);
    }

    /// Chooses the basic variables, where none is yet and the unknowns are at rest. Says whether they are feasible.
    pub(super) fn crash(&mut self) -> bool {
        self.basic.variable.iter_mut().zip(self.n as u32..).for_each(|(variable, activity)| *variable = activity);
        self.find_violations();
        let is_feasible = largest_magnitude(self.column) <= TOLERANCES.primal;
        if is_feasible || !self.absorb_violations() {
            self.replace_equalities();
            self.phase = Phase::Cold;
            // With far fewer rows than unknowns, the primal simplex is the quicker way to the true costs.
            self.reach = if 4 * self.m >= 3 * self.n { FIRST_REACH } else { INFINITY };
        }
        is_feasible
    }

    /// Brings each activity as near to its row's sum as its bounds allow, and leaves the rest in the column.
    fn find_violations(&mut self) {
        clear(self.column);
        clear(&mut self.nonbasic.value[self.n..]);
        self.work += self.columns.combine(self.column, self.nonbasic.value) + 20 * self.m;
        for (j, sum) in (self.n..).zip(&mut *self.column) {
            self.nonbasic.value[j] = sum.at_least(self.nonbasic.lower[j]).at_most(self.nonbasic.upper[j]);
            *sum -= self.nonbasic.value[j];
        }
    }

    /// Gives each violated row to its absorber, if all have one.
    fn absorb_violations(&mut self) -> bool {
        if (0..self.m).any(|i| self.column[i].abs() > TOLERANCES.primal && self.absorber(i, -self.column[i]).is_none())
        {
            return false;
        }
        for i in 0..self.m {
            if self.column[i].abs() > TOLERANCES.primal {
                self.basic.variable[i] = self.absorbers[i][usize::from(self.column[i] < 0.0)];
            }
        }
        true
    }

    /// Replaces the activities of equalities, which must leave anyway, by unknowns that keep the basis triangular.
    ///
    /// Only unknowns without cost are taken. The duals then stay zero, and so the reduced costs keep their signs.
    fn replace_equalities(&mut self) {
        let is_taken = &mut *self.multipliers;
        clear(is_taken);
        for bounds in 0..=2 {
            for j in 0..self.n {
                let (_, lower, upper) = self.nonbasic.at(j);
                let count = usize::from(lower > -INFINITY) + usize::from(upper < INFINITY);
                if count != bounds || lower == upper || self.program.cost[j] != 0.0 {
                    continue;
                }
                let entries = self.columns.entries(j);
                self.work += 3 * ENTRY_WORK * entries.len();
                let largest = entries.clone().fold(0.0, |most, (_, entry)| most.at_least(entry.abs()));
                let is_open =
                    |i: usize| is_taken[i] == 0.0 && self.nonbasic.lower[self.n + i] == self.nonbasic.upper[self.n + i];
                let pivot = entries
                    .clone()
                    .filter(|(i, entry)| is_open(*i) && entry.abs() >= THRESHOLD * largest)
                    .min_by_key(|(i, _)| self.rows.entries(*i).len());
                if let Some((i, _)) = pivot {
                    self.basic.variable[i] = j as u32;
                    entries.for_each(|(i, _)| is_taken[i] = 1.0);
                }
            }
        }
        self.work += 30 * self.n;
    }

    /// Writes where each variable stands.
    pub(super) fn remember(&mut self) {
        for (j, place) in self.places.iter_mut().enumerate() {
            *place = if self.nonbasic.sign_at(j) < 0.0 { AT_UPPER } else { AT_LOWER };
        }
        self.basic.places().for_each(|(_, variable)| self.places[variable] = BASIC);
        self.work += 4 * self.places.len();
    }

    /// Takes up the basis that [`remember`](Self::remember) wrote, if there is one.
    pub(super) fn recall(&mut self) -> bool {
        let mut count = 0;
        for (j, place) in self.places.iter().enumerate() {
            let (_, lower, upper) = self.nonbasic.at(j);
            match *place {
                AT_LOWER if lower > -INFINITY => self.nonbasic.value[j] = lower,
                AT_UPPER if upper < INFINITY => self.nonbasic.value[j] = upper,
                BASIC if count < self.m => {
                    self.basic.variable[count] = j as u32;
                    count += 1;
                }
                _ => {}
            }
        }
        self.work += 10 * self.places.len();
        count == self.m
    }
}
