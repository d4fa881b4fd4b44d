"""Heatmaps as filled shapes. Plotly would put a bitmap into the SVG."""

import numpy as np
from plotly.colors import sample_colorscale

from fcm_explorer.figures.style import Figure, Trace, color_key, line, packed, unpacked

_LEVELS = 64
_CORNERS = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1], [-1, -1], [np.nan, np.nan]]) / 2


def _as_shapes(cells: Trace) -> list[Trace]:
    low, high = cells["zmin"], cells["zmax"]
    levels = np.floor((unpacked(cells["z"]) - low) / (high - low or 1) * _LEVELS)
    levels = levels.clip(0, _LEVELS - 1)
    colors = sample_colorscale(cells["colorscale"], (np.arange(_LEVELS) + 0.5) / _LEVELS)
    axes = {name: cells[name] for name in ("xaxis", "yaxis") if name in cells}
    size = 0.95 if cells.get("xgap") else 1
    traces = []
    for level in np.unique(levels[np.isfinite(levels)]).astype(int):
        rows, columns = np.nonzero(levels == level)
        x, y = (at[:, None] + size * _CORNERS[:, d] for d, at in enumerate((columns, rows)))
        # The hairline in the same color closes the seams that viewers leave between shapes.
        outline = line(
            packed(x.ravel()), packed(y.ravel()), colors[level], 0.3, line={"simplify": False}
        )
        traces.append(outline | {"fill": "toself", "fillcolor": colors[level]})
    if cells.get("showscale", True):
        traces.append(color_key(cells["colorscale"], low, high, cells["colorbar"]))
    return [trace | axes | {"showlegend": False} for trace in traces]


def vectorized(figure: Figure) -> Figure:
    parts = (_as_shapes(each) if each["type"] == "heatmap" else [each] for each in figure["data"])
    return figure | {"data": [trace for part in parts for trace in part]}
