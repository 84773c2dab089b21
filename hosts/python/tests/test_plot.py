import io

import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot

import lrgraphon as lrg

matplotlib.use("agg")


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


@pytest.mark.parametrize(("method", "scale"), [("refined", 1), ("moments", 1), ("refined", 0)])
def test_all_four_pictures_render(matrix, method, scale):
    figure = lrg.fit_graphon(scale * matrix, method=method).plot()
    figure.savefig(io.BytesIO(), dpi=30)
    titles = [ax.get_title().split()[0] for ax in figure.axes[:4]]
    assert titles == ["Fitted", "Graphon", "Components", "Spectrum:"]


def test_heat_map_shows_the_network_below_the_diagonal(matrix, fit):
    figure, ax = pyplot.subplots()
    assert fit.plot("heat_map", x=matrix, ax=ax) is figure
    shown, ordered = ax.images[0].get_array().data, np.ix_(fit.order, fit.order)
    np.testing.assert_allclose(np.tril(shown, -1), np.tril(matrix[ordered], -1), atol=1e-9)
    np.testing.assert_allclose(np.triu(shown, 1), np.triu(fit.fitted()[ordered], 1), atol=1e-9)


def test_bad_arguments_leave_no_figure(matrix, fit):
    with pytest.raises(ValueError, match="which must be one of 'heat_map'"):
        fit.plot("heatmap")
    with pytest.raises(ValueError, match="79 nodes"):
        fit.plot(x=matrix[1:, 1:])
    assert pyplot.get_fignums() == []


def test_colours_end_at_a_round_number_above_the_probabilities(fit):
    (image,) = fit.plot("heat_map").axes[0].images
    assert image.norm.vmax == round(image.norm.vmax, 1) >= np.quantile(fit.fitted(), 0.99)
