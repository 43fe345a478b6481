"""The ``wetting`` command, as the wheel installs it."""

import os
import subprocess
import sys

from . import _dotnet


def main() -> int:
    """Hands the process over to the C# command."""
    try:
        dotnet = _dotnet.root() / (
            "dotnet.exe" if sys.platform == "win32" else "dotnet"
        )
        command = [
            str(dotnet),
            str(_dotnet.assemblies() / "wetting.dll"),
            *sys.argv[1:],
        ]
    except RuntimeError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    if sys.platform == "win32":
        return subprocess.call(command)
    os.execv(command[0], command)


if __name__ == "__main__":
    sys.exit(main())
