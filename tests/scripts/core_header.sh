#!/usr/bin/env bash
# docs/library.md under both compilers: its program runs with the headers alone, and its mistakes do not compile.
# shellcheck disable=SC2016  # The backticks are Markdown's.
set -euo pipefail
trap 'echo "core_header.sh: line $LINENO failed" >&2' ERR
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

block() { awk -v wanted="$1" '/^```/ { inside = /cpp/ && ++seen == wanted; next } inside' docs/library.md; }
mapfile -t mistakes < <(sed -n '/^None of these compiles/,/^## /s/^|.*| `\(.*\)` |$/\1/p' docs/library.md)
((${#mistakes[@]} >= 3))

compiles() {
  echo "#include <badegg/record.hpp>
    using namespace badegg;
    $(block 2)
    void f(Plain<Gen3> plain, Stored<Gen3> stored) { (void)($1); }" |
    "$compiler" -std=c++20 -I codec/include -fsyntax-only -x c++ - 2>"$work/errors"
}

block 1 >"$work/program.cpp"
for compiler in g++ clang++-19; do
  "$compiler" -std=c++20 -fno-exceptions -I codec/include -Wall -Wextra -Wshadow -pedantic -Werror \
    "$work/program.cpp" -o "$work/program"
  grep -qF "it prints \`$("$work/program")\`" docs/library.md
  [[ $(nm -uC "$work/program") != *"operator new"* ]]

  compiles 'plain.get("species") + plain.get(kOtId) + plain.get({"mine", 78, 0, 16}) + decrypt(stored).get(kSpecies)'
  for mistake in "${mistakes[@]}"; do
    if compiles "$mistake"; then echo "$compiler accepts $mistake" >&2 && exit 1; fi
  done
done
