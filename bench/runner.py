"""Runs a program that is written with Google Benchmark."""

import json
import subprocess
from pathlib import Path

BIN = Path(__file__).resolve().parent.parent / "build/bin"


def repeated(program: str, repetitions: int) -> dict[str, list[dict[str, float]]]:
    """The runs of each benchmark, interleaved so that a busy moment slows only one of them down."""
    output = subprocess.run(
        [BIN / program, "--benchmark_format=json", "--benchmark_min_time=0.02",
         f"--benchmark_repetitions={repetitions}", "--benchmark_enable_random_interleaving=true"],
        check=True, stdout=subprocess.PIPE).stdout
    runs: dict[str, list[dict[str, float]]] = {}
    for run in sorted(json.loads(output)["benchmarks"], key=lambda run: int(run["family_index"])):
        if run.get("error_occurred"):
            raise OSError(f"{run['name']}: {run['error_message']}")
        if run["run_type"] == "iteration":
            runs.setdefault(run["name"], []).append(run)
    return runs
