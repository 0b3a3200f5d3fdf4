"""Grouped horizontal bars as a self-contained SVG."""

from html import escape

COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#999999"]
WIDTH, LABELS, BARS, BAR = 760, 260, 410, 13


def bar_chart(title: str, series: list[str], groups: dict[str, list[tuple[float, str]]]) -> str:
    """A group has a length and a label for each series."""
    def text(x: float, y: float, content: str, attributes: str = "") -> str:
        return f'<text x="{x:.0f}" y="{y:.0f}"{attributes}>{escape(content)}</text>'

    longest = max(length for bars in groups.values() for length, _ in bars) or 1
    parts = [text(16, 26, title, ' font-size="15" font-weight="bold"')]
    x = 16
    for name, colour in zip(series, COLOURS):
        parts += [f'<rect x="{x}" y="40" width="11" height="11" fill="{colour}"/>', text(x + 15, 50, name)]
        x += 36 + 7 * len(name)
    y = 68
    for label, bars in groups.items():
        parts.append(text(LABELS - 8, y + len(bars) * BAR / 2 + 3, label, ' text-anchor="end"'))
        for (length, note), colour in zip(bars, COLOURS):
            width = BARS * length / longest
            parts += [f'<rect x="{LABELS}" y="{y}" width="{width:.1f}" height="{BAR - 2}" fill="{colour}"/>',
                      text(LABELS + width + 5, y + BAR - 4, note, ' font-size="10"')]
            y += BAR
        y += 12
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{y}" role="img" '
                      'font-family="sans-serif" font-size="12" fill="#222">', f"<title>{escape(title)}</title>",
                      '<rect width="100%" height="100%" fill="#fff"/>', *parts, "</svg>\n"])
