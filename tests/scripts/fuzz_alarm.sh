#!/usr/bin/env bash
# Each kind of finding must make ci/fuzz exit 1, with a minimised input and a replay command that fails again.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

expect() {
  local wanted=$1 status=0
  shift
  "$@" >"$scratch/out" || status=$?
  ((status == wanted)) || { cat "$scratch/out" && echo "exit $status, not $wanted: $*" && exit 1; }
}

for target in broken-law broken-read broken-large-read broken-core-read broken-hang broken-memory; do
  mkdir -p "$scratch/corpus/$target"
  # One target starts from nothing. The others start from a failing input, which must not be skipped.
  [[ $target == broken-law ]] || printf 'ab!' >"$scratch/corpus/$target/seed"
  expect 1 ci/fuzz --seconds 20 --seed 1 --corpus "$scratch/corpus" --artifacts "$scratch/found here" "$target"
  input=$(sed -n 's/^  input: *//p' "$scratch/out")
  [[ $(cat "$input") == '!' ]] || { echo "$target: $input is not minimal" && exit 1; }
  expect 1 bash -c "$(sed -n 's/^  replay: *//p' "$scratch/out")" 2>/dev/null
done

mkdir -p "$scratch/corpus/broken-twice"
printf 'abc!' >"$scratch/corpus/broken-twice/seed"
expect 1 ci/fuzz --seconds 20 --seed 1 --corpus "$scratch/corpus" --artifacts "$scratch/found here" broken-twice
grep -q '^FOUND in broken-twice: broken-twice/alarm' "$scratch/out"
[[ $(cat "$(sed -n 's/^  input: *//p' "$scratch/out")") == ?'!' ]]

# One second from nothing is too little for a slow target, and must not be called ok. A small one is soon exhausted.
expect 0 ci/fuzz --seconds 1 --corpus "$scratch/corpus" --json save-history copy-choice
"${PYTHON:-python3}" - "$scratch/out" <<'END'
import json, sys
slow, small = json.load(open(sys.argv[1]))["targets"]
assert slow["status"] in ("growing", "thin") and small["status"] == "ok", (slow, small)
for row in slow, small:
    times, edges = zip(*row["edges_over_time"])
    assert times[0] == 0 and list(times) == sorted(times) and list(edges) == sorted(set(edges)), row
    assert 0 < row["edges"] < row["reachable_edges"] and row["last_new_edge"]["seconds"] == times[-1], row
END

printf 'fine' >"$scratch/fine"
expect 0 ci/fuzz --replay "$scratch/fine" broken-law
expect 2 ci/fuzz no-such-target

# The corpus is kept, and a merge drops what adds nothing.
kept="$scratch/it's kept"
expect 0 ci/fuzz --seconds 1 --corpus "$kept" --json text
[[ -n $(ls "$kept/text") ]]
for i in {1..50}; do printf '\0%.0s' $(seq "$i") >"$kept/text/zeros-$i"; done
before=$(find "$kept/text" -type f | wc -l)
expect 0 ci/fuzz --merge --corpus "$kept" text
after=$(find "$kept/text" -type f | wc -l)
((after > 0 && after < before))
