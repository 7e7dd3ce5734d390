//! Keeping rounding errors down: iterative refinement through the tableau, and rebuilding it from the matrix.

use super::side::{gather, resting_value};
use super::state::{Phase, Simplex};
use crate::linalg::*;
use crate::real::*;

/// The relative error of a tableau that is rebuilt. Refinement removes the effect of smaller ones.
const MAX_DRIFT: Real = by_precision(1e-9);
/// A variable that a rebuild has left out of the basis goes to a bound that is within this share of it.
const AT_BOUND: Real = 1e-3;

impl Simplex<'_> {
    /// Tests the tableau on a random direction, then refines the values or begins a rebuild.
    pub(super) async fn check_accuracy(&mut self) {
        let t = &mut self.tableau;
        t.age = 0;
        t.row[..self.n].iter_mut().for_each(|entry| *entry = self.random.signed());
        sliced::multiply(self.run, t.column, t.entries.view(), t.row).await;
        t.basic.scatter(t.column, self.values);
        t.nonbasic.scatter(t.row, self.values);
        let size = largest_magnitude(t.column).at_least(1.0);
        sliced::multiply(self.run, t.column, self.matrix.view(), self.values).await;
        add_scaled(t.column, -1.0, &self.values[self.n..]);
        self.work += 20 * (self.m + self.n);
        if largest_magnitude(t.column) > MAX_DRIFT * size {
            return self.rebuild().await;
        }
        self.refine_values().await;
        if self.phase == Phase::Primal {
            self.refine_costs().await;
        }
    }

    /// Corrects the basic values so that the rows' activities match the unknowns.
    pub async fn refine_values(&mut self) {
        let t = &mut self.tableau;
        let n = self.n;
        t.read_values(self.values);
        // The unknowns with their true activities solve the system exactly. From there, put the nonbasic rows back.
        sliced::multiply(self.run, t.column, self.matrix.view(), self.values).await;
        for (j, variable) in t.nonbasic.places() {
            t.row[j] = if variable < n { 0.0 } else { self.values[variable] - t.column[variable - n] }
        }
        self.values[n..n + self.m].copy_from_slice(t.column);
        gather(t.basic.value, t.basic.variable, self.values);
        sliced::multiply(self.run, t.column, t.entries.view(), t.row).await;
        add_scaled(t.basic.value, 1.0, t.column);
        self.work += 20 * (self.m + self.n);
    }

    /// Corrects the rows' multipliers y so that c - A'y is zero at the basic unknowns, and makes that difference the
    /// reduced cost of the others.
    pub async fn refine_costs(&mut self) {
        let t = &mut self.tableau;
        let n = self.n;
        clear(self.values);
        t.nonbasic.scatter(t.reduced, self.values);
        let (differences, multipliers) = self.values.split_at_mut(n);
        sliced::multiply_transposed(self.run, t.row, self.matrix.view(), multipliers).await;
        set_along(differences, self.program.cost, -1.0, t.row);
        gather(t.column, t.basic.variable, differences);
        gather(t.reduced, t.nonbasic.variable, self.values);
        sliced::multiply_transposed(self.run, t.row, t.entries.view(), t.column).await;
        add_scaled(t.reduced, 1.0, t.row);
        self.work += 20 * (self.m + self.n);
    }

    /// Takes back any perturbation of the bounds.
    pub async fn relax(&mut self) {
        if self.is_perturbed {
            self.restore_bounds();
        }
        if self.phase == Phase::Unvalued {
            self.compute_values().await;
        }
    }

    /// Has the next step look again at whether the point is feasible, as after a change of tolerance.
    pub fn reconsider(&mut self) {
        if self.phase == Phase::Primal && self.tableau.basic.worst_row(self.tolerances.primal).is_some() {
            self.phase = Phase::Undecided;
        }
    }

    /// Begins to compute the tableau of the present basis afresh.
    pub async fn rebuild(&mut self) {
        let t = &mut self.tableau;
        t.read_values(self.values);
        self.belongs.fill(0);
        t.basic.places().for_each(|(_, variable)| self.belongs[variable] = 1);
        self.phase = Phase::Rebuilding(0);
        *self.memory.is_whole = 0;
        t.reset(self.run, &self.matrix).await;
    }

    /// Begins to pivot in a basis, from a tableau that has just been loaded.
    pub fn adopt_basis(&mut self, is_basic: impl Fn(usize) -> bool) {
        clear(self.values);
        self.belongs.iter_mut().enumerate().for_each(|(variable, belongs)| *belongs = is_basic(variable).into());
        self.phase = Phase::Rebuilding(0);
    }

    /// Pivots the next unknown of the basis in. One that has become dependent on the others stays out.
    pub(super) async fn rebuild_from(&mut self, first: usize) {
        let Some(q) = (first..self.n).find(|&j| self.belongs[j] == 1) else {
            self.place_nonbasic_variables();
            self.compute_values().await;
            return self.refine_values().await;
        };
        let t = &mut self.tableau;
        t.load_column(q);
        t.basic.variable.iter().zip(&mut *t.basic.weight).for_each(|(variable, may_leave)| {
            *may_leave = if self.belongs[*variable as usize] == 0 { 1.0 } else { 0.0 }
        });
        match best_index([t.column, t.basic.weight], score!([], |entry, may_leave| entry.abs() * may_leave)) {
            Some(r) if t.column[r].abs() > self.tolerances.singular => t.exchange(self.run, r, q).await,
            _ => self.work += t.scan_work(),
        }
        self.phase = Phase::Rebuilding(q + 1);
    }

    /// After a rebuild, puts each nonbasic variable on the bound where it was.
    fn place_nonbasic_variables(&mut self) {
        let side = &mut self.tableau.nonbasic;
        gather(side.value, side.variable, self.values);
        side.take_bounds(self.program.lower, self.program.upper);
        for j in 0..self.n {
            let (value, lower, upper) = side.at(j);
            let nearer = if value - lower <= upper - value { lower } else { upper };
            let is_there = (value - nearer).abs() <= AT_BOUND * (1.0 + value.abs());
            side.value[j] = if is_there { nearer } else { resting_value(lower, upper) };
        }
        self.tableau.age = 0;
        self.restore_bounds();
    }
}
