//! The first blocks: k-means on the directions of the model's rows, which degrees do not change.

use super::arcs::{Arcs, IN, OUT};
use super::partition::Partition;
use crate::numeric::kernels::lanes::{LANES, Lanes};
use crate::numeric::linalg::{MOST_PANELS, ZERO_ROW, sum_over};
use crate::numeric::random::scramble;
use crate::numeric::runtime::Need;
use crate::numeric::seeding::{self, Seeding, State, TILE, splat};
use crate::{Context, Error, Model, RANK_LIMIT, Workspace};
use libm::sqrt;

/// Sampled nodes for each centre, and the fewest that are worth sampling.
const SAMPLE: (usize, usize) = (32, 4096);
/// The centres need only be near: sweeps follow.
const ROUNDS: usize = 4;
/// Above any squared distance between two directions.
const FAR: f32 = 16.0;

fn sample_size(nodes: usize, centres: usize) -> usize {
    nodes.min((SAMPLE.0 * centres).max(SAMPLE.1))
}

pub(super) fn need(nodes: usize, rank: usize, most: usize) -> Need {
    let (size, width) = (sample_size(nodes, most), 2 * rank);
    let centres = Seeding::need(size, width).table::<Lanes>(width, most.div_ceil(LANES));
    centres.of::<u32>(size).of::<u8>(size).of::<f64>(rank)
}

/// Makes at most `most` blocks, and at least `fewest`.
pub(super) fn blocks(
    partition: &mut Partition,
    (model, arcs): (&Model, &Arcs),
    (fewest, most): (usize, usize),
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<(), Error> {
    let each = most / usize::from(arcs.sides());
    for side in 0..arcs.sides() {
        let ws = &mut ws.scope();
        let directions = Directions::new(model, arcs, ws)?;
        let centres = Centres::fit(&directions, side, each, ctx, ws)?;
        ctx.update(
            partition.labels,
            #[inline(always)]
            |node, label| {
                if arcs.side(node) == side {
                    *label = (usize::from(side) * each + centres.nearest(&directions, node)) as u8;
                }
            },
        )?;
    }
    partition.rename(arcs, |label| label);
    if partition.count < fewest {
        split_largest(partition, arcs, fewest);
    }
    Ok(())
}

/// Where the model tells too few blocks apart, halves the largest until there are `count`.
fn split_largest(partition: &mut Partition, arcs: &Arcs, count: usize) {
    for new in partition.count..count {
        let largest = (0..new).max_by_key(|&block| partition.sizes[block]);
        let (old, mut is_moved) = (largest.unwrap_or(0), false);
        for node in arcs.linked() {
            if usize::from(partition.labels[node]) == old {
                if is_moved {
                    partition.labels[node] = new as u8;
                    partition.sizes[old] -= 1;
                    partition.sizes[new] += 1;
                }
                is_moved = !is_moved;
            }
        }
    }
    partition.rename(arcs, |label| label);
}

/// Each node's components, weighted by the roots of the eigenvalues and scaled to length 1. A
/// directed node has its sending ones and then its receiving ones.
struct Directions<'a> {
    model: &'a Model<'a>,
    arcs: &'a Arcs<'a>,
    roots: &'a [f64],
}

impl<'a> Directions<'a> {
    fn new<'w: 'a>(
        model: &'a Model<'a>,
        arcs: &'a Arcs<'a>,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let roots = ws.take::<f64>(model.rank())?;
        (roots.iter_mut().zip(model.eigenvalues())).for_each(|(root, x)| *root = sqrt(x.abs()));
        Ok(Self { model, arcs, roots })
    }

    fn width(&self) -> usize {
        self.roots.len() * self.arcs.directions()
    }

    fn weight(&self, node: usize) -> f32 {
        self.arcs.degrees[node][OUT] + self.arcs.degrees[node][IN]
    }

    /// Visits each axis with the node's coordinate on it.
    #[inline(always)]
    fn for_each(&self, node: usize, mut visit: impl FnMut(usize, f32)) {
        let rows = [self.model.row(node), self.model.column(node)];
        for (direction, row) in rows[..self.arcs.directions()].iter().enumerate() {
            let square = sum_over([self.roots, row], |[root, x]| (root * x) * (root * x));
            let is_known = square.is_normal() && self.arcs.degrees[node][direction] > 0.0;
            let scale = if is_known { 1.0 / sqrt(square) } else { 0.0 };
            for (k, (x, root)) in row.iter().zip(self.roots).enumerate() {
                visit(direction * row.len() + k, (x * scale * root) as f32);
            }
        }
    }
}

/// Unit vectors, with a run of lanes for each axis.
struct Centres<'w> {
    coordinates: &'w mut [Lanes],
    count: usize,
}

