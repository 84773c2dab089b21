//! Random networks of which few edges were observed have no structure to find.

use super::*;

#[test]
fn the_fill_is_not_taken_for_components() {
    for (size, density, hidden) in [(100, 0.01, 0.1), (40, 0.1, 0.6), (50, 0.3, 0.85)] {
        let sides = sides(2 * size, 2);
        for (nodes, least) in [
            (Nodes(Kind::Undirected, size), 1),
            (Nodes(Kind::Directed, size), 1),
            (Nodes(Kind::Bipartite(&sides), 2 * size), 2),
        ] {
            let mut structured = 0;
            for seed in 0..8 {
                let fitted = nodes.fit(&[Seen {
                    unobserved: nodes.choose(100 + seed, |_, _| hidden),
                    ..nodes.draw(seed, |_, _| density)
                }]);
                structured += usize::from(fitted.rank > least);
                let error = nodes.error(&fitted, |_, _| density);
                assert!(error < 0.6, "{size} nodes, seed {seed}: {error}");
            }
            assert!(structured <= 1, "{size} nodes: {structured}");
        }
    }
}
