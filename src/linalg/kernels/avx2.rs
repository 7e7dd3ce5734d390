//! [`Quad`] in the AVX2 instructions of x86-64.

use super::quad::Quad;
use core::arch::x86_64::*;
use core::mem::transmute;
use core::ops::{Add, BitAnd, BitOr, Div, Mul, Sub};

cpufeatures::new!(detected, "avx2");

#[inline(always)]
pub fn is_available() -> bool {
    detected::get()
}

/// Named only in functions that run after [`is_available`] said yes, which is what makes its methods sound.
#[derive(Clone, Copy)]
pub struct Avx2(__m256d);

macro_rules! intrinsics {
    ($($method:ident: |$a:ident, $b:ident| $call:expr;)*) => {$(
        #[inline(always)]
        fn $method(self, other: Self) -> Self {
            let $a = self.0;
            let $b = other.0;
            // SAFETY: AVX2 is available, and the instruction touches only registers.
            Self(unsafe { $call })
        }
    )*};
}

macro_rules! operators {
    ($($name:ident::$method:ident: $intrinsic:ident;)*) => {$(
        impl $name for Avx2 {
            type Output = Self;
            intrinsics! { $method: |a, b| $intrinsic(a, b); }
        }
    )*};
}

operators! {
    Add::add: _mm256_add_pd;
    Sub::sub: _mm256_sub_pd;
    Mul::mul: _mm256_mul_pd;
    Div::div: _mm256_div_pd;
    BitAnd::bitand: _mm256_and_pd;
    BitOr::bitor: _mm256_or_pd;
}

impl Quad for Avx2 {
    #[inline(always)]
    fn load(values: &[f64; 4]) -> Self {
        // SAFETY: AVX2 is available, and the load reads exactly the array.
        Self(unsafe { _mm256_loadu_pd(values.as_ptr()) })
    }

    #[inline(always)]
    fn to_array(self) -> [f64; 4] {
        // SAFETY: both types are four doubles.
        unsafe { transmute::<__m256d, [f64; 4]>(self.0) }
    }

    intrinsics! {
        below: |a, b| _mm256_cmp_pd::<_CMP_LT_OQ>(a, b);
        // The instruction gives its second operand unless the first is greater.
        at_least: |a, b| _mm256_max_pd(b, a);
        flip: |a, b| _mm256_xor_pd(a, b);
    }

    #[inline(always)]
    fn any(self) -> bool {
        self.lanes() != 0
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        // SAFETY: AVX2 is available.
        unsafe { _mm256_testz_si256(_mm256_castpd_si256(self.0), _mm256_set1_epi64x(i64::MAX)) == 1 }
    }

    #[inline(always)]
    fn lanes(self) -> usize {
        // SAFETY: AVX2 is available.
        unsafe { _mm256_movemask_pd(self.0) as usize & 15 }
    }

    #[inline(always)]
    fn sum(self) -> f64 {
        // SAFETY: AVX2 is available.
        unsafe {
            let pairs = _mm_add_pd(_mm256_castpd256_pd128(self.0), _mm256_extractf128_pd::<1>(self.0));
            _mm_cvtsd_f64(_mm_add_sd(pairs, _mm_unpackhi_pd(pairs, pairs)))
        }
    }
}
