//! The E-step: each node's chance of standing at each atom.
//!
//! At an atom the degree d is quasi-Poisson, with the atom's mean and spread. Given d, each
//! direction is a sum over d links, and so normal with a variance in proportion to d.

use super::atoms::{Atoms, Field, MOST_ATOMS, Scalar};
use super::geometry::Geometry;
use crate::numeric::kernels::lanes::{LANES, Lanes, Vector};
use crate::numeric::kernels::record;
use crate::numeric::linalg::entry;
use crate::numeric::runtime::room;
use crate::{Error, Workspace};

/// Smaller chances are taken as zero, which spares the M-step nearly all atoms.
const LEAST_CHANCE: f32 = 1e-4;
/// Far below the logarithm of that, and far above where single precision turns slow.
const LEAST_LOG: f32 = -30.0;

/// Scratch for one node: for each sixteen atoms, their likelihoods and squared distances.
pub(super) struct Chances(heapless::Vec<[Lanes; 2], { MOST_ATOMS / LANES }>);

impl Chances {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self(heapless::Vec::new())
    }
}

record! {
    /// The terms of sixteen atoms, one a lane, that do not depend on a direction.
    struct Header {
        /// The mean degree, and its logarithm.
        degree: Lanes,
        log_degree: Lanes,
        log_mass: Lanes,
        /// The logarithm of the directions' normalising factors.
        normaliser: Lanes,
        /// At an exposure of 1: the log mass less half the log dispersion, and 1 / dispersion.
        constant: Lanes,
        precision: Lanes,
        /// At an exposure t, the dispersion of the degree is `noise` + `spread` × t.
        noise: Lanes,
        spread: Lanes,
    }
}

record! {
    /// The line that sixteen atoms give a direction, against the activity.
    struct Line {
        intercept: Lanes,
        slope: Lanes,
        precision: Lanes,
    }
}

room! {
    pub(super) struct Posterior<'w>(atoms: usize, columns: usize) {
        headers: [Header; atoms.div_ceil(LANES)],
        /// For each header in turn, those of its directions.
        lines: [Line; atoms.div_ceil(LANES), columns - 1],
        ..
        directions: usize = columns - 1,
        /// The links that make a unit of activity.
        links: f32 = 1.0,
        /// Whether every exposure is 1.
        is_even: bool = true,
    }
}

impl<'w> Posterior<'w> {
    pub(super) fn new(
        atoms: &Atoms,
        geometry: &Geometry,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let mut made = Self::take(atoms.len(), geometry.axes.count, ws)?;
        let (directions, links) = (made.directions, 1.0 / geometry.unit());
        (made.links, made.is_even) = (links, geometry.exposures.are_ones());
        for (panel, header) in made.headers.iter_mut().enumerate() {
            let first = panel * LANES;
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
            for (at, line) in (1..=directions).zip(&mut made.lines[panel * directions..]) {
                line.slope = column(Field::Slope, at);
                line.intercept = column(Field::Centre, at) - line.slope * activity;
                line.precision = degree / (column(Field::Noise, at) * exposure);
                normaliser += line.precision.ln() * 0.5;
            }
            let (noise, dispersion) = (column(Field::Noise, 0), spread * links / activity);
            let mut log_mass = scalar(Scalar::Mass).ln();
            log_mass.0[(atoms.len() - first).min(LANES)..].fill(f32::MIN);
            *header = Header {
                degree,
                log_degree: degree.ln(),
                log_mass,
                normaliser,
                constant: log_mass - dispersion.ln() * 0.5,
                precision: Lanes::splat(1.0) / dispersion,
                noise: noise * exposure * links / activity,
                spread: (spread - noise).max(Lanes::ZERO) * links / activity,
            };
        }
        Ok(made)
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
        for (panel, header) in self.headers.iter().enumerate() {
            let lines = &self.lines[panel * self.directions..][..self.directions];
            let mut squares = Lanes::ZERO;
            for (at, line) in (1..).zip(lines) {
                let offset = line.slope * activity + line.intercept - entry(position, at);
                squares += offset * offset * line.precision;
            }
            let (mut constant, mut precision) = (header.constant, header.precision);
            if !self.is_even {
                // A node that was never observed has the chances of the prior.
                let dispersion = header.noise + header.spread * exposure;
                constant = header.log_mass - dispersion.ln() * (0.5 * f32::from(exposure > 0.0));
                precision = Lanes::splat(exposure) / dispersion;
            }
            let half_deviance =
                (Lanes::splat(log_degree) - header.log_degree) * degree + (header.degree - degree);
            let squares = squares.settled() * per_link;
            let score = constant + header.normaliser * is_linked
                - half_deviance * precision
                - squares * 0.5;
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
