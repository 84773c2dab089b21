use super::support::*;
use crate::contexts::contexts;
use lrgraphon_core::*;

/// Every result that uses threads or vector kernels, in one list.
fn results(model: &Model, ctx: &Context) -> Result<Vec<f64>, Error> {
    let (nodes, rank, threads) = (model.nodes(), model.rank(), ctx.threads());
    let (mut heat, mut grid, mut placed) = (vec![0.0; 400], vec![0.0; 400], vec![0.0; 4 * rank]);
    let links: Vec<_> = (0..90).collect();
    model.heat_map(20, &mut heat, ctx)?;
    in_memory(Graphon::workspace(nodes, rank, threads), |ws| {
        Graphon::new(model, ctx, ws)?.grid(20, &mut grid, ctx)
    })?;
    in_memory(Model::place_nodes_workspace(nodes, rank, threads), |ws| {
        model.place_nodes(&[0, 0, 1, 30, 90], &links, &mut placed, ctx, ws)
    })?;
    let motifs = in_memory(
        Model::motif_densities_workspace(nodes, rank, threads),
        |ws| model.motif_densities(ctx, ws),
    )?;
    Ok([heat, grid, placed, densities(motifs).to_vec()].concat())
}

#[test]
fn threads_and_kernels_change_nothing() {
    let owned = Owned::random(250, 43, 1);
    let model = owned.model().smoothed(true);
    let expected = results(&model, &Context::new()).unwrap();
    for ctx in contexts() {
        assert!(results(&model, &ctx).unwrap() == expected);
    }
}

#[test]
fn the_callback_cancels() {
    let ctx = Context::new().with_progress(&|_| false);
    assert_eq!(
        results(&Owned::random(250, 3, 1).model(), &ctx),
        Err(Error::Cancelled)
    );
}
