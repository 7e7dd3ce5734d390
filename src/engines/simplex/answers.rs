//! Points, edges and duals in the caller's units.

use super::program::{NOISE, without_noise};
use super::side::Side;
use super::state::Simplex;
use crate::linalg::*;
use crate::real::*;

/// Bounds this many times apart leave the smaller ones too few digits under one absolute tolerance,
const SPREAD: Real = by_precision(1e6);
/// and so does a point that is within this share of its own size from a bound.
const NEARNESS: Real = by_precision(1e-3);
/// An edge with no end is followed for this many times the size of the point.
const RAY_LENGTH: Real = 1e4;

impl Simplex<'_> {
    /// The largest dual of a row over the largest cost, both scaled. It is at most the condition of the basis.
    pub fn dual_growth(&self) -> Real {
        let t = &self.tableau;
        let duals = t.nonbasic.variable.iter().zip(&*t.reduced).filter(|(variable, _)| **variable as usize >= self.n);
        duals.fold(0.0, |most, (_, dual)| most.at_least(dual.abs())) / largest_magnitude(self.program.cost)
    }

    /// Whether the bounds differ in size by many orders, or the point is far nearer to one of them than to zero.
    pub fn has_uneven_scales(&self) -> bool {
        let sizes = self
            .program
            .lower
            .iter()
            .chain(&*self.program.upper)
            .map(|bound| bound.abs())
            .filter(|size| size.is_normal());
        let (least, most) =
            sizes.fold((INFINITY, 0.0), |(least, most), size| (least.at_most(size), most.at_least(size)));
        let is_far = |side: &Side<'_>, k: usize| {
            let (value, lower, upper) = side.at(k);
            [value - lower, upper - value].iter().any(|gap| (NOISE..NEARNESS).contains(&(gap / value.abs())))
        };
        most > SPREAD * least
            || (0..self.m).any(|i| is_far(&self.tableau.basic, i))
            || (0..self.n).any(|j| is_far(&self.tableau.nonbasic, j))
    }

    pub fn read_point(&mut self, x: &mut [Real]) {
        self.tableau.read_values(self.values);
        self.unscale(x);
    }

    /// Converts the unknowns in `values`.
    pub(super) fn unscale(&self, x: &mut [Real]) {
        x.iter_mut()
            .zip(&self.values[..self.n])
            .zip(&*self.program.scale)
            .for_each(|((x, value), scale)| *x = value * (scale * self.program.unit));
    }

    /// Adds `stretch` times the edge along nonbasic `q` to `x`, which may leave the region. Returns false if that
    /// variable is fixed.
    pub fn add_edge(&mut self, q: usize, stretch: Real, x: &mut [Real]) -> bool {
        let side = &self.tableau.nonbasic;
        let sign = if side.value[q] == side.upper[q] { -1.0 } else { 1.0 };
        let range = side.upper[q] - side.lower[q];
        if range == 0.0 {
            return false;
        }
        self.tableau.load_column(q);
        let length = match self.blocking_row(sign).map_or(range, |(_, step)| step.at_most(range)) {
            // Far along a ray, the other side answers the ray itself, which shows whether the objective grows on it.
            INFINITY => RAY_LENGTH * largest_magnitude(self.tableau.basic.value).at_least(1.0),
            length if length <= 100.0 * self.tolerances.primal => 1.0,
            length => length,
        };
        let t = &self.tableau;
        let step = sign * stretch * length * self.program.unit;
        for (variable, rate) in t.basic.variable.iter().zip(&*t.column).chain([(&t.nonbasic.variable[q], &1.0)]) {
            if let Some(entry) = x.get_mut(*variable as usize) {
                *entry += step * rate * self.program.scale[*variable as usize];
            }
        }
        self.work += 20 * self.m + 150;
        true
    }

    /// The unknowns, within their bounds and with rounding noise left out.
    pub fn read_clean_point(&mut self, x: &mut [Real]) {
        self.tableau.read_values(self.values);
        self.program.read_clean_point(self.values, x);
    }

    /// The change of the objective per unit of each row's active bound, with rounding noise left out.
    pub fn read_duals(&self, duals: &mut [Real]) {
        self.read_duals_above(NOISE, duals);
    }

    /// The weights of the constraints whose sum says that basic `r` is what its row of the tableau makes it.
    ///
    /// That row is refined as the reduced costs of its variable would be, in place of the cost.
    pub async fn read_farkas(&mut self, r: usize, farkas: &mut [Real]) {
        let t = &mut self.tableau;
        let own = t.basic.variable[r] as usize;
        let sign = if t.basic.value[r] < t.basic.lower[r] { 1.0 } else { -1.0 };
        for (j, cost) in self.program.cost.iter_mut().enumerate() {
            *cost = if own < self.n { Real::from(j == own) } else { self.matrix[own - self.n][j] };
        }
        t.reduced.copy_from_slice(&t.entries[r]);
        self.refine_costs().await;
        clear(self.values);
        self.tableau.nonbasic.scatter(self.tableau.reduced, self.values);
        self.values[own] = -1.0;
        for (variable, weight) in (self.n..).zip(farkas) {
            *weight = sign * without_noise(self.values[variable]) / self.program.scale[variable];
        }
    }

    /// The direction in which the unknowns move when nonbasic `q`, whose column is loaded, improves the objective.
    pub fn read_ray(&mut self, q: usize, ray: &mut [Real]) {
        let t = &self.tableau;
        let sign = if t.reduced[q] < 0.0 { 1.0 } else { -1.0 };
        clear(self.values);
        t.basic.scatter(t.column, self.values);
        self.values[t.nonbasic.variable[q] as usize] = 1.0;
        for (j, entry) in ray.iter_mut().enumerate() {
            *entry = sign * without_noise(self.values[j]) * self.program.scale[j];
        }
    }

    pub(super) fn read_duals_above(&self, noise: Real, duals: &mut [Real]) {
        let t = &self.tableau;
        clear(duals);
        for (j, variable) in t.nonbasic.places().filter(|(_, variable)| *variable >= self.n) {
            let cost = t.reduced[j];
            let side = &t.nonbasic;
            if cost.abs() > noise && side.value[j] == side.bound_toward(j, -cost) {
                duals[variable - self.n] = cost * self.program.cost_unit / self.program.scale[variable];
            }
        }
    }
}
