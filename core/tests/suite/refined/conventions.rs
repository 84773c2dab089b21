use super::refined;
use crate::support::{Network, *};
use lrgraphon_core::*;
use std::cell::Cell;

fn communities(count: usize) -> Network {
    Network::random(
        530,
        2,
        |i, j| if i % count == j % count { 0.8 } else { 0.04 },
    )
}

#[test]
fn kernels_and_threads_never_change_a_bit() {
    for network in [
        communities(3),
        communities(18),
        Network::with_hubs(5000, 30_000, 1),
    ] {
        let mut fits = contexts()
            .into_iter()
            .map(|ctx| network.fit_in(&refined(None), &ctx));
        let first = fits.next().unwrap();
        assert!(fits.all(|other| other == first));
    }
}

#[test]
fn components_are_orthonormal_ordered_and_skewed_upwards() {
    let fitted = Network::with_hubs(400, 6000, 3).fit(&refined(Some(6)));
    let column = |k: usize| fitted.components[k..].iter().step_by(6);
    assert!(fitted.eigenvalues.is_sorted_by(|a, b| a.abs() >= b.abs()));
    for (a, b) in (0..6).flat_map(|a| (0..6).map(move |b| (a, b))) {
        let product = column(a).zip(column(b)).map(|(x, y)| x * y).sum::<f64>() / 400.0;
        assert!(
            (product - f64::from(a == b)).abs() < 1e-6,
            "{a}, {b}: {product}"
        );
        assert!(column(a).map(|x| x.powi(3)).sum::<f64>() > 0.0);
    }
}

#[test]
fn a_given_rank_is_kept_and_noise_in_it_is_reported() {
    for rank in [1, 2, 3, 4, 17, 32] {
        let fitted = communities(3).fit(&refined(Some(rank)));
        assert_eq!(fitted.eigenvalues.len(), rank);
        assert_eq!(fitted.warns(Warning::BelowNoise), rank > 3);
    }
}

#[test]
fn more_communities_than_the_model_holds_are_reported() {
    let fitted = Network::with(480, |i, j| i % 40 == j % 40).fit(&refined(None));
    assert!(fitted.eigenvalues.len() == MAX_RANK && fitted.warns(Warning::RankCapped));
}

#[test]
fn progress_rises_and_can_cancel() {
    let (last, limit) = (Cell::new(0.0), Cell::new(1.0));
    let progress = |done: f64| {
        assert!(done >= last.replace(done) - 1e-12);
        done <= limit.get()
    };
    let (ctx, options) = (Context::new().with_progress(&progress), refined(None));
    communities(3).as_graph(|graph| {
        for (stop, wanted) in [
            (1.0, Ok(3)),
            (0.3, Err(Error::Cancelled)),
            (0.8, Err(Error::Cancelled)),
        ] {
            last.set(0.0);
            limit.set(stop);
            let size = fit_workspace(graph.shape(), &options, 1);
            let rank = in_memory(size, |ws| {
                fit(graph, &options, &ctx, ws).map(|fit| fit.model.rank())
            });
            assert_eq!(rank, wanted);
        }
    });
}
