//! The M-step. An atom's centre is the mean of its nodes. Its noise is not fitted, but follows from
//! the chances of its links, so that scatter beyond it is known to be real.

use super::atoms::{Atoms, Field, Scalar};
use super::geometry::Geometry;
use super::tally::{Moment, Tally};
use crate::estimate::operator::facing;
use crate::numeric::kernels::lanes::Lanes;
use crate::numeric::linalg::{MOST_PANELS, Row, ZERO_ROW};
use libm::sqrtf;

/// No link is less likely, or more sure, than this share of the density. Then none rules an atom out.
const PROBABILITY_FLOOR: f32 = 0.02;
/// The least degree of an atom. Fewer than one in twenty of its nodes would then have a link.
const LEAST_DEGREE: f32 = 0.05;
/// Where the activity predicts a direction exactly, as across a bipartite graph, this share of the
/// direction's variance is left for the errors of second order.
const RESIDUAL_FLOOR: f32 = 0.05;

/// Returns the misfit: Stein's loss, s − 1 − ln s, of the ratio s of scatter to noise, averaged over
/// directions and over the ends of links. It is 0 if there is one direction and no atom scatters
/// beyond its noise, as in a complete bipartite graph, whose noise is only the floor.
#[inline(always)]
pub(super) fn update(sides: &mut [Atoms], tallies: &[Tally], geometries: &[Geometry]) -> f32 {
    let (axes, mut signs) = (geometries[0].axes, ZERO_ROW);
    for ((atoms, tally), geometry) in sides.iter_mut().zip(tallies).zip(geometries) {
        move_centres(atoms, tally, geometry);
    }
    for (at, sign) in signs[..axes.panels()].iter_mut().enumerate() {
        *sign = axes.signs[at] * (sides[0].dampings[at] * facing(sides, 0).dampings[at]).map(sqrtf);
    }
    (sides.iter_mut().flat_map(|atoms| &mut *atoms.dampings))
        .for_each(|squares| *squares = squares.map(sqrtf));
    let [rows, columns] = [&geometries[0], facing(geometries, 0)].map(Geometry::mean_activity);
    let floor = (PROBABILITY_FLOOR * rows * columns).min(0.5);
    let (mut loss, mut ends) = (0.0, f32::MIN_POSITIVE);
    let mut widest = Lanes::ZERO;
    for (side, tally) in tallies.iter().enumerate() {
        for atom in 0..sides[side].len() {
            let links = sum_links(&sides[side], atom, facing(sides, side), &signs, floor);
            let atoms = &mut sides[side];
            let floors = set_noise(atoms, atom, &links, axes.panels());
            let counts = tally.counts(atom);
            // An atom with a single node has no scatter to speak of.
            let unbias = counts.mass / counts.freedom.max(counts.span);
            let shift = tally.mean(atom, Moment::Offset, 0).0[0];
            let activity = tally.mean(atom, Moment::OffsetSquare, 0).0[0] - shift * shift;
            atoms.set(
                atom,
                Scalar::Spread,
                (activity * unbias).max(atoms.first(atom, Field::Noise)),
            );
            if counts.freedom > counts.span {
                let mut losses = Lanes::ZERO;
                for (at, &floor) in floors[..axes.panels()].iter().enumerate() {
                    let (slope, offset) = (
                        atoms.get(atom, Field::Slope)[at],
                        tally.mean(atom, Moment::Offset, at),
                    );
                    let own = tally.mean(atom, Moment::OffsetSquare, at) - offset * offset;
                    let cross = tally.mean(atom, Moment::OffsetCross, at) - offset * shift;
                    let scatter = (own - slope * cross * 2.0 + slope * slope * activity) * unbias;
                    let ratio = scatter.max(floor) / atoms.get(atom, Field::Noise)[at];
                    let is_direction = axes.gains[at].map(|x| f32::from(x != 0.0));
                    losses += (ratio - 1.0 - ratio.ln()) * is_direction;
                    widest = widest.max(ratio * is_direction);
                }
                let weight = counts.mass * counts.exposure * atoms.first(atom, Field::Centre);
                (loss, ends) = (loss + weight * losses.sum(), ends + weight);
            }
        }
    }
    // With many directions, the small atoms of a lattice are as tight, and must not be trusted.
    let is_exact = axes.count == 2 && widest.largest() <= 1.0;
    f32::from(!is_exact) * loss / ends / (axes.count - 1).max(1) as f32
}

