"""Writes the low-level layers of the Python and Julia packages from the C header."""

import argparse
import sys
from collections.abc import Iterator

from header import ROOT, Header, Type, read_header

NOTICE = "# Generated from include/lrgraphon.h by hosts/bindings/generate.py; do not edit."

# The packages need only the generic call.
USED = ("lrg_graph", "lrg_context", "lrg_value", "lrg_run", "lrg_result_free", "lrg_version")

# Each C type as ctypes and as Julia spell it.
SCALARS = {
    "uint8_t": ("c.c_uint8", "UInt8"),
    "int32_t": ("c.c_int32", "Int32"),
    "uint32_t": ("c.c_uint32", "UInt32"),
    "int64_t": ("c.c_int64", "Int64"),
    "uint64_t": ("c.c_uint64", "UInt64"),
    "double": ("c.c_double", "Float64"),
    "char": ("c.c_char", "UInt8"),
    "void": ("None", "Cvoid"),
}

PYTHON_PRELUDE = '''
import ctypes as c
from typing import Any


class Struct(c.Structure):
    """Starts as zeros with its size. `borrowed` keeps alive the arrays that it points to."""

    __slots__ = ("borrowed",)

    def __init__(self, **fields: Any) -> None:
        super().__init__(size=c.sizeof(self), **fields)

'''


def python_type(header: Header, kind: Type) -> str:
    declared = kind.name in header.structs or kind.name in header.callbacks
    name = kind.name if declared else SCALARS[kind.name][0]
    if kind.pointer:
        return {"void": "c.c_void_p", "char": "c.c_char_p"}.get(kind.name, f"c.POINTER({name})")
    return name if kind.length is None else f"{name} * {kind.length}"


def python_lines(header: Header) -> Iterator[str]:
    yield from (NOTICE, PYTHON_PRELUDE)
    yield from (f"{name} = {value}" for name, value in header.constants.items())
    for name, callback in header.callbacks.items():
        kinds = [callback.result, *callback.parameters.values()]
        yield f"\n{name} = c.CFUNCTYPE({', '.join(python_type(header, k) for k in kinds)})"
    for name, fields in header.structs.items():
        # The fields follow the class, since they may point to it.
        yield f"\n\nclass {name}(Struct):\n    __slots__ = ()\n\n\n{name}._fields_ = ("
        yield from (f'    ("{f}", {python_type(header, k)}),' for f, k in fields.items())
        yield ")"
    yield "\n\n# Each function's result, then its parameters."
    yield "FUNCTIONS: dict[str, list[Any]] = {"
    for name, function in header.functions.items():
        yield f'    "{name}": [\n        {python_type(header, function.result)},'
        for parameter, kind in function.parameters.items():
            yield f"        {python_type(header, kind)},  # {parameter}"
        yield "    ],"
    yield "}"


def julia_type(header: Header, kind: Type) -> str:
    if kind.name in header.callbacks:
        return "Ptr{Cvoid}"
    name = kind.name if kind.name in header.structs else SCALARS[kind.name][1]
    if kind.pointer:
        return f"Ptr{{{name}}}"
    return name if kind.length is None else f"NTuple{{{kind.length},{name}}}"


def julia_zero(header: Header, kind: Type) -> str:
    if kind.pointer or kind.name in header.callbacks:
        return "C_NULL"
    if kind.length is None:
        return "0"
    return f"ntuple(_ -> zero({SCALARS[kind.name][1]}), {kind.length})"


def julia_lines(header: Header) -> Iterator[str]:
    yield NOTICE
    yield "# The structs are immutable, so they have C's layout. Pass one as `Ref(value)`.\n"
    yield from (f"const {name} = {value}" for name, value in header.constants.items())
    for name, fields in header.structs.items():
        yield f"\nBase.@kwdef struct {name}"
        for field, kind in fields.items():
            default = f"sizeof({name})" if field == "size" else julia_zero(header, kind)
            yield f"    {field}::{julia_type(header, kind)} = {default}"
        yield "end"
    for name, function in header.functions.items():
        yield f"\nfunction {name}({', '.join(function.parameters)})"
        yield f"    address = entry_point(:{name})"
        yield f"    return ccall(\n        address,\n        {julia_type(header, function.result)},"
        kinds = [julia_type(header, kind) for kind in function.parameters.values()]
        yield f"        ({', '.join(kinds)}{',' if len(kinds) == 1 else ''}),"
        yield from (f"        {parameter}," for parameter in function.parameters)
        yield "    )\nend"


LAYERS = {
    "python": ("hosts/python/src/lrgraphon/_abi.py", python_lines),
    "julia": ("hosts/julia/src/abi.jl", julia_lines),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", choices=LAYERS, help="only fail if this layer is out of date")
    checked = parser.parse_args().check
    header = read_header()
    header.structs = {name: each for name, each in header.structs.items() if name in USED}
    header.functions = {name: each for name, each in header.functions.items() if name in USED}
    for host, (path, lines) in LAYERS.items():
        text = "\n".join(lines(header)) + "\n"
        if checked is None:
            (ROOT / path).write_text(text, encoding="utf-8")
        elif checked == host and (ROOT / path).read_text(encoding="utf-8") != text:
            sys.exit(f"{path} is out of date; run `python hosts/bindings/generate.py`")


if __name__ == "__main__":
    main()
