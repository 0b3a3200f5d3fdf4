"""Measured tables in the docs. Each stands between two markers, and is rewritten by the script that measures it."""

import re
from pathlib import Path


def table(rows: list[list[str]]) -> str:
    lines = ["| " + " | ".join(row) + " |" for row in rows]
    return "\n".join([lines[0], "|" + "---|" * len(rows[0]), *lines[1:]])


def columns(rows: list[list[str]]) -> str:
    """The same table for a terminal."""
    widths = [max(map(len, column)) for column in zip(*rows)]
    return "\n".join("  ".join(cell.ljust(width) for cell, width in zip(row, widths)).rstrip() for row in rows)


def rewrite(page: Path, name: str, content: str) -> None:
    start, end = f"<!-- {name} -->", f"<!-- /{name} -->"
    text, count = re.subn(f"{start}.*{end}", lambda _: f"{start}\n{content}\n{end}", page.read_text(), flags=re.S)
    if count != 1:
        raise OSError(f"{page} has no part called {name}")
    page.write_text(text)
