//! Components for new nodes, from their links to the model's nodes.

use crate::linalg::dot;
use crate::linalg::symmetric_eigen;
use crate::model::{check_sizes, table, unclamped};
use crate::runtime::Need;
use crate::summary::{Averages, Coreset, Row};
use crate::{Context, Error, MAX_RANK, Model, Workspace};
use core::array;
use libm::{exp, log, log1p, sqrt};

/// The most known nodes that a new one is compared with.
const CORESET: usize = 2048;
/// No link is taken to be certain, or one surprise would rule a position out.
const SUREST: f64 = 0.99;
/// This many odds can be multiplied before their product might underflow.
const ODDS_PER_LOG: usize = 12;

impl Model<'_> {
    /// The bytes that [`Model::place_nodes`] needs.
    pub fn place_nodes_workspace(
        nodes: usize,
        rank: usize,
        threads: usize,
    ) -> Result<usize, Error> {
        check_sizes(nodes, rank)?;
        let size = nodes.min(CORESET);
        let prior = Coreset::need(size, rank)
            .table::<f64>(rank, size)
            .of::<f64>(size);
        let scratch = Need::new().table::<f64>(threads.max(1), 3 * size);
        prior
            .and(scratch)
            .table::<u64>(threads.max(1), nodes.div_ceil(64))
            .bytes()
    }

    /// Fills `out` with a row of components for each new node. New node `t` is linked to the known
    /// nodes `neighbours[offsets[t]..offsets[t + 1]]`, in any order, and to no others.
    pub fn place_nodes(
        &self,
        offsets: &[usize],
        neighbours: &[u32],
        out: &mut [f64],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        if let Some(before) = offsets.windows(2).position(|pair| pair[0] > pair[1]) {
            return Err(Error::DecreasingOffsets {
                position: before + 1,
            });
        }
        let used = neighbours.get(..offsets.last().copied().unwrap_or(0));
        let mut used = used.ok_or(Error::ShortBuffer)?.iter();
        if let Some(position) = used.position(|&node| node as usize >= self.nodes()) {
            return Err(Error::IndexOutOfRange { position });
        }
        let out = table(out, offsets.len().saturating_sub(1), self.rank())?;
        if out.is_empty() || self.nodes() == 0 {
            out.fill(0.0);
            return Ok(());
        }
        let mut ws = ws.scope();
        let placer = Placer::new(self, &ctx.part(0.0, 0.2), &mut ws)?;
        let (size, words) = (3 * placer.coreset.len(), self.nodes().div_ceil(64));
        let numbers = ws.take::<f64>(ctx.threads() * size)?.chunks_mut(size);
        let marks = ws.filled(ctx.threads() * words, 0u64)?.chunks_mut(words);
        let (kernel, new_nodes) = (
            ctx.kernel(),
            out.chunks_mut(self.rank()).zip(offsets.windows(2)),
        );
        ctx.part(0.2, 1.0).for_each_with(
            numbers.zip(marks),
            new_nodes,
            |(numbers, marks), (row, span)| {
                let links = &neighbours[span[0]..span[1]];
                links
                    .iter()
                    .for_each(|&j| marks[j as usize / 64] |= 1 << (j % 64));
                let placed = kernel.run(
                    #[inline(always)]
                    || placer.place(marks, numbers),
                );
                row.copy_from_slice(&placed[..row.len()]);
                links.iter().for_each(|&j| marks[j as usize / 64] = 0);
            },
        )
    }
}

/// A prior under which a new node resembles one of the known ones.
struct Placer<'a> {
    model: &'a Model<'a>,
    averages: Averages<'a>,
    coreset: Coreset<'a>,
    /// The coreset's components times the eigenvalues, one component after another.
    columns: &'a [f64],
    /// For each member, the log of its prior share times its chance of having no link at all.
    unlinked: &'a [f64],
    /// The least probability that a link is given.
    floor: f64,
    /// Orthogonal directions, scaled so that the components have unit mean square along each.
    whitening: heapless::Vec<Row, MAX_RANK>,
    /// The reciprocal of each component's mean square.
    precisions: Row,
}

