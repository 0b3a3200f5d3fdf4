#!/usr/bin/env bash
# The mistakes that ci/mutate draws: the same for a seed, of every kind, and never in a comment or a string.
set -euo pipefail
drawn() { ci/mutate --list --seed "$1" codec/bulk; }
[[ $(drawn 1) == "$(drawn 1)" && $(drawn 1) != "$(drawn 2)" ]]
PYTHONDONTWRITEBYTECODE=1 PYTHONPATH=fuzz python3 - <<'END'
from mutants import mutants_in

source = """int f(std::vector<int> v) {  // 1 < 2
  const char* text = "a == 3";
  g(v);
  return v[0] < n;
}"""
assert sorted((m.kind, m.line, m.after.strip()) for m in mutants_in("f.cpp", source)) == [
    ("dropped statement", 3, ";"), ("flipped comparison", 4, "return v[0] >= n;"),
    ("off by one", 4, "return v[0] <= n;"), ("wrong constant", 4, "return v[1] < n;")]
END
