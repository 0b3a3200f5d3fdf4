#!/usr/bin/env bash
# docs/library.md under both compilers: its program runs with the headers alone, and its mistakes do not compile.
# shellcheck disable=SC2016  # The backticks are Markdown's.
set -euo pipefail
trap 'echo "core_header.sh: line $LINENO failed" >&2' ERR
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

block() { awk -v wanted="$1" '/^```/ { inside = /cpp/ && ++seen == wanted; next } inside' docs/library.md; }
mistakes=(
  'plain.get("speceis")'  # A misspelt field.
  'plain.get("form")'  # Another generation's field.
  'plain.get(Gen4::fields[0])'  # Another generation's row.
  'plain.get("party.level")'  # A party field of a box record.
  'plain.get({"mine", 79, 0, 16})'  # A row past the record's end.
  'stored.get("species")'  # A field of a stored record.
  'plain.get("nickname")'  # Text read as a number.
  'decrypt(stored).set("species", 1)'  # Changing a temporary.
  'Plain<Gen3>::from(plain.bytes())->bytes()'  # A pointer into a temporary.
  'decrypt(plain)'  # Decrypting twice.
  'encrypt(stored)'  # Encrypting twice.
  'Stored<Gen3>(plain)'  # Taking one form for the other.
  'Stored<Gen3>{plain.bytes()}'  # Taking bytes unchecked.
)

compiles() {
  echo "#include <badegg/record.hpp>
    using namespace badegg;
    $(block 2)
    void f(Plain<Gen3> plain, Stored<Gen3> stored) { (void)($1); }" |
    "$compiler" -std=c++20 -I codec/include -fsyntax-only -x c++ - 2>"$work/errors"
}

block 1 >"$work/program.cpp"
"$BADEGG" build tests/data/build_slaking.json -o "$work/slaking.ek3"
for compiler in g++ clang++-19; do
  "$compiler" -std=c++20 -fno-exceptions -I codec/include -Wall -Wextra -Wshadow -pedantic -Werror \
    "$work/program.cpp" -o "$work/program"
  printed=$("$work/program" "$work/slaking.ek3" "$work/edited.ek3")
  grep -qF "it prints \`$printed\`" docs/library.md
  [[ $("$work/program" "$work/edited.ek3" "$work/again.ek3") == *"Attack IV 7" ]]
  [[ $(nm -uC "$work/program") != *"operator new"* ]]

  compiles 'plain.get("species") + plain.get(kOtId) + plain.get({"mine", 78, 0, 16}) + decrypt(stored).get(kSpecies)'
  for mistake in "${mistakes[@]}"; do
    if compiles "$mistake"; then echo "$compiler accepts $mistake" >&2 && exit 1; fi
  done
done
