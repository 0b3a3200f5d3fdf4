"""The functions and lines of the codec that no target reached, from the addresses of the programs' edges."""

import json
import re
import shlex
import subprocess
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from libfuzzer import ROOT, SYMBOLIZER
from rounds import NEAR, REACHED, Effort


class Place(NamedTuple):
    file: str
    line: int


class Frame(NamedTuple):
    place: Place
    start: Place  # Of its function.


@cache
def in_codec(file: str) -> str | None:
    path = Path(file).resolve()
    return str(path.relative_to(ROOT)) if path.is_relative_to(ROOT / "codec") else None


@cache
def lines_of(file: str) -> list[str]:
    return (ROOT / file).read_text(encoding="utf-8").split("\n")


def text_at(place: Place) -> str:
    return lines_of(place.file)[place.line - 1].strip()


def frames_at(program: Path, addresses: list[str]) -> Iterator[list[Frame]]:
    """For each, the codec's functions that it lies in. The innermost comes first, and the others have it inline."""
    output = subprocess.run([SYMBOLIZER, "--output-style=JSON", "--no-demangle",
                             "--obj", program], input="\n".join(addresses),
                            check=True, capture_output=True, text=True).stdout
    for answer in map(json.loads, output.splitlines()):
        yield [Frame(Place(file, frame["Line"]), Place(file, frame["StartLine"]))
               for frame in answer["Symbol"] if (file := in_codec(frame["FileName"]))]


class Edge(NamedTuple):
    frames: list[Frame]
    begins_a_function: bool
    is_reached: bool
    near_to: list[str]  # The targets that could reach it.


def edges_of(program: Path, efforts: list[Effort], has_every_edge: bool) -> Iterator[Edge]:
    listing = subprocess.run([program, "--edges"], check=True, capture_output=True, text=True).stdout.split()
    rows = [(address, kind, nearness) for address, kind, *nearness
            in zip(listing[::2], listing[1::2], *(effort.reach for effort in efforts))
            if kind != "alarm" and (has_every_edge or any(nearness))]
    for (_, kind, nearness), frames in zip(rows, frames_at(program, [row[0] for row in rows])):
        if frames:
            yield Edge(frames, kind == "function", REACHED in nearness,
                       [effort.target.name for effort, near in zip(efforts, nearness) if near == NEAR])


def listed(places: dict[Place, set[str]]) -> list[dict[str, Any]]:
    return [{**place._asdict(), "text": text_at(place),
             "command": shlex.join(["ci/fuzz", "--seconds", "300", *(sorted(names) or ["--codec"])])}
            for place, names in sorted(places.items())]


def unreached(efforts: list[Effort], whole_codec: Path) -> dict[str, list[dict[str, Any]]]:
    """A template or a kernel counts as reached if any one form of it was."""
    edges = [edge for program in {effort.target.program for effort in efforts} for edge in edges_of(
        program, [e for e in efforts if e.target.program == program and e.reach], program == whole_codec)]
    reached = [frame for edge in edges if edge.is_reached for frame in edge.frames]
    lines_reached, functions_reached = {frame.place for frame in reached}, {frame.start for frame in reached}
    functions: dict[Place, set[str]] = {}
    lines: dict[Place, set[str]] = {}
    for edge in edges:
        frame = edge.frames[-1 if edge.begins_a_function else 0]
        place, found = (frame.place, lines) if frame.start in functions_reached else (frame.start, functions)
        # The edges that unwind for an exception lie on closing braces, and the compiler's own on no line.
        if place.line and place not in lines_reached and re.search(r"\w", text_at(place)):
            found.setdefault(place, set()).update(edge.near_to)
    return {"functions": listed(functions), "lines": listed(lines)}
