"""Confidence intervals."""

import dataclasses

import numpy as np
import pytest
from matplotlib.figure import Figure

import lrgraphon as lrg


@pytest.fixture(scope="module")
def ranked():
    """From the graphon 0.8 u v, whose eigenvalue is 0.8 / 3."""
    random = np.random.default_rng(1)
    u = random.random(300)
    return u, np.triu(random.random((300, 300)) < 0.8 * np.outer(u, u), 1)


def test_intervals_hold_the_truth(ranked):
    u, x = ranked
    pairs = np.arange(300).reshape(150, 2)
    found = lrg.graphon_intervals(x, 0.99, pairs=pairs)
    ((lower, upper),) = found.eigenvalues
    assert lower < 0.8 / 3 < upper < 2 * lower
    for name, truth in ("edge", 0.2), ("triangle", (0.8 / 3) ** 3):
        assert found.motifs[name][0] < truth < found.motifs[name][1]
    assert found.motif_estimates["triangle"] == pytest.approx(lrg.motif_densities(x).triangle)
    assert [link.probability for link in found.links] == found.fit.predict(pairs).tolist()
    held = [
        link.lower <= 0.8 * u[link.source] * u[link.target] <= link.upper for link in found.links
    ]
    assert np.mean(held) > 0.9
    assert found.summary().startswith("Intervals at 99%")


def test_band_follows_the_component_and_is_drawn(ranked):
    found = lrg.graphon_intervals(lrg.fit_graphon(ranked[1]), 0.99)
    band = found.band
    truth = np.sqrt(3) * band.position[:, None]
    assert ((band.lower <= truth) & (truth <= band.upper)).mean() > 0.85
    ax = Figure().add_subplot()
    found.plot(ax=ax)
    assert ax.collections[-1].get_paths()[0].vertices[:, 1].max() == band.upper.max()


def test_unobserved_pairs_may_be_allowed_for_where_there_are_none(matrix):
    allowed, plain = (lrg.graphon_intervals(matrix, na=na) for na in ("unobserved", "error"))
    np.testing.assert_allclose(allowed.eigenvalues, plain.eigenvalues, rtol=1e-3)
    assert allowed.motif_estimates == pytest.approx(plain.motif_estimates)


def test_warnings_of_the_fit_are_heard():
    cliques = np.kron(np.eye(8), np.ones((20, 20)))
    fit = lrg.fit_graphon(cliques, max_rank=4)
    with pytest.warns(lrg.GraphonWarning):
        found = lrg.graphon_intervals(fit)
    assert set(fit.warnings) & set(found.warnings)
    with pytest.raises(ValueError, match="no band"):
        dataclasses.replace(found, band=None).plot()


def test_what_has_no_intervals_is_refused(fit, directed):
    with pytest.raises(ValueError, match="undirected"):
        lrg.graphon_intervals(directed)
    with pytest.raises(ValueError, match="level must lie between 0 and 1"):
        lrg.graphon_intervals(fit, 95)
