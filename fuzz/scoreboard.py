"""Plants each fault of fuzz/faults in a scratch copy, and records which parts of the harness catch it, and how soon."""

import argparse
import json
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import detectors
import scratch
from libfuzzer import JOBS, ROOT
from scoreboard_page import DETECTORS, publish, summary, timing
from scratch import TREE, WORK

BLIND_SECONDS = 0.25  # For each target.
RACE_SECONDS, RACE_SEEDS = 30, 3


@dataclass
class Fault:
    patch: Path

    @property
    def name(self) -> str:
        return self.patch.stem

    def header(self, key: str) -> str:
        return "".join(re.findall(f"^{key}: (.*)", self.patch.read_text(), re.MULTILINE))

    def files(self, tree: Path) -> list[Path]:
        return [tree / name for name in re.findall("^--- a/(.*)", self.patch.read_text(), re.MULTILINE)]

    def apply(self, tree: Path, *options: str) -> None:
        result = subprocess.run(["patch", "-p1", "--silent", "--force", "--fuzz=0", "--no-backup-if-mismatch",
                                 "--reject-file=-", "-d", tree, "-i", self.patch, *options])
        if result.returncode != 0:
            raise OSError(f"{self.patch} no longer applies")


def build(release: list[str] | None = None, fuzz: list[str] | None = None) -> None:
    with ThreadPoolExecutor(2) as pool:
        builds = [pool.submit(scratch.build, "release", "badegg_cli", "badegg_laws", options=release),
                  pool.submit(scratch.build, "fuzz", *(program.name for program in scratch.FUZZERS), options=fuzz)]
    for each in builds:
        each.result()


def race(name: str) -> dict[str, list[float | None]]:
    """From sound inputs alone, so that the mutations have to get behind the checksums themselves."""
    target = detectors.targets()[name]

    def seconds_to_find(seed: int, options: list[str]) -> float | None:
        with tempfile.TemporaryDirectory() as folder:
            target.run(f"--start-into={folder}/corpus")
            run = target.fuzz(RACE_SECONDS, seed, Path(folder), [Path(folder, "corpus")], *options)
            return run.mutation_seconds if run.status != 0 else None

    with ThreadPoolExecutor(JOBS) as pool:
        modes: dict[str, list[str]] = {"mutators": [], "plain": ["--plain-mutation"]}
        runs = {mode: [pool.submit(seconds_to_find, seed + 1, options) for seed in range(RACE_SEEDS)]
                for mode, options in modes.items()}
        return {mode: [future.result() for future in futures] for mode, futures in runs.items()}


def detect(seeds: int) -> dict[str, list[float | None]]:
    each = range(1, seeds + 1)
    return {"vectors": [detectors.vectors()], "laws": list(map(detectors.laws, each)), "seeds": [detectors.seeds()[0]],
            "fuzzing": [detectors.blind_fuzzing(BLIND_SECONDS, seed)[0] for seed in each],
            "conform": list(map(detectors.conform, each))}


def score(fault: Fault, seeds: int) -> dict[str, Any]:
    with scratch.changing(fault.files(TREE)):
        fault.apply(TREE)
        build()
        result = detect(seeds) | (race(fault.header("Race")) if fault.header("Race") else {})
    print(f"{fault.name:<30}", *(f"{name} {timing(result[name]):<8}" for name in DETECTORS), file=sys.stderr)
    return {"fault": fault.name, "source": fault.header("Source"), "race": fault.header("Race"), **result}


def prepare() -> None:
    scratch.copy_sources()
    # The library's bounds checks show a stray index at once, as they do under ci/sanitize.
    build(["-DCMAKE_CXX_FLAGS=-D_GLIBCXX_ASSERTIONS", "-DBADEGG_UNITE_CODEC=OFF"], ["-DBADEGG_UNITE_CODEC=OFF"])
    scratch.remember_build()
    if failing := [name for name, times in detect(1).items() if any(times)]:
        raise OSError(f"without any fault, these fail: {', '.join(failing)}")


def main() -> int:
    parser = argparse.ArgumentParser(prog="ci/faults", description=f"{__doc__} Exit 1: a fault escaped.",
                                     epilog="Example: ci/faults counter-wrap")
    parser.add_argument("names", nargs="*", metavar="FAULT", help="default: all")
    parser.add_argument("--seeds", type=int, choices=range(1, 100), default=1, metavar="N", help="default: 1")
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
    scores = []
    for fault in faults:
        scores.append(score(fault, options.seeds))
        (WORK / "scores.json").write_text(json.dumps({"scores": scores}, indent=1))
    if options.update:
        publish(scores)
    print(summary(scores))
    return 0 if all(any(any(score[name]) for name in DETECTORS) for score in scores) else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (OSError, subprocess.CalledProcessError) as error:
        print(f"faults: {error}", file=sys.stderr)
        sys.exit(2)
