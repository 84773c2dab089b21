use super::support::*;
use lrgraphon_core::*;
use std::f64::consts::PI;

fn as_printed(id: usize, u: f64, v: f64) -> f64 {
    let square = |g: &dyn Fn(f64) -> f64| g(u) * g(v);
    let inside = |low: f64, high: f64| square(&|x| f64::from(low <= x && x <= high));
    match id {
        1 => 0.15,
        2 => 1.5 / square(&|x| 1.0 + (-x * x).exp()),
        3 => square(&|x| (PI / 2.0 * (x - 0.5)).tan() + 7.0 / 6.0) / 5.0,
        4 => 0.95 * square(&|x| (-3.0 * x).exp()) + 0.04 * square(&|x| 3.0 * x * x - 5.0 * x + 1.0),
        5 => (square(&f64::sin) + u * v) / 2.0,
        6 => 0.05 + 0.15 * inside(0.0, 0.4) + 0.25 * inside(0.4, 1.0),
        _ => {
            0.1 + 0.75 * inside(0.0, 1.0 / 3.0)
                + 0.15 * inside(1.0 / 3.0, 2.0 / 3.0)
                + 0.5 * inside(2.0 / 3.0, 1.0)
        }
    }
}

#[test]
fn the_paper_s_graphons_are_those_of_its_table() {
    for (id, rank) in (1..=7).zip([1, 1, 1, 2, 2, 2, 3]) {
        let graphon = PaperGraphon::new(id).unwrap();
        assert_eq!(graphon.rank(), rank);
        for (u, v) in (0..18 * 18).map(|k| (f64::from(k / 18) / 17.0, f64::from(k % 18) / 17.0)) {
            assert_near(graphon.value(u, v).unwrap(), as_printed(id, u, v), 1e-14);
        }
        assert!(graphon.value(0.5, 1.1).is_err());
    }
    assert!(PaperGraphon::new(0).is_err() && PaperGraphon::new(8).is_err());
}

#[test]
fn ordered_components_are_interpolated_as_in_the_paper() {
    let mut owned = Owned::new(3, &[0.1], |node| vec![[3.0, 1.0, 2.0][node]]);
    owned.order = vec![1, 2, 0];
    owned.with_graphon(|graphon| {
        for (u, expected) in [
            (0.0, 1.0),
            (0.25, 1.0),
            (0.375, 1.5),
            (0.7, 2.8),
            (0.9, 3.0),
            (1.0, 3.0),
        ] {
            let mut value = [0.0];
            graphon.components(u, &mut value).unwrap();
            assert_near(value[0], expected, 1e-12);
            assert_near(graphon.value(u, 0.5).unwrap(), 0.2 * expected, 1e-12);
        }
        assert!(graphon.value(f64::NAN, 0.5).is_err() && graphon.value(0.5, -0.1).is_err());
    });
    let expected = [0.1, 0.2, 0.3, 0.2, 0.4, 0.6, 0.3, 0.6, 0.9];
    owned
        .grid(3)
        .into_iter()
        .zip(expected)
        .for_each(|(a, b)| assert_near(a, b, 1e-12));
}

#[test]
fn a_curve_is_the_graphon_whatever_the_rows() {
    // 1 and u² in the orthonormal Legendre polynomials.
    let mut curve = [0.0; 2 * CURVE_TERMS];
    curve[..6].copy_from_slice(&[
        1.0,
        1.0 / 3.0,
        0.0,
        0.5 / 3f64.sqrt(),
        0.0,
        1.0 / 180f64.sqrt(),
    ]);
    let rows = Model::new(1, &[0.2, 0.7], &[5.0, 5.0]).unwrap();
    let model = rows.with_curve(&curve).unwrap();
    crate::support::in_memory(Graphon::workspace(1, 2, 1), |ws| {
        let graphon = Graphon::new(&model, &Context::new(), ws).unwrap();
        for (u, v) in [(0.0, 0.3), (0.45, 0.8), (1.0, 1.0)] {
            assert_near(
                graphon.value(u, v).unwrap(),
                0.2 + 0.7 * u * u * v * v,
                1e-12,
            );
        }
    });
    assert!(rows.with_curve(&curve[2..]).is_err() && rows.with_curve(&[f64::NAN; 32]).is_err());
    assert!(
        model.with_receiving(&[1.0, 1.0]).is_err(),
        "it has one axis"
    );
}

#[test]
fn rows_on_no_curve_are_the_graphon_to_the_node() {
    let mut random = Random::new(3);
    let mut owned = Owned::new(98, &[0.3, 0.1], |_| vec![1.0, random.uniform()]);
    owned.smoothed = true;
    let (grid, model) = (owned.grid(100), owned.model());
    for (i, j) in (0..98).flat_map(|i| (0..i).map(move |j| (i, j))) {
        assert_near(
            grid[100 * (i + 1) + j + 1],
            model.probability(i, j).unwrap(),
            1e-12,
        );
    }
}
