//! The cycles of up to 5 edges that are charged to each node.
//!
//! A cycle is charged to its last node: by number in a bit matrix, by degree in lists. The kernels
//! sum the wedges below that top, and the closed walks among them that are no cycles are taken
//! off here.

use super::rows::Rows;
use super::{CLOSED_FORM_RANK, lists, per_worker, workers};
use crate::graph::{BitMatrix, Csr, Storage};
use crate::kernels::common::{LANES, Lanes};
use crate::kernels::ranked::ListWedges;
use crate::kernels::wedges::{BitWedges, WedgeSums, for_each_bit};
use crate::runtime::Need;
use crate::{Context, Error, Graph, Shape, Workspace};

/// The 3-, 4- and 5-cycles that are charged to one node.
pub(super) type Share = [i128; CLOSED_FORM_RANK];

pub(super) fn need(shape: Shape, threads: usize) -> Need {
    let (nodes, workers) = (shape.nodes, workers(threads));
    let mut storage = lists::ranked_need(shape).table::<u32>(workers, 2 * nodes + 1);
    if shape.is_packed() {
        storage = storage.or(Need::new().table::<Lanes>(workers, BitWedges::scratch_len(nodes)));
    }
    storage.table::<u64>(workers, nodes + 1)
}

/// Sums over the earlier neighbours `a` of a top.
#[derive(Default)]
struct Corners {
    count: usize,
    /// Σ w(a): twice the top's triangles.
    wedges: u64,
    /// Σ w(a) · degree(a).
    tailed: u128,
}

impl Corners {
    #[inline(always)]
    fn add(&mut self, wedges: u32, degree: usize) {
        self.count += 1;
        self.wedges += u64::from(wedges);
        self.tailed += u128::from(u64::from(wedges) * degree as u64);
    }

    /// Two wedges and an edge close a 5-cycle unless they are a triangle with a tail. A tail that
    /// ends at a later node is taken off at the triangle's top, where it is cheap to count.
    fn share(&self, sums: WedgeSums, top_degree: usize) -> Share {
        let triangles = i128::from(self.wedges / 2);
        let later = (top_degree - self.count) as i128;
        let tailed = self.tailed as i128 + triangles * (later - 3);
        [triangles, sums.pairs as i128, sums.joined as i128 - tailed]
    }
}

/// One thread's count of the triangles at each node, if they are wanted.
struct Tally<'t>(&'t mut [u64]);

impl Tally<'_> {
    #[inline(always)]
    fn add(&mut self, node: usize, triangles: u64, weight: u32) {
        if let Some(count) = self.0.get_mut(node) {
            *count = count.saturating_add(triangles.saturating_mul(weight.into()));
        }
    }
}

/// One visit to each of some rows.
#[derive(Clone, Copy)]
pub(super) struct Pass<'p> {
    pub(super) rows: &'p Rows<'p>,
    /// Whether to count the 5-cycles.
    pub(super) with_joined: bool,
}

