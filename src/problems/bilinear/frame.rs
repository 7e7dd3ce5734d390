//! Coordinates in which a region is near the origin and about as wide as 1 in each unknown.
//!
//! Far from the origin the terms of x'Qy dwarf the differences between vertices, and the simplex and the enumeration
//! have absolute tolerances. In this frame neither depends on the caller's units or origin.

use crate::engines::simplex::Simplex;
use crate::linalg::*;
use crate::real::*;
use crate::run::{Arena, Run};

/// An unknown that is this many times its range from zero gets a new origin.
const FAR: Real = 16.0;
/// A range within this share of the unknown's size is rounding: the unknown is fixed.
const NO_RANGE: Real = 16.0 * EPSILON;

pub(super) struct Frame<'a> {
    /// The region as the caller gave it.
    pub given: Region<'a>,
    pub origin: &'a mut [Real],
    /// Each unknown's range; zero if it is fixed. Empty while the frame is the caller's.
    pub sizes: &'a [Real],
}

/// The buffers of a frame that is being measured.
pub(super) struct Survey<'a> {
    /// The least and the greatest value of each unknown met so far.
    pub least: &'a mut [Real],
    pub greatest: &'a mut [Real],
    sizes: &'a mut [Real],
    row_lower: &'a mut [Real],
    row_upper: &'a mut [Real],
}

impl<'a> Survey<'a> {
    /// Begins at the feasible point that the frame holds as its origin.
    pub fn new(arena: &mut Arena<'a>, frame: &Frame<'_>) -> Self {
        let [least, greatest, sizes] = arena.take_each(frame.origin.len());
        let [row_lower, row_upper] = arena.take_each(frame.given.a.rows());
        least.copy_from_slice(frame.origin);
        greatest.copy_from_slice(frame.origin);
        Self { least, greatest, sizes, row_lower, row_upper }
    }

    pub fn include(&mut self, x: &[Real]) {
        for (j, value) in x.iter().enumerate() {
            self.least[j] = self.least[j].at_most(*value);
            self.greatest[j] = self.greatest[j].at_least(*value);
        }
    }
}

impl<'a> Frame<'a> {
    pub fn new(arena: &mut Arena<'a>, given: Region<'a>) -> Self {
        Self { given, origin: arena.take(given.a.cols()), sizes: &[] }
    }

    pub fn is_moved(&self) -> bool {
        !self.sizes.is_empty() && largest_magnitude(self.origin) > 0.0
    }

    /// Settles on a frame, and returns the region in it. `point` gets the feasible point that the origin held.
    pub async fn settle(
        &mut self,
        survey: Survey<'a>,
        simplex: &Simplex<'_>,
        point: &mut [Real],
        row: &mut [Real],
    ) -> Region<'a> {
        let Survey { least: lower, greatest: upper, sizes, row_lower, row_upper } = survey;
        for j in 0..point.len() {
            let value = self.origin[j];
            let range = upper[j] - lower[j];
            let is_fixed = range <= NO_RANGE * value.abs();
            sizes[j] = if is_fixed {
                0.0
            } else if range < INFINITY {
                range
            } else {
                simplex.program.unit_of(j)
            };
            let moves = is_fixed || range == INFINITY || value.abs() > FAR * range;
            self.origin[j] = if moves { value } else { 0.0 };
            point[j] = value - self.origin[j];
            let (low, high) = if is_fixed { (value, value) } else { self.given.columns.at(j) };
            lower[j] = low - self.origin[j];
            upper[j] = high - self.origin[j];
        }
        self.sizes = sizes;
        self.move_rows(simplex.run, point, row, [row_lower, row_upper]).await;
        let columns = Bounds { lower: Some(lower), upper: Some(upper) };
        Region { a: self.given.a, rows: Bounds { lower: Some(row_lower), upper: Some(row_upper) }, columns }
    }

    /// Writes the rows' bounds as seen from the origin. What `point` misses a row by is forgiven here once and for
    /// all, as near the origin it would no longer pass for rounding.
    fn move_rows(
        &self,
        run: &Run,
        point: &[Real],
        row: &mut [Real],
        [lower, upper]: [&mut [Real]; 2],
    ) -> impl Future<Output = ()> {
        run.for_each_row(lower.len(), 16 * point.len() + 100, move |i| {
            let row = self.given.a.row(i, row);
            let offset = Precise::dot(row, self.origin).0;
            let (low, high) = self.given.rows.at(i);
            let moved = |bound: Real| (bound - offset.high) - offset.low;
            let activity = Precise::dot(row, point).0.rounded();
            (lower[i], upper[i]) = match offset.high == 0.0 {
                true => (low, high),
                false if low == high => (activity, activity),
                false => (moved(low).at_most(activity), moved(high).at_least(activity)),
            };
        })
    }

    /// Loads the simplex with `region`, which is in this frame. Fixed unknowns are zero, and stay out of its matrix.
    pub async fn load(&self, region: &Region<'_>, simplex: &mut Simplex<'_>) {
        let fill = |i: usize, row: &mut [Real]| {
            region.a.copy_row(i, row);
            row.iter_mut().zip(self.sizes).filter(|(_, size)| **size == 0.0).for_each(|(entry, _)| *entry = 0.0);
        };
        simplex.load(&fill, (!self.sizes.is_empty()).then_some(self.sizes)).await;
        simplex.set_region(region);
    }
}
