//! A first order of the nodes: along a path through a sample of their rows. It also shows, at
//! little cost, most rows that lie on no curve.

use super::centres;
use super::data::Data;
use super::path::Path;
use crate::numeric::kernels::lanes::{LANES, Lanes};
use crate::numeric::legendre::CURVE_TERMS;
use crate::numeric::linalg::{sort, sortable};
use crate::numeric::random::scramble;
use crate::numeric::runtime::room;
use crate::{Context, Error, Workspace};
use libm::sqrt;

/// Some twenty rows for each centre.
const SAMPLE: usize = 512;
/// A twentieth of the variance of a row's noise, which no estimate would miss.
const SLIGHT: f64 = 0.05;
/// The quantiles of m uniform draws stray from a line through sixteen of them by this share of
/// their variance, over m: each piece is a Brownian bridge.
const BRIDGES: f64 = 2.0 / CURVE_TERMS as f64;
/// The rows of smooth graphons stray up to 12 times as far, since their speed varies and the
/// denoiser gathers them, and those of block models 50 times or more. This lies between.
const ROUGH: f64 = 24.0;

room! {
    pub(super) struct Sample<'w>(nodes: usize) {
        rows: [Lanes; nodes.min(SAMPLE)],
        owners: [u8; nodes.min(SAMPLE)],
        keys: [u128; nodes.min(SAMPLE)],
    }

    /// The lengths along the path at which the sampled rows lie, in order.
    pub(super) struct Arcs<'w>(nodes: usize) {
        sorted: [f32; nodes.min(SAMPLE)],
    }
}

pub(super) struct Start<'w> {
    path: Path,
    arcs: Arcs<'w>,
}

impl<'w> Start<'w> {
    /// None if the rows plainly lie on no curve.
    #[inline(never)]
    pub(super) fn new(
        data: &Data,
        side: usize,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Option<Self>, Error> {
        let (all, scales) = (data.leading(side), data.scales());
        let (arcs, ws) = (Arcs::take(all.len(), ws)?, &mut ws.scope());
        let Sample { rows, owners, keys } = Sample::take(all.len(), ws)?;
        // A hash picks one node from each run, since even steps could keep time with the numbering.
        let (size, nodes) = (rows.len() as u64, all.len() as u64);
        let draw = |rows: &mut [Lanes]| {
            for (run, row) in (0..).zip(rows) {
                let [first, end] = [run, run + 1].map(|run| run * nodes / size);
                *row = all[(first + scramble(run) % (end - first)) as usize] * scales;
            }
        };
        let (rank, kernel) = (data.rows.width.min(LANES), ctx.kernel());
        draw(rows);
        if centres::are_rays(rows, rank, owners, kernel) {
            return Ok(None);
        }
        draw(rows);
        let centres = centres::find(rows, rank, owners, kernel);
        let path = Path::through(&centres);
        ctx.update(
            keys,
            #[inline(always)]
            |at, key| {
                let arc = path.arc(rows[at]);
                *key = u128::from(sortable(arc.into())) << 32 | u128::from(arc.to_bits());
            },
        )?;
        sort(keys);
        (arcs.sorted.iter_mut().zip(keys))
            .for_each(|(arc, key)| *arc = f32::from_bits(*key as u32));
        Ok(Some(Self { path, arcs }).filter(|start| !start.is_rough()))
    }

    fn variance(&self) -> f64 {
        let arcs = || self.arcs.sorted.iter().map(|&arc| f64::from(arc));
        let mean = arcs().sum::<f64>() / arcs().len() as f64;
        arcs().map(|arc| (arc - mean) * (arc - mean)).sum::<f64>() / arcs().len() as f64
    }

    /// The length of the curve in standard errors of a row, if the nodes lie evenly along it.
    pub(super) fn length(&self) -> f64 {
        sqrt(12.0 * self.variance())
    }

    /// Whether the nodes are all alike.
    pub(super) fn is_flat(&self) -> bool {
        self.variance() < SLIGHT
    }

    /// Whether the nodes crowd and thin out along the path more abruptly than a polynomial can, as
    /// in blocks, or with a few hubs. A hundredth at each end may be noise.
    fn is_rough(&self) -> bool {
        let size = self.arcs.sorted.len();
        let arcs = &self.arcs.sorted[size / 100..size - size / 100];
        let (knot, mut squares) = (|piece: usize| piece * (arcs.len() - 1) / CURVE_TERMS, 0.0);
        for [first, last] in (0..CURVE_TERMS).map(|piece| [knot(piece), knot(piece + 1)]) {
            let slope = (arcs[last] - arcs[first]) / (last - first) as f32;
            for at in first..last {
                let gap = f64::from(arcs[at] - arcs[first] - slope * (at - first) as f32);
                squares += gap * gap;
            }
        }
        squares > ROUGH * BRIDGES * self.variance() + SLIGHT * size as f64
    }

    /// Puts each node of the side in one of so many cells, which the sample fills evenly.
    pub(super) fn place(
        &self,
        data: &Data,
        side: usize,
        points: usize,
        cells: &mut [u8],
        ctx: &Context,
    ) -> Result<(), Error> {
        let (all, scales, arcs) = (data.leading(side), data.scales(), &*self.arcs.sorted);
        ctx.update(
            cells,
            #[inline(always)]
            |node, cell| {
                let own = self.path.arc(all[node] * scales);
                *cell = (arcs.partition_point(|&arc| arc < own) * points / (arcs.len() + 1)) as u8;
            },
        )
    }
}
