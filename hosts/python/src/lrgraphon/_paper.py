"""The seven graphons of the paper's simulations."""

from collections.abc import Callable
from functools import partial

from numpy.typing import ArrayLike

from ._library import Seed
from ._model import evaluate
from ._sample import Sample, draw
from ._values import Floats


def paper_graphon(id: int) -> Callable[[ArrayLike, ArrayLike], Floats]:
    """The paper's graphon `id`, from 1 to 7, as a function f(u, v) that broadcasts."""
    graphon = partial(evaluate, paper_graphon=id)
    # A wrong `id` is refused at once.
    graphon([], [])
    return graphon


def sample_paper_graphon(
    id: int, nodes: int, sparsity: float = 1.0, *, seed: Seed = None, threads: int | None = None
) -> Sample:
    """Draws a network from the paper's graphon `id`, with its probabilities times `sparsity`."""
    return draw(paper_graphon=id, nodes=nodes, sparsity=sparsity, seed=seed, threads=threads)
