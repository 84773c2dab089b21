use super::*;
use crate::numeric::random::uniform;
use rand_core::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;
use std::{vec, vec::Vec};

const NODES: usize = 600;
const COUNT: usize = 50;

/// The links, the tolerance that was reached, and what the model gives for every pair.
fn searched(values: &[f64], rows: &[f64], steps: u64) -> (Vec<Link>, f64, Vec<Link>) {
    let model = Model::new(NODES, values, rows).unwrap();
    let mut words = vec![0u64; search::Room::need(NODES, 1, values.len()).bytes().unwrap() / 8];
    let ws = &mut Workspace::new(crate::numeric::kernels::cast(&mut words)).unwrap();
    let mut found = vec![Link::default(); COUNT];
    let tolerance = search::run(
        &model,
        None,
        Budget::of(steps),
        &mut found,
        &Context::new(),
        ws,
    );
    let pairs = (0..NODES).flat_map(|j| (0..j).map(move |i| (i, j)));
    let all = pairs.map(|(i, j)| Link::new(i as u32, j as u32, model.probability(i, j).unwrap()));
    (found, tolerance.unwrap(), all.collect())
}

#[test]
fn past_its_budget_the_search_misses_no_more_than_its_tolerance() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let angles = (0..NODES).map(|_| core::f64::consts::TAU * uniform(&mut rng));
    let ring: Vec<_> = angles
        .flat_map(|angle| [1.0, angle.cos(), angle.sin()])
        .collect();
    let cloud: Vec<_> = (0..NODES * 40).map(|_| uniform(&mut rng) - 0.5).collect();
    let mut tolerances = Vec::new();
    for (values, rows) in [(&[0.3, 0.2, 0.2][..], &ring), (&[-0.1; 40], &cloud)] {
        for steps in (0..24).map(|power| 1 << power) {
            let (found, tolerance, mut all) = searched(values, rows, steps);
            assert!(found.is_sorted_by(|a, b| a.beats(b)));
            let (listed, last) = (all.len(), found[COUNT - 1]);
            all.retain(|link| !found.contains(link));
            assert_eq!(all.len(), listed - COUNT);
            let within = |link: &Link| link.probability * (1.0 - tolerance) <= last.probability;
            assert!(all.iter().all(within), "{steps} steps");
            assert!(tolerance > 0.0 || all.iter().all(|link| last.beats(link)));
            tolerances.push(tolerance);
        }
    }
    assert!(tolerances.contains(&0.0) && tolerances.contains(&1.0));
    assert!(tolerances.iter().any(|&t| 0.0 < t && t < 1.0));
}
