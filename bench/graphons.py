"""The graphons of the accuracy page, drawn here with NumPy alone."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
# Takes positions as a column and as a row.
Graphon = Callable[[Array, Array], Array]


def blocks(cuts: list[float], table: Any) -> Graphon:
    cells = np.asarray(table)
    return lambda u, v: cells[np.searchsorted(cuts, u), np.searchsorted(cuts, v)]


def products(*terms: tuple[float, Callable[[Array], Array]]) -> Graphon:
    return lambda u, v: np.sum([weight * g(u) * g(v) for weight, g in terms], axis=0)


def equal_blocks(count: int, within: float, between: float) -> Graphon:
    cuts = [k / count for k in range(1, count)]
    return blocks(cuts, between + (within - between) * np.eye(count))


def degree_corrected(u: Array, v: Array) -> Array:
    activity = (0.3 + 1.2 * (3 * u % 1)) * (0.3 + 1.2 * (3 * v % 1))
    return np.asarray(activity * equal_blocks(3, 0.4, 0.08)(u, v))


# Each with its rank. Graphon 3 is corrected as docs/moments.md says.
PAPER: dict[int, tuple[int, Graphon]] = {
    1: (1, blocks([], [[0.15]])),
    2: (1, products((1.5, lambda u: 1 / (1 + np.exp(-(u**2)))))),
    3: (1, products((0.2, lambda u: np.tan(np.pi / 2 * (u - 0.5)) + 7 / 6))),
    4: (2, products((0.95, lambda u: np.exp(-3 * u)), (0.04, lambda u: 3 * u**2 - 5 * u + 1))),
    5: (2, products((0.5, np.sin), (0.5, lambda u: u))),
    6: (2, blocks([0.4], [[0.2, 0.05], [0.05, 0.3]])),
    7: (3, blocks([1 / 3, 2 / 3], 0.1 + np.diag([0.75, 0.15, 0.5]))),
}

OTHERS: dict[str, Graphon] = {
    "two equal blocks": equal_blocks(2, 0.3, 0.1),
    "12 equal blocks": equal_blocks(12, 0.4, 0.05),
    "uneven blocks": blocks([0.05, 0.2, 0.5], 0.06 + np.diag([0.5, 0.3, 0.15, 0.1])),
    "bipartite": blocks([0.3], [[0, 0.2], [0.2, 0]]),
    "degree-corrected blocks": degree_corrected,
    "periodic": lambda u, v: 0.3 + 0.25 * np.cos(2 * np.pi * (u - v)),
    "uv": lambda u, v: u * v,
    "min(u, v), of full rank": np.minimum,
    "a band, of full rank": lambda u, v: 0.05 + 0.6 * (abs(u - v) < 0.1),
}

# Each is the same when its axis is mirrored, or is monotone, so that no other order need be tried.
SMOOTH: dict[str, Graphon] = {
    "uv": lambda u, v: u * v,
    "a logistic of u + v": lambda u, v: 1 / (1 + np.exp(-4 * (u + v - 1))),
    "min(u, v)": np.minimum,
    "a ring": OTHERS["periodic"],
    "a decay with distance": lambda u, v: 0.7 * np.exp(-2.5 * abs(u - v)),
    "the same, times 0.2": lambda u, v: 0.14 * np.exp(-2.5 * abs(u - v)),
}


def draw(
    graphon: Graphon, nodes: int, rng: np.random.Generator, sparsity: float = 1.0
) -> tuple[Array, Array]:
    """An adjacency matrix of booleans, and the probabilities that it was drawn from."""
    return draw_at(graphon, rng.random(nodes), rng, sparsity)


def draw_at(
    graphon: Graphon, positions: Array, rng: np.random.Generator, sparsity: float = 1.0
) -> tuple[Array, Array]:
    truth = graphon(positions[:, None], positions[None, :]) * sparsity
    np.fill_diagonal(truth, 0)
    upper = np.triu(rng.random(truth.shape) < truth)
    return upper | upper.T, truth
