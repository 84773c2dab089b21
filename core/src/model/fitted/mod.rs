//! The fitted model, as plain borrowed data.

mod axis;
mod kinds;

pub(crate) use axis::Axis;

use crate::numeric::linalg::sum_over;
use crate::numeric::random::scramble;
use crate::{CURVE_TERMS, Error, Kind, MAX_NODES, RANK_LIMIT};

/// A low-rank model: p(i, j) = Σₖ eigenvalues\[k\] · components\[i\]\[k\] · components\[j\]\[k\],
/// clamped to \[0, 1\].
///
/// In a directed model the second factor is from the receiving components. In a bipartite one the
/// probability within a side is 0, and the components come in pairs that cancel there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Model<'a> {
    nodes: usize,
    eigenvalues: &'a [f64],
    components: &'a [f64],
    order: Option<&'a [u32]>,
    smoothed: bool,
    kind: Kind<'a>,
    /// The same as `components`, unless the model is directed.
    receiving: &'a [f64],
    receiving_order: Option<&'a [u32]>,
    /// The nodes on side 0, if the model is bipartite.
    first_side: usize,
    /// Empty unless the nodes lie on a curve.
    curve: &'a [f64],
}

impl<'a> Model<'a> {
    /// A model from its eigenvalues, at most [`RANK_LIMIT`], and one row of components for each node.
    pub fn new(nodes: usize, eigenvalues: &'a [f64], components: &'a [f64]) -> Result<Self, Error> {
        if !components.iter().all(|x| x.is_finite()) {
            return Err(Error::InvalidModel);
        }
        Self::with_finite_components(nodes, eigenvalues, components)
    }

    /// As [`Model::new`], without a pass over the components.
    pub(crate) fn with_finite_components(
        nodes: usize,
        eigenvalues: &'a [f64],
        components: &'a [f64],
    ) -> Result<Self, Error> {
        let valid = nodes <= MAX_NODES
            && eigenvalues.len() <= RANK_LIMIT
            && nodes.checked_mul(eigenvalues.len()) == Some(components.len())
            && eigenvalues.iter().all(|x| x.is_finite());
        let model = Self {
            nodes,
            eigenvalues,
            components,
            order: None,
            smoothed: false,
            kind: Kind::Undirected,
            receiving: components,
            receiving_order: None,
            first_side: 0,
            curve: &[],
        };
        valid.then_some(model).ok_or(Error::InvalidModel)
    }

    /// Lays the nodes along the graphon's axis in this order, instead of by their numbers.
    pub fn with_order(self, order: &'a [u32]) -> Result<Self, Error> {
        if !is_permutation(order, self.nodes) {
            return Err(Error::InvalidModel);
        }
        let order = Some(order);
        Self { order, ..self }.with_sides_apart()
    }

    fn with_sides_apart(self) -> Result<Self, Error> {
        let mut first = (0..self.first_side).map(|place| self.node_at(place));
        match self.kind {
            Kind::Bipartite(sides) if first.any(|node| sides[node] != 0) => {
                Err(Error::InvalidArgument(
                    c"the order of a bipartite model must list all of side 0 before side 1",
                ))
            }
            _ => Ok(self),
        }
    }

    /// Says that the nodes lie on a curve, which then is the graphon. Each component is a sum of
    /// [`CURVE_TERMS`] Legendre polynomials, orthonormal on \[0, 1\]. The `coefficients` have a row
    /// of `rank` numbers for each degree, and as many rows again for the second axis of a directed
    /// or bipartite model. Give the model its kind first.
    pub fn with_curve(self, coefficients: &'a [f64]) -> Result<Self, Error> {
        let axes = 1 + usize::from(self.kind != Kind::Undirected);
        let valid = coefficients.len() == axes * CURVE_TERMS * self.rank()
            && coefficients.iter().all(|x| x.is_finite());
        let curve = coefficients;
        valid
            .then_some(Self { curve, ..self })
            .ok_or(Error::InvalidModel)
    }

