//! The differences by which the check measures the noise in an equation.

use crate::real::*;

/// What the length of a probe is a share of.
#[derive(Clone, Copy)]
pub(super) enum Yardstick {
    Unknown,
    /// The unit counts only up to the unknown's cap.
    UnknownOrCappedUnit,
    UnknownOrUnit,
}

/// A difference of a row's values, which is its noise if it is at least this `share` of them.
pub(super) struct Stencil {
    pub spacing: Real,
    pub yardstick: Yardstick,
    pub weights: &'static [Real],
    pub share: Real,
}

impl Stencil {
    /// It stands this many spacings from the point, where a cusp at the point no longer shows.
    pub const OFFSET: Real = 100.0;

    /// Blind to curvature, and on the scale of the units, so that it finds the rounding of constants too.
    const OF_ROUNDING: Self = Self {
        spacing: by_precision(1e-14),
        yardstick: Yardstick::UnknownOrCappedUnit,
        weights: &[1.0, -4.0, 6.0, -4.0, 1.0],
        share: by_precision(1e-6),
    };
}

/// Noise may show at any spacing, so there are three.
pub(super) const STENCILS: &[Stencil] = &[
    Stencil::OF_ROUNDING,
    Stencil { spacing: by_precision(1e-11), ..Stencil::OF_ROUNDING },
    Stencil { spacing: by_precision(1e-8), ..Stencil::OF_ROUNDING },
    // The curvature that hides a multiple root from a difference quotient. In single precision a quotient's step is so
    // long that this would excuse a plain gap.
    #[cfg(not(single))]
    Stencil { spacing: 5e-8, yardstick: Yardstick::Unknown, weights: &[1.0, -2.0, 1.0], share: 1e-4 },
];
