"""Keeps a forked child from running .NET code by accident.

The child has none of the runtime's threads, and shares its compiled code with the
parent, so any such use may crash either. Python would make one unasked in four ways:
an import asks pythonnet's finder, a search of ``sys.modules`` asks its namespaces, the
garbage collector visits its objects, and the last reference to one frees it.
"""

from __future__ import annotations

import ctypes
import gc
import os
import sys
import weakref
from typing import Any

#: Whatever holds a .NET object between calls.
holders: weakref.WeakSet[Any] = weakref.WeakSet()


def protect_children(namespace: Any) -> None:
    """Call once .NET is loaded, with any of its namespaces."""
    if sys.platform != "win32":
        os.register_at_fork(after_in_child=lambda: _detach(type(namespace)))


def _detach(namespace_type: type) -> None:
    finders = [f for f in sys.meta_path if type(f).__name__ == "DotNetFinder"]
    for finder in finders:
        sys.meta_path.remove(finder)
    names = [
        name
        for name, module in sys.modules.items()
        if type(module) is namespace_type or name in ("clr", "CLR")
    ]
    modules = [sys.modules.pop(name) for name in names]

    # A reference that is never given back keeps them even while the interpreter ends.
    ctypes.pythonapi.Py_IncRef(ctypes.py_object([finders, modules, list(holders)]))
    gc.freeze()
