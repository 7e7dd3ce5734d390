//! Kernels on vectors. The first argument sets the length; the others may be longer.

use super::quad::Quad;
use crate::real::*;

/// The dot products of `x` with `N` rows, each summed in eight lanes.
#[inline(always)]
pub(super) fn dots<Q: Quad, const N: usize>(x: &[Real], mut rows: [&[Real]; N]) -> [Real; N] {
    let (quads, tail) = x.as_chunks::<4>();
    let mut row_quads = [quads; N];
    for r in 0..N {
        rows[r] = &rows[r][..x.len()];
        row_quads[r] = rows[r].as_chunks::<4>().0;
    }
    let mut low = [Q::splat(0.0); N];
    let mut high = [Q::splat(0.0); N];
    let mut k = 0;
    while k + 1 < quads.len() {
        for r in 0..N {
            low[r] = low[r] + Q::load(&quads[k]) * Q::load(&row_quads[r][k]);
            high[r] = high[r] + Q::load(&quads[k + 1]) * Q::load(&row_quads[r][k + 1]);
        }
        k += 2;
    }
    let mut sums = [0.0; N];
    for r in 0..N {
        if k < quads.len() {
            low[r] = low[r] + Q::load(&quads[k]) * Q::load(&row_quads[r][k]);
        }
        sums[r] = (low[r] + high[r]).sum();
    }
    for j in x.len() - tail.len()..x.len() {
        for r in 0..N {
            sums[r] += x[j] * rows[r][j];
        }
    }
    sums
}

#[inline(always)]
pub(super) fn dot<Q: Quad>(a: &[Real], b: &[Real]) -> Real {
    dots::<Q, 1>(a, [b])[0]
}

#[inline(always)]
pub(super) fn dot_and_size<Q: Quad>(a: &[Real], b: &[Real]) -> (Real, Real) {
    let (a_quads, a_tail) = a.as_chunks::<4>();
    let (b_quads, b_tail) = b[..a.len()].as_chunks::<4>();
    let mut sum = Q::splat(0.0);
    let mut size = Q::splat(0.0);
    for (a, b) in a_quads.iter().zip(b_quads) {
        let product = Q::load(a) * Q::load(b);
        sum = sum + product;
        size = size + product.abs();
    }
    a_tail.iter().zip(b_tail).fold((sum.sum(), size.sum()), |(sum, size), (a, b)| (sum + a * b, size + (a * b).abs()))
}

/// Adds `N` multiples of rows to `y`, in order.
#[inline(always)]
pub(super) fn add_multiples<Q: Quad, const N: usize>(y: &mut [Real], factors: [Real; N], mut rows: [&[Real]; N]) {
    let len = y.len();
    let (quads, tail) = y.as_chunks_mut::<4>();
    let mut row_quads: [&[[Real; 4]]; N] = [&[]; N];
    for r in 0..N {
        rows[r] = &rows[r][..len];
        row_quads[r] = rows[r].as_chunks::<4>().0;
    }
    for (k, quad) in quads.iter_mut().enumerate() {
        let mut sum = Q::load(quad);
        for r in 0..N {
            sum = sum + Q::splat(factors[r]) * Q::load(&row_quads[r][k]);
        }
        *quad = sum.to_array();
    }
    for (j, entry) in (len - tail.len()..len).zip(tail) {
        for r in 0..N {
            *entry += factors[r] * rows[r][j];
        }
    }
}

#[inline(always)]
pub(super) fn add_scaled<Q: Quad>(y: &mut [Real], factor: Real, x: &[Real]) {
    add_multiples::<Q, 1>(y, [factor], [x]);
}

/// The quads in a block of zeros that is worth passing over.
pub(super) const BLOCK: usize = 4;

/// The first of the `quads` from `k` on that does not begin a block of zeros.
#[inline(always)]
pub(super) fn skip_zeros<Q: Quad>(quads: &[[Real; 4]], mut k: usize) -> usize {
    while let Some([a, b, c, d]) = quads[k..].first_chunk::<BLOCK>()
        && (Q::load(a) | Q::load(b) | Q::load(c) | Q::load(d)).is_zero()
    {
        k += BLOCK;
    }
    k
}

