"""Times the commands as a user runs them, on inputs that are drawn afresh for each run."""

import json
import random
import shutil
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from runner import BIN

YARDSTICK = "Python's json.loads"
ON_RECORDS = ["build descriptions.json", "decode records.txt", "decode --json records.txt", "encode document.json",
              "check records.txt", "explain records.txt", "extract records.txt -o out"]
ON_SAVES = ["check", "decode --json", "explain", "extract -o out"]
ON_ONE = ["new emerald -o out", "encode slots.json --into empty.sav -o out", "unwrap full.sav -o out",
          "repair damaged.sav -o out", "simulate one.txt flip:pid:30 read:species", "flips one.txt",
          "hunt one.txt --fault double --want species=Mew --vary evs,moves", "vectors out", "verify",
          f"conform --seed 1 -- {BIN}/badegg adapter"]


@dataclass
class Timing:
    name: str
    inputs: str
    seconds: list[float]
    megabytes: float  # On the largest input.


def output_of(folder: Path, words: str) -> str:
    return subprocess.check_output([BIN / "badegg", *words.split()], cwd=folder, text=True)


def run(folder: Path, words: str) -> tuple[float, float]:
    """The best seconds of three runs, and the megabytes. Exit 1 only says that it found something."""
    seconds = []
    for _ in range(3):
        shutil.rmtree(folder / "out", ignore_errors=True)
        (folder / "out").unlink(missing_ok=True)
        start = time.perf_counter()
        done = subprocess.run(["/usr/bin/time", "-f", "%M", BIN / "badegg", *words.split()], cwd=folder, text=True,
                              stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
        seconds.append(time.perf_counter() - start)
        if done.returncode > 1:
            raise OSError(f"{words}: {done.stderr}")
    return min(seconds), int(done.stderr.split()[-1]) / 1024


def write_records(folder: Path, count: int) -> None:
    """Of Generation III. Half share a PID, as the output of some tools does."""
    (folder / "descriptions.json").write_text(json.dumps([
        {"species": random.randint(1, 251), "level": random.randint(2, 100), "moves": random.sample(range(1, 355), 4),
         "pid": random.choice([1, random.getrandbits(32)]), "tid": random.getrandbits(16)} for _ in range(count)]))
    (folder / "records.txt").write_text(output_of(folder, "build descriptions.json"))
    (folder / "document.json").write_text(output_of(folder, "decode --json records.txt"))


def write_saves(folder: Path) -> None:
    """An Emerald save with a full PC, and the same with a flipped bit in each sector."""
    slots = ["party:1", *(f"box:{box}:{slot}" for box in range(1, 15) for slot in range(1, 31))]
    write_records(folder, len(slots))
    records = json.loads((folder / "document.json").read_text())["records"]
    (folder / "one.txt").write_text(records[0]["stored"])
    (folder / "slots.json").write_text(json.dumps(
        {"records": [{"where": slot, "fields": record["fields"]} for slot, record in zip(slots, records)]}))
    output_of(folder, "new emerald -o empty.sav")
    output_of(folder, "encode slots.json --into empty.sav -o full.sav")
    image = bytearray((folder / "full.sav").read_bytes())
    for sector in range(0, 28 * 4096, 4096):
        image[sector + random.randrange(0x200, 0x700)] ^= 1 << random.randrange(8)
    (folder / "damaged.sav").write_bytes(image)


def seconds_to_parse(document: Path) -> float:
    text, start = document.read_text(), time.perf_counter()
    json.loads(text)
    return time.perf_counter() - start


def time_all(counts: list[int]) -> list[Timing]:
    timings: dict[tuple[str, str], Timing] = {}

    def note(words: str, inputs: str, seconds: float, megabytes: float) -> None:
        name = " ".join(word for word in words.split() if word in (words.split()[0], "--json", "--into"))
        timing = timings.setdefault((words, inputs), Timing(words if words == YARDSTICK else name, inputs, [], 0))
        timing.seconds.append(seconds)
        timing.megabytes = megabytes

    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_saves(folder)
        for words in ON_ONE:
            note(words, "", *run(folder, words))
        for words in ON_SAVES:
            for saves in 1, 10:
                note(words, "1 / 10 full saves", *run(folder, words + " full.sav" * saves))
        records = " / ".join(f"{count:,}" for count in counts) + " records"
        for count in counts:
            write_records(folder, count)
            for words in ON_RECORDS:
                note(words, records, *run(folder, words))
            note(YARDSTICK, records, min(seconds_to_parse(folder / "document.json") for _ in range(3)), 0)
    return list(timings.values())
