"""Learns a low-rank graphon, and the connection probabilities, from a network.

Start with `fit_graphon`. The model, and the method of moments, are those of Xinyuan Fan,
Feiyan Ma, Chenlei Leng and Weichi Wu, "Low-Rank Graphon Learning for Networks".
"""

from ._communities import Communities, find_communities
from ._counts import Counts, RankSelection, count_subgraphs, select_rank
from ._fit import GraphonFit, RankTrial, fit_graphon
from ._intervals import Intervals, graphon_intervals
from ._library import GraphonWarning
from ._library import library as _loaded
from ._links import Links, predict_links
from ._model_file import read_graphon, write_graphon
from ._motifs import Motifs, motif_densities
from ._paper import paper_graphon, sample_paper_graphon
from ._sample import Sample
from ._tables import EdgeList
from ._validation import Validation, validate_graphon

__version__: str = _loaded.lrg_version().decode()

__all__ = [
    "Communities",
    "Counts",
    "EdgeList",
    "GraphonFit",
    "GraphonWarning",
    "Intervals",
    "Links",
    "Motifs",
    "RankSelection",
    "RankTrial",
    "Sample",
    "Validation",
    "count_subgraphs",
    "find_communities",
    "fit_graphon",
    "graphon_intervals",
    "motif_densities",
    "paper_graphon",
    "predict_links",
    "read_graphon",
    "sample_paper_graphon",
    "select_rank",
    "validate_graphon",
    "write_graphon",
]

# Pickles name a class by its module, and the private modules may be rearranged.
for _name in __all__:
    globals()[_name].__module__ = __name__
