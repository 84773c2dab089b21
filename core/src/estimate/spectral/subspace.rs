//! Orthonormal vectors that are drawn towards an operator's outer eigenvectors, a panel at a time.

use super::filter::{Filter, Polynomial, Roots};
use crate::estimate::operator::Operator;
use crate::numeric::kernels::lanes::{LANES, Lanes, Vector};
use crate::numeric::kernels::record;
use crate::numeric::linalg::{MOST_PANELS, Panels, Square};
use crate::numeric::random::scramble;
use crate::numeric::runtime::{List, Need};
use crate::{Context, Error, Workspace};
use core::array;
use libm::{hypot, sqrt};

/// Sums of single-precision products are good to about this share of a vector's square length.
const ROUNDING: f64 = 1e-5;
/// Rounding alone leaves a Gram matrix a residual of this share of its largest eigenvalue.
const GRAM_ROUNDING: f64 = 1e-6;
/// Vectors that keep this share of their square lengths come out orthogonal in one go.
const INDEPENDENT: f64 = 1e-2;
/// Each attempt gains √`ROUNDING`, so that three reach below single precision.
const ATTEMPTS: usize = 4;
/// Random vectors can grow by this much before rounding hides the weak among the strong…
const FIRST_GROWTH: f64 = 1e3;
/// …and once the strong have been taken out of the weak, by this much.
const LATER_GROWTH: f64 = 1e6;

record! {
    /// The eigenvalue that a vector stands for.
    pub(crate) struct Pair {
        pub(crate) value: f64,
        /// The length of (operator − `value`) times the vector.
        pub(crate) residual: f64,
    }
}

impl Pair {
    /// The length of the vector's image. Unlike `value` it is large for a mix of λ and −λ.
    pub(crate) fn stretch(&self) -> f64 {
        hypot(self.value, self.residual)
    }
}

pub(crate) struct Subspace<'w> {
    pub(crate) vectors: Panels<'w>,
    /// As of the last `resolve`: one for each vector, largest in size first.
    pub(crate) pairs: List<'w, Pair>,
    /// For each panel, a bit for each lane that holds a vector and not zeros.
    live: [u32; MOST_PANELS],
    /// The largest size of an eigenvalue.
    radius: f64,
    pub(crate) passes: usize,
}

impl<'w> Subspace<'w> {
    /// The scratch of any step, beside that of the operator.
    pub(crate) fn scratch_need(size: usize, panels: usize, threads: usize) -> Need {
        (Square::need(panels * LANES, 1).and(Square::need(LANES, 2)))
            .table::<f64>(panels * LANES, 2 * LANES)
            .and(
                Polynomial::need(size)
                    .or(Panels::scratch_need(size, panels, threads).of::<Lanes>(size)),
            )
    }

    /// `room` is the most vectors that it will hold.
    pub(crate) fn new(
        size: usize,
        room: usize,
        radius: f64,
        ws: &mut Workspace<'w>,
    ) -> Result<Self, Error> {
        Ok(Self {
            vectors: Panels::new(size),
            pairs: List::new(room, ws)?,
            live: [0; MOST_PANELS],
            radius,
            passes: 0,
        })
    }

    /// Adds a panel with so many random vectors.
    pub(crate) fn extend(
        &mut self,
        lanes: usize,
        seed: u64,
        ctx: &Context,
        ws: &mut Workspace<'w>,
    ) -> Result<(), Error> {
        // A byte from −127.5 to 127.5 has the variance (256² − 1) / 12.
        let unit = 1.0 / sqrt(5461.25 * self.vectors.rows() as f64);
        let scales = Lanes::from_fn(|lane| if lane < lanes { unit } else { 0.0 });
        ctx.update(
            self.vectors.push(ws)?,
            #[inline(always)]
            |row, x| {
                let draw = |half: u64| scramble(seed.wrapping_add(2 * row as u64 + half));
                let bytes = (u128::from(draw(0)) << 64 | u128::from(draw(1))).to_le_bytes();
                *x = (Vector(bytes.map(f32::from)) - 127.5) * scales;
            },
        )?;
        self.live[self.vectors.len() - 1] = (1 << lanes) - 1;
        Ok(())
    }

