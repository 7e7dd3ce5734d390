//! The bounds and the cost of a linear program, scaled by powers of two so that typical ones are about 1.
//!
//! Variables `0..n` are the unknowns and `n..n + m` the activities of the rows.

use crate::linalg::*;
use crate::real::*;
use crate::run::{Arena, padded};

/// Scaled numbers below this are rounding noise around zero.
pub(super) const NOISE: Real = by_precision(1e-13);

pub(crate) struct Program<'a> {
    /// A variable in the caller's units is `unit * scale` times its value here.
    pub(super) scale: &'a mut [Real],
    pub(super) unit: Real,
    pub(super) lower: &'a mut [Real],
    pub(super) upper: &'a mut [Real],
    /// The objective in the caller's units is `unit * cost_unit` times `cost'x`. A negative unit maximises.
    pub(super) cost: &'a mut [Real],
    pub(super) cost_unit: Real,
}

impl<'a> Program<'a> {
    pub(super) fn new(arena: &mut Arena<'a>, m: usize, n: usize) -> Self {
        let [scale, lower, upper] = arena.take_each(m + n);
        Self { scale, unit: 1.0, lower, upper, cost: arena.take(padded(n)), cost_unit: 1.0 }
    }

    /// Takes the bounds of every variable, none crossed.
    pub(super) fn set_bounds(&mut self, bounds: impl Fn(usize) -> (Real, Real)) {
        let pairs = self.lower.iter_mut().zip(&mut *self.upper);
        for (variable, ((lower, upper), scale)) in pairs.zip(&*self.scale).enumerate() {
            let (given_lower, given_upper) = bounds(variable);
            let reciprocal = 1.0 / scale;
            (*lower, *upper) = (given_lower * reciprocal, given_upper * reciprocal);
        }
        self.unit = typical_size([self.lower, self.upper]);
        let factor = 1.0 / self.unit;
        for (lower, upper) in self.lower.iter_mut().zip(&mut *self.upper) {
            (*lower, *upper) = (*lower * factor, *upper * factor);
        }
    }

    /// Takes a cost to minimise if `sense` is 1 and to maximise if it is -1.
    pub(super) fn set_cost(&mut self, cost: &[Real], sense: Real) {
        let scaled = &mut self.cost[..cost.len()];
        scaled.iter_mut().zip(cost).zip(&*self.scale).for_each(|((scaled, cost), scale)| *scaled = cost * scale);
        self.cost_unit = sense * typical_size([scaled, &[]]);
        scale(scaled, 1.0 / self.cost_unit);
        clear(&mut self.cost[cost.len()..]);
    }

    /// What one scaled unit of `variable` is worth to the caller.
    #[inline]
    pub fn unit_of(&self, variable: usize) -> Real {
        self.scale[variable] * self.unit
    }

    pub fn scale_of(&self, variable: usize) -> Real {
        self.scale[variable]
    }

    /// A typical cost times a typical bound, in the caller's units.
    pub fn objective_size(&self) -> Real {
        self.cost_unit.abs() * self.unit
    }

    /// Converts the `values` of the unknowns, within their bounds and with rounding noise left out.
    pub(super) fn read_clean_point(&self, values: &[Real], x: &mut [Real]) {
        let noise = NOISE * largest_magnitude(&values[..x.len()]).at_most(1.0);
        let bounds = self.lower.iter().zip(&*self.upper).zip(&*self.scale);
        for ((x, value), ((lower, upper), scale)) in x.iter_mut().zip(values).zip(bounds) {
            let value = if value.abs() <= noise { 0.0 } else { *value };
            *x = value.at_least(*lower).at_most(*upper) * (scale * self.unit);
        }
    }
}

pub(super) fn without_noise(entry: Real) -> Real {
    if entry.abs() > NOISE { entry } else { 0.0 }
}
