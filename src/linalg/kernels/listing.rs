//! Listing the entries that are not zero, without a branch for each.

use super::quad::Quad;
use super::vectors::{BLOCK, skip_zeros};
use crate::real::*;

/// For each set of lanes, its members in order, and how many they are.
const MEMBERS: [([u32; 4], usize); 16] = {
    let mut table = [([0; 4], 0); 16];
    let mut k = 0;
    while k < 64 {
        let (set, lane) = (k / 4, k % 4);
        if set >> lane & 1 == 1 {
            table[set].0[table[set].1] = lane as u32;
            table[set].1 += 1;
        }
        k += 1;
    }
    table
};

#[inline(always)]
pub(super) fn list_above<Q: Quad>(values: &[Real], least: Real, list: &mut [u32]) -> usize {
    let quads = values.as_chunks::<4>().0;
    let mut count = 0;
    let mut start = skip_zeros::<Q>(quads, 0);
    while start < quads.len() {
        let end = quads.len().min(start + BLOCK);
        for (quad, k) in quads[start..end].iter().zip(start as u32..) {
            let (members, found) = &MEMBERS[Q::splat(least).below(Q::load(quad).abs()).lanes()];
            list[count..count + 4].copy_from_slice(&members.map(|lane| 4 * k + lane));
            count += found;
        }
        start = skip_zeros::<Q>(quads, end);
    }
    for (i, value) in values.iter().enumerate().skip(4 * quads.len()) {
        list[count] = i as u32;
        count += usize::from(value.abs() > least);
    }
    count
}
