"""The benchmarks' past runs, one a line in history.jsonl."""

import json
from datetime import date
from pathlib import Path
from typing import Any

from chart import line_chart
from machine import commit, processor

ROOT = Path(__file__).resolve().parent.parent
HISTORY = ROOT / "bench/history.jsonl"
CHARTED = ["gen4/540", "gen3/540", "check/platinum"]


def runs() -> list[dict[str, Any]]:
    return list(map(json.loads, HISTORY.read_text().splitlines())) if HISTORY.exists() else []


def chart(latest: dict[str, Any]) -> str:
    """Ratios differ between processors, so only the runs on one are joined."""
    alike = [run for run in runs() if (run["processor"], run["target"]) == (latest["processor"], latest["target"])]
    keys = [f"{latest['target']} {case}" for case in CHARTED]
    lines = {key: [(float(i), run["ratios"][key]["ratio"]) for i, run in enumerate(alike) if key in run["ratios"]]
             for key in keys}
    return line_chart(f"Times the plain loop, on {latest['processor']}", lines,
                      f"Runs from {alike[0]['commit']} to {latest['commit']}")


def record(ratios: dict[str, dict[str, float]], target: str) -> None:
    run = {"commit": commit(), "date": str(date.today()), "processor": processor(), "target": target,
           "ratios": ratios}
    with HISTORY.open("a") as file:
        file.write(json.dumps(run) + "\n")
    (ROOT / "docs/benchmark-history.svg").write_text(chart(run))


def run_of(name: str) -> dict[str, Any]:
    found = [run for run in runs() if run["commit"].startswith(name) or name.startswith(run["commit"])]
    if not found:
        raise OSError(f"the history has no run of {name!r}; it has {', '.join(run['commit'] for run in runs())}")
    return found[-1]


def compare(first: str, second: str) -> list[list[str]]:
    old, new = run_of(first), run_of(second)
    rows = [["", old["commit"], new["commit"], "Change", ""], ["Processor", old["processor"], new["processor"], "", ""]]
    for key in filter(lambda key: key in new["ratios"], old["ratios"]):
        before, after = old["ratios"][key], new["ratios"][key]
        change = after["ratio"] / before["ratio"] - 1
        rows.append([key, f"{before['ratio']:.2f}", f"{after['ratio']:.2f}", f"{change:+.0%}",
                     "within the spread" if abs(change) <= before["spread"] + after["spread"] else ""])
    return rows
