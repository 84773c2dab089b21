"""Reads the constants, structs and functions of the C header."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pycparser import c_ast, c_parser

ROOT = Path(__file__).resolve().parents[2]
HEADER = ROOT / "include" / "lrgraphon.h"
FIXED_WIDTH = ("uint8_t", "int32_t", "uint32_t", "int64_t", "uint64_t")


@dataclass(frozen=True)
class Type:
    """A named C type, a pointer to it, or an array of it."""

    name: str
    pointer: bool = False
    length: int | None = None


@dataclass(frozen=True)
class Signature:
    result: Type
    parameters: dict[str, Type]


@dataclass
class Header:
    constants: dict[str, int] = field(default_factory=dict)
    structs: dict[str, dict[str, Type]] = field(default_factory=dict)
    callbacks: dict[str, Signature] = field(default_factory=dict)
    functions: dict[str, Signature] = field(default_factory=dict)
    aliases: dict[str, str] = field(default_factory=dict)

    def type_of(self, node: Any) -> Type:
        if isinstance(node, c_ast.TypeDecl):
            inner = node.type
            name = inner.name if isinstance(inner, c_ast.Struct) else " ".join(inner.names)
            return Type(self.aliases.get(name, name))
        element = self.type_of(node.type)
        if element.pointer and isinstance(node, c_ast.PtrDecl):
            # Where a call leaves a pointer.
            return Type("void", pointer=True)
        if element != Type(element.name):
            raise ValueError(f"nested arrays are not supported: {node.coord}")
        if isinstance(node, c_ast.ArrayDecl):
            return Type(element.name, length=int(node.dim.value))
        return Type(element.name, pointer=True)

    def signature_of(self, node: Any) -> Signature:
        named = [parameter for parameter in node.args.params if parameter.name]
        return Signature(self.type_of(node.type), self.members(named))

    def members(self, declarations: Any) -> dict[str, Type]:
        return {member.name: self.type_of(member.type) for member in declarations}

    def declare(self, node: Any) -> None:
        inner = node.type.type
        if isinstance(node.type, c_ast.FuncDecl):
            self.functions[node.name] = self.signature_of(node.type)
        elif isinstance(inner, c_ast.FuncDecl):
            self.callbacks[node.name] = self.signature_of(inner)
        elif not isinstance(inner, c_ast.Struct):
            self.aliases[node.name] = self.type_of(node.type).name
        elif inner.decls is None:
            self.aliases[node.name] = "void"
        else:
            self.structs[node.name] = self.members(inner.decls)


def read_header() -> Header:
    text = re.sub(r"//.*", "", HEADER.read_text(encoding="utf-8"))
    defines = re.findall(r"^#define (LRG_\w+) (.+)$", text, re.MULTILINE)
    header = Header({name: int(value, 0) for name, value in defines})
    text = re.sub(r"#ifdef __cplusplus.*?#endif", "", text, flags=re.DOTALL)
    text = re.sub(r"^#.*", "", text, flags=re.MULTILINE)
    # The parser needs to know that these are types, but not which.
    prelude = "".join(f"typedef int {name};" for name in FIXED_WIDTH)
    for node in c_parser.CParser().parse(prelude + text).ext[len(FIXED_WIDTH) :]:
        header.declare(node)
    return header
