#!/usr/bin/env bash
# Runs the commands of the lab's two pages, and expects each line that the page shows under them.
set -euo pipefail
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

badegg() { "$BADEGG" "$@"; }

run_page() {
  local line output='' commands=0
  while IFS= read -r line; do
    if [[ $line == '$ '* ]]; then
      output=$(eval "${line#$ }" </dev/null) || (($? == 1))
      commands=$((commands + 1))
    elif ! grep -qxF -- "$line" <<<"$output"; then
      printf '%s shows\n%s\nbut the command printed\n%s\n' "$1" "$line" "$output" >&2
      return 1
    fi
  done < <(awk '/^```/ { inside = /console/; next } inside' "$root/docs/$1")
  ((commands > 0))
}

run_page research.md
grep -q '<table>' map.html

badegg new emerald -o blank.sav
badegg simulate slaking.hex flip:species:9 read:species -o egg.ek3 >/dev/null
badegg decode --json egg.ek3 | badegg encode --into blank.sav --at box:3:12 -o emerald.sav
badegg decode --json slaking.hex | badegg encode --into blank.sav --at party:1 -o wreck.sav
for sector in {0..27}; do dd if=/dev/zero of=wreck.sav bs=1 seek=$((sector * 4096 + 4084)) count=12 conv=notrunc status=none; done
run_page bad-egg.md
[[ $(badegg decode --json mended.sav --at box:3:12) == *"\"stored\":\"$(tr A-F a-f <slaking.hex)\""* ]]
