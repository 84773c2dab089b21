use super::rows::{arrange, need};
use crate::numeric::random::uniform;
use crate::{Context, Error, Method, Model, Options, Workspace};
use core::f64::consts::PI;
use rand_core::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;
use std::{vec, vec::Vec};

const NODES: usize = 2000;

/// The latent positions of nodes with these components, plus noise, once they are arranged.
fn arranged(
    values: &[f64],
    noise: f64,
    options: &Options,
    row: impl Fn(f64) -> Vec<f64>,
) -> Result<(Vec<f64>, Option<usize>), Error> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(options.seed + 1);
    let positions: Vec<_> = (0..NODES).map(|_| uniform(&mut rng)).collect();
    let mut rows: Vec<_> = positions.iter().flat_map(|&u| row(u)).collect();
    rows.iter_mut()
        .for_each(|x| *x += noise * (uniform(&mut rng) - 0.5));
    let model = Model::new(NODES, values, &rows)?;
    let mut words = vec![0u64; need(NODES, values.len(), 1).bytes()? / 8];
    let mut ws = Workspace::new(crate::numeric::kernels::cast(&mut words))?;
    let order = &mut [0; NODES][..];
    let reference = arrange(&model, None, options, order, &Context::new(), &mut ws)?;
    model.with_order(order)?;
    Ok((
        order.iter().map(|&node| positions[node as usize]).collect(),
        reference,
    ))
}

fn seeded() -> impl Iterator<Item = Options> {
    (0..8).map(|seed| Options {
        seed,
        ..Options::default()
    })
}

/// Equal blocks with tied eigenvalues, in Helmert's contrasts.
fn block_row(blocks: usize, u: f64) -> Vec<f64> {
    let block = (u * blocks as f64) as usize;
    let contrast = |k: usize| {
        let value = if block == k {
            -(k as f64)
        } else {
            f64::from(block < k)
        };
        value * (blocks as f64 / (k * k + k) as f64).sqrt()
    };
    core::iter::once(1.0)
        .chain((1..blocks).map(contrast))
        .collect()
}

#[test]
fn communities_are_contiguous_with_equal_or_heavy_tailed_degrees() {
    for (blocks, options) in [2, 3, 4, 7, 12, 32, 60, 100]
        .into_iter()
        .flat_map(|k| seeded().map(move |o| (k, o)))
    {
        for (noise, tail, sign) in [
            (0.0, 0.0, 1.0),
            (1e-9, 0.0, -0.1),
            (0.3, 0.0, 1.0),
            (0.05, 0.5, 1.0),
        ] {
            let mut values = vec![sign * 0.3 / blocks as f64; blocks];
            values[0] = 0.05 + 0.3 / blocks as f64;
            values
                .iter_mut()
                .for_each(|value| *value *= 1.0 - 1.9 * tail);
            let row = |u: f64| {
                let degree = (1.001 - (u * blocks as f64).fract()).powf(-tail);
                block_row(blocks, u)
                    .into_iter()
                    .map(|x| x * degree)
                    .collect()
            };
            let (positions, _) = arranged(&values, noise, &options, row).unwrap();
            let mut labels: Vec<_> = positions
                .iter()
                .map(|u| (u * blocks as f64) as usize)
                .collect();
            labels.dedup();
            assert_eq!(labels.len(), blocks, "noise {noise}, tail {tail}");
        }
    }
}

#[test]
fn smooth_curves_come_out_in_their_true_order_or_its_mirror() {
    let curves: [fn(f64) -> Vec<f64>; 4] = [
        |u| vec![0.5 + u, (2.0 * PI * u).cos(), (5.0 * u).sin()],
        |u| vec![1.0, 3.4 * u - 1.7, 0.0],
        |u| {
            vec![
                1.3 - (2.0 * u - 1.0).powi(2),
                3.4 * u - 1.7,
                (9.0 * u).cos(),
            ]
        },
        |u| vec![1.0, 1.4 * (1.8 * PI * u).cos(), 1.4 * (1.8 * PI * u).sin()],
    ];
    for (options, (id, curve)) in
        seeded().flat_map(|o| curves.into_iter().enumerate().map(move |c| (o, c)))
    {
        let (positions, _) = arranged(&[0.3, 0.06, 0.04], 0.02, &options, curve).unwrap();
        let mirrored = positions[0] > 0.5;
        for (place, u) in positions.into_iter().enumerate() {
            let expected = if mirrored { 1.0 - u } else { u };
            assert!(
                (place as f64 / NODES as f64 - expected).abs() < 0.06,
                "curve {id}"
            );
        }
    }
}

#[test]
fn motifs_choose_the_reference_that_separates_equal_degrees() {
    let options = Options {
        method: Method::Moments,
        ..Options::default()
    };
    let reference =
        |row: fn(f64) -> Vec<f64>| arranged(&[0.2, 0.1], 0.01, &options, row).unwrap().1;
    assert_eq!(reference(|u| block_row(2, u)), Some(1));
    let folded = |u: f64| vec![3f64.sqrt() * u, 2.45 * u * (2.0 * PI * u).cos()];
    assert_eq!(reference(folded), Some(0));
}

