"""A campaign's results for a terminal, for GitHub, and as one page that needs no other file."""

from dataclasses import dataclass, field
from html import escape
from typing import Any

from chart import line_chart

MOST_DETAILS = 40
STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 64rem; margin: 2rem auto;
       padding: 0 1rem }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: top; padding: .3rem .6rem; border-bottom: 1px solid #ddd }
.figures :is(td, th):nth-child(n+3) { text-align: right; font-variant-numeric: tabular-nums }
pre { white-space: pre-wrap; overflow-wrap: anywhere; background: #f4f4f4; padding: .5rem; margin: .4rem 0 }
.ok { color: #0a6b2d } .bad { color: #b3261e; font-weight: bold } .weak { color: #845400; font-weight: bold }
.wide { overflow-x: auto }
.curves { display: grid; grid-template-columns: repeat(auto-fill, minmax(230px, 1fr)); gap: .5rem }
svg { max-width: 100%; height: auto }
"""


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


def verdict(word: str) -> str:
    tone = "ok" if word == "ok" else "weak" if word in ("thin", "slow", "-") else "bad"
    return f'<span class="{tone}">{escape(word)}</span>'


def table(heads: list[str], rows: list[list[str]], kind: str = "") -> str:
    """The cells are HTML."""
    lines = ["".join(f"<th>{head}</th>" for head in heads), *("".join(f"<td>{c}</td>" for c in row) for row in rows)]
    body = "".join(f"<tr>{line}</tr>" for line in lines)
    return f'<div class="wide"><table class="{kind}">{body}</table></div>'


def block(lines: list[str]) -> str:
    return "<pre>" + escape("\n".join(lines)) + "</pre>" if lines else ""


def curve_of(row: dict[str, Any]) -> str:
    points = [*row["edges_over_time"], (row["seconds"], row["edges"])]
    return line_chart(row["target"], {"edges": points}, ("0", f"{row['seconds']:.1f} s"), (240, 130))


def fuzzing_of(fuzzed: dict[str, Any]) -> list[str]:
    rows = [[escape(row["target"]), verdict(row["status"]), f"{row['mutations']:,}", f"{row['mutations_per_second']:,}",
             f"{row['executions'] - row['mutations']:,}", f"{row['edges']:,}"] for row in fuzzed["targets"]]
    findings = [f"<h3>{escape(found['target'])}</h3>" + block([found["cause"], found["words"], found["replay"]])
                for found in fuzzed["findings"]]
    return ["<h2>Findings</h2>", *(findings or ["<p>The fuzzers found nothing.</p>"]), "<h2>Fuzzers</h2>",
            table(["Target", "Result", "Mutations", "A second", "Replayed", "Edges"], rows, "figures"),
            "<h2>Edges over time</h2>", '<div class="curves">', *map(curve_of, fuzzed["targets"]), "</div>"]


def html_of(stages: list[Stage], fuzzed: dict[str, Any] | None, benchmark_chart: str) -> str:
    rows = [[stage.name, verdict(stage.word), escape(stage.summary) + block(stage.shown())] for stage in stages]
    return "\n".join(['<!doctype html><html lang="en"><meta charset="utf-8"><title>badegg campaign</title>',
                      '<meta name="viewport" content="width=device-width, initial-scale=1">', f"<style>{STYLE}</style>",
                      "<h1>badegg campaign</h1>", table(["Stage", "Result", "What was tried"], rows),
                      *(fuzzing_of(fuzzed) if fuzzed else []),
                      *(["<h2>Speed</h2>", benchmark_chart] if benchmark_chart else []), "</html>\n"])
