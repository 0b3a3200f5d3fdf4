"""The scoreboard in words, tables and a chart."""

import statistics
from typing import Any

from chart import bar_chart
from libfuzzer import ROOT
from pages import rewrite, table

DETECTORS = ["vectors", "laws", "seeds", "fuzzing", "conform"]
Scores = list[dict[str, Any]]


def timing(times: list[float | None]) -> str:
    """The median of the catches, and how many seeds caught it if not all did."""
    caught = [seconds for seconds in times if seconds is not None]
    if not caught:
        return "missed"
    return f"{statistics.median(caught):.1f} s" + (f" ({len(caught)} of {len(times)})" if None in times else "")


def caught_by(scores: Scores, *detectors: str) -> int:
    """With every seed, by one detector or another."""
    return sum(any(all(score[name]) for name in detectors) for score in scores)


def summary(scores: Scores) -> str:
    return (f"Of {len(scores)} planted faults, {caught_by(scores, *DETECTORS)} were caught: "
            + ", ".join(f"{caught_by(scores, name)} by {name}" for name in DETECTORS) + ".")


def publish(scores: Scores) -> None:
    page = ROOT / "docs/scoreboard.md"
    rows = [[f"[{s['fault']}](../fuzz/faults/{s['fault']}.patch)", *(timing(s[name]) for name in DETECTORS),
             s["source"]] for s in scores]
    rewrite(page, "scores", summary(scores) + "\n\n" + table([["Fault", *map(str.title, DETECTORS), "Report"], *rows]))

    races = [[s["fault"], f"`{s['race']}`", timing(s["mutators"]), timing(s["plain"])] for s in scores if s["race"]]
    rewrite(page, "mutators", table([["Fault", "Target", "Our mutators", "Plain mutation"], *races]))

    caught = {name.title(): caught_by(scores, name) for name in DETECTORS}
    groups = {name: [float(count), len(scores) - count] for name, count in caught.items()}
    (ROOT / "docs/scoreboard.svg").write_text(bar_chart(f"{len(scores)} planted faults", ["caught", "missed"], groups))
