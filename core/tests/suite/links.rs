//! The link predictor, against networks whose probabilities are known.

use crate::support::{Network as Edges, blocks, contexts, in_memory, uniforms};
use lrgraphon_core::*;

/// A trained predictor, whose calls get exactly the memory that they ask for.
struct Asked<'a> {
    predictor: LinkPredictor<'a>,
    network: Network<'a>,
    ctx: &'a Context<'a>,
}

impl Asked<'_> {
    fn score(&self, pairs: &[(usize, usize)]) -> Result<Vec<f64>, Error> {
        let (from, to): (Vec<_>, Vec<_>) = pairs.iter().map(|&(i, j)| (i as u32, j as u32)).unzip();
        let size =
            LinkPredictor::score_workspace(self.network.shape(), pairs.len(), self.ctx.threads());
        let mut out = vec![f64::NAN; pairs.len()];
        in_memory(size, |ws| {
            self.predictor.score(&from, &to, &mut out, self.ctx, ws)
        })?;
        Ok(out)
    }

    fn top(&self, count: usize) -> Vec<Link> {
        let size = LinkPredictor::top_workspace(self.network.shape(), count, self.ctx.threads());
        let mut out = vec![Link::default(); count];
        let found = in_memory(size, |ws| self.predictor.top(&mut out, self.ctx, ws)).unwrap();
        out[..found].to_vec()
    }

    fn top_of(&self, nodes: &[u32], count: usize) -> Result<Vec<Link>, Error> {
        let size = LinkPredictor::top_of_workspace(
            self.network.shape(),
            nodes.len(),
            count,
            self.ctx.threads(),
        );
        let mut out = vec![Link::default(); nodes.len() * count];
        let found = in_memory(size, |ws| {
            self.predictor.top_of(nodes, count, &mut out, self.ctx, ws)
        })?;
        Ok(out[..found].to_vec())
    }

    /// Every pair that `top` could list, with its probability, likeliest first.
    fn ranking(&self) -> Vec<(usize, usize, f64)> {
        let (network, nodes) = (self.network, self.network.nodes());
        let is_listed = |i: usize, j: usize| match network.kind() {
            Kind::Bipartite(sides) => sides[i] < sides[j],
            Kind::Directed => i != j,
            _ => i < j,
        };
        let pairs = (0..nodes * nodes).map(|at| (at / nodes, at % nodes));
        let pairs: Vec<_> = pairs
            .filter(|&(i, j)| is_listed(i, j) && !network.has_edge(i, j))
            .collect();
        let scores = self.score(&pairs).unwrap();
        let mut all: Vec<_> = pairs
            .iter()
            .zip(scores)
            .map(|(&(i, j), p)| (i, j, p))
            .collect();
        all.sort_by(|a, b| b.2.total_cmp(&a.2));
        all
    }
}

fn rows(links: &[Link]) -> Vec<(usize, usize, f64)> {
    links
        .iter()
        .map(|link| (link.from as usize, link.to as usize, link.probability))
        .collect()
}

#[derive(Clone, Copy)]
struct Case<'a> {
    kind: Kind<'a>,
    unobserved: &'a [(usize, usize)],
    hidden_share: f64,
    ctx: Context<'a>,
}

fn case() -> Case<'static> {
    Case {
        kind: Kind::Undirected,
        unobserved: &[],
        hidden_share: 0.1,
        ctx: Context::new(),
    }
}

