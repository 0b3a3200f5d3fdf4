"""Runs the benchmarks, turns them into ratios, and holds those to the committed baselines."""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import asdict, dataclass
from pathlib import Path

import history
import interfaces
import shell
from chart import bar_chart
from pages import columns, rewrite, table
from runner import repeated

ROOT = Path(__file__).resolve().parent.parent
BASELINES = ROOT / "bench/baselines"
FLOOR = 0.6  # Of the baseline. Processors with the same vector target differ by less than this.
TITLES = {
    "gen4/30": "IV, one box", "gen4/540": "IV, a full PC", "gen4/4000000": "IV, 4 million",
    "gen3/30": "III, one box", "gen3/540": "III, a full PC", "gen3/4000000": "III, 4 million",
    "gen4/encrypt": "IV, encrypt a full PC", "gen3/encrypt": "III, encrypt a full PC",
    "check/platinum": "Check a full IV save", "scan/firered": "Scan a state, 13 records",
    "scan/ruby-full": "Scan a state, 302 records"}


@dataclass
class Result:
    case: str
    method: str
    records_per_second: float | None
    bytes_per_second: float
    allocations: int
    times_loop: float
    memcpy_times: float | None
    spread: float  # How far the median repetition fell short of the best.

    @property
    def is_vector_target(self) -> bool:
        return self.method not in ("loop", "memcpy")

    @property
    def ratio(self) -> float:
        """What the baseline holds. Out of cache the rival is memcpy."""
        return 1 / self.memcpy_times if self.memcpy_times and self.case.endswith("/4000000") else self.times_loop

    def row(self) -> list[str]:
        return [TITLES[self.case], self.method,
                f"{self.records_per_second / 1e6:.1f}" if self.records_per_second else "",
                f"{self.bytes_per_second / 1e9:.2f}", f"{self.times_loop:.1f}",
                f"{self.memcpy_times:.2f}" if self.memcpy_times else ""]


def measure(program: str, repetitions: int) -> list[Result]:
    """Each is the best of its repetitions."""
    runs = repeated(program, repetitions)

    def best(name: str, key: str = "bytes_per_second") -> float:
        return max(run.get(key, 0) for run in runs.get(name, [{}]))

    results = []
    for name in runs:
        case, method = name.rsplit("/", 1)
        results.append(Result(case, method, best(name, "items_per_second") or None, best(name),
                              int(best(name, "allocations")), best(name) / best(f"{case}/loop"),
                              best(f"{case}/memcpy") / best(name) or None,
                              1 - statistics.median(run["bytes_per_second"] for run in runs[name]) / best(name)))
    return sorted(results, key=lambda result: list(TITLES).index(result.case))


def check_folder(saves: int) -> dict[str, float]:
    """The best of three runs of `badegg check` on so many links to a save of each generation."""
    command = ROOT / "build/bin/badegg"
    with tempfile.TemporaryDirectory() as folder:
        for i in range(saves):
            if i < 3:
                subprocess.run([command, "new", ["crystal", "emerald", "hgss"][i], "-o", f"{folder}/{i}"], check=True)
            else:
                os.link(f"{folder}/{i % 3}", f"{folder}/{i}")
        runs = []
        for _ in range(3):
            start = time.perf_counter()
            peak = subprocess.run(["/usr/bin/time", "-f", "%M", command, "check", folder], check=True,
                                  capture_output=True).stderr
            runs.append({"saves": saves, "seconds": time.perf_counter() - start, "megabytes": int(peak) / 1024})
    return min(runs, key=lambda run: run["seconds"])


def regressions(results: list[Result]) -> list[str]:
    fallen = []
    for result in filter(lambda result: result.is_vector_target, results):
        path = BASELINES / f"{result.method}.json"
        baseline = json.loads(path.read_text()).get(result.case, 0) if path.exists() else 0
        if result.ratio < FLOOR * baseline:
            fallen.append(f"{result.method}, {TITLES[result.case]}: {result.ratio:.2f}, baseline {baseline:.2f}")
    return fallen + allocations(results)


def allocations(results: list[Result]) -> list[str]:
    return [f"{result.method}, {TITLES[result.case]}: it allocates" for result in results if result.allocations]


