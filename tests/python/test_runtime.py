"""What depends on the process: loading, signals, forks and pools."""

import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest
from distributed import Client, LocalCluster
from numpy.testing import assert_array_equal

import wetting_reference as wr

SETUP = """
import os, signal, sys, threading, time
import wetting_reference as wr
quick = wr.Case(wr.Wall(110), [wr.Cap(half_width=0.25)], solver=wr.SolverSettings("corrected"))
"""


def test_import_loads_nothing_heavy(run):
    code = "import sys, wetting_reference; print({'numpy', 'matplotlib', 'clr'} & {*sys.modules})"
    assert run("-c", code) == "set()\n"


def test_ctrl_c_stops_a_solve_that_could_not_end_and_the_next_works(run, tmp_path):
    code = """
endless = quick.updated({"solver.end_time": 1000, "solver.max_steps": 10**9})
threading.Timer(1.5, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    wr.solve(endless, checkpoint="saved")
except KeyboardInterrupt:
    print("stopped", wr.solve(quick).converged)
"""
    assert run("-c", SETUP + code) == "stopped True\n"
    assert (tmp_path / "saved").exists()


def test_missing_runtime_names_the_fix(run, tmp_path):
    code = "try:\n    wr.solve(quick)\nexcept RuntimeError as error:\n    print(error)"
    assert "Install the .NET 10 runtime" in run(
        "-c", SETUP + code, DOTNET_ROOT=str(tmp_path)
    )


def test_fork_after_loading_is_refused_and_the_parent_is_unharmed(run):
    code = """
first = wr.solve(quick)
if os.fork() == 0:
    try:
        wr.solve(quick)
    except RuntimeError as error:
        print("forked" in str(error), first.height > 0, flush=True)
    os._exit(0)
os.wait()
print(wr.solve(quick).energy == first.energy)
"""
    assert run("-c", SETUP + code) == "True True\nTrue\n"


@pytest.mark.parametrize(
    "workers",
    [
        """
with multiprocessing.get_context("fork").Pool(2) as pool:
    print(pool.map_async(work, [1, 2]).get(120))
""",
        """
with ProcessPoolExecutor(2, multiprocessing.get_context("fork")) as pool:
    print(list(pool.map(work, [1, 2], timeout=120)))
""",
        """
if os.fork() == 0:
    sys.exit(work(1))
print([os.waitstatus_to_exitcode(os.wait()[1]), 2])
""",
    ],
    ids=["pool", "executor", "bare fork"],
)
def test_forked_workers_that_never_call_us_are_unharmed(run, workers):
    code = """
import gc, inspect, multiprocessing
from concurrent.futures import ProcessPoolExecutor
first, held = wr.solve(quick), [wr.exact(quick), wr.steps(quick)]
next(held[1])

def work(k):
    import scipy.optimize
    held.clear()
    gc.collect()
    inspect.getmodule(work.__code__)
    return k if first.height > 0 else None
"""
    after = "print(wr.solve(quick).energy == first.energy, wr.exact(quick).height > 0)"
    assert run("-c", SETUP + code + workers + after) == "[1, 2]\nTrue True\n"


def three_cases_of_which_one_fails(case, executor):
    cases = [case, wr.Case(wr.Wall(200), case.drops), case.updated({"wall.angle": 80})]
    with pytest.warns(wr.TrustWarning, match=r"cases\[1\]"):
        first, failed, last = wr.solve_many(cases, executor)
    assert_array_equal(first.field, wr.solve(case).field)
    assert isinstance(failed, ValueError) and last.cap_angle == pytest.approx(
        80, abs=0.01
    )


def test_many_cases_in_the_default_pool(case):
    three_cases_of_which_one_fails(case, None)


def test_many_cases_on_threads(case):
    with ThreadPoolExecutor(3) as threads:
        three_cases_of_which_one_fails(case, threads)


def test_many_cases_on_a_dask_cluster(case, root, monkeypatch, tmp_path):
    monkeypatch.setenv("PYTHONPATH", str(root / "src"))
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        local_directory=str(tmp_path),
    )
    with cluster, Client(cluster) as client:
        three_cases_of_which_one_fails(case, client)


@pytest.mark.parametrize("how, status", [(signal.SIGINT, 130), (signal.SIGKILL, -9)])
def test_command_resumes_a_stopped_sweep_to_the_unbroken_loop(
    root, tmp_path, how, status
):
    path = root / "reference/cases/stripes.toml"
    command = [root / "scripts/wetting", "sweep", path, "--out", tmp_path]
    process = subprocess.Popen([*command, "--checkpoint-every", "0"])
    while not (tmp_path / "checkpoint").exists():
        with pytest.raises(subprocess.TimeoutExpired):
            process.wait(0.02)
    process.send_signal(how)
    assert process.wait() == status
    subprocess.run([*command, "--resume"], check=True)
    unbroken = wr.sweep(wr.load_case(path))
    assert_array_equal(wr.load_sweep(tmp_path).receding, unbroken.receding)
    assert list(tmp_path.glob(".*")) == []