/// Also sets each column's damping to its square.
///
/// Near the noise edge a column's reliability c is a poor guess, and its scale 1 / c worse. If the
/// atoms hold a larger share than c of its variance, they are scaled back to its eigenvalue, but
/// not below c (2 − c), which is where the plain eigendecomposition has them.
#[inline(always)]
fn move_centres(atoms: &mut Atoms, tally: &Tally, geometry: &Geometry) {
    let (panels, mut between, mut within) = (geometry.axes.panels(), ZERO_ROW, ZERO_ROW);
    for atom in 0..atoms.len() {
        let (counts, mut along) = (tally.counts(atom), Lanes::ZERO);
        for at in 0..panels {
            let offset = tally.mean(atom, Moment::Offset, at);
            let centre = atoms.get(atom, Field::Centre)[at] + offset;
            atoms.get_mut(atom, Field::Centre)[at] = centre;
            atoms.get_mut(atom, Field::Pull)[at] = tally.mean(atom, Moment::Pull, at);
            atoms.get_mut(atom, Field::PullSquare)[at] = tally.mean(atom, Moment::PullSquare, at);
            between[at] += centre * centre * counts.mass;
            within[at] +=
                (tally.mean(atom, Moment::OffsetSquare, at) - offset * offset) * counts.mass;
            along += offset * atoms.get(atom, Field::Contrast)[at];
        }
        let activity = &mut atoms.get_mut(atom, Field::Centre)[0].0[0];
        *activity = activity.max(LEAST_DEGREE * geometry.unit() / counts.exposure);
        atoms.set(atom, Scalar::Exposure, counts.exposure);
        atoms.set(atom, Scalar::Mass, counts.mass);
        atoms.set(atom, Scalar::Span, counts.span);
        atoms.set(atom, Scalar::Purity, counts.purity);
        atoms.set(
            atom,
            Scalar::Scatter,
            counts.contrast - along.sum() * along.sum(),
        );
    }
    for at in 0..panels {
        let reliability = geometry.axes.reliabilities[at];
        let ratio = reliability * (between[at] + within[at]) / (between[at] + f32::MIN_POSITIVE);
        atoms.dampings[at] = ratio
            .max(reliability * (Lanes::splat(2.0) - reliability))
            .clamp(0.0, 1.0);
    }
}

/// Sums over the links of a node, which are independent.
struct Links {
    /// For each column, the variance of the pulls' sum, its covariance with the activity's, and its mean.
    sums: [[Lanes; 3]; MOST_PANELS],
    /// The variance along the contrast.
    along_contrast: f32,
}

/// The links from a node at `atom` to those at the `others`, none less likely than `floor`.
#[inline(always)]
fn sum_links(atoms: &Atoms, atom: usize, others: &Atoms, signs: &Row, floor: f32) -> Links {
    let (panels, thinning) = (
        atoms.get(atom, Field::Centre).len(),
        1.0 / atoms.scalar(atom, Scalar::Exposure),
    );
    let mut sums = [[Lanes::ZERO; 3]; MOST_PANELS];
    let (centre, contrast) = (
        atoms.get(atom, Field::Centre),
        atoms.get(atom, Field::Contrast),
    );
    let mut along_contrast = 0.0;
    for other in 0..others.len() {
        let (pull, square) = (
            others.get(other, Field::Pull),
            others.get(other, Field::PullSquare),
        );
        let [mut terms, mut along, mut across] = [Lanes::ZERO; 3];
        for (at, &x) in others.get(other, Field::Centre).iter().enumerate() {
            terms += x * centre[at] * signs[at];
            along += pull[at] * contrast[at];
            across += (square[at] - pull[at] * pull[at]) * contrast[at] * contrast[at];
        }
        let probability = terms.sum().clamp(floor, 1.0 - floor);
        let links = others.mass(other) * others.scalar(other, Scalar::Exposure) * probability;
        let (variance, along) = (links * (1.0 - probability) * thinning, along.sum());
        for (at, [variances, covariances, means]) in sums[..panels].iter_mut().enumerate() {
            *variances += square[at] * variance;
            *covariances += pull[at] * (pull[0].0[0] * variance);
            *means += pull[at] * links;
        }
        along_contrast += variance * (along * along + across.sum());
    }
    Links {
        sums,
        along_contrast,
    }
}

/// A position is the sum of the pulls of its links. Sets the noise and the slopes that follow, and
/// returns the least variance of each direction.
#[inline(always)]
fn set_noise(atoms: &mut Atoms, atom: usize, links: &Links, panels: usize) -> Row {
    atoms.set(atom, Scalar::ContrastNoise, links.along_contrast);
    let sums = &links.sums;

    let [variance, _, mean] = sums[0].map(|lanes| lanes.0[0]);
    let (activity, mut floors) = (atoms.first(atom, Field::Centre), ZERO_ROW);
    for (at, &[variances, covariances, means]) in sums[..panels].iter().enumerate() {
        // Along the atom's ray, unless links near to sure make the noise lean another way.
        let lean = covariances / variance - means / mean;
        let slope = atoms.get(atom, Field::Centre)[at] / activity + lean;
        let residual = variances - slope * covariances * 2.0 + slope * slope * variance;
        floors[at] = (variances * RESIDUAL_FLOOR).max(Lanes::splat(variance * f32::EPSILON));
        atoms.get_mut(atom, Field::Slope)[at] = slope;
        atoms.get_mut(atom, Field::Noise)[at] = residual.max(floors[at]);
    }
    atoms.get_mut(atom, Field::Noise)[0].0[0] = variance;
    floors
}