def chart(results: list[Result], targets: list[str]) -> str:
    groups: dict[str, list[float]] = {}
    for result in filter(lambda result: result.is_vector_target, results):
        groups.setdefault(TITLES[result.case], []).append(result.times_loop)
    return bar_chart("Times the speed of the plain loop, by vector target", targets, groups)


def headline(results: list[Result], target: str) -> str:
    best = {result.case: result for result in results if result.method == target}
    return f"{target}: " + ", ".join(
        f"{name} {(best[case].records_per_second or 0) / 1e6:.0f} million records/s "
        f"({best[case].times_loop:.1f} times the plain loop)"
        for name, case in [("IV", "gen4/540"), ("III", "gen3/540")])


def main() -> int:
    parser = argparse.ArgumentParser(prog="ci/bench", epilog="Example: ci/bench --json", description=(
        f"Runs the benchmarks. Exit 1: a ratio is below {FLOOR:.0%} of its baseline."))
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument("--codec", action="store_true", help="leave out the command and the scans of save states")
    parser.add_argument("--interfaces", action="store_true", help="time each function and each command instead")
    parser.add_argument("--update", action="store_true", help="measure longer; rewrite the baselines and the docs")
    parser.add_argument("--record", action="store_true", help="add this run to bench/history.jsonl, as --update does")
    parser.add_argument("--compare", nargs=2, metavar="COMMIT", help="only compare two runs of the history")
    options = parser.parse_args()
    if options.compare:
        print(columns(history.compare(*options.compare)))
        return 0
    if options.interfaces:
        if options.codec or options.record:
            parser.error("--interfaces goes only with --json and --update")
        return interfaces.report(FLOOR, options.json, options.update)
    if options.codec and (options.update or options.record):
        parser.error("--codec leaves out cases that the baselines and the history have")
    program = "badegg_bench_of_codec" if options.codec else "badegg_bench"
    shell.call("bench", f"build release {program}" + ("" if options.codec else " badegg_cli"))
    results = measure(program, 15 if options.update else 5)
    if regressions(results) and not options.update:  # Make sure that it was no passing disturbance.
        results = measure(program, 15)
    folders = [check_folder(saves) for saves in (1000, 10000) if not options.codec]
    targets = list(dict.fromkeys(result.method for result in results if result.is_vector_target))
    rows = [["Case", "Method", "Million records/s", "GB/s", "Times the loop's speed", "Times memcpy's time"],
            *(result.row() for result in results)]
    folder_rows = [["Saves in a folder", "Seconds", "Peak MB"],
                   *([f"{f['saves']:,}", f"{f['seconds']:.3f}", f"{f['megabytes']:.0f}"] for f in folders)]
    (ROOT / ("docs" if options.update else "build") / "benchmarks.svg").write_text(chart(results, targets))
    if options.update:
        BASELINES.mkdir(exist_ok=True)
        for target in targets:
            ratios = {result.case: round(result.ratio, 2) for result in results if result.method == target}
            (BASELINES / f"{target}.json").write_text(json.dumps(ratios, indent=2) + "\n")
        rewrite(ROOT / "docs/benchmarks.md", "results", table(rows) + "\n\n" + table(folder_rows))
    if options.record or options.update:
        history.record({f"{r.method} {r.case}": {"ratio": round(r.ratio, 2), "spread": round(r.spread, 3)}
                        for r in results if r.method not in ("loop", "memcpy")}, targets[0])
    fallen = regressions(results)
    notes = [f"{target} has no baseline." for target in targets if not (BASELINES / f"{target}.json").exists()]
    if not options.codec and not any(result.case.startswith("scan/") for result in results):
        notes.append("The scans of real save states were skipped: BADEGG_REAL_FILES is not set.")
    if options.json:
        print(json.dumps({"results": list(map(asdict, results)), "folders": folders, "fallen": fallen, "notes": notes,
                          "allocations": allocations(results), "headline": headline(results, targets[0])}))
    else:
        print(columns(rows), "", *([columns(folder_rows), ""] if folders else []), *notes,
              *(f"FALLEN {line}" for line in fallen), headline(results, targets[0]), sep="\n")
    return 1 if fallen else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (OSError, subprocess.CalledProcessError) as error:
        print(f"bench: {error}", file=sys.stderr)
        sys.exit(2)
