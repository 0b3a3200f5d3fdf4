"""Strategies for Hypothesis. A failing record shrinks to the fields that it needs, and shows as those."""

from __future__ import annotations

from hypothesis import strategies

from . import Made, record, save
from ._library import call

_WORD = strategies.binary(min_size=4, max_size=4)


def records(generation: int, kind: str = "ordinary", party: bool = False) -> strategies.SearchStrategy[Made]:
    """Stored records: "ordinary" as play makes them, "wild" with any value in any field, or "damaged" in one bit."""
    count = call("record", {"generation": generation, "kind": kind, "party": party})[0]["choices"]

    def made(words: tuple[bytes, ...]) -> Made:
        return record(generation, b"".join(words), kind, party)

    return strategies.tuples(*[_WORD] * count).map(made)


def saves(generation: int, kind: str = "sound") -> strategies.SearchStrategy[Made]:
    """Saves that the game would load, or "hostile" ones that are cut short or lie under right checksums."""
    save(generation, b"", kind)  # A slip is refused now, and the first example does not pay for the tables.
    return _WORD.map(lambda word: save(generation, word, kind))
