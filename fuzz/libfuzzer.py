"""Runs the fuzzer program on one target, and reads what it prints."""

import os
import re
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
SEEDS = ROOT / "corpus/fuzz"
JOBS = int(os.environ.get("BADEGG_JOBS") or len(os.sched_getaffinity(0)))
LIMITS = ["-rss_limit_mb=2048", "-malloc_limit_mb=2048"]
HANG_SECONDS = 10
LLVM = Path("/usr/lib/llvm-19/bin")


class Point(NamedTuple):
    """How many edges had been reached, after so much mutating."""
    seconds: float
    mutations: int
    edges: int


@dataclass
class Run:
    status: int = 0
    log: str = ""
    seconds: float = 0
    replay_seconds: float = 0
    curve: list[Point] = field(default_factory=list)  # What the corpus reached, then each gain.

    def _last(self, pattern: str) -> str:
        return str(([""] + re.findall(pattern, self.log, re.MULTILINE))[-1])

    @property
    def executions(self) -> int:
        return int(self._last(r"^stat::number_of_executed_units: (\d+)") or 0)

    @property
    def mutations(self) -> int:
        """The inputs that were no replay of the corpus."""
        return self.executions - int(self._last(r"^#(\d+)\s+INITED") or self.executions)

    @property
    def mutation_seconds(self) -> float:
        return self.seconds - self.replay_seconds

    @property
    def artifact(self) -> Path | None:
        path = self._last(r"Test unit written to (.+)$")
        return Path(path) if path and self.status != 0 else None

    @property
    def cause(self) -> str:
        return self._last(r"^FAILED (.+)$") or self._last(r"^SUMMARY: (.+)$") or f"exit status {self.status}"

    @property
    def kind(self) -> str:
        """What two runs share if they fail in the same way: the law, or the sanitizer's error and its place."""
        return self._last(r"^FAILED ([^:]+):") or self.cause

    @property
    def words(self) -> str:
        """The input as the law read it."""
        return self._last(r"^  input:  (.+)$")


@dataclass
class Target:
    program: Path
    name: str
    max_size: int
    share: int
    summary: str

    @property
    def is_broken_on_purpose(self) -> bool:
        return self.name.startswith("broken-")

    def run(self, *arguments: object) -> Run:
        hang = 1 if self.is_broken_on_purpose else HANG_SECONDS
        command = [str(self.program), f"--target={self.name}", f"-timeout={hang}", *LIMITS, *map(str, arguments)]
        environment = {"ASAN_SYMBOLIZER_PATH": str(LLVM / "llvm-symbolizer"), **os.environ}
        run, lines, start, replayed = Run(), [], time.monotonic(), 0
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, env=environment,
                              errors="replace", encoding="utf-8") as process:
            for line in process.stdout or []:
                lines.append(line)
                progress = re.match(r"#(\d+)\s+(\w+)\s+cov: (\d+)", line)
                if progress and progress[2] == "INITED":
                    run.replay_seconds, replayed = time.monotonic() - start, int(progress[1])
                    run.curve = [Point(0, 0, int(progress[3]))]
                elif progress and run.curve and int(progress[3]) > run.curve[-1].edges:
                    run.curve.append(Point(time.monotonic() - start - run.replay_seconds, int(progress[1]) - replayed,
                                           int(progress[3])))
        run.status, run.log, run.seconds = process.returncode, "".join(lines), time.monotonic() - start
        run.replay_seconds = run.replay_seconds or run.seconds
        return run

    def fuzz(self, seconds: float, seed: int, artifacts: Path, folders: list[Path], *options: str) -> Run:
        """Replays the folders, then mutates for so many seconds. New inputs go to the first folder."""
        dictionary = ROOT / f"corpus/dictionaries/{self.name}.dict"
        return self.run(f"--mutate-for={seconds}", f"-seed={seed}", f"-max_len={self.max_size}", "-reload=0",
                        f"-artifact_prefix={artifacts}/", "-print_final_stats=1", "-print_funcs=0",
                        *([f"-dict={dictionary}"] if dictionary.exists() else []), *options,
                        *(folder for folder in folders if folder.is_dir()))


def empty_rate(program: Path, at_once: int) -> int:
    """The inputs a second of a target that does nothing, with as many cores busy as for the others."""
    def rate(_: int) -> float:
        run = Target(program, "empty", 340, 1, "").run("-runs=400000", "-max_len=340", "-print_final_stats=1")
        return run.mutations / run.mutation_seconds

    with ThreadPoolExecutor(at_once) as pool:
        return round(max(pool.map(rate, range(at_once))))


def targets_of(program: Path) -> dict[str, Target]:
    listing = subprocess.run([program, "--list"], check=True, capture_output=True, text=True).stdout
    rows = [line.split("\t") for line in listing.splitlines()]
    return {name: Target(program, name, int(size), int(share), summary) for name, size, share, summary in rows}
