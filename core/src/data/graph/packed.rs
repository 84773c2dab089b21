//! Builds the bit matrix from any view.

use super::view::with_cells;
use super::{BitMatrix, Built, Layout, Pairs, Storage, Tidying, View};
use crate::numeric::kernels::pack::{Cell, pack_row, transpose};
use crate::numeric::runtime::room;
use crate::{Context, Error, Workspace};
use core::array;
use core::sync::atomic::{AtomicUsize, Ordering};

const ROWS_PER_TASK: usize = 64;
const WORDS_PER_LINE: usize = 8;

/// The words in a row: whole cache lines, or an even share of one.
fn stride(nodes: usize) -> usize {
    match nodes.div_ceil(64) {
        words @ ..WORDS_PER_LINE => words.next_power_of_two(),
        words => words.next_multiple_of(WORDS_PER_LINE),
    }
}

room! {
    /// Bits that need not be symmetric yet.
    pub(super) struct Draft<'w>(nodes: usize) {
        words: [u64; nodes.next_multiple_of(64), stride(nodes)],
        ..
        nodes: usize = nodes,
        stride: usize = stride(nodes),
    }
}

/// The bits of a square view.
pub(super) fn build<'w>(
    view: &View,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Built<'w>, Error> {
    let (nodes, reading) = (view.nodes, ctx.part(0.0, 0.9));
    let mut tidying = Tidying::default();
    match view.layout {
        Layout::Dense {
            cells,
            origin,
            row_stride,
            column_stride,
        } => {
            let (mut draft, strides) = (Draft::take(nodes, ws)?, [row_stride, column_stride]);
            tidying.missing = with_cells!(cells, |cells| {
                draft.read_dense(cells, origin, strides, view.missing_as_zero, &reading)?
            });
            draft.tidy(tidying, ctx)
        }
        Layout::Bits { words, row_stride } => {
            let mut draft = Draft::take(nodes, ws)?;
            draft.fill(&reading, |row, out| {
                copy_bits(words, row * row_stride, nodes, out)
            })?;
            draft.tidy(tidying, ctx)
        }
        Layout::Compressed { .. } | Layout::Edges { .. } => from_pairs(nodes, view, ctx, ws),
    }
}

pub(super) fn from_pairs<'w>(
    nodes: usize,
    pairs: &impl Pairs,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<Built<'w>, Error> {
    let (draft, mut repeats) = (Draft::take(nodes, ws)?, 0);
    draft.words.fill(0);
    let tidying = pairs.walk(&ctx.part(0.0, 0.9), |from, to| {
        let word = &mut draft.words[from * draft.stride + to / 64];
        repeats += *word >> (to % 64) & 1;
        *word |= 1 << (to % 64);
    })?;
    draft.tidy(Tidying { repeats, ..tidying }, ctx)
}

/// The bit matrix of a graph whose `rows` are known to be symmetric and free of loops.
pub(super) fn from_rows<'w>(
    nodes: usize,
    rows: impl Fn(usize, &mut dyn FnMut(usize)) + Sync,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<BitMatrix<'w>, Error> {
    let mut draft = Draft::take(nodes, ws)?;
    draft.fill(ctx, |row, out| {
        rows(row, &mut |j| out[j / 64] |= 1 << (j % 64))
    })?;
    Ok(draft.finish())
}

fn copy_bits(words: &[u64], start: usize, len: usize, out: &mut [u64]) {
    let (source, shift) = (&words[start / 64..], start % 64);
    for (at, word) in out[..len.div_ceil(64)].iter_mut().enumerate() {
        let next = source.get(at + 1).copied().unwrap_or(0);
        *word = ((u128::from(next) << 64 | u128::from(source[at])) >> shift) as u64;
    }
    if !len.is_multiple_of(64) {
        out[len / 64] &= (1 << (len % 64)) - 1;
    }
}