    /// Filters a panel and makes it orthonormal to those before it. It stops early, and says so,
    /// once every vector has grown by `enough`: what lay within the cut is then that much smaller.
    pub(crate) fn filter<A: Operator>(
        &mut self,
        operator: &A,
        panel: usize,
        mut filter: Filter,
        enough: f64,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<bool, Error> {
        let longest = |growth| {
            let value = self.radius.max(filter.value);
            (Filter {
                value,
                growth,
                ..filter
            }
            .degree()
                - 1)
            .max(1)
        };
        let (mut longest, later) = (longest(FIRST_GROWTH), longest(LATER_GROWTH));
        let mut most_factors = 1;
        if panel * LANES < self.pairs.len() {
            (longest, most_factors) = (later, Roots::MOST);
        }
        let mut growths = [1.0; LANES];
        loop {
            let whole = filter.degree().min(longest * most_factors);
            let factors = whole.div_ceil(longest).max(1);
            let (degree, mut roots) = (whole.div_ceil(factors), Roots::new(factors));
            let degree = degree.next_multiple_of(1 + usize::from(A::IS_GRAM));
            while let Some((shift, within_cut)) = roots.next() {
                let (cut, lanes) = (filter.cut, self.lanes(panel));
                let polynomial = Polynomial {
                    cut,
                    degree,
                    shift,
                    lanes,
                };
                polynomial.apply(operator, self.vectors.panel_mut(panel), ctx, ws)?;
                self.orthonormalise(panel, &mut growths, ctx, ws)?;
                self.passes += degree;
                growths.iter_mut().for_each(|growth| *growth /= within_cut);
                if growths[..lanes].iter().all(|&growth| growth >= enough) {
                    return Ok(true);
                }
            }
            filter = filter.after(degree * factors);
            if filter.degree() == 0 {
                return Ok(false);
            }
            (longest, most_factors) = (later, Roots::MOST);
        }
    }

    /// The lanes of a panel up to its last vector.
    fn lanes(&self, panel: usize) -> usize {
        (u32::BITS - self.live[panel].leading_zeros()) as usize
    }

    /// Block Gram–Schmidt with shifted Cholesky steps (Fukaya and others, 2020). Multiplies
    /// `growths` by the length that each vector had beside those before it.
    fn orthonormalise(
        &mut self,
        panel: usize,
        growths: &mut [f64; LANES],
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let first = panel * LANES;
        for attempt in 1..=ATTEMPTS {
            let ws = &mut ws.scope();
            let overlaps =
                (self.vectors).overlaps(panel + 1, self.vectors.panels()[panel], ctx, ws)?;
            let (earlier, own) = overlaps.split_at_mut(first);
            let squares: [f64; LANES] = array::from_fn(|lane| own[lane][lane]);
            for row in &*earlier {
                for (own, a) in own.iter_mut().zip(row) {
                    own.iter_mut().zip(row).for_each(|(x, b)| *x -= a * b);
                }
            }
            let mut factor = Square::from_fn(LANES, ctx.kernel(), ws, |a, b| own[a][b])?;
            let mut whitener = Square::from_fn(LANES, ctx.kernel(), ws, |a, b| {
                own[a][b] + f64::from(a == b) * ROUNDING * squares[a]
            })?;
            let least = factor.cholesky(|lane| squares[lane], ROUNDING);
            if least <= ROUNDING && attempt < ATTEMPTS {
                core::mem::swap(&mut factor, &mut whitener);
                factor.cholesky(|lane| squares[lane], 0.0);
            }
            whitener.set_whitener(&factor);
            let weight = |new: usize, old: usize| match old.checked_sub(first) {
                Some(lane) => whitener[(new - first, lane)],
                None => -crate::numeric::linalg::dot(whitener.row(new - first), &earlier[old]),
            };
            let width = first + self.lanes(panel).max(1);
            (self.vectors).combine(panel..panel + 1, width, weight, ctx, ws)?;
            for (lane, growth) in growths.iter_mut().enumerate() {
                *growth *= factor[(lane, lane)];
                self.live[panel] &= !(u32::from(factor[(lane, lane)] == 0.0) << lane);
            }
            if least >= INDEPENDENT {
                break;
            }
        }
        Ok(())
    }

    /// Turns the vectors into Ritz vectors, and finds their values.
    pub(crate) fn resolve<A: Operator>(
        &mut self,
        operator: &A,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        let (ws, panels) = (&mut ws.scope(), self.vectors.len());
        let is_live = |column: &usize| self.live[column / LANES] >> (column % LANES) & 1 == 1;
        let mut places = [None; MOST_PANELS * LANES];
        let mut count = 0;
        for column in (0..panels * LANES).filter(is_live) {
            (places[column], count) = (Some(count as u16), count + 1);
        }
        let place = |column: usize| places[column].map(usize::from);
        let mut form = Square::from_fn(count, ctx.kernel(), ws, |_, _| 0.0)?;
        for panel in 0..panels {
            let ws = &mut ws.scope();
            let image = self.image(operator, panel, ctx, ws)?;
            let overlaps = self.vectors.overlaps(panel + 1, image, ctx, ws)?;
            for new in panel * LANES..(panel + 1) * LANES {
                for (old, overlaps) in overlaps[..=new].iter().enumerate() {
                    if let (Some(a), Some(b)) = (place(old), place(new)) {
                        (form[(a, b)], form[(b, a)]) =
                            (overlaps[new % LANES], overlaps[new % LANES]);
                    }
                }
            }
        }
        let values = form.eigen(ws)?;
        let weight = |new: usize, old: usize| match place(old) {
            Some(old) if new < count => form[(new, old)],
            _ => 0.0,
        };
        let width = (panels - 1) * LANES + self.lanes(panels - 1).max(1);
        (self.vectors).combine(0..count.div_ceil(LANES), width, weight, ctx, ws)?;
        let pair = |&value: &f64| Pair {
            value: if A::IS_GRAM { sqrt(value.abs()) } else { value },
            residual: 0.0,
        };
        self.pairs.refill(values.iter().map(pair))?;
        self.truncate(count);
        Ok(())
    }

    /// Keeps the panels that hold the first `count` Ritz vectors.
    pub(crate) fn truncate(&mut self, count: usize) {
        self.vectors.truncate(count.div_ceil(LANES));
        self.pairs.truncate(count.next_multiple_of(LANES));
        for (live, pairs) in self.live.iter_mut().zip(self.pairs.chunks(LANES)) {
            *live = (1 << pairs.len()) - 1;
        }
    }

    /// Finds the residuals of the Ritz vectors.
    pub(crate) fn measure<A: Operator>(
        &mut self,
        operator: &A,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        for panel in 0..self.vectors.len() {
            let image = self.image(operator, panel, ctx, &mut ws.scope())?;
            let (vectors, pairs) = (
                &*self.vectors.panels()[panel],
                &mut self.pairs[panel * LANES..],
            );
            let values = Lanes::from_fn(|lane| pairs.get(lane).map_or(0.0, |pair| pair.value));
            let values = if A::IS_GRAM { values * values } else { values };
            let squares = ctx.total(
                image.len(),
                #[inline(always)]
                |row| {
                    let residual = image[row] - vectors[row] * values;
                    (residual * residual).0
                },
            )?;
            for (pair, length) in pairs.iter_mut().zip(squares.map(sqrt)) {
                // With v = Bᵀu / σ, the residual B v − σ u is that of the Gram matrix over σ.
                let real =
                    (length - GRAM_ROUNDING * self.radius * self.radius).max(f64::MIN_POSITIVE);
                pair.residual = if A::IS_GRAM {
                    real / pair.value.max(sqrt(real))
                } else {
                    length
                };
            }
        }
        Ok(())
    }

    /// Steps each vector of a measured panel to (operator ± stretch) times it, by the sign of its
    /// value. That parts λ from −λ, which the filter, being even or odd, never does.
    pub(crate) fn part_signs<A: Operator>(
        &mut self,
        operator: &A,
        panel: usize,
        ctx: &Context,
        ws: &mut Workspace,
    ) -> Result<(), Error> {
        if A::IS_GRAM {
            return Ok(());
        }
        let image = self.image(operator, panel, ctx, &mut ws.scope())?;
        let weights = Lanes::from_fn(|lane| match self.pairs.get(panel * LANES + lane) {
            Some(pair) if pair.stretch() > ROUNDING * self.radius => {
                pair.value.signum() / pair.stretch()
            }
            _ => 0.0,
        });
        ctx.update(
            self.vectors.panel_mut(panel),
            #[inline(always)]
            |row, x| *x += image[row] * weights,
        )
    }

    fn image<'s>(
        &mut self,
        operator: &impl Operator,
        panel: usize,
        ctx: &Context,
        ws: &mut Workspace<'s>,
    ) -> Result<&'s [Lanes], Error> {
        let (image, vectors) = (ws.take(operator.size())?, &*self.vectors.panels()[panel]);
        if self.lanes(panel) <= LANES / 2 {
            let ws = &mut ws.scope();
            let narrow = ws.take::<Vector<{ LANES / 2 }>>(vectors.len())?;
            ctx.update(narrow, |row, x| *x = vectors[row].resize())?;
            operator.multiply(
                narrow,
                image,
                #[inline(always)]
                |_, sum, x| *x = sum.resize(),
                ctx,
                ws,
            )?;
        } else {
            operator.multiply(
                vectors,
                image,
                #[inline(always)]
                |_, sum, x| *x = sum,
                ctx,
                ws,
            )?;
        }
        self.passes += 1;
        Ok(image)
    }
}
