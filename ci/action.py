"""Runs badegg conform for GitHub Actions, and turns its JSON into annotations and a summary."""

import html
import json
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

MOST_ANNOTATIONS = 10  # Of one level, that GitHub shows.


def harmless(text: str) -> str:
    """The runner obeys its older form of command anywhere in a line."""
    return text.replace("##[", "## [")


def log(line: str) -> None:
    print(harmless(f"badegg: {' '.join(line.removeprefix('badegg: ').split())}"), flush=True)


def annotate(level: str, title: str, message: str) -> None:
    def escaped(text: str, more: str = "") -> str:
        return "".join(f"%{ord(c):02X}" if c in "%\r\n" + more else " " if c < " " else c for c in text)

    print(harmless(f"::{level} title={escaped(title, ':,')}::{escaped(message)}"))


def row(cells: list[str]) -> str:
    """HTML, in which an adapter's words cannot turn into Markdown."""
    return "<tr>" + "".join(f"<td>{html.escape(' '.join(cell.split()))}</td>" for cell in cells) + "</tr>"


def kind_of(failure: dict[str, Any]) -> str:
    return "Known" if failure["known"] else "Choice" if failure["choice"] else "Wrong"


def publish(report: dict[str, Any]) -> list[list[str]]:
    """Annotates what fails the run, and returns the rows of the summary."""
    rows, errors = [], []
    for failure in report["failures"]:
        what = f"{failure['key']}: expected {failure['expected'][:200]}, got {failure['got'][:200]}"
        needs = ", ".join(failure["needs"][:8])
        details = [what, failure["diagnosis"], needs and f"Needs: {needs}", f"Request: {failure['request']}"]
        if failure["fails_the_run"]:
            errors.append((f"{kind_of(failure)}: {failure['id']}", "\n".join(filter(None, details))))
        rows.append([kind_of(failure), failure["id"], what, failure["diagnosis"]])
    for name in report.get("unexpected_passes", []):
        errors.append((f"Passes: {name}", "Take it off the list of known failures, or use --update-known."))
        rows.append(["Passes", name, "It is listed as a known failure.", ""])
    if report.get("given_up"):
        errors.insert(0, ("Given up", report["summary"]))
    if len(errors) > MOST_ANNOTATIONS:
        rest = errors[MOST_ANNOTATIONS - 1:]
        errors[MOST_ANNOTATIONS - 1:] = [(f"And {len(rest)} more", "\n\n".join("\n".join(error) for error in rest))]
    for title, message in errors:
        annotate("error", title, message)
    if report.get("cut_short"):
        annotate("warning", "Cut short", report["summary"])
    if "error" in report:
        annotate("error", "badegg conform", report["error"])
    return rows


def run(command: list[str]) -> tuple[int, dict[str, Any]]:
    """Passes the progress on as it comes. The environment is the step's own, before Python has added to it."""
    pairs = (entry.split(b"=", 1) for entry in Path("/proc/self/environ").read_bytes().split(b"\0") if b"=" in entry)
    with tempfile.TemporaryFile() as output:
        with subprocess.Popen(command, stdout=output, stderr=subprocess.PIPE, text=True, errors="replace",
                              env={name: value for name, value in pairs}) as process:
            last = "badegg printed no report"
            for last in process.stderr or []:
                log(last)
        output.seek(0)
        text = output.read()
    return process.returncode, json.loads(text) if text.startswith(b"{") else {"failures": [], "error": last.strip()}


def gather_saves(report: dict[str, Any], folder: Path) -> None:
    """For uploading. The user's own saves are never among them."""
    for failure in report["failures"]:
        if failure["fails_the_run"] and failure.get("generated_save"):
            folder.mkdir(parents=True, exist_ok=True)
            shutil.copy(failure["generated_save"], folder)


def main(badegg: str, saves: str) -> int:
    inputs = {name: os.environ.get(f"INPUT_{name.upper()}", "") for name in ["adapter", "known", "options", "junit"]}
    files = [f"--{name}={inputs[name]}" for name in ["known", "junit"] if inputs[name]]
    status, report = run([badegg, "conform", "--json", *files, *shlex.split(inputs["options"]), "--",
                          *shlex.split(inputs["adapter"])])
    rows = publish(report)
    gather_saves(report, Path(saves))
    lines = [report.get("error") or report["summary"], *report.get("notes", [])]
    for line in lines:
        log(line)
    judged = [[kind, f"{count:,} cases", f"{len(report['keys'][kind])} keys"]
              for kind, count in report.get("judged", {}).items()]
    with open(os.environ.get("GITHUB_STEP_SUMMARY", os.devnull), "a", encoding="utf-8") as summary:
        print("## badegg conform\n", *(f"<p>{html.escape(' '.join(line.split()))}</p>" for line in lines),
              *("<table>" + "".join(map(row, table)) + "</table>" for table in [rows, judged] if table),
              sep="\n", file=summary)
    return 2 if "error" in report else status


if __name__ == "__main__":
    try:
        sys.exit(main(*sys.argv[1:]))
    except (OSError, ValueError) as error:
        annotate("error", "badegg conform", str(error))
        sys.exit(2)
