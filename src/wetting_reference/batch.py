"""Many cases at once."""

from __future__ import annotations

import contextlib
import dataclasses
import multiprocessing
import warnings
from collections.abc import Iterable
from concurrent.futures import ProcessPoolExecutor
from typing import Any, Protocol

from . import _dotnet
from .case import Case
from .errors import TrustWarning
from .solver import Result, solve_quietly


class Submitter(Protocol):
    """A ``concurrent.futures`` executor, or a Dask client."""

    def submit(self, function: Any, /, *arguments: Any) -> Any:
        """Starts a call, and returns its future."""


def solve_many(
    cases: Iterable[Case], executor: Submitter | None = None
) -> list[Result | Exception]:
    """Solves cases side by side, each on one thread, and returns them in their order.

    A case that fails, or does not converge, has its exception in its place, and a
    warning says so. The others are not lost.

    The default executor is a pool of spawned processes, so a script must call this
    under ``if __name__ == "__main__":``, and an angle that is a function must be one
    that pickles.
    """
    with contextlib.ExitStack() as stack:
        if executor is None:
            # In a checkout this builds the assemblies, once, before the workers ask.
            _dotnet.assemblies()
            executor = ProcessPoolExecutor(None, multiprocessing.get_context("spawn"))
            stack.callback(executor.shutdown, cancel_futures=True)
        futures = [executor.submit(_solve_on_one_thread, case) for case in cases]
        for future in futures:
            stack.callback(future.cancel)
        results = [_result_or_error(future) for future in futures]

    for number, result in enumerate(results):
        failed = isinstance(result, Exception)
        for line in [f"It failed. {result}"] if failed else result.warnings:
            warnings.warn(f"cases[{number}]: {line}", TrustWarning, stacklevel=2)
    return results


def _solve_on_one_thread(case: Case) -> Result:
    solver = dataclasses.replace(case.solver, threads=case.solver.threads or 1)
    return solve_quietly(dataclasses.replace(case, solver=solver))


def _result_or_error(future: Any) -> Any:
    try:
        return future.result()
    except Exception as error:
        return error
