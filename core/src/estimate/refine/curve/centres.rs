//! A few points that stand for the rows of a side.

use crate::numeric::kernels::lanes::Lanes;
use heapless::Vec;

/// Half again as many as a curve has terms, so that they follow any curve that can be fitted.
pub(super) const MOST_CENTRES: usize = 24;
/// A cluster's mean over so many rows has about a third of their noise.
const ROWS_PER_CENTRE: usize = 8;
/// A cluster whose variance is under this share of the noise is one point.
const TIGHT: f32 = 0.1;
/// A cluster with under this share of the mean size holds outliers, which would bend the path.
const STRAY: f32 = 0.2;
const LLOYD_STEPS: usize = 3;

pub(super) type Centres = Vec<Lanes, MOST_CENTRES>;

#[derive(Clone, Copy)]
struct Cluster {
    size: f32,
    centre: Lanes,
    squares: f32,
}

#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn square_distance(a: Lanes, b: Lanes) -> f32 {
    ((a - b) * (a - b)).sum()
}

/// Splits the `rows`, which are in units of their noise, until the clusters are tight or enough.
/// `owners` is scratch, with a place for each row.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(super) fn find(rows: &[Lanes], rank: usize, owners: &mut [u8]) -> Centres {
    owners.fill(0);
    let mut clusters = Vec::<_, MOST_CENTRES>::from_iter([describe(rows, owners, 0)]);
    // One component is a line, which needs only two.
    let most = if rank == 1 { 2 } else { MOST_CENTRES };
    while clusters.len() < most.min(rows.len() / ROWS_PER_CENTRE) {
        // Counting the noise that was removed favours large clusters, as even steps of u do.
        let weight = |at: &usize| (clusters[*at].squares + clusters[*at].size).to_bits();
        let loose =
            (0..clusters.len()).filter(|&at| clusters[at].squares > TIGHT * clusters[at].size);
        let Some(widest) = loose.max_by_key(weight) else {
            break;
        };
        let new = clusters.len();
        split(rows, owners, [widest, new], clusters[widest].centre);
        clusters[widest] = describe(rows, owners, widest);
        clusters.extend([describe(rows, owners, new)]);
    }
    for _ in 0..LLOYD_STEPS {
        for (owner, &row) in owners.iter_mut().zip(rows) {
            let mut least = f32::INFINITY;
            for (at, cluster) in clusters.iter().enumerate() {
                let square = square_distance(row, cluster.centre);
                if square < least {
                    (*owner, least) = (at as u8, square);
                }
            }
        }
        for (at, cluster) in clusters.iter_mut().enumerate() {
            *cluster = describe(rows, owners, at);
        }
    }
    let least = STRAY * rows.len() as f32 / clusters.len() as f32;
    let large = clusters.iter().filter(|cluster| cluster.size > least);
    large.map(|cluster| cluster.centre).collect()
}

#[cfg_attr(not(target_os = "none"), inline(always))]
fn members<'a>(rows: &'a [Lanes], owners: &'a [u8], at: usize) -> impl Iterator<Item = Lanes> + 'a {
    let owned = rows.iter().zip(owners);
    owned.filter_map(move |(&row, &owner)| (usize::from(owner) == at).then_some(row))
}

#[cfg_attr(not(target_os = "none"), inline(always))]
fn describe(rows: &[Lanes], owners: &[u8], at: usize) -> Cluster {
    let (mut size, mut sum, mut squares) = (0.0, Lanes::ZERO, Lanes::ZERO);
    for row in members(rows, owners, at) {
        (size, sum) = (size + 1.0, sum + row);
    }
    let centre = sum / f32::max(size, 1.0);
    for row in members(rows, owners, at) {
        squares += (row - centre) * (row - centre);
    }
    Cluster {
        size,
        centre,
        squares: squares.sum(),
    }
}

/// Cuts a cluster across its longest axis, which two power steps find from its farthest row.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn split(rows: &[Lanes], owners: &mut [u8], [old, new]: [usize; 2], centre: Lanes) {
    let (mut axis, mut farthest) = (Lanes::ZERO, 0.0);
    for row in members(rows, owners, old) {
        let square = square_distance(row, centre);
        if square > farthest {
            (axis, farthest) = (row - centre, square);
        }
    }
    for _ in 0..2 {
        let mut image = Lanes::ZERO;
        for row in members(rows, owners, old) {
            image += (row - centre) * ((row - centre) * axis).sum();
        }
        axis = image / farthest;
    }
    for (owner, &row) in owners.iter_mut().zip(rows) {
        if usize::from(*owner) == old && ((row - centre) * axis).sum() > 0.0 {
            *owner = new as u8;
        }
    }
}
