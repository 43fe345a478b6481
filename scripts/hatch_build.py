"""Puts the assemblies in the wheel. WETTING_BUNDLE_RUNTIME=1 adds .NET itself."""

import os
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class DotnetHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # An editable install builds from the checkout on first use instead.
        if version == "editable":
            return
        dotnet = shutil.which("dotnet")
        if dotnet is None:
            raise SystemExit(
                "error: building needs the .NET 10 SDK, and dotnet is not on PATH. "
                "Install it from https://dotnet.microsoft.com/download"
            )
        self.scratch = tempfile.TemporaryDirectory()
        built = Path(self.scratch.name, "assemblies")
        project = Path(self.root, "src", "WettingReference.Python")
        command = [dotnet, "publish", str(project), "--output", str(built)]
        command += ["--artifacts-path", str(Path(self.scratch.name, "artifacts"))]
        command += [
            "--disable-build-servers",
            "-p:RunAnalyzers=false",
            "-p:UseAppHost=false",
            "-p:DebugType=none",
        ]
        include = build_data["force_include"]
        if os.environ.get("WETTING_BUNDLE_RUNTIME") == "1":
            # Such a wheel is for one platform anyway, so it may be compiled for it.
            command += ["--use-current-runtime", "--no-self-contained"]
            command += ["-p:PublishReadyToRun=true"]
            include.update(runtime_files(Path(dotnet).resolve()))
            platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
            build_data.update(pure_python=False, tag=f"py3-none-{platform}")
        subprocess.run(command, check=True)
        include[str(built)] = "wetting_reference/_assemblies"

    def finalize(self, version: str, build_data: dict[str, Any], path: str) -> None:
        if version != "editable":
            self.scratch.cleanup()


def runtime_files(dotnet: Path) -> dict[str, str]:
    """The host, the newest .NET 10 runtime and their notices, with their places."""
    root = dotnet.parent
    parts = [dotnet, *root.glob("LICENSE*"), *root.glob("ThirdPartyNotices*")]
    for folder in ("host/fxr", "shared/Microsoft.NETCore.App"):
        versions = root.glob(f"{folder}/10.*")
        parts.append(max(versions, key=lambda path: (len(path.name), path.name)))
    return {
        str(part): f"wetting_reference/_runtime/{part.relative_to(root).as_posix()}"
        for part in parts
    }
