"""Threads, signals, progress and processes."""

import ctypes
import gc
import multiprocessing
import signal
import subprocess
import sys
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import lrgraphon as lrg
from lrgraphon import _abi, _library


@pytest.fixture(scope="module")
def large():
    """Its exact counts at rank 3 take seconds, but every test cancels them."""
    return lrg.sample_paper_graphon(6, 30_000, 0.02, seed=1)


@pytest.fixture
def statuses(monkeypatch):
    """What the library returns."""
    seen, function = [], _library.library.lrg_run

    def watched(*arguments):
        seen.append(function(*arguments))
        return seen[-1]

    monkeypatch.setattr(_library.library, "lrg_run", watched)
    return seen


def count(network, progress):
    return lrg.count_subgraphs(network, 3, counts="exact", threads=1, progress=progress)


def test_ctrl_c_cancels_the_work(large, statuses):
    def press_ctrl_c(_done):
        threading.Thread(target=signal.raise_signal, args=[signal.SIGINT]).start()

    # A job in the background of a shell inherits an ignored SIGINT.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    presses = [press_ctrl_c]
    try:
        with pytest.raises(KeyboardInterrupt):
            count(large, lambda done: presses and presses.pop()(done))
    finally:
        signal.signal(signal.SIGINT, previous)
    assert statuses == [_abi.LRG_CANCELLED]
    assert "lrgraphon" not in [thread.name for thread in threading.enumerate()]


def test_exception_in_progress_cancels_the_work(large, statuses):
    with pytest.raises(ZeroDivisionError):
        count(large, lambda done: done / 0)
    assert statuses == [_abi.LRG_CANCELLED]


def test_python_runs_while_the_library_works(large):
    # With the GIL held, the caller could run only while the library is in its callback.
    working = []

    def look(_done):
        (thread,) = (each for each in threading.enumerate() if each.name == "lrgraphon")
        if sys._current_frames()[thread.ident].f_code.co_name == "<lambda>":
            working.append(threading.current_thread())
            raise StopAsyncIteration

    with pytest.raises(StopAsyncIteration):
        count(large, look)
    assert working == [threading.main_thread()]


def test_progress_ends_at_one(matrix, capsys):
    heard = []
    lrg.fit_graphon(matrix, progress=heard.append)
    assert (heard, heard[-1]) == (sorted(heard), 1)
    lrg.fit_graphon(matrix)
    assert capsys.readouterr().err == ""
    lrg.fit_graphon(matrix, progress=True)
    assert "100%" in capsys.readouterr().err


def test_threads_and_processes_give_the_same_fit(matrix, fit):
    with ThreadPoolExecutor(3) as pool:
        fits = list(pool.map(lambda n: lrg.fit_graphon(matrix, threads=n), [1, 2, 3]))
    with multiprocessing.Pool(1) as pool:
        fits.append(pool.apply(lrg.fit_graphon, [matrix]))
    for other in fits:
        np.testing.assert_array_equal(other.components, fit.components)


def test_input_is_released_without_the_collector(matrix):
    x = matrix.copy()
    alive = weakref.ref(x)
    gc.disable()
    try:
        lrg.fit_graphon(x)
        del x
        assert alive() is None
    finally:
        gc.enable()


def test_import_needs_only_numpy():
    script = "import sys, lrgraphon; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"scipy", "networkx", "matplotlib", "pandas"} & set(loaded)


def test_structs_have_the_layout_that_c_gives_them(root):
    checks = ['#include "lrgraphon.h"']
    for struct in _abi.Struct.__subclasses__():
        name = struct.__name__
        checks.append(f'_Static_assert(sizeof({name}) == {ctypes.sizeof(struct)}, "");')
        for field, _ in struct._fields_:
            offset = getattr(struct, field).offset
            checks.append(f'_Static_assert(offsetof({name}, {field}) == {offset}, "");')
    assert len(checks) > 50
    command = ["cc", "-fsyntax-only", "-I", root / "include", "-x", "c", "-"]
    subprocess.run(command, input="\n".join(checks), text=True, check=True)
