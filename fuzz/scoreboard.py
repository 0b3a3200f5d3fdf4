"""Plants each fault of fuzz/faults in a scratch copy, and records which parts of the harness catch it, and how soon."""

import argparse
import json
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from libfuzzer import ROOT, SEEDS, Target, targets_of
from scoreboard_page import DETECTORS, publish, summary, timing

WORK = ROOT / "build/faults"
TREE = WORK / "tree"
SOUND = WORK / "sound"
FUZZER = TREE / "build/sanitized/bin/badegg_fuzzer"
JOBS = int(os.environ.get("BADEGG_JOBS") or len(os.sched_getaffinity(0)))
FUZZ_SECONDS = 12
MUTATOR_SECONDS = 2


@dataclass
class Fault:
    patch: Path

    @property
    def name(self) -> str:
        return self.patch.stem

    def header(self, key: str) -> str:
        return next(line for line in self.patch.read_text().splitlines() if line.startswith(key + ": "))[len(key) + 2:]

    def apply(self, tree: Path, *options: str) -> None:
        result = subprocess.run(["patch", "-p1", "--silent", "--force", "--fuzz=0", "--no-backup-if-mismatch",
                                 "--reject-file=-", "-d", tree, "-i", self.patch, *options])
        if result.returncode != 0:
            raise OSError(f"{self.patch} no longer applies")


def copy_sources() -> None:
    """Leaves unchanged files alone, so that a second run need not build everything again."""
    listing = subprocess.run(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"], cwd=ROOT,
                             check=True, capture_output=True, text=True).stdout
    names = {name for name in listing.split("\0") if (ROOT / name).is_file()}
    for name in names:
        if not (TREE / name).exists() or (TREE / name).read_bytes() != (ROOT / name).read_bytes():
            (TREE / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, TREE / name)
    for path in TREE.rglob("*.cpp"):
        if str(path.relative_to(TREE)) not in names and not path.is_relative_to(TREE / "build"):
            path.unlink()


def build(configure: bool = False) -> None:
    def build_preset(preset: str, *targets: str) -> None:
        with open(ROOT / f"build/logs/faults-{preset}.log", "w") as log:
            steps = [["--preset", preset], ["--build", "--preset", preset, "-j", str(JOBS), "--target", *targets]]
            for arguments in steps if configure else steps[1:]:
                if subprocess.run(["cmake", *arguments], cwd=TREE, stdout=log, stderr=log).returncode != 0:
                    raise OSError(f"the scratch copy does not build; see {log.name}")

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(lambda words: build_preset(*words),
                      [("release", "badegg_cli", "badegg_laws"), ("fuzz", "badegg_fuzzer")]))


@contextmanager
def planted(fault: Fault) -> Iterator[None]:
    fault.apply(TREE)
    try:
        build()
        yield
    finally:
        fault.apply(TREE, "--reverse")


def timed(*command: object) -> tuple[float | None, str]:
    """How long a command took to fail, if it did, and what it printed."""
    start = time.perf_counter()
    result = subprocess.run(list(map(str, command)), capture_output=True)
    return time.perf_counter() - start if result.returncode != 0 else None, result.stdout.decode(errors="replace")


def fuzzing(target: Target, seconds: int, seed: int, seeds: list[Path], *options: str) -> tuple[float, bool]:
    with tempfile.TemporaryDirectory() as scratch:
        (Path(scratch) / "corpus").mkdir()
        start = time.perf_counter()
        run = target.fuzz(seconds, seed, Path(scratch), [Path(scratch) / "corpus", *seeds], *options)
        return time.perf_counter() - start, run.status != 0


