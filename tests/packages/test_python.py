"""The installed wheel, held to the command. ci/bindings python --test runs this."""

import array
import json
import mmap
import os
import re
import resource
import runpy
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import find, given, settings

import badegg
from badegg.strategies import records, saves

ROOT = Path(os.environ["BADEGG_ROOT"])
VECTORS = [json.loads(line) for path in sorted(ROOT.glob("corpus/vectors/gen*.jsonl"))
           for line in path.read_bytes().splitlines()]
MEW = {"species": "Mew", "level": 30, "moves": ["Pound"]}
SETTINGS = settings(database=None, deadline=None, derandomize=True)


def command(*words, data=b""):
    return subprocess.run([os.environ["BADEGG"], *words], input=data, capture_output=True)


@pytest.fixture(scope="module")
def codec():
    """The example adapter's codec, which shares nothing with badegg."""
    names = {}
    source = (ROOT / "tools/conform/examples/adapter.py").read_text().split("for line in sys.stdin")[0]
    exec("from __future__ import annotations\n" + source, names)
    names["read"] = lambda gen, stored: names["values"](f"gen{gen}", names["decrypt"](f"gen{gen}", stored))
    return names


@pytest.mark.filterwarnings("ignore")
def test_every_vector_reads_as_in_the_command(tmp_path):
    for generation in [2, 3, 4, 5]:
        cases = [case for case in VECTORS if case["id"][1] == str(generation)]
        paths = [tmp_path / case["id"] for case in cases]
        for case, path in zip(cases, paths):
            path.write_bytes(bytes.fromhex(case["input"]))
        options = {"generation": generation, "form": "stored"}
        for verb in ["decode", "check"]:
            printed = command(verb, "--json", "--gen", str(generation), "--form", "stored", *paths).stdout.splitlines()
            ours = [getattr(badegg, verb)(path.read_bytes(), name=str(path), **options) for path in paths]
            assert ours == list(map(json.loads, printed))
        for case in cases:
            assert badegg.encode(badegg.decode(case["input"], **options)).hex() == case["input"]


def test_bulk_decryption_agrees_with_the_games_and_takes_any_buffer():
    for generation, size in [(3, 80), (4, 136), (5, 136)]:
        cases = [case for case in VECTORS if case["id"][1] == str(generation) and len(case["input"]) == 2 * size
                 and "an open record" not in case["traits"]]
        stored = b"".join(bytes.fromhex(case["input"]) for case in cases)
        plain, flags = badegg.decrypt_boxes(generation, stored)
        assert list(flags) == [case["checksum_ok"] for case in cases]
        assert all(plain[i * size:][:size].hex() == case["plain"] for i, case in enumerate(cases) if "plain" in case)
        mapped = mmap.mmap(-1, len(stored))
        mapped.write(stored)
        for buffer in [bytearray(stored), memoryview(stored), array.array("I", stored), mapped]:
            assert badegg.decrypt_boxes(generation, buffer) == (plain, flags)
        assert badegg.decrypt_boxes(generation, mapped, out=mapped)[0][:] == plain
    assert badegg.decrypt_boxes(3, b"") == (b"", b"")


def test_build_repair_and_edit_are_the_commands(tmp_path):
    mew = badegg.build(MEW)
    assert mew == bytes.fromhex(command("build", data=json.dumps(MEW).encode()).stdout.decode())
    egg = mew[:40] + bytes([mew[40] ^ 4]) + mew[41:]
    offer = badegg.repair(egg, pick=1)
    assert offer["candidates"] == json.loads(command("repair", "-", "--json", data=egg).stdout)["candidates"]
    assert offer["file"].hex() == offer["candidates"][0]["stored"] and badegg.repair(mew)["file"] is None
    save = badegg.save(3, b"abcd")
    edited = badegg.encode({"trainer": {"money": 77}, "records": []}, into=save)
    assert badegg.decode(edited)["trainer"]["money"] == 77
    assert badegg.check(edited)["status"] == badegg.check(save)["status"]


@pytest.mark.parametrize("verb, data", [("decode", b"abc"), ("check", bytes(7)), ("build", b'{"species": "Mwe"}'),
                                        ("encode", b"[" * 100000), ("repair", b"")])
def test_a_refusal_has_the_commands_message(verb, data):
    with pytest.raises(badegg.Error) as refusal:
        getattr(badegg, verb)(data.decode())
    assert command(verb, "-", data=data).stderr.decode() == f"badegg: -: {refusal.value}\n"


