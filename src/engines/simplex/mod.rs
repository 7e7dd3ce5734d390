//! The dense simplex method with bounds on rows and columns.
//!
//! Phase 1 is the dual simplex on shifted costs and phase 2 the primal, so a new cost resumes in the primal and new
//! bounds in the dual. All numbers inside are scaled by powers of two, which makes typical ones about 1.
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
mod primal;
mod program;
mod refinement;
mod rules;
mod scaling;
mod side;
mod state;
mod tableau;
mod vertices;

pub(crate) use careful::Careful;
pub(crate) use rules::Tolerances;
pub(crate) use state::{Outcome, Simplex};
pub(crate) use tableau::Tableau;
pub(crate) use vertices::{Visit, Walk};
