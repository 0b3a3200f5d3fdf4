#!/usr/bin/env bash
# Every folder includes only what tests/layers.py allows, and that check catches each kind of breach.
set -euo pipefail
trap 'echo "layers.sh: line $LINENO failed" >&2' ERR
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

python3 tests/layers.py .

# rejects FILE LINE COMPLAINT
rejects() {
  rm -rf "$work/tree"
  mkdir -p "$work/tree/${1%/*}"
  echo "$2" >"$work/tree/$1"
  if python3 tests/layers.py "$work/tree" >"$work/out"; then return 1; fi
  grep -F "$1: $3" "$work/out"
}

rejects codec/game/new.h '#include "codec/save/save.h"' 'codec/game may not use codec/save'
rejects properties/oracle/new.h '#include <badegg/record.hpp>' 'properties/oracle may not use codec/include'
rejects properties/codec/new.h '#include <nlohmann/json.hpp>' 'properties/codec may not use JSON'
rejects tools/lab/new.h '#include <unistd.h>' 'tools/lab may not use POSIX'
rejects tools/new/new.h '' 'its folder is not in the table'
rejects tools/lab/new.cpp '' 'it is not listed'