#[inline(always)]
pub(super) fn add_scaled_and_size<Q: Quad>(y: &mut [Real], size: &mut [Real], factor: Real, x: &[Real]) {
    let (sizes, size_tail) = size[..y.len()].as_chunks_mut::<4>();
    let (xs, x_tail) = x[..y.len()].as_chunks::<4>();
    let (ys, y_tail) = y.as_chunks_mut::<4>();
    let mut k = skip_zeros::<Q>(xs, 0);
    while k < xs.len() {
        let end = xs.len().min(k + BLOCK);
        for ((y, size), x) in ys[k..end].iter_mut().zip(&mut sizes[k..end]).zip(&xs[k..end]) {
            let term = Q::splat(factor) * Q::load(x);
            *y = (Q::load(y) + term).to_array();
            *size = (Q::load(size) + term.abs()).to_array();
        }
        k = skip_zeros::<Q>(xs, end);
    }
    for ((y, size), x) in y_tail.iter_mut().zip(size_tail).zip(x_tail) {
        *y += factor * x;
        *size += (factor * x).abs();
    }
}

#[inline(always)]
pub(super) fn rotate<Q: Quad>(a: &mut [Real], b: &mut [Real], cosine: Real, sine: Real) {
    let (b_quads, b_tail) = b[..a.len()].as_chunks_mut::<4>();
    let (a_quads, a_tail) = a.as_chunks_mut::<4>();
    for (a, b) in a_quads.iter_mut().zip(b_quads) {
        let x = Q::load(a);
        let y = Q::load(b);
        *a = (x * Q::splat(cosine) + y * Q::splat(sine)).to_array();
        *b = (y * Q::splat(cosine) + x * Q::splat(-sine)).to_array();
    }
    for (a, b) in a_tail.iter_mut().zip(b_tail) {
        (*a, *b) = (*a * cosine + *b * sine, *b * cosine + *a * -sine);
    }
}

/// Folds the quads of `values` into four running quads, which hides the latency of `fold`.
#[inline(always)]
fn fold_quads<Q: Quad>(values: &[Real], start: Real, fold: impl Fn(Q, Q) -> Q) -> [Q; 4] {
    let (groups, rest) = values.as_chunks::<4>().0.as_chunks::<4>();
    let mut folded = [Q::splat(start); 4];
    for group in groups {
        for k in 0..4 {
            folded[k] = fold(folded[k], Q::load(&group[k]));
        }
    }
    for quad in rest {
        folded[0] = fold(folded[0], Q::load(quad));
    }
    folded
}

#[inline(always)]
fn greatest<Q: Quad>([a, b, c, d]: [Q; 4], tail: impl Iterator<Item = Real>) -> Real {
    let [a, b, c, d] = a.at_least(b).at_least(c.at_least(d)).to_array();
    tail.fold(a.at_least(b).at_least(c.at_least(d)), Real::at_least)
}

#[inline(always)]
fn keep_greater<Q: Quad>(most: Q, quad: Q) -> Q {
    most.at_least(quad)
}

#[inline(always)]
fn keep_greater_magnitude<Q: Quad>(most: Q, quad: Q) -> Q {
    most.at_least(quad.abs())
}

/// Zero times a number is NaN unless the number is finite.
#[inline(always)]
fn add_zero_times<Q: Quad>(sum: Q, quad: Q) -> Q {
    sum + quad * Q::zero()
}

#[inline(always)]
pub(super) fn largest<Q: Quad>(values: &[Real]) -> Real {
    let folded = fold_quads(values, -INFINITY, keep_greater::<Q>);
    // Adding zero drops the sign of a zero, which would depend on the order of the comparisons.
    greatest(folded, values.as_chunks::<4>().1.iter().copied()) + 0.0
}

#[inline(always)]
pub(super) fn largest_magnitude<Q: Quad>(values: &[Real]) -> Real {
    let folded = fold_quads(values, 0.0, keep_greater_magnitude::<Q>);
    greatest(folded, values.as_chunks::<4>().1.iter().map(|value| value.abs()))
}

#[inline(always)]
pub(super) fn all_finite<Q: Quad>(values: &[Real]) -> bool {
    let [a, b, c, d] = fold_quads(values, 0.0, add_zero_times::<Q>);
    ((a + b) + (c + d)).sum() == 0.0 && values.as_chunks::<4>().1.iter().all(|value| value.is_finite())
}
