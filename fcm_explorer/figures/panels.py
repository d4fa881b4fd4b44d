"""Figures made of a grid of panels."""

from dataclasses import dataclass, field
from math import ceil
from typing import Any

from fcm_explorer.figures.scene import Scene
from fcm_explorer.figures.style import Figure, Trace, figure


def columns_for(count: int, width: float, narrowest: float) -> int:
    """As many as fit, but no more than it takes to fill the same number of rows evenly."""
    return ceil(count / ceil(count / max(1, int(width // narrowest))))


@dataclass
class Panels:
    """Sizes are in pixels."""

    count: int
    columns: int
    scene: Scene
    panel_height: int = 170
    gap: int = 64  # between columns
    below: int = 46  # for the ticks and title of an x axis
    above: int = 26  # for a panel's title
    top: int = 0  # more room over the first row
    right: int = 20
    bottom: int = 0  # more room under the last row
    traces: list[Trace] = field(default_factory=list)
    layout: dict[str, Any] = field(default_factory=lambda: {"annotations": [], "shapes": []})

    @property
    def rows(self) -> int:
        return ceil(self.count / self.columns)

    @property
    def panel_width(self) -> float:
        return (self.scene.width - 60 - self.right - self.gap * (self.columns - 1)) / self.columns

    @staticmethod
    def suffix(panel: int) -> str:
        return str(panel + 1) if panel else ""

    def add(
        self, panel: int, title: str, traces: list[Trace], x: dict[str, Any], y: dict[str, Any]
    ) -> None:
        n = self.suffix(panel)
        self.layout[f"xaxis{n}"] = x | {"anchor": f"y{n}", "automargin": False}
        self.layout[f"yaxis{n}"] = y | {"anchor": f"x{n}"}
        self.traces += [trace | {"xaxis": f"x{n}", "yaxis": f"y{n}"} for trace in traces]
        corner = {"xref": f"x{n} domain", "yref": f"y{n} domain", "x": 0, "y": 1, "yshift": 2}
        anchors = {"xanchor": "left", "yanchor": "bottom", "align": "left"}
        self.layout["annotations"].append({"text": title, **corner, **anchors})

    def figure(self, **layout: Any) -> Figure:
        """Where the scene has a height, the panels give way and the text keeps its room."""
        margin = {
            "l": 60,
            "r": self.right,
            "t": self.above + self.top,
            "b": self.below + self.bottom,
        }
        between, outside = self.below + self.above, margin["t"] + margin["b"]
        high: float = self.panel_height
        if self.scene.height:
            high = max(10, (self.scene.height - outside - (self.rows - 1) * between) / self.rows)
        inner_width, inner_height = (
            self.scene.width - 60 - self.right,
            self.rows * (high + between) - between,
        )
        for panel in range(self.count):
            row, column = divmod(panel, self.columns)
            left, top = (
                column * (self.panel_width + self.gap) / inner_width,
                1 - row * (high + between) / inner_height,
            )
            across = [left, min(1, left + self.panel_width / inner_width)]
            self.layout[f"xaxis{self.suffix(panel)}"]["domain"] = across
            self.layout[f"yaxis{self.suffix(panel)}"]["domain"] = [
                max(0, top - high / inner_height),
                top,
            ]
        return figure(
            self.traces, round(inner_height + outside), margin=margin, **self.layout, **layout
        )
