"""The smallest useful adapter: it reads Generation III records."""

import itertools
import struct
import sys

ORDERS = list(itertools.permutations("GAEM"))


def read(data: bytes) -> dict[str, int]:
    """Call your own decoder here."""
    pid, ot_id = struct.unpack_from("<II", data)
    words = [word ^ pid ^ ot_id for word in struct.unpack_from("<12I", data, 32)]
    block = {name: words[3 * i:3 * i + 3] for i, name in enumerate(ORDERS[pid % 24])}
    origin = block["M"][0] >> 16
    return {
        "pid": pid,
        "species": block["G"][0] & 0xFFFF,
        "experience": block["G"][1],
        "moves.0": block["A"][0] & 0xFFFF,
        "ball": origin >> 11 & 15,
        "ot_gender": origin >> 15,
    }


for line in sys.stdin:
    words = line.split()
    if words[:2] == ["read", "gen3"]:
        print("ok", *(f"{key}={value}" for key, value in read(bytes.fromhex(words[2])).items()), flush=True)
    else:
        print("unsupported", flush=True)
