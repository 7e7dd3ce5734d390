"""The chart at the top of docs/performance.md: a line for each race, and on it a dot for each ratio of times."""

import json
import math
import re
from pathlib import Path
from typing import TypeAlias
from xml.sax.saxutils import escape, unescape

from results import times

Lines: TypeAlias = dict[str, dict[str, float]]

WIDTH, LEFT, RIGHT, TOP, PITCH = 860, 300, 24, 48, 20
# The powers of ten at the two ends of the axis. A ratio beyond them is drawn at the end.
LEAST, MOST = -2, 4
WIN, LOSS = "#1f6fb2", "#d1342f"


def _place(ratio: float) -> float:
    power = min(max(math.log10(ratio), LEAST), MOST)
    return round(LEFT + (WIDTH - LEFT - RIGHT) * (power - LEAST) / (MOST - LEAST), 1)


def _axis(bottom: int) -> list[str]:
    parts = [f'<rect x="{LEFT}" y="{TOP}" width="{_place(1) - LEFT:.1f}" height="{bottom - TOP}" fill="#fdeeee"/>']
    for power in range(LEAST, MOST + 1):
        x, label = _place(10.0**power), f"{10**power:,}x"
        parts.append(f'<path d="M{x} {TOP}V{bottom}" stroke="{"#ddd" if power else "#333"}"/>')
        parts.append(f'<text x="{x}" y="{TOP - 6}" text-anchor="middle">{label}</text>')
    parts.append(f'<text x="{_place(1) - 8}" y="18" text-anchor="end" fill="{LOSS}">the peer is faster</text>')
    parts.append(f'<text x="{_place(1) + 8}" y="18" fill="{WIN}">dcopt is faster</text>')
    return parts


def _line(y: int, name: str, ratios: dict[str, float]) -> list[str]:
    parts = [
        f'<text x="{LEFT - 12}" y="{y + 4}" text-anchor="end">{escape(name)}</text>',
        f'<path d="M{LEFT} {y}H{WIDTH - RIGHT}" stroke="#eee"/>',
    ]
    for case, ratio in ratios.items():
        dot = f'cx="{_place(ratio)}" cy="{y}" r="4" fill="{WIN if ratio >= 1 else LOSS}" fill-opacity="0.6"'
        parts.append(f"<circle {dot}><title>{escape(case)}: {times(ratio)}</title></circle>")
    return parts


def redraw(path: Path, order: tuple[str, ...], suite: str, lines: Lines) -> None:
    """Replaces one suite's lines. The picture carries the ratios of the others."""
    stored = re.search("<metadata>(.*)</metadata>", path.read_text(encoding="utf-8")) if path.exists() else None
    suites: dict[str, Lines] = {**(json.loads(unescape(stored[1])) if stored else {}), suite: lines}
    listed = [line for name in order for line in suites.get(name, {}).items()]
    bottom = TOP + PITCH * len(listed)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {bottom + 8}" font-family="sans-serif"'
        ' font-size="12">',
        f"<metadata>{escape(json.dumps(suites))}</metadata>",
        '<rect width="100%" height="100%" fill="white"/>',
        *_axis(bottom),
    ]
    for k, (name, ratios) in enumerate(listed):
        parts += _line(TOP + PITCH * k + PITCH // 2, name, ratios)
    path.write_text("\n".join([*parts, "</svg>\n"]), encoding="utf-8")
