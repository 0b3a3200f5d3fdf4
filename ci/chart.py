"""Bars and lines as self-contained SVG."""

from html import escape

COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#999999"]
WIDTH, LABELS, BARS, BAR = 760, 260, 410, 13


def text(x: float, y: float, content: str, attributes: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}"{attributes}>{escape(content)}</text>'


def svg(title: str, width: int, height: int, parts: list[str]) -> str:
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" role="img" '
                      f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12" fill="#222">',
                      f"<title>{escape(title)}</title>", '<rect width="100%" height="100%" fill="#fff"/>', *parts,
                      "</svg>\n"])


def line_chart(title: str, lines: dict[str, list[tuple[float, float]]], ends: tuple[str, str],
               size: tuple[int, int] = (WIDTH, 300)) -> str:
    """From zero on both axes. `ends` label the two ends of the horizontal one; several lines get a key."""
    width, height = size
    left, right, top, bottom = 48, width - (190 if len(lines) > 1 else 12), 34, height - 24
    points = [point for line in lines.values() for point in line]
    most_x, most_y = (max([point[axis] for point in points], default=0) or 1 for axis in (0, 1))
    parts = [text(12, 20, title, ' font-weight="bold"'), text(left, height - 8, ends[0]),
             text(right, height - 8, ends[1], ' text-anchor="end"'), text(left - 6, bottom, "0", ' text-anchor="end"'),
             text(left - 6, top + 8, f"{most_y:,.0f}", ' text-anchor="end"'),
             f'<path d="M{left} {top}V{bottom}H{right}" fill="none" stroke="#888"/>']
    for number, ((name, line), colour) in enumerate(zip(lines.items(), COLOURS)):
        path = " ".join(f"{left + (right - left) * x / most_x:.1f},{bottom - (bottom - top) * y / most_y:.1f}"
                        for x, y in line * (2 if len(line) == 1 else 1))
        parts.append(f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="2.5" '
                     'stroke-linecap="round"/>')
        if len(lines) > 1:
            parts += [f'<rect x="{right + 14}" y="{top + 18 * number}" width="11" height="11" fill="{colour}"/>',
                      text(right + 30, top + 18 * number + 10, name)]
    return svg(title, width, height, parts)


def bar_chart(title: str, series: list[str], groups: dict[str, list[tuple[float, str]]]) -> str:
    """A group has a length and a label for each series."""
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
    return svg(title, WIDTH, y, parts)
