//! What the revised simplex method works on, and the operations that both its phases use.

use super::breakpoints::Breakpoints;
use super::elimination::Elimination;
use super::factors::Factors;
use super::lists::{Lists, index_len};
use super::scattered::Scattered;
use crate::engines::simplex::program::Program;
use crate::engines::simplex::rules::Tolerances;
use crate::engines::simplex::side::Side;
use crate::engines::simplex::tableau::RESIDUE;
use crate::linalg::*;
use crate::real::*;
use crate::run::{Arena, Random, Run, padded};

pub(super) const TOLERANCES: Tolerances = Tolerances::USUAL;
/// A pivot that its row and its column give this differently shows that the factors have lost their accuracy.
const MAX_DISAGREEMENT: Real = by_precision(1e-8);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Phase {
    /// The variables have yet to go to the bounds that their costs prefer.
    Cold,
    /// The basic values have yet to be computed from the nonbasic ones.
    Unvalued,
    Dual,
    /// The values are feasible, but the reduced costs are not those of the true costs.
    Unpriced,
    Primal,
    /// The factors needed more room than there is, and the method cannot go on.
    Overflowed,
}

pub(crate) struct Sparse<'a> {
    pub(super) run: &'a Run,
    pub(super) m: usize,
    pub(super) n: usize,
    pub(super) program: Program<'a>,
    /// The matrix with a column of -1 for each activity, both ways.
    pub(super) rows: Lists<'a>,
    pub(super) columns: Lists<'a>,
    pub(super) factors: Factors<'a>,
    pub(super) elimination: Elimination<'a>,
    pub(super) basic: Side<'a>,
    /// Every variable, at its own index. A basic one stands here as if it were fixed at zero, so no choice falls on it.
    pub(super) nonbasic: Side<'a>,
    pub(super) reduced: &'a mut [Real],
    pub(super) duals: &'a mut [Real],
    /// A row and a column of what would be the tableau: the rates at which basic variables follow nonbasic ones.
    pub(super) row: Scattered<'a>,
    pub(super) column: &'a mut [Real],
    /// The weights of the constraints whose sum is that row.
    pub(super) multipliers: &'a mut [Real],
    /// A number for each variable, and an index.
    pub(super) values: &'a mut [Real],
    pub(super) listed: &'a mut [u32],
    pub(super) breakpoints: Breakpoints<'a>,
    /// For each row, the cheapest variables that are in no other row and can lower, and raise, its sum without limit.
    pub(super) absorbers: &'a mut [[u32; 2]],
    /// Where each variable stood when the basis was last factored, or at the end. A later run resumes from there.
    pub(super) places: &'a mut [u8],
    pub(super) phase: Phase,
    pub(super) is_perturbed: bool,
    /// How far away the dual simplex may put an artificial bound.
    pub(super) reach: Real,
    pub(super) stalls: u32,
    pub(super) random: Random,
    /// Work done and not yet charged.
    pub(super) work: usize,
}

/// The room in each of L and U. Past it, a tableau is the quicker way.
const fn factor_entries(m: usize, nonzeros: usize) -> usize {
    2 * nonzeros + 4 * m
}

impl<'a> Sparse<'a> {
    /// The numbers that [`new`](Self::new) claims, at most.
    pub const fn len(m: usize, n: usize, nonzeros: usize) -> usize {
        let matrix = Lists::claim(m, nonzeros + m) + Lists::claim(m + n, nonzeros + m);
        let factors = Factors::claim(m, factor_entries(m, nonzeros)) + Elimination::claim(m, n);
        matrix + factors + 15 * padded(m + n) + 7 * padded(m) + 3 * index_len(m) + 3 * index_len(m + n + 4)
    }

    pub fn new(run: &'a Run, arena: &mut Arena<'a>, m: usize, n: usize, nonzeros: usize, places: &'a mut [u8]) -> Self {
        Self {
            run,
            m,
            n,
            program: Program::new(arena, m, n),
            rows: Lists::new(arena, m, nonzeros + m),
            columns: Lists::new(arena, m + n, nonzeros + m),
            factors: Factors::new(arena, m, factor_entries(m, nonzeros)),
            elimination: Elimination::new(arena, m, n),
            basic: Side::new(arena, m, m),
            nonbasic: Side::new(arena, m + n, m + n),
            reduced: arena.take(m + n),
            duals: arena.take(m),
            values: arena.take(m + n),
            row: Scattered::new(arena, m + n),
            column: arena.take(m),
            multipliers: arena.take(m),
            listed: arena.take(m + n + 4),
            breakpoints: Breakpoints::new(arena, m + n),
            absorbers: arena.take(2 * m).as_chunks_mut().0,
            places,
            phase: Phase::Unvalued,
            is_perturbed: false,
            reach: INFINITY,
            stalls: 0,
            random: Random::new(0),
            work: 0,
        }
    }

    pub(super) fn pay(&mut self) -> impl Future<Output = ()> + use<> {
        self.run.spend(core::mem::take(&mut self.work))
    }