class Trial:
    """One build, under each detector. Every detector takes a seed, and answers with seconds, or None for a miss."""

    def __init__(self) -> None:
        self.targets = [target for target in targets_of(FUZZER).values() if not target.is_broken_on_purpose]
        self.failed_families: set[str] = set()
        self.catchers: set[str] = set()
        self.replay = self.take_turns(self.targets, 0, 1, "-runs=0")

    def vectors(self, _: int) -> float | None:
        return timed(TREE / "build/bin/badegg", "verify")[0]

    def laws(self, seed: int) -> float | None:
        seconds, output = timed(TREE / "build/bin/badegg_laws", "--fail-fast", "--seed", seed)
        self.failed_families.update(re.findall("^FAILED ([^/]+)/", output, re.MULTILINE))
        return seconds

    def conform(self, seed: int) -> float | None:
        return timed(SOUND, "conform", "--fail-fast", "--seed", seed, "--", TREE / "build/bin/badegg", "adapter")[0]

    def fuzzers(self, seed: int) -> float | None:
        """The committed seeds of every target first. Fuzzing all of them would take hours, so the laws pick."""
        spent, found = self.replay
        if found:
            return spent
        picked = [target for target in self.targets if target.name in self.failed_families] or self.targets
        taken, found = self.take_turns(picked, max(1, FUZZ_SECONDS // len(picked)), seed)
        return spent + taken if found else None

    def take_turns(self, targets: list[Target], seconds: int, seed: int, *options: str) -> tuple[float, bool]:
        spent = 0.0
        for target in targets:
            taken, found = fuzzing(target, seconds, seed, [SEEDS / target.name], *options)
            spent += taken
            if found:
                self.catchers.add(target.name)
                return spent, True
        return spent, False

    def mutators(self, name: str, seed: int, *options: str) -> float | None:
        """From sound inputs alone, so that the mutations have to get behind the checksums themselves."""
        target = next(target for target in self.targets if target.name == name)
        taken, found = fuzzing(target, MUTATOR_SECONDS, seed, [WORK / "starts" / name], *options)
        return taken if found else None


def over_seeds(detectors: dict[str, Callable[[int], float | None]], seeds: int) -> dict[str, list[float | None]]:
    with ThreadPoolExecutor(JOBS) as pool:
        rounds = [{name: pool.submit(detector, seed + 1) for name, detector in detectors.items()}
                  for seed in range(seeds)]
        return {name: [futures[name].result() for futures in rounds] for name in detectors}


def score(fault: Fault, seeds: int) -> dict[str, Any]:
    with planted(fault):
        trial = Trial()
        result = over_seeds({"laws": trial.laws, "conform": trial.conform, "vectors": trial.vectors}, seeds)
        result |= over_seeds({"fuzzers": trial.fuzzers}, seeds)
        for target in sorted(name for name in trial.catchers if (WORK / "starts" / name).exists())[:1]:
            # A fault that the sound inputs show by themselves says nothing about mutation.
            if trial.mutators(target, 1, "-runs=0") is None:
                result |= over_seeds({"mutators": lambda seed: trial.mutators(target, seed),
                                      "plain": lambda seed: trial.mutators(target, seed, "--plain-mutation")}, seeds)
    print(f"{fault.name:<30}", *(f"{name} {timing(result[name]):<14}" for name in DETECTORS), file=sys.stderr)
    return {"fault": fault.name, "source": fault.header("Source"), "targets": sorted(trial.catchers), **result}


def prepare() -> None:
    """Builds the sound copy, and makes sure that no detector fires without a fault."""
    copy_sources()
    build(configure=True)
    shutil.copy(TREE / "build/bin/badegg", SOUND)
    trial = Trial()
    shutil.rmtree(WORK / "starts", ignore_errors=True)
    for target in trial.targets:
        target.run(f"--start-into={WORK / 'starts' / target.name}")
    if trial.replay[1] or trial.vectors(1) or trial.laws(1) or trial.conform(1):
        raise OSError("the harness fails without any fault")


def edges_reached(seeds: int) -> dict[str, dict[str, float]]:
    """The median coverage of the sound build, from the same sound inputs, with our mutators and without."""
    def edges(target: Target, seed: int, *options: str) -> float:
        with tempfile.TemporaryDirectory() as scratch:
            folders = [Path(scratch), WORK / "starts" / target.name]
            return target.fuzz(MUTATOR_SECONDS, seed, Path(scratch), folders, *options).edges

    reached = {}
    for target in filter(lambda target: (WORK / "starts" / target.name).exists(), targets_of(FUZZER).values()):
        runs = over_seeds({"mutators": lambda seed: edges(target, seed),
                           "plain": lambda seed: edges(target, seed, "--plain-mutation")}, seeds)
        reached[target.name] = {name: statistics.median(filter(None, counts)) for name, counts in runs.items()}
    return reached


def main() -> int:
    parser = argparse.ArgumentParser(prog="ci/faults", description=f"{__doc__} Exit 1: a fault escaped.",
                                     epilog="Example: ci/faults counter-wrap")
    parser.add_argument("names", nargs="*", metavar="FAULT", help="default: all")
    parser.add_argument("--seeds", type=int, choices=range(1, 100), default=3, metavar="N", help="default: 3")
    parser.add_argument("--list", action="store_true", help="name the faults")
    parser.add_argument("--check", action="store_true", help="only check that the patches apply")
    parser.add_argument("--update", action="store_true", help="rewrite docs/scoreboard.md and its chart")
    options = parser.parse_args()
    known = {patch.stem: Fault(patch) for patch in sorted((ROOT / "fuzz/faults").glob("*.patch"))}
    if unknown := [name for name in options.names if name not in known]:
        parser.error(f"there is no fault {unknown[0]!r}; see --list")
    if options.update and options.names:
        parser.error("--update needs all the faults")
    faults = [known[name] for name in options.names or known]
    for fault in faults:
        fault.apply(ROOT, "--dry-run")
    if options.list or options.check:
        print(*(f"{fault.name:<30}{fault.header('Fault')}" for fault in faults if options.list),
              f"{len(faults)} patches apply", sep="\n")
        return 0
    print("Building a scratch copy in", TREE, file=sys.stderr)
    prepare()
    edges = {} if options.names else edges_reached(options.seeds)
    scores = []
    for fault in faults:
        scores.append(score(fault, options.seeds))
        (WORK / "scores.json").write_text(json.dumps({"scores": scores, "edges": edges}, indent=1))
    if options.update:
        publish(scores, edges)
    print(summary(scores))
    return 0 if all(any(any(score[name]) for name in DETECTORS) for score in scores) else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (OSError, subprocess.CalledProcessError) as error:
        print(f"faults: {error}", file=sys.stderr)
        sys.exit(2)
