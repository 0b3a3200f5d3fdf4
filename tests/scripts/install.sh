#!/usr/bin/env bash
# Packages the release build, then uses badegg from outside the checkout in each way that docs/install.md tells of.
set -euo pipefail
trap 'echo "install.sh: line $LINENO failed" >&2' ERR
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

has() { grep -qF -- "$1" <<<"$2" || { echo "expected \"$1\" in: $2" >&2 && return 1; }; }

cpack --config "$root/build/release/CPackConfig.cmake" -B packages
mkdir moved
tar -xf packages/*.tar.gz -C moved --strip-components=1
prefix=$work/moved
badegg=$prefix/bin/badegg
lib=$(dirname "$(find "$prefix" -name libbadegg.so)")

echo "The archive's command runs on its own"
"$badegg" verify
"$badegg" verify "$prefix"/share/badegg/vectors/*.jsonl
has "libhwy.so.1 => $prefix/" "$(ldd "$badegg")"
has "libhwy.so.1 => $prefix/" "$(ldd "$lib/libbadegg.so")"
[[ -f $prefix/share/badegg/web/index.html ]]

echo "The .deb holds the command, and depends on what the archive brings along"
contents=$(dpkg-deb --contents packages/*.deb)
has ./usr/bin/badegg "$contents"
has libhwy1 "$(dpkg-deb --field packages/*.deb Depends)"
[[ $contents != *libhwy* ]]

echo "The manual has every command, with its example"
commands=$("$badegg" --help | sed -n 's/^  \([a-z]*\)  .*/\1/p')
has build "$commands"
for command in $commands; do
  has "$command" "$(<"$prefix/share/man/man1/badegg.1")"
  has "badegg $command" "$(sed -n '/Example/,$p' "$prefix/share/man/man1/badegg-$command.1")"
done

echo "The library exports what the header declares, and nothing else"
diff <(nm -D --defined-only "$lib/libbadegg.so" | cut -d' ' -f3 | sort) \
  <(sed -n 's/^BADEGG_API .* \(badegg_[a-z_]*\)(.*/\1/p' "$prefix/include/badegg.h" | sort)

echo "pkg-config"
cp -r "$root/tests/install" consumer
read -ra flags <<<"$(PKG_CONFIG_PATH=$lib/pkgconfig pkg-config --cflags --libs badegg)"
cc -std=c99 -Wall -Wextra -pedantic -Werror consumer/consumer.c "${flags[@]}" -o shared
read -ra flags <<<"$(PKG_CONFIG_PATH=$lib/pkgconfig pkg-config --static --cflags --libs badegg)"
cc consumer/consumer.c "${flags[@]/#-lbadegg/-l:libbadegg.a}" -o static
has "species 366, checksum_ok 1" "$(LD_LIBRARY_PATH=$lib ./shared)"
has "species 366, checksum_ok 1" "$(./static)"

echo "ctypes"
cat >example.py <<'END'
import ctypes

badegg = ctypes.CDLL("libbadegg.so.0")
decrypt = badegg.badegg_decrypt_boxes
decrypt.argtypes = [ctypes.c_int, ctypes.c_char_p, ctypes.c_char_p, ctypes.c_char_p, ctypes.c_size_t]
decrypt.restype = ctypes.c_size_t

stored = bytes.fromhex(
    "cb1b1f75be26c7b4cdc6bbc5c3c8c1ffff000202bcbbcdbfa7a5ff0071d800001b3c62c1a52fcbc1"
    "8a7bd8c171c1d83d753dd8c1753dd8c1753458e08ac227fe753dd8c1533d81c1823de7c16d2dc0c9")
count = len(stored) // 80
plain = ctypes.create_string_buffer(len(stored))
checksum_ok = ctypes.create_string_buffer(count)
failed = decrypt(3, stored, plain, checksum_ok, count)

species = int.from_bytes(plain.raw[0x20:0x22], "little")
print(f"species {species}, {failed} failed")
END
has "species 366, 0 failed" "$(LD_LIBRARY_PATH=$lib python3 example.py)"

build_consumer() {
  cmake -S consumer -B "$1" -G Ninja "${@:2}"
  cmake --build "$1" -j "${BADEGG_JOBS:-2}"
  has "species 366, checksum_ok 1" "$("$1/from_c")"
  for program in "$1"/cpp/from_cpp_{badegg,static}; do
    has '"game":"emerald"' "$("$program" | "$badegg" decode --json -)"
  done
}

echo "find_package"
build_consumer found -DCMAKE_PREFIX_PATH="$prefix"

echo "FetchContent, from a repository that holds only the codec"
mkdir upstream
cp -r "$root"/{CMakeLists.txt,cmake,codec} upstream
git -C upstream init -q -b main
git -C upstream add .
git -C upstream -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -q -m codec
build_consumer fetched -DBADEGG_URL="file://$work/upstream"
