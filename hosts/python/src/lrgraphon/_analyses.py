"""The one path from a function's arguments to the library, and back."""

from collections.abc import Hashable, Sequence
from dataclasses import fields
from typing import TYPE_CHECKING, Any

from ._graphs import is_networkx
from ._inputs import TABLE_OPTIONS, networks, unobserved_pairs
from ._library import run
from ._names import Names, listed_nodes
from ._tables import pairs_record
from ._values import Record

if TYPE_CHECKING:
    from ._model import Model

# Up to these sizes a refined fit is so short that Ctrl-C can wait for it, and that starting a
# thread to stop it would be a visible part of its time.
_SMALL_NODES = 1 << 13
_SMALL_CELLS = 1 << 17
_MOST_LINKS = 33


def analyse(analysis: str, /, x: Any, fit: "Model | None" = None, **options: Any) -> Record:
    """Runs an analysis of the network `x`, of a fit, or of both.

    In the result, `node_names` has Python's own values for the nodes that positions refer to.
    """
    names, node_names = Names(), options.pop("node_names", None)
    for name, value in options.pop("table", {}).items():
        if name not in TABLE_OPTIONS:
            raise TypeError(f"got an unexpected keyword argument {name!r}")
        options[name] = tuple(value) if isinstance(value, list) else value
    if fit is not None:
        options["model"] = fit._record(names)
        options.pop("largest_component", None)
        options["refuse"] = ("lacking_nodes",) if is_networkx(x) else ()
    if x is not None or fit is None:
        options["network"] = networks(x, names, options, node_names if fit is None else None)
    options["unobserved"] = unobserved_pairs(options.get("unobserved"), names)
    if options.get("pairs") is not None:
        options["pairs"] = pairs_record(options["pairs"], names)
    if options.get("nodes") is not None:
        options["nodes"] = names.column(listed_nodes(options["nodes"]))
    # The library would take None for the default.
    options |= {name: str(options[name]) for name in ("method", "counts", "na") if name in options}
    found = run(analysis, brief=analysis == "fit" and _is_small(options), **options)
    own: Sequence[Hashable] | None = None if fit is None else fit.node_names
    if own is None and "nodes" in (nodes := found.get("model", found)):
        own = names.restore(found, nodes)
    return found | {"node_names": own}


def _is_small(options: Record) -> bool:
    network = options["network"]
    if isinstance(network, list) or options["unobserved"] or options["na"] == "unobserved":
        return False
    graph = network.get("matrix", network.get("graph"))
    if graph is None or options["method"] != "refined" or graph.nodes > _SMALL_NODES:
        return False
    return all(array.size <= _SMALL_CELLS for array in graph.borrowed.values())


def picked(kind: Any, found: Record) -> Record:
    """The results that are fields of a data class, and the summary if it keeps one."""
    found = found | {"_summary": found.get("summary", "").rstrip()}
    return {each.name: found[each.name] for each in fields(kind) if each.name in found}


def summarised(text: str, warnings: Sequence[str], links: Sequence[Any] = ()) -> str:
    """The library's summary, with a result's warnings and its first links."""
    lines = [text, *(f"Warning  {warning}" for warning in warnings)]
    if rows := links[:_MOST_LINKS]:
        cells = [[str(a), str(b), *(f"{value:.4g}" for value in rest)] for a, b, *rest in rows]
        cells.insert(0, list(rows[0]._fields))
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        lines += ["", *("  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)]
    return "\n".join(lines + ["..."] * (len(links) > _MOST_LINKS))
