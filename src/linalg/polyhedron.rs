//! The feasible region of a linear or bilinear program.

use super::bounds::Bounds;
use super::matrix::{Checked, Matrix};
use crate::real::*;
use crate::run::{Error, Field, MAX_SIDE, check_size};

/// The points with `row_lower <= a x <= row_upper` and `lower <= x <= upper`.
///
/// A bound that is not given, or is 1e20 or more away from zero on its own side, does not bind. Crossed bounds
/// make the polyhedron empty.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Polyhedron<'a> {
    pub(crate) a: Matrix<'a>,
    pub(crate) rows: Bounds<'a>,
    pub(crate) columns: Bounds<'a>,
}

impl<'a> Polyhedron<'a> {
    /// All of space. `a` has a column for each unknown, even if it has no rows.
    pub fn new(a: Matrix<'a>) -> Self {
        Self { a, rows: Bounds::default(), columns: Bounds::default() }
    }

    /// Bounds `a x` from below.
    pub fn row_lower(mut self, bounds: &'a [Real]) -> Self {
        self.rows.lower = Some(bounds);
        self
    }

    /// Bounds `a x` from above.
    pub fn row_upper(mut self, bounds: &'a [Real]) -> Self {
        self.rows.upper = Some(bounds);
        self
    }

    /// Bounds `x` from below.
    pub fn lower(mut self, bounds: &'a [Real]) -> Self {
        self.columns.lower = Some(bounds);
        self
    }

    /// Bounds `x` from above.
    pub fn upper(mut self, bounds: &'a [Real]) -> Self {
        self.columns.upper = Some(bounds);
        self
    }

    pub(crate) fn check_shape(&self, owner: &'static str) -> Result<(), Error> {
        check_size(Field { owner, name: "a.rows" }, self.a.rows(), 0, MAX_SIDE)?;
        check_size(Field { owner, name: "a.cols" }, self.a.cols(), 1, MAX_SIDE)
    }

    pub(crate) fn check_data(&self, owner: &'static str) -> Result<Region<'a>, Error> {
        let a = self.a.check_layout(Field { owner, name: "a" })?;
        self.rows.check(a.rows(), owner, ["row_lower", "row_upper"])?;
        self.columns.check(a.cols(), owner, ["lower", "upper"])?;
        a.check_finite(Field { owner, name: "a" })?;
        Ok(Region { a, rows: self.rows, columns: self.columns })
    }
}

/// A polyhedron whose data has been checked.
#[derive(Clone, Copy)]
pub(crate) struct Region<'a> {
    pub a: Checked<'a>,
    pub rows: Bounds<'a>,
    pub columns: Bounds<'a>,
}

impl Region<'_> {
    /// The bounds of an unknown or, from the number of unknowns on, of a row.
    #[inline]
    pub fn bounds_of(&self, variable: usize) -> (Real, Real) {
        let n = self.a.cols();
        if variable < n { self.columns.at(variable) } else { self.rows.at(variable - n) }
    }

    pub fn has_crossed_bounds(&self) -> bool {
        self.rows.first_crossed(self.a.rows()).or(self.columns.first_crossed(self.a.cols())).is_some()
    }
}