impl Case<'_> {
    fn try_on<R>(self, edges: &Edges, work: impl FnOnce(&Asked) -> R) -> Result<R, Error> {
        let ends = |pairs: &[(usize, usize)]| -> (Vec<_>, Vec<_>) {
            pairs.iter().map(|&(i, j)| (i as u32, j as u32)).unzip()
        };
        let lists = [ends(&edges.edges), ends(self.unobserved)];
        let [view, unobserved] = lists.each_ref().map(|(from, to)| {
            let (from, to) = (Indices::U32(from), Indices::U32(to));
            View::new(
                edges.nodes,
                Layout::Edges {
                    from,
                    to,
                    values: None,
                    base: 0,
                },
            )
        });
        let (source, ctx) = (Source::new(view).with_unobserved(unobserved), &self.ctx);
        in_memory(Observation::workspace(self.kind, &source, 1), |ws| {
            let observation = Observation::new(self.kind, &source, ctx, &mut ws.scope())?;
            self.of(observation.into(), work)
        })
    }

    fn of<R>(self, network: Network, work: impl FnOnce(&Asked) -> R) -> Result<R, Error> {
        let (ctx, mut options) = (&self.ctx, LinkOptions::default());
        options.hidden_share = self.hidden_share;
        let size = LinkPredictor::workspace(network.shape(), ctx.threads());
        in_memory(size, |ws| {
            let predictor = LinkPredictor::new(&network, &options, ctx, &mut ws.scope())?;
            Ok(work(&Asked {
                predictor,
                network,
                ctx,
            }))
        })
    }

    fn on<R>(self, edges: &Edges, work: impl FnOnce(&Asked) -> R) -> R {
        self.try_on(edges, work).unwrap()
    }
}

/// The network without a share of its edges, and which pairs those are.
fn hide(whole: &Edges, share: f64) -> (Edges, impl Fn(usize, usize) -> bool + use<>) {
    let mut uniform = uniforms(99);
    let (hidden, seen): (Vec<_>, Vec<_>) = whole.edges.iter().partition(|_| uniform() < share);
    let hidden: std::collections::HashSet<(usize, usize)> = hidden.into_iter().collect();
    (Edges::new(whole.nodes, seen), move |i, j| {
        hidden.contains(&(i, j))
    })
}

/// Groups of ten, from loose to complete, with a few edges between them.
fn teams(nodes: usize) -> Edges {
    let within = [0.5, 0.8, 0.95, 1.0];
    Edges::random(nodes, 1, |i, j| {
        if i / 10 == j / 10 {
            within[i / 10 % 4]
        } else {
            1.0 / nodes as f64
        }
    })
}

#[test]
fn probabilities_are_calibrated_for_the_share_that_is_hidden() {
    for (hidden_share, tolerance) in [(0.1, 0.08), (0.25, 0.12)] {
        let (seen, is_hidden) = hide(&teams(3000), hidden_share);
        let links = Case {
            hidden_share,
            ..case()
        }
        .on(&seen, |asked| rows(&asked.top(6000)));
        for range in [0.05..0.2, 0.2..0.5, 0.5..1.0] {
            let own: Vec<_> = links
                .iter()
                .filter(|link| range.contains(&link.2))
                .collect();
            let said = own.iter().map(|link| link.2).sum::<f64>() / own.len() as f64;
            let found = own.iter().filter(|link| is_hidden(link.0, link.1)).count() as f64
                / own.len() as f64;
            assert!(
                own.len() > 100 && (said - found).abs() < tolerance,
                "{hidden_share}: {said}, {found} of {}",
                own.len()
            );
        }
    }
}

#[test]
fn the_reported_auc_is_that_of_unseen_edges() {
    // No method can rank the pairs of a uniform network, however well it remembers its examples.
    let report = case().on(&Edges::random(150, 2, |_, _| 0.1), |asked| {
        asked.predictor.report()
    });
    assert!((report.auc.unwrap() - 0.5).abs() < 0.04, "{report:?}");

    let (seen, is_hidden) = hide(&teams(600), 0.1);
    let (report, ranking) = case().on(&seen, |asked| (asked.predictor.report(), asked.ranking()));
    let (mut hidden, mut wins) = (0.0, 0.0);
    for &(i, j, _) in &ranking {
        if is_hidden(i, j) {
            hidden += 1.0
        } else {
            wins += hidden
        }
    }
    let auc = wins / hidden / (ranking.len() as f64 - hidden);
    assert!(
        (report.auc.unwrap() - auc).abs() < 0.04 && auc > 0.9,
        "{auc}, {report:?}"
    );
    assert_eq!(report.hidden_edges, seen.edges.len());
    let total: f64 = LinkEvidence::ALL
        .iter()
        .map(|&kind| report.importance(kind))
        .sum();
    assert!((total - 1.0).abs() < 1e-9 && report.importance(LinkEvidence::Reciprocity) == 0.0);
}

