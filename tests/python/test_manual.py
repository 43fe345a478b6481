"""Every command and code block of the README and the manual is run, and its links hold.

A page's blocks share a folder, which has the checkout's files and the page's TOML
blocks. A TOML block that starts with a comment such as "# drop.toml" gets that name.
A command must end with status 0, unless its comment says otherwise: "# exit status 1".
"""

import functools
import os
import re
import shlex
import shutil
import signal
import subprocess
import tempfile
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pytest

import wetting_reference as wr
from manual import EXAMPLES, FENCE, PAGES, ROOT, commands_in, commands_in_workflow
from wetting_reference import _dotnet

NOT_RUN = {
    r"^scripts/test$|^dotnet test -c Release$|-m pytest": "they are these very tests",
    r"^pip (install|wheel)|^dotnet (pack|tool install)": "test_packaging.py runs them",
    r"^WETTING_BUNDLE_RUNTIME=1 pip": "it is one more whole build, and packs all of .NET",
    r"^WETTING_RANDOM_\w+=": "they are tests that run anyway, on many more inputs",
    r"^scripts/bench": "it takes minutes, and needs a quiet machine",
    r"scripts/crosschecks/": "test_scripts.py runs them, on fewer cases",
}

# These take up to minutes, and NUnit runs them or their quick forms. Here they must
# accept their options, and are stopped after a second of the processor's time.
ONLY_STARTED = r"wetting (verify|paper)\b|wetting run \S*stripes-3d"

# These grade files and must say FAIL: a check with no bound, and that of Basilisk's
# drop on a cylinder, which does not converge.
FAILING = r"wetting check (?!.*--m(in-order|ax-error))|liquid_N128.dat.*--min-order"

# What stands for the reader's own files. Those of a code that is right are made below.
STAND_INS = {
    "my-output.csv": "reference/stages/heat-dirichlet-output.csv",
    "WettingReference": ".",
    "reference": "reference",
    "scripts": "scripts",
    "tests": "tests",
}


@pytest.fixture(scope="module")
def folder_of(tmp_path_factory):
    subprocess.run([ROOT / "scripts/build", "command"], check=True)
    commands = tmp_path_factory.mktemp("bin")
    (commands / "wetting").symlink_to(ROOT / "scripts/wetting")

    @functools.cache
    def folder_of(page, inline=False):
        folder = tmp_path_factory.mktemp(page.stem)
        for name, target in STAND_INS.items():
            (folder / name).symlink_to(ROOT / target)
        (folder / "my-code").symlink_to(shutil.which("true"))
        write_a_right_codes_output(folder)
        for example in EXAMPLES:
            name = re.match(r"# (\S+\.toml)\b", example.text)
            if example.page == page and name:
                (folder / name[1]).write_text(example.text, "utf-8")
        return folder

    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PATH", str(commands), prepend=os.pathsep)
        patch.setenv("MPLBACKEND", "Agg")
        yield folder_of


def write_a_right_codes_output(folder):
    """Polygons in the exact answers, whose errors are of second order."""
    for name, case in (("n{}.txt", "cap-70"), ("out-{}.vtk", "cylinder")):
        answer = wr.exact(wr.load_case(case))
        for cells in (32, 64, 128):
            np.savetxt(folder / name.format(cells), answer.outline(cells + 1))


@pytest.fixture(scope="module")
def begun(request, folder_of):
    """The commands in sentences need no earlier ones, so a second core runs them ahead."""
    with ThreadPoolExecutor(1) as second_core:
        runs = {}
        for test in request.session.items:
            if test.originalname == "test_example_runs":
                example = test.callspec.params["example"]
                if example.language == "inline" and "dotnet" not in example.text:
                    folder = folder_of(example.page, inline=True)
                    runs[example] = second_core.submit(run_inline, example, folder)
        yield runs
        second_core.shutdown(cancel_futures=True)


@pytest.mark.parametrize(
    "example", sorted(EXAMPLES, key=lambda e: e.language == "inline"), ids=str
)
def test_example_runs(example, folder_of, begun, monkeypatch):
    if example in begun:
        begun[example].result()
        return
    folder = folder_of(example.page)
    monkeypatch.chdir(folder)
    assert example.language in RUNNERS, f"Mark the block as one of {list(RUNNERS)}."
    RUNNERS[example.language](example, folder)


