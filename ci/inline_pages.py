"""Writes each page as one file, with its styles and scripts inside."""

import re
import sys
from pathlib import Path

WEB = Path(__file__).resolve().parent.parent / "tools/web"
PAGES = {"repair.html": ("Repair", WEB / "repair/repair.html"), "index.html": ("Hex builder", WEB / "index.html")}
LARGEST = 3_000_000


def inlined(name: str, engine: Path) -> str:
    page = PAGES[name][1]

    def contents(source: str) -> str:
        text = (engine if source == engine.name else page.parent / source).read_text(encoding="utf-8")
        if re.search("</(script|style)|<!--", text, re.IGNORECASE):
            raise ValueError(f"{source} would end its element early")
        return text

    links = "".join(f'<a href="{other}"{" aria-current=page" * (other == name)}>{title}</a>'
                    for other, (title, _) in PAGES.items())
    html = page.read_text(encoding="utf-8").replace("<!-- ci/site puts the links here -->", f"<nav>{links}</nav>")
    html = re.sub('<link rel="stylesheet" href="(.*?)">', lambda link: f"<style>\n{contents(link[1])}</style>", html)
    return re.sub('<script(.*?) src="(.*?)">', lambda script: f"<script{script[1]}>\n{contents(script[2])}", html)


def main(engine: Path, site: Path) -> int:
    site.mkdir(exist_ok=True)
    sizes = {name: (site / name).write_bytes(inlined(name, engine).encode()) for name in PAGES}
    for name, size in sizes.items():
        print(f"{site / name}: {size:,} bytes{f', over the limit of {LARGEST:,}' * (size > LARGEST)}")
    return 1 if max(sizes.values()) > LARGEST else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), Path(sys.argv[2])))
