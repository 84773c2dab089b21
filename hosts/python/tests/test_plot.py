import io

import matplotlib
import numpy as np
import pandas as pd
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


@pytest.mark.parametrize(("kind", "network"), [("directed", "arcs"), ("bipartite", "table")])
def test_other_kinds_show_rows_against_columns(request, kind, network):
    fit, x = map(request.getfixturevalue, (kind, network))
    figure = fit.plot(x=x)
    figure.savefig(io.BytesIO(), dpi=30)
    (image,) = figure.axes[0].images
    assert image.get_extent() == [0, x.shape[1], x.shape[0], 0]
    assert image.get_array().mean() == pytest.approx(x.mean(), abs=0.02)


def test_nodes_are_coloured_by_name_or_by_row(fit):
    groups = ["first"] * 50 + ["second"] * 30
    for colours in (groups, dict(reversed(list(enumerate(groups)))), pd.Series(groups)[::-1]):
        ax = fit.plot("heat_map", colours=colours).axes[0]
        strip = ax.child_axes[0].images[0].get_array()[:, 0]
        first = ax.get_legend().get_patches()[0].get_facecolor()
        np.testing.assert_array_equal((strip == first).all(1), fit.order < 50)
    assert len(fit.plot("heat_map", colours=range(80)).axes[0].get_legend().texts) == 4
    with pytest.raises(ValueError, match="79 values for 80 nodes"):
        fit.plot(colours=groups[1:])


def test_labels_are_shown_as_they_are(fit):
    labels = ["$5 to $10", r"$\frac$", "_other"]
    figure = fit.plot("heat_map", colours=(labels * 27)[:80])
    figure.savefig(io.BytesIO(), dpi=30)
    shown = {text.get_text(): text.get_parse_math() for text in figure.axes[0].get_legend().texts}
    assert shown == dict.fromkeys(labels, False)


def test_bad_arguments_leave_no_figure(matrix, fit):
    with pytest.raises(ValueError, match="which must be one of 'heat_map'"):
        fit.plot("heatmap")
    with pytest.raises(ValueError, match="79 nodes"):
        fit.plot(x=matrix[1:, 1:])
    assert pyplot.get_fignums() == []


def test_colours_end_at_a_round_number_above_the_probabilities(fit):
    (image,) = fit.plot("heat_map").axes[0].images
    assert image.norm.vmax == round(image.norm.vmax, 1) >= np.quantile(fit.fitted(), 0.99)
