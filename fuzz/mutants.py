"""Small mistakes that could be made in the source. It relies on clang-format's spaces around binary operators."""

import random
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

TOOLS = "text os diagnosis recovery containers formats rescue builder lab vectors conform subject".split()
FOLDERS = ["codec", *(f"tools/{name}" for name in TOOLS)]
NOT_CODE = re.compile(r"""R"\(.*?\)"|//[^\n]*|/\*.*?\*/|"(?:[^"\\\n]|\\.)*"|(?<!\w)'(?:[^'\\\n]|\\.)+'|^#[^\n]*""",
                      re.S | re.M)
INTEGER = re.compile(r"(?<![\w.'])(0x[0-9A-F]+|\d+)(U?L*)(?![\w.'])")
# A call or an assignment on a line of its own, perhaps under an `if` or a `for`.
STATEMENT = re.compile(r"( +)(?:(?:if|for|while) \(.*\) )?(?!return\b)"
                       r"(?:(?:\+\+|--|\*)?[\w:]+(?:\.\w+|->\w+|\[[^;]*\])*(?:\(.*\)| [-+|&^]?= .*)?|continue|break);")
SWAPS = {"off by one": {" < ": " <= ", " <= ": " < ", " > ": " >= ", " >= ": " > ", " + 1": "", " - 1": ""},
         "flipped comparison": {" == ": " != ", " != ": " == ", " < ": " >= ", " <= ": " > ", " > ": " <= ",
                                " >= ": " < "}}
COMPARISONS = {"<": "less", "<=": "less_equal", ">": "greater", ">=": "greater_equal", "==": "equal_to",
               "!=": "not_equal_to"}
NUMBER = "\0"  # Stands for a switch's, until it is planted.
ON = f"::mistake::on<{NUMBER}>()"


@dataclass(frozen=True)
class Mutant:
    kind: str
    file: str
    line: int
    before: str
    after: str
    switched: str  # The line with the mistake behind a switch of fuzz/switches.hpp.

    @property
    def key(self) -> str:
        """It outlives a move to another line."""
        return f"{self.file}: {self.before.strip()} => {self.after.strip()}"

    def write(self, tree: Path, text: str) -> None:
        lines = (tree / self.file).read_text(encoding="utf-8").split("\n")
        lines[self.line - 1] = text
        (tree / self.file).write_text("\n".join(lines), encoding="utf-8")


def switched_swap(old: str, new: str) -> str:
    if not new:
        return f"{old[:-1]}({ON} ? 0 : 1)"
    right, wrong = (f"std::{COMPARISONS[each.strip()]}<>" for each in (old, new))
    return f" ^ ::mistake::Compare<{NUMBER}, {right}, {wrong}>() ^ "


def changes_of(line: str, code: str, starts_a_statement: bool) -> Iterator[tuple[str, int, int, str, str]]:
    """Each is a kind, and the text to put between two columns: for good, and behind a switch."""
    for kind, swaps in SWAPS.items():
        for old, new in swaps.items():
            for found in re.finditer(re.escape(old) + (r"(?![\w.'])" if old[-1] == "1" else ""), code):
                yield kind, found.start(), found.end(), new, switched_swap(old, new)
    for found in INTEGER.finditer(code):
        is_hex = found[1].startswith("0x")
        value = int(found[1], 16 if is_hex else 10) + 1
        new = (f"0x{value:X}" if is_hex else str(value)) + found[2]
        yield "wrong constant", found.start(), found.end(), new, f"({ON} ? {new} : {found[0]})"
    if starts_a_statement and (statement := STATEMENT.fullmatch(code.rstrip())):
        start, end = statement.end(1), statement.end()
        yield "dropped statement", start, end, ";", f"if (!{ON}) {{ {line[start:end]} }}"


def mutants_in(file: str, text: str) -> Iterator[Mutant]:
    masked = NOT_CODE.sub(lambda found: re.sub(r"[^\n]", " ", found[0]), text)
    previous = ";"
    for number, (line, code) in enumerate(zip(text.split("\n"), masked.split("\n")), 1):
        if "static_assert" not in code:
            for kind, start, end, *texts in changes_of(line, code, previous.endswith((";", "{", "}"))):
                yield Mutant(kind, file, number, line, *(line[:start] + text + line[end:] for text in texts))
        previous = code.strip() or previous


def draw(root: Path, seed: int, folders: list[str]) -> Iterator[Mutant]:
    """Each kind is as likely as another, and within it each place."""
    files = sorted(path for folder in folders for path in (root / folder).rglob("*")
                   if path.suffix in (".cpp", ".h", ".hpp") and "examples" not in path.parts)
    by_kind: dict[str, list[Mutant]] = {}
    for path in files:
        for mutant in mutants_in(str(path.relative_to(root)), path.read_text(encoding="utf-8")):
            by_kind.setdefault(mutant.kind, []).append(mutant)
    dice = random.Random(seed)
    while pools := [pool for _, pool in sorted(by_kind.items()) if pool]:
        pool = dice.choice(pools)
        yield pool.pop(dice.randrange(len(pool)))
