"""The parts of the harness, run on the scratch copy. Each answers with the seconds to a failure, or None."""

import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import scratch
from libfuzzer import JOBS, SEEDS, Run, Target, targets_of
from scratch import seconds_to_fail


def vectors() -> float | None:
    return seconds_to_fail(scratch.BIN / "badegg", "verify")


def laws(seed: int) -> float | None:
    return seconds_to_fail(scratch.BIN / "badegg_laws", "--fail-fast", "--seed", seed)


def targets() -> dict[str, Target]:
    return {name: target for program in scratch.FUZZERS for name, target in targets_of(program).items()}


def conform(seed: int) -> float | None:
    return seconds_to_fail(scratch.WORK / "sound/bin/badegg", "conform", "--fail-fast", "--seed", seed, "--",
                           scratch.BIN / "badegg", "adapter")


def on_every_target(attempt: Callable[[Target, Path], Run]) -> tuple[float | None, str]:
    """The codec's first, until one fails. Also returns its name."""
    start = time.perf_counter()
    failures: list[tuple[float, str]] = []

    def take_turn(target: Target) -> None:
        with tempfile.TemporaryDirectory() as folder:
            if not failures and attempt(target, Path(folder)).status != 0:
                failures.append((time.perf_counter() - start, target.name))

    with ThreadPoolExecutor(JOBS) as pool:
        list(pool.map(take_turn, [t for t in targets().values() if not t.is_broken_on_purpose]))
    return failures[0] if failures else (None, "")


def seeds() -> tuple[float | None, str]:
    return on_every_target(lambda target, folder: target.fuzz(0, 1, folder, [folder, SEEDS / target.name], "-runs=0"))


def blind_fuzzing(seconds: float, seed: int) -> tuple[float | None, str]:
    """From no corpus at all, since the seeds include inputs that were kept for finding such faults."""
    return on_every_target(lambda target, folder: target.fuzz(seconds, seed, folder, [folder], "-len_control=0"))
