"""The functions of ci/lib.sh, for the scripts that read their options before they install or build."""

import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def call(script: str, line: str) -> None:
    """If the line fails, it has said why, and this exits with its status."""
    status = subprocess.run(["bash", "-c", f'source "$1"; {line}', script, ROOT / "ci/lib.sh"]).returncode
    if status != 0:
        sys.exit(status)
