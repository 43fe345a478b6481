"""The package's modules import each other in one direction only."""

import ast
import graphlib

import pytest

PACKAGE = "wetting_reference"


def imported_names(source):
    """Every dotted name imported, in functions and under TYPE_CHECKING too."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            origin = [PACKAGE] if node.level else []
            if node.module:
                origin.append(node.module)
            yield from (".".join([*origin, alias.name]) for alias in node.names)


def import_graph(sources):
    """For each module, the modules of the package that it imports."""
    graph = {module: set() for module in sources}
    for module, source in sources.items():
        for name in imported_names(source):
            package, *inside = name.split(".")
            if package == PACKAGE:
                is_module = inside and inside[0] in sources
                graph[module].add(inside[0] if is_module else "__init__")
    return graph


def circle_in(graph):
    try:
        graphlib.TopologicalSorter(graph).prepare()
    except graphlib.CycleError as error:
        return error.args[1]
    return None


def test_imports_run_one_way(root):
    files = (root / "src" / PACKAGE).rglob("*.py")
    graph = import_graph({file.stem: file.read_text("utf-8") for file in files})
    assert "plots" in graph["solver"]
    assert circle_in(graph) is None


@pytest.mark.parametrize(
    "way_back",
    [
        "from .a import x",
        "from . import a",
        "from . import x",
        "import wetting_reference.a",
        "from wetting_reference.a import x",
        "def f():\n    from .a import x",
        "if TYPE_CHECKING:\n    from .a import x",
    ],
)
def test_each_kind_of_import_can_close_a_circle(way_back):
    sources = {"__init__": "from .a import x", "a": "from .b import y", "b": way_back}
    assert circle_in(import_graph(sources))
