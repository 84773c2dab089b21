"""Saved fits open in every later release."""

import dataclasses
import io
import pickle
from pathlib import Path

import numpy as np
import pytest

import lrgraphon as lrg

# Never write this file or its neighbours again: they stand for the fits that users have saved.
VERSION_1 = Path(__file__).with_name("fit-v1.pickle")


class PlainData(pickle.Unpickler):
    def find_class(self, module, name):
        assert (module, name) in [("lrgraphon", "GraphonFit"), ("builtins", "range")]
        return super().find_class(module, name)


@pytest.mark.parametrize("method", ["refined", "moments"])
@pytest.mark.parametrize("largest_component", [False, True])
def test_fit_returns_whole_from_plain_data(matrix, method, largest_component):
    fit = lrg.fit_graphon(matrix, method=method, largest_component=largest_component)
    expected = fit.predict([(0, 1)])
    opened = PlainData(io.BytesIO(pickle.dumps(fit))).load()
    np.testing.assert_equal(dataclasses.asdict(opened), dataclasses.asdict(fit))
    assert opened.predict([(0, 1)]) == expected


@pytest.mark.parametrize(("kind", "version"), [("bipartite", 1), ("directed", 2)])
def test_every_kind_returns_whole(request, kind, version):
    fit = request.getfixturevalue(kind)
    opened = PlainData(io.BytesIO(pickle.dumps(fit))).load()
    np.testing.assert_equal(dataclasses.asdict(opened), dataclasses.asdict(fit))
    assert fit.__getstate__()["format_version"] == version


def test_bipartite_and_directed_fits_open():
    fit = pickle.loads(VERSION_1.with_name("fit-v1-bipartite.pickle").read_bytes())
    # Eigenvalues (0.25, -0.25), and components a = (1, 1), b = (0.5, 0.5), c = (1, -1).
    assert (fit.kind, fit.sides.tolist(), fit.unobserved) == ("bipartite", [0, 0, 1], 1)
    assert fit.predict([("a", "b"), ("a", "c"), ("c", "b")]).tolist() == [0, 0.5, 0.25]
    fit = pickle.loads(VERSION_1.with_name("fit-v2-directed.pickle").read_bytes())
    # The eigenvalue 0.5, senders (1, 0.5, 0) and receivers (0.25, 1, 1.5).
    assert (fit.kind, fit.receiving_order.tolist(), fit.networks) == ("directed", [0, 1, 2], 2)
    assert fit.predict([("a", "b"), ("b", "a"), ("a", "c")]).tolist() == [0.5, 0.0625, 0.75]


def test_version_1_opens():
    fit = pickle.loads(VERSION_1.read_bytes())
    assert (fit.node_names, fit.method, fit.edges) == (("a", "b", "c"), "moments", 2)
    assert (fit.kept.tolist(), fit.order.tolist()) == ([0, 2, 3], [2, 0, 1])
    assert fit.rank_trials == (lrg.RankTrial(eigenvalues=(0.5, -0.125), residual=0.0),)
    # Eigenvalues (0.5, -0.125), and components a = (1, 1), b = (1.5, -1), c = (0.5, 0).
    assert fit.predict([("a", "b"), ("b", "c")]).tolist() == [0.875, 0.375]
    assert "rank 2" in fit.summary()


def test_newer_fields_are_ignored_and_a_newer_format_is_refused(fit):
    opened = object.__new__(lrg.GraphonFit)
    opened.__setstate__(fit.__getstate__() | {"added_later": 1})
    assert opened.summary() == fit.summary()
    with pytest.raises(ValueError, match="newer lrgraphon"):
        opened.__setstate__(fit.__getstate__() | {"format_version": 3})


def test_parts_of_a_later_release_are_kept(fit):
    later = {"word": "é", "rows": np.eye(2), "nested": [{"at": np.arange(3), "names": ("a",)}]}
    model = dataclasses.replace(fit, _parts=fit.parts | later)
    opened = PlainData(io.BytesIO(pickle.dumps(model))).load()
    np.testing.assert_equal(opened.parts, model.parts)
    assert opened.predict([(0, 1)]) == fit.predict([(0, 1)])