    /// Solves for the multipliers and the row of the basic variable at `r`.
    pub(super) fn solve_row(&mut self, r: usize) {
        clear(self.multipliers);
        self.multipliers[r] = -1.0;
        self.work += self.factors.solve_transposed(self.multipliers);
        self.row.clear();
        let count = list_above(self.multipliers, RESIDUE, self.listed);
        for i in self.listed[..count].iter().map(|i| *i as usize) {
            self.work += self.row.add(self.multipliers[i], self.rows.entries(i));
        }
        self.work += 3 * self.m;
    }

    /// Solves for the column of nonbasic `q`.
    pub(super) fn solve_column(&mut self, q: usize) {
        clear(self.column);
        self.work += self.columns.add_to(self.column, -1.0, q) + self.factors.solve(self.column);
    }

    /// Whether the row and the column agree on their pivot. If they do not, the basis is to be factored afresh.
    pub(super) fn is_pivot_sound(&mut self, r: usize, q: usize) -> bool {
        let agree = (self.row[q] - self.column[r]).abs() <= MAX_DISAGREEMENT * self.column[r].abs();
        if !agree && self.factors.has_updates() {
            self.factors.expire();
        }
        !self.factors.is_stale()
    }

    /// Moves nonbasic `q`, whose column is solved, by `step`.
    pub(super) fn shift(&mut self, q: usize, step: Real) {
        add_scaled(self.basic.value, step, self.column);
        self.nonbasic.value[q] += step;
    }

    /// Exchanges basic `r` with nonbasic `q`, whose row and column are solved.
    pub(super) fn exchange(&mut self, r: usize, q: usize) {
        let leaving = self.basic.variable[r] as usize;
        let dual_step = self.reduced[q] / self.row[q];
        self.row.entries().for_each(|(j, rate)| self.reduced[j] -= dual_step * rate);
        self.reduced[leaving] = dual_step;
        let pivot = core::mem::take(&mut self.column[r]);
        let count = list_above(self.column, RESIDUE, self.listed);
        let others = self.listed[..count].iter().map(|i| (*i as usize, -self.column[*i as usize]));
        self.factors.update(r, -pivot, others);
        self.leave(r);
        self.enter(r, q);
        self.work += 3 * self.m + 4 * (self.row.pattern().len() + count) + 100;
    }

    /// Makes the variable at `r` nonbasic where it stands.
    #[inline]
    pub(super) fn leave(&mut self, r: usize) {
        let Self { basic, nonbasic, .. } = self;
        let j = basic.variable[r] as usize;
        (nonbasic.value[j], nonbasic.lower[j], nonbasic.upper[j]) = basic.at(r);
    }

    /// Makes nonbasic `j` the variable at `r`.
    #[inline]
    pub(super) fn enter(&mut self, r: usize, j: usize) {
        let Self { basic, nonbasic, .. } = self;
        basic.variable[r] = j as u32;
        (basic.value[r], basic.lower[r], basic.upper[r]) = nonbasic.at(j);
        (nonbasic.value[j], nonbasic.lower[j], nonbasic.upper[j]) = (0.0, 0.0, 0.0);
    }

    /// Makes each variable that has been given a position basic there.
    pub(super) fn enter_all(&mut self) {
        (0..self.m).for_each(|r| self.enter(r, self.basic.variable[r] as usize));
    }

    /// Gathers the value of every variable.
    pub(super) fn read_values(&mut self) {
        self.values.copy_from_slice(self.nonbasic.value);
        self.basic.scatter(self.basic.value, self.values);
    }

    /// Corrects the basic values so that the rows' activities match the unknowns.
    pub(super) fn correct_values(&mut self) {
        self.read_values();
        clear(self.column);
        self.work += self.columns.combine(self.column, self.values) + self.factors.solve(self.column) + 6 * self.m;
        add_scaled(self.basic.value, -1.0, self.column);
    }

    /// Computes the basic values from the nonbasic ones.
    pub(super) fn compute_values(&mut self) {
        clear(self.basic.value);
        self.correct_values();
    }

    /// Sets the reduced costs from the duals, and then corrects both so that those of the basic variables are zero.
    pub(super) fn correct_costs(&mut self) {
        let (of_unknowns, of_rows) = self.reduced.split_at_mut(self.n);
        set_scaled(of_unknowns, -1.0, self.program.cost);
        clear(of_rows);
        // Until the last line, the reduced costs have the wrong sign.
        self.work += self.rows.combine(self.reduced, self.duals);
        self.basic.places().for_each(|(r, variable)| self.multipliers[r] = -self.reduced[variable]);
        self.work += self.factors.solve_transposed(self.multipliers) + 8 * self.m + 2 * self.n;
        self.work += self.rows.combine(self.reduced, self.multipliers);
        add_scaled(self.duals, 1.0, self.multipliers);
        scale(self.reduced, -1.0);
    }

    /// Computes the reduced costs from the true costs.
    pub(super) fn price(&mut self) {
        clear(self.duals);
        self.correct_costs();
    }
}
