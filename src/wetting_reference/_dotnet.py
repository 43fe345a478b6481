"""Finds the .NET runtime and our assemblies, and loads them on first use."""

from __future__ import annotations

import contextlib
import ctypes
import functools
import importlib
import importlib.util
import os
import re
import shutil
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from . import _fork

_MAJOR = 10
_PACKAGE = Path(__file__).resolve().parent
_INSTALL = (
    f"Install the .NET {_MAJOR} runtime from https://dotnet.microsoft.com/download, "
    "or set DOTNET_ROOT to the folder that holds it."
)

_lock = threading.Lock()
_loaded_in: int | None = None
_namespace: Any = None


def namespace() -> Any:
    """The namespace WettingReference.Python, which is loaded once for a process."""
    global _loaded_in, _namespace

    # A child that used the runtime after a fork would corrupt its parent. The test
    # comes before the lock, which another thread may have held at the fork.
    if _loaded_in not in (None, os.getpid()):
        raise RuntimeError(
            ".NET cannot be used in a process that was forked after it was loaded. "
            "Use wetting_reference.solve_many, or a pool made with "
            'multiprocessing.get_context("spawn").'
        )
    with _lock:
        if _namespace is None:
            folder = assemblies()
            with _signals_kept():
                _start(folder)
                clr = importlib.import_module("clr")
                _require_version(importlib.import_module("System").Environment)
                clr.AddReference(str(folder / "WettingReference.Python.dll"))
                _namespace = importlib.import_module("WettingReference.Python")
            _fork.protect_children(_namespace)
    return _namespace


@functools.cache
def assemblies() -> Path:
    """The folder of our assemblies: in the wheel, or built from a checkout."""
    if (_PACKAGE / "_assemblies").is_dir():
        return _PACKAGE / "_assemblies"
    checkout = _PACKAGE.parent.parent
    build = ["bash", str(checkout / "scripts" / "build"), "python"]
    if not shutil.which("bash") or subprocess.run(build).returncode != 0:
        raise RuntimeError(
            f"The assemblies could not be built. Install the .NET {_MAJOR} SDK from "
            "https://dotnet.microsoft.com/download, and run 'pip install .' in the "
            "checkout."
        )
    return checkout / "artifacts" / "python"


def root() -> Path:
    """The first .NET installation that is new enough, a bundled one first."""
    command = shutil.which("dotnet")
    usual = [
        command and Path(command).resolve().parent,
        Path.home() / ".dotnet",
        "/usr/share/dotnet",
        "/usr/lib/dotnet",
        "/usr/lib64/dotnet",
        "/usr/local/share/dotnet",
        "/opt/homebrew/opt/dotnet/libexec",
        Path(os.environ.get("ProgramFiles", "C:/Program Files"), "dotnet"),
    ]
    chosen = os.environ.get("DOTNET_ROOT")
    places: list[Any] = [chosen] if chosen else usual
    for place in [_PACKAGE / "_runtime", *places]:
        if place and _newest(Path(place, "shared", "Microsoft.NETCore.App")):
            return Path(str(place))
    where = f"in DOTNET_ROOT, which is {chosen}" if chosen else "on this machine"
    raise RuntimeError(f"There is no .NET {_MAJOR} runtime {where}. {_INSTALL}")


def _newest(folder: Path) -> Path | None:
    """The subfolder with the highest version, if that is high enough."""
    versions = [
        ([int(part) for part in re.findall(r"\d+", path.name)], path)
        for path in folder.glob("[0-9]*")
    ]
    version, path = max(versions, default=([0], folder))
    return path if version[0] >= _MAJOR else None


def _require_version(environment: Any) -> None:
    if environment.Version.Major < _MAJOR:
        raise RuntimeError(
            f"pythonnet is already running {environment.Version}, and "
            f"wetting_reference needs .NET {_MAJOR}. Use wetting_reference before "
            "anything imports clr."
        )


def _start(folder: Path) -> None:
    """Starts .NET and pythonnet, unless another package has done so."""
    global _loaded_in
    config = folder / "WettingReference.Python.runtimeconfig.json"
    dotnet = None if hasattr(sys.modules.get("clr"), "AddReference") else root()
    _loaded_in = os.getpid()
    if dotnet is None:
        return
    if importlib.util.find_spec("pythonnet"):
        importlib.import_module("pythonnet").load(
            "coreclr", runtime_config=str(config), dotnet_root=str(dotnet)
        )
    else:
        _host(dotnet, config, folder / "Python.Runtime.dll")


def _host(dotnet: Path, config: Path, python_runtime: Path) -> None:
    """Starts .NET through hostfxr, and calls pythonnet's Loader.Initialize."""
    windows = sys.platform == "win32"
    suffix = "dylib" if sys.platform == "darwin" else "so"
    library = "hostfxr.dll" if windows else f"libhostfxr.{suffix}"
    try:
        hostfxr = ctypes.CDLL(
            str((_newest(dotnet / "host" / "fxr") or dotnet) / library)
        )
    except OSError as error:
        raise RuntimeError(f".NET cannot be loaded: {error}. {_INSTALL}") from None

    # The host's strings are wide on Windows, and bytes elsewhere.
    def text(value: object) -> Any:
        if windows:
            return ctypes.c_wchar_p(str(value))
        return ctypes.c_char_p(os.fsencode(str(value)))

    def require(status: int, step: str) -> None:
        if status < 0:
            raise RuntimeError(
                f".NET failed to {step} (0x{status & 0xFFFFFFFF:08x}). {_INSTALL}"
            )

    context, loader, initialize = (ctypes.c_void_p() for _ in range(3))
    require(
        hostfxr.hostfxr_initialize_for_runtime_config(
            text(config), None, ctypes.byref(context)
        ),
        "start",
    )
    load_assembly_and_get_function_pointer = 5
    require(
        hostfxr.hostfxr_get_runtime_delegate(
            context, load_assembly_and_get_function_pointer, ctypes.byref(loader)
        ),
        "give its loader",
    )
    load = ctypes.CFUNCTYPE(ctypes.c_int32, *[ctypes.c_void_p] * 6)(loader.value or 0)
    require(
        load(
            text(python_runtime),
            text("Python.Runtime.Loader, Python.Runtime"),
            text("Initialize"),
            None,
            None,
            ctypes.byref(initialize),
        ),
        "load pythonnet",
    )

    # pythonnet looks for Python's symbols in the process, or on Windows in its DLL.
    name = f"python{sys.version_info.major}{sys.version_info.minor}.dll"
    python = name.encode() if windows else b""
    start = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_char_p, ctypes.c_int32)
    require(-abs(start(initialize.value or 0)(python, len(python))), "start pythonnet")


@contextlib.contextmanager
def _signals_kept() -> Iterator[None]:
    """.NET takes over SIGINT and SIGTERM as it starts. This gives them back.

    It uses sigaction, since Python's signal module works on the main thread only.
    """
    if sys.platform == "win32":
        yield
        return
    libc = ctypes.CDLL(None)
    kept = {
        number: ctypes.create_string_buffer(512)
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGQUIT)
    }
    for number, action in kept.items():
        libc.sigaction(int(number), None, action)
    try:
        yield
    finally:
        for number, action in kept.items():
            libc.sigaction(int(number), action, None)