impl<'w> Draft<'w> {
    /// Drops the loops and mirrors the rest, in the last tenth of the progress.
    fn tidy(mut self, mut tidying: Tidying, ctx: &Context) -> Result<Built<'w>, Error> {
        tidying.loops += self.clear_diagonal();
        let rows = || self.words.chunks(self.stride).take(self.nodes).enumerate();
        let any = |words: &[u64]| words.iter().any(|&word| word != 0);
        let below = rows().any(|(i, row)| any(&row[..i / 64]) || row[i / 64] << (63 - i % 64) != 0);
        let above = rows().any(|(i, row)| row[i / 64] >> (i % 64) != 0 || any(&row[i / 64 + 1..]));
        tidying.one_way = self.mirror(&ctx.part(0.9, 1.0))?;
        Ok(Built {
            storage: Storage::Packed(self.finish()),
            tidying,
            fills_both_triangles: below && above,
        })
    }

    fn finish(self) -> BitMatrix<'w> {
        BitMatrix {
            nodes: self.nodes,
            stride: self.stride,
            words: self.words,
        }
    }

    /// Clears every row and lets `write` set its bits.
    fn fill(
        &mut self,
        ctx: &Context,
        write: impl Fn(usize, &mut [u64]) + Sync,
    ) -> Result<(), Error> {
        let (nodes, stride) = (self.nodes, self.stride);
        ctx.for_each(
            self.words.chunks_mut(ROWS_PER_TASK * stride).enumerate(),
            |(task, words)| {
                words.fill(0);
                for (row, out) in (task * ROWS_PER_TASK..nodes).zip(words.chunks_mut(stride)) {
                    write(row, out);
                }
            },
        )
    }

    /// Reads along the shorter stride, as the transpose is the same graph. Returns the missing cells.
    fn read_dense<T: Cell>(
        &mut self,
        cells: &[T],
        origin: usize,
        [down, across]: [isize; 2],
        missing_as_zero: bool,
        ctx: &Context,
    ) -> Result<u64, Error> {
        let (nodes, kernel) = (self.nodes, ctx.kernel());
        let by_column = down.unsigned_abs() < across.unsigned_abs();
        let (outer, inner) = if by_column {
            (across, down)
        } else {
            (down, across)
        };
        let place = |line: usize, at: usize| {
            origin.wrapping_add_signed(line as isize * outer + at as isize * inner)
        };
        let (missing, first_line) = (AtomicUsize::new(0), AtomicUsize::new(usize::MAX));
        self.fill(ctx, |line, out| {
            let mut found = 0;
            if inner == 1 {
                let run = &cells[place(line, 0)..][..nodes];
                found = kernel.run(
                    #[inline(always)]
                    || pack_row(run, out),
                );
            } else {
                for at in 0..nodes {
                    let cell = cells[place(line, at)];
                    out[at / 64] |= u64::from(cell.is_set()) << (at % 64);
                    found += u64::from(cell.is_missing());
                }
            }
            if found > 0 {
                missing.fetch_add(found as usize, Ordering::Relaxed);
            }
            if found > u64::from(cells[place(line, line)].is_missing()) {
                first_line.fetch_min(line, Ordering::Relaxed);
            }
        })?;
        let line = first_line.into_inner();
        if line < nodes && !missing_as_zero {
            let at = (0..nodes)
                .find(|&at| at != line && cells[place(line, at)].is_missing())
                .unwrap_or(0);
            let (row, column) = if by_column { (at, line) } else { (line, at) };
            return Err(Error::MissingValue { row, column });
        }
        Ok(missing.into_inner() as u64)
    }

    fn clear_diagonal(&mut self) -> u64 {
        let mut loops = 0;
        for node in 0..self.nodes {
            let word = &mut self.words[node * self.stride + node / 64];
            loops += *word >> (node % 64) & 1;
            *word &= !(1 << (node % 64));
        }
        loops
    }

    /// Makes the matrix symmetric, and counts the pairs that were not.
    fn mirror(&mut self, ctx: &Context) -> Result<u64, Error> {
        let blocks = self.nodes.div_ceil(64);
        let mut one_way = 0;
        for i in 0..blocks {
            ctx.report(i as f64 / blocks as f64)?;
            ctx.kernel().run(
                #[inline(always)]
                || {
                    for j in i..blocks {
                        one_way += self.mirror_block(i, j) >> u32::from(i == j);
                    }
                },
            );
        }
        Ok(one_way)
    }

    #[inline(always)]
    fn mirror_block(&mut self, i: usize, j: usize) -> u64 {
        let stride = self.stride;
        let place = |i: usize, j: usize, row: usize| (64 * i + row) * stride + j;
        let mut block: [u64; 64] = array::from_fn(|row| self.words[place(j, i, row)]);
        transpose(&mut block);
        let mut differing = 0;
        for (row, word) in block.iter_mut().enumerate() {
            let upper = self.words[place(i, j, row)];
            differing += u64::from((*word ^ upper).count_ones());
            *word |= upper;
        }
        if differing > 0 {
            for (i, j) in [(i, j), (j, i)] {
                for (row, &word) in block.iter().enumerate() {
                    self.words[place(i, j, row)] = word;
                }
                transpose(&mut block);
            }
        }
        differing
    }
}
