"""The parts of the harness, run on the scratch copy. Each answers with the seconds to a failure, or None."""

import re
import subprocess
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import scratch
from libfuzzer import JOBS, SEEDS, Run, Target, targets_of
from scratch import seconds_to_fail

# These read the sources as text, build them again or repeat the laws.
NOT_OF_BEHAVIOUR = (r"^Law\.|^Core\.|^Proofs\.|"
                    r"^Script\.(adapters|faults_apply|fuzz_alarm|install|core_|layers|typos|proofs_can_fail|mutate)")


def vectors() -> float | None:
    return seconds_to_fail(scratch.BIN / "badegg", "verify")


def families(program: str) -> set[str]:
    listing = subprocess.run([scratch.WORK / "sound/bin" / program, "--list"], check=True, capture_output=True).stdout
    return {line.split("/")[0] for line in listing.decode().split()}


def laws(seed: int, program: str = "badegg_laws", *names: str) -> float | None:
    return seconds_to_fail(scratch.BIN / program, "--fail-fast", "--seed", seed, *names)


def tests(only: str = ".", without: str = "^$") -> float | None:
    return seconds_to_fail("ctest", "--test-dir", "build/release", "-j", JOBS, "--stop-on-failure", "--no-tests=error",
                           "-R", only, "-E", f"{NOT_OF_BEHAVIOUR}|{without}")


def conform(seed: int) -> float | None:
    return seconds_to_fail(scratch.WORK / "sound/bin/badegg", "conform", "--fail-fast", "--seed", seed, "--",
                           scratch.BIN / "badegg", "adapter")


def on_every_target(attempt: Callable[[Target, Path], Run], only: str = ".") -> tuple[float | None, str]:
    """In order of name, until one fails. Also returns its name."""
    start = time.perf_counter()
    failures: list[tuple[float, str]] = []

    def take_turn(target: Target) -> None:
        with tempfile.TemporaryDirectory() as folder:
            if not failures and re.search(only, target.name) and attempt(target, Path(folder)).status != 0:
                failures.append((time.perf_counter() - start, target.name))

    with ThreadPoolExecutor(JOBS) as pool:
        list(pool.map(take_turn, [t for t in targets_of(scratch.FUZZER).values() if not t.is_broken_on_purpose]))
    return failures[0] if failures else (None, "")


def seeds(only: str = ".") -> tuple[float | None, str]:
    return on_every_target(lambda target, folder: target.fuzz(0, 1, folder, [folder, SEEDS / target.name], "-runs=0"),
                           only)


def blind_fuzzing(seconds: float, seed: int) -> tuple[float | None, str]:
    """From no corpus at all, since the seeds include inputs that were kept for finding such faults."""
    return on_every_target(lambda target, folder: target.fuzz(seconds, seed, folder, [folder], "-len_control=0"))
