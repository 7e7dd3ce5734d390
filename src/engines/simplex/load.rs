//! Taking in a matrix, bounds and costs.

use super::program::Program;
use super::side::gather;
use super::state::{Phase, Simplex};
use crate::linalg::*;
use crate::real::*;

impl Simplex<'_> {
    /// Takes the rows that `fill` writes, scales them and makes all of them basic. Bounds and a cost must follow.
    ///
    /// `sizes` are those of the unknowns, if the caller knows them.
    pub async fn load(&mut self, fill: &dyn Fn(usize, &mut [Real]), sizes: Option<&[Real]>) {
        *self.memory.is_whole = 0;
        let Self { run, matrix, n, .. } = self;
        run.for_each_row(matrix.rows, matrix.view().row_work(), |i| fill(i, &mut matrix[i][..*n])).await;
        self.scale_matrix(sizes).await;
        self.forget_basis().await;
    }

    /// Makes all the rows basic. Bounds and a cost must follow.
    pub async fn forget_basis(&mut self) {
        *self.memory.is_whole = 0;
        self.tableau.reset(self.run, &self.matrix).await;
        let side = &mut self.tableau.nonbasic;
        clear(side.value);
        clear(side.lower);
        clear(side.upper);
        self.phase = Phase::Undecided;
    }

    /// Takes the bounds of a region whose matrix has been loaded.
    pub fn set_region(&mut self, region: &Region<'_>) {
        self.set_bounds(|variable| region.bounds_of(variable));
    }

    /// Takes the bounds of every variable, none crossed. A nonbasic variable stays on its side.
    pub fn set_bounds(&mut self, bounds: impl Fn(usize) -> (Real, Real)) {
        self.program.set_bounds(bounds);
        self.work += 40 * (self.m + self.n);
        self.restore_bounds();
    }

    /// Whether `row` writes the rows that were loaded.
    pub async fn has_matrix(&mut self, row: &dyn Fn(usize, &mut [Real])) -> bool {
        let Self { run, matrix, program: Program { scale, .. }, values, n, .. } = self;
        let mut is_same = true;
        run.for_each_row(matrix.rows, 4 * matrix.view().row_work(), |i| {
            row(i, values);
            let reciprocal = 1.0 / scale[*n + i];
            is_same &= (0..*n).all(|j| values[j] * (scale[j] * reciprocal) == matrix[i][j]);
        })
        .await;
        is_same
    }

    /// Moves a bound of row `i` out to `bound`, in the caller's units, unless it is there already. Says whether it did.
    pub fn widen_row(&mut self, i: usize, is_upper: bool, bound: Real) -> bool {
        let variable = self.n + i;
        let bound = bound / self.program.unit_of(variable);
        let old = if is_upper { &mut self.program.upper[variable] } else { &mut self.program.lower[variable] };
        let is_wider = if is_upper { bound > *old } else { bound < *old };
        if is_wider {
            *old = bound;
            self.is_perturbed = true;
        }
        is_wider
    }

    /// Undoes any perturbation.
    pub(super) fn restore_bounds(&mut self) {
        self.tableau.nonbasic.rest_within(self.program.lower, self.program.upper);
        self.tableau.basic.take_bounds(self.program.lower, self.program.upper);
        self.phase = Phase::Unvalued;
        self.is_perturbed = false;
        self.work += 12 * (self.m + self.n);
    }

    /// Computes the basic values from the nonbasic ones.
    pub(super) fn compute_values(&mut self) -> impl Future<Output = ()> {
        self.phase = Phase::Undecided;
        let t = &mut self.tableau;
        sliced::multiply(self.run, t.basic.value, t.entries.view(), t.nonbasic.value)
    }

    /// Takes a cost to minimise if `sense` is 1 and to maximise if it is -1.
    pub fn set_cost(&mut self, cost: &[Real], sense: Real) {
        self.program.set_cost(cost, sense);
        self.work += 16 * self.n + 60;
        if self.phase == Phase::Primal {
            self.phase = Phase::Unpriced;
        }
    }

    /// Computes the reduced costs from the true costs.
    pub(super) fn price(&mut self) -> impl Future<Output = ()> {
        let t = &mut self.tableau;
        gather(t.reduced, t.nonbasic.variable, self.program.cost);
        gather(t.column, t.basic.variable, self.program.cost);
        self.work += 4 * self.m + 10 * self.n + 60;
        sliced::add_rows(self.run, t.reduced, t.entries.view(), t.column)
    }
}
