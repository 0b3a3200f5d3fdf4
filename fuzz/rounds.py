"""Shares a run's time among its targets: a short round for all, then the rest where it is needed."""

import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from findings import minimised
from libfuzzer import JOBS, ROOT, SEEDS, Run, Target

ENOUGH_MUTATIONS = 1000
SHORTEST_SECONDS = 0.1
MOST_EXTRA_ROUNDS = 2
LONGEST_EXTRA_SECONDS = 15


@dataclass
class Effort:
    """One target's runs."""
    target: Target
    corpus: Path
    artifacts: Path
    runs: list[Run] = field(default_factory=list)
    finding: dict[str, str] | None = None

    @property
    def mutations(self) -> int:
        return sum(run.mutations for run in self.runs)

    @property
    def seconds(self) -> float:
        return sum(run.mutation_seconds for run in self.runs)

    @property
    def status(self) -> str:
        return "found" if self.finding else "ok" if self.mutations >= ENOUGH_MUTATIONS else "thin"

    @property
    def log(self) -> Path:
        return ROOT / f"build/logs/fuzz-{self.target.name}.log"

    def seconds_short(self) -> float:
        """Of enough mutations, with a margin."""
        return 1.3 * max(0, ENOUGH_MUTATIONS - self.mutations) * self.seconds / max(1, self.mutations)

    def promise(self) -> float:
        """A target that is slow, or was still finding edges, gains more from another second."""
        found = self.runs[-1].edges_over_time
        is_growing = bool(found) and found[-1][0] > self.seconds / 2
        return float((3 if is_growing else 1) * (self.seconds / max(1, self.mutations)) ** 0.25)

    def fuzz(self, seconds: float, seed: int) -> None:
        for folder in self.corpus, self.artifacts:
            folder.mkdir(parents=True, exist_ok=True)
        # To libFuzzer, seed 0 means a random one.
        run = self.target.fuzz(seconds, (seed + len(self.runs)) % (2**32 - 1) or 2**32 - 1, self.artifacts,
                               [self.corpus, SEEDS / self.target.name], *(["--seeds-passed"] if self.runs else []))
        self.runs.append(run)
        self.log.write_text("".join(each.log for each in self.runs))
        if run.status != 0:
            if run.artifact is None:
                raise OSError(f"{self.target.name} stopped with {run.cause} and left no input; see {self.log}")
            self.finding = minimised(self.target, run, run.artifact)

    def result(self) -> dict[str, Any]:
        curve: list[tuple[float, int]] = []
        spent = 0.0
        for run in self.runs:
            for at, edges in run.edges_over_time:
                if not curve or edges > curve[-1][1]:
                    curve.append((round(spent + at, 2), edges))
            spent += run.mutation_seconds
        return {"target": self.target.name, "status": self.status, "seconds": round(self.seconds, 2),
                "executions": sum(run.executions for run in self.runs), "mutations": self.mutations,
                "mutations_per_second": round(self.mutations / self.seconds) if self.seconds else 0,
                "edges": curve[-1][1] if curve else 0, "edges_over_time": curve,
                "corpus": len(list(self.corpus.iterdir())), "log": str(self.log)}


def shares(efforts: list[Effort], seconds: float, longest: float) -> list[float]:
    """First what each lacks of enough mutations, the nearest first. What is left goes by promise."""
    given = [0.0] * len(efforts)
    for i in sorted(range(len(efforts)), key=lambda i: efforts[i].seconds_short()):
        given[i] = min(efforts[i].seconds_short(), seconds - sum(given), longest)
    left, promise = seconds - sum(given), sum(effort.promise() for effort in efforts)
    return [min(longest, share + left * effort.promise() / promise) for share, effort in zip(given, efforts)]


def run_round(name: str, plan: list[tuple[Effort, float]], seed: int) -> None:
    with ThreadPoolExecutor(JOBS) as pool:
        futures = [pool.submit(effort.fuzz, seconds, seed) for effort, seconds in sorted(plan, key=lambda p: -p[1])]
        for done, future in enumerate(futures):
            if sys.stderr.isatty():
                print(f"\r\033[K{name}: {done} of {len(plan)} targets", end="", file=sys.stderr, flush=True)
            future.result()
    if sys.stderr.isatty():
        print("\r\033[K", end="", file=sys.stderr, flush=True)


def fuzz_all(efforts: list[Effort], seconds: int, seed: int, until_enough: bool) -> None:
    deadline = time.monotonic() + seconds
    first = seconds if len(efforts) <= JOBS else max(SHORTEST_SECONDS, seconds * JOBS / len(efforts) / 4)
    run_round("First round", [(effort, first) for effort in efforts], seed)
    efforts = [effort for effort in efforts if not effort.finding]
    left = deadline - time.monotonic()
    plan = zip(efforts, shares(efforts, left * min(JOBS, len(efforts)), left)) if left > 0 else zip([], [])
    # Starting again means replaying the corpus, which a very short turn does not repay.
    run_round("Second round", [(effort, share) for effort, share in plan
                               if share > effort.runs[0].replay_seconds or effort.status == "thin" and share > 0], seed)
    for _ in range(MOST_EXTRA_ROUNDS if until_enough else 0):
        thin = [effort for effort in efforts
                if effort.status == "thin" and effort.seconds_short() <= LONGEST_EXTRA_SECONDS]
        run_round("Thin targets", [(effort, max(SHORTEST_SECONDS, effort.seconds_short())) for effort in thin], seed)
