"""The model file, which the command and the other languages read and write too."""

import os

from ._fit import GraphonFit, read_fit
from ._library import run
from ._names import Names, numbered


def write_graphon(fit: GraphonFit, path: str | os.PathLike[str]) -> None:
    """Writes a fit as a model file. If that fails, an older file stays as it was.

    Numbers are exact. Node names become strings, which must be distinct.
    """
    if not isinstance(fit, GraphonFit):
        raise TypeError(f"fit must come from fit_graphon, not be a {type(fit).__name__}")
    model = fit._record(Names()) | {"node_names": tuple(map(str, fit.node_names))}
    run("write_model", model=model, path=os.fspath(path))


def read_graphon(path: str | os.PathLike[str]) -> GraphonFit:
    """Reads a model file that `write_graphon`, the command or another language wrote.

    The node names are strings, or integers if every one spells an integer. A file that is damaged,
    or is from a newer release, raises `ValueError`.
    """
    model = run("read_model", path=os.fspath(path))["model"]
    worded = "node_names" in model and "node_numbers" not in model
    return read_fit(model, model["node_names"] if worded else numbered(model))
