"""What a measurement was made on."""

import platform
import re
import shutil
import subprocess
from pathlib import Path


def commit() -> str:
    command = ["git", "describe", "--always", "--dirty", "--exclude=*"]
    described = shutil.which("git") and subprocess.run(command, cwd=Path(__file__).parent, capture_output=True).stdout
    return described.decode().strip() if isinstance(described, bytes) and described else "unknown"


def processor() -> str:
    info = Path("/proc/cpuinfo").read_text()
    words = [re.search(rf"^{key}\s*: (.*)", info, re.MULTILINE) for key in ("model name", "cpu family", "model")]
    return " ".join(word[1] for word in words if word) or platform.machine()
