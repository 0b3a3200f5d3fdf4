"""An exact codec for Pokémon data of Generations II-V, and the means to test your own against it.

Data may be any buffer, or hex as text. Options are the command's: `generation`, `game`, `form`, `source`, `layout`,
`charset` and `copy`, and `name` for the file's name.
"""

from __future__ import annotations

import ctypes
import json
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Union

from ._library import Adapter, Error, call, library, new_bytes, to_json, viewed

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer, WriteableBuffer

__all__ = ["Error", "assert_conforms", "assert_reads", "build", "check", "conform", "decode", "decrypt_boxes", "encode",
           "record", "repair", "save"]

Document = dict[str, Any]
Documents = Union[str, Mapping[str, Any], Sequence[Mapping[str, Any]]]


def _text_of(documents: Documents) -> str:
    if isinstance(documents, (str, Mapping)):
        return documents if isinstance(documents, str) else to_json(documents)
    return "\n".join(map(to_json, documents))


def _warned(answer: Document, made: bytes) -> bytes:
    for sentence in answer["warnings"]:
        warnings.warn(sentence, stacklevel=3)
    return made


def decode(data: ReadableBuffer | str, **options: object) -> Document:
    """The document of `badegg decode --json`, for a record, a save or a save state."""
    document: Document = call("decode", options, data)[0]
    return document


def encode(document: Documents, into: ReadableBuffer | None = None, **options: object) -> bytes:
    """The records of a document; or with `into`, a copy of that save with the document written into it."""
    if into is None:
        return _warned(*call("encode", options, _text_of(document)))
    return _warned(*call("edit", {**options, "document": _text_of(document)}, into))


def build(description: Documents, **options: object) -> bytes:
    """The stored bytes of a description, or of Showdown sets. Options: `generation`, `party` and `form`."""
    return _warned(*call("build", options, _text_of(description)))


def check(data: ReadableBuffer | str, **options: object) -> Document:
    """What `badegg check --json` says: `status` is "ok" or "damaged"."""
    report: Document = call("check", options, data)[0]
    return report


def repair(data: ReadableBuffer | str, **options: object) -> Document:
    """What `badegg repair --json` says, with `file`: what `-o` would write, or None. Also takes `at` and `pick`."""
    answer, file = call("repair", options, data)
    return {**answer, "file": file if answer["written"] else None}


def decrypt_boxes(generation: int, data: ReadableBuffer, out: WriteableBuffer | None = None) -> tuple[Any, bytes]:
    """The plain bytes of consecutive box records, and a 1 or a 0 for each checksum. `out` may be `data` itself."""
    if generation not in (3, 4, 5):
        raise Error(f"generation must be 3-5, not {generation!r}")
    size = 80 if generation == 3 else 136
    with viewed(data) as stored:
        if stored.size % size != 0:
            raise Error(f"{stored.size} bytes are no whole number of box records of {size}")
        plain, flags = new_bytes(None, stored.size) if out is None else out, new_bytes(None, stored.size // size)
        with viewed(plain, writable=out is not None) as target:
            if target.size != stored.size or (stored.size and 0 < abs(target.address - stored.address) < stored.size):
                raise Error("out must be the data itself, or lie apart and be of the same size")
            library.badegg_decrypt_boxes(generation, stored.address, target.address, flags, len(flags))
    return plain, flags


class Made(bytes):
    """A generated record or save, which shows as what is particular about it."""

    description: str
    game: str | None

    def __repr__(self) -> str:
        return f"<{self.description}>"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))


def _made(answer: Document, data: bytes) -> Made:
    made = Made(data)
    made.description, made.game = answer["description"], answer.get("game")
    return made


def record(generation: int, choices: ReadableBuffer, kind: str = "ordinary", party: bool = False) -> Made:
    """The stored record that any string of bytes stands for. `kind` is "ordinary", "wild" or "damaged"."""
    return _made(*call("record", {"generation": generation, "kind": kind, "party": party}, choices))


def save(generation: int, choices: ReadableBuffer, kind: str = "sound") -> Made:
    """The same for a save. `kind` is "sound" or "hostile"."""
    return _made(*call("save", {"generation": generation, "kind": kind}, choices))


def assert_reads(generation: int, stored: ReadableBuffer, values: Mapping[str, Any] | str,
                 allow_choices: bool = True) -> None:
    """Holds what you read from a record to the games, with the keys and the tolerances of `badegg conform`."""
    __tracebackhide__ = True  # noqa: F841 (pytest reads it)
    verdict = call("judge", {"generation": generation, "values": values, "allow_choices": allow_choices}, stored)[0]
    if not verdict["passes"]:
        raise AssertionError(verdict["text"])


def _answer(requests: Mapping[str, Callable[..., object]], request: bytes, data: bytes) -> str:
    verb, *given = json.loads(request)
    arguments = [data if one is None else bytes.fromhex(one["hex"]) if isinstance(one, dict) else one for one in given]
    try:
        answer = requests[verb](*arguments)
        is_bytes = isinstance(answer, (bytes, bytearray, memoryview))
        return "{}" if verb == "load" else to_json({"stored": answer} if is_bytes else answer)
    except NotImplementedError:
        return "null"
    except Exception as error:
        return to_json({"error": f"{type(error).__name__}: {error}"})


def conform(generations: int | Iterable[int], *, known: str | None = None, allow_choices: bool = False,
            fail_fast: bool = False, seed: int = 0, **requests: Callable[..., object]) -> Document:
    """Runs `badegg conform` on your functions, such as `read(generation, stored)`, and returns its report."""
    held, stops = ctypes.c_char_p(), []

    def ask(context: object, request: bytes, data: int, size: int) -> int | None:
        try:
            held.value = _answer(requests, request, ctypes.string_at(data, size)).encode()
            return ctypes.c_void_p.from_buffer(held).value
        except BaseException as stop:  # Such as an interrupt, which cannot pass through C.
            stops.append(stop)
            return None

    options = {"generations": [generations] if isinstance(generations, int) else list(generations), "known": known,
               "requests": list(requests), "allow_choices": allow_choices, "fail_fast": fail_fast, "seed": seed}
    report: Document = call("conform", options, adapter=Adapter(ask))[0]
    if stops:
        raise stops[0]
    return report


def assert_conforms(generations: int | Iterable[int], **options: Any) -> None:
    """The same as a test: it fails with each bug, and the smallest input that shows it."""
    __tracebackhide__ = True  # noqa: F841
    report = conform(generations, **options)
    if not report["passes"]:
        raise AssertionError(report["text"])