impl<'w> Centres<'w> {
    /// Nodes weigh by their degrees, since a direction's variance falls with the degree.
    fn fit(
        directions: &Directions,
        side: u8,
        most: usize,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let sample = sample(directions.arcs, side, most, ws)?;
        let labels = ws.take::<u8>(sample.len())?;
        let count = seed(directions, sample, labels, most, ctx, &mut ws.scope())?.max(1);
        let coordinates = ws.take(directions.width() * count.div_ceil(LANES))?;
        let mut centres = Self { coordinates, count };
        for _ in 0..ROUNDS {
            centres.average(directions, sample, labels);
            ctx.update(
                labels,
                #[inline(always)]
                |at, label| *label = centres.nearest(directions, sample[at] as usize) as u8,
            )?;
        }
        Ok(centres)
    }

    fn average(&mut self, directions: &Directions, sample: &[u32], labels: &[u8]) {
        let panels = self.count.div_ceil(LANES);
        self.coordinates.fill(Lanes::ZERO);
        for (&node, &label) in sample.iter().zip(labels) {
            let (weight, label) = (directions.weight(node as usize), usize::from(label));
            directions.for_each(node as usize, |axis, x| {
                self.coordinates[axis * panels + label / LANES].0[label % LANES] += weight * x;
            });
        }
        let mut squares = [Lanes::splat(f32::MIN_POSITIVE); MOST_PANELS];
        for (at, &x) in self.coordinates.iter().enumerate() {
            squares[at % panels] += x * x;
        }
        for (at, x) in self.coordinates.iter_mut().enumerate() {
            *x = *x / squares[at % panels].map(libm::sqrtf);
        }
    }

    #[inline(always)]
    fn nearest(&self, directions: &Directions, node: usize) -> usize {
        let (panels, mut cosines) = (self.count.div_ceil(LANES), ZERO_ROW);
        directions.for_each(
            node,
            #[inline(always)]
            |axis, x| {
                let centres = &self.coordinates[axis * panels..][..panels];
                (cosines.iter_mut().zip(centres)).for_each(|(sum, &centre)| *sum += centre * x);
            },
        );
        let mut best = (0, f32::MIN);
        for centre in 0..self.count.min(RANK_LIMIT) {
            let cosine = cosines[centre / LANES].0[centre % LANES];
            best = if cosine > best.1 {
                (centre, cosine)
            } else {
                best
            };
        }
        best.0
    }
}

/// One linked node of the side from each of equal runs. A hash picks it, since even steps could
/// keep time with the numbering of the communities.
fn sample<'w>(
    arcs: &Arcs,
    side: u8,
    centres: usize,
    ws: &mut Workspace<'w>,
) -> Result<&'w [u32], Error> {
    let mut nodes = arcs.linked().filter(|&node| arcs.side(node) == side);
    let total = nodes.clone().count();
    let sample = ws.take::<u32>(sample_size(total, centres))?;
    let (size, mut passed) = (sample.len() as u64, 0);
    for (run, slot) in (0..).zip(&mut *sample) {
        let [start, end] = [run, run + 1].map(|run| run * total as u64 / size);
        let place = start + scramble(run) % (end - start);
        *slot = nodes.nth((place - passed) as usize).unwrap_or(0) as u32;
        passed = place + 1;
    }
    Ok(sample)
}

/// Labels the sample by the nearest of up to `most` far-flung nodes, and returns their number.
fn seed(
    directions: &Directions,
    sample: &[u32],
    labels: &mut [u8],
    most: usize,
    ctx: &Context,
    ws: &mut Workspace,
) -> Result<usize, Error> {
    let width = directions.width();
    let Seeding { tiles, states } = Seeding::take(sample.len(), width, ws)?;
    tiles.fill(splat(0.0));
    states.fill(State::at(FAR));
    let place = |at: usize| (at / TILE, at % TILE / LANES, at % LANES);
    for (at, &node) in sample.iter().enumerate() {
        let (tile, vector, lane) = place(at);
        states[tile].weights[vector].0[lane] = directions.weight(node as usize);
        directions.for_each(node as usize, |axis, x| {
            tiles[tile * width + axis][vector].0[lane] = x;
        });
    }
    let pick = &mut [0.0; 2 * RANK_LIMIT][..width];
    let most = if width == 0 { 0 } else { most };
    let count = ctx.kernel().run(
        #[inline(always)]
        || seeding::traverse(tiles, states, pick, most),
    );
    for (at, label) in labels.iter_mut().enumerate() {
        let (tile, vector, lane) = place(at);
        *label = states[tile].nearest[vector].0[lane] as u8;
    }
    Ok(count)
}
