"""Draws the costs of the workloads as an SVG bar chart, with one panel for each driver."""

from html import escape

Bars = dict[str, dict[str, float]]  # multiples of hand-written Vulkan, by workload and then by library

COLOURS = {"saker": "#1f6feb", "SDL3 GPU": "#afb8c1"}
INK = "#1f2328"
MARGIN = 16
LABEL_WIDTH = 64  # for the names of the workloads
PANEL_WIDTH = 250
VALUE_WIDTH = 48  # kept free for the figure behind the longest bar
PANEL_TOP = 84
BAR_HEIGHT = 13
ROW_HEIGHT = len(COLOURS) * BAR_HEIGHT + 10


def text(x: float, y: float, content: str, style: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" fill="{INK}" {style}>{escape(content)}</text>'


def bar(x: float, y: float, width: float, colour: str) -> str:
    return f'<rect x="{x:.0f}" y="{y:.0f}" width="{width:.1f}" height="{BAR_HEIGHT - 1}" fill="{colour}"/>'


def baseline(x: float, top: float, bottom: float) -> str:
    return f'<path d="M{x:.1f} {top:.0f}V{bottom:.0f}" stroke="{INK}" stroke-dasharray="3 2" fill="none"/>'


def legend(y: float) -> list[str]:
    shapes = []
    x = MARGIN
    for library, colour in COLOURS.items():
        shapes += [bar(x, y, BAR_HEIGHT - 1, colour), text(x + 18, y + 10, library)]
        x += 96
    return [*shapes, baseline(x + 6, y - 1, y + BAR_HEIGHT), text(x + 18, y + 10, "hand-written Vulkan = 1")]


def panel(left: float, title: str, bars: Bars, scale: float) -> list[str]:
    """Returns the shapes of one driver's panel. `scale` is the length of a bar that stands for 1."""
    shapes = [text(left, PANEL_TOP - 10, title, 'font-weight="bold"')]
    for row, multiples in enumerate(bars.values()):
        for index, (library, multiple) in enumerate(multiples.items()):
            y = PANEL_TOP + row * ROW_HEIGHT + index * BAR_HEIGHT
            shapes.append(bar(left, y, multiple * scale, COLOURS[library]))
            shapes.append(text(left + max(multiple, 1) * scale + 4, y + 10, f"{multiple:.2f}", 'font-size="11"'))
    return [*shapes, baseline(left + scale, PANEL_TOP - 4, PANEL_TOP + len(bars) * ROW_HEIGHT - 6)]


def render(panels: dict[str, Bars]) -> str:
    """Returns the SVG document. Every panel must have the same workloads; all panels share one scale."""
    workloads = list(next(iter(panels.values())))
    longest = max(multiple for bars in panels.values() for row in bars.values() for multiple in row.values())
    scale = (PANEL_WIDTH - VALUE_WIDTH) / max(longest, 1)
    width = MARGIN + LABEL_WIDTH + len(panels) * PANEL_WIDTH
    height = PANEL_TOP + len(workloads) * ROW_HEIGHT + MARGIN // 2
    title = "CPU instructions per frame, driver included (less is better)"

    shapes = [
        f"<title>{title}</title>",
        f'<rect width="{width}" height="{height}" fill="white"/>',
        text(MARGIN, 26, title, 'font-size="15" font-weight="bold"'),
        *legend(38),
    ]
    for row, workload in enumerate(workloads):
        shapes.append(text(MARGIN, PANEL_TOP + row * ROW_HEIGHT + BAR_HEIGHT + 3, workload))
    for column, (driver, bars) in enumerate(panels.items()):
        shapes += panel(MARGIN + LABEL_WIDTH + column * PANEL_WIDTH, driver, bars, scale)
    size = f'width="{width}" height="{height}" viewBox="0 0 {width} {height}"'
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12">'
    return "\n".join([opening, *shapes, "</svg>\n"])
