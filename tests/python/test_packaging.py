"""The wheel and the tool are built from a copy of the sources, and used away from it."""

import re
import shutil
import sys
import sysconfig
import zipfile

import pytest


@pytest.fixture
def sources(root, tmp_path):
    ignored = shutil.ignore_patterns(
        "artifacts", ".*", "tests", "out", "dist", "__pycache__"
    )
    return shutil.copytree(root, tmp_path / "sources", ignore=ignored)


def test_wheel_from_a_git_url_runs_the_readmes_example_and_the_command(
    run, sources, tmp_path
):
    author = ["-c", "user.name=test", "-c", "user.email=test@example.com"]
    for words in (["init"], ["add", "."], [*author, "commit", "--message", "All"]):
        run("git", "-C", sources, *words, python=None)
    url = f"git+{sources.as_uri()}"
    run("-m", "pip", "wheel", "--no-build-isolation", "--no-deps", "--no-index", url)
    (wheel,) = tmp_path.glob("*.whl")
    assert any(
        "third-party-notices" in name for name in zipfile.ZipFile(wheel).namelist()
    )
    example = re.search(
        r"```python\n(.*?)```", (sources / "README.md").read_text(), re.S
    )[1]
    shutil.rmtree(sources)

    # The new environment borrows NumPy and Matplotlib from the one that runs the tests.
    run("-m", "venv", "--system-site-packages", "venv")
    python = tmp_path / "venv/bin/python"
    packages = tmp_path / f"venv/lib/python3.{sys.version_info.minor}/site-packages"
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    run(
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--no-index",
        wheel,
        python=python,
        installed=True,
    )
    run("-c", example, python=python, installed=True)
    assert (tmp_path / "drop.png").exists()
    assert "circular cap" in run(
        "venv/bin/wetting", "exact", "cap-110", python=None, installed=True
    )


def test_library_packs_with_its_docs_and_the_installed_tool_runs(
    run, sources, tmp_path
):
    def dotnet(*words):
        # scripts/test has run the analyzers already.
        return run("dotnet", *words, python=None, RunAnalyzers="false")

    for project in ("WettingReference", "WettingReference.Cli"):
        dotnet("pack", sources / "src" / project, "-o", "packed", "-nodeReuse:false")
    (library,) = tmp_path.glob("packed/WettingReference.[0-9]*.nupkg")
    assert "lib/net10.0/WettingReference.xml" in zipfile.ZipFile(library).namelist()
    dotnet(
        "tool",
        "install",
        "WettingReference.Cli",
        "--tool-path",
        "tool",
        "--source",
        "packed",
    )
    shutil.rmtree(sources)
    assert "At rest" in run("tool/wetting", "run", "merge", python=None)
