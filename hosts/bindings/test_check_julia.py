"""The check of the Julia package notices each kind of fault."""

import pytest

from check_julia import faults
from header import read_header

HEADER = read_header()


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("function f(x)\n    x + 1\n", "does not parse"),
        ("x = LRG_SPARSE", "does not declare LRG_SPARSE"),
        ("x = report.rnak", "lrg_report has no field rnak"),
        ("x = lrg_model(nodes = 1, edges = 2)", "lrg_model has no field edges"),
        ("x = lrg_graph(; shared..., cells = 2)", "lrg_graph has no field cells"),
        ("shared = (nodes = 1, na = 0)", "lrg_graph has no field na"),
        ("lrg_free(a, b)", "takes 1 arguments, not 2"),
        ("call_model(lrg_motif_densities, fit; threads)", "takes 3 arguments, not 2"),
        ("function f()\n  a = (1, 2)\n  call_library(lrg_fit, a...)\nend", "5 arguments, not 3"),
    ],
)
def test_fault_is_found(source, message):
    assert any(message in found for _, found in faults(HEADER, source.encode()))