#[test]
fn a_small_block_model_is_left_to_the_model() {
    let truth = blocks([40, 100], [[0.7, 0.1], [0.1, 0.4]]);
    let (seen, _) = hide(&Edges::random(100, 3, truth), 0.1);
    let (report, ranking) = case().on(&seen, |asked| (asked.predictor.report(), asked.ranking()));
    assert!(report.importance(LinkEvidence::Model) > 0.9, "{report:?}");
    // By Bayes' rule, an absent pair whose edge has probability p is hidden with 0.1 p / (1 − 0.9 p).
    let error = |&(i, j, said): &(usize, usize, f64)| {
        (said - 0.1 * truth(i, j) / (1.0 - 0.9 * truth(i, j))).abs()
    };
    let mean_error = ranking.iter().map(error).sum::<f64>() / ranking.len() as f64;
    assert!(mean_error < 0.015, "{mean_error}");
}

#[test]
fn small_uniform_networks_get_even_probabilities() {
    for nodes in [30, 40, 60, 80] {
        let edges = Edges::random(nodes, nodes as u64, |_, _| 0.135);
        let ranking = case().on(&edges, |asked| asked.ranking());
        // A ninth as many edges are hidden as are seen.
        let even = edges.edges.len() as f64 / 9.0 / ranking.len() as f64;
        let error = mean(ranking.iter().map(|link| (link.2 / even).ln().abs()));
        assert!(error < 0.15, "{nodes}: {error}");
    }
}

#[test]
fn the_shortlist_holds_the_likeliest_pairs() {
    case().on(&Edges::with_hubs(900, 5000, 4), |asked| {
        let (ranking, top) = (asked.ranking(), rows(&asked.top(300)));
        let agreed = top
            .iter()
            .filter(|link| ranking[..300].contains(link))
            .count();
        assert!(
            agreed >= 294 && top.is_sorted_by(|a, b| a.2 >= b.2),
            "{agreed}"
        );
        assert!(ranking.iter().all(|link| link.2 > 0.0 && link.2 < 1.0));

        let own = |node| {
            let turned = ranking
                .iter()
                .map(move |&(i, j, p)| if j == node { (j, i, p) } else { (i, j, p) });
            turned.filter(move |link| link.0 == node).take(4)
        };
        let wanted: Vec<_> = own(700).chain(own(0)).chain(own(31)).collect();
        assert_eq!(rows(&asked.top_of(&[700, 0, 31], 4).unwrap()), wanted);
    });
}

#[test]
fn threads_and_kernels_change_nothing() {
    let edges = teams(300);
    let run =
        |ctx| Case { ctx, ..case() }.on(&edges, |asked| (asked.predictor.report(), asked.top(50)));
    let results: Vec<_> = contexts().into_iter().map(run).collect();
    assert!(results.iter().all(|result| *result == results[0]));
}

#[test]
fn walks_go_around_a_giant_hub() {
    // Through the hub there would be 10¹⁰ walks of two edges.
    let ring = (1..100_000).flat_map(|i| [(0, i), (i, i + 1)]);
    let (seen, _) = hide(&Edges::new(100_001, ring), 0.001);
    let links = case().on(&seen, |asked| asked.top(20));
    assert!(
        links.len() == 20 && links.iter().all(|link| link.from == 0),
        "{links:?}"
    );
}

#[test]
fn degenerate_networks_get_every_absent_pair() {
    let star = Edges::new(9, (1..9).map(|leaf| (0, leaf)));
    let complete = Edges::with(7, |_, _| true);
    let few = [0, 1, 2, 5].map(|nodes| Edges::new(nodes, []));
    for edges in [
        star,
        complete,
        Edges::new(2, [(0, 1)]),
        Edges::new(4, [(0, 1)]),
    ]
    .iter()
    .chain(&few)
    {
        case().on(edges, |asked| {
            let ranking = asked.ranking();
            assert_eq!(rows(&asked.top(100)), ranking);
            assert!(
                ranking.iter().all(|link| link.2 > 0.0 && link.2 < 1.0),
                "{ranking:?}"
            );
            let can_be_tested = !ranking.is_empty() && !edges.edges.is_empty();
            assert_eq!(asked.predictor.report().auc.is_some(), can_be_tested);
        });
    }
}

