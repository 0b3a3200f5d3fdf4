"""The C interface, badegg/tools.h, through ctypes."""

from __future__ import annotations

import ctypes
import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from ctypes import POINTER, byref, c_char_p, c_int, c_size_t, c_ssize_t, c_void_p, py_object, pythonapi
from pathlib import Path
from typing import Any


class Error(ValueError):
    """A refused input. The message is the command's."""


class Result(ctypes.Structure):
    _fields_ = [("json", c_void_p), ("json_size", c_size_t), ("bytes", c_void_p), ("size", c_size_t), ("failed", c_int)]


class View(ctypes.Structure):
    """Python's Py_buffer. ctypes itself reaches only buffers that can be written."""

    _fields_ = [("address", c_void_p), ("owner", c_void_p), ("size", c_ssize_t), ("rest", c_void_p * 8)]


Adapter = ctypes.CFUNCTYPE(c_void_p, c_void_p, c_char_p, c_void_p, c_size_t)

library = ctypes.CDLL(str(next((Path(__file__).parent / "lib").glob("libbadegg_tools.so.*.*"))))
library.badegg_call.argtypes = [c_char_p, c_char_p, c_void_p, c_size_t, c_void_p, c_void_p]
library.badegg_call.restype = POINTER(Result)
library.badegg_free.restype = None
library.badegg_decrypt_boxes.argtypes = [c_int, c_void_p, c_void_p, c_void_p, c_size_t]
library.badegg_decrypt_boxes.restype = c_ssize_t

take_view = ctypes.PYFUNCTYPE(c_int, py_object, POINTER(View), c_int)(("PyObject_GetBuffer", pythonapi))
release_view = ctypes.PYFUNCTYPE(None, POINTER(View))(("PyBuffer_Release", pythonapi))
new_bytes = ctypes.PYFUNCTYPE(py_object, c_void_p, c_ssize_t)(("PyBytes_FromStringAndSize", pythonapi))


@contextmanager
def viewed(data: object, writable: bool = False) -> Iterator[View]:
    view = View()
    take_view(data, byref(view), writable)
    try:
        yield view
    finally:
        release_view(byref(view))


def plain_value(value: object) -> object:
    """For what json does not know: bytes, other mappings, and the numbers of NumPy and the like."""
    if isinstance(value, (bytes, bytearray, memoryview)):
        return value.hex()
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "__index__"):
        return value.__index__()
    raise TypeError(f"{type(value).__name__} is no number, text, bytes, list or mapping")


to_json = json.JSONEncoder(default=plain_value).encode


def call(verb: str, options: Mapping[str, object], data: object = b"", adapter: Any = None) -> tuple[Any, bytes]:
    with viewed(data.encode() if isinstance(data, str) else data) as view:
        pointer = library.badegg_call(verb.encode(), to_json(options).encode(), view.address, view.size, adapter, None)
    if not pointer:
        raise MemoryError
    try:
        result = pointer.contents
        answer = json.loads(ctypes.string_at(result.json, result.json_size))
        if result.failed:
            raise Error(answer["error"])
        return answer, ctypes.string_at(result.bytes, result.size)
    finally:
        library.badegg_free(pointer)
