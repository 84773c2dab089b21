"""The code of the manual runs as it is written."""

import doctest
import inspect
import re
import shutil

import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot

import lrgraphon as lrg

matplotlib.use("agg")


@pytest.mark.parametrize("page", ["tutorial.md", "python.md"])
def test_page_runs_and_draws_its_pictures(root, tmp_path, monkeypatch, page):
    text = (root / "docs" / page).read_text("utf-8")
    code = "".join(re.findall(r"^```python\n(.*?)^```$", text, re.DOTALL | re.MULTILINE))
    shutil.copy(root / "docs" / "les-miserables.csv", tmp_path)
    monkeypatch.chdir(tmp_path)
    exec(code, {})
    pyplot.close("all")
    assert (tmp_path / "fit.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("name", [n for n in lrg.__all__ if ">>>" in getattr(lrg, n).__doc__])
def test_example_of_a_docstring(name):
    text, names = inspect.getdoc(getattr(lrg, name)), {**vars(lrg), "np": np}
    example = doctest.DocTestParser().get_doctest(text, names, name, None, 0)
    assert doctest.DocTestRunner().run(example).failed == 0
