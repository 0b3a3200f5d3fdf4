"""Plants random small mistakes in a scratch copy, one at a time, and counts how many the harness notices."""

import argparse
import json
import random
import re
import sys
import time
from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import partial
from itertools import islice
from typing import Any

import detectors
import scratch
from libfuzzer import ROOT
from mutants import FOLDERS, Mutant, draw

# Running adapters takes longer than all the other tests together, so it is kept for the folders that serve them.
WITH_ADAPTERS = r"^Conform\.|^ConformBehind|^Script\.(action|subject)"


@dataclass
class Reach:
    """Patterns for the families of laws and the tests that run a folder's code. Empty for none."""
    families: str = "."
    tests: str = "."
    without: str = WITH_ADAPTERS


REACH = {"tools/builder": Reach("build|description", "Build|Released|Streams|Limits"),
         "tools/conform": Reach("conform", r"Conform|Adapter|Answers|Released|Script\.(action|vectors)", "^$"),
         "tools/diagnosis": Reach("likelihood|repair|salvage|detection"),
         "tools/lab": Reach("flips|hunt|atlas"),
         "tools/recovery": Reach("salvage|findings|detection|memory"),
         "tools/rescue": Reach("salvage"),
         "tools/os": Reach("", without=r"^Script\."),
         "tools/subject": Reach("", r"Script\.subject", "^$")}

Stages = dict[str, tuple[str, str, Callable[[], float | None]]]


def stages_for(file: str) -> Stages:
    """By name: the preset, what to build, and how to run it. Those that need least of a header go first."""
    reach = REACH.get("/".join(file.split("/")[:2]), Reach())

    def tool_laws() -> float | None:
        families = detectors.families("badegg_laws") - detectors.families("badegg_laws_of_codec")
        return detectors.laws(1, "badegg_laws", *sorted(name for name in families if re.search(reach.families, name)))

    stages: Stages = {}
    if file.startswith("codec/"):
        stages["core tests"] = "release", "badegg_core_tests", partial(
            scratch.seconds_to_fail, scratch.BIN / "badegg_core_tests")
        stages["codec laws"] = "release", "badegg_laws_of_codec", partial(detectors.laws, 1, "badegg_laws_of_codec")
    stages["vectors"] = "release", "badegg_cli", detectors.vectors
    if reach.families:
        stages["tool laws"] = "release", "badegg_laws", tool_laws
    stages["tests"] = "release", "all", partial(detectors.tests, reach.tests, reach.without)
    if reach.families:
        stages["sanitised seeds"] = "fuzz", "badegg_fuzzer", lambda: detectors.seeds(reach.families)[0]
    return stages


def prepare() -> None:
    scratch.copy_sources()
    stages = stages_for("codec/")
    for preset, target, _ in stages.values():
        scratch.build(preset, target)
    scratch.remember_build()
    stages["tests"] = "release", "all", detectors.tests
    for name, (_, _, run) in stages.items():
        if run() is not None:
            raise OSError(f"the {name} fail without any mistake")


def killer_of(mutant: Mutant) -> str | None:
    with scratch.changing([scratch.TREE / mutant.file]):
        mutant.plant(scratch.TREE)
        for name, (preset, target, run) in stages_for(mutant.file).items():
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
