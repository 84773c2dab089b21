//! The E-step: each node's chance of standing at each atom.
//!
//! At an atom the degree d is quasi-Poisson, with the atom's mean and spread. Given d, each
//! direction is a sum over d links, and so normal with a variance in proportion to d.

use super::atoms::{Atoms, Field, MOST_ATOMS, Scalar};
use super::geometry::Geometry;
use crate::numeric::kernels::lanes::{LANES, Lanes, Vector};
use crate::numeric::linalg::entry;
use crate::numeric::runtime::Need;
use crate::{Error, Workspace};

/// Smaller chances are taken as zero, which spares the M-step nearly all atoms.
const LEAST_CHANCE: f32 = 1e-4;
/// Far below the logarithm of that, and far above where single precision turns slow.
const LEAST_LOG: f32 = -30.0;
/// The terms of sixteen atoms that do not depend on a direction.
const HEADER: usize = 8;

/// Scratch for one node: for each sixteen atoms, their likelihoods and squared distances.
pub(super) struct Chances(heapless::Vec<[Lanes; 2], { MOST_ATOMS / LANES }>);

impl Chances {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self(heapless::Vec::new())
    }
}

pub(super) struct Posterior<'w> {
    /// For each sixteen atoms, one a lane: the header, and then the intercept, the slope and the
    /// precision of each direction.
    table: &'w [Lanes],
    columns: usize,
    /// The links that make a unit of activity.
    links: f32,
    /// Whether every exposure is 1.
    is_even: bool,
}

fn stride(columns: usize) -> usize {
    HEADER + 3 * (columns - 1)
}

impl<'w> Posterior<'w> {
    pub(super) fn need(atoms: usize, columns: usize) -> Need {
        Need::new().table::<Lanes>(atoms.div_ceil(LANES), stride(columns))
    }

    pub(super) fn new(
        atoms: &Atoms,
        geometry: &Geometry,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let (columns, links) = (geometry.axes.count, 1.0 / geometry.unit());
        let table = ws.take::<Lanes>(atoms.len().div_ceil(LANES) * stride(columns))?;
        for (first, table) in (0..).step_by(LANES).zip(table.chunks_mut(stride(columns))) {
            // Spare lanes repeat the last atom, with no weight.
            let across = |value: &dyn Fn(usize) -> f32| {
                Vector(core::array::from_fn(|lane| {
                    value((first + lane).min(atoms.len() - 1))
                }))
            };
            let column = |field, at| across(&|atom| entry(atoms.get(atom, field), at));
            let activity = column(Field::Centre, 0);
            let scalar = |which| across(&|atom| atoms.scalar(atom, which));
            let (exposure, spread) = (scalar(Scalar::Exposure), scalar(Scalar::Spread));
            let (degree, mut normaliser) = (activity * links, Lanes::ZERO);
            for (at, terms) in (1..).zip(table[HEADER..].chunks_mut(3)) {
                let (slope, precision) = (
                    column(Field::Slope, at),
                    degree / (column(Field::Noise, at) * exposure),
                );
                terms.copy_from_slice(&[
                    column(Field::Centre, at) - slope * activity,
                    slope,
                    precision,
                ]);
                normaliser += precision.ln() * 0.5;
            }
            let (noise, dispersion) = (column(Field::Noise, 0), spread * links / activity);
            let mut log_mass = scalar(Scalar::Mass).ln();
            log_mass.0[(atoms.len() - first).min(LANES)..].fill(f32::MIN);
            table[..HEADER].copy_from_slice(&[
                log_mass - dispersion.ln() * 0.5,
                normaliser,
                Lanes::splat(1.0) / dispersion,
                degree,
                degree.ln(),
                log_mass,
                noise * exposure * links / activity,
                (spread - noise).max(Lanes::ZERO) * links / activity,
            ]);
        }
        Ok(Self {
            table,
            columns,
            links,
            is_even: geometry.exposures.are_ones(),
        })
    }

    /// Calls `visit` with each likely atom, its chance, and the squared distance of the node's
    /// directions from it in units of the noise.
    #[inline(always)]
    pub(super) fn for_each_likely(
        &self,
        position: &[Lanes],
        exposure: f32,
        Chances(scores): &mut Chances,
        mut visit: impl FnMut(usize, f32, f32),
    ) {
        let activity = position[0].0[0];
        let degree = activity * self.links;
        let log_degree = Vector([degree.max(f32::MIN_POSITIVE)]).ln().0[0];
        // A node without links shows no direction.
        let is_linked = f32::from(degree > 0.0);
        let (per_link, mut best) = (
            is_linked * exposure * exposure / (degree * exposure).max(1.0),
            Lanes::splat(f32::MIN),
        );
        scores.clear();
        for table in self.table.chunks_exact(stride(self.columns)) {
            let mut squares = Lanes::ZERO;
            for (at, [intercept, slope, precision]) in (1..).zip(table[HEADER..].as_chunks().0) {
                let offset = *slope * activity + *intercept - entry(position, at);
                squares += offset * offset * *precision;
            }
            let (mut constant, normaliser, mut precision) = (table[0], table[1], table[2]);
            if !self.is_even {
                // A node that was never observed has the chances of the prior.
                let dispersion = table[6] + table[7] * exposure;
                constant = table[5] - dispersion.ln() * (0.5 * f32::from(exposure > 0.0));
                precision = Lanes::splat(exposure) / dispersion;
            }
            let half_deviance =
                (Lanes::splat(log_degree) - table[4]) * degree + (table[3] - degree);
            let squares = squares.settled() * per_link;
            let score =
                constant + normaliser * is_linked - half_deviance * precision - squares * 0.5;
            best = best.max(score);
            scores.extend([[score, squares]]);
        }
        let (best, mut evidence) = (best.largest(), Lanes::ZERO);
        for [score, _] in scores.iter_mut() {
            let likelihood = (*score - best).max(Lanes::splat(LEAST_LOG)).exp();
            *score = likelihood.map(|x| if x > LEAST_CHANCE { x } else { 0.0 });
            evidence += *score;
        }
        let scale = 1.0 / evidence.sum();
        for (first, [likelihoods, squares]) in (0..).step_by(LANES).zip(&*scores) {
            let mut likely = likelihoods.above(0.0);
            while likely != 0 {
                let lane = likely.trailing_zeros() as usize % LANES;
                likely &= likely - 1;
                visit(first + lane, likelihoods.0[lane] * scale, squares.0[lane]);
            }
        }
    }
}