    /// The coefficients of the curve that the nodes lie on, if they do. See [`Model::with_curve`].
    pub fn curve(&self) -> Option<&'a [f64]> {
        (!self.curve.is_empty()).then_some(self.curve)
    }

    /// Whether the components were denoised, as the refined method does. Intervals allow for that.
    pub fn smoothed(self, smoothed: bool) -> Self {
        Self { smoothed, ..self }
    }

    /// The number of nodes.
    pub fn nodes(&self) -> usize {
        self.nodes
    }

    /// The number of components.
    pub fn rank(&self) -> usize {
        self.eigenvalues.len()
    }

    /// The eigenvalues, on the graphon's scale.
    pub fn eigenvalues(&self) -> &'a [f64] {
        self.eigenvalues
    }

    /// The components, `rank` numbers for each node.
    pub fn components(&self) -> &'a [f64] {
        self.components
    }

    /// The nodes in their order along the graphon's axis, if one was given.
    pub fn order(&self) -> Option<&'a [u32]> {
        self.order
    }

    /// See [`Model::smoothed`].
    pub fn is_smoothed(&self) -> bool {
        self.smoothed
    }

    /// The probability of an edge, or of an arc from `i` to `j`: zero if they are the same or on
    /// one side, `None` if either is out of range.
    pub fn probability(&self, i: usize, j: usize) -> Option<f64> {
        let link = || {
            if self.kind.allows(i, j) {
                self.between(self.row(i), self.column(j))
            } else {
                0.0
            }
        };
        (i.max(j) < self.nodes).then(link)
    }

    #[inline(always)]
    pub(crate) fn row(&self, node: usize) -> &'a [f64] {
        &self.components[node * self.rank()..][..self.rank()]
    }

    /// The components of a node as the second of a pair: its receiving ones, if it has any.
    #[inline(always)]
    pub(crate) fn column(&self, node: usize) -> &'a [f64] {
        &self.receiving[node * self.rank()..][..self.rank()]
    }

    /// The node that stands at `place` along the graphon's axis.
    #[inline(always)]
    pub(crate) fn node_at(&self, place: usize) -> usize {
        self.order.map_or(place, |order| order[place] as usize)
    }

    /// The probability of an edge between two rows of components; exactly symmetric.
    #[inline(always)]
    pub(crate) fn between(&self, a: &[f64], b: &[f64]) -> f64 {
        clamp(unclamped(self.eigenvalues, a, b))
    }
}

/// Without memory to mark nodes, this compares a scrambled sum with that of a true permutation.
fn is_permutation(order: &[u32], nodes: usize) -> bool {
    let imbalance = (0..).zip(order).fold(0u64, |sum, (place, &node)| {
        sum.wrapping_add(scramble(node.into()))
            .wrapping_sub(scramble(place))
    });
    order.len() == nodes && order.iter().all(|&node| (node as usize) < nodes) && imbalance == 0
}

/// The low-rank form itself, which may leave \[0, 1\].
#[inline(always)]
pub(crate) fn unclamped(eigenvalues: &[f64], a: &[f64], b: &[f64]) -> f64 {
    sum_over([eigenvalues, a, b], |[value, a, b]| value * (a * b))
}

/// Written so that a sum that overflowed to NaN gives zero.
#[inline(always)]
pub(crate) fn clamp(sum: f64) -> f64 {
    if sum > 0.0 { sum.min(1.0) } else { 0.0 }
}

/// Refuses sizes that no model has.
pub(crate) fn check_sizes(nodes: usize, rank: usize) -> Result<(), Error> {
    if rank > RANK_LIMIT {
        return Err(Error::InvalidArgument(c"the rank must be at most 256"));
    }
    (nodes <= MAX_NODES)
        .then_some(())
        .ok_or(Error::SizeOverflow)
}

/// The first `rows` × `columns` values of the caller's buffer.
pub(crate) fn table(out: &mut [f64], rows: usize, columns: usize) -> Result<&mut [f64], Error> {
    let len = rows.checked_mul(columns).ok_or(Error::SizeOverflow)?;
    out.get_mut(..len).ok_or(Error::ShortBuffer)
}

/// Copies the lower triangle of a square matrix over the upper one.
pub(crate) fn mirror_lower(matrix: &mut [f64], size: usize) {
    for (row, column) in (0..size).flat_map(|row| (0..row).map(move |column| (row, column))) {
        matrix[column * size + row] = matrix[row * size + column];
    }
}
