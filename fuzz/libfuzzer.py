"""Runs the fuzzer program on one target, and reads what it prints."""

import os
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SEEDS = ROOT / "corpus/fuzz"
LIMITS = ["-rss_limit_mb=2048", "-malloc_limit_mb=2048"]
HANG_SECONDS = 10


@dataclass
class Run:
    status: int
    log: str

    def _last(self, pattern: str) -> str:
        return str(([""] + re.findall(pattern, self.log, re.MULTILINE))[-1])

    @property
    def executions(self) -> int:
        return int(self._last(r"^stat::number_of_executed_units: (\d+)") or 0)

    @property
    def edges(self) -> int:
        return int(self._last(r" cov: (\d+)") or 0)

    @property
    def artifact(self) -> Path | None:
        path = self._last(r"Test unit written to (.+)$")
        return Path(path) if path and self.status != 0 else None

    @property
    def cause(self) -> str:
        return self._last(r"^FAILED (.+)$") or self._last(r"^SUMMARY: (.+)$") or f"exit status {self.status}"


@dataclass
class Target:
    program: Path
    name: str
    max_size: int
    summary: str

    @property
    def is_broken_on_purpose(self) -> bool:
        return self.name.startswith("broken-")

    def run(self, *arguments: object) -> Run:
        hang = 1 if self.is_broken_on_purpose else HANG_SECONDS
        command = [str(self.program), f"--target={self.name}", f"-timeout={hang}", *LIMITS, *map(str, arguments)]
        environment = {"ASAN_SYMBOLIZER_PATH": "/usr/lib/llvm-19/bin/llvm-symbolizer", **os.environ}
        process = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, env=environment)
        return Run(process.returncode, process.stdout.decode(errors="replace"))

    def fuzz(self, seconds: int, seed: int, artifacts: Path, folders: list[Path], *options: str) -> Run:
        """New inputs go to the first folder."""
        dictionary = ROOT / f"corpus/dictionaries/{self.name}.dict"
        return self.run(f"-max_total_time={seconds}", f"-seed={seed}", f"-max_len={self.max_size}",
                        f"-artifact_prefix={artifacts}/", "-print_final_stats=1",
                        *([f"-dict={dictionary}"] if dictionary.exists() else []), *options,
                        *(folder for folder in folders if folder.is_dir()))


def targets_of(program: Path) -> dict[str, Target]:
    listing = subprocess.run([program, "--list"], check=True, capture_output=True, text=True).stdout
    rows = [line.split("\t") for line in listing.splitlines()]
    return {name: Target(program, name, int(size), summary) for name, size, summary in rows}
