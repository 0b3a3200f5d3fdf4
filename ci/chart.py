"""Bars and lines as self-contained SVG."""

import pygal  # type: ignore[import]

STYLE = pygal.style.Style(background="white", plot_background="white", foreground="#222", font_family="sans-serif",
                          colors=["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#999999"], opacity=1,
                          title_font_size=14, legend_font_size=12, label_font_size=11, major_label_font_size=11,
                          value_font_size=10)
PLAIN = {"style": STYLE, "js": [], "explicit_size": True, "disable_xml_declaration": True, "legend_at_bottom": True,
         "truncate_legend": -1, "truncate_label": -1, "margin": 10}


def line_chart(title: str, lines: dict[str, list[tuple[float, float]]], x_title: str, small: bool = False) -> str:
    """A small one is to show growth, and so does not start from zero."""
    heights = [y for points in lines.values() for _, y in points]
    size = {"width": 310, "height": 170, "range": (min(heights) - 1, max(heights) + 1), "show_dots": False,
            "y_labels": sorted({min(heights), max(heights)}), "max_scale": 5}
    size = size if small else {"width": 760, "height": 320, "include_x_axis": True}
    chart = pygal.XY(title=title, x_title=x_title, show_legend=len(lines) > 1, stroke_style={"width": 2},
                     value_formatter=lambda y: f"{y:,g}", **PLAIN, **size)
    for name, points in lines.items():
        chart.add(name, points)
    return str(chart.render())


def bar_chart(title: str, series: list[str], groups: dict[str, list[float]]) -> str:
    """A group has a length for each series."""
    chart = pygal.HorizontalBar(title=title, width=760, height=110 + len(groups) * (12 + 14 * len(series)),
                                print_values=True, print_values_position="top", legend_at_bottom_columns=len(series),
                                value_formatter=lambda length: f"{length:.3g}", **PLAIN)
    chart.x_labels = list(groups)[::-1]
    for i, name in enumerate(series):
        chart.add(name, [lengths[i] for lengths in groups.values()][::-1])
    return str(chart.render())
