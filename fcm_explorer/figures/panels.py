"""Figures made of a grid of panels."""

from dataclasses import dataclass, field
from math import ceil
from typing import Any

from fcm_explorer.figures.style import Figure, Trace, figure


def columns_for(count: int, width: float, narrowest: float) -> int:
    """As many as fit, but no more than it takes to fill the same number of rows evenly."""
    return ceil(count / ceil(count / max(1, int(width // narrowest))))


@dataclass
class Panels:
    """Sizes are in pixels."""

    count: int
    columns: int
    width: float
    panel_height: int = 170
    gap: int = 64  # between columns
    below: int = 46  # for the ticks and title of an x axis
    above: int = 26  # for a panel's title
    top: int = 0  # more room over the first row
    right: int = 20
    traces: list[Trace] = field(default_factory=list)
    layout: dict[str, Any] = field(default_factory=lambda: {"annotations": [], "shapes": []})

    @property
    def rows(self) -> int:
        return ceil(self.count / self.columns)

    @property
    def panel_width(self) -> float:
        return (self.width - 60 - self.right - self.gap * (self.columns - 1)) / self.columns

    @staticmethod
    def suffix(panel: int) -> str:
        return str(panel + 1) if panel else ""

    def add(
        self, panel: int, title: str, traces: list[Trace], x: dict[str, Any], y: dict[str, Any]
    ) -> None:
        row, column = divmod(panel, self.columns)
        n, inner = self.suffix(panel), self.width - 60 - self.right
        left = column * (self.panel_width + self.gap) / inner
        high = 1 - row * (self.panel_height + self.below + self.above) / self._inner_height
        across = [left, min(1, left + self.panel_width / inner)]
        up = [max(0, high - self.panel_height / self._inner_height), high]
        self.layout[f"xaxis{n}"] = x | {"domain": across, "anchor": f"y{n}", "automargin": False}
        self.layout[f"yaxis{n}"] = y | {"domain": up, "anchor": f"x{n}"}
        self.traces += [trace | {"xaxis": f"x{n}", "yaxis": f"y{n}"} for trace in traces]
        corner = {"xref": "paper", "yref": "paper", "x": left, "y": high, "yshift": 2}
        anchors = {"xanchor": "left", "yanchor": "bottom", "align": "left"}
        self.layout["annotations"].append({"text": title, **corner, **anchors})

    @property
    def _inner_height(self) -> int:
        return self.rows * self.panel_height + (self.rows - 1) * (self.below + self.above)

    def figure(self, **layout: Any) -> Figure:
        margin = {"l": 60, "r": self.right, "t": self.above + self.top, "b": self.below}
        height = self._inner_height + margin["t"] + margin["b"]
        return figure(self.traces, height, margin=margin, **self.layout, **layout)
