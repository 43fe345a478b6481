"""Every command and code block of the README and the manual is run, and its links hold.

A page's examples share a folder, which has the checkout's files and the page's TOML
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
import tomllib

import matplotlib.pyplot as plt
import pytest

import wetting_reference as wr
from manual import EXAMPLES, FENCE, PAGES, ROOT, commands_in, commands_in_workflow
from wetting_reference import _dotnet

NOT_RUN = {
    r"^scripts/test$|^dotnet test -c Release$|-m pytest": "they are these very tests",
    r"pip (install|wheel)|^dotnet (pack|tool install)": "test_packaging.py runs them",
    r"^WETTING_RANDOM_\w+=": "they are tests that run anyway, on many more inputs",
    r"^scripts/bench": "it takes minutes, and needs a quiet machine",
}

# The suite and the paper's tables take minutes, and NUnit runs them to their end. Here
# they must only accept their options and start, and are then stopped.
ONLY_STARTED = r"wetting (verify|paper)\b"

# What stands for the reader's own files.
STAND_INS = {
    "n32.txt": "tests/data/full_theta70_N16_facets.txt",
    "n64.txt": "tests/data/full_theta70_N32_facets.txt",
    "n128.txt": "tests/data/full_theta70_N64_facets.txt",
    "my-output.csv": "reference/stages/heat-dirichlet-output.csv",
    "WettingReference": ".",
    "reference": "reference",
    "scripts": "scripts",
    "tests": "tests",
}


@pytest.fixture(scope="module")
def folder_of(tmp_path_factory):
    @functools.cache
    def folder_of(page):
        folder = tmp_path_factory.mktemp(page.stem)
        for name, target in STAND_INS.items():
            (folder / name).symlink_to(ROOT / target)
        (folder / "wetting").symlink_to(ROOT / "scripts/wetting")
        (folder / "my-code").symlink_to(shutil.which("true"))
        for example in EXAMPLES:
            name = re.match(r"# (\S+\.toml)\b", example.text)
            if example.page == page and name:
                (folder / name[1]).write_text(example.text, "utf-8")
        return folder

    return folder_of


@pytest.mark.parametrize("example", EXAMPLES, ids=str)
def test_example_runs(example, folder_of, monkeypatch):
    folder = folder_of(example.page)
    monkeypatch.chdir(folder)
    monkeypatch.setenv("PATH", f"{folder}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("MPLBACKEND", "Agg")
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
    process = subprocess.Popen(
        ["bash", "-c", command],
        cwd=ROOT if command.startswith("dotnet ") else folder,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        start_new_session=True,
    )
    only_started = re.search(ONLY_STARTED, command)
    try:
        output, _ = process.communicate(timeout=1.5 if only_started else 400)
    except subprocess.TimeoutExpired:
        os.killpg(process.pid, signal.SIGKILL)
        output, _ = process.communicate()
        assert only_started and "error:" not in output, f"{command}\n{output}"
    else:
        assert process.returncode == status, f"{command}\n{output}"


def run_shell(example, folder):
    for line in example.text.replace("\\\n", " ").splitlines():
        status = re.search(r"#.*exit status (\d+)", line)
        for command in commands_in(line):
            run_command(command, folder, int(status[1]) if status else 0)


def run_workflow(example, folder):
    commands = commands_in_workflow(example.text)
    assert commands
    for command in commands:
        run_command(command, folder)


@functools.cache
def help_of(name):
    return subprocess.check_output([ROOT / "scripts/wetting", name, "--help"], text=True)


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
    built = shutil.copytree(ROOT / "artifacts/command", folder / "bin", dirs_exist_ok=True)
    framework = max(dotnet.glob("packs/Microsoft.NETCore.App.Ref/10.*/ref/net10.0"))
    libraries = [*framework.glob("*.dll"), built / "WettingReference.dll"]
    usings = "using System; using System.IO; using System.Linq; using System.Collections.Generic;"
    (folder / "Program.cs").write_text(usings + example.text, "utf-8")
    compiler = max(dotnet.glob("sdk/10.*/Roslyn/bincore/csc.dll"))
    references = [f"-reference:{library}" for library in libraries]
    subprocess.run(
        ["dotnet", compiler, "-out:bin/example.dll", *references, "Program.cs"],
        check=True,
    )
    shutil.copy(built / "wetting.runtimeconfig.json", built / "example.runtimeconfig.json")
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
