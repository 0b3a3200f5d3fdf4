"""Runs clang-tidy on the given sources, skipping those that passed with the same command, text and headers."""

import hashlib
import json
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

BUILD = Path("build/lint")
PASSED = BUILD / "passed"


def fingerprint(command: str) -> str:
    words = shlex.split(command)
    del words[words.index("-o"):words.index("-o") + 2]
    rule = subprocess.run([*words, "-M"], capture_output=True, text=True).stdout
    digest = hashlib.sha256(command.encode())
    for path in [".clang-tidy", "codec/.clang-tidy", *shlex.split(rule.replace("\\\n", " "))[1:]]:
        digest.update(Path(path).read_bytes())
    return digest.hexdigest()


def passes(entry: dict[str, str]) -> bool:
    mark = PASSED / fingerprint(entry["command"])
    if mark.exists():
        return True
    # The fuzzers' options for the sanitizers mean nothing here.
    result = subprocess.run(["clang-tidy-19", "--quiet", "--extra-arg=-Qunused-arguments", "-p", BUILD, entry["file"]],
                            capture_output=True, text=True)
    if result.returncode != 0:
        print(result.stdout or result.stderr, flush=True)
        return False
    mark.touch()
    return True


def sources_of(file: Path) -> set[Path]:
    """The file itself, or those that it unites."""
    united = re.findall(r'^#include "(.*\.cpp)"', file.read_text(), re.MULTILINE) if "Unity" in file.parts else [file]
    return {Path(source).resolve() for source in united}


def main(jobs: int, sources: list[str]) -> int:
    PASSED.mkdir(exist_ok=True)
    wanted = {Path(source).resolve() for source in sources}
    database = json.loads((BUILD / "compile_commands.json").read_text())
    entries = {entry["file"]: entry for entry in database if sources_of(Path(entry["file"])) & wanted}
    with ThreadPoolExecutor(jobs) as pool:
        results = list(pool.map(passes, entries.values()))
    print(f"clang-tidy: {sum(results)} of {len(results)} files are clean")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]), sys.argv[2:]))
