"""Plants random small mistakes in a scratch copy, one at a time, and counts how many the harness notices."""

import argparse
import json
import random
import sys
import time
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from typing import Any

import scratch
import switchboard
from libfuzzer import JOBS, ROOT
from mutants import FOLDERS, Mutant, draw
from switchboard import Check

TARGETS = ["badegg_laws_of_codec", "badegg_core_tests", "badegg_cli", "badegg_laws", "all"]  # The least to build first.


def first_to_fail(checks: Iterable[Check], **environment: str) -> str | None:
    failed: list[str] = []

    def run(check: Check) -> None:
        if not failed and check.fails(**environment):
            failed.append(check.name)

    with ThreadPoolExecutor(JOBS) as pool:
        list(pool.map(run, checks))
    return failed[0] if failed else None


def killer_in_own_build(mutant: Mutant, checks: list[Check]) -> str | None:
    """For a mistake in what the compiler works out, such as a table, where no switch can act."""
    with scratch.changing([scratch.TREE / mutant.file]):
        mutant.write(scratch.TREE, mutant.after)
        for target in TARGETS:
            if scratch.build("release", target) and (killer := first_to_fail(c for c in checks if c.target == target)):
                return killer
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
    mutants = list(islice(draw(ROOT, seed, folders), 2 * count + 10))  # Some will not compile.
    switches, checks = switchboard.prepare(mutants)
    checks.sort(key=lambda check: TARGETS.index(check.target))
    for number, mutant in enumerate(mutants):
        start = time.monotonic()
        try:
            killer = first_to_fail((c for c in checks if number in c.meets), BADEGG_MISTAKE=str(number)) \
                if number in switches else killer_in_own_build(mutant, checks)
        except scratch.BuildError:
            not_built += 1
            continue
        trials.append({**{name: getattr(mutant, name) for name in ("kind", "file", "line", "before", "after", "key")},
                       "killed_by": killer, "equivalent": known.get(mutant.key)})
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