def test_each_excuse_is_still_needed():
    lines = [line for e in EXAMPLES for line in commands_in(e.text)]
    for pattern in [*NOT_RUN, ONLY_STARTED]:
        assert any(re.search(pattern, line) for line in lines), pattern


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_to_files_and_headings(page):
    prose = FENCE.sub("", page.read_text("utf-8"))
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            titles = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
            anchors = [re.sub(r"[^\w -]", "", t).replace(" ", "-") for t in titles]
            assert anchor in map(str.lower, anchors), f"{name}#{anchor}"


def run_command(command, folder, status=0):
    if any(re.search(pattern, command) for pattern in NOT_RUN):
        return
    statuses = {status}
    if re.search(ONLY_STARTED, command):
        command = f"ulimit -t 1; exec {command}"
        statuses.add(-signal.SIGKILL)
    elif re.search(FAILING, command):
        statuses = {1}
    done = subprocess.run(
        ["bash", "-c", command],
        cwd=ROOT if command.startswith("dotnet ") else folder,
        capture_output=True,
        text=True,
        timeout=400,
    )
    assert done.returncode in statuses, f"{command}\n{done.stdout}{done.stderr}"


def run_shell(example, folder):
    for line in example.text.replace("\\\n", " ").splitlines():
        status = re.search(r"#.*exit status (\d+)", line)
        for command in commands_in(line):
            if command.startswith("cd "):
                # A copy, since later commands may write there.
                copy = Path(tempfile.mkdtemp(dir=folder), "copy")
                folder = shutil.copytree(folder / command[3:], copy)
            else:
                run_command(command, folder, int(status[1]) if status else 0)


def run_workflow(example, folder):
    commands = commands_in_workflow(example.text)
    assert commands
    for command in commands:
        run_command(command, folder)


@functools.cache
def help_of(name):
    return subprocess.check_output(
        [ROOT / "scripts/wetting", name, "--help"], text=True
    )


def run_inline(example, folder):
    """A command's bare name, or its form with words like CASE, must agree with --help."""
    program, name, *words = shlex.split(example.text)
    is_form = not words or any(re.match(r"\[|[A-Z]+\b", word) for word in words)
    if program.endswith("wetting") and is_form:
        if not name.isupper():
            assert f"wetting {name} " in help_of(name)
            for option in re.findall(r"--[a-z-]+", example.text):
                assert f"{option} " in help_of(name)
    elif program != "dotnet" or words:
        run_command(example.text, folder)


def run_python(example, folder):
    """A block may use the names of the page's earlier ones, as in a notebook."""
    blocks = [e for e in EXAMPLES if (e.page, e.language) == (example.page, "python")]
    names = {"__name__": "manual"}
    for block in blocks[: blocks.index(example) + 1]:
        exec(compile(block.text, str(example.page), "exec"), names)
    plt.close("all")


def run_toml(example, folder):
    """A block that shows only some tables is completed by those of a plain case."""
    tables = tomllib.loads(example.text)
    text = example.text
    if "wall" not in tables:
        text += "\n[wall]\nangle = 90.0\n"
    if "drop" not in tables and "sweep" not in tables:
        text += '\n[[drop]]\nshape = "cap"\nhalf_width = 0.25\n'
    (folder / "block.toml").write_text(text, "utf-8")
    wr.load_case("block.toml")


def run_csharp(example, folder):
    """The SDK's compiler is called directly, since a project takes ten times as long."""
    dotnet = _dotnet.root()
    built = shutil.copytree(
        ROOT / "artifacts/command", folder / "bin", dirs_exist_ok=True
    )
    framework = max(dotnet.glob("packs/Microsoft.NETCore.App.Ref/10.*/ref/net10.0"))
    libraries = [*framework.glob("*.dll"), *built.glob("WettingReference*.dll")]
    usings = "using System; using System.IO; using System.Linq; using System.Collections.Generic;"
    (folder / "Program.cs").write_text(usings + example.text, "utf-8")
    compiler = max(dotnet.glob("sdk/10.*/Roslyn/bincore/csc.dll"))
    references = [f"-reference:{library}" for library in libraries]
    subprocess.run(
        ["dotnet", compiler, "-out:bin/example.dll", *references, "Program.cs"],
        check=True,
    )
    shutil.copy(
        built / "wetting.runtimeconfig.json", built / "example.runtimeconfig.json"
    )
    subprocess.run(["dotnet", "bin/example.dll"], check=True)


RUNNERS = {
    "sh": run_shell,
    "yaml": run_workflow,
    "inline": run_inline,
    "python": run_python,
    "toml": run_toml,
    "csharp": run_csharp,
    # What a command prints, or an equation.
    "text": lambda example, folder: None,
}
