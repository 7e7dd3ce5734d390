//! The revised simplex method, for a matrix that is mostly zeros.
//!
//! It keeps the nonzeros and factors of the basis in place of a tableau, so a pivot costs about as much as there are
//! nonzeros. Its variables, scaled units and rules of choice are those of the tableau method: with the activities `s`
//! of the rows, the constraints are `a x - s = 0`. It has no careful form, and what it cannot decide is left to that
//! method.
//!
//! Reference: I. Maros, Computational Techniques of the Simplex Method, 2003, chapters 8 to 10.

mod answers;
mod breakpoints;
mod crash;
mod dual;
mod elimination;
mod factors;
mod lists;
mod load;
mod phases;
mod primal;
mod scattered;
mod state;

pub(crate) use state::Sparse;
