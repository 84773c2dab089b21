"""Ranks above 32."""

import dataclasses
import pickle

import numpy as np
import pytest
from matplotlib.figure import Figure

import lrgraphon as lrg


@pytest.mark.parametrize("rank", [33, 256])
def test_every_use_of_a_model_works(fit, rank, tmp_path):
    # Cliques of five nodes: a component for each, which is 1 on its nodes.
    components, eigenvalues = np.eye(rank).repeat(5, 0), np.linspace(0.9, 0.6, rank)
    nodes = len(components)
    model = dataclasses.replace(
        fit,
        node_names=range(nodes),
        eigenvalues=eigenvalues,
        components=components,
        order=np.arange(nodes),
        spectrum=(*eigenvalues, 0.1),
        noise_edge=(0.2,) * (rank + 1),
    )
    truth = components * eigenvalues @ components.T * (1 - np.eye(nodes))
    lrg.write_graphon(model, tmp_path / "model.json")
    for each in (
        model,
        pickle.loads(pickle.dumps(model)),
        lrg.read_graphon(tmp_path / "model.json"),
    ):
        np.testing.assert_allclose(each.fitted(), truth)
    assert model.predict([(nodes - 1, 0), (nodes - 1, nodes - 2)]) == pytest.approx([0, 0.6])
    assert model.expected_edges() == pytest.approx(truth.sum() / 2, rel=1e-3)
    assert model.missing_links(truth > 0.61, 1)[0][2] == pytest.approx(truth[truth <= 0.61].max())
    placed = model.place_nodes([range(nodes - 5, nodes)])
    assert (placed.argmax(), model.predict_placed(placed).argmax() // 5) == (rank - 1, rank - 1)
    assert model.heat_map(nodes)[0, 1] == pytest.approx(0.9)
    assert model.graphon(0.999, 0.999) > model.graphon(0.999, 0.001)
    assert model.motif_densities().triangle > 0
    drawn = model.sample(seed=1)
    assert truth[drawn.sources, drawn.targets].min() > 0
    lines = model.summary().splitlines()
    assert (len(lines) < 80, lines[-1].split()[-2:]) == (True, ["left", "out"])
    for which in ("heat_map", "graphon", "components", "spectrum"):
        ax = Figure().add_subplot()
        model.plot(which, ax=ax)
    assert len(ax.lines[1].get_xdata()) == rank


def test_max_rank_bounds_the_rank_that_is_chosen_or_given():
    cliques = np.kron(np.eye(40), np.ones((20, 20)))
    with pytest.warns(lrg.GraphonWarning, match="limit|maximum"):
        assert lrg.fit_graphon(cliques, max_rank=5).rank <= 5
    with pytest.raises(ValueError, match="rank must be from 1 to 5"):
        lrg.fit_graphon(cliques, 6, max_rank=5)
    for rank in (None, 40):
        fit = lrg.fit_graphon(cliques, rank)
        assert len(fit.spectrum) == len(fit.noise_edge) >= fit.rank == 40
        within, across = fit.predict([(798, 799), (0, 799)])
        assert within > 0.9 > 0.1 > across
