use super::*;
use crate::support::contexts;

fn refusal(outcome: Result<Outcome, Error>) -> &'static str {
    match outcome {
        Err(Error::InvalidArgument(cause)) => cause.to_str().unwrap(),
        other => panic!("{other:?}"),
    }
}

#[test]
fn any_small_network_gets_a_finite_fit_or_a_refusal_that_names_the_cause() {
    let (mut uniform, mut fits) = (uniforms(1), 0);
    let mut pick = |count: usize| (uniform() * count as f64) as usize;
    for seed in 0..300 {
        let count = [1, 2, 3, 5, 9, 20, 40][pick(7)];
        let sides = sides(count, [1, 2, 7, 100][pick(4)]);
        let nodes = Nodes(
            [Kind::Undirected, Kind::Directed, Kind::Bipartite(&sides)][pick(3)],
            count,
        );
        let (density, hidden) = (
            [0.0, 0.05, 0.3, 1.0][pick(4)],
            [0.0, 0.0, 0.2, 0.9, 1.0][pick(5)],
        );
        let (networks, absent) = ([1, 1, 3][pick(3)], pick(3) / 2);
        let seen = (0..networks).map(|k| Seen {
            edges: nodes.choose(seed * 10 + k, |_, _| density),
            unobserved: nodes.choose(seed * 10 + 5 + k, |_, _| hidden),
            absent: (0..count as u32).filter(|_| pick(3) < absent).collect(),
        });
        let (seen, mut options) = (seen.collect::<Vec<_>>(), Options::default());
        (options.rank, options.max_rank) = [
            (None, 32),
            (None, 2),
            (None, 64),
            (Some(2), 32),
            (Some(18), 32),
        ][pick(5)];
        match nodes.try_fit(&seen, &options, &Context::new()) {
            Ok(fitted) => {
                assert!(
                    fitted
                        .probabilities
                        .concat()
                        .iter()
                        .all(|p| (0.0..=1.0).contains(p)),
                    "{seed}"
                );
                assert!(
                    fitted.rank <= options.rank.unwrap_or(options.max_rank),
                    "{seed}"
                );
                fits += 1;
            }
            refused => {
                let cause = refusal(refused);
                assert!(
                    cause.contains("every pair is unobserved")
                        || cause.contains("no node in common")
                );
            }
        }
    }
    assert!(fits > 200);
}

#[test]
fn a_single_row_gets_its_own_density() {
    let sides = sides(200, 200);
    let nodes = Nodes(Kind::Bipartite(&sides), 200);
    let seen = nodes.draw(0, |_, j| f64::from(j % 4 == 0));
    let expected: f64 = nodes.fit(&[seen]).probabilities[0].iter().sum();
    assert!((expected - 49.0).abs() < 1.0, "{expected}");
}

#[test]
fn a_given_rank_is_kept_and_a_bipartite_one_must_be_even() {
    let (sides, mut options) = (sides(80, 2), Options::default());
    for kind in [Kind::Undirected, Kind::Directed, Kind::Bipartite(&sides)] {
        let nodes = Nodes(kind, 80);
        let seen = [Seen {
            unobserved: nodes.choose(1, |_, _| 0.1),
            ..nodes.draw(0, flows)
        }];
        for rank in [2, 10] {
            options.rank = Some(rank);
            assert_eq!(
                nodes
                    .try_fit(&seen, &options, &Context::new())
                    .unwrap()
                    .rank,
                rank
            );
        }
        options.rank = Some(3);
        let odd = nodes.try_fit(&seen, &options, &Context::new());
        match kind {
            Kind::Bipartite(_) => assert!(refusal(odd).contains("must be even")),
            _ => assert_eq!(odd.unwrap().rank, 3),
        }
    }
}

#[test]
fn neither_threads_nor_kernels_change_a_bit() {
    let sides = sides(300, 2);
    for kind in [Kind::Undirected, Kind::Directed, Kind::Bipartite(&sides)] {
        let nodes = Nodes(kind, 300);
        let mut seen =
            [0, 1].map(|seed| nodes.draw(seed, |i, j| flows(i, j) / (1 + (i + j) % 50) as f64));
        (seen[0].unobserved, seen[1].absent) = (nodes.choose(2, |_, _| 0.02), vec![3, 4]);
        let first = nodes.fit(&seen);
        for ctx in contexts() {
            assert!(nodes.try_fit(&seen, &Options::default(), &ctx).unwrap() == first);
        }
    }
}
