#!/usr/bin/env bash
# Runs the step of action.yml as a runner would.
set -euo pipefail
trap 'echo "action.sh: line $LINENO failed" >&2; cat log >&2' ERR
root=$PWD
work=$(mktemp -d)
trap 'jobs -p | xargs -r kill; rm -rf "$work"' EXIT
cd "$work"
export RUNNER_TEMP=$work/temp GITHUB_STEP_SUMMARY=summary.md INPUT_JUNIT="my report.xml"

exits() {
  local status=0
  INPUT_ADAPTER=$2 "$root/ci/action" >log || status=$?
  ((status == $1))
}

sed 's/origin >> 11 & 15/origin >> 11/' "$root/tools/conform/examples/minimal.py" >"my adapter.py"
exits 1 'python3 "my adapter.py"'
grep '^::error title=Wrong%3A gen3/ball::ball: expected 0, got 16%0AThe mask is too wide' log
grep -F '<td>gen3/ball</td>' summary.md
grep -F 'failures="1"' "my report.xml"

export INPUT_KNOWN=known.txt
INPUT_OPTIONS=--update-known exits 0 'python3 "my adapter.py"'
exits 0 'python3 "my adapter.py"'
if grep '^::' log; then false; fi
grep -F '<td>Known</td>' summary.md
unset INPUT_KNOWN

echo "An adapter's words stay text"
echo 'read -r _; echo "error %0A::stop-commands::x%0A<script>"' >rude.sh
INPUT_OPTIONS=--fail-fast exits 1 'sh rude.sh'
if grep '^::stop' log || grep '<script>' summary.md; then false; fi

exits 2 'no-such-program'
grep '^::error.*cannot run no-such-program' log
grep -F 'errors="1"' "my report.xml"
"$root/ci/action" --cache-key | grep -Ex 'key=[0-9a-f]{32}'

echo "The adapter gets the step's environment, and only saves of our making are uploaded"
mkdir modules saves
echo 'WORD = "ok game=rs"' >modules/mine.py
echo 'import mine, os, sys
assert "LC_NUMERIC" not in os.environ and "PYTHON" not in os.environ
for line in sys.stdin: print(mine.WORD if line.startswith("open") else "unsupported", flush=True)' >needy.py
PYTHONPATH=modules PYTHONDONTWRITEBYTECODE='' INPUT_OPTIONS=--fail-fast \
  env -u LC_NUMERIC -u PYTHON INPUT_ADAPTER='python3 needy.py' "$root/ci/action" >log || true
grep '^::error title=Wrong%3A gen[23]/game' log
ls temp/badegg-failing-saves/*-ordinary.sav
rm -r temp/badegg-failing-saves
"$BADEGG" new emerald -o saves/private.sav
# shellcheck disable=SC2016  # It is the adapter's text.
echo 'while read -r line; do case $line in open*private*) echo ok game=rs;; *) echo unsupported;; esac; done' >own.sh
INPUT_OPTIONS='--saves saves' exits 1 'sh own.sh'
[[ ! -e temp/badegg-failing-saves ]]

echo "A release is downloaded from its tag, and its hash is checked"
name=badegg-0.1.0-linux-$(uname -m) release=site/us/badegg/releases/download/v0.1.0
mkdir -p "$name/bin" "$release"
printf '#!/bin/sh\necho ran >>"%s/released"\nexec "%s" "$@"\n' "$work" "$BADEGG" >"$name/bin/badegg"
chmod +x "$name/bin/badegg"
tar -czf "$release/$name.tar.gz" "$name"
(cd "$release" && sha256sum "$name.tar.gz" >SHA256SUMS)
python3 -u -m http.server --bind 127.0.0.1 --directory site 0 >server.log 2>/dev/null &
until port=$(grep -Po '(?<=port )\d+' server.log); do sleep 0.1; done
export GITHUB_SERVER_URL=http://127.0.0.1:$port GITHUB_ACTION_REPOSITORY=us/badegg GITHUB_ACTION_REF=v0.1.0 no_proxy=127.0.0.1
BADEGG='' INPUT_OPTIONS=--fail-fast exits 1 'python3 "my adapter.py"'
[[ $(wc -l <released) == 2 && $(GITHUB_ACTION_REF=main "$root/ci/action" --download) == path= ]]
echo >>"$release/$name.tar.gz"
BADEGG='' exits 2 'python3 "my adapter.py"' 2>errors
grep 'does not have the hash' errors
[[ $(wc -l <released) == 2 ]]
