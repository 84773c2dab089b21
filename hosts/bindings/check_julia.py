"""Checks the Julia package as far as that can be done without Julia.

Every file must parse, and the hand-written ones must use the C ABI as the header declares it.
"""

import re
import sys
from collections.abc import Iterator

import tree_sitter_julia
from tree_sitter import Language, Node, Parser

from header import ROOT, Header, read_header

PACKAGE = ROOT / "hosts" / "julia"

# The source gives a variable one of these names if, and only if, it holds that struct.
VARIABLES = {
    "bounded": "lrg_intervals",
    "context": "lrg_context",
    "counted": "lrg_counts",
    "densities": "lrg_densities",
    "described": "lrg_summary",
    "draw": "lrg_draw",
    "graph": "lrg_graph",
    "grouping": "lrg_communities",
    "model": "lrg_model",
    "options": "lrg_options",
    "predicted": "lrg_links",
    "report": "lrg_report",
    "validation": "lrg_validation",
}
# Tuples whose keys are spliced into a struct's constructor.
SPLICED = {"shared": "lrg_graph", "sizes": "lrg_graph"}
# The helpers that take an entry point and its arguments, and add the context.
CALLERS = ("call_library", "call_model")

Fault = tuple[Node, str]


def text(node: Node) -> str:
    return (node.text or b"").decode()


def walk(node: Node) -> Iterator[Node]:
    yield node
    for child in node.children:
        yield from walk(child)


def unknown_fields(header: Header, struct: str, names: list[Node]) -> Iterator[Fault]:
    for name in names:
        if text(name) not in header.structs[struct]:
            yield name, f"{struct} has no field {text(name)}"


def keywords(arguments: Node) -> list[Node]:
    kinds = ("named_argument", "named_field")
    return [each.children[0] for each in arguments.children if each.type in kinds]


def positional_count(arguments: list[Node], call: Node) -> int | None:
    """None if it splices something other than a tuple that its function spells out."""
    count = 0
    for argument in arguments:
        if argument.type == ";":
            break
        if argument.type == "splat_expression":
            spliced = local_tuple(text(argument.children[0]), call)
            if spliced is None:
                return None
            count += spliced.named_child_count
        else:
            count += argument.is_named
    return count


def local_tuple(name: str, place: Node) -> Node | None:
    while place.parent is not None and place.type != "function_definition":
        place = place.parent
    if place.type != "function_definition":
        return None
    assignments = (node for node in walk(place) if node.type == "assignment")
    return next((a.children[-1] for a in assignments if text(a.children[0]) == name), None)


def call_faults(header: Header, call: Node) -> Iterator[Fault]:
    name, arguments = text(call.children[0]), call.children[1]
    if name in header.structs:
        yield from unknown_fields(header, name, keywords(arguments))
    given, added = arguments.children, 0
    if name in CALLERS:
        name, given, added = text(given[1]), given[2:], 1
    count = positional_count(given, call)
    if name in header.functions and count is not None:
        wanted = len(header.functions[name].parameters)
        if count + added != wanted:
            yield call, f"{name} takes {wanted} arguments, not {count + added}"


def usage_faults(header: Header, node: Node) -> Iterator[Fault]:
    if node.type == "identifier" and re.match("lrg_|LRG_", text(node)):
        if text(node) not in {*header.constants, *header.structs, *header.functions}:
            yield node, f"the header does not declare {text(node)}"
    elif node.type == "field_expression" and text(node.children[0]) in VARIABLES:
        yield from unknown_fields(header, VARIABLES[text(node.children[0])], node.children[-1:])
    elif node.type == "assignment" and text(node.children[0]) in SPLICED:
        struct = SPLICED[text(node.children[0])]
        yield from unknown_fields(header, struct, keywords(node.children[-1]))
    elif node.type == "call_expression":
        yield from call_faults(header, node)


def faults(header: Header, source: bytes) -> list[Fault]:
    nodes = list(walk(Parser(Language(tree_sitter_julia.language())).parse(source).root_node))
    broken = [(node, "does not parse") for node in nodes if node.is_error or node.is_missing]
    return broken or [fault for node in nodes for fault in usage_faults(header, node)]


def main() -> None:
    header, paths = read_header(), sorted(PACKAGE.rglob("*.jl"))
    lines = [
        f"{path.relative_to(ROOT)}:{node.start_point.row + 1}: {message}"
        for path in paths
        for node, message in faults(header, path.read_bytes())
    ]
    if lines or not paths:
        sys.exit("\n".join(lines) or f"{PACKAGE} holds no Julia files")
    print(f"{len(paths)} Julia files parse and agree with the header")


if __name__ == "__main__":
    main()
