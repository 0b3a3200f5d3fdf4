#!/usr/bin/env bash
# Plants a mistake against each proved law in a copy of the core, and demands a record that breaks the law.
set -euo pipefail
trap 'echo "proofs_can_fail.sh: line $LINENO failed" >&2' ERR
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
untried=$("$(dirname "$BADEGG")/badegg_prove" --help | sed -n 's/^  \([a-z-]*\) .*/\1/p')
[[ -n $untried ]]

# breaks LAWS HEADER OLD NEW
breaks() {
  local header=$work/include/badegg/$2 text law status
  cp -r codec/include "$work"
  text=$(<"$header")
  [[ $text == *"$3"* ]]
  printf '%s\n' "${text/"$3"/"$4"}" >"$header"
  g++ -std=c++20 -I . -I "$work/include" properties/proofs/main.cpp -lz3 -o "$work/prove"
  for law in $1; do
    status=0
    "$work/prove" "$law" >"$work/out" || status=$?
    grep -m 1 -A 2 "^FALSE .* $law:" "$work/out"
    ((status == 1))
    sed -n 's/^  record: //p' "$work/out" | tail -n 1 | "$BADEGG" decode --form stored --json - | grep '"kind":"record"' >/dev/null
    untried=$(grep -vx -- "$law" <<<"$untried" || true)
  done
}

breaks 'decode-encode encode-decode' cipher.hpp '? kInverseOrders[order]' '? kOrders[order]'
breaks orders cipher.hpp 'positions[order[position]] = position' 'positions[position] = order[position]'
breaks keystream cipher.hpp 'word = word ^ key(record)' 'word = word + key(record)'
breaks jumps keystream.hpp 'power.from(power.increment)' 'power.increment * power.multiplier'
breaks high-half keystream.hpp 'product(high, kKeyJumps.multiplier[i])' 'product(high, kKeyJumps.twice_low[i])'
breaks seal cipher.hpp 'const auto sum = data_sum<Gen>(plain)' 'const auto sum = data_sum<Gen>(plain) ^ stored_checksum<Gen>(plain)'
breaks sum-order cipher.hpp 'sum += half_at' 'sum += sum + half_at'
breaks flips cipher.hpp 'return low_half(sum)' 'return low_half(sum & 0x7FFF)'
breaks set-field field.hpp 'flips >> 8 * n & 0xFF' 'flips >> 8 * n & 0x7F'
[[ -z $untried ]]