def test_slips_are_errors():
    for slip in [lambda: badegg.decode(b"", gaem="rs"), lambda: badegg.record(9, b""), lambda: records(3, "tame"),
                 lambda: badegg.decrypt_boxes(3, bytes(81)), lambda: badegg.decrypt_boxes(3, bytes(80), bytearray(1)),
                 lambda: badegg.assert_reads(3, bytes(5), {"pid": 1}), lambda: badegg.conform(3, raed=print),
                 lambda: badegg.assert_reads(3, badegg.build(MEW), {"spceies": 151}),
                 lambda: badegg.conform(3, read=lambda *_: {})]:
        with pytest.raises(badegg.Error):
            slip()


def test_a_wrong_value_is_named_with_its_cause():
    stored = badegg.build(MEW | {"ot_gender": 1, "ball": 4})
    badegg.assert_reads(3, stored, {"species": 151, "moves": [1, 0, 0, 0], "shiny": False, "nickname": "MEW"})
    with pytest.raises(AssertionError, match="(?s)ball: expected 4, got 20.*too wide"):
        badegg.assert_reads(3, stored, {"species": 151, "ball": 20})


@pytest.mark.parametrize("generation", [2, 3, 4, 5])
def test_strategies_give_what_they_say(generation):
    seen = set()

    @SETTINGS
    @given(records(generation), records(generation, "damaged"))
    def check(ordinary, damaged):
        one, other = (badegg.decode(data, generation=generation, form="stored")["records"][0]
                      for data in (ordinary, damaged))
        seen.add(one["derived"]["species_name"])
        assert one["verdict"] == "ok" and (generation == 2 or other["verdict"] == "bad_egg")

    check()
    assert None not in seen and len(seen) > 20
    assert badegg.decode(find(saves(generation), lambda save: True, settings=SETTINGS))["loaded"]["by_the_game"]


def test_a_failure_shrinks_to_what_it_needs(codec):
    def fails(stored):
        values = codec["read"](3, stored)
        return values["species"] >= 300 and values["ball"] >= 12

    assert repr(find(records(3), fails, settings=settings(SETTINGS, max_examples=2000))) == "<species 300, ball 12>"
    assert "cut-short" in repr(find(saves(3, "hostile"), lambda save: len(save) < 0x20000, settings=SETTINGS))


def test_conform_runs_in_process(codec):
    def is_flash(save):
        return 0x20000 <= len(save) <= 0x20030

    right = {"read": codec["read"], "open": lambda save: codec["open_save"](save) if is_flash(save) else None,
             "resave": lambda save: save, "encrypt": lambda gen, plain: codec["encrypt"](f"gen{gen}", plain)}
    report = badegg.conform(3, **right)
    assert report["passes"] and report["complete"] and len(report["judged"]) == 4

    def wrong(generation, stored):
        values = codec["read"](generation, stored)
        return {"ball": values["ball"] + 16 * values["ot_gender"], "held_item": range(377)[values["held_item"]]}

    report = badegg.conform([3], read=wrong, resave=lambda save: save[:-1])
    assert {"gen3/ball", "gen3/error-indexerror-range", "gen3/resave-size"} <= {one["id"] for one in report["failures"]}
    with pytest.raises(AssertionError, match="needs +ot_gender=1"):
        badegg.assert_conforms(3, read=wrong)
    badegg.assert_conforms(3, read=wrong, resave=lambda save: save[:-1], known=report["known"])
    with pytest.raises(SystemExit):
        badegg.conform(3, read=lambda *_: sys.exit())


def test_memory_stays_flat():
    mew = badegg.build(MEW)

    def peak_after(rounds):
        for _ in range(rounds):
            badegg.decode(mew), badegg.decrypt_boxes(3, mew), badegg.record(3, mew)
            with pytest.raises(badegg.Error):
                badegg.decode(b"abc")
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss

    assert -peak_after(100) + peak_after(10000) < 1000


def test_the_command_comes_with_it():
    assert subprocess.run(["badegg", "--version"], capture_output=True).stdout == command("--version").stdout
    linked = subprocess.run(["ldd", Path(badegg.__file__).parent / "bin/badegg"], capture_output=True, text=True).stdout
    assert re.search(r"libhwy\S* => \S*site-packages", linked)


def test_the_manuals_example_runs(tmp_path, codec, monkeypatch):
    (tmp_path / "example.py").write_text(re.findall(r"(?s)```python\n(.*?)```", (ROOT / "README.md").read_text())[0])
    monkeypatch.setitem(sys.modules, "my_codec", type(sys)("my_codec"))
    sys.modules["my_codec"].decode = lambda stored: codec["read"](3, stored)
    runpy.run_path(str(tmp_path / "example.py"))["test_my_codec"]()
