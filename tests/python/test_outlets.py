"""The command as a process, when its output cannot be written, or its folder is shared."""

import fcntl
import json
import os
import subprocess
from pathlib import Path

import pytest

import wetting_reference as wr

WETTING = Path(__file__).resolve().parents[2] / "scripts/wetting"
RUN = [WETTING, "run", "cap-110", "--set", "domain.cells=48"]


@pytest.fixture(autouse=True, scope="module")
def built():
    """A build would add its own line to standard error."""
    subprocess.run([WETTING, "--help"], check=True, capture_output=True)


def refusal(command, stdout=subprocess.DEVNULL):
    done = subprocess.run(command, stdout=stdout, stderr=subprocess.PIPE, text=True)
    assert done.returncode == 2, done.stderr
    return done.stderr.splitlines()


@pytest.mark.parametrize("command", [RUN, [*RUN, "--json"], [WETTING, "--help"]])
def test_full_standard_output_gets_one_line(command):
    with open("/dev/full", "w") as full:
        assert refusal(command, full) == [
            "error: Cannot write to standard output: No space left on device."
        ]


def test_bad_input_is_still_named_when_its_json_cannot_be_written():
    with open("/dev/full", "w") as full:
        first, second = refusal([*RUN, "--json", "--set", "wall.angle=200"], full)
    assert "wall.angle is 200" in first and "No space left" in second


def test_closed_pipe_gets_one_line():
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "w") as pipe:
        assert refusal([*RUN, "--json"], pipe) == [
            "error: Cannot write to standard output: Broken pipe."
        ]


def test_answer_arrives_whole_through_a_small_pipe_that_does_not_block():
    reader, writer = os.pipe()
    size = fcntl.fcntl(writer, fcntl.F_SETPIPE_SZ, 4096)
    os.set_blocking(writer, False)
    with subprocess.Popen(
        [WETTING, "exact", "stripes", "--json"], stdout=writer
    ) as child:
        os.close(writer)
        with os.fdopen(reader, "rb", buffering=0) as pipe:
            text = b"".join(iter(lambda: pipe.read(1), b""))
    assert child.returncode == 0 and len(text) > size and json.loads(text)


def test_full_standard_error_costs_the_status_and_not_the_result(tmp_path):
    with open("/dev/full", "w") as full:
        done = subprocess.run([*RUN, "--out", tmp_path], stdout=full, stderr=full)
    assert done.returncode == 2 and wr.load_result(tmp_path).converged


def test_read_only_folder_gets_one_line(tmp_path):
    # Root may write anywhere, so the command is run without that privilege.
    as_user = ["setpriv", "--bounding-set=-dac_override"] if os.getuid() == 0 else []
    tmp_path.chmod(0o555)
    (line,) = refusal([*as_user, *RUN, "--out", tmp_path])
    assert f"'{tmp_path}': Permission denied." in line and "space" not in line


def test_every_result_survives_when_processes_save_into_one_folder(tmp_path):
    angles = range(100, 108)
    runs = [
        subprocess.Popen([*RUN, "--set", f"wall.angle={angle}", "--out", tmp_path])
        for angle in angles
    ]
    assert [run.wait() for run in runs] == [0] * len(runs)
    saved = [wr.load_result(path.parent) for path in tmp_path.rglob("result.json")]
    assert sorted(result.case.wall.angle for result in saved) == list(angles)
    assert not list(tmp_path.glob(".*"))
