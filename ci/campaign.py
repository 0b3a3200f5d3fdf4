"""What ci/campaign does once its packages are installed."""

import argparse
import json
import os
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import shell
from campaign_report import Stage, html_of, markdown_of, text_of
from shell import ROOT

BIN = ROOT / "build/bin"
FAILING = {"FAILED": 1, "DAMAGE": 1, "ERROR": 2, "REFUSED": 2}


def parsed() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="ci/campaign", epilog="Example: ci/campaign my.pk4 ~/saves", description=(
            "Installs what is missing and builds. Then holds the codec to the known vectors, the proofs and the laws, "
            "fuzzes it, checks the FILEs for Bad Eggs and damage, runs the benchmarks, and prints one summary. It also "
            "writes build/campaign.html, and a summary for GitHub Actions. Exit 1: something failed, or a FILE is "
            "damaged. Exit 2: a FILE was refused, or a step could not run."))
    parser.add_argument("files", nargs="*", metavar="FILE", help="records, saves, save states, or folders of them")
    parser.add_argument("--all", action="store_true", help="cover the tools too, which takes far longer to build")
    parser.add_argument("--seconds", type=int, default=60, metavar="N", help="of fuzzing, in all (default: 60)")
    parser.add_argument("--seed", type=int, metavar="N", help="the fuzzers' (default: a new one)")
    options = parser.parse_intermixed_args()
    if not 0 < options.seconds < 2**31:
        parser.error("--seconds must be a whole number above 0")
    if missing := [file for file in options.files if not os.path.exists(file)]:
        parser.error(f"there is no file {missing[0]!r}")
    return options


def run(name: str, *command: object, shows_progress: bool = False, cwd: Path | None = None) -> tuple[int, str]:
    sys.stderr.write(f"{name}...\n")
    log = ROOT / f"build/logs/campaign-{name.lower()}.log"
    with log.open("wb") as output:
        status = subprocess.run(list(map(str, command)), stdin=subprocess.DEVNULL, stdout=output, cwd=cwd,
                                stderr=None if shows_progress else output).returncode
    return status if status in (0, 1) else 2, log.read_text(encoding="utf-8", errors="replace")


def stage(name: str, details: str, *command: object, words: tuple[str, ...] = ("ok", "FAILED", "ERROR")) -> Stage:
    """Sums a command up by its last line, and keeps the other lines that match `details`."""
    status, output = run(name, *command)
    *lines, last = output.splitlines() or ["it printed nothing"]
    last = f"it stopped after: {last}" if words[status] == "ERROR" else last
    return Stage(name, words[status], last, [line for line in lines if re.search(details, line)])


def json_stage(name: str, script: str, *arguments: object) -> dict[str, Any] | None:
    status, output = run(name, sys.executable, ROOT / script, "--json", *arguments, shows_progress=True)
    return dict(json.loads(output)) if status != 2 and output.startswith("{") else None


def fuzzers(result: dict[str, Any] | None) -> Stage:
    if result is None:
        return Stage("Fuzzers", "ERROR", "they did not run")
    details = [line for found in result["findings"] for line in
               [f"FOUND in {found['target']} at {result['commit']}: {found['cause']}", f"  replay: {found['replay']}"]]
    word = "FAILED" if details else "growing" if result["growing"] else "thin" if result["thin"] else "ok"
    if left := result["unreached"]:
        details.append(f"never reached in the codec: {len(left['functions'])} functions, and "
                       f"{len(left['lines'])} lines of the others")
    return Stage("Fuzzers", word, result["summary"], details)


def atlas() -> tuple[Stage, list[list[str]]]:
    """Also each class that is new or was missed: which, its name, and the command that shows it."""
    status, output = run("Atlas", BIN / "badegg_atlas", "report", "build/corpus/atlas", cwd=ROOT)
    first, *lines = output.splitlines() or ["it printed nothing"]
    if status != 0:
        return Stage("Atlas", "ERROR", first, lines), []
    classes = [re.split(":? ", line, maxsplit=2) for line in lines]
    return Stage("Atlas", "partial" if any(row[0] == "missed" for row in classes) else "ok", first), classes


def speed(result: dict[str, Any] | None) -> Stage:
    if result is None:
        return Stage("Speed", "ERROR", "the benchmarks did not run")
    # A slower machine is no fault of the codec's, but an allocation is.
    word = "FAILED" if result["allocations"] else "slow" if result["fallen"] else "ok"
    return Stage("Speed", word, result["headline"], [f"FALLEN {line}" for line in result["fallen"]])


def main(options: argparse.Namespace) -> int:
    start = time.monotonic() - int(os.environ.get("BADEGG_SECONDS_SPENT", 0))
    scope, of_codec = ([], "") if options.all else (["--codec"], "_of_codec")
    command, target = (BIN / "badegg", "badegg_cli") if options.all else (BIN / "badegg_quick", "badegg_quick")
    shell.call("campaign", f"build release {target} badegg_laws{of_codec} badegg_atlas badegg_bench{of_codec} "
                           "badegg_prove")
    with ThreadPoolExecutor() as pool:  # The proofs take one core, so the fuzzers are built meanwhile.
        futures = [pool.submit(stage, "Vectors", "^FAIL", command, "verify"),
                   pool.submit(stage, "Proofs", "^FAIL", BIN / "badegg_prove"),
                   pool.submit(stage, "Laws", "^FAILED|^  (input|replay):", BIN / f"badegg_laws{of_codec}")]
        shell.call("campaign", "build fuzz badegg_codec_fuzzers")
    fuzzed = json_stage("Fuzzers", "fuzz/run.py", "--seconds", options.seconds, *scope,
                        *([] if options.seed is None else ["--seed", options.seed]))
    mapped, classes = atlas()
    stages = [*(future.result() for future in futures), fuzzers(fuzzed), mapped,
              stage("Files", ".", command, "check", "--", *options.files, words=("ok", "DAMAGE", "REFUSED"))
              if options.files else Stage("Files", "-", "none given")]
    measured = json_stage("Speed", "bench/report.py", *scope)
    stages.append(speed(measured))

    chart = (ROOT / "build/benchmarks.svg").read_text(encoding="utf-8") if measured else ""
    took = "{} min {} s".format(*divmod(round(time.monotonic() - start), 60))
    page = html_of(stages=stages, fuzzed=fuzzed, classes=classes, speed_chart=chart, took=took, options=options)
    (ROOT / "build/campaign.html").write_text(page, encoding="utf-8")
    if path := os.environ.get("GITHUB_STEP_SUMMARY"):
        with open(path, "a", encoding="utf-8") as summary:
            summary.write(markdown_of(stages))
    print("", text_of(stages), sep="\n")
    print(f"Done in {took}, on the codec{' and the tools' if options.all else ' alone; --all adds the tools'}. "
          "The report is build/campaign.html, and the logs are in build/logs/.")
    return max(FAILING.get(each.word, 0) for each in stages)


if __name__ == "__main__":
    sys.exit(main(parsed()))
