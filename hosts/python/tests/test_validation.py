"""Whether a model fits."""

import io

import matplotlib
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from matplotlib import pyplot

import lrgraphon as lrg

matplotlib.use("agg")


def test_blocks_fit_and_their_triangles_are_counted(matrix):
    found = lrg.validate_graphon(matrix)
    assert (found.fits, found.rank) == (True, 2)
    scores = pd.DataFrame(found.scores).set_index("predictor")
    assert scores.auc["model"] > scores.auc["degrees"]
    (triangles,) = (row for row in found.ranges if row.check == "triangles")
    assert triangles.observed == np.trace(matrix @ matrix @ matrix) / 6
    assert found.summary().startswith(found.verdict)


def test_lattice_has_too_many_triangles():
    found = lrg.validate_graphon(nx.circulant_graph(200, [1, 2]), 2)
    assert not found.fits
    assert dict(found.checks)["triangles"]
    assert "triangles" in found.verdict


@pytest.mark.parametrize(
    ("network", "directed", "check"),
    [
        ("matrix", False, "triangles"),
        ("arcs", True, "mutual_pairs"),
        ("table", False, "four_cycles"),
    ],
)
def test_picture_has_each_check_and_the_calibration(request, network, directed, check):
    found = lrg.validate_graphon(request.getfixturevalue(network), directed=directed)
    figure = found.plot()
    figure.savefig(io.BytesIO(), dpi=30)
    pyplot.close(figure)
    assert check in dict(found.checks)
    assert len(figure.axes) == len(found.checks) + 1
    assert len(figure.axes[-1].get_legend().texts) == 3


def test_several_networks_are_refused(matrix):
    with pytest.raises(ValueError, match="network"):
        lrg.validate_graphon([matrix, matrix])
