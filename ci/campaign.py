"""What ci/campaign does once everything is built. Its arguments: seconds so far, any seconds of fuzzing, the files."""

import json
import os
import re
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

from campaign_report import Stage, html_of, markdown_of, text_of

ROOT = Path(__file__).resolve().parent.parent
BIN = ROOT / "build/bin"
FAILING = {"FAILED": 1, "DAMAGE": 1, "ERROR": 2, "REFUSED": 2}


def run(name: str, *command: object, shows_progress: bool = False, cwd: Path | None = None) -> tuple[int, str]:
    print(f"{name}...", file=sys.stderr, flush=True)
    log = ROOT / f"build/logs/campaign-{name.lower()}.log"
    with log.open("wb") as output:
        status = subprocess.run(list(map(str, command)), stdin=subprocess.DEVNULL, stdout=output, cwd=cwd,
                                stderr=None if shows_progress else output).returncode
    return status if status in (0, 1) else 2, log.read_text(encoding="utf-8", errors="replace")


def stage(name: str, details: str, *command: object, words: tuple[str, ...] = ("ok", "FAILED", "ERROR")) -> Stage:
    """Sums a command up by its last line, and keeps the other lines that match `details`."""
    status, output = run(name, *command)
    *lines, last = output.splitlines() or ["it printed nothing"]
    return Stage(name, words[status], last, [line for line in lines if re.search(details, line)])


def json_stage(name: str, script: str, *arguments: object) -> dict[str, Any] | None:
    status, output = run(name, sys.executable, ROOT / script, "--json", *arguments, shows_progress=True)
    return dict(json.loads(output)) if status != 2 and output.startswith("{") else None


def fuzzers(result: dict[str, Any] | None) -> Stage:
    if result is None:
        return Stage("Fuzzers", "ERROR", "they did not run")
    details = [line for found in result["findings"] for line in
               [f"FOUND in {found['target']}: {found['cause']}", f"  replay: {found['replay']}"]]
    return Stage("Fuzzers", "FAILED" if details else "thin" if result["thin"] else "ok", result["summary"], details)


def atlas() -> Stage:
    status, output = run("Atlas", BIN / "badegg_atlas", "report", "build/corpus/atlas", cwd=ROOT)
    first, *lines = output.splitlines() or ["it printed nothing"]
    return Stage("Atlas", "ok" if status == 0 else "ERROR", first, lines)


def speed(result: dict[str, Any] | None) -> Stage:
    if result is None:
        return Stage("Speed", "ERROR", "the benchmarks did not run")
    # A slower machine is no fault of the codec's, but an allocation is.
    word = "FAILED" if result["allocations"] else "slow" if result["fallen"] else "ok"
    return Stage("Speed", word, result["headline"], [f"FALLEN {line}" for line in result["fallen"]])


def main(spent: int, seconds: str, files: list[str]) -> int:
    start = time.monotonic() - spent
    stages = [stage("Vectors", "^FAIL", BIN / "badegg", "verify"), stage("Proofs", "^FAIL", BIN / "badegg_prove"),
              stage("Laws", "^FAILED|^  (input|replay):", BIN / "badegg_laws")]
    fuzzed = json_stage("Fuzzers", "fuzz/run.py", *(["--seconds", seconds] if seconds else ["--until-enough"]))
    stages += [fuzzers(fuzzed), atlas(),
               stage("Files", ".", BIN / "badegg", "check", "--", *files, words=("ok", "DAMAGE", "REFUSED"))
               if files else Stage("Files", "-", "none given")]
    measured = json_stage("Speed", "bench/report.py")
    stages.append(speed(measured))

    chart = (ROOT / "build/benchmarks.svg").read_text(encoding="utf-8") if measured else ""
    (ROOT / "build/campaign.html").write_text(html_of(stages, fuzzed, chart), encoding="utf-8")
    if path := os.environ.get("GITHUB_STEP_SUMMARY"):
        with open(path, "a", encoding="utf-8") as summary:
            summary.write(markdown_of(stages))
    minutes, rest = divmod(round(time.monotonic() - start), 60)
    print("", text_of(stages), sep="\n")
    print(f"Done in {minutes} min {rest} s. The report is build/campaign.html, and the logs are in build/logs/.")
    return max(FAILING.get(each.word, 0) for each in stages)


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]), sys.argv[2], sys.argv[3:]))
