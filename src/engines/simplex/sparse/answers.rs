//! Points, rays and multipliers in the caller's units.

use super::state::{Phase, Sparse};
use crate::engines::simplex::pivoting::Pivoting;
use crate::engines::simplex::program::{NOISE, Program, without_noise};
use crate::engines::simplex::state::Outcome;
use crate::linalg::*;
use crate::real::*;

impl Pivoting for Sparse<'_> {
    fn program(&self) -> &Program<'_> {
        &self.program
    }

    fn advance(&mut self) -> impl Future<Output = Option<Outcome>> {
        self.step()
    }

    fn is_feasible(&self) -> bool {
        self.phase == Phase::Primal && !self.is_perturbed
    }

    fn is_midway(&self) -> bool {
        false
    }

    fn refine_values(&mut self) -> impl Future<Output = ()> {
        self.correct_values();
        self.pay()
    }

    fn refine_costs(&mut self) -> impl Future<Output = ()> {
        self.correct_costs();
        self.pay()
    }

    fn dual_growth(&self) -> Real {
        largest_magnitude(self.duals) / largest_magnitude(self.program.cost)
    }

    fn read_clean_point(&mut self, x: &mut [Real]) {
        self.read_values();
        self.program.read_clean_point(self.values, x);
    }

    fn read_duals(&self, duals: &mut [Real]) {
        for ((variable, dual), &cost) in (self.n..).zip(&mut *duals).zip(&*self.duals) {
            let is_held = self.nonbasic.value[variable] == self.nonbasic.bound_toward(variable, -cost);
            *dual = if cost.abs() > NOISE && is_held {
                cost * self.program.cost_unit / self.program.scale[variable]
            } else {
                0.0
            };
        }
        self.basic.places().filter_map(|(_, variable)| variable.checked_sub(self.n)).for_each(|i| duals[i] = 0.0);
    }

    async fn read_farkas(&mut self, r: usize, farkas: &mut [Real]) {
        // The multipliers are refined once: their row is to be -1 at its own basic variable, and 0 at the others.
        self.basic.places().for_each(|(k, variable)| self.column[k] = self.row[variable] + Real::from(k == r));
        self.work += self.factors.solve_transposed(self.column) + 20 * self.m;
        add_scaled(self.multipliers, -1.0, self.column);
        let sign = if self.basic.value[r] < self.basic.lower[r] { -1.0 } else { 1.0 };
        for ((weight, multiplier), scale) in
            farkas.iter_mut().zip(&*self.multipliers).zip(&self.program.scale[self.n..])
        {
            *weight = sign * without_noise(*multiplier) / scale;
        }
        self.pay().await;
    }

    fn read_ray(&mut self, q: usize, ray: &mut [Real]) {
        // The column is refined once, as values are.
        clear(self.values);
        self.values[q] = 1.0;
        self.basic.scatter(self.column, self.values);
        clear(self.multipliers);
        self.work += self.columns.combine(self.multipliers, self.values) + self.factors.solve(self.multipliers);
        add_scaled(self.column, -1.0, self.multipliers);
        self.basic.scatter(self.column, self.values);
        let sign = if self.reduced[q] < 0.0 { 1.0 } else { -1.0 };
        for ((entry, rate), scale) in ray.iter_mut().zip(&*self.values).zip(&*self.program.scale) {
            *entry = sign * without_noise(*rate) * scale;
        }
    }
}
