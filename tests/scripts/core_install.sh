#!/usr/bin/env bash
# Uses the core from someone else's project, installed and fetched, where CMake finds no Highway.
set -euo pipefail
trap 'echo "core_install.sh: line $LINENO failed" >&2' ERR
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
no_highway=(-G Ninja -DCMAKE_DISABLE_FIND_PACKAGE_hwy=ON)

mkdir upstream consumer
cp -r "$root"/{CMakeLists.txt,cmake,codec} upstream
cp "$root/tests/install/core/CMakeLists.txt" consumer
awk '/^```/ { inside = /cpp/ && ++seen == 1; next } inside' "$root/docs/library.md" >consumer/program.cpp
"$BADEGG" build "$root/tests/data/build_slaking.json" -o slaking.ek3

build_consumer() {
  cmake -S consumer -B "$1" "${no_highway[@]}" "${@:2}"
  cmake --build "$1"
  grep -qF "it prints \`$("$1/program" slaking.ek3 edited.ek3)\`" "$root/docs/library.md"
}

echo "FetchContent"
build_consumer fetched -DBADEGG_SOURCE="$work/upstream"

echo "find_package, of a whole installation"
cmake --install "$(dirname "$BADEGG")/../release" --prefix whole
build_consumer found -DCMAKE_PREFIX_PATH="$work/whole"

echo "find_package, of the core alone"
cmake -S "$root" -B core "${no_highway[@]}" -DBADEGG_TOOLS=OFF
cmake --install core --prefix alone
build_consumer found_alone -DCMAKE_PREFIX_PATH="$work/alone"
