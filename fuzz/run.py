"""What ci/fuzz does once the fuzzer is built."""

import argparse
import hashlib
import json
import os
import random
import shlex
import shutil
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import Any

from libfuzzer import ROOT, SEEDS, Run, Target, targets_of

PROGRAM = ROOT / "build/sanitized/bin/badegg_fuzzer"
MINIMISING_SECONDS = 30


def positive(text: str) -> int:
    if not 0 < int(text) < 2**31:
        raise ValueError(text)
    return int(text)


def parser() -> argparse.ArgumentParser:
    p = argparse.ArgumentParser(
        prog="ci/fuzz", description="Builds and runs the fuzzers. Exit 1: a finding. Exit 2: bad usage or no build.",
        epilog="Example: ci/fuzz --seconds 600 record gen3-save")
    p.add_argument("targets", nargs="*", metavar="TARGET", help="default: all")
    p.add_argument("--seconds", type=positive, default=60, metavar="N", help="time in all (default: 60)")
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


def finding(target: Target, path: Path, run: Run) -> dict[str, str]:
    replay = shlex.join(["ci/fuzz", "--replay", str(path), target.name])
    return {"target": target.name, "cause": run.cause, "input": str(path), "replay": replay}


def minimised(target: Target, artifact: Path, scratch: Path) -> Path:
    """Cuts out ever smaller pieces while the input still fails. libFuzzer's own way passes paths through a shell."""
    deadline = time.monotonic() + MINIMISING_SECONDS
    data = artifact.read_bytes()
    size = len(data)
    while size > 0:
        for at in range(len(data) - size, -size, -size):
            shorter = data[:max(at, 0)] + data[at + size:]
            (scratch / "input").write_bytes(shorter)
            if time.monotonic() > deadline:
                break
            if target.run(f"-artifact_prefix={scratch}/", scratch / "input").status != 0:
                data = shorter
        size //= 2
    path = artifact.with_name(f"minimised-{artifact.name.split('-')[0]}-{hashlib.sha1(data).hexdigest()[:12]}")
    path.write_bytes(data)
    return path


def fuzz(target: Target, seconds: int, options: argparse.Namespace) -> dict[str, Any]:
    corpus, artifacts = options.corpus / target.name, options.artifacts.resolve() / target.name
    for folder in corpus, artifacts:
        folder.mkdir(parents=True, exist_ok=True)
    # To libFuzzer, seed 0 means a random one.
    run = target.fuzz(seconds, options.seed % (2**32 - 1) or 2**32 - 1, artifacts, [corpus, SEEDS / target.name])
    log = ROOT / f"build/logs/fuzz-{target.name}.log"
    log.write_text(run.log)
    result: dict[str, Any] = {"target": target.name, "seconds": seconds, "executions": run.executions,
                              "edges": run.edges, "corpus": len(list(corpus.iterdir())), "log": str(log)}
    if run.status != 0:
        if run.artifact is None:
            raise OSError(f"{target.name} stopped with {run.cause} and left no input; see {log}")
        with tempfile.TemporaryDirectory() as scratch:
            result["finding"] = finding(target, minimised(target, run.artifact, Path(scratch)), run)
    print(f"{target.name:<16}{run.executions:>12,} inputs{run.edges:>8,} edges  "
          f"{'FOUND' if run.status != 0 else 'ok'}", file=sys.stderr)
    return result


def shares(seconds: int, targets: int, jobs: int) -> list[int]:
    """Seconds for each target, such that each job's targets add up to the time in all."""
    lanes = [len(range(lane, targets, jobs)) for lane in range(jobs)]
    return [max(1, (seconds + i // jobs) // lanes[i % jobs]) for i in range(targets)]


def fuzz_all(targets: list[Target], options: argparse.Namespace) -> dict[str, Any]:
    jobs = int(os.environ.get("BADEGG_JOBS") or len(os.sched_getaffinity(0)))
    with ThreadPoolExecutor(jobs) as pool:
        results = list(pool.map(lambda t, s: fuzz(t, s, options), targets, shares(options.seconds, len(targets), jobs)))
    findings = [result.pop("finding") for result in results if "finding" in result]
    return {"seed": options.seed, "executions": sum(result["executions"] for result in results), "targets": results,
            "findings": findings}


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


def report(result: dict[str, Any]) -> None:
    if "findings" not in result:
        for row in result["targets"]:
            print(f"{row['target']}: {row['corpus']} inputs")
        return
    for found in result["findings"]:
        print(f"FOUND in {found['target']}: {found['cause']}\n  input:  {found['input']}\n  replay: {found['replay']}")
    seed = f" (seed {result['seed']})" if "seed" in result else ""
    print(f"{len(result['targets'])} targets ran {result['executions']:,} inputs{seed}; "
          f"findings: {len(result['findings'])}")


def main(options: argparse.Namespace) -> int:
    known = targets_of(PROGRAM)
    names = list(dict.fromkeys(options.targets))
    if options.replay:
        options.replay.read_bytes()
        names = names or [name for name in known if name == options.replay.resolve().parent.name]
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
        result = fuzz_all(targets, options)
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
