"""Times each public function and each command on a small input, a usual one and ten times that."""

import json
from dataclasses import asdict, dataclass

import commands
import shell
from pages import columns, rewrite, table
from runner import BIN, repeated

COUNTS = [30, 540, 5400]
LENGTHS = {"III/box": 80, "III/party": 100, "IV/box": 136, "IV/party": 236, "V/box": 136, "V/party": 220}
TIMES_THE_LOOP = {"header": {"III": 1, "IV": 4, "V": 4}, "C": {"III": 1, "IV": 6, "V": 6}}


@dataclass
class Target:
    """Higher is better."""
    what: str
    ratio: float
    aim: float


def nanoseconds() -> dict[str, float]:
    return {name: 1e9 / max(run["items_per_second"] for run in runs)
            for name, runs in repeated("badegg_bench_of_records", 9).items()}


def function_rows(times: dict[str, float]) -> list[list[str]]:
    functions = dict.fromkeys("/".join(name.split("/")[2:4]) for name in times if name.split("/")[0] != "make_save")
    rows = [["Function", "Through", *(kind.replace("/", " ") for kind in LENGTHS)]]
    for function in functions:
        cells = [[times.get(f"{kind}/{function}/{count}") for count in COUNTS] for kind in LENGTHS]
        rows.append([*function.split("/"), *(" / ".join(f"{time:.0f}" for time in cell if time) for cell in cells)])
    return rows


def function_targets(times: dict[str, float]) -> list[Target]:
    usual = {name.removesuffix("/540"): time for name, time in times.items() if name.endswith("/540")}
    targets = []
    for door, aims in TIMES_THE_LOOP.items():
        for generation, aim in aims.items():
            box = f"{generation}/box"
            decryption = usual[f"{box}/decrypt/{door}"]
            targets.append(Target(f"{generation} through {door}: a box record's decryption, times the loop's speed",
                                  usual[f"{box}/decrypt/loop"] / decryption, aim))
            slowest = max(time / LENGTHS["/".join(name.split("/")[:2])] for name, time in usual.items()
                          if name.startswith(f"{generation}/") and name.endswith(f"/{door}"))
            targets.append(Target(f"{generation} through {door}: the slowest function, times that speed by the byte",
                                  decryption / LENGTHS[box] / slowest, 0.5))
    return targets


def command_targets(timings: list[commands.Timing]) -> list[Target]:
    growth = max((timing for timing in timings if timing.name != commands.YARDSTICK),
                 key=lambda timing: timing.seconds[-1] / timing.seconds[-2:][0])
    largest = {timing.name: timing.seconds[-1] for timing in timings}
    return [Target(f"Ten times the input, over the growth in time, at worst ({growth.name})",
                   10 * growth.seconds[-2] / growth.seconds[-1], 1),
            *(Target(f"{name}, times the speed of {commands.YARDSTICK}",
                     largest[commands.YARDSTICK] / largest[name], aim)
              for name, aim in [("decode --json", 1), ("encode", 0.5)])]


def report(floor: float, as_json: bool, updates: bool) -> int:
    shell.call("bench", "build release badegg_bench_of_records badegg_cli")
    times, timings = nanoseconds(), commands.time_all(COUNTS)
    timings += [commands.Timing(f"badegg_make_save {name.split('/')[1]}", "", [time / 1e9], 0)
                for name, time in times.items() if name.startswith("make_save/")]
    targets = function_targets(times) + command_targets(timings)
    tables = {
        "functions": function_rows(times),
        "commands": [["Command", "On", "Milliseconds", "Peak MB"],
                     *([t.name, t.inputs, " / ".join(f"{1e3 * s:.{0 if s > 0.005 else 2}f}" for s in t.seconds),
                        f"{t.megabytes:.0f}" if t.megabytes else ""] for t in timings)],
        "targets": [["Ratio", "Measured", "Aim", ""],
                    *([t.what, f"{t.ratio:.2f}", f"{t.aim:g}", "missed" if t.ratio < t.aim else ""] for t in targets)]}
    fallen = [target.what for target in targets if target.ratio < floor * target.aim]
    for name, rows in tables.items() if updates else ():
        rewrite(BIN.parent.parent / "docs/interface-benchmarks.md", name, table(rows))
    if as_json:
        print(json.dumps({"nanoseconds": times, "commands": list(map(asdict, timings)),
                          "targets": list(map(asdict, targets)), "fallen": fallen}))
    else:
        print(*map(columns, tables.values()), *(f"FALLEN {line}" for line in fallen), sep="\n\n")
    return 1 if fallen else 0
