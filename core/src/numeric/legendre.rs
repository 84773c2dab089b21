//! The polynomials in which a curve is written.

use libm::sqrt;

/// The number of polynomials in a curve, of degrees 0 to 15.
pub const CURVE_TERMS: usize = 16;

/// The Legendre polynomials at `u`, scaled to be orthonormal on \[0, 1\].
pub(crate) fn legendre(u: f64) -> [f64; CURVE_TERMS] {
    let (x, mut terms) = (2.0 * u - 1.0, [0.0; CURVE_TERMS]);
    let (mut lower, mut current) = (0.0, 1.0);
    for (degree, term) in terms.iter_mut().enumerate() {
        let k = degree as f64;
        *term = current * sqrt(2.0 * k + 1.0);
        (lower, current) = (
            current,
            ((2.0 * k + 1.0) * x * current - k * lower) / (k + 1.0),
        );
    }
    terms
}

/// The mean and the variance of a position, from the means of its polynomials of degrees 1 and 2.
pub(crate) fn mean_and_variance(linear: f64, quadratic: f64) -> [f64; 2] {
    let (x, square) = (
        linear / sqrt(3.0),
        (2.0 * quadratic / sqrt(5.0) + 1.0) / 3.0,
    );
    [(x + 1.0) / 2.0, (square - x * x).max(0.0) / 4.0]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_polynomials_are_orthonormal() {
        let points = 20_000;
        let mut gram = [[0.0; CURVE_TERMS]; CURVE_TERMS];
        for terms in (0..points).map(|at| legendre((f64::from(at) + 0.5) / f64::from(points))) {
            for (a, b) in (0..CURVE_TERMS).flat_map(|a| (0..=a).map(move |b| (a, b))) {
                gram[a][b] += terms[a] * terms[b] / f64::from(points);
            }
        }
        for (a, b) in (0..CURVE_TERMS).flat_map(|a| (0..=a).map(move |b| (a, b))) {
            assert!((gram[a][b] - f64::from(a == b)).abs() < 1e-5, "{a}, {b}");
        }
    }

    #[test]
    fn two_points_have_their_mean_and_variance() {
        let (a, b) = (legendre(0.2), legendre(0.8));
        let [mean, variance] =
            mean_and_variance(0.25 * a[1] + 0.75 * b[1], 0.25 * a[2] + 0.75 * b[2]);
        assert!((mean - 0.65).abs() < 1e-12 && (variance - 0.0675).abs() < 1e-12);
    }
}
