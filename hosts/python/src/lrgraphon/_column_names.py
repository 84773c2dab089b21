"""What the names of a table's columns say. The R package has the same words."""

import re
from collections.abc import Sequence

# fmt: off
# These surely mean an edge's two ends, wherever they stand.
_ENDS = (
    ("from", "to"), ("source", "target"), ("tail", "head"), ("src", "dst"), ("sender", "receiver"),
    ("sender", "recipient"), ("origin", "destination"), ("origin", "dest"), ("ego", "alter"),
    ("node1", "node2"),
)
# These may, alone or on a common stem as in `user1` and `user2`.
_PAIRS = (
    *_ENDS, ("1", "2"), ("0", "1"), ("a", "b"), ("i", "j"), ("u", "v"), ("v", "w"), ("x", "y"),
    ("s", "t"), ("start", "end"), ("parent", "child"), ("row", "col"), ("left", "right"),
    ("first", "second"), ("citing", "cited"), ("out", "in"), ("subject", "object"),
)
# The surest first.
WEIGHTS = (
    "weight", "weights", "value", "w", "count", "strength", "freq", "frequency", "counts", "n",
    "val",
)
TIMES = (
    "t", "ts", "time", "timestamp", "date", "datetime", "year", "month", "week", "day", "hour",
    "wave",
)
RELATIONS = (
    "relation", "relationship", "rel", "predicate", "interaction", "interactiontype", "edgetype",
)
# fmt: on
# What pandas calls the row names of a CSV file, and a former index.
ROW_NAMES = ("", "unnamed0", "unnamed01", "index", "rowname", "rownames")


def plain(name: str) -> str:
    """Without case, spaces and punctuation."""
    return re.sub(r"[\W_]", "", name).lower()


def named_ends(names: Sequence[str]) -> tuple[int, int] | None:
    for source, target in _ENDS:
        if source in names and target in names:
            ends = names.index(source), names.index(target)
            if named_as_pair(names, ends):
                return ends
    return None


def weight_column(names: Sequence[str]) -> int | None:
    return next((names.index(word) for word in WEIGHTS if word in names), None)


def named_as_pair(names: Sequence[str], columns: tuple[int, int]) -> bool:
    """Names that run on, such as 0, 1, 2, say nothing."""
    stems = [name.rstrip("0123456789") for name in names]
    series = sum(stems[columns[0]] == stem != name for stem, name in zip(stems, names, strict=True))
    return series <= 2 and is_pair(names[columns[0]], names[columns[1]])


def is_pair(one: str, other: str) -> bool:
    """Whether two plain names belong together as the ends of an edge do."""
    return any(
        _stems(one, a) & _stems(other, b) or _stems(one, b) & _stems(other, a) for a, b in _PAIRS
    )


def _stems(name: str, word: str) -> set[str]:
    return {name.removeprefix(word), name.removesuffix(word)} - {name}
