import os
import subprocess
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import lrgraphon as lrg


@pytest.fixture(scope="session")
def root():
    return Path(__file__).resolve().parents[3]


def absent(what):
    (pytest.fail if "CI" in os.environ else pytest.skip)(f"{what} is absent")


@pytest.fixture(scope="session")
def data(root):
    folder = root.parent / "shared" / "data"
    if not folder.is_dir():
        absent(folder)
    return folder


@pytest.fixture(scope="session")
def command():
    """Runs the command, and gives its output."""
    path = os.environ.get("LRGRAPHON_COMMAND") or absent("LRGRAPHON_COMMAND")
    return lambda *words: subprocess.check_output([path, *map(str, words)])


@pytest.fixture(scope="session")
def matrix():
    """Two communities of 50 and 30 nodes, drawn without the library."""
    side = np.arange(80) < 50
    chances = np.where(side[:, None] == side, 0.7, 0.05)
    upper = np.triu(np.random.default_rng(1).random((80, 80)) < chances, 1)
    cells = (upper | upper.T).astype(float)
    cells.flags.writeable = False
    return cells


@pytest.fixture(scope="session")
def fit(matrix):
    return lrg.fit_graphon(matrix)


@pytest.fixture
def labelled(matrix):
    return nx.relabel_nodes(nx.from_numpy_array(matrix), lambda node: f"n{node}")


@pytest.fixture(scope="session")
def arcs():
    """The first 30 nodes send to the other 40, which seldom answer."""
    first = np.arange(70) < 30
    chances = np.where(first[:, None] & ~first, 0.7, 0.05) * (1 - np.eye(70))
    return (np.random.default_rng(1).random((70, 70)) < chances).astype(int)


@pytest.fixture(scope="session")
def directed(arcs):
    return lrg.fit_graphon(arcs, directed=True)


@pytest.fixture(scope="session")
def table():
    """25 rows go with 18 columns, and the other 15 with the other 12."""
    chances = np.where((np.arange(40) < 25)[:, None] == (np.arange(30) < 18), 0.8, 0.05)
    return (np.random.default_rng(1).random((40, 30)) < chances).astype(int)


@pytest.fixture(scope="session")
def bipartite(table):
    return lrg.fit_graphon(table)
