"""Converts between Python's values and the library's tree of named values."""

import ctypes
import struct
import sys
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _abi as abi

Floats = NDArray[np.float64]
Record = dict[str, Any]

_TYPES: dict[np.dtype[Any], int] = {
    np.dtype(np.float64): abi.LRG_F64,
    np.dtype(np.int64): abi.LRG_I64,
    np.dtype(np.int32): abi.LRG_I32,
    np.dtype(np.uint64): abi.LRG_U64,
    np.dtype(np.uint8): abi.LRG_U8,
    np.dtype(np.bool_): abi.LRG_BOOL,
    np.dtype(np.uint32): abi.LRG_INDEX,
}
_DTYPES = {code: dtype for dtype, code in _TYPES.items()}
# An `lrg_value`: its name, type, dimensions, length, columns, data, missing and bytes.
_LAYOUT = struct.Struct("PIIQQPPQ8x")
_SCALARS = {code: struct.Struct(dtype.char) for code, dtype in _DTYPES.items()}
# A larger array stays in the result, which then lives as long as it does.
_MOST_BYTES_COPIED = 1 << 20


class Text:
    """Strings, end to end. Raises `ValueError` if C cannot hold one of them."""

    def __init__(self, strings: Collection[str]) -> None:
        self.length = len(strings)
        self.data = "\0".join([*strings, ""]).encode()
        if self.data.count(0) != self.length:
            raise ValueError("text cannot hold the character NUL")


@dataclass
class Gapped:
    """A vector of which some items are missing."""

    values: NDArray[Any] | Text
    missing: NDArray[np.bool_]


@dataclass
class Table:
    """Vectors of one length, whose names may be None or repeat."""

    columns: list[tuple[str | None, Any]]


@dataclass
class Output:
    """An array that the library fills."""

    array: Floats


def contiguous(values: ArrayLike, dtype: DTypeLike | None = None) -> NDArray[Any]:
    """An array as the library reads it, copied only if it is not so already."""
    array = np.asarray(values, dtype, order="C")
    return array if array.flags.aligned else array.copy()


def write(value: Any, name: str | None, lent: list[object]) -> bytes:
    """A value as an `lrg_value`. Whatever that points to is kept alive in `lent`."""
    label = 0 if name is None else lend(name.encode(errors="backslashreplace"), lent)
    missing = 0
    if isinstance(value, Gapped):
        value, missing = value.values, lend(value.missing.tobytes(), lent)
    kind, dimensions, length, columns, data = _describe(value, name, lent)
    size = len(data) if kind == abi.LRG_TEXT else 0
    return _LAYOUT.pack(label, kind, dimensions, length, columns, lend(data, lent), missing, size)


def lend(data: Any, lent: list[object]) -> int:
    """The address of bytes, an array or a struct."""
    lent.append(data)
    if isinstance(data, bytes):
        return int.from_bytes(ctypes.c_char_p(data), sys.byteorder)
    return data.ctypes.data if isinstance(data, np.ndarray) else ctypes.addressof(data)


def _describe(value: Any, name: str | None, lent: list[object]) -> tuple[int, int, int, int, Any]:
    """Its type, dimensions, length, columns and data."""
    if isinstance(value, dict):
        members = [write(each, key, lent) for key, each in value.items() if each is not None]
        return abi.LRG_RECORD, 0, len(members), 0, b"".join(members)
    if isinstance(value, str):
        return abi.LRG_TEXT, 0, 1, 0, Text([value]).data
    if isinstance(value, tuple) and all(isinstance(each, str) for each in value):
        value = Text(value)
    if isinstance(value, Text):
        return abi.LRG_TEXT, 1, value.length, 0, value.data
    if isinstance(value, list):
        return abi.LRG_LIST, 0, len(value), 0, b"".join(write(each, None, lent) for each in value)
    if isinstance(value, Table):
        members = [write(cells, label, lent) for label, cells in value.columns]
        return abi.LRG_TABLE, 0, len(members), 0, b"".join(members)
    if isinstance(value, abi.lrg_graph):
        return abi.LRG_MATRIX, 0, 0, 0, value
    if isinstance(value, Output):
        return abi.LRG_OUTPUT, 1, value.array.size, 0, value.array
    if value is None:
        return abi.LRG_NONE, 0, 0, 0, b""
    array = _numbers(value, name)
    length, columns = (*array.shape, 0, 0)[:2]
    return (
        _TYPES[array.dtype],
        array.ndim,
        length,
        columns,
        array if columns or length else array.tobytes(),
    )


def _numbers(value: Any, name: str | None) -> NDArray[Any]:
    if not isinstance(value, np.ndarray | bool) and isinstance(value, Real):
        whole = isinstance(value, Integral) and -(2**63) <= int(value) < 2**64
        value = int(value) if whole else float(value)  # type: ignore[call-overload]
    array = contiguous(value)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} must not be {value!r}")
    if array.dtype in _TYPES:
        return array
    return array.astype(np.float64 if array.dtype.kind == "f" else np.int64)


class _Shared:
    """Shows memory to NumPy, and keeps its owner alive."""

    def __init__(self, address: int, shape: tuple[int, ...], dtype: str, owner: object) -> None:
        self.owner = owner
        self.__array_interface__ = {
            "version": 3,
            "data": (address, False),
            "shape": shape,
            "typestr": dtype,
        }


def read(address: int, count: int, owner: object) -> Iterator[tuple[str, Any]]:
    """Values with their names. A record or a table is a dictionary, and text a tuple of strings."""
    described = _LAYOUT.iter_unpack(ctypes.string_at(address, count * _LAYOUT.size))
    for label, kind, dimensions, length, columns, data, _, size in described:
        value: Any = None
        if kind in (abi.LRG_RECORD, abi.LRG_TABLE):
            value = dict(read(data, length, owner))
        elif kind == abi.LRG_LIST:
            value = [each for _, each in read(data, length, owner)]
        elif kind == abi.LRG_TEXT:
            *strings, _ = ctypes.string_at(data, size).decode().split("\0")
            value = tuple(strings) if dimensions else strings[0]
        elif dimensions:
            value = _array(data, (length, columns)[:dimensions], kind, owner)
        elif kind != abi.LRG_NONE:
            (value,) = _SCALARS[kind].unpack(ctypes.string_at(data, _SCALARS[kind].size))
        yield ctypes.string_at(label).decode() if label else "", value


def _array(address: int, shape: tuple[int, ...], kind: int, owner: object) -> NDArray[Any]:
    dtype = _DTYPES[kind]
    array = (
        np.asarray(_Shared(address, shape, dtype.str, owner))
        if all(shape)
        else np.empty(shape, dtype)
    )
    if kind == abi.LRG_INDEX:
        # Widened, so that arithmetic on positions does not wrap.
        return array.astype(np.int64)
    return array.copy() if array.nbytes <= _MOST_BYTES_COPIED else array
