#!/usr/bin/env bash
# The published vectors: unchanged or regenerated, valid under their schema, classed, and passed by `badegg verify`.
set -euo pipefail
trap 'echo "vectors.sh: line $LINENO failed" >&2' ERR
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd corpus/vectors

echo "The game's vectors are as the game's code made them"
mkdir "$work/bare"
for file in *_game.jsonl; do sed 's/,"traits":\[[^]]*\]}$/}/' "$file" >"$work/bare/$file"; done
(cd "$work/bare" && sha256sum --check --quiet) <<END
01a7bf0182d85a8e3e69752f5af5e4e0a25c667b50654a0bf948be2b78f4f948  gen3_game.jsonl
698f19af6b889fcccca15c3241905eac6dd6ea4366ce71b0e2f212d2d845c00a  gen4_game.jsonl
f7f6dbb13bc29ffacf0b7e403699abe0fac223acd623fe9a2920c4ab0f5fec3d  steps_game.jsonl
4a7a616579cdd3577493e5e0df15564431dfb5b8a7724587793c7b355584c6e2  actions_game.jsonl
81675e526f8550ccb06405be4c256d9d822fd0c22f7fc64693774f416144f8b0  saves_game.jsonl
e7e08172530320b7b77ef47c11000260f08a40715f00b43dc8956d015b61f4a0  stats_game.jsonl
END

echo "The model's have not drifted; if they should, run: badegg vectors corpus/vectors --force"
"$BADEGG" vectors "$work"
for file in *.jsonl; do cmp "$file" "$work/$file"; done

echo "Each fits the schema, and has one id, one class and one source"
/usr/bin/python3 - <<'END'
import json, pathlib, jsonschema

index = json.loads(pathlib.Path("index.json").read_bytes())
validator = jsonschema.Draft202012Validator(json.loads(pathlib.Path("schema.json").read_bytes()))
validator.check_schema(validator.schema)
listed = [entry["file"] for entry in index["files"] + index["other_kinds"]]
assert sorted(listed) == sorted(map(str, pathlib.Path().glob("*.jsonl")))
ids = []
for entry in index["files"]:
    cases = [json.loads(line) for line in pathlib.Path(entry["file"]).read_bytes().splitlines()]
    for case in cases:
        validator.validate(case)
        assert case["id"].startswith(f"{entry['source'][0]}{entry['generation']}-"), case["id"]
    classed = [(case["id"], case["class"]) for case in cases if "class" in case]
    classed += [(id, name) for name, members in entry.get("ids_by_class", {}).items() for id in members]
    assert sorted(id for id, _ in classed) == sorted(case["id"] for case in cases), entry["file"]
    assert all(name in index["classes"] for _, name in classed) and entry["source"] in index["sources"]
    assert not validator.is_valid(cases[0] | {"input": "00"})
    ids += [case["id"] for case in cases]
for entry in index["other_kinds"]:
    validator = jsonschema.Draft202012Validator(json.loads(pathlib.Path(entry["schema"]).read_bytes()))
    validator.check_schema(validator.schema)
    for case in map(json.loads, pathlib.Path(entry["file"]).read_bytes().splitlines()):
        validator.validate(case)
        ids.append(case["id"])
    assert not validator.is_valid(case | {"misspelt": 0})
assert len(ids) == len(set(ids))
END

echo "The saves stand alone: each file is the image that the game loaded, and its slots are those of the game's digest"
"$BADEGG" verify "$work/saves/game.jsonl"
/usr/bin/python3 - "$work/saves" <<'END'
import hashlib, json, pathlib, sys

folder = pathlib.Path(sys.argv[1])
cases = [json.loads(line) for name in ["game", "model"] for line in (folder / f"{name}.jsonl").read_bytes().splitlines()]
assert sorted(case["file"] for case in cases) == sorted(path.name for path in folder.glob("*.sav")) and len(cases) > 177
for case in cases:
    assert hashlib.sha256((folder / case["file"]).read_bytes()).hexdigest()[:16] == case["image_digest"], case["id"]
    if "records_digest" in case.get("loaded", {}):
        lines = "".join(f"{slot} {stored}\n" for slot, stored in case["loaded"]["slots"].items())
        assert hashlib.sha256(lines.encode()).hexdigest()[:16] == case["loaded"]["records_digest"], case["id"]
END

echo "The manual's snippet runs on a decoder that looks its ids up in tables"
{
  sed '/^for line in sys.stdin/,$d' ../../tools/conform/examples/adapter.py
  cat <<'END'
import types
def my_decoder(stored):
    plain = decrypt("gen3", stored)
    species, item, move = (get("gen3", plain, key) for key in ["species", "held_item", "moves.0"])
    return types.SimpleNamespace(species=range(1, 412)[range(1, 412).index(species)], item=range(377)[item], move=range(355)[move])
END
  # shellcheck disable=SC2016  # The backticks are Markdown's.
  sed -n '/^```python$/,/^```$/{/^```/!p}' ../../docs/vectors.md
} | /usr/bin/python3 -

echo "What decode prints fits its schema"
cut -d '"' -f 12 gen3_game.jsonl gen4_game.jsonl | grep -Ex '[0-9a-f]{160,}' >"$work/records.txt"
head -c 9000 "$work/saves/sv3-001.sav" >"$work/cut.sav"
{ "$BADEGG" decode --json "$work/records.txt" "$work"/saves/*.sav "$work/cut.sav" ../../README.md 2>/dev/null || true; } |
  /usr/bin/python3 -c '
import json, sys, jsonschema
validator = jsonschema.Draft202012Validator(json.load(open("schema_decode.json")))
validator.check_schema(validator.schema)
documents = list(map(json.loads, sys.stdin))
for document in documents:
    validator.validate(document | ({"records": document["records"][::7]} if "records" in document else {}))
assert {(d.get("kind"), d.get("generation")) for d in documents} >= {("record", 3), ("save", 2), ("save", 5), (None, None)}
assert not validator.is_valid(documents[0] | {"records": [documents[0]["records"][0] | {"verdict": "fine"}]})'

echo "verify passes them all, and names one that is altered"
"$BADEGG" verify ./*.jsonl
[[ $("$BADEGG" verify | grep -c 'vectors passed') == 10 ]]
for change in 'gen3_game s/"species_read":366/"species_read":367/ g3-example-001: species_read' \
  'gen2_model s/"verdict":"ok"/"verdict":"empty"/ m2-box: verdict'; do
  read -r file edit expected <<<"$change"
  sed "1$edit" "$file.jsonl" >"$work/altered.jsonl"
  status=0
  "$BADEGG" verify "$work/altered.jsonl" >"$work/out" || status=$?
  [[ $status == 1 ]]
  grep -F "FAIL $expected" "$work/out"
done
