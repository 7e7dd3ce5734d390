//! The simplex method with bounds on rows and columns.
//!
//! Phase 1 is the dual simplex, on shifted costs or within artificial bounds, and phase 2 the primal. So a new cost
//! resumes in the primal and new bounds in the dual. All numbers inside are scaled by powers of two, which makes typical
//! ones about 1. [`Simplex`] holds its basis as a tableau, and [`Sparse`] as factors.
//!
//! Its tolerances are absolute in those units. Where that is too coarse, [`Careful`] pivots on without any.
//!
//! Reference: V. Chvátal, Linear Programming, 1983, chapters 7 and 8.

mod accuracy;
mod answers;
mod careful;
mod dual;
mod load;
mod phases;
mod pivoting;
mod primal;
mod program;
mod refinement;
mod rules;
mod scaling;
mod side;
mod sparse;
mod state;
mod tableau;
mod vertices;

pub(crate) use careful::Careful;
pub(crate) use pivoting::Pivoting;
pub(crate) use rules::Tolerances;
pub(crate) use sparse::Sparse;
pub(crate) use state::{Outcome, Simplex};
pub(crate) use tableau::Tableau;
pub(crate) use vertices::{Visit, Walk};
