"""Times the installed wheel. ci/bindings python --bench runs this. Exits 1 under 60% of an aim."""

import ctypes
import os
import resource
import sys
import timeit
from collections.abc import Callable

COUNT, AIM = 100_000, 1.2


def best(work: Callable[[], object], calls: int = 1) -> float:
    return min(timeit.repeat(work, number=calls, repeat=30 if calls == 1 else 3)) / calls


def c_seconds(generation: int, stored: bytes) -> float:
    """Of the C function alone, into memory that is ready."""
    decrypt = ctypes.CDLL(os.environ["BADEGG_ROOT"] + "/build/lib/libbadegg.so").badegg_decrypt_boxes
    plain, flags = ctypes.create_string_buffer(len(stored)), ctypes.create_string_buffer(COUNT)
    return best(lambda: decrypt(generation, stored, plain, flags, ctypes.c_size_t(COUNT)))


def boxes(generation: int) -> bytes:
    return os.urandom(COUNT * (80 if generation == 3 else 136))


def main() -> int:
    if len(sys.argv) > 1:  # For bench/package.mjs.
        print(c_seconds(int(sys.argv[1]), boxes(int(sys.argv[1]))))
        return 0
    import badegg
    ratios = []
    for generation in [3, 4]:
        stored = boxes(generation)
        ratios.append(best(lambda: badegg.decrypt_boxes(generation, stored)) / c_seconds(generation, stored))
        print(f"decrypt_boxes, Generation {generation}: {ratios[-1]:.2f} times the C function's time (aim: {AIM})")
    record, save = badegg.record(3, b"seed"), badegg.save(3, b"seed")
    works: dict[str, Callable[[], object]] = {
        "decode of a record": lambda: badegg.decode(record), "decode of a save": lambda: badegg.decode(save),
        "build": lambda: badegg.build({"species": "Mew", "level": 30, "moves": ["Pound"]}),
        "assert_reads": lambda: badegg.assert_reads(3, record, {"pid": int.from_bytes(record[:4], "little")}),
        "record": lambda: badegg.record(3, record)}
    for name, work in works.items():
        print(f"{name}: {1e6 * best(work, 200):,.0f} µs")
    before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    timeit.timeit(works["decode of a record"], number=1_000_000)
    print(f"a million decodes: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before} KiB more at the peak")
    return 0 if max(ratios) <= AIM / 0.6 else 1


if __name__ == "__main__":
    sys.exit(main())
