"""Holds every #include of the tree at the given path to the table of which folder may use which."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

# A folder may also use whatever the folders that it names may.
USES = {
    "codec/include": "",
    "codec/base": "codec/include",
    "codec/bulk": "codec/base Highway",
    "codec/game": "codec/base",
    "codec/save": "codec/bulk codec/game",
    "codec/c": "codec/save",
    "corpus/generators": "codec/save",
    "tools/text": "codec/game fmt Unicode",
    "tools/os": "tools/text POSIX",
    "tools/containers": "codec/save tools/diagnosis zlib libmd",
    "tools/diagnosis": "tools/text",
    "tools/recovery": "tools/diagnosis codec/save",
    "tools/formats": "tools/containers tools/recovery JSON",
    "tools/rescue": "tools/formats",
    "tools/builder": "tools/formats",
    "tools/lab": "tools/formats",
    "tools/web/repair": "tools/lab tools/bindings",
    "tools/vectors": "tools/formats tools/os corpus/generators libmd",
    "tools/conform": "tools/lab tools/vectors libmd",
    "tools/conform/examples": "codec/include",
    "tools/conform/examples/project": "codec/include POSIX",
    "tools/bindings": "tools/builder tools/rescue tools/conform",
    "tools/bindings/laws": "codec/include RapidCheck",
    "tools/subject": "tools/conform",
    "tools/cli": "tools/builder tools/lab tools/rescue tools/conform CLI11",
    "properties": "corpus/generators tools/text",
    "properties/oracle": "",
    "properties/codec": "properties properties/oracle",
    "properties/tools": "properties/codec tools/builder tools/lab tools/rescue tools/conform zlib",
    "properties/runner": "properties/codec tools/os CLI11 RapidCheck POSIX",
    "properties/atlas": "properties/codec tools/os POSIX",
    "properties/proofs": "codec/include Z3",
    "fuzz": "properties/codec tools/os libFuzzer POSIX",
    "bench": "tools/subject Benchmark POSIX",
}

# Libraries are not passed on in that way, except these.
PASSED_ON = {"JSON", "fmt"}
LIBRARIES = {"hwy/": "Highway", "fmt/": "fmt", "nlohmann/": "JSON", "zlib.h": "zlib", "sha1.h": "libmd",
             "sha2.h": "libmd", "CLI/": "CLI11", "rapidcheck": "RapidCheck", "z3": "Z3",
             "utf8": "Unicode", "sanitizer/": "libFuzzer", "benchmark/": "Benchmark"}


def allowed(folder: str) -> set[str]:
    direct = set(USES[folder].split())
    indirect = {name for used in direct & USES.keys() for name in allowed(used)}
    return {folder} | direct | (indirect & (USES.keys() | PASSED_ON))


def folder_of(path: str) -> str:
    return "codec/include" if path.startswith(("badegg/", "badegg.h", "codec/include/")) else str(Path(path).parent)


def owner_of(bracket: str, header: str) -> str | None:
    """None for the standard library."""
    if header.startswith("tables/"):
        return "codec/game"
    if bracket == '"' or header.startswith("badegg"):
        return folder_of(header) if "/" in header or header == "badegg.h" else None
    library = next((name for prefix, name in LIBRARIES.items() if header.startswith(prefix)), None)
    return library or ("POSIX" if header.endswith(".h") and header not in ("stddef.h", "stdint.h") else None)


def faults_in(root: Path, source: Path) -> Iterator[str]:
    path = str(source.relative_to(root))
    folder = folder_of(path)
    if folder not in USES:
        yield f"{path}: its folder is not in the table"
        return
    for bracket, header in re.findall(r'^\s*#\s*include\s*(["<])(.*?)[">]', source.read_text(encoding="utf-8"), re.M):
        owner = owner_of(bracket, header)
        if owner is not None and owner not in allowed(folder):
            yield f"{path}: {folder} may not use {owner}, but includes {header}"


def main(root: Path) -> int:
    tops = {folder.split("/")[0] for folder in USES}
    sources = sorted(file for top in tops for file in (root / top).rglob("*") if file.suffix in (".h", ".hpp", ".cpp"))
    faults = [fault for source in sources for fault in faults_in(root, source)]
    # Laws, commands and tests register themselves, so nothing else would miss one that is not built.
    for file in [*sources, *root.glob("tests/*.cpp"), *root.glob("tests/scripts/*.sh")]:
        folder = root / "tests" if file.suffix == ".sh" else file.parent
        listing = folder / "CMakeLists.txt"
        words = re.findall(r"[\w.-]+", listing.read_text(encoding="utf-8")) if listing.exists() else []
        if file.suffix in (".cpp", ".sh") and file.name not in words and not {"examples", "laws"} & set(file.parts):
            faults.append(f"{file.relative_to(root)}: it is not listed in {listing.relative_to(root)}")
    print(*faults, f"{len(sources)} files, {len(faults)} against the table", sep="\n")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
