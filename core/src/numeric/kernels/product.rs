//! An adjacency matrix times a few vectors at once.

use super::lanes::{LANES, Lanes, Vector};
use super::prefetch::prefetch_far;
use core::hint::select_unpredictable;

/// The sums of one word's columns: sixteen groups of four, with sixteen subsets of each.
pub(crate) const TABLE: usize = 256;

/// Sets `sums[r]` to the sum of `source` over the set bits of row `r` of `words`. `table` is
/// scratch of `TABLE` vectors.
///
/// Looking up the sums of four columns at a time takes one addition for four cells, whatever the
/// density. The tables of one word stay in the first cache while all of the rows use them.
#[inline(always)]
pub(crate) fn bits_times<const WIDTH: usize>(
    words: &[u64],
    stride: usize,
    source: &[Vector<WIDTH>],
    table: &mut [Vector<WIDTH>],
    sums: &mut [Vector<WIDTH>],
) {
    if WIDTH == 1 {
        return bits_times_one(words, stride, source, sums);
    }
    let (rows, table) = (sums.len(), &mut table[..TABLE]);
    sums.fill(Vector::ZERO);
    for (at, columns) in source.chunks(64).enumerate() {
        fill_table(columns, table);
        // Each word asks for an eighth of the rows' next cache lines.
        for row in (at % 8..rows).step_by(8) {
            prefetch_far(words, row * stride + at + 8);
        }
        (64 * at + 64..64 * at + 128).for_each(|column| prefetch_far(source, column));
        for (row, sum) in words.chunks_exact(stride).zip(&mut *sums) {
            let word = row[at];
            let low = look_up_four(table, word, 0) + look_up_four(table, word, 4);
            let high = look_up_four(table, word, 8) + look_up_four(table, word, 12);
            *sum += low + high;
        }
    }
}

/// The sum that `word` picks from four groups, from group `first`.
#[inline(always)]
fn look_up_four<const WIDTH: usize>(
    table: &[Vector<WIDTH>],
    word: u64,
    first: usize,
) -> Vector<WIDTH> {
    let place = |k: usize| 16 * (first + k) + (word >> (4 * (first + k)) & 15) as usize;
    (table[place(0)] + table[place(1)]) + (table[place(2)] + table[place(3)])
}

#[inline(always)]
fn fill_table<const WIDTH: usize>(columns: &[Vector<WIDTH>], table: &mut [Vector<WIDTH>]) {
    for (group, subsets) in table.as_chunks_mut::<16>().0.iter_mut().enumerate() {
        subsets[0] = Vector::ZERO;
        for bit in 0..4 {
            let column = *columns.get(4 * group + bit).unwrap_or(&Vector::ZERO);
            for without in 0..1 << bit {
                subsets[without | 1 << bit] = subsets[without] + column;
            }
        }
    }
}

/// For a single vector the lanes run over the columns, and the bits mask them.
#[inline(always)]
fn bits_times_one<const WIDTH: usize>(
    words: &[u64],
    stride: usize,
    source: &[Vector<WIDTH>],
    sums: &mut [Vector<WIDTH>],
) {
    let (whole, rest) = source.as_chunks::<64>();
    let mut last = [Vector::ZERO; 64];
    last[..rest.len()].copy_from_slice(rest);
    for (row, sum) in words.chunks_exact(stride).zip(sums) {
        let mut quarters = [Lanes::ZERO; 4];
        for (&word, columns) in row.iter().zip(whole) {
            add_masked(&mut quarters, word, columns);
        }
        add_masked(&mut quarters, *row.get(whole.len()).unwrap_or(&0), &last);
        sum.0[0] = ((quarters[0] + quarters[1]) + (quarters[2] + quarters[3])).sum();
    }
}

#[inline(always)]
fn add_masked<const WIDTH: usize>(sums: &mut [Lanes; 4], word: u64, columns: &[Vector<WIDTH>; 64]) {
    for quarter in 0..4 {
        let (half, mut kept) = ((word >> (quarter / 2 * 32)) as u32, Lanes::ZERO);
        for lane in 0..LANES {
            let is_set = half & 1 << (quarter % 2 * LANES + lane) != 0;
            let bits = columns[LANES * quarter + lane].0[0].to_bits();
            kept.0[lane] = f32::from_bits(bits & u32::from(is_set).wrapping_neg());
        }
        sums[quarter] += kept;
    }
}

/// Sets `sums[r]` to the sum of `source` over `neighbours[offsets[r]..offsets[r + 1]]`.
#[inline(always)]
pub(crate) fn lists_times<const WIDTH: usize>(
    offsets: &[usize],
    neighbours: &[u32],
    source: &[Vector<WIDTH>],
    sums: &mut [Vector<WIDTH>],
) {
    // The size of a second cache. A larger source waits on main memory, a smaller on branches.
    const NEAR: usize = 1 << 20;
    match size_of_val(source) > NEAR {
        true => sum_rows::<WIDTH, true>(offsets, neighbours, source, sums),
        false => sum_rows::<WIDTH, false>(offsets, neighbours, source, sums),
    }
}

#[inline(always)]
fn sum_rows<const WIDTH: usize, const IS_FAR: bool>(
    offsets: &[usize],
    neighbours: &[u32],
    source: &[Vector<WIDTH>],
    sums: &mut [Vector<WIDTH>],
) {
    // A hub's terms are added in runs, so that its sum keeps its digits.
    const RUN: usize = 1024;
    for (ends, sum) in offsets.windows(2).zip(sums) {
        let (mut start, mut total) = (ends[0], Vector::ZERO);
        loop {
            let end = ends[1].min(start + RUN);
            total += sum_of_run::<WIDTH, IS_FAR>(neighbours, start, end, source);
            start = end;
            if start == ends[1] {
                break;
            }
        }
        *sum = total;
    }
}

/// Takes four neighbours at a time, and zeros for those past the `end`. Most rows of a sparse graph
/// then take one turn of the loop, which the processor can predict.
#[inline(always)]
fn sum_of_run<const WIDTH: usize, const IS_FAR: bool>(
    neighbours: &[u32],
    start: usize,
    end: usize,
    source: &[Vector<WIDTH>],
) -> Vector<WIDTH> {
    // Far enough ahead to cover the latency of main memory.
    const AHEAD: usize = 96;
    let (mut at, mut sum) = (start, Vector::ZERO);
    if IS_FAR && WIDTH == 1 {
        // A single term costs less than its mask, and memory hides the mispredicted end.
        for (at, &node) in (start..).zip(&neighbours[start..end]) {
            if let Some(&later) = neighbours.get(at + AHEAD) {
                prefetch_far(source, later as usize);
            }
            sum += source[node as usize];
        }
        return sum;
    }
    loop {
        let mut last = [0; 4];
        let four = neighbours[at..].first_chunk().unwrap_or_else(|| {
            last[..neighbours.len() - at].copy_from_slice(&neighbours[at..]);
            &last
        });
        if IS_FAR && let Some(later) = neighbours.get(at + AHEAD..at + AHEAD + 4) {
            (later.iter()).for_each(|&node| prefetch_far(source, node as usize));
        }
        let term = |k: usize| {
            *select_unpredictable(at + k < end, &source[four[k] as usize], &Vector::ZERO)
        };
        sum += (term(0) + term(1)) + (term(2) + term(3));
        at += 4;
        if at >= end {
            return sum;
        }
    }
}
