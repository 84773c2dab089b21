"""The cases of tests/cases, which every front end must answer alike."""

import io
import json
import os
import re
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import lrgraphon as lrg
from conftest import absent

PATH = os.environ.get("LRGRAPHON_CASES")
CASES = json.loads(Path(PATH).read_bytes()) if PATH else [{"name": "absent"}]


def read(case):
    dtype = str if case["text"] else None
    frames = [pd.read_csv(io.StringIO(text), dtype=dtype) for text in case["tables"]]
    return frames if len(frames) > 1 else frames[0]


def call(case, x):
    """The result, and the warnings of that call."""
    subject = lrg.fit_graphon(x) if case["of_fit"] else lrg
    networks = [x] if not case["of_fit"] or case["call"] == "missing_links" else []
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        result = getattr(subject, case["call"])(*networks, **case["options"])
    return result, [str(each.message) for each in said]


def flattened(value):
    value = value.tolist() if isinstance(value, np.ndarray | np.generic) else value
    value = list(value.values()) if isinstance(value, dict) else value
    if isinstance(value, list | tuple | range):
        return [item for each in value for item in flattened(each)]
    return [value]


def at(value, path):
    for name in filter(None, path.split(".")):
        if isinstance(value, dict):
            value = value[name]
        elif isinstance(value, list | tuple):
            value = [getattr(row, name) for row in value]
        elif not (name == "links" and isinstance(value, lrg.Links)):
            value = getattr(value, name)
    return flattened(value)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_case(case):
    if not PATH:
        absent("LRGRAPHON_CASES")
    x = read(case)
    if case["refuses"]:
        with pytest.raises((ValueError, TypeError), match=f"(?i){case['refuses']}"):
            call(case, x)
        return
    result, said = call(case, x)
    assert len(said) == len(case["warns"]), said
    for pattern in case["warns"]:
        assert re.search(pattern, "\n".join(said), re.IGNORECASE)
    for path, expected in case["expected"].items():
        found = at(result, path)
        if expected and isinstance(expected[0], str):
            assert list(map(str, found)) == expected, path
        else:
            assert found == pytest.approx(expected, abs=1e-9), path
    if case["linked"] is not None:
        reading = {k: v for k, v in case["options"].items() if k not in ("directed", "bipartite")}
        links = result.missing_links(x, 1000, **reading)
        assert len(links) == case["unlinked"]
        assert not {f"{link.source} {link.target}" for link in links} & set(case["linked"])
