"""What ci/fuzz does once its packages are installed."""

import argparse
import json
import random
import shutil
import sys
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any

import shell
from findings import finding
from libfuzzer import JOBS, ROOT, SEEDS, Target, empty_rate, targets_of
from machine import commit
from pages import columns
from rounds import Effort, fuzz_all
from unreached import unreached

BIN = ROOT / "build/sanitized/bin"
CORE, RECORDS, SAVES, TOOLS, EMPTY = (BIN / f"badegg_{name}_fuzzer" for name in "core record save tool empty".split())


def positive(text: str) -> int:
    if not 0 < int(text) < 2**31:
        raise ValueError(text)
    return int(text)


def parser() -> argparse.ArgumentParser:
    p = argparse.ArgumentParser(
        prog="ci/fuzz", description="Builds and runs the fuzzers. Exit 1: a finding. Exit 2: bad usage or no build.",
        epilog="Example: ci/fuzz --seconds 600 record gen3-save")
    p.add_argument("targets", nargs="*", metavar="TARGET", help="default: all")
    p.add_argument("--codec", action="store_true", help="without a TARGET, only those of the codec")
    p.add_argument("--seconds", type=positive, default=60, metavar="N", help="time in all (default: 60)")
    p.add_argument("--until-enough", action="store_true", help="then go on with each target that is nearly ok")
    p.add_argument("--seed", type=int, metavar="N", help="default: a new one")
    p.add_argument("--corpus", type=Path, default=ROOT / "build/corpus", metavar="DIR",
                   help="where the growing corpus is kept (default: build/corpus)")
    p.add_argument("--artifacts", type=Path, default=ROOT / "build/artifacts", metavar="DIR",
                   help="where findings go (default: build/artifacts)")
    p.add_argument("--json", action="store_true", help="print one JSON object")
    mode = p.add_mutually_exclusive_group()
    mode.add_argument("--list", action="store_true", help="name the targets")
    mode.add_argument("--replay", type=Path, metavar="FILE", help="run one input")
    mode.add_argument("--merge", action="store_true", help="drop the inputs of the corpus that add no coverage")
    mode.add_argument("--update-seeds", action="store_true",
                      help="add to corpus/fuzz what reaches new edges, from the corpus and the generators")
    return p


def fuzz(targets: list[Target], options: argparse.Namespace, notes: Path) -> dict[str, Any]:
    efforts = [Effort(t, options.corpus / t.name, options.artifacts.resolve() / t.name, notes / t.name)
               for t in targets]
    yardstick = empty_rate(EMPTY, min(JOBS, len(targets)))
    fuzz_all(efforts, options.seconds, options.seed, options.until_enough)
    rows = [effort.result() for effort in efforts]
    heads = ["Target", "Mutations", "A second", "Of an empty one", "Edges", "Reachable", "Last new", "Result"]
    print(columns([heads, *(
        [row["target"], f"{row['mutations']:,}", f"{row['mutations_per_second']:,}",
         f"1/{yardstick / row['mutations_per_second']:,.0f}" if row["mutations_per_second"] else "",
         f"{row['edges']:,}", f"{row['reachable_edges']:,}" if row["reachable_edges"] else "",
         f"{row['last_new_edge']['seconds']:.1f} of {row['seconds']:.1f} s", row["status"]] for row in rows)]),
        file=sys.stderr)
    return {"seed": options.seed, "commit": commit(), "empty_per_second": yardstick,
            "executions": sum(row["executions"] for row in rows),
            "mutations": sum(effort.mutations for effort in efforts), "targets": rows,
            **{status: [row["target"] for row in rows if row["status"] == status] for status in ("growing", "thin")},
            "unreached": unreached(efforts) if options.json and not options.targets else None,
            "findings": [effort.finding for effort in efforts if effort.finding]}


def replay(targets: list[Target], path: Path) -> dict[str, Any]:
    findings = []
    with tempfile.TemporaryDirectory() as scratch:
        for target in targets:
            run = target.run(f"-artifact_prefix={scratch}/", path.resolve())
            if run.status != 0:
                print(run.log, file=sys.stderr)
                findings.append(finding(target, path, run))
    return {"executions": len(targets), "targets": [{"target": t.name} for t in targets], "findings": findings}


