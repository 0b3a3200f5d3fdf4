#!/usr/bin/env bash
# Builds the example project against an installed badegg. Then plants bugs in its codec, for badegg::fuzz to find.
set -euo pipefail
trap 'echo "subject.sh: line $LINENO failed" >&2; tail -n 30 log >&2' ERR
ulimit -Sv "$(ulimit -Hv)"  # AddressSanitizer reserves terabytes.
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

cmake --install "$root/build/release" --prefix installed >log
mv installed moved
cp -r moved/share/badegg/examples/project .
cmake -S project -B build -G Ninja -DCMAKE_C_COMPILER=clang-19 -DCMAKE_CXX_COMPILER=clang++-19 -DCMAKE_PREFIX_PATH="$work/moved" >log
cmake --build build >log
ctest --test-dir build --verbose >log
grep -E 'judged read gen3 [0-9]{2},[0-9]{3}' log
build/benchmark --json | python3 -c 'import json, sys; assert len(json.load(sys.stdin)["results"]) == 4'
cp project/codec.c project/subject.c .

echo "The recipe for OSS-Fuzz"
mkdir out
flags="-O1 -fno-omit-frame-pointer -gline-tables-only -fsanitize=address -fsanitize=fuzzer-no-link"
# shellcheck disable=SC2016  # The backticks are Markdown's.
sed -n '/^```sh$/,/^```$/{/^```/!p}' "$root/docs/subject.md" >project/build.sh
(cd project && env PREFIX="$work/moved" OUT="$work/out" CC=clang-19 CXX=clang++-19 CFLAGS="$flags" CXXFLAGS="$flags" \
  LIB_FUZZING_ENGINE=-fsanitize=fuzzer bash -e build.sh)
mv out shipped
shipped/fuzzer -runs=2000 2>log
[[ $(ldd shipped/fuzzer) == *"$work/shipped/lib/badegg/libhwy"* ]]

# fails PROGRAM FILE SED-SCRIPT EXPECTED...: with that change to the project, the program fails and says these things.
fails() {
  cp codec.c subject.c project
  sed -i "$3" "project/$2"
  cmake --build build --target "$1" >log
  local options=()
  [[ $1 != *fuzzer ]] || options=(-seed=1 -runs=2000000)
  if "build/$1" "${options[@]}" >log 2>&1; then false; fi
  for expected in "${@:4}"; do grep -E -- "$expected" log; done
}

echo "A bug that needs two fields at once, with no branch or comparison to give it away"
fails fuzzer codec.c 's/const struct pokemon pokemon = \(.*\)36)}/const struct pokemon pokemon = \136) + (uint32_t)(((uint64_t)(word_at(plain + 32) ^ 0x4D012C) - 1) >> 63)}/' \
  'FAIL gen3/experience  experience: expected 0, got 1' 'needs +held_item=77, species=300$'

echo "The input that it kept shows it again"
if build/fuzzer crash-* 2>log; then false; fi
grep 'held_item=77, species=300' log

echo "A read past a table"
fails fuzzer subject.c 's/  if (strcmp(key, "species")/  static volatile char table[412];\n  (void)table[pokemon.species];\n&/' \
  'AddressSanitizer' 'FAIL gen3/crash' 'needs +a species past the table, species=[0-9]+$'

echo "Saves are asked too"
fails fuzzer subject.c 's/^const struct badegg_subject.*/static int from_save(int g, const uint8_t* s, size_t n, const char* k, uint32_t* v) { return *v = s[0], 0; }\n&/; s/.get = get/&, .get_from_save = from_save/' \
  'FAIL gen[234]/' 'request +open /'
rm -r "$(dirname "$(sed -n 's/^ *request *open //p' log)")"

echo "Names, in Generation V too"
fails fuzzer subject.c 's/^const struct badegg_subject.*/static int name(int g, const uint8_t* s, size_t n, const char* k, uint32_t* v) { return *v = 0, g == 5 \&\& !strncmp(k, "ot_name.", 8) ? 0 : -1; }\n&/; s/.get = get/.get = name/' \
  'FAIL gen5/ot_name'

echo "A loader that trusts its file: each line that the fuzzer suggests lets it on to the next bug"
cp "$root/tests/data/trusting_loader.c" project/subject.c
cmake --build build --target fuzzer >log
: >known.txt
while ! TMPDIR=$work BADEGG_ONLY=saves BADEGG_KNOWN=known.txt ASAN_OPTIONS=symbolize=0 build/fuzzer -seed=1 -runs=1500 2>log; do
  line=$(grep -Po '(?<=BADEGG_KNOWN names: ).*' log)
  if grep -Fx "$line" known.txt; then false; fi
  echo "$line" >>known.txt
done
for lie in cut-short party-count current-box; do grep -Fx "gen3/crash when save $lie" known.txt; done
grep -E 'judged load .*load gen3' log

echo "A law of one's own fails under both runners, and RapidCheck shrinks it"
broken='s/^void decrypt_record(.*/&\n  if (stored[6] >= 200) return;/'
fails laws codec.c "$broken" 'a sound record adds up: the header changed' '^  sid [0-9]+$'
fails law_fuzzer codec.c "$broken" 'FAIL a sound record adds up: the header changed'

echo "Silence is no pass, and what is wrong is not timed"
fails fuzzer subject.c 's/generation != 3/generation != 9/' 'judged nothing'
fails benchmark codec.c 's/pid % 24/(pid \& 0x7FFFFFFF) % 24/' 'FAIL gen3/block-order' 'not timed'
