"""Builds the wheel, as PEP 517 asks. It needs no package, since all the work is CMake's.

BADEGG_BUILD_FOLDER names a finished build to take the programs from.
"""

from __future__ import annotations

import base64
import hashlib
import os
import platform
import re
import shutil
import subprocess
import tempfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]
VERSION = re.findall(r"project\(badegg VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text(encoding="utf-8"))[0]
METADATA = f"""Metadata-Version: 2.1
Name: badegg
Version: {VERSION}
Summary: An exact codec for Pokémon data of Generations II-V, and the means to test your own against it
Requires-Python: >=3.9
Provides-Extra: strategies
Requires-Dist: hypothesis; extra == "strategies"
Description-Content-Type: text/markdown

{(ROOT / "docs/bindings.md").read_text(encoding="utf-8")}"""


def cmake(*arguments: str | Path) -> None:
    subprocess.run(["cmake", *arguments], check=True)


def install_programs(package: Path, scratch: Path) -> None:
    build = os.environ.get("BADEGG_BUILD_FOLDER") or scratch / "build"
    if not os.environ.get("BADEGG_BUILD_FOLDER"):
        cmake("-S", ROOT, "-B", build, "-DCMAKE_INSTALL_LIBDIR=lib")
        cmake("--build", build, "--parallel", str(os.cpu_count()), "--target", "badegg_cli", "badegg_tools")
    cmake("--install", build, "--component", "wheel", "--prefix", package, "--strip")
    cmake("-DCPACK_GENERATOR=TGZ", f"-DCPACK_TEMPORARY_DIRECTORY={package}", "-DCPACK_BADEGG_COMMAND=bin/badegg",
          "-DCPACK_BADEGG_BUNDLE=lib/badegg", "-P", ROOT / "cmake/Bundle.cmake")


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    tag = f"py3-none-manylinux_{platform.libc_ver()[1].replace('.', '_')}_{platform.machine()}"
    name, info = f"badegg-{VERSION}-{tag}.whl", f"badegg-{VERSION}.dist-info"
    with tempfile.TemporaryDirectory() as scratch, zipfile.ZipFile(Path(wheel_directory, name), "w") as wheel:
        stage = Path(scratch, "stage")
        shutil.copytree(HERE / "badegg", stage / "badegg", ignore=shutil.ignore_patterns("__pycache__"))
        install_programs(stage / "badegg", Path(scratch))
        (stage / info).mkdir()
        for file, text in {"METADATA": METADATA, "LICENSE": (ROOT / "LICENSE").read_text(encoding="utf-8"),
                           "WHEEL": f"Wheel-Version: 1.0\nGenerator: badegg\nRoot-Is-Purelib: false\nTag: {tag}\n",
                           "entry_points.txt": "[console_scripts]\nbadegg = badegg.__main__:main\n"}.items():
            (stage / info / file).write_text(text, encoding="utf-8")
        record = f"{info}/RECORD,,\n"
        for path in sorted(path for path in stage.rglob("*") if path.is_file() and not path.is_symlink()):
            digest = base64.urlsafe_b64encode(hashlib.sha256(path.read_bytes()).digest()).decode().rstrip("=")
            record += f"{path.relative_to(stage)},sha256={digest},{path.stat().st_size}\n"
            wheel.write(path, path.relative_to(stage), zipfile.ZIP_DEFLATED)
        wheel.writestr(f"{info}/RECORD", record)
    return name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    name = f"badegg-{VERSION}"
    subprocess.run(["git", "-C", ROOT, "archive", f"--prefix={name}/", f"--add-virtual-file={name}/PKG-INFO:{METADATA}",
                    "-o", Path(sdist_directory, f"{name}.tar.gz").resolve(), "HEAD"], check=True)
    return f"{name}.tar.gz"
