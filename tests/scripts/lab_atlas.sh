#!/usr/bin/env bash
# docs/atlas.md follows from corpus/atlas, has the known glitches, and every third example shows what its row says.
set -euo pipefail
atlas=$(dirname "$BADEGG")/badegg_atlas
badegg() { "$BADEGG" "$@"; }

page=$("$atlas" page)
diff docs/atlas.md - <<<"$page" || { echo "docs/atlas.md is stale: run badegg_atlas page > docs/atlas.md" >&2 && exit 1; }

classes=$(find corpus/atlas -type f | wc -l)
[[ $("$atlas" report corpus/atlas) == "$classes of $classes atlas classes reached, 0 new" ]]
# The seeds hold no steps, so they give nothing away.
report=$("$atlas" report corpus/fuzz/atlas)
[[ $report == "0 of $classes atlas classes reached, 0 new"* && $(grep -c '^missed ' <<<"$report") == "$classes" ]]
while read -r command; do
  bash -o pipefail -c "${command/build\/bin\/badegg/\"\$BADEGG\"}" | grep Checksum >/dev/null
done < <(sed -n '2~100s/^missed .*: ci.build && //p' <<<"$report")

eval "$(grep '^simulate()' docs/atlas.md)"
rows=0
while IFS='|' read -r _ _ checksum flag _ _ _ _ _ example _; do
  read -ra words <<<"${example//\`/}"
  last=$("${words[@]}" | grep -E '^  (Checksum|Flags) ' | tail -n 2)
  [[ $last == *good* ]] && shown=good || shown=bad
  [[ $last == *bad_egg* ]] && shown+=" set" || shown+=" clear"
  [[ "$shown " == "${checksum#*-}${flag#*-}" ]] || { echo "$example ends as $shown" >&2 && exit 1; }
  rows=$((rows + 1))
done < <("$atlas" list | grep -E '^\| (uniform|no-species|species) ' | sed -n 'p;n;n')
((rows == (classes + 2) / 3))
