"""An adapter around a small codec that shares nothing with badegg.

It answers for records of Generations II-IV, names of plain letters, and Generation III saves, of which it edits
the trainer's ID.
"""

import itertools
import string
import struct
import sys
from pathlib import Path
from urllib.parse import quote, unquote

Fields = dict[str, tuple[int, int, int]]  # Byte, first bit, width in bits.
STATS = ("hp", "atk", "def", "spe", "spa", "spd")
ORDERS = list(itertools.permutations(range(4)))


def row(group: str, members: tuple[object, ...], at: int, width: int) -> Fields:
    return {f"{group}.{member}": (at + i * width // 8, i * width % 8, width) for i, member in enumerate(members)}


FIELDS: dict[str, Fields] = {
    "gen2": {"species": (0, 0, 8), "held_item": (1, 0, 8), "tid": (6, 0, 16), "experience": (8, 0, 24),
             "dvs.atk": (21, 4, 4), "dvs.def": (21, 0, 4), "friendship": (27, 0, 8), "level": (31, 0, 8),
             "party.hp": (34, 0, 16), **row("moves", (0, 1, 2, 3), 2, 8)},
    "gen3": {"pid": (0, 0, 32), "tid": (4, 0, 16), "sid": (6, 0, 16), "language": (18, 0, 8), "species": (32, 0, 16),
             "held_item": (34, 0, 16), "experience": (36, 0, 32), "friendship": (41, 0, 8), "met_level": (70, 0, 7),
             "ball": (71, 3, 4), "ot_gender": (71, 7, 1), "is_egg": (75, 6, 1), "ability_slot": (75, 7, 1),
             "party.level": (84, 0, 8), **row("moves", (0, 1, 2, 3), 44, 16), **row("evs", STATS, 56, 8),
             **row("ivs", STATS, 72, 5)},
    "gen4": {"pid": (0, 0, 32), "species": (8, 0, 16), "held_item": (10, 0, 16), "tid": (12, 0, 16),
             "experience": (16, 0, 32), "friendship": (20, 0, 8), "form": (64, 3, 5), "met_level": (132, 0, 7),
             "party.level": (140, 0, 8), "party.hp": (142, 0, 16), **row("moves", (0, 1, 2, 3), 40, 16),
             **row("ivs", STATS, 56, 5), **row("party.stats", STATS, 144, 16)},
}
FRAMES = {"gen3": (28, 32, 12), "gen4": (6, 8, 32)}  # Where the checksum is, where the blocks start, their size.
GLYPHS = {0x00: " ", 0xB4: "’", **dict(enumerate(string.ascii_uppercase + string.ascii_lowercase, 0xBB))}


def get(kind: str, plain: bytes, key: str) -> int:
    at, bit, width = FIELDS[kind][key]
    word = int.from_bytes(plain[at:at + (bit + width + 7) // 8], "big" if kind == "gen2" else "little")
    return word >> bit & (1 << width) - 1


def put(kind: str, plain: bytes, key: str, value: int) -> bytes:
    at, bit, width = FIELDS[kind][key]
    flips = ((get(kind, plain, key) ^ value) << bit).to_bytes((bit + width + 7) // 8, "little")
    return xor(plain, at, flips[::-1] if kind == "gen2" else flips)


def xor(data: bytes, at: int, pad: bytes) -> bytes:
    part = data[at:at + len(pad)]
    mixed = int.from_bytes(part, "little") ^ int.from_bytes(pad[:len(part)], "little")
    return data[:at] + mixed.to_bytes(len(part), "little") + data[at + len(part):]


def keystream(state: int, size: int) -> bytes:
    words = []
    for _ in range(size // 2):
        state = (state * 0x41C64E6D + 0x6073) & 0xFFFFFFFF
        words.append(state >> 16)
    return struct.pack(f"<{size // 2}H", *words)


def is_open(kind: str, data: bytes) -> bool:
    return kind == "gen4" and bool(data[4] & (2 if len(data) == 136 else 1))


def cipher(kind: str, data: bytes) -> bytes:
    pid, other = struct.unpack_from("<II", data)
    if kind == "gen3":
        return xor(data, 32, struct.pack("<I", pid ^ other) * 12)
    return data if is_open(kind, data) else xor(data, 8, keystream(other >> 16, 128) + keystream(pid, len(data) - 136))


def shuffle(kind: str, data: bytes, undo: bool) -> bytes:
    pid = get(kind, data, "pid")
    order = ORDERS[(pid if kind == "gen3" else pid >> 13 & 31) % 24]
    _, start, size = FRAMES[kind]
    places = [start + size * (order.index(i) if undo else order[i]) for i in range(4)]
    return data[:start] + b"".join(data[at:at + size] for at in places) + data[start + 4 * size:]


def decrypt(kind: str, stored: bytes) -> bytes:
    return stored if kind == "gen2" else shuffle(kind, cipher(kind, stored), undo=True)


def encrypt(kind: str, plain: bytes) -> bytes:
    return plain if kind == "gen2" else cipher(kind, shuffle(kind, plain, undo=False))


def sealed(kind: str, plain: bytes) -> bytes:
    if kind == "gen2":
        return plain
    at, start, size = FRAMES[kind]
    total = sum(struct.unpack_from(f"<{2 * size}H", plain, start)) & 0xFFFF
    return plain[:at] + struct.pack("<H", total) + plain[at + 2:]


def values(kind: str, plain: bytes) -> dict[str, object]:
    found: dict[str, object] = {key: get(kind, plain, key) for key, at in FIELDS[kind].items() if at[0] < len(plain)}
    if kind != "gen2":
        found["checksum_ok"] = int(sealed(kind, plain) == plain)
    name = plain[8:18].split(b"\xff")[0]
    if kind == "gen3" and plain[18] != 1 and all(code in GLYPHS for code in name):
        found["nickname"] = "".join(GLYPHS[code] for code in name)
    return found


def guess(kind: str, data: bytes) -> bytes:
    readings = (decrypt(kind, data), data)
    return max(readings, key=lambda plain: (sealed(kind, plain) == plain, 0 < get(kind, plain, "species") < 494))


def edit(kind: str, plain: bytes, key: str, value: str) -> bytes | None:
    codes = {glyph: code for code, glyph in GLYPHS.items()}
    if (kind, key) == ("gen3", "nickname") and plain[18] != 1 and set(value) <= set(codes):
        return plain[:8] + bytes(codes[glyph] for glyph in value).ljust(10, b"\xff") + plain[18:]
    return put(kind, plain, key, int(value)) if key in FIELDS[kind] else None


def section_sum(sector: bytes) -> int:
    """Bytes past a section's end are zero, so one length sums them all."""
    total: int = sum(struct.unpack_from("<992I", sector)) & 0xFFFFFFFF
    return (total + (total >> 16)) & 0xFFFF


def load_slot(flash: bytes) -> dict[int, int]:
    """Where each section that the game loads lies."""
    good = {}
    for start in (0, 0xE000):
        sections: dict[int, int] = {}
        counter = 0
        for at in range(start, start + 0xE000, 0x1000):
            number, checksum, signature, saves = struct.unpack_from("<HHII", flash, at + 0xFF4)
            if signature == 0x08012025 and number < 14 and checksum == section_sum(flash[at:at + 0x1000]):
                sections[number], counter = at, saves
        if len(sections) == 14:
            good[counter] = sections
    return good[0 if set(good) == {0, 0xFFFFFFFF} else max(good)]


def with_tid(flash: bytes, tid: int) -> bytes:
    at, edited = load_slot(flash)[0], bytearray(flash)
    struct.pack_into("<H", edited, at + 10, tid)
    struct.pack_into("<H", edited, at + 0xFF6, section_sum(bytes(edited[at:at + 0x1000])))
    return bytes(edited)


def open_save(flash: bytes) -> dict[str, object]:
    sections = load_slot(flash)
    trainer, world = flash[sections[0]:], flash[sections[1]:]
    game = "frlg" if trainer[0xAC:0xB0] == b"\1\0\0\0" else "emerald" if any(trainer[0x890:0xF2C]) else "rs"
    party = 0x38 if game == "frlg" else 0x238
    found: dict[str, object] = {"game": game, "trainer.tid": struct.unpack_from("<H", trainer, 10)[0]}
    boxes = b"".join(flash[sections[number]:][:3968] for number in range(5, 14))
    slots = {f"party:{i + 1}": world[party + 100 * i:][:100] for i in range(min(world[party - 4], 6))}
    slots |= {f"box:{i // 30 + 1}:{i % 30 + 1}": boxes[4 + 80 * i:84 + 80 * i] for i in range(420)}
    for slot, stored in slots.items():
        if any(stored):
            found |= {f"{slot}.{key}": value for key, value in values("gen3", decrypt("gen3", stored)).items()}
    return found


def ok(pairs: dict[str, object]) -> str:
    return " ".join(["ok", *(f"{key}={quote(v) if isinstance(v, str) else v}" for key, v in pairs.items())])


def answer(verb: str, *words: str) -> str:
    if verb == "hello":
        return "ok requests=edit"
    if verb in ("open", "resave", "edit"):
        flash = Path(unquote(words[0])).read_bytes()
        if not 0x20000 <= len(flash) <= 0x20030:
            return "unsupported"
        if verb == "edit":
            if not words[2].startswith("trainer.tid="):
                return "unsupported"
            flash = with_tid(flash, int(words[2].split("=")[1]))
        if verb != "open":
            Path(unquote(words[1])).write_bytes(flash)
        return ok(open_save(flash) if verb == "open" else {})
    kind, data = words[0], bytes.fromhex(words[1])
    if verb == "encrypt":
        return ok({"stored": encrypt(kind, data).hex()})
    plain = guess(kind, data) if verb == "guess" else decrypt(kind, data)
    if verb != "set":
        return ok(values(kind, plain))
    key, value = words[2].split("=")
    edited = edit(kind, plain, key, unquote(value))
    return ok({"stored": encrypt(kind, sealed(kind, edited)).hex()}) if edited else "unsupported"


for line in sys.stdin:
    print(answer(*line.split()), flush=True)
