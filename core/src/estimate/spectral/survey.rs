//! Lanczos steps from one random vector, which is not kept. Their Ritz values show whether any
//! eigenvalue stands apart from the bulk, at a sixteenth of the cost of a block.

use crate::estimate::operator::Operator;
use crate::numeric::kernels::lanes::Vector;
use crate::numeric::linalg::diagonalise;
use crate::numeric::random::scramble;
use crate::numeric::runtime::room;
use crate::{Context, Error, Workspace};
use core::mem;
use heapless::Vec;
use libm::sqrt;

const MOST_STEPS: usize = 96;
/// A step this much shorter than the product that it came from is rounding: the space is spent.
const BREAKDOWN: f64 = 1e-5;
/// A random vector holds one dimension's share of each eigenvector, and less than this much of it
/// once in 10,000 draws. Values with less are the ghosts that rounding makes of converged ones.
const GHOST_WEIGHT: f64 = 1e-8;

struct RitzValue {
    value: f64,
    /// Some eigenvalue lies within this distance.
    residual: f64,
}

pub(crate) struct Survey {
    values: Vec<RitzValue, MOST_STEPS>,
    pub(crate) passes: usize,
}

room! {
    /// The last two of Lanczos's vectors.
    pub(crate) struct Lanczos<'w>(size: usize) {
        current: [Vector<1>; size],
        previous: [Vector<1>; size] = Vector::ZERO,
    }
}

impl Survey {
    pub(crate) fn new<A: Operator>(
        operator: &A,
        steps: usize,
        seed: u64,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<Self, Error> {
        let (ws, size) = (&mut ws.scope(), operator.size());
        let room = Lanczos::take(size, ws)?;
        let (mut current, mut previous) = (room.current, room.previous);
        let [square] = ctx.update_and_total(current, |row, x| {
            *x = Vector([scramble(seed.wrapping_add(row as u64)) as i32 as f32 / i32::MAX as f32]);
            *x * *x
        })?;
        // The vectors are left at these lengths, which saves a pass.
        let (mut length, mut previous_length) = (sqrt(square), 1.0);
        let (mut diagonal, mut links) = ([0.0; MOST_STEPS], [0.0; MOST_STEPS]);
        let (mut passes, steps) = (0, if A::IS_GRAM { steps / 2 + 1 } else { steps });
        while passes < steps.min(MOST_STEPS) {
            let (of_product, of_previous) =
                (1.0 / length as f32, (length / previous_length) as f32);
            operator.multiply(
                current,
                previous,
                #[inline(always)]
                |_, product, x| *x = product * of_product - *x * of_previous,
                ctx,
                ws,
            )?;
            let [overlap] = ctx.total(size, |row| (current[row] * previous[row]).0)?;
            let of_current = (overlap / (length * length)) as f32;
            let [square] = ctx.update_and_total(previous, |row, x| {
                *x = *x - current[row] * of_current;
                *x * *x
            })?;
            (diagonal[passes], links[passes]) = (overlap / length, sqrt(square));
            mem::swap(&mut current, &mut previous);
            (length, previous_length) = (links[passes], length);
            passes += 1;
            if length <= BREAKDOWN * links[0].max(diagonal[0].abs()) {
                break;
            }
        }

        // The first and last entries of each eigenvector give its weight and its residual.
        let ends = &mut [[0.0; 2]; MOST_STEPS][..passes];
        (ends[0][0], ends[passes - 1][1]) = (1.0, 1.0);
        diagonalise(
            ends.as_flattened_mut(),
            &mut diagonal[..passes],
            &mut links[..passes],
        );
        let real = (diagonal.into_iter().zip(ends))
            .filter(|(_, [first, _])| first * first * size as f64 > GHOST_WEIGHT);
        let values = real.map(|(value, [_, last])| {
            let residual = length * last.abs();
            if !A::IS_GRAM {
                return RitzValue { value, residual };
            }
            let [value, least] = [value, value - residual].map(|square| sqrt(square.max(0.0)));
            RitzValue {
                value,
                residual: value - least,
            }
        });
        Ok(Self {
            values: values.collect(),
            passes,
        })
    }

    /// The value of the largest size within ±`bound`.
    pub(crate) fn largest_within(&self, bound: f64) -> f64 {
        let values = self.values.iter().map(|ritz| ritz.value);
        let values = values.filter(|value| value.abs() <= bound);
        values.fold(0.0, |a, b| if b.abs() > a.abs() { b } else { a })
    }

    /// The least size that an eigenvalue beyond ±`bound` may have, if any was seen there.
    pub(crate) fn weakest_beyond(&self, bound: f64) -> Option<f64> {
        let beyond = self.values.iter().filter(|ritz| ritz.value.abs() > bound);
        let sizes = beyond.map(|ritz| (ritz.value.abs() - ritz.residual).max(bound));
        sizes.reduce(f64::min)
    }
}
