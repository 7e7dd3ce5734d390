//! Kernels on matrices. They take several rows a pass, and skip rows whose multiplier is zero.

use super::quad::Quad;
use super::vectors::{add_multiples, dots};
use crate::linalg::{Block, Table};
use crate::real::*;
use arrayvec::ArrayVec;

/// How many of four factors are not zero.
#[inline(always)]
fn nonzeros(factors: &[Real; 4]) -> usize {
    factors.iter().map(|factor| usize::from(*factor != 0.0)).sum()
}

#[inline(always)]
fn four_rows<'a>(matrix: &Block<'a>, first: usize) -> [&'a [Real]; 4] {
    [matrix.row(first), matrix.row(first + 1), matrix.row(first + 2), matrix.row(first + 3)]
}

#[inline(always)]
pub(super) fn multiply<Q: Quad>(product: &mut [Real], matrix: Block<'_>, x: &[Real]) {
    let x = &x[..matrix.cols];
    let grouped = matrix.rows / 4 * 4;
    for (k, group) in product[..grouped].as_chunks_mut::<4>().0.iter_mut().enumerate() {
        *group = dots::<Q, 4>(x, four_rows(&matrix, 4 * k));
    }
    for i in grouped..matrix.rows {
        [product[i]] = dots::<Q, 1>(x, [matrix.row(i)]);
    }
}

#[inline(always)]
pub(super) fn add_rows<Q: Quad>(sum: &mut [Real], matrix: Block<'_>, weights: &[Real]) -> usize {
    let sum = &mut sum[..matrix.cols];
    let weights = &weights[..matrix.rows];
    let mut count = 0;
    while let Some(factors) = weights[count..].first_chunk::<4>()
        && nonzeros(factors) == 4
    {
        add_multiples::<Q, 4>(sum, *factors, four_rows(&matrix, count));
        count += 4;
    }
    // From the first zero weight on, rows wait here until there are four.
    let mut waiting = ArrayVec::<usize, 4>::new();
    for i in (count..weights.len()).filter(|&i| weights[i] != 0.0) {
        waiting.push(i);
        count += 1;
        if let [a, b, c, d] = waiting[..] {
            let factors = [weights[a], weights[b], weights[c], weights[d]];
            add_multiples::<Q, 4>(sum, factors, [matrix.row(a), matrix.row(b), matrix.row(c), matrix.row(d)]);
            waiting.clear();
        }
    }
    for i in waiting {
        add_multiples::<Q, 1>(sum, [weights[i]], [matrix.row(i)]);
    }
    count
}

const PLAIN: u8 = 0;
const ROW_NORMS: u8 = 1;
const OVERLAPS: u8 = 2;

/// Adds multiples of `v` to `N` rows and returns their squared norms, or adds to `overlaps`, as `MODE` asks.
///
/// Only the plain mode takes a length that is not a whole number of quads.
#[inline(always)]
fn update_rows<Q: Quad, const MODE: u8, const N: usize>(
    mut rows: [&mut [Real]; N],
    factors: [Real; N],
    v: &[Real],
    overlaps: &mut [Real],
) -> [Real; N] {
    let (v_quads, v_tail) = v.as_chunks::<4>();
    for row in &mut rows {
        *row = &mut core::mem::take(row)[..v.len()];
    }
    let overlaps = overlaps[..if MODE == OVERLAPS { v.len() } else { 0 }].as_chunks_mut::<4>().0;
    let mut squares = [Q::zero(); N];
    for k in 0..v_quads.len() {
        let v = Q::load(&v_quads[k]);
        let mut entries = [Q::zero(); N];
        for r in 0..N {
            entries[r] = Q::load(&rows[r].as_chunks().0[k]);
        }
        if MODE == OVERLAPS {
            let mut overlap = Q::load(&overlaps[k]);
            for r in 0..N {
                overlap = overlap + Q::splat(factors[r]) * entries[r];
            }
            overlaps[k] = overlap.to_array();
        }
        for r in 0..N {
            let new = entries[r] + Q::splat(factors[r]) * v;
            rows[r].as_chunks_mut().0[k] = new.to_array();
            if MODE == ROW_NORMS {
                squares[r] = squares[r] + new * new;
            }
        }
    }
    for j in v.len() - if MODE == PLAIN { v_tail.len() } else { 0 }..v.len() {
        for r in 0..N {
            rows[r][j] += factors[r] * v[j];
        }
    }
    let mut norms = [0.0; N];
    for r in 0..if MODE == ROW_NORMS { N } else { 0 } {
        norms[r] = squares[r].sum();
    }
    norms
}

