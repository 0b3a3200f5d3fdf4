"""Plants random small mistakes in a scratch copy, one at a time, and counts how many the harness notices."""

import argparse
import json
import random
import sys
import time
from collections.abc import Callable
from dataclasses import asdict
from itertools import islice
from typing import Any

import detectors
import scratch
from libfuzzer import ROOT
from mutants import FOLDERS, Mutant, draw

# By name: the preset, what to build, and how to run it.
STAGES: dict[str, tuple[str, str, Callable[[], float | None]]] = {
    "core tests": ("release", "badegg_core_tests", lambda: scratch.seconds_to_fail(scratch.BIN / "badegg_core_tests")),
    "vectors": ("release", "badegg_cli", detectors.vectors),
    "codec laws": ("release", "badegg_laws_of_codec", lambda: detectors.laws(1, "badegg_laws_of_codec")),
    "tool laws": ("release", "badegg_laws", lambda: detectors.laws(1, "badegg_laws", *sorted(
        detectors.families("badegg_laws") - detectors.families("badegg_laws_of_codec")))),
    "tests": ("release", "all", detectors.tests),
    "sanitised seeds": ("fuzz", "badegg_fuzzer", lambda: detectors.seeds()[0])}


def prepare() -> None:
    scratch.copy_sources()
    for preset, target, _ in STAGES.values():
        scratch.build(preset, target)
    scratch.remember_build()
    for name, (_, _, run) in STAGES.items():
        if run() is not None:
            raise OSError(f"the {name} fail without any mistake")


def killer_of(mutant: Mutant) -> str | None:
    """A header is dear to build everywhere, so the stages that need least of it go first."""
    order = list(STAGES)
    if not mutant.file.endswith(".cpp"):
        order[1:3] = reversed(order[1:3])
    if not mutant.file.startswith("codec/"):
        order = [name for name in order if name not in ("core tests", "codec laws")]
    with scratch.changing([scratch.TREE / mutant.file]):
        mutant.plant(scratch.TREE)
        for name in order:
            preset, target, run = STAGES[name]
            if scratch.build(preset, target) and run() is not None:
                return name
    return None


def equivalents() -> dict[str, str]:
    lines = (ROOT / "fuzz/equivalent.txt").read_text(encoding="utf-8").splitlines()
    return dict(line.rsplit("  ## ", 1) for line in lines if line and not line.startswith("#"))


def score_of(trials: list[dict[str, Any]]) -> dict[str, Any]:
    killed = sum(trial["killed_by"] is not None for trial in trials)
    counted = sum(trial["killed_by"] is not None or trial["equivalent"] is None for trial in trials)
    return {"killed": killed, "counted": counted, "score": killed / counted if counted else 0}


def measure(seed: int, count: int, folders: list[str]) -> dict[str, Any]:
    known, not_built = equivalents(), 0
    trials: list[dict[str, Any]] = []
    for mutant in draw(ROOT, seed, folders):
        start = time.monotonic()
        try:
            killer = killer_of(mutant)
        except scratch.BuildError:
            not_built += 1
            continue
        trials.append({**asdict(mutant), "killed_by": killer, "equivalent": known.get(mutant.key), "key": mutant.key})
        print(f"{len(trials)}/{count} {mutant.file}:{mutant.line}, {mutant.kind}: {killer or 'SURVIVED'} "
              f"({time.monotonic() - start:.0f} s)", file=sys.stderr, flush=True)
        if len(trials) == count:
            break
    return {"seed": seed, **score_of(trials), "not_built": not_built,
            "codec": score_of([trial for trial in trials if trial["file"].startswith("codec/")]),
            "survived": [trial for trial in trials if trial["killed_by"] is None]}


def main() -> int:
    parser = argparse.ArgumentParser(prog="ci/mutate", description=__doc__,
                                     epilog="Example: ci/mutate --count 10 codec")
    parser.add_argument("folders", nargs="*", metavar="FOLDER", help=f"default: {' '.join(FOLDERS)}")
    parser.add_argument("--seed", type=int, default=random.randrange(2**31), metavar="N", help="default: a new one")
    parser.add_argument("--count", type=int, default=40, metavar="N", help="default: 40")
    parser.add_argument("--list", action="store_true", help="only show the mistakes")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    options = parser.parse_args()
    folders = [folder.rstrip("/") for folder in options.folders] or FOLDERS
    if options.count < 1:
        parser.error("--count must be at least 1")
    for folder in folders:
        if not any(f"{folder}/".startswith(f"{top}/") for top in FOLDERS) or ".." in folder or \
                not any(draw(ROOT, 0, [folder])):
            parser.error(f"{folder!r} is no folder of sources within {', '.join(FOLDERS)}")
    if options.list:
        print(*(mutant.key for mutant in islice(draw(ROOT, options.seed, folders), options.count)), sep="\n")
        return 0
    print("Building a scratch copy in", scratch.TREE, file=sys.stderr)
    prepare()
    result = measure(options.seed, options.count, folders)
    if options.json:
        print(json.dumps(result))
        return 0
    for trial in result["survived"]:
        print("EQUIVALENT" if trial["equivalent"] else "SURVIVED", trial["key"])
    print(f"Killed {result['killed']} of {result['counted']} ({result['score']:.0%}); in codec/, "
          f"{result['codec']['killed']} of {result['codec']['counted']}. Seed {options.seed}; "
          f"{result['not_built']} more did not compile.")
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except OSError as error:
        print(f"mutate: {error}", file=sys.stderr)
        sys.exit(2)
