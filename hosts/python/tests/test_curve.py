"""The smooth graphon, and the positions of the nodes on it."""

import dataclasses
import pickle

import numpy as np
import pytest
from matplotlib.figure import Figure

import lrgraphon as lrg

U, V = np.random.default_rng(1).random((2, 300))
DRAWS = np.random.default_rng(2).random((300, 300))


@pytest.fixture(scope="module")
def smooth():
    return lrg.fit_graphon(np.triu(0.9 * np.outer(U, U) > DRAWS, 1))


def test_positions_are_found_within_their_errors(smooth):
    assert smooth.curve.shape[1] == smooth.rank
    assert np.abs(smooth.positions - U).mean() < 0.06
    assert (np.abs(smooth.positions - U) < 3 * smooth.position_errors).mean() > 0.9
    assert smooth.receiving_positions is smooth.receiving_position_errors is None
    ax = Figure().add_subplot()
    smooth.plot("components", ax=ax)
    dots = ax.collections[0].get_offsets()[:, 0]
    np.testing.assert_array_equal(dots, smooth.positions[smooth.order])


def test_receivers_have_positions_of_their_own():
    fit = lrg.fit_graphon(0.9 * np.outer(U, V) > DRAWS, directed=True)
    assert np.corrcoef(fit.positions, U)[0, 1] > 0.95
    assert np.corrcoef(fit.receiving_positions, V)[0, 1] > 0.95
    assert fit.receiving_position_errors.shape == (300,)


def test_blocks_have_no_curve(fit):
    assert fit.curve is fit.positions is fit.position_errors is None


def test_curve_returns_from_a_pickle_and_a_file(smooth, tmp_path):
    lrg.write_graphon(smooth, tmp_path / "model.json")
    for opened in pickle.loads(pickle.dumps(smooth)), lrg.read_graphon(tmp_path / "model.json"):
        np.testing.assert_equal(opened.parts, smooth.parts)
        np.testing.assert_array_equal(opened.graphon(U, V), smooth.graphon(U, V))


def test_curve_outlasts_new_names_but_not_new_rows(smooth):
    assert dataclasses.replace(smooth, node_names=range(1, 301)).curve is smooth.curve
    halved = dataclasses.replace(smooth, components=smooth.components / 2)
    assert halved.graphon(0.8, 0.8) == pytest.approx(smooth.graphon(0.8, 0.8) / 4, abs=0.03)
