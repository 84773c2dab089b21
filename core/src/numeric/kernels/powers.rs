//! Diagonal entries of powers of the adjacency matrix, for a few nodes at once.
//!
//! With xₖ the walks of k edges from a node, its closed walks of 2k − 1 and 2k edges are
//! xₖ₋₁ · xₖ and xₖ · xₖ.

use super::common::Lanes;
use super::wedges::for_each_bit;
use core::{array, mem};

/// The longest closed walk.
pub(crate) const LONGEST: usize = 10;
/// A node's closed walks of 1, 2, … edges.
pub(crate) type Closed = [f64; LONGEST];

/// Adds the terms of one node to the closed walks of 2 `steps` − 1 and 2 `steps` edges.
#[inline(always)]
fn add_products<const N: usize>(sums: &mut [[f64; N]; 2], before: &[f64; N], after: &[f64; N]) {
    for lane in 0..N {
        sums[0][lane] += before[lane] * after[lane];
        sums[1][lane] += after[lane] * after[lane];
    }
}

#[inline(always)]
fn store<const N: usize>(sums: &[[f64; N]; 2], steps: usize, out: &mut [Closed]) {
    for (lane, closed) in out.iter_mut().enumerate() {
        (closed[2 * steps - 2], closed[2 * steps - 1]) = (sums[0][lane], sums[1][lane]);
    }
}

#[inline(always)]
fn add<const N: usize>(sum: &mut [f64; N], term: &[f64; N]) {
    (0..N).for_each(|lane| sum[lane] += term[lane]);
}

/// How many nodes walk together over lists: a cache line of doubles.
pub(crate) const LIST_LANES: usize = 8;

/// The walks of one length, kept only for the nodes that they reach.
pub(crate) struct Front<'w> {
    pub(crate) walks: &'w mut [[f64; LIST_LANES]],
    /// The reached nodes, in the order of their discovery.
    pub(crate) reached: &'w mut [u32],
    /// One for a reached node, and zero elsewhere.
    pub(crate) marks: &'w mut [u8],
    pub(crate) len: usize,
}

impl Front<'_> {
    #[inline(always)]
    fn add(&mut self, node: u32, walks: &[f64; LIST_LANES]) {
        if mem::replace(&mut self.marks[node as usize], 1) == 0 {
            self.reached[self.len] = node;
            self.len += 1;
            self.walks[node as usize] = *walks;
        } else {
            add(&mut self.walks[node as usize], walks);
        }
    }

    fn clear(&mut self) {
        for &node in &self.reached[..mem::take(&mut self.len)] {
            self.marks[node as usize] = 0;
        }
    }
}

/// The closed walks of up to 2 `steps` edges from each of `starts`. The fronts are empty before
/// and after, and the time is that of the edges within reach.
#[inline(always)]
pub(crate) fn closed_in_lists<'m, 'w>(
    row: impl Fn(usize) -> &'m [u32],
    starts: &[u32],
    steps: usize,
    [before, after]: &mut [Front<'w>; 2],
    out: &mut [Closed],
) {
    for (lane, &start) in starts.iter().enumerate() {
        before.add(start, &array::from_fn(|at| f64::from(at == lane)));
    }
    for step in 1..=steps {
        for &node in &before.reached[..before.len] {
            let walks = before.walks[node as usize];
            for &next in row(node as usize) {
                after.add(next, &walks);
            }
        }
        let mut sums = [[0.0; LIST_LANES]; 2];
        for node in after.reached[..after.len].iter().map(|&node| node as usize) {
            let earlier = match before.marks[node] {
                0 => &[0.0; LIST_LANES],
                _ => &before.walks[node],
            };
            add_products(&mut sums, earlier, &after.walks[node]);
        }
        store(&sums, step, out);
        before.clear();
        mem::swap(before, after);
    }
    before.clear();
}

/// How many nodes walk together over a bit matrix.
pub(crate) const BIT_LANES: usize = 32;

/// As [`closed_in_lists`], where `common[x][first_lane..]` holds the walks of 2 edges from each of
/// `starts` to `x`.
#[inline(always)]
pub(crate) fn closed_in_bits<'m, 'w>(
    row: impl Fn(usize) -> &'m [u64],
    starts: &[u32],
    (common, first_lane): (&[Lanes], usize),
    steps: usize,
    [before, after]: &mut [&'w mut [[f64; BIT_LANES]]; 2],
    out: &mut [Closed],
) {
    let nodes = before.len();
    let mut squares = [0.0; BIT_LANES];
    for (walks, common) in before.iter_mut().zip(common) {
        let common = &common[first_lane..][..BIT_LANES];
        *walks = array::from_fn(|lane| common[lane].into());
        add(&mut squares, &walks.map(|walks| walks * walks));
    }
    for (lane, (closed, &start)) in out.iter_mut().zip(starts).enumerate() {
        let mut triangles = 0.0;
        for_each_bit(row(start as usize), 0..nodes, nodes, |x| {
            triangles += before[x][lane];
        });
        closed[..4].copy_from_slice(&[0.0, before[start as usize][lane], triangles, squares[lane]]);
    }
    for step in 3..=steps {
        after.fill([0.0; BIT_LANES]);
        // A band of columns at a time, so that its walks stay in the second-level cache.
        for first in (0..nodes.div_ceil(64)).step_by(16) {
            for (node, walks) in after.iter_mut().enumerate() {
                let mut sum = *walks;
                for_each_bit(
                    row(node),
                    first..first + 16,
                    nodes,
                    #[inline(always)]
                    |x| add(&mut sum, &before[x]),
                );
                *walks = sum;
            }
        }
        let mut sums = [[0.0; BIT_LANES]; 2];
        for (before, after) in before.iter().zip(after.iter()) {
            add_products(&mut sums, before, after);
        }
        store(&sums, step, out);
        mem::swap(before, after);
    }
}
