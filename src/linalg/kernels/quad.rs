//! Four doubles at once, in plain Rust and in AVX2. Each operation rounds lane by lane, so both give the same bits.

use crate::real::*;
use core::ops::{Add, BitAnd, BitOr, Div, Mul, Sub};

/// What the kernels are written in. A comparison gives a mask, with all of a lane's bits set where it holds.
pub(crate) trait Quad:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
{
    /// Whether the four lanes are always equal.
    const IS_ONE_LANE: bool = false;

    fn load(values: &[Real; 4]) -> Self;
    fn to_array(self) -> [Real; 4];
    fn below(self, other: Self) -> Self;
    /// `other` where it is greater, and otherwise `self`.
    fn at_least(self, other: Self) -> Self;
    /// `self` with the bits of `other` flipped.
    fn flip(self, other: Self) -> Self;

    #[inline(always)]
    fn splat(value: Real) -> Self {
        Self::load(&[value; 4])
    }

    #[inline(always)]
    fn zero() -> Self {
        Self::splat(0.0)
    }

    #[inline(always)]
    fn abs(self) -> Self {
        self & Self::splat(Real::from_bits(Bits::MAX >> 1))
    }

    /// `self`, negated where `other` is negative.
    #[inline(always)]
    fn signed_by(self, other: Self) -> Self {
        self.flip(other & Self::splat(-0.0))
    }

    /// Of a mask: `yes` where it holds, and otherwise `no`.
    #[inline(always)]
    fn choose(self, yes: Self, no: Self) -> Self {
        no.flip(self & yes.flip(no))
    }

    /// Of a mask: whether it holds anywhere.
    #[inline(always)]
    fn any(self) -> bool {
        let [a, b, c, d] = self.to_array();
        (a.to_bits() | b.to_bits() | c.to_bits() | d.to_bits()) != 0
    }

    /// Whether every lane is a zero of either sign.
    #[inline(always)]
    fn is_zero(self) -> bool {
        !self.abs().any()
    }

    /// Of a mask: a bit for each lane in which it holds.
    #[inline(always)]
    fn lanes(self) -> usize {
        let [a, b, c, d] = self.to_array().map(|lane| usize::from(lane.to_bits() != 0));
        a | b << 1 | c << 2 | d << 3
    }

    #[inline(always)]
    fn sum(self) -> Real {
        let [a, b, c, d] = self.to_array();
        (a + c) + (b + d)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Portable([Real; 4]);

impl Portable {
    #[inline(always)]
    fn zip(mut self, other: Self, operation: impl Fn(Real, Real) -> Real) -> Self {
        for lane in 0..4 {
            self.0[lane] = operation(self.0[lane], other.0[lane]);
        }
        self
    }
}

macro_rules! lane_by_lane {
    ($($method:ident: $operation:expr;)*) => {$(
        #[inline(always)]
        fn $method(self, other: Self) -> Self {
            self.zip(other, $operation)
        }
    )*};
}

macro_rules! portable_operators {
    ($($name:ident::$method:ident: $operation:expr;)*) => {$(
        impl $name for Portable {
            type Output = Self;
            lane_by_lane! { $method: $operation; }
        }
    )*};
}

portable_operators! {
    Add::add: Real::add;
    Sub::sub: Real::sub;
    Mul::mul: Real::mul;
    Div::div: Real::div;
    BitAnd::bitand: |a, b| Real::from_bits(a.to_bits() & b.to_bits());
    BitOr::bitor: |a, b| Real::from_bits(a.to_bits() | b.to_bits());
}

impl Quad for Portable {
    #[inline(always)]
    fn load(values: &[Real; 4]) -> Self {
        Self(*values)
    }

    #[inline(always)]
    fn to_array(self) -> [Real; 4] {
        self.0
    }

    lane_by_lane! {
        below: |a, b| Real::from_bits(if a < b { Bits::MAX } else { 0 });
        at_least: |a, b| if b > a { b } else { a };
        flip: |a, b| Real::from_bits(a.to_bits() ^ b.to_bits());
    }
}
