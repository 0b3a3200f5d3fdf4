"""badegg's own adapter with faults laid over its answers: conform_spoilt.py BADEGG REQUESTS FAULT...

It answers only the requests that match the regular expression REQUESTS.
"""

import os
import re
import subprocess
import sys
import time
import zlib
from urllib.parse import quote, unquote


def value(answer, key):
    found = re.search(rf" {re.escape(key)}=(\S*)", answer)
    return unquote(found[1]) if found else ""


def change(answer, key, rule):
    return re.sub(rf"(?<= )({key})=(\S*)", lambda pair: f"{pair[1]}={quote(str(rule(unquote(pair[2]))))}", answer)


def without(answer, key):
    return re.sub(rf" ({key})=\S*", "", answer)


def by_chance(line):
    return zlib.crc32(line.encode()) % 2 == 0


def stall(answer):
    time.sleep(100)
    return answer


def stored_with(answer, line, old, new):
    return ask(line.replace(quote(old), new)) if quote(old) in line else answer


FAULTS = {
    "level-plus-1": lambda a, q: "ok level=" + str(min(int(value(a, "level")) + 1, 100)) if value(a, "level") else a,
    "level-at-least-1": lambda a, q: change(a, "level", lambda level: max(int(level), 1)),
    # The Erratic curve's third piece starts one level late: 69^3 * 81 / 100.
    "erratic-edge": lambda a, q: change(a, "level", lambda level: int(level) - 1)
    if value(a, "experience") == "267406" else a,
    "far-unown": lambda a, q: change(a, "species", lambda n: 201 if 20100 <= int(n) < 20200 else n),
    "short-table": lambda a, q: change(a, "nickname", lambda name: re.sub("[ㄱ-ㅣ]", "?", name)),
    "no-hgss-ball": lambda a, q: without(a, "ball_hgss|ball_name|plain"),
    "no-platinum-place": lambda a, q: without(a, "met_location_extended|met_location_name|plain"),
    "either-egg-flag": lambda a, q: change(a, "is_egg", lambda _: value(a, "flags.egg")),
    "has-species-flag": lambda a, q: "empty" if value(a, "flags.has_species") == "0" else a,
    "gender-mask-low": lambda a, q: change(a, "ot_gender", lambda bit: int(bit != "0" or int(value(a, "ball")) > 1)),
    "two-values-noise": lambda a, q: change(change(a, "checksum_ok", lambda _: 0), "friendship", lambda n: int(n) ^ 5),
    "first-move-255": lambda a, q: change(a, "friendship|experience|held_item", lambda n: int(n) ^ 1)
    if value(a, "moves.0") == "255" else a,
    "straight-quote-curled": lambda a, q: stored_with(a, q, "'", quote("’")),
    "no-slot-30": lambda a, q: without(a, r"box:\d+:30\.\S+"),
    "no-boxes": lambda a, q: without(a, r"box:\S+"),
    "no-day-care": lambda a, q: without(a, r"daycare:\S+"),
    "straddler-lost": lambda a, q: change(a, r"box:14:7\.experience", lambda _: 0),
    "cut-at-accent": lambda a, q: change(a, r"\S*nickname", lambda name: re.split("[À-ÿ]", name)[0]),
    "last-item-lost": lambda a, q: without(a, r"items\.bag\.19\.\w+"),
    "dex-off-by-one": lambda a, q: change(a, r"pokedex\.seen\.\d+", lambda n: int(n) - 1),
    "no-money": lambda a, q: change(a, r"trainer\.money", lambda _: 0) if "emerald" in q else a,
    "tower-money": lambda a, q: change(without(a, "game"), r"trainer\.money", lambda _: 0) if "tower" in q else a,
    "refuses-first-save": lambda a, q: "error not a save" if "saved-once" in q else a,
    "dies-of-lost-section": lambda a, q: os.abort() if "section-missing" in q else a,
    "dies-of-huge-id": lambda a, q: os.abort() if "section-id-huge" in q else a,
    "trusts-party-count": lambda a, q: os.abort() if "party-count" in q else a,
    "needs-the-game": lambda a, q: a.replace("ok", "ok hints=game", 1) if q == "hello\n"
    else "ok game=" + q.split("game=")[1].strip(),
    "deposit-does-nothing": lambda a, q: "ok stored=" + q.split()[2][:160] if q.split()[3:] == ["deposit"] else a,
    "dies-by-chance": lambda a, q: os.abort() if by_chance(q) else a,
    "hangs-by-chance": lambda a, q: stall(a) if by_chance(q) else a,
}


def ask(line):
    ours.stdin.write(line)
    return ours.stdout.readline().rstrip("\n")


ours = subprocess.Popen([sys.argv[1], "adapter"], stdin=-1, stdout=-1, text=True, bufsize=1)
wanted = re.compile(sys.argv[2])
for request in sys.stdin:
    reply = "unsupported"
    if wanted.match(request):
        reply = ask(request)
        for fault in sys.argv[3:]:
            reply = FAULTS[fault](reply, request)
    print(reply, flush=True)