def merge(target: Target, into: Path, sources: list[Path], *options: str) -> dict[str, Any]:
    """Adds to a folder. An input that fails stops it, since libFuzzer would drop that without a word."""
    with tempfile.TemporaryDirectory() as scratch:
        # Merging passes its paths through a shell, so it sees only links with plain names.
        paths = [target.program, into, *(source for source in sources if source.is_dir())]
        links = [Path(scratch, str(i)) for i in range(len(paths))]
        for link, path in zip(links, paths):
            link.symlink_to(path.resolve())
        for arguments in ["-runs=0"], ["-merge=1", *options]:
            run = replace(target, program=links[0]).run(f"-artifact_prefix={scratch}/", *arguments, *links[1:])
            if run.status != 0:
                raise OSError(f"{target.name}: {run.cause}; run ci/fuzz {target.name} to minimise that input")
    return {"target": target.name, "corpus": len(list(into.iterdir()))}


def prune(target: Target, corpus: Path) -> dict[str, Any]:
    folder = corpus / target.name
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as kept:
        result = merge(target, Path(kept), [folder, SEEDS / target.name])
        shutil.copytree(kept, folder, dirs_exist_ok=True)
        for path in folder.iterdir():
            if path.is_file() and not (Path(kept) / path.name).exists():
                path.unlink()
    return result


def update_seeds(target: Target, corpus: Path) -> dict[str, Any]:
    (SEEDS / target.name).mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as drawn:
        target.run(f"--draw-into={drawn}")
        return merge(target, SEEDS / target.name, [Path(drawn), corpus / target.name], "-use_counters=0",
                     "-set_cover_merge=1")


def summary(result: dict[str, Any]) -> str:
    mutations = result.get("mutations", 0)
    tried = f"tried {mutations:,} mutations and " if "mutations" in result else ""
    seed = f" (seed {result['seed']})" if "seed" in result else ""
    weak = "".join(f"; {status}: {', '.join(result[status])}" for status in ("growing", "thin") if result.get(status))
    return (f"{len(result['targets'])} targets {tried}replayed {result['executions'] - mutations:,} inputs{seed}; "
            f"findings: {len(result['findings'])}{weak}")


def report(result: dict[str, Any]) -> None:
    if "findings" not in result:
        for row in result["targets"]:
            print(f"{row['target']}: {row['corpus']} inputs")
        return
    for found in result["findings"]:
        print(f"FOUND in {found['target']}: {found['cause']}",
              *([f"  read:   {found['words']}"] if found["words"] else []),
              f"  input:  {found['input']}", f"  replay: {found['replay']}", f"  commit: {commit()}", sep="\n")
    print(summary(result))


def built(target: str, *programs: Path) -> dict[str, Target]:
    shell.call("fuzz", f"build fuzz {target}")
    return {name: each for program in programs for name, each in targets_of(program).items()}


def main(options: argparse.Namespace) -> int:
    names = list(dict.fromkeys(options.targets))
    folder = []
    if options.replay:
        options.replay.read_bytes()
        folder = [options.replay.resolve().parent.name]
    known = built("badegg_codec_fuzzers", CORE, RECORDS, SAVES)
    if not set(names or folder) <= known.keys() or not (names or folder or options.codec):
        known |= built(TOOLS.name, TOOLS)
    names = names or [name for name in folder if name in known]
    if unknown := [name for name in names if name not in known]:
        parser().error(f"there is no target {unknown[0]!r}; see --list")
    targets = [known[name] for name in names] or [t for t in known.values() if not t.is_broken_on_purpose]
    if options.list:
        listing = [{"target": t.name, "summary": t.summary} for t in targets]
        print(json.dumps({"targets": listing}) if options.json else "\n".join(t.name for t in targets))
        return 0
    if options.replay:
        result = replay(targets, options.replay)
    elif options.merge:
        result = {"targets": [prune(target, options.corpus) for target in targets]}
    elif options.update_seeds:  # The atlas must start from ordinary records alone.
        result = {"targets": [update_seeds(target, options.corpus) for target in targets if target.name != "atlas"]}
    else:
        options.seed = random.randrange(1, 2**31) if options.seed is None else options.seed
        with tempfile.TemporaryDirectory() as notes:
            result = fuzz(targets, options, Path(notes))
        result["summary"] = summary(result)
    if options.json:
        print(json.dumps(result))
    else:
        report(result)
    return 1 if result.get("findings") else 0


if __name__ == "__main__":
    try:
        sys.exit(main(parser().parse_intermixed_args()))
    except OSError as error:
        print(f"fuzz: {error}", file=sys.stderr)
        sys.exit(2)
