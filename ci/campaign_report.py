"""A campaign's results for a terminal, for GitHub, and as one page that needs no other file."""

import os
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any

from machine import commit, processor

MOST_DETAILS = 40


@dataclass
class Stage:
    name: str
    word: str
    summary: str
    details: list[str] = field(default_factory=list)

    def shown(self) -> list[str]:
        hidden = len(self.details) - MOST_DETAILS
        return self.details[:MOST_DETAILS] + ([f"and {hidden} more lines in the log"] if hidden > 0 else [])


def text_of(stages: list[Stage]) -> str:
    return "\n".join(line for stage in stages for line in
                     [f"{stage.name:<8} {stage.word:<8} {stage.summary}", *(" " * 18 + d for d in stage.shown())])


def markdown_of(stages: list[Stage]) -> str:
    """An indented block shows any text as it is."""
    return "## badegg campaign\n\n" + "".join(f"    {line}\n" for line in text_of(stages).splitlines())


def steps_of(row: dict[str, Any]) -> list[tuple[float, float]]:
    """The number of edges stays level until the next one is found."""
    points = [*row["edges_over_time"], (row["seconds"], row["edges_over_time"][-1][1])]
    return [corner for (start, edges), (end, _) in zip(points, points[1:]) for corner in ((start, edges), (end, edges))]


def html_of(**results: object) -> str:
    # Only here, so that ci/campaign --help needs no package.
    from chart import line_chart
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    pages = Environment(loader=FileSystemLoader(Path(__file__).parent), autoescape=True, undefined=StrictUndefined)
    pages.filters["grouped"] = "{:,.0f}".format
    pages.filters["curve"] = lambda row: line_chart(row["target"], {"edges": steps_of(row)}, "seconds", small=True)
    return pages.get_template("campaign.html").render(commit=commit(), processor=processor(), today=date.today(),
                                                      cores=len(os.sched_getaffinity(0)), **results)