#[test]
fn the_caller_s_reference_overrides() {
    let with = |k| {
        let options = Options {
            reference: Some(k),
            ..Options::default()
        };
        arranged(&[0.2, 0.1], 0.0, &options, |u| vec![2.0 - u, u - 0.5])
    };
    let (positions, reference) = with(1).unwrap();
    assert!(positions.is_sorted() && reference == Some(1));
    assert!(with(0).unwrap().0.is_sorted_by(|a, b| a >= b));
    assert!(matches!(with(2), Err(Error::InvalidArgument(_))));
}

#[test]
fn absurd_values_still_give_a_permutation() {
    for (size, method) in [0.0, 1e-300, 1e160, 1e308]
        .into_iter()
        .flat_map(|s| [(s, Method::Refined), (s, Method::Moments)])
    {
        let options = Options {
            method,
            ..Options::default()
        };
        for values in [[1.0, -1.0], [size, 0.0], [size, size]] {
            assert!(
                arranged(&values, 0.0, &options, |u| vec![
                    size * (9.0 * u).sin(),
                    size * (7.0 * u).cos()
                ])
                .is_ok()
            );
        }
    }
}

#[test]
fn diffuse_communities_are_each_sorted_by_degree() {
    let degree = |u: f64| (1.02 - (2.0 * u).fract()).powf(-0.8);
    let row = |u: f64| {
        let cloud = (1..=6).map(|k| 0.8 * (1e4 * u * f64::from(k * k)).sin());
        block_row(2, u)
            .into_iter()
            .chain(cloud)
            .map(|x| x * degree(u))
            .collect()
    };
    for options in seeded() {
        let values = [4e-3, 3e-3, 3e-4, 3e-4, 3e-4, -3e-4, -3e-4, 3e-4];
        let (positions, _) = arranged(&values, 0.0, &options, row).unwrap();
        let communities: Vec<_> = positions
            .chunk_by(|a, b| (*a < 0.5) == (*b < 0.5))
            .collect();
        assert_eq!(communities.len(), 2);
        for community in communities {
            let hubs = |part: &[f64]| part.iter().filter(|&&u| degree(u) > 4.0).count();
            assert_eq!(hubs(&community[..community.len() * 3 / 4]), 0);
        }
    }
}

#[test]
fn a_hundred_unequal_blocks_stay_whole_under_a_sparse_graph_s_noise() {
    // The last block is four times as large as the first.
    let block = |u: f64| (((1.0 + 15.0 * u).sqrt() - 1.0) / 3.0 * 100.0) as usize;
    let row = |u: f64| {
        let degree = (1.01 - (1e4 * u).fract()).powf(-0.4);
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(u.to_bits());
        let row = block_row(100, (block(u) as f64 + 0.5) / 100.0).into_iter();
        row.map(|x| x * degree + 2.0 * degree.sqrt() * (uniform(&mut rng) - 0.5))
            .collect()
    };
    for options in seeded() {
        let (positions, _) = arranged(&[1e-4; 100], 0.0, &options, row).unwrap();
        assert_eq!(
            positions.chunk_by(|&a, &b| block(a) == block(b)).count(),
            100
        );
    }
}

#[test]
fn a_curve_of_high_rank_comes_out_in_order() {
    // Waves with slowly falling eigenvalues, none of them monotone.
    let values: Vec<_> = (0..48)
        .map(|k| 0.1 * (-f64::from(k * k) / 200.0).exp())
        .collect();
    let row = |u: f64| {
        (0..48)
            .map(|k| (PI * f64::from(k + 2) * u).sin() + f64::from(k == 0))
            .collect()
    };
    for options in seeded() {
        let (positions, reference) = arranged(&values, 0.1, &options, row).unwrap();
        // The two ends have the same row, so the curve is a ring.
        let is_step = |pair: &[f64]| {
            (pair[0] - pair[1])
                .abs()
                .min(1.0 - (pair[0] - pair[1]).abs())
                < 0.03
        };
        assert!(reference.is_none() && positions.windows(2).all(is_step));
    }
}

#[test]
fn nodes_without_components_come_first_and_split_no_block() {
    let row = |u: f64| {
        if u < 0.75 {
            block_row(3, u / 0.75)
        } else {
            vec![0.0; 3]
        }
    };
    let (positions, _) = arranged(&[0.2, 0.1, 0.1], 0.0, &Options::default(), row).unwrap();
    let quarter = |u: &f64| (4.0 * u) as usize;
    assert_eq!(quarter(&positions[0]), 3);
    assert_eq!(
        positions.chunk_by(|a, b| quarter(a) == quarter(b)).count(),
        4
    );
}
