"""The functions and lines of the codec that no target reached, from clang's counts of what each one ran."""

import shlex
import subprocess
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from libfuzzer import LLVM, ROOT
from rounds import Effort

MOST_TARGETS = 3


@dataclass
class Source:
    path: Path = ROOT
    functions: dict[int, set[str]] = field(default_factory=lambda: defaultdict(set))  # Each form's name, by first line.
    runs: dict[int, int] = field(default_factory=dict)  # By line.


def llvm(tool: str, *arguments: str | Path) -> list[str]:
    return subprocess.run([LLVM / f"llvm-{tool}", *arguments], check=True, capture_output=True,
                          text=True).stdout.splitlines()


def sources(programs: set[Path], profiles: list[Path]) -> Iterator[Source]:
    with tempfile.NamedTemporaryFile() as merged:
        llvm("profdata", "merge", "-o", merged.name, *profiles)
        lcov = llvm("cov", "export", "-format=lcov", "-skip-branches", f"-instr-profile={merged.name}",
                    *(f"-object={program}" for program in programs), "-sources", ROOT / "codec")
    source = Source()
    for key, _, value in (line.partition(":") for line in lcov):
        first, _, second = value.partition(",")
        if key == "SF":
            source = Source(Path(value))
        elif key == "FN":
            source.functions[int(first)].add(second)
        elif key == "DA":
            source.runs[int(first)] = int(second)
        elif key == "end_of_record":
            yield source


def stretches(source: Source) -> Iterator[int]:
    """The first of each run of lines that never ran."""
    lines = sorted(source.runs)
    for before, line in zip([0, *lines], lines):
        if source.runs[line] == 0 and (line in source.functions or source.runs.get(before) != 0):
            yield line


def unreached(efforts: list[Effort]) -> dict[str, list[dict[str, Any]]]:
    """A template or a kernel counts as reached if any one form of it was."""
    efforts = [effort for effort in efforts if effort.profiles()]
    called = {effort.target.name: set(llvm("profdata", "show", "--covered", *effort.profiles())) for effort in efforts}
    found: dict[str, list[dict[str, Any]]] = {"functions": [], "lines": []}
    profiles = [profile for effort in efforts for profile in effort.profiles()]
    for source in sources({effort.target.program for effort in efforts}, profiles) if profiles else []:
        text = source.path.read_text(encoding="utf-8").split("\n")
        for line in (line for line in stretches(source) if text[line - 1].strip() != "}"):
            own = source.functions[max((start for start in source.functions if start <= line), default=line)]
            nearness = {name: (bool(own & ran), sum(bool(forms & ran) for forms in source.functions.values()))
                        for name, ran in called.items()}
            nearest = sorted((name for name in called if any(nearness[name])), key=nearness.__getitem__, reverse=True)
            found["functions" if line in source.functions else "lines"].append({
                "file": str(source.path.relative_to(ROOT)), "line": line, "text": text[line - 1].strip(),
                "command": shlex.join(["ci/fuzz", "--seconds", "300", *(nearest[:MOST_TARGETS] or ["--codec"])])})
    return found
