"""One build of the scratch copy with many mistakes in it, each behind a switch, and the checks that meet each."""

import json
import re
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

import scratch
from libfuzzer import JOBS, ROOT
from mutants import NUMBER, Mutant
from scratch import BIN, TREE

# These read the sources as text or build them again. The laws are run by family instead.
NOT_OF_BEHAVIOUR = (r"^Laws?\.|^Proofs\.|"
                    r"^Script\.(adapters|faults_apply|fuzz_alarm|install|core_|layers|typos|proofs_can_fail|mutate)")
OPTIONS = ["-DCMAKE_CXX_FLAGS_RELEASE=-O1", "-DBADEGG_UNITE_CODEC=ON",
           f"-DCMAKE_CXX_FLAGS=-std=c++20 -D_GLIBCXX_ASSERTIONS -w -include {TREE}/fuzz/switches.hpp"]


@dataclass
class Check:
    name: str
    target: str  # What must be built for it.
    command: list[str]
    environment: dict[str, str] = field(default_factory=dict)
    seconds: float = 0
    meets: set[int] = field(default_factory=set)

    def fails(self, **more: str) -> bool:
        patience = 10 + 5 * self.seconds if self.seconds else scratch.PATIENCE_SECONDS
        return scratch.seconds_to_fail(*self.command, patience=patience, **self.environment, **more) is not None

    def rehearse(self) -> None:
        with tempfile.NamedTemporaryFile("r") as met:
            start = time.monotonic()
            if self.fails(BADEGG_MISTAKES_MET=met.name):
                raise OSError(f"{self.name} fails without any mistake")
            self.seconds, self.meets = time.monotonic() - start, set(map(int, met.read().split()))


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, cwd=TREE, check=True, capture_output=True, text=True).stdout


def all_checks() -> list[Check]:
    checks: dict[str, Check] = {}
    for program in "badegg_laws_of_codec", "badegg_laws":
        for family in {law.split("/")[0] for law in output_of(BIN / program, "--list").split()} - checks.keys():
            command = [str(BIN / program), "--fail-fast", family]
            checks[family] = Check(f"the laws of {family}", program, command)
            if (TREE / "corpus/fuzz" / family).is_dir():
                checks[f"{family} seeds"] = Check(f"the seeds of {family}", program, [*command, "--corpus=corpus/fuzz"])
    checks["verify"] = Check("the vectors", "badegg_cli", [str(BIN / "badegg"), "verify"])
    for test in json.loads(output_of("ctest", "--test-dir", "build/release", "--show-only=json-v1"))["tests"]:
        if not re.search(NOT_OF_BEHAVIOUR, test["name"]):
            target = "badegg_core_tests" if test["name"].startswith("Core.") else "all"
            checks[test["name"]] = Check(test["name"], target, test["command"], {"BADEGG": str(BIN / "badegg")})
    return list(checks.values())


def build_with(switches: dict[int, Mutant]) -> None:
    """Takes out of `switches` those that do not compile."""
    for number, mutant in switches.items():
        mutant.write(TREE, mutant.switched.replace(NUMBER, str(number)))
    for target in "badegg_laws_of_codec", "all":  # Taking one out of a header builds everything again.
        while True:
            try:
                scratch.build("release", target, options=OPTIONS, keeps_going=True)
                break
            except scratch.BuildError:
                log = (ROOT / "build/logs/faults-release.log").read_text(errors="replace")
                blamed = [number for number, mutant in switches.items() if f"{mutant.file}:{mutant.line}:" in log]
                if not blamed:
                    raise
                for mutant in map(switches.pop, blamed):
                    mutant.write(TREE, mutant.before)


def prepare(mutants: list[Mutant]) -> tuple[set[int], list[Check]]:
    """The numbers of the mistakes that can be switched on, and the checks, quickest first."""
    scratch.copy_sources()
    first_on_line = {(mutant.file, mutant.line): number for number, mutant in reversed(list(enumerate(mutants)))}
    build_with({number: mutants[number] for number in first_on_line.values()})
    scratch.remember_build()
    checks = all_checks()
    with ThreadPoolExecutor(JOBS) as pool:
        list(pool.map(Check.rehearse, checks))
    symbols = output_of("find", "build/release", "-name", "*.o", "-exec", "nm", "{}", "+")
    switches = set(map(int, re.findall(r" _ZN7mistake5askedILi(\d+)E", symbols)))
    return switches, sorted(checks, key=lambda check: check.seconds)