impl<'a> Placer<'a> {
    fn new<'w: 'a>(model: &'a Model, ctx: &Context, ws: &mut Workspace<'w>) -> Result<Self, Error> {
        let (coreset, averages) = (Coreset::new(model, CORESET, ws)?, Averages::new(model));
        let (size, values) = (coreset.len(), model.eigenvalues());
        let columns = ws.take::<f64>(size * values.len())?;
        for (at, cell) in columns.iter_mut().enumerate() {
            *cell = values[at / size] * coreset.row(at % size)[at / size];
        }
        let floor = 1e-15f64
            .max(0.01 * averages.degree(&averages.mean))
            .min(0.01);
        let unlinked = ws.take::<f64>(size)?;
        ctx.for_each(unlinked.iter_mut().enumerate(), |(member, unlinked)| {
            let (row, mut plain, mut logs) = (coreset.row(member), 0.0, 0.0);
            for (other, share) in coreset.shares.iter().enumerate() {
                let value = unclamped(values, row, coreset.row(other));
                plain += share * value;
                logs -= share * log1p(-bounded(value, floor));
            }
            let surprise = crate::summary::correct_for_clamp(averages.degree(row), plain, logs);
            *unlinked = log(coreset.shares[member]) - model.nodes() as f64 * surprise;
        })?;
        Ok(Self {
            model,
            whitening: whitening(&averages, values.len()),
            precisions: array::from_fn(|k| 1.0 / averages.gram[k][k].max(1e-300)),
            averages,
            coreset,
            columns,
            unlinked,
            floor,
        })
    }

    /// The components of a node whose links are the set bits of `marks`.
    #[inline(always)]
    fn place(&self, marks: &[u64], scratch: &mut [f64]) -> Row {
        let size = self.coreset.len();
        let (scores, rest) = scratch.split_at_mut(size);
        let (odds, values) = rest.split_at_mut(size);
        scores.copy_from_slice(self.unlinked);
        odds.fill(1.0);
        for (degree, row) in (1usize..).zip(self.rows_of(marks)) {
            values.fill(0.0);
            for (x, column) in row.iter().zip(self.columns.chunks(size)) {
                values
                    .iter_mut()
                    .zip(column)
                    .for_each(|(value, z)| *value += x * z);
            }
            for (odds, &value) in odds.iter_mut().zip(&*values) {
                let p = bounded(value, self.floor);
                *odds *= p / (1.0 - p);
            }
            if degree.is_multiple_of(ODDS_PER_LOG) {
                absorb(scores, odds);
            }
        }
        absorb(scores, odds);
        let (start, spacing) = (self.posterior_mean(scores), self.spacing(scores, values));
        self.towards_least_squares(start, spacing, marks)
    }

    fn rows_of(&self, marks: &[u64]) -> impl Iterator<Item = &[f64]> {
        let words = marks.iter().enumerate().filter(|(_, word)| **word != 0);
        words.flat_map(move |(at, word)| {
            let bits = (0..64).filter(move |bit| word >> bit & 1 == 1);
            bits.map(move |bit| self.model.row(64 * at + bit))
        })
    }

    /// The variance of the whitened sum of the neighbours' rows, for a node at `start`: as the
    /// model expects it or, if that is more, as the links suggest.
    fn noise(&self, start: &Row, marks: &[u64]) -> f64 {
        let (mut expected, chance) = (0.0, |row: &[f64]| self.model.between(start, row));
        let size = |row: &[f64]| {
            row.iter()
                .zip(&self.precisions)
                .map(|(x, w)| w * x * x)
                .sum::<f64>()
        };
        for (member, share) in self.coreset.shares.iter().enumerate() {
            let (row, p) = (self.coreset.row(member), chance(self.coreset.row(member)));
            expected += share * self.model.nodes() as f64 * p * (1.0 - p) * size(row);
        }
        let linked = self
            .rows_of(marks)
            .map(|row| (1.0 - chance(row)) * size(row));
        expected.max(linked.sum())
    }

