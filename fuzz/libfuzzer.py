"""Runs the fuzzer program on one target, and reads what it prints."""

import os
import re
import subprocess
import time
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SEEDS = ROOT / "corpus/fuzz"
JOBS = int(os.environ.get("BADEGG_JOBS") or len(os.sched_getaffinity(0)))
LIMITS = ["-rss_limit_mb=2048", "-malloc_limit_mb=2048"]
HANG_SECONDS = 10


@dataclass
class Run:
    status: int = 0
    log: str = ""
    seconds: float = 0
    replay_seconds: float = 0
    edges_over_time: list[tuple[float, int]] = field(default_factory=list)  # In seconds of mutation.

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
    def edges(self) -> int:
        return int(self._last(r" cov: (\d+)") or 0)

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
    summary: str

    @property
    def is_broken_on_purpose(self) -> bool:
        return self.name.startswith("broken-")

    def run(self, *arguments: object) -> Run:
        hang = 1 if self.is_broken_on_purpose else HANG_SECONDS
        command = [str(self.program), f"--target={self.name}", f"-timeout={hang}", *LIMITS, *map(str, arguments)]
        environment = {"ASAN_SYMBOLIZER_PATH": "/usr/lib/llvm-19/bin/llvm-symbolizer", **os.environ}
        run, lines, start = Run(), [], time.monotonic()
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, env=environment,
                              errors="replace", encoding="utf-8") as process:
            for line in process.stdout or []:
                lines.append(line)
                if progress := re.match(r"#\d+\s+(\w+)\s+cov: (\d+)", line):
                    now, edges = time.monotonic() - start, int(progress[2])
                    run.replay_seconds = now if progress[1] == "INITED" else run.replay_seconds
                    if not run.edges_over_time or edges != run.edges_over_time[-1][1]:
                        run.edges_over_time.append((now - run.replay_seconds, edges))
        run.status, run.log, run.seconds = process.returncode, "".join(lines), time.monotonic() - start
        run.replay_seconds = run.replay_seconds or run.seconds
        return run

    def fuzz(self, seconds: float, seed: int, artifacts: Path, folders: list[Path], *options: str) -> Run:
        """Replays the folders, then mutates for so many seconds. New inputs go to the first folder."""
        dictionary = ROOT / f"corpus/dictionaries/{self.name}.dict"
        return self.run(f"--mutate-for={seconds}", f"-seed={seed}", f"-max_len={self.max_size}", "-reload=0",
                        f"-artifact_prefix={artifacts}/", "-print_final_stats=1",
                        *([f"-dict={dictionary}"] if dictionary.exists() else []), *options,
                        *(folder for folder in folders if folder.is_dir()))


def targets_of(program: Path) -> dict[str, Target]:
    listing = subprocess.run([program, "--list"], check=True, capture_output=True, text=True).stdout
    rows = [line.split("\t") for line in listing.splitlines()]
    return {name: Target(program, name, int(size), summary) for name, size, summary in rows}
