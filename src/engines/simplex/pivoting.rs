//! What the solver of a linear program asks of a simplex method, however that holds its basis.

use super::program::Program;
use super::state::{Outcome, Simplex};
use crate::real::*;

pub(crate) trait Pivoting {
    fn program(&self) -> &Program<'_>;

    /// Does about one pivot's work.
    fn advance(&mut self) -> impl Future<Output = Option<Outcome>>;

    /// Whether the current point satisfies the true bounds, as far as the method knows.
    fn is_feasible(&self) -> bool;

    /// Whether the basis or its values are not fit to be read.
    fn is_midway(&self) -> bool;

    /// Corrects the basic values so that the rows' activities match the unknowns.
    fn refine_values(&mut self) -> impl Future<Output = ()>;

    /// Corrects the duals so that the reduced costs of the basic variables are zero.
    fn refine_costs(&mut self) -> impl Future<Output = ()>;

    /// The largest dual of a row over the largest cost, both scaled. It is at most the condition of the basis.
    fn dual_growth(&self) -> Real;

    /// The unknowns, within their bounds and with rounding noise left out.
    fn read_clean_point(&mut self, x: &mut [Real]);

    /// The change of the objective per unit of each row's active bound, with rounding noise left out.
    fn read_duals(&self, duals: &mut [Real]);

    /// After [`Outcome::Infeasible`] in row `r`, the weights of the constraints that contradict each other.
    fn read_farkas(&mut self, r: usize, farkas: &mut [Real]) -> impl Future<Output = ()>;

    /// After [`Outcome::Unbounded`] in column `q`, the direction in which the unknowns move.
    fn read_ray(&mut self, q: usize, ray: &mut [Real]);
}

impl Pivoting for Simplex<'_> {
    fn program(&self) -> &Program<'_> {
        &self.program
    }

    fn advance(&mut self) -> impl Future<Output = Option<Outcome>> {
        self.advance()
    }

    fn is_feasible(&self) -> bool {
        self.is_feasible()
    }

    fn is_midway(&self) -> bool {
        self.is_midway()
    }

    fn refine_values(&mut self) -> impl Future<Output = ()> {
        self.refine_values()
    }

    fn refine_costs(&mut self) -> impl Future<Output = ()> {
        self.refine_costs()
    }

    fn dual_growth(&self) -> Real {
        self.dual_growth()
    }

    fn read_clean_point(&mut self, x: &mut [Real]) {
        self.read_clean_point(x);
    }

    fn read_duals(&self, duals: &mut [Real]) {
        self.read_duals(duals);
    }

    fn read_farkas(&mut self, r: usize, farkas: &mut [Real]) -> impl Future<Output = ()> {
        self.read_farkas(r, farkas)
    }

    fn read_ray(&mut self, q: usize, ray: &mut [Real]) {
        self.read_ray(q, ray);
    }
}
