//! First and second moments of the components, from which low-rank sums follow in closed form.

use crate::model::fitted::{Axis, mirror_lower, unclamped};
use crate::numeric::linalg::add_multiple;
use crate::numeric::runtime::Need;
use crate::{Context, Error, RANK_LIMIT, Workspace};

/// Rows that share each pass over the Gram matrix.
const BATCH: usize = 32;

/// The mean of each component.
pub(crate) fn mean_row<'a, 'w>(
    axis: impl Into<Axis<'a>>,
    ws: &mut Workspace<'w>,
) -> Result<&'w [f64], Error> {
    let axis = axis.into();
    let mean = ws.filled(axis.rank(), 0.0)?;
    for node in axis.nodes() {
        add_multiple(mean, 1.0, axis.row(node));
    }
    mean.iter_mut()
        .for_each(|sum| *sum /= axis.len.max(1) as f64);
    Ok(mean)
}

/// Averages over the nodes of the components and of their products.
#[derive(Clone, Copy)]
pub(crate) struct Averages<'a> {
    pub(crate) eigenvalues: &'a [f64],
    pub(crate) mean: &'a [f64],
    /// Rank × rank.
    pub(crate) gram: &'a [f64],
}

impl<'a> Averages<'a> {
    pub(crate) fn need(rank: usize) -> Need {
        Need::new().of::<f64>(rank).table::<f64>(rank, rank)
    }

    pub(crate) fn new<'w: 'a>(
        axis: impl Into<Axis<'a>>,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        let axis = axis.into();
        let (rank, width) = (axis.rank(), axis.rank().max(1));
        let gram = ws.filled(rank * rank, 0.0)?;
        let mut all = axis.nodes().map(|node| axis.row(node));
        for done in 0..axis.len.div_ceil(BATCH) {
            if done.is_multiple_of(BATCH) {
                ctx.report((done * BATCH) as f64 / axis.len as f64)?;
            }
            let rows: heapless::Vec<_, BATCH> = all.by_ref().take(BATCH).collect();
            ctx.kernel().run(
                #[inline(always)]
                || {
                    for (k, sums) in gram.chunks_exact_mut(width).enumerate() {
                        for row in &rows {
                            add_multiple(&mut sums[..=k], row[k], row);
                        }
                    }
                },
            );
        }
        mirror_lower(gram, rank);
        gram.iter_mut()
            .for_each(|sum| *sum /= axis.len.max(1) as f64);
        Ok(Self {
            eigenvalues: axis.eigenvalues,
            mean: mean_row(axis, ws)?,
            gram,
        })
    }

    fn gram_rows(&self) -> impl Iterator<Item = &'a [f64]> + use<'a> {
        self.gram.chunks_exact(self.mean.len().max(1))
    }

    /// A component's mean square.
    pub(crate) fn mean_square(&self, component: usize) -> f64 {
        self.gram[component * (self.mean.len() + 1)]
    }

    /// The unclamped share of all nodes that a node with these components links to.
    #[inline(always)]
    pub(crate) fn degree(&self, row: &[f64]) -> f64 {
        unclamped(self.eigenvalues, row, self.mean)
    }

    /// The mean over the nodes of their components times their unclamped probability with `row`.
    #[inline(always)]
    pub(crate) fn apply(&self, row: &[f64], out: &mut [f64]) {
        for (out, gram) in out.iter_mut().zip(self.gram_rows()) {
            *out = unclamped(self.eigenvalues, gram, row);
        }
    }

    /// The unclamped density of two-stars.
    pub(crate) fn two_star(&self) -> f64 {
        let applied = &mut [0.0; RANK_LIMIT];
        self.apply(self.mean, applied);
        self.degree(applied)
    }

    /// The unclamped densities of 3-, 4- and 5-cycles: traces of powers of gram × eigenvalues.
    pub(crate) fn cycles(&self) -> [f64; 3] {
        let (square, cube) = (&mut [0.0; RANK_LIMIT], &mut [0.0; RANK_LIMIT]);
        let mut traces = [0.0; 3];
        for (value, gram) in self.eigenvalues.iter().zip(self.gram_rows()) {
            self.apply(gram, square);
            self.apply(square, cube);
            let product = |a, b| value * unclamped(self.eigenvalues, a, b);
            traces[0] += product(gram, square);
            traces[1] += product(square, square);
            traces[2] += product(square, cube);
        }
        traces
    }
}
