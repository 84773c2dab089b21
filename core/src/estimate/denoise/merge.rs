//! Merges atoms that the data cannot tell apart, which lets the nodes of a block agree exactly.

use super::atoms::{Atoms, Field, MOST_ATOMS, Scalar};
use crate::numeric::kernels::lanes::Lanes;
use libm::sqrtf;

/// An atom with less than this much of a node has died.
const LEAST_MASS: f32 = 1e-3;
/// The scatter of m nodes has a standard error of 1 / √(2m) of its root, so this over √m is nearly
/// three. Without it one block in five keeps a second atom, and ten times the error.
const MARGIN: f32 = 2.0;
/// The noise at an atom is known only to first order, which shows among thousands of nodes. A real
/// scatter this slight is a tenth of the noise, and a second atom could gain only its square.
const SLIGHT: f32 = 0.05;

/// For each atom, the nearest other.
pub(super) struct Neighbours([u16; MOST_ATOMS]);

/// The offsets of `other` from `atom` in sixteen columns, less what the activity's offset predicts,
/// and the activity's own in its column.
#[inline(always)]
fn offsets(atoms: &Atoms, atom: usize, other: usize, at: usize) -> Lanes {
    let activity = atoms.first(other, Field::Centre) - atoms.first(atom, Field::Centre);
    let offsets = atoms.get(other, Field::Centre)[at] - atoms.get(atom, Field::Centre)[at];
    // The activity's slope on itself is one, so its column has cancelled.
    let mut unit = Lanes::ZERO;
    unit.0[0] = 1.0;
    offsets - (atoms.get(atom, Field::Slope)[at] - unit * f32::from(at == 0)) * activity
}

/// Finds each atom's nearest, in units of the noise at both, and points its contrast there.
#[inline(always)]
pub(super) fn aim(atoms: &mut Atoms) -> Neighbours {
    let (mut nearest, mut least) = ([0; MOST_ATOMS], [f32::INFINITY; MOST_ATOMS]);
    let panels = atoms.get(0, Field::Centre).len();
    for (a, b) in (0..atoms.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
        let mut squares = Lanes::ZERO;
        for at in 0..panels {
            let (there, back) = (offsets(atoms, a, b, at), offsets(atoms, b, a, at));
            squares += there * there / atoms.get(a, Field::Noise)[at];
            squares += back * back / atoms.get(b, Field::Noise)[at];
        }
        let square = squares.sum();
        for (atom, other) in [(a, b), (b, a)] {
            if square < least[atom] {
                (nearest[atom], least[atom]) = (other as u16, square);
            }
        }
    }
    for (atom, &other) in nearest[..atoms.len()].iter().enumerate() {
        let mut through_activity = Lanes::ZERO;
        for at in 0..panels {
            let weights =
                offsets(atoms, atom, other.into(), at) / atoms.get(atom, Field::Noise)[at];
            atoms.get_mut(atom, Field::Contrast)[at] = weights;
            through_activity += weights * atoms.get(atom, Field::Slope)[at];
        }
        let first = &mut atoms.get_mut(atom, Field::Contrast)[0].0[0];
        *first = 2.0 * *first - through_activity.sum();
    }
    Neighbours(nearest)
}

/// Joins atoms that are each other's nearest, if their nodes together scatter along the line between
/// them no more than noise would. Among m nodes in r columns, noise reaches (1 + √(r/m))² times its
/// variance along some line (Marchenko and Pastur, 1967). Says whether any atom went.
pub(super) fn merge(atoms: &mut Atoms, Neighbours(nearest): &Neighbours, columns: usize) -> bool {
    let len = atoms.len();
    // Many atoms of activity alone show a continuum of degrees, which has no use for a margin:
    // there, a scatter just past the bound is real. The noise of a degree is known exactly, too.
    let (others, slight) = match columns {
        1 => (len.max(2) - 1, 0.0),
        _ => (1, SLIGHT),
    };
    let reach = sqrtf(columns as f32) + MARGIN / others as f32;
    for (a, b) in (0..len).map(|a| (a, usize::from(nearest[a]))) {
        if a >= b || usize::from(nearest[b]) != a {
            continue;
        }
        let (mut variance, mut observations, mass) = (0.0, 0.0, atoms.mass(a) + atoms.mass(b));
        for (atom, other) in [(a, b), (b, a)] {
            let centres = atoms
                .get(other, Field::Centre)
                .iter()
                .zip(atoms.get(atom, Field::Centre));
            let terms = centres.zip(atoms.get(atom, Field::Contrast));
            let gap: f32 = terms
                .map(|((&x, &y), &weight)| ((x - y) * weight).sum())
                .sum();
            let (own, others) = (atoms.mass(atom) / mass, atoms.mass(other) / mass);
            let along = own * atoms.scalar(atom, Scalar::Scatter) + own * others * gap * gap / 2.0;
            variance += along
                / atoms
                    .scalar(atom, Scalar::ContrastNoise)
                    .max(f32::MIN_POSITIVE);
            observations += atoms.mass(atom) / atoms.scalar(atom, Scalar::Span);
        }
        if sqrtf(variance.max(0.0)) < 1.0 + slight + reach / sqrtf(observations) {
            atoms.join(a, b);
        }
    }
    atoms.drop_up_to(LEAST_MASS);
    atoms.len() < len
}
