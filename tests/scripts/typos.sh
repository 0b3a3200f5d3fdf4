#!/usr/bin/env bash
# A misspelt field, group or table column does not compile, and neither does taking one form for the other.
set -euo pipefail
trap 'echo "typos.sh: line $LINENO failed" >&2' ERR
generated=$(dirname "$BADEGG")/../release/codec/game/generated

compiles() { g++ -std=c++20 -I . -I codec/include -I "$generated" -fsyntax-only -x c++ - 2>/dev/null; }

statement() {
  echo '#include "codec/game/cipher.h"
    #include "codec/game/cells.h"
    #include "codec/save/formats.h"
    #include "tables/natures.h"
    using namespace badegg;
    void f(AnyPlain plain, AnyField field, Save save) {'"$1"'; }'
}

# Each is right, then wrong.
pairs=(
  'plain.get("species")' 'plain.get("speceis")'
  'member("moves", 1)' 'member("move", 1)'
  'is_named(field, "pid")' 'is_named(field, "pdi")'
  'in_group(field, "party.stats")' 'in_group(field, "party.stat")'
  'data_field(*save.layout, "trainer.money")' 'data_field(*save.layout, "trainer.mony")'
  'number_in_cell(tsv::natures::rows[0].id)' 'number_in_cell(tsv::natures::rows[0].di)'
  'number_in_cell(tsv::natures::rows[0].id)' 'number_in_cell(tsv::natures::rows[0].name)'
  'decrypt(encrypt(plain))' 'decrypt({plain.layout(), plain.bytes()})'
  'frame_of(III)' 'frame_of(5)'
)
right=
for ((i = 0; i < ${#pairs[@]}; i += 2)); do
  right+="${pairs[i]};"
  if statement "${pairs[i + 1]}" | compiles; then echo "This compiles: ${pairs[i + 1]}" >&2 && exit 1; fi
done
statement "$right" | compiles