#[inline(always)]
fn update<Q: Quad, const MODE: u8>(table: &mut Table<'_>, u: &[Real], v: &[Real], by_product: &mut [Real]) -> usize {
    let u = &u[..table.rows];
    let v = &v[..table.cols];
    let mut count = 0;
    let mut i = 0;
    while i < u.len() {
        let group = u[i..].first_chunk::<4>();
        match group.map(|factors| (*factors, nonzeros(factors))) {
            Some((_, 0)) => i += 4,
            Some((factors, 4)) => {
                let norms = update_rows::<Q, MODE, 4>(table.four_rows_mut(i), factors, v, by_product);
                if MODE == ROW_NORMS {
                    by_product[i..i + 4].copy_from_slice(&norms);
                }
                i += 4;
                count += 4;
            }
            _ if u[i] == 0.0 => i += 1,
            _ => {
                let [norm] = update_rows::<Q, MODE, 1>([&mut table[i]], [u[i]], v, by_product);
                if MODE == ROW_NORMS {
                    by_product[i] = norm;
                }
                i += 1;
                count += 1;
            }
        }
    }
    count
}

#[inline(always)]
pub(super) fn add_outer<Q: Quad>(table: &mut Table<'_>, u: &[Real], v: &[Real]) -> usize {
    update::<Q, PLAIN>(table, u, v, &mut [])
}

#[inline(always)]
pub(super) fn add_outer_with_norms<Q: Quad>(
    table: &mut Table<'_>,
    u: &[Real],
    v: &[Real],
    norms: &mut [Real],
) -> usize {
    update::<Q, ROW_NORMS>(table, u, v, norms)
}

#[inline(always)]
pub(super) fn add_outer_with_overlaps<Q: Quad>(
    table: &mut Table<'_>,
    u: &[Real],
    v: &[Real],
    sums: &mut [Real],
) -> usize {
    update::<Q, OVERLAPS>(table, u, v, sums)
}

#[inline(always)]
fn update_and_add<Q: Quad, const N: usize>(
    rows: [&mut [Real]; N],
    factors: [Real; N],
    v: &[Real],
    sum: &mut [Real],
    weights: [Real; N],
) {
    let v = v.as_chunks::<4>().0;
    let sum = &mut sum.as_chunks_mut::<4>().0[..v.len()];
    let mut quads: [&mut [[Real; 4]]; N] = core::array::from_fn(|_| Default::default());
    for (quads, row) in quads.iter_mut().zip(rows) {
        *quads = &mut row.as_chunks_mut().0[..v.len()];
    }
    for k in 0..v.len() {
        let mut total = Q::load(&sum[k]);
        for r in 0..N {
            let new = Q::load(&quads[r][k]) + Q::splat(factors[r]) * Q::load(&v[k]);
            quads[r][k] = new.to_array();
            total = total + Q::splat(weights[r]) * new;
        }
        sum[k] = total.to_array();
    }
}

#[inline(always)]
pub(super) fn add_outer_then_rows<Q: Quad>(
    table: &mut Table<'_>,
    u: &[Real],
    v: &[Real],
    sum: &mut [Real],
    weights: &[Real],
) {
    let v = &v[..table.cols];
    let groups = u[..table.rows].as_chunks::<4>().0.iter().zip(weights.as_chunks::<4>().0);
    for (k, (factors, weights)) in groups.enumerate() {
        update_and_add::<Q, 4>(table.four_rows_mut(4 * k), *factors, v, sum, *weights);
    }
    for i in table.rows / 4 * 4..table.rows {
        update_and_add::<Q, 1>([&mut table[i]], [u[i]], v, sum, [weights[i]]);
    }
}
