//! The points of the mixture prior, and where they start.

use super::rows::{Row, Rows, ZERO_ROW, value};
use super::sample::{Sample, most_sampled, square_distance};
use super::sweep::Sweeper;
use crate::kernels::lanes::{LANES, Lanes};
use crate::random::uniform;
use crate::runtime::Need;
use crate::{Error, MAX_RANK, Workspace};
use core::array;
use core::ops::Range;
use rand_core::RngCore;

pub(super) const MOST_PANELS: usize = 4;
pub(super) const MOST_ATOMS: usize = MOST_PANELS * LANES;

/// Sixteen atoms, one a lane, coordinate by coordinate.
pub(super) type Panel = [Lanes; MAX_RANK];

pub(super) struct Atoms {
    pub(super) count: usize,
    pub(super) centres: [Row; MOST_ATOMS],
    /// The expected number of nodes at each atom.
    pub(super) masses: [f64; MOST_ATOMS],
}

/// Enough atoms to give each of `rank` communities two.
pub(super) fn most_atoms(nodes: usize, rank: usize) -> usize {
    let atoms = match rank {
        ..=2 => 32,
        3..=16 => 48,
        _ => MOST_ATOMS,
    };
    atoms.min(nodes)
}

/// The dot product of a row with each atom of a panel.
#[inline(always)]
pub(super) fn dots(row: &[f32], panel: &Panel) -> Lanes {
    let mut sum = Lanes::ZERO;
    for (&coordinate, &x) in panel.iter().zip(row) {
        sum += coordinate * x;
    }
    sum
}

impl Atoms {
    pub(super) fn need(nodes: usize) -> Need {
        Need::new().of::<f32>(most_sampled(nodes))
    }

    /// Spreads atoms over the sample by k-means++ and a few of Lloyd's steps.
    pub(super) fn seed(
        positions: &Rows,
        sample: &Sample,
        rng: &mut impl RngCore,
        sweeper: &mut Sweeper,
        ws: &mut Workspace,
    ) -> Result<Self, Error> {
        let mut atoms = Self {
            count: 0,
            centres: [ZERO_ROW; MOST_ATOMS],
            masses: [0.0; MOST_ATOMS],
        };
        // Each sampled node's weight times the square of its distance from the nearest atom.
        let costs = ws.take::<f32>(sample.nodes.len())?;
        costs.copy_from_slice(sample.weights);
        let mut total: f64 = costs.iter().map(|&cost| f64::from(cost)).sum();
        while atoms.count < most_atoms(sweeper.nodes(), positions.rank) && total > 0.0 {
            let mut ticket = total * uniform(rng);
            let drawn = costs.iter().position(|&cost| {
                ticket -= f64::from(cost);
                ticket < 0.0
            });
            let chosen = sample.nodes[drawn.unwrap_or(0)] as usize;
            total = 0.0;
            for ((cost, &node), weight) in costs.iter_mut().zip(sample.nodes).zip(sample.weights) {
                let new =
                    weight * square_distance(positions.row(node as usize), positions.row(chosen));
                *cost = if atoms.count == 0 || new < *cost {
                    new
                } else {
                    *cost
                };
                total += f64::from(*cost);
            }
            atoms.centres[atoms.count] = positions.lanes(chosen);
            atoms.count += 1;
        }
        for _ in 0..4 {
            atoms.move_to_nearest(positions, sample, sweeper)?;
        }
        Ok(atoms)
    }

    fn move_to_nearest(
        &mut self,
        positions: &Rows,
        sample: &Sample,
        sweeper: &mut Sweeper,
    ) -> Result<(), Error> {
        let count = self.panels();
        let panels: [Panel; MOST_PANELS] =
            array::from_fn(|panel| self.panel(panel, positions.rank, &[1.0; MAX_RANK]));
        let absent: [Lanes; MOST_PANELS] = array::from_fn(|panel| self.bar(panel));
        self.recentre(
            positions,
            sample.nodes.len(),
            sweeper,
            #[inline(always)]
            |item| {
                let node = sample.nodes[item] as usize;
                let (mut closeness, mut best) = (absent, Lanes::splat(f32::MIN));
                for (closeness, panel) in closeness[..count].iter_mut().zip(&panels) {
                    for (&coordinate, &x) in panel.iter().zip(positions.row(node)) {
                        *closeness = *closeness - (coordinate - x) * (coordinate - x);
                    }
                    best = best.max(*closeness);
                }
                let (best, weight) = (best.largest(), sample.weights[item]);
                for closeness in &mut closeness {
                    *closeness = closeness.map(|x| if x == best { weight } else { 0.0 });
                }
                (node, closeness)
            },
        )
    }

    /// Moves each atom to the weighted mean of the positions. `share` gives an item's node and
    /// its weight at each atom.
    pub(super) fn recentre(
        &mut self,
        positions: &Rows,
        items: usize,
        sweeper: &mut Sweeper,
        share: impl Fn(usize) -> (usize, [Lanes; MOST_PANELS]) + Sync,
    ) -> Result<(), Error> {
        let width = positions.rank + 1;
        let sums = sweeper.sum(
            items,
            self.panels() * width,
            #[inline(always)]
            |item, sums| {
                let (node, shares) = share(item);
                for (sums, &share) in sums.chunks_mut(width).zip(&shares) {
                    sums[0] += share;
                    for (sum, &x) in sums[1..].iter_mut().zip(positions.row(node)) {
                        *sum += share * x;
                    }
                }
            },
        )?;
        for atom in 0..self.count {
            let total = |k: usize| sums[atom / LANES * width + k][atom % LANES];
            self.masses[atom] = total(0);
            if total(0) > 0.0 {
                let mean = |k: usize| {
                    if k + 1 < width {
                        total(k + 1) / total(0)
                    } else {
                        0.0
                    }
                };
                self.centres[atom] = [0, LANES].map(|first| Lanes::from_fn(|k| mean(first + k)));
            }
        }
        Ok(())
    }

    pub(super) fn panels(&self) -> usize {
        self.count.div_ceil(LANES)
    }

    pub(super) fn in_panel(&self, panel: usize) -> Range<usize> {
        self.count.min(panel * LANES)..self.count.min((panel + 1) * LANES)
    }

    /// The atoms of one panel, with each coordinate times its factor. Spare lanes are zero.
    pub(super) fn panel(&self, panel: usize, rank: usize, factors: &[f32; MAX_RANK]) -> Panel {
        let mut coordinates = [Lanes::ZERO; MAX_RANK];
        for (lane, centre) in self.centres[self.in_panel(panel)].iter().enumerate() {
            for k in 0..rank {
                coordinates[k].0[lane] = value(centre, k) * factors[k];
            }
        }
        coordinates
    }

    /// Added to a panel's scores, this keeps its spare lanes from winning.
    pub(super) fn bar(&self, panel: usize) -> Lanes {
        Lanes::from_fn(|lane| {
            if panel * LANES + lane < self.count {
                0.0
            } else {
                -1e30
            }
        })
    }
}
