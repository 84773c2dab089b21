//! The conventions that make a model of an estimate.

use crate::estimate::{Curve, Estimate};
use crate::numeric::linalg::sort_short;
use crate::numeric::runtime::Need;
use crate::{Context, Error, Model, RANK_LIMIT, Workspace};

/// A third moment below this share of the absolute one is zero but for single-precision rounding.
const SYMMETRIC: f64 = 1e-6;
/// A value of a standardised component below this has no sign to rely on.
const NEAR_ZERO: f64 = 1e-3;
/// So many rows are taken as one, which fills the vector registers at any rank.
const PERIOD: usize = 32;
/// Periods that make one task.
const TASK: usize = 1024;

impl<'w> Estimate<'w> {
    /// The scratch of [`Estimate::into_model`].
    pub(crate) fn conventions_need(rank: usize) -> Need {
        Need::new().table::<f64>(3 * PERIOD, rank)
    }

    /// Puts the largest eigenvalue first, and gives each component a positive third moment or,
    /// where that vanishes, a positive first value.
    pub(crate) fn into_model(
        mut self,
        nodes: usize,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(Model<'w>, Option<Curve<'w>>), Error> {
        let rank = self.eigenvalues.len();
        if rank == 0 || nodes == 0 {
            return Ok((Model::new(nodes, self.eigenvalues, self.components)?, None));
        }
        let on_curve = (self.curve.as_mut()).map_or(&mut [][..], |curve| curve.coefficients);
        sort_by_size(self.eigenvalues, [self.components, on_curve]);
        let signs = signs(self.components, rank, ctx, &mut ws.scope())?;
        (on_curve.iter_mut().zip(signs.iter().cycle())).for_each(|(x, sign)| *x = *x * sign + 0.0);
        let kernel = ctx.kernel();
        ctx.for_each(self.components.chunks_mut(TASK * signs.len()), |values| {
            kernel.run(
                #[inline(always)]
                || {
                    for values in values.chunks_mut(signs.len()) {
                        // Adding zero turns -0 into 0.
                        values
                            .iter_mut()
                            .zip(signs)
                            .for_each(|(x, sign)| *x = *x * sign + 0.0);
                    }
                },
            )
        })?;
        let model = Model::with_finite_components(nodes, self.eigenvalues, self.components)?;
        Ok((model, self.curve))
    }
}

fn sort_by_size(eigenvalues: &mut [f64], tables: [&mut [f64]; 2]) {
    let rank = eigenvalues.len();
    if eigenvalues.is_sorted_by(|a, b| a.abs() >= b.abs()) {
        return;
    }
    let places = &mut core::array::from_fn::<_, RANK_LIMIT, _>(|k| k)[..rank];
    let size = |k: usize| eigenvalues[k].abs();
    sort_short(places, |&a, &b| size(a) > size(b));
    let old = &mut [0.0; RANK_LIMIT][..rank];
    let rows = tables
        .into_iter()
        .flat_map(|table| table.chunks_exact_mut(rank));
    for row in rows.chain([eigenvalues]) {
        old.copy_from_slice(row);
        row.iter_mut()
            .zip(&*places)
            .for_each(|(x, &place)| *x = old[place]);
    }
}

/// The sign to give each component, [`PERIOD`] times over. Refuses values that are not finite.
fn signs<'w>(
    components: &[f64],
    rank: usize,
    ctx: &Context,
    ws: &mut Workspace<'w>,
) -> Result<&'w [f64], Error> {
    let (signs, sums) = ws
        .filled(3 * PERIOD * rank, 0.0)?
        .split_at_mut(PERIOD * rank);
    let (cubes, sizes) = sums.split_at_mut(signs.len());
    ctx.kernel().run(
        #[inline(always)]
        || {
            for values in components.chunks(signs.len()) {
                for ((x, cube), size) in values.iter().zip(&mut *cubes).zip(&mut *sizes) {
                    *cube += x * x * x;
                    *size += (x * x * x).abs();
                }
            }
        },
    );
    for k in 0..rank {
        let [skew, size]: [f64; 2] =
            [&cubes, &sizes].map(|sums| sums[k..].iter().step_by(rank).sum());
        if !size.is_finite() {
            return Err(Error::InvalidModel);
        }
        let deciding = if skew.abs() > SYMMETRIC * size {
            Some(&skew)
        } else {
            components[k..]
                .iter()
                .step_by(rank)
                .find(|x| x.abs() > NEAR_ZERO)
        };
        let sign = if deciding.is_some_and(|&x| x < 0.0) {
            -1.0
        } else {
            1.0
        };
        signs[k..]
            .iter_mut()
            .step_by(rank)
            .for_each(|slot| *slot = sign);
    }
    Ok(signs)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::random::uniform;
    use rand_core::SeedableRng;
    use std::{vec, vec::Vec};

    #[test]
    fn the_conventions_hold_and_change_no_probability() {
        let mut rng = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
        for (nodes, rank) in [(70, 1), (70, 45), (33, RANK_LIMIT)] {
            let mut draw = |len| {
                (0..len)
                    .map(|_| uniform(&mut rng) - 0.5)
                    .collect::<Vec<_>>()
            };
            let (values, rows) = (draw(rank), draw(nodes * rank));
            let before = Model::new(nodes, &values, &rows).unwrap();
            let (eigenvalues, components) = (&mut values.clone()[..], &mut rows.clone()[..]);
            let mut words = vec![0u64; Estimate::conventions_need(rank).bytes().unwrap() / 8];
            let ws = &mut Workspace::new(crate::numeric::kernels::cast(&mut words)).unwrap();
            let estimate = Estimate {
                eigenvalues,
                components,
                ..Estimate::default()
            };
            let after = estimate.into_model(nodes, &Context::new(), ws).unwrap().0;
            assert!(after.eigenvalues().is_sorted_by(|a, b| a.abs() >= b.abs()));
            let skew = |k: usize| {
                (0..nodes)
                    .map(|node| after.row(node)[k].powi(3))
                    .sum::<f64>()
            };
            assert!((0..rank).all(|k| skew(k) > 0.0));
            for (i, j) in (0..nodes).flat_map(|i| (0..i).map(move |j| (i, j))) {
                let gap = after.probability(i, j).unwrap() - before.probability(i, j).unwrap();
                assert!(gap.abs() < 1e-14);
            }
        }
    }
}
