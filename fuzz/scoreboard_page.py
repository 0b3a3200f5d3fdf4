"""The scoreboard in words, tables and a chart."""

import statistics
from typing import Any

from chart import bar_chart
from libfuzzer import ROOT
from pages import rewrite, table

DETECTORS = ["vectors", "laws", "fuzzers", "conform"]
Scores = list[dict[str, Any]]


def timing(times: list[float | None]) -> str:
    """The median of the catches, and how many seeds caught it if not all did."""
    caught = [seconds for seconds in times if seconds is not None]
    if not caught:
        return "missed"
    return f"{statistics.median(caught):.2f} s" + (f" ({len(caught)} of {len(times)})" if None in times else "")


def caught_by(scores: Scores, *detectors: str) -> int:
    """With every seed, by one detector or another."""
    return sum(any(all(score[name]) for name in detectors) for score in scores)


def summary(scores: Scores) -> str:
    return (f"Of {len(scores)} planted faults, {caught_by(scores, *DETECTORS)} were caught with every seed: "
            + ", ".join(f"{caught_by(scores, name)} by {name}" for name in DETECTORS)
            + f", and {caught_by(scores, 'laws', 'fuzzers')} by laws and fuzzers together.")


def publish(scores: Scores, edges: dict[str, dict[str, float]]) -> None:
    page = ROOT / "docs/scoreboard.md"
    rows = [[f"[{s['fault']}](../fuzz/faults/{s['fault']}.patch)", *(timing(s[name]) for name in DETECTORS),
             s["source"]] for s in scores]
    rewrite(page, "scores", summary(scores) + "\n\n" + table([["Fault", *map(str.title, DETECTORS), "Report"], *rows]))

    races = [[s["fault"], timing(s["mutators"]), timing(s["plain"])] for s in scores if "mutators" in s]
    reach = [[name, f"{both['mutators']:,.0f}", f"{both['plain']:,.0f}"] for name, both in edges.items()]
    rewrite(page, "mutators", table([["Fault", "Our mutators", "Plain mutation"], *races]) + "\n\n"
            + table([["Target", "Edges, our mutators", "Edges, plain mutation"], *reach]))

    groups = {}
    for label, detectors in [*((name.title(), [name]) for name in DETECTORS), ("Laws and fuzzers", DETECTORS[1:3])]:
        caught = caught_by(scores, *detectors)
        groups[label] = [(float(count), str(count)) for count in (caught, len(scores) - caught)]
    (ROOT / "docs/scoreboard.svg").write_text(
        bar_chart(f"{len(scores)} planted faults", ["caught with every seed", "missed with some or all"], groups))
