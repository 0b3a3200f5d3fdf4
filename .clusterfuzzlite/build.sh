#!/usr/bin/env bash
# Builds the fuzzers under the OSS-Fuzz contract: CXX, CXXFLAGS and LIB_FUZZING_ENGINE in, and one program for each
# target in OUT, with its seeds, dictionary, options and libraries. The only prebuilt C++ library is Highway.
set -euo pipefail
source=${BADEGG_SOURCE:-$SRC/badegg}
build=${WORK:-$source/build}/oss-fuzz

# shellcheck disable=SC2016 # The loader expands $ORIGIN.
cmake -S "$source" -B "$build" -G Ninja -DBADEGG_TOOLS=OFF -DBADEGG_FUZZERS=ON \
  -DCMAKE_CXX_COMPILER="$CXX" -DCMAKE_CXX_FLAGS="$CXXFLAGS -D_GLIBCXX_ASSERTIONS" \
  -DBADEGG_FUZZING_ENGINE="$LIB_FUZZING_ENGINE" -DCMAKE_BUILD_RPATH='$ORIGIN/lib'
cmake --build "$build" -j "$(nproc)" --target badegg_codec_fuzzers badegg_tool_fuzzer

mkdir -p "$OUT/lib"
ldd "$build/fuzz/badegg_tool_fuzzer" | awk '$1 ~ /^lib(hwy|z|md|utf8proc)\./ { print $3 }' | xargs cp -L -t "$OUT/lib"
for fuzzer in "$build"/fuzz/badegg_{core,record,save,tool}_fuzzer; do
  "$fuzzer" --list | sed "s|^|$fuzzer\t|"
done | while IFS=$'\t' read -r fuzzer name size _; do
  [[ $name != broken-* ]] || continue
  cp "$fuzzer" "$OUT/$name"
  printf '[libfuzzer]\nmax_len = %s\n' "$size" >"$OUT/$name.options"
  rm -f "$OUT/${name}_seed_corpus.zip"
  zip -qj "$OUT/${name}_seed_corpus.zip" "$source/corpus/fuzz/$name"/*
  [[ ! -f $source/corpus/dictionaries/$name.dict ]] || cp "$source/corpus/dictionaries/$name.dict" "$OUT"
done
