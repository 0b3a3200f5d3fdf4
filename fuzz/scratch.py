"""A copy of the sources in which mistakes are planted, built and looked for."""

import os
import resource
import shutil
import signal
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from libfuzzer import JOBS, ROOT

WORK = ROOT / "build/faults"
TREE = WORK / "tree"
BIN = TREE / "build/bin"
FUZZERS = [TREE / f"build/sanitized/bin/badegg_{part}_fuzzer" for part in ("core", "record", "save", "tool")]
FOLDERS = {"release": "release", "fuzz": "sanitized"}
PATIENCE_SECONDS = 240


class BuildError(OSError):
    pass


def copy_sources() -> None:
    """Leaves unchanged files alone, so that a second run need not build everything again."""
    listing = subprocess.run(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"], cwd=ROOT,
                             check=True, capture_output=True, text=True).stdout
    names = {name for name in listing.split("\0") if (ROOT / name).is_file()}
    for name in names:
        if not (TREE / name).exists() or (TREE / name).read_bytes() != (ROOT / name).read_bytes():
            (TREE / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, TREE / name)
    for top in {name.split("/")[0] for name in names}:
        for path in (TREE / top).rglob("*"):
            if path.is_file() and str(path.relative_to(TREE)) not in names:
                path.unlink()


def build(preset: str, *targets: str, options: list[str] | None = None, keeps_going: bool = False) -> bool:
    """With `options`, it configures first. Returns whether there was anything to do."""
    steps = [["--build", "--preset", preset, "-j", str(JOBS), "--target", *targets, "--", f"-k{int(not keeps_going)}"]]
    if options is not None:
        steps.insert(0, ["--preset", preset, *options])
    log = ROOT / f"build/logs/faults-{preset}.log"
    with open(log, "w") as output:
        for arguments in steps:
            if subprocess.run(["cmake", *arguments], cwd=TREE, stdout=output, stderr=output).returncode != 0:
                raise BuildError(f"the scratch copy does not build; see {log}")
    return "no work to do" not in log.read_text(errors="replace")


def mirror(source: Path, copy: Path) -> None:
    for path in source.rglob("*"):
        other = copy / path.relative_to(source)
        if path.is_file() and not path.is_symlink() and path.suffix != ".log" and (
                not other.exists() or other.stat().st_mtime_ns != path.stat().st_mtime_ns):
            other.parent.mkdir(parents=True, exist_ok=True)
            other.unlink(missing_ok=True)
            shutil.copy2(path, other)


def remember_build() -> None:
    for folder in "bin", "lib", *FOLDERS.values():
        mirror(TREE / "build" / folder, WORK / "sound" / folder)


@contextmanager
def changing(paths: list[Path]) -> Iterator[None]:
    """Afterwards the files and the remembered build are as they were, times and all, so nothing is built twice."""
    originals = [(path, path.read_bytes(), path.stat()) for path in paths]
    try:
        yield
    finally:
        for path, content, status in originals:
            path.write_bytes(content)
            os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))
        mirror(WORK / "sound", TREE / "build")


def seconds_to_fail(*command: object, patience: float = PATIENCE_SECONDS, **more: str) -> float | None:
    """None if it passes. A mistake may also make it hang, or take all the memory there is."""
    start = time.perf_counter()
    environment = {name: value for name, value in os.environ.items() if name != "BADEGG_REAL_FILES"} | more
    with subprocess.Popen(list(map(str, command)), cwd=TREE, env=environment, start_new_session=True,
                          stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            with suppress(ProcessLookupError):
                resource.prlimit(process.pid, resource.RLIMIT_AS, (4 << 30, resource.RLIM_INFINITY))
            with suppress(subprocess.TimeoutExpired):
                process.wait(patience)
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
    return time.perf_counter() - start if process.returncode != 0 else None