    fn posterior_mean(&self, scores: &[f64]) -> Row {
        let top = scores.iter().copied().fold(f64::MIN, f64::max);
        let chance = |score: &f64| {
            if top - score < 40.0 {
                exp(score - top)
            } else {
                0.0
            }
        };
        let (total, mut mean) = (scores.iter().map(chance).sum::<f64>(), [0.0; MAX_RANK]);
        for (member, chance) in scores.iter().map(chance).enumerate() {
            for (mean, x) in mean.iter_mut().zip(self.coreset.row(member)) {
                *mean += chance / total * x;
            }
        }
        mean
    }

    /// The squared distance, between their rows of probabilities, from the likeliest member to
    /// the member nearest to it: how far a new node can be expected to lie from all of them.
    #[inline(always)]
    fn spacing(&self, scores: &[f64], distances: &mut [f64]) -> f64 {
        let members = 0..scores.len();
        let likeliest = members
            .max_by(|&a, &b| scores[a].total_cmp(&scores[b]))
            .unwrap_or(0);
        distances.fill(0.0);
        for (k, column) in self.columns.chunks(scores.len()).enumerate() {
            let (own, size) = (column[likeliest], self.averages.gram[k][k]);
            for (distance, x) in distances.iter_mut().zip(column) {
                *distance += size * (x - own) * (x - own);
            }
        }
        distances[likeliest] = f64::INFINITY;
        distances.iter().copied().fold(f64::INFINITY, f64::min)
    }

    /// A new node is no copy of a known one. Move it towards its least-squares position by the
    /// share of the gap that `spacing` leads one to expect or, if greater, that noise cannot explain.
    fn towards_least_squares(&self, start: Row, spacing: f64, marks: &[u64]) -> Row {
        let (nodes, expected) = (self.model.nodes() as f64, self.averages.apply(&start));
        let mut residual = expected.map(|x| -x);
        for row in self.rows_of(marks) {
            residual
                .iter_mut()
                .zip(row)
                .for_each(|(sum, x)| *sum += x / nodes);
        }
        let (mut step, mut gap) = ([0.0; MAX_RANK], 0.0);
        for direction in &self.whitening {
            let along = dot(direction, &residual);
            step.iter_mut()
                .zip(direction)
                .for_each(|(step, x)| *step += along * x);
            gap += along * along;
        }
        let rank = self.whitening.len() as f64;
        let noise = self.noise(&start, marks) / (nodes * nodes);
        // Noise alone gives a chi-squared gap; allow it two standard deviations.
        let unexplained = 1.0 - (1.0 + 2.0 * sqrt(2.0 / rank)) * noise / gap;
        let share = unexplained.max(spacing / (spacing + noise)).max(0.0);
        let mut placed = start;
        for ((x, step), value) in placed.iter_mut().zip(step).zip(self.model.eigenvalues()) {
            let moved = *x + share * step / value;
            *x = [moved, *x]
                .into_iter()
                .find(|x| x.is_finite())
                .unwrap_or(0.0);
        }
        placed
    }
}

#[inline(always)]
fn bounded(value: f64, floor: f64) -> f64 {
    let value = if value > floor { value } else { floor };
    if value < SUREST { value } else { SUREST }
}

fn absorb(scores: &mut [f64], odds: &mut [f64]) {
    for (score, odds) in scores.iter_mut().zip(odds) {
        *score += log(*odds);
        *odds = 1.0;
    }
}

fn whitening(averages: &Averages, rank: usize) -> heapless::Vec<Row, MAX_RANK> {
    let (mut vectors, mut sizes) = ([0.0; MAX_RANK * MAX_RANK], [0.0; MAX_RANK]);
    for (vector, row) in vectors.chunks_mut(rank).zip(&averages.gram[..rank]) {
        vector.copy_from_slice(&row[..rank]);
    }
    symmetric_eigen(&mut vectors, &mut sizes[..rank], &mut [0.0; MAX_RANK]);
    let pairs = vectors.chunks(rank).zip(&sizes[..rank]);
    pairs
        .filter(|(_, size)| **size > 1e-10 * sizes[0])
        .map(|(vector, size)| array::from_fn(|k| vector.get(k).map_or(0.0, |x| x / sqrt(*size))))
        .collect()
}
