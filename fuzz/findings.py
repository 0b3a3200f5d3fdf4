"""From a failing input to a small one, with the command that replays it."""

import hashlib
import shlex
import tempfile
import time
from pathlib import Path

from libfuzzer import Run, Target

MINIMISING_SECONDS = 30


def finding(target: Target, path: Path, run: Run) -> dict[str, str]:
    replay = shlex.join(["ci/fuzz", "--replay", str(path), target.name])
    return {"target": target.name, "cause": run.cause, "words": run.words, "input": str(path), "replay": replay}


def minimised(target: Target, failed: Run, artifact: Path) -> dict[str, str]:
    """Cuts out ever smaller pieces while the input fails in the same way. libFuzzer's own way needs a shell."""
    deadline = time.monotonic() + MINIMISING_SECONDS
    data = artifact.read_bytes()
    with tempfile.TemporaryDirectory() as scratch:
        def replay(candidate: bytes) -> Run:
            Path(scratch, "input").write_bytes(candidate)
            return target.run(f"-artifact_prefix={scratch}/", Path(scratch, "input"))

        # A replay goes through every law, and may stop at an earlier one than the mutation did.
        first = replay(data)
        failed, size = first if first.status != 0 else failed, len(data)
        while size > 0:
            for at in range(len(data) - size, -size, -size):
                if time.monotonic() > deadline:
                    break
                shorter = data[:max(at, 0)] + data[at + size:]
                run = replay(shorter)
                if run.status != 0 and run.kind == failed.kind:
                    data, failed = shorter, run
            size //= 2
    path = artifact.with_name(f"minimised-{artifact.name.split('-')[0]}-{hashlib.sha1(data).hexdigest()[:12]}")
    path.write_bytes(data)
    return finding(target, path, failed)