#[test]
fn bad_questions_are_refused() {
    let path = Edges::new(4, [(0, 1), (1, 2)]);
    for hidden_share in [0.0, 1.0, f64::NAN] {
        let refusal = Case {
            hidden_share,
            ..case()
        }
        .try_on(&path, |_| ())
        .unwrap_err();
        assert!(refusal.to_string().contains("hidden share"));
    }
    case().on(&path, |asked| {
        assert_eq!(asked.score(&[(1, 0), (3, 3)]), Ok(vec![1.0, 0.0]));
        assert_eq!(asked.score(&[(0, 2)]), asked.score(&[(2, 0)]));
        assert_eq!(
            asked.score(&[(0, 2), (0, 4)]),
            Err(Error::IndexOutOfRange { position: 1 })
        );
        assert_eq!(
            asked.top_of(&[4], 1),
            Err(Error::IndexOutOfRange { position: 0 })
        );
        assert!(
            asked
                .top_of(&[2, 2], 1)
                .unwrap_err()
                .to_string()
                .contains("twice")
        );
    });
    let ctx = Context::new().with_progress(&|done| done < 0.5);
    assert_eq!(
        Case { ctx, ..case() }.try_on(&path, |_| ()),
        Err(Error::Cancelled)
    );
}

/// The mean of some probabilities.
fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let values: Vec<_> = values.into_iter().collect();
    values.iter().sum::<f64>() / values.len() as f64
}

#[test]
fn arcs_are_predicted_in_their_direction() {
    // Within each team of six, arcs go from the earlier node to the later.
    let arcs = (0..600).flat_map(|i| (i + 1..i / 6 * 6 + 6).map(move |j| (i, j)));
    let (seen, is_hidden) = hide(&Edges::new(600, arcs), 0.1);
    let kind = Kind::Directed;
    let (report, top) =
        Case { kind, ..case() }.on(&seen, |asked| (asked.predictor.report(), asked.top(60)));
    let found = rows(&top)
        .into_iter()
        .filter(|link| is_hidden(link.0, link.1));
    assert!(found.count() >= 57 && report.importance(LinkEvidence::DirectedPaths) > 0.0);
}

#[test]
fn bipartite_links_cross_the_sides() {
    let sides: Vec<u8> = (0..400).map(|node| (node % 2) as u8).collect();
    let whole = Edges::with(400, |i, j| i / 10 == j / 10 && sides[i] != sides[j]);
    let (seen, is_hidden) = hide(&whole, 0.1);
    let kind = Kind::Bipartite(&sides);
    Case { kind, ..case() }.on(&seen, |asked| {
        let top = rows(&asked.top(60));
        let is_found =
            |&(i, j, _): &_| sides[i] < sides[j] && is_hidden(usize::min(i, j), usize::max(i, j));
        assert!(top.len() == 60 && top.iter().all(is_found), "{top:?}");
        assert_eq!(asked.score(&[(0, 2)]), Ok(vec![0.0]));
    });
}

#[test]
fn an_unobserved_pair_gets_the_probability_of_an_edge() {
    let truth = blocks([60, 150], [[0.6, 0.1], [0.1, 0.3]]);
    let (seen, _) = hide(&Edges::random(150, 3, truth), 0.1);
    let unobserved = &Edges::random(150, 8, |_, _| 0.2).edges;
    let said = Case {
        unobserved,
        ..case()
    }
    .on(&seen, |asked| asked.score(unobserved).unwrap());
    let errors = unobserved
        .iter()
        .zip(said)
        .map(|(&(i, j), said)| (said - truth(i, j)).abs());
    let error = mean(errors);
    assert!(error < 0.06, "{error}");
}

#[test]
fn several_networks_count_as_their_union() {
    let whole = teams(100);
    let parts = [0, 1].map(|part| {
        let edges = whole.edges.iter().filter(|(i, j)| (i + j) % 3 != part);
        Edges::new(100, edges.copied())
    });
    let top = parts[0].as_graph(|first| {
        parts[1].as_graph(|second| {
            let observations =
                [*first, *second].map(|graph| Network::from(graph).observations()[0]);
            case().of(Network::new(&observations).unwrap(), |asked| asked.top(20))
        })
    });
    assert_eq!(top.unwrap(), case().on(&whole, |asked| asked.top(20)));
}