impl Pass<'_> {
    /// Fills a share for each row, and the triangles at each node unless `triangles` is empty.
    pub(super) fn run(
        self,
        graph: &Graph,
        shares: &mut [Share],
        triangles: &mut [f64],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let (ws, len) = (&mut ws.scope(), triangles.len());
        let tallies = per_worker::<u64>(len + 1, ctx, ws)?;
        tallies.fill(0);
        let each = (tallies.chunks_exact_mut(len + 1)).map(|tally| Tally(&mut tally[..len]));
        let places = match graph.storage() {
            Storage::Packed(bits) => {
                self.over_bits(bits, graph.degrees(), shares, each, ctx, ws)?;
                None
            }
            Storage::Sparse(lists) => {
                Some(self.over_lists(lists, graph.degrees(), shares, each, ctx, ws)?)
            }
        };
        for (node, count) in triangles.iter_mut().enumerate() {
            let place = places.map_or(node, |places| places[node] as usize);
            let parts = tallies.chunks_exact(len + 1).map(|tally| tally[place]);
            *count = match parts.fold(0, u64::saturating_add) {
                u64::MAX => return Err(Error::CountOverflow),
                sum => sum as f64,
            };
        }
        Ok(())
    }

    fn over_bits<'t>(
        self,
        bits: BitMatrix,
        degrees: &[u32],
        shares: &mut [Share],
        tallies: impl Iterator<Item = Tally<'t>> + Send,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        if bits.nodes >= BitWedges::MAX_NODES {
            return Err(Error::CountOverflow);
        }
        let (len, kernel) = (BitWedges::scratch_len(bits.nodes), ctx.kernel());
        let scratches = per_worker(len, ctx, ws)?.chunks_exact_mut(len);
        let blocks = self.rows.nodes.chunks(LANES).zip(shares.chunks_mut(LANES));
        // Late rows cost most, so they go first and the threads end together.
        ctx.for_each_with(
            scratches.map(BitWedges::new).zip(tallies),
            blocks.enumerate().rev(),
            |(wedges, tally), (block, (tops, shares))| {
                kernel.run(
                    #[inline(always)]
                    || {
                        let sums = wedges.sums(kernel, |x| bits.row(x), tops, self.with_joined);
                        for (lane, &top) in tops.iter().enumerate() {
                            let (top, mut corners) = (top as usize, Corners::default());
                            let weight = self.rows.weight(LANES * block + lane);
                            for_each_bit(bits.row(top), 0..bits.stride, top, |a| {
                                corners.add(wedges.counts[a][lane], degrees[a] as usize);
                                tally.add(a, wedges.counts[a][lane].into(), weight);
                            });
                            tally.add(top, corners.wedges / 2, weight);
                            shares[lane] = corners.share(sums[lane], degrees[top] as usize);
                        }
                    },
                )
            },
        )
    }

    /// Returns each node's place in the order of degrees, by which the tallies are kept.
    fn over_lists<'t, 'w>(
        self,
        lists: Csr,
        degrees: &[u32],
        shares: &mut [Share],
        tallies: impl Iterator<Item = Tally<'t>> + Send,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<&'w [u32], Error> {
        let (nodes, per_task) = (degrees.len(), self.rows.per_task());
        let (ranked, places) = lists::ranked(lists, degrees, &ctx.part(0.0, 0.1), ws)?;
        let scratches = per_worker::<u32>(2 * nodes + 1, ctx, ws)?;
        let scratches = scratches.chunks_exact_mut(2 * nodes + 1).map(|scratch| {
            let (counts, reached) = scratch.split_at_mut(nodes);
            counts.fill(0);
            ListWedges { counts, reached }
        });
        let tasks = (self.rows.nodes.chunks(per_task)).zip(shares.chunks_mut(per_task));
        // When every node is counted, taking them by falling degree reads the lists in sequence.
        let whole = self.rows.nodes.len() == nodes;
        ctx.part(0.1, 1.0).for_each_with(
            scratches.zip(tallies),
            tasks.enumerate(),
            |(wedges, tally), (task, (tops, shares))| {
                for ((at, &top), share) in (per_task * task..).zip(tops).zip(shares) {
                    let top = if whole {
                        nodes - 1 - at
                    } else {
                        places[top as usize] as usize
                    };
                    let (top, weight) = (top as u32, self.rows.weight(at));
                    *share = wedges.sums(ranked, top, self.with_joined, |sums, counts| {
                        let mut corners = Corners::default();
                        for &a in ranked.around(top).0 {
                            corners.add(counts[a as usize], ranked.degree(a));
                            tally.add(a as usize, counts[a as usize].into(), weight);
                        }
                        tally.add(top as usize, corners.wedges / 2, weight);
                        corners.share(sums, ranked.degree(top))
                    });
                }
            },
        )?;
        Ok(places)
    }
}
