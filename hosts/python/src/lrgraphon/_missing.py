"""The refusal of a missing value."""

from collections.abc import Hashable, Sequence


def missing_cell(
    row: int, column: int, names: Sequence[Hashable] | None, first_column: int = 0
) -> ValueError:
    """`first_column` is the node of column 0."""
    cell = f"x[{row}, {column}]"
    if names is not None and not isinstance(names, range):
        cell += f", from {names[row]!r} to {names[first_column + column]!r},"
    return ValueError(
        f'{cell} is missing; pass na="zero" to read missing cells as no edge, or na="unobserved" '
        "to leave them out of the fit"
    )
