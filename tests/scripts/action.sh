#!/usr/bin/env bash
# Runs the step of action.yml as a runner would.
set -euo pipefail
trap 'echo "action.sh: line $LINENO failed" >&2; cat log >&2' ERR
root=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export GITHUB_STEP_SUMMARY=summary.md INPUT_JUNIT="my report.xml"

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
grep '^::notice title=Known' log
unset INPUT_KNOWN

echo "An adapter's words stay text"
echo 'read -r _; echo "error %0A::stop-commands::x%0A<script>"' >rude.sh
INPUT_OPTIONS=--fail-fast exits 1 'sh rude.sh'
if grep '^::stop' log || grep '<script>' summary.md; then false; fi

exits 2 'no-such-program'
grep '^::error.*cannot run no-such-program' log
grep -F 'errors="1"' "my report.xml"
"$root/ci/action" --cache-key | grep -Ex 'key=[0-9a-f]{32}'
