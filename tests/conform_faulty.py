"""The example adapter with faults planted in its text: conform_faulty.py [gen2|gen3|gen4] FAULT...

With a kind, it answers for that generation only. tests/conform.cpp runs a selection; to see how conform reports any
of them, run: badegg conform -- python3 tests/conform_faulty.py FAULT
"""

import sys
from pathlib import Path

LOOP = "    print(answer(*line.split()), flush=True)"
READ = "        return ok(values(kind, plain))"
RESAVE = "write_bytes(flash)"


def on_read(condition, action):
    return READ, f"        if {condition}:\n            {action}\n{READ}"


def misread(key, expression):
    return READ, (f"        if kind == 'gen3':\n            WRONG['{key}'] = {expression}\n{READ}")


def after_answer(condition, action):
    return LOOP, f"{LOOP}\n    if {condition}:\n        {action}"


PID_0 = "kind == 'gen3' and get(kind, plain, 'pid') == 0"
NO_PID = "line.startswith('read gen3 00000000')"
FAULTS = {
    # Records.
    "order-rule-from-iv": ('pid if kind == "gen3" else pid >> 13 & 31', "pid >> 13 & 31"),
    "order-ignored": ("order.index(i) if undo else order[i]", "i"),
    "order-inverted": ("order.index(i) if undo else order[i]", "order[i] if undo else order.index(i)"),
    "signed-pid": ('(pid if kind == "gen3"', '(pid - (pid >> 31 << 32) if kind == "gen3"'),
    "float-keystream": ("(state * 0x41C64E6D + 0x6073)", "int(float(state) * 0x41C64E6D + 0x6073)"),
    "short-tail-key": ("keystream(pid, len", "keystream(pid & 0xFFFF, len"),
    "key-without-sid": ("pid ^ other)", "pid ^ other & 0xFFFF)"),
    "open-ignored": ('kind == "gen4" and bool', "False and bool"),
    "written-plain": ('{"stored": encrypt(kind, data).hex()}', '{"stored": data.hex()}'),
    "always-plain": ("guess(kind, data) if", "data if"),
    "guess-by-sum": ("guess(kind, data) if", "(data if sealed(kind, data) == data else decrypt(kind, data)) if"),
    "guess-by-0x64": ("guess(kind, data) if",
                      "(guess(kind, data) if kind == 'gen3' else "
                      "decrypt(kind, data) if any(data[100:104]) else data) if"),
    "checksum-not-refreshed": ("sealed(kind, edited)", "edited"),
    "checksum-never-checked": ("int(sealed(kind, plain) == plain)", "1"),
    "pid-zero-is-empty": on_read(PID_0, "return 'empty'"),
    "checksum-zero-is-empty": on_read("kind == 'gen4' and plain[6:8] == bytes(2)", "return 'empty'"),
    "ball-mask-wide": ('"ball": (71, 3, 4)', '"ball": (71, 3, 5)'),
    "met-level-narrow": ('"met_level": (70, 0, 7)', '"met_level": (70, 0, 6)'),
    "ids-swapped": ('"tid": (4, 0, 16), "sid": (6, 0, 16)', '"tid": (6, 0, 16), "sid": (4, 0, 16)'),
    "moves-shifted-out": misread("moves.2", "WRONG['moves.3'] = 0"),
    "ability-from-pid": misread("ability_slot", "plain[0] & 1"),
    "shiny-below-16": misread("shiny", "int(eval('^'.join(map(str, struct.unpack_from('<4H', plain)))) < 16)"),
    "little-endian-gen2": ('"big" if kind == "gen2" else "little"', '"little"'),
    "iv-word-wrong-offset": ("    return put(kind, plain, key, int(value))",
                             "    if kind == 'gen3' and FIELDS[kind].get(key, (0,))[0] in range(72, 76):\n"
                             "        return plain[:56] + put(kind, plain, key, int(value))[72:76] + plain[60:]\n"
                             "    return put(kind, plain, key, int(value))"),
    "set-clears-neighbour": ("    return put(kind, plain, key, int(value))",
                             "    if (kind, key) == ('gen3', 'ball'):\n"
                             "        plain = put(kind, plain, 'ot_gender', 0)\n"
                             "    return put(kind, plain, key, int(value))"),
    "full-name-loses-last-char": ("for glyph in value).ljust", "for glyph in value[:9]).ljust"),
    "text-table-skipped": ("codes[glyph] for glyph in value", "ord(glyph) & 127 for glyph in value"),
    "apostrophe-cuts-name": ("for glyph in value).ljust", "for glyph in value.split('’')[0]).ljust"),
    "space-ends-name": ('.split(b"\\xff")[0]', '.split(b"\\xff")[0].split(b"\\0")[0]'),
    "error-past-table": on_read("kind == 'gen3' and get(kind, plain, 'species') > 411",
                                "return 'error no%20such%20species'"),
    "error-on-egg": on_read("kind == 'gen3' and get(kind, plain, 'is_egg')", "return 'error no%20such%20species'"),
    "order-17-wrong": ("    _, start, size = FRAMES[kind]\n    places",
                       "    order = ORDERS[16] if kind == 'gen3' and pid < 2**31 and pid % 24 == 17 else order\n"
                       "    _, start, size = FRAMES[kind]\n    places"),
    "pokerus-three-bits": misread("pokerus.days", "plain[68] & 7"),
    "pokerus-zero": misread("pokerus.days", "0"),
    "tenth-letter-lost": ("name = plain[8:18]", "name = plain[8:17]"),
    "defence-iv-zero": misread("ivs.def", "0"),
    "attack-iv-zero": misread("ivs.atk", "0"),
    # Saves.
    "edit-leaves-sum": ("at + 0xFF6, section_sum", "at + 0xFF0, section_sum"),
    "edit-hits-sid": ("edited, at + 10, tid", "edited, at + 12, tid"),
    "older-slot-chosen": ("max(good)", "min(good)"),
    "counter-wrap": ("0 if set(good) == {0, 0xFFFFFFFF} else ", ""),
    "section-id-unchecked": ("number < 14 and ", ""),
    "section-size-by-position": ("flash[at:at + 0x1000]):",
                                 "flash[at:at + (0xF80 if sections else 0xF2C)] + bytes(99)):"),
    "ruby-taken-for-emerald": ("any(trainer[0x890:0xF2C])", "any(trainer[0xAC:0xB0])"),
    "rtc-trailer-rejected": ('    if verb == "edit":',
                             '    if len(flash) != 0x20000:\n            return "error size"\n'
                             '        if verb == "edit":'),
    "trailer-dropped": (RESAVE, "write_bytes(flash[:0x20000])"),
    "hall-of-fame-erased": (RESAVE, "write_bytes(flash[:0x1C000] + b'\\xff' * 0x4000 + flash[0x20000:])"),
    "section-sum-misplaced": (RESAVE, "write_bytes(flash[:0xFF4] + flash[0xFF6:0xFF8] + flash[0xFF6:])"),
    # Manners.
    "crash-on-key-0": on_read("kind == 'gen3' and plain[:4] == plain[4:8]", "os._exit(9)"),
    "crash-on-300": on_read("kind == 'gen3' and get(kind, plain, 'species') == 300", "os._exit(9)"),
    "slow": (LOOP, "    time.sleep(0.002)\n" + LOOP),
    "crash": on_read(PID_0, "raise KeyError('no PID')"),
    "segfault": on_read("not values(kind, plain).get('checksum_ok', 1)", "os.kill(os.getpid(), 11)"),
    "hang": on_read(PID_0, "time.sleep(1000)"),
    "endless-line": on_read(PID_0, "while True: print('x' * 9999, end='')"),
    "endless-stderr": on_read(PID_0, "while True: print('\\x1b[2J<&', file=sys.stderr)"),
    "junk": on_read(PID_0, "print('debug: \\x1b[31m<zero> & more')"),
    "junk-after": after_answer(NO_PID, "time.sleep(0.002); print('done', flush=True)"),
    "answers-twice": after_answer(NO_PID, "print(answer(*line.split()), flush=True)"),
    "stale": on_read("kind == 'gen3' and next(COUNT) % 1000 == 999", "return 'ok species=9999'"),
    # No faults: other ways to be right.
    "dies-of-hello": ('return "ok requests=edit"', "raise KeyError(verb)"),
    "ignores-hello": (LOOP, "    if line == 'hello\\n':\n        continue\n" + LOOP),
    "straight-apostrophe": ('0xB4: "’"', '0xB4: "\'"'),
    "says-bad-egg": on_read("sealed(kind, plain) != plain and not is_open(kind, plain)", "return 'bad_egg'"),
    "mends-on-encrypt": ("encrypt(kind, data)", "encrypt(kind, sealed(kind, data))"),
    "windows-lines": ("flush=True", "end=' \\r\\n', flush=True"),
    "chatty": (LOOP, LOOP + "\n    print(line, file=sys.stderr)"),
    "sectors-rotated": (RESAVE, "write_bytes(flash[0x1000:0xE000] + flash[:0x1000] + flash[0xE000:])"),
}

source = (Path(__file__).parent.parent / "tools/conform/examples/adapter.py").read_text(encoding="utf-8")
for name in sys.argv[1:]:
    only = f"    if {name!r} not in line and not ({name!r} == 'gen3' and line.startswith(SAVES)):\n" \
           "        print('unsupported', flush=True)\n        continue\n"
    old, new = FAULTS[name] if not name.startswith("gen") else ("in sys.stdin:\n", "in sys.stdin:\n" + only)
    assert old in source, name
    source = source.replace(old, new)
source = source.replace(READ, "        return ok(values(kind, plain) | (WRONG if kind == 'gen3' else {}))")
exec("import os, time, itertools\nWRONG, COUNT = {}, itertools.count()\n" + source,
     {"SAVES": ("open", "resave", "hello", "edit")})
