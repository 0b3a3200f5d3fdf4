"""Measures conform: plants one random small mistake at a time in the example adapter, and sees whether it fails.

A mistake that passes is then given the requests of a longer run with another seed. It is "same" if it answers them all
as the example does, and "silent" if it only leaves out or adds keys or answers "unsupported", as the protocol allows.
Exits 1 if conform fails under 95% of the mistakes that give another value.
"""

import argparse
import hashlib
import io
import os
import random
import shutil
import subprocess
import sys
import tempfile
import tokenize
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

EXAMPLE = Path(__file__).parent.parent / "tools/conform/examples/adapter.py"
TARGET = 0.95
SWAPS = {"+": "-", "-": "+", "*": "+", "//": "%", "%": "//", "<<": ">>", ">>": "<<", "&": "|", "^": "|", "==": "!=",
         "!=": "==", "<": "<=", "<=": "<", "and": "or", "or": "and", "min": "max", "max": "min", "any": "all",
         "all": "any", "True": "False", "False": "True", "not": "", '"little"': '"big"', '"big"': '"little"'}


@dataclass
class Mistake:
    line: int
    change: str
    source: str


def mistakes_in(source: str, chance: random.Random) -> list[Mistake]:
    """One for each number and each word of SWAPS, in a random order."""
    lines, found = source.splitlines(keepends=True), []
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        (row, start), (_, end) = token.start, token.end
        new = str(int(token.string, 0) + chance.choice([-1, 1])) if token.type == tokenize.NUMBER else None
        if (new := SWAPS.get(token.string, new)) is not None:
            line = lines[row - 1][:start] + new + lines[row - 1][end:]
            found.append(Mistake(row, f"{token.string} -> {new or 'nothing'} at column {start + 1}",
                                 "".join([*lines[:row - 1], line, *lines[row:]])))
    chance.shuffle(found)
    return found


def starts(source: str) -> bool:
    return subprocess.run([sys.executable, "-c", source], input=b"", capture_output=True).returncode == 0


def record(folder: Path) -> None:
    """An adapter that keeps each request, and a copy of its save, and lets the example answer."""
    with (subprocess.Popen([sys.executable, EXAMPLE], stdin=-1, stdout=-1, text=True, bufsize=1) as example,
          open(folder / "requests", "a", encoding="utf-8", buffering=1) as requests):
        assert example.stdin and example.stdout
        for number, line in enumerate(sys.stdin):
            example.stdin.write(line)
            answer, words = example.stdout.readline(), line.split()
            if words[0] in ("open", "resave", "edit"):
                words[1] = str(shutil.copy(words[1], folder / f"{number}.sav")) if answer.startswith("ok") else ""
                words[2:3] = [f"{number}.written"] if len(words) > 2 else []
            if all(words):
                print(*words, file=requests)
            print(answer, end="", flush=True)


def answers(source: str, folder: Path) -> dict[tuple[int, bytes], bytes]:
    """All that it prints and writes, by the number of the request and the key."""
    found = {}
    with tempfile.TemporaryDirectory() as scratch, open(folder / "requests", "rb") as requests:
        run = subprocess.run([sys.executable, "-c", source], stdin=requests, capture_output=True, cwd=scratch)
        for path in Path(scratch).iterdir():
            found[int(path.stem), b"written"] = hashlib.sha256(path.read_bytes()).digest()
    for number, (status, *pairs) in enumerate(map(bytes.split, run.stdout.splitlines())):
        found |= {(number, pair.partition(b"=")[0]): pair for pair in pairs}
        found |= {} if status == b"unsupported" else {(number, b""): status}
    return found | {(-1, b""): bytes([run.returncode != 0])}


def conform(*arguments: str | Path) -> int:
    return subprocess.run([os.environ["BADEGG"], "conform", *arguments], capture_output=True).returncode


def main() -> int:
    parser = argparse.ArgumentParser(prog="ci/mutate-adapter", description=__doc__)
    parser.add_argument("--count", type=int, default=100, help="how many mistakes (default: 100)")
    parser.add_argument("--seed", type=int, default=random.randrange(10**6), help="default: a random one")
    parser.add_argument("--record", type=Path, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.record:
        record(options.record)
        return 0
    source = EXAMPLE.read_text(encoding="utf-8")
    sound = (mistake for mistake in mistakes_in(source, random.Random(options.seed)) if starts(mistake.source))
    drawn = [mistake for _, mistake in zip(range(options.count), sound)]
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(int(os.environ["JOBS"])) as pool:
        folder = Path(scratch)
        if conform("--seed", "1", "--seconds", "10", "--", sys.executable, __file__, "--record", folder) != 0:
            sys.exit("mutate-adapter: the example itself does not pass")
        right = answers(source, folder)

        def fate(mistake: Mistake) -> str:
            result = "failed"
            if conform("--fail-fast", "--artifacts", folder / "kept", "--", sys.executable, "-c", mistake.source) == 0:
                given = answers(mistake.source, folder)
                differs = any(right.get(key, value) != value for key, value in given.items())
                result = "MISSED" if differs else "same" if given == right else "silent"
            print(f"{result:6}  line {mistake.line}: {mistake.change}", flush=True)
            return result

        fates = list(pool.map(fate, drawn))
    failed, missed, silent = map(fates.count, ["failed", "MISSED", "silent"])
    print(f"Of {len(fates)} mistakes (seed {options.seed}), conform failed {failed} of the {failed + missed} that give "
          f"another value, and {failed} of {failed + missed + silent} with the silent ones")
    return 0 if failed >= TARGET * (failed + missed) else 1


if __name__ == "__main__":
    sys.exit(main())
