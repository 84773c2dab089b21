//! A few points that stand for the rows of a side.

use crate::Kernel;
use crate::numeric::kernels::lanes::Lanes;
use heapless::Vec;
use libm::sqrtf;

/// Half again as many as a curve has terms, so that they follow any curve that can be fitted.
pub(super) const MOST_CENTRES: usize = 24;
/// A cluster's mean over so many rows has about a third of their noise.
const ROWS_PER_CENTRE: usize = 8;
/// A cluster whose variance is under this share of the noise is one point.
const TIGHT: f32 = 0.1;
/// A cluster with under this share of the mean size holds outliers, which would bend the path.
const STRAY: f32 = 0.2;
const LLOYD_STEPS: usize = 3;
/// A curve of directions that is cut in k leaves at least about 1 / k² of their spread. Rays leave
/// under this share of that; blocks were seen to leave up to 0.13.
const RAYS: f32 = 0.2;
/// Directions are compared at this length, at which only equal ones are [`TIGHT`].
const FAR: f32 = 1000.0;

pub(super) type Centres = Vec<Lanes, MOST_CENTRES>;
type Clusters = Vec<Cluster, MOST_CENTRES>;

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

/// The centres of `rows` of this rank, which are in units of their noise. `owners` is scratch, with
/// a place for each row.
pub(super) fn find(rows: &[Lanes], rank: usize, owners: &mut [u8], kernel: Kernel) -> Centres {
    // One component is a line, which needs only two.
    let clusters = gather(
        rows,
        if rank == 1 { 2 } else { MOST_CENTRES },
        owners,
        kernel,
    );
    let least = STRAY * rows.len() as f32 / clusters.len() as f32;
    let large = clusters.iter().filter(|cluster| cluster.size > least);
    large.map(|cluster| cluster.centre).collect()
}

/// Whether the rows lie on as many rays as they have components, as blocks do whatever their
/// degrees. It overwrites the `rows`.
pub(super) fn are_rays(rows: &mut [Lanes], rank: usize, owners: &mut [u8], kernel: Kernel) -> bool {
    if rank < 2 {
        return false;
    }
    for row in &mut *rows {
        *row = *row * (FAR / sqrtf(square_distance(*row, Lanes::ZERO)).max(f32::EPSILON));
    }
    let [all, left] = [1, rank].map(|most| {
        let clusters = gather(rows, most, owners, kernel);
        clusters.iter().map(|cluster| cluster.squares).sum::<f32>()
    });
    left * ((rank * rank) as f32) < RAYS * all
}

/// Splits the `rows` until the clusters are tight, or the `most`.
#[inline(never)]
fn gather(rows: &[Lanes], most: usize, owners: &mut [u8], kernel: Kernel) -> Clusters {
    kernel.run(
        #[inline(always)]
        || split_and_settle(rows, most, owners),
    )
}

#[cfg_attr(not(target_os = "none"), inline(always))]
fn split_and_settle(rows: &[Lanes], most: usize, owners: &mut [u8]) -> Clusters {
    owners.fill(0);
    let mut clusters = Clusters::from_iter([describe(rows, owners, 0)]);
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
    clusters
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
