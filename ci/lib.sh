# shellcheck shell=bash
# What the ci/ scripts share. Progress goes to standard error, so that standard output holds only results.

set -euo pipefail
export LC_NUMERIC=C
ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
LOGS=$ROOT/build/logs
JOBS=${BADEGG_JOBS:-$(nproc)}
PYTHON=$(PATH=/usr/bin:$PATH command -v python3 || echo /usr/bin/python3)
export PYTHON PYTHONDONTWRITEBYTECODE=1 PYTHONPATH=$ROOT/ci
mkdir -p "$LOGS"

BUILD_PACKAGES=(g++ cmake ninja-build libhwy-dev libfmt-dev libcli11-dev nlohmann-json3-dev zlib1g-dev libmd-dev
  libutf8proc-dev libutfcpp-dev)
TEST_PACKAGES=("${BUILD_PACKAGES[@]}" libgtest-dev libgmock-dev librapidcheck-dev libbenchmark-dev libz3-dev
  python3 python3-jinja2 python3-pygal)
FUZZ_PACKAGES=("${BUILD_PACKAGES[@]}" clang-19 libclang-rt-19-dev lld-19 llvm-19 python3)
SCRIPT_PACKAGES=(git curl lua5.4 python3-jsonschema xxd bsdextrautils pkg-config make dpkg-dev file patch help2man)
export BUILD_PACKAGES TEST_PACKAGES FUZZ_PACKAGES SCRIPT_PACKAGES

say() { printf '%s\n' "$*" >&2; }

die() {
  say "${0##*/}: $*"
  exit 2
}

# usage: prints the comment at the top of the calling script.
usage() { sed -n '/^# shellcheck/q; 2,$s/^# \?//p' "$0"; }

# step TITLE LOG COMMAND...: runs the command with its output in build/logs/LOG.log, and shows the end if it fails.
step() {
  local title=$1 log=$LOGS/$2.log start=$SECONDS status=0 ticker=
  shift 2
  if [[ -t 2 ]]; then
    while sleep 1; do
      printf '\r\e[K%s... %ss %s' "$title" $((SECONDS - start)) "$(tail -n 1 "$log" | grep -o '^\[[0-9/]*\]')" >&2
    done &
    ticker=$!
  else
    say "$title..."
  fi
  "$@" >"$log" 2>&1 </dev/null || status=$?
  if [[ -n $ticker ]]; then
    kill "$ticker"
    printf '\r\e[K%s: %ss\n' "$title" $((SECONDS - start)) >&2
  fi
  if ((status != 0)); then
    tail -n 40 "$log" >&2
    say "$title failed; the whole log is $log"
  fi
  return "$status"
}

as_root() { if ((EUID == 0)); then "$@"; else sudo "$@"; fi; }

# alone COMMAND...: waits for any other script's installation, since .ci/run runs two at once.
alone() (
  exec 9>"$LOGS/install.lock"
  ! command -v flock >/dev/null || flock 9
  "$@" 9>&-
)

apt_install() {
  as_root apt-get -o DPkg::Lock::Timeout=300 update &&
    as_root env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=300 install -y --no-install-recommends --no-remove "$@"
}

# need PACKAGE...: installs the Debian packages that are missing, or names them.
need() {
  local missing=() package
  if ! command -v dpkg-query >/dev/null; then
    say "This is not Debian, so nothing is installed. It needs what these Debian packages hold: $*"
    return
  fi
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  mapfile -t missing < <(printf '%s\n' "${missing[@]}" | sort -u)
  [[ ${BADEGG_NO_INSTALL:-0} == 0 ]] || die "these packages are missing: ${missing[*]}"
  ((EUID == 0)) || sudo -n true 2>/dev/null || sudo -v || die "installing needs root; these packages are missing: ${missing[*]}"
  step "Installing ${missing[*]}" packages alone apt_install "${missing[@]}" || die "these packages are missing: ${missing[*]}"
}

configure_and_build() (
  cd "$ROOT"
  cmake --preset "$1" "${CONFIGURE[@]}" && cmake --build --preset "$1" -j "$JOBS" --target "${@:2}"
)

# build PRESET TARGET...: exits 2 if it fails. CONFIGURE holds further arguments for CMake.
CONFIGURE=()
build() { step "Building ${*:2} ($1)" "build-$1" configure_and_build "$@" || exit 2; }

# Libraries that Debian has built only for its own systems are compiled from its source packages, in build/sources.
fetch_sources() (
  mkdir -p "$ROOT/build/sources/lists/partial" && cd "$ROOT/build/sources" || exit
  apt=(apt-get -o Dir::Etc::SourceList="$PWD/sources.list" -o Dir::Etc::SourceParts=- -o Dir::State::Lists="$PWD/lists"
    -o Dir::Cache="$PWD" -o APT::Sandbox::User="$(id -un)")
  [[ -n $(apt-get indextargets) ]] || alone as_root apt-get update
  # shellcheck disable=SC2016  # The variables are apt's.
  apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Label: Debian' | grep -v -- -updates | sort -u >sources.list
  "${apt[@]}" update && "${apt[@]}" source --download-only "$@" || exit
  for package in "$@"; do rm -rf "$package" && dpkg-source --no-check -x "$package"_*.dsc "$package" || exit; done
  touch "done"
)

need_sources() {
  [[ ! -f $ROOT/build/sources/done || ! -d $ROOT/build/sources/utf8proc ]] || return 0
  [[ ${BADEGG_NO_INSTALL:-0} == 0 ]] || die "Debian's source packages highway, libmd, utf8proc and zlib are missing"
  need dpkg-dev bzip2 xz-utils
  step "Fetching the sources of Highway, libmd, utf8proc and zlib" sources fetch_sources highway libmd utf8proc zlib || exit 2
}

# enter_emscripten ARGUMENT...: goes on with Emscripten on the PATH, if need be by running the calling script again.
enter_emscripten() {
  need "${BUILD_PACKAGES[@]}" python3
  need_sources
  local toolchain=$ROOT/build/emscripten
  if ! command -v emcc >/dev/null; then
    if [[ ! -x $toolchain/bin/emcc ]]; then
      [[ ${BADEGG_NO_INSTALL:-0} == 0 ]] || die "Emscripten is missing"
      command -v micromamba >/dev/null || die "it needs Emscripten 4 on the PATH, or micromamba to install that"
      step "Installing Emscripten" emscripten micromamba create -y -p "$toolchain" -c conda-forge emscripten=4.0.9 || exit 2
    fi
    exec micromamba run -p "$toolchain" "$0" "$@"
  fi
  EMSCRIPTEN=$(em-config EMSCRIPTEN_ROOT)
  export EMSCRIPTEN
}

install_node_tools() (
  cd "$ROOT/tests/web" || exit
  ! cmp -s package-lock.json node_modules/.installed-lock.json || return 0
  [[ ${BADEGG_NO_INSTALL:-0} == 0 ]] || die "the packages of tests/web/package.json are missing"
  step "Installing the JavaScript tools" web-tools npm ci --ignore-scripts --no-audit --no-fund || exit 2
  cp package-lock.json node_modules/.installed-lock.json
)

need_node_tools() {
  # Debian's packages conflict with a Node.js from elsewhere.
  command -v node >/dev/null || need nodejs
  command -v npm >/dev/null || need npm
  alone install_node_tools
}
