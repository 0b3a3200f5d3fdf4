"""Runs badegg conform for GitHub Actions, and turns its JSON into annotations and a summary."""

import html
import json
import os
import shlex
import subprocess
import sys
from typing import Any


def annotate(level: str, title: str, message: str) -> None:
    def escaped(text: str, more: str = "") -> str:
        return "".join(f"%{ord(c):02X}" if c < " " or c in "%#" + more else c for c in text)

    print(f"::{level} title={escaped(title, ':,')}::{escaped(message)}")


def row(cells: list[str]) -> str:
    """HTML, in which an adapter's words cannot turn into Markdown."""
    return "<tr>" + "".join(f"<td>{html.escape(' '.join(cell.split()))}</td>" for cell in cells) + "</tr>"


def kind_of(failure: dict[str, Any]) -> str:
    return "Known" if failure["known"] else "Choice" if failure["choice"] else "Wrong"


def publish(report: dict[str, Any]) -> list[list[str]]:
    """Prints the annotations, and returns the rows of the summary."""
    rows = []
    for failure in report["failures"]:
        what = f"{failure['key']}: expected {failure['expected'][:200]}, got {failure['got'][:200]}"
        needs = ", ".join(failure["needs"][:8])
        details = [what, failure["diagnosis"], needs and f"Needs: {needs}", f"Request: {failure['request']}"]
        annotate("error" if failure["fails_the_run"] else "notice", f"{kind_of(failure)}: {failure['id']}",
                 "\n".join(filter(None, details)))
        rows.append([kind_of(failure), failure["id"], what, failure["diagnosis"]])
    for name in report.get("unexpected_passes", []):
        annotate("error", f"Passes: {name}", "Take it off the list of known failures, or use --update-known.")
        rows.append(["Passes", name, "It is listed as a known failure.", ""])
    if report.get("cut_short"):
        annotate("warning", "Cut short", report["summary"])
    if "error" in report:
        annotate("error", "badegg conform", report["error"])
    return rows


def main() -> int:
    inputs = {name: os.environ.get(f"INPUT_{name.upper()}", "") for name in ["adapter", "known", "options", "junit"]}
    files = [f"--{name}={inputs[name]}" for name in ["known", "junit"] if inputs[name]]
    result = subprocess.run([os.environ["BADEGG"], "conform", "--json", *files, *shlex.split(inputs["options"]), "--",
                             *shlex.split(inputs["adapter"])], capture_output=True, text=True, errors="replace")
    report = json.loads(result.stdout) if result.stdout.startswith("{") else {
        "failures": [], "error": result.stderr.strip() or "badegg printed no report"}
    rows = publish(report)
    lines = [report.get("error") or report["summary"], *report.get("notes", [])]
    print(*(f"badegg: {' '.join(line.split()).replace('##[', '## [')}" for line in lines), sep="\n")
    judged = [[kind, f"{count:,} cases", f"{len(report['keys'][kind])} keys"]
              for kind, count in report.get("judged", {}).items()]
    with open(os.environ.get("GITHUB_STEP_SUMMARY", os.devnull), "a", encoding="utf-8") as summary:
        print("## badegg conform\n", *(f"<p>{html.escape(' '.join(line.split()))}</p>" for line in lines),
              *("<table>" + "".join(map(row, table)) + "</table>" for table in [rows, judged] if table),
              sep="\n", file=summary)
    return 2 if "error" in report else result.returncode


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (OSError, ValueError) as error:
        annotate("error", "badegg conform", str(error))
        sys.exit(2)
