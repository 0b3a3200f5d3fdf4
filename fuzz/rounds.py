"""Shares a run's time among its targets: half of it for all, then the rest for those that are not yet ok."""

import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from itertools import zip_longest
from pathlib import Path
from typing import Any

from findings import minimised
from libfuzzer import JOBS, ROOT, SEEDS, Point, Run, Target

QUIET_MUTATIONS = 10_000  # The fewest without a new edge that show a target to have stopped finding them.
SHORTEST_SECONDS = 0.1
LONGEST_EXTRA_SECONDS = 15
NEAR, REACHED = 1, 2  # As fuzz/reach.h has them.


@dataclass
class Effort:
    """One target's runs."""
    target: Target
    corpus: Path
    artifacts: Path
    notes: Path  # A folder for what the program writes of its runs.
    runs: list[Run] = field(default_factory=list)
    reach: bytes = b""  # A byte for each edge of the program.
    finding: dict[str, str] | None = None

    @property
    def mutations(self) -> int:
        return sum(run.mutations for run in self.runs)

    @property
    def seconds(self) -> float:
        return sum(run.mutation_seconds for run in self.runs)

    @property
    def log(self) -> Path:
        return ROOT / f"build/logs/fuzz-{self.target.name}.log"

    def profiles(self) -> list[Path]:
        """At most one, to which each run adds its counts."""
        return list(self.notes.glob("*.profraw"))

    def curve(self) -> list[Point]:
        """All runs, end to end. A run that starts lower has gained nothing until it passes the ones before."""
        curve: list[Point] = []
        seconds, mutations = 0.0, 0
        for run in self.runs:
            for point in run.curve:
                if not curve or point.edges > curve[-1].edges:
                    curve.append(Point(round(seconds + point.seconds, 3), mutations + point.mutations, point.edges))
            seconds, mutations = seconds + run.mutation_seconds, mutations + run.mutations
        return curve or [Point(0, 0, 0)]

    @property
    def status(self) -> str:
        last = self.curve()[-1].mutations
        quiet = self.mutations - last
        return "found" if self.finding else "growing" if quiet < last else "thin" if quiet < QUIET_MUTATIONS else "ok"

    def seconds_short(self) -> float:
        """Of being ok if it finds nothing more, with a margin."""
        last = self.curve()[-1].mutations
        return 1.3 * max(0, last + max(last, QUIET_MUTATIONS) - self.mutations) * self.seconds / max(1, self.mutations)

    def fuzz(self, seconds: float, seed: int) -> None:
        for folder in self.corpus, self.artifacts, self.notes:
            folder.mkdir(parents=True, exist_ok=True)
        # To libFuzzer, seed 0 means a random one.
        run = self.target.fuzz(seconds, (seed + len(self.runs)) % (2**32 - 1) or 2**32 - 1, self.artifacts,
                               [self.corpus, SEEDS / self.target.name], f"--reach-into={self.notes}",
                               *(["--seeds-passed"] if self.runs else []))
        edges = (self.notes / "edges").read_bytes() if run.status == 0 else b""
        self.reach = bytes(max(pair) for pair in zip_longest(self.reach, edges, fillvalue=0))
        self.runs.append(run)
        self.log.write_text("".join(each.log for each in self.runs))
        if run.status != 0:
            if run.artifact is None:
                raise OSError(f"{self.target.name} stopped with {run.cause} and left no input; see {self.log}")
            self.finding = minimised(self.target, run, run.artifact)

    def result(self) -> dict[str, Any]:
        curve = self.curve()
        edges = max(self.reach.count(REACHED), curve[-1].edges)
        at_start = edges - curve[-1].edges  # libFuzzer leaves out those that only its first, empty input takes.
        return {"target": self.target.name, "summary": self.target.summary, "status": self.status,
                "seconds": round(self.seconds, 3), "executions": sum(run.executions for run in self.runs),
                "mutations": self.mutations,
                "mutations_per_second": round(self.mutations / self.seconds) if self.seconds else 0,
                "edges": edges, "reachable_edges": edges + self.reach.count(NEAR) if self.reach else None,
                "last_new_edge": {"seconds": curve[-1].seconds, "mutations": curve[-1].mutations},
                "edges_over_time": [(point.seconds, at_start + point.edges) for point in curve],
                "corpus": len(list(self.corpus.iterdir())), "log": str(self.log)}


def run_round(name: str, plan: list[tuple[Effort, float]], seed: int) -> None:
    with ThreadPoolExecutor(JOBS) as pool:
        futures = [pool.submit(effort.fuzz, seconds, seed) for effort, seconds in sorted(plan, key=lambda p: -p[1])]
        for done, future in enumerate(futures):
            if sys.stderr.isatty():
                print(f"\r\033[K{name}: {done} of {len(plan)} targets", end="", file=sys.stderr, flush=True)
            future.result()
    if sys.stderr.isatty():
        print("\r\033[K", end="", file=sys.stderr, flush=True)


def shared(efforts: list[Effort], seconds: float) -> list[tuple[Effort, float]]:
    """So many seconds on all cores, by share."""
    each = seconds * JOBS / sum(effort.target.share for effort in efforts)
    return [(effort, max(SHORTEST_SECONDS, min(seconds, each * effort.target.share))) for effort in efforts]


def spare_time(efforts: list[Effort], seconds: float) -> list[tuple[Effort, float]]:
    """For those that are not ok. Cores that they cannot fill go to the others, and starting again must repay itself."""
    ranked = sorted(efforts, key=lambda effort: (effort.status == "ok", -effort.target.share))
    chosen = ranked[:max(JOBS, sum(effort.status != "ok" for effort in efforts))]
    plan = [(effort, share - effort.runs[-1].replay_seconds) for effort, share in shared(chosen, seconds)]
    return [(effort, share) for effort, share in plan if share > effort.runs[-1].replay_seconds]


def fuzz_all(efforts: list[Effort], seconds: int, seed: int, until_enough: bool) -> None:
    deadline = time.monotonic() + seconds
    run_round("First round", shared(efforts, seconds if len(efforts) <= JOBS else seconds / 2), seed)
    for name, rounds_left in ("Second round", 2), ("Third round", 1):
        efforts = [effort for effort in efforts if not effort.finding]
        if efforts and (left := deadline - time.monotonic()) > 0:
            run_round(name, spare_time(efforts, left / rounds_left), seed)
    nearly = [effort for effort in efforts if until_enough and effort.status in ("growing", "thin")]
    run_round("Nearly ok", [(effort, max(SHORTEST_SECONDS, effort.seconds_short())) for effort in nearly
                            if effort.seconds_short() <= LONGEST_EXTRA_SECONDS], seed)
