//! The basic or the nonbasic variables of a basis, with their values and working bounds.

use crate::real::*;
use crate::run::Arena;

/// A bound this many typical sizes away is visited only if the optimum is there.
pub(super) const FAR: Real = by_precision(1e7);

/// Variables in the order of the tableau's rows or columns.
pub(crate) struct Side<'a> {
    pub variable: &'a mut [u32],
    pub value: &'a mut [Real],
    /// The working bounds, which a perturbation may have widened.
    pub lower: &'a mut [Real],
    pub upper: &'a mut [Real],
    /// The squared norm of each row or column, for steepest-edge pricing.
    pub weight: &'a mut [Real],
}

impl<'a> Side<'a> {
    pub(super) fn new(arena: &mut Arena<'a>, count: usize, width: usize) -> Self {
        Self {
            value: arena.take(width),
            lower: arena.take(width),
            upper: arena.take(width),
            weight: arena.take(width),
            variable: arena.take(count),
        }
    }

    pub(super) fn copy_from(&mut self, other: &Side<'_>) {
        self.variable.copy_from_slice(other.variable);
        self.value.copy_from_slice(other.value);
        self.lower.copy_from_slice(other.lower);
        self.upper.copy_from_slice(other.upper);
        self.weight.copy_from_slice(other.weight);
    }

    /// The value at position `k`, and its lower and upper bound.
    #[inline]
    pub fn at(&self, k: usize) -> (Real, Real, Real) {
        (self.value[k], self.lower[k], self.upper[k])
    }

    /// The upper bound at position `k` if `direction` is positive, and otherwise the lower.
    #[inline]
    pub fn bound_toward(&self, k: usize, direction: Real) -> Real {
        if direction > 0.0 { self.upper[k] } else { self.lower[k] }
    }

    /// Copies a number for each position to the entry of `values` for its variable.
    pub fn scatter(&self, numbers: &[Real], values: &mut [Real]) {
        self.variable.iter().zip(numbers).for_each(|(variable, number)| values[*variable as usize] = *number);
    }

    /// Sets the working bounds from those of all the variables.
    pub fn take_bounds(&mut self, lower: &[Real], upper: &[Real]) {
        let upper = &upper[..lower.len()];
        for ((own_lower, own_upper), variable) in self.lower.iter_mut().zip(&mut *self.upper).zip(&*self.variable) {
            (*own_lower, *own_upper) = (lower[*variable as usize], upper[*variable as usize]);
        }
    }

    /// The sign that a nonbasic variable's reduced cost must have: 1 at its lower bound, -1 at its upper, 0 between.
    #[inline(always)]
    pub(super) fn sign_at(&self, k: usize) -> Real {
        let (value, lower, upper) = self.at(k);
        if value == lower {
            1.0
        } else if value == upper {
            -1.0
        } else {
            0.0
        }
    }

    /// Gives each nonbasic variable these bounds, and keeps it on its side.
    pub(super) fn rest_within(&mut self, lower: &[Real], upper: &[Real]) {
        for j in 0..self.variable.len() {
            let variable = self.variable[j] as usize;
            let (lower, upper) = (lower[variable], upper[variable]);
            let (value, old_lower, old_upper) = self.at(j);
            let had_room = old_lower < old_upper;
            self.value[j] = if had_room && value == old_upper && upper < INFINITY {
                upper
            } else if had_room && value == old_lower && lower > -INFINITY {
                lower
            } else {
                resting_value(lower, upper)
            };
        }
        self.take_bounds(lower, upper);
    }

    /// Each position with its variable.
    pub fn places(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.variable.iter().map(|variable| *variable as usize).enumerate()
    }
}

/// Copies the entries of `values` for the `variables`, with zero for those past its end.
pub(super) fn gather(numbers: &mut [Real], variables: &[u32], values: &[Real]) {
    for (number, variable) in numbers.iter_mut().zip(variables) {
        *number = values.get(*variable as usize).copied().unwrap_or(0.0);
    }
}

/// Where a variable rests when it has no side yet: at the bound nearer to zero, or at zero if both are far away.
///
/// Starting from a bound such as -1e20 would wipe out every other digit.
pub(super) fn resting_value(lower: Real, upper: Real) -> Real {
    let nearer = if lower.abs() <= upper.abs() { lower } else { upper };
    if nearer.abs() > FAR && lower < 0.0 && upper > 0.0 { 0.0 } else { nearer }
}
