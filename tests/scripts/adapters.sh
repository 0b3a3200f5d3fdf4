#!/usr/bin/env bash
# Runs each example adapter whose language is at hand. Those in Python, Lua and C have tests of their own.
set -euo pipefail
examples=$PWD/tools/conform/examples
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

at_hand() { command -v "$1" >/dev/null || { echo "Skipped: there is no $1." && false; }; }

c++ -std=c++20 -Wall -Wextra -Werror "$examples/adapter.cpp" -o adapter
"$BADEGG" conform -- ./adapter
if at_hand node; then "$BADEGG" conform -- node "$examples/adapter.mjs"; fi
if at_hand mcs; then
  mcs -warnaserror "$examples/Adapter.cs" -out:Adapter.exe
  "$BADEGG" conform -- mono Adapter.exe
fi
