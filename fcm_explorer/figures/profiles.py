"""Each cluster's members across the conditions."""

from typing import Any

import numpy as np
from plotly.colors import sample_colorscale

from fcm_core._arrays import Floats, Ints
from fcm_explorer.analysis.clusters import Clusters
from fcm_explorer.figures import style
from fcm_explorer.figures.panels import Panels, columns_for
from fcm_explorer.figures.scene import Scene
from fcm_explorer.figures.style import Figure, Trace, axis, hover, line, literal, packed

_MOST_POINTS = 48_000  # over all panels; more would make the page sluggish
_MOST_LINES, _FEWEST_LINES = 400, 12
_SHADES = 8


def x_positions(clusters: Clusters) -> Floats:
    """A condition with no time stands a little after the last one."""
    if clusters.times is None:
        return np.arange(len(clusters.conditions), dtype=float)
    timed = clusters.times[np.isfinite(clusters.times)]
    extra = 1 + np.arange(len(clusters.times) - len(timed))
    return np.append(timed, timed.max() + extra * np.ptp(timed) / 8)


def x_axis(clusters: Clusters, room: float) -> dict[str, Any]:
    x = x_positions(clusters)
    span = {"range": [x[0], x[-1]]}
    if clusters.times is not None and np.isfinite(clusters.times).all():
        return axis(f"Time ({clusters.time_unit})" if clusters.time_unit else "Time", **span)
    return axis(**span, **style.ticks(clusters.conditions, room, x))


def _bundle(x: Floats, rows: Floats, color: str, width: float, **options: Any) -> Trace:
    """Many lines as one trace, parted by gaps."""
    y = np.column_stack([rows, np.full(len(rows), np.nan)]).ravel()
    return line(packed(np.tile(np.append(x, x[-1]), len(rows))), packed(y), color, width, **options)


def _lines(clusters: Clusters, rows: Ints, x: Floats, lowest: float) -> list[Trace]:
    shades = ((clusters.top[rows] - lowest) / (1 - lowest) * _SHADES).astype(int)
    shades = shades.clip(0, _SHADES - 1)
    colors = sample_colorscale(style.MEMBERSHIP_SCALE, (np.arange(_SHADES) + 0.5) / _SHADES)
    return [
        _bundle(x, clusters.X[rows[shades == shade]], colors[shade], 0.8, hoverinfo="skip")
        | {"opacity": 0.65}
        for shade in np.unique(shades)
    ]


def _bands(clusters: Clusters, rows: Ints, x: Floats, color: str) -> list[Trace]:
    if not len(rows):
        return []
    quantiles = np.quantile(clusters.X[rows], [0.05, 0.25, 0.75, 0.95], axis=0)
    outline = packed(np.append(x, x[::-1]))
    return [
        line(outline, packed(np.append(low, high[::-1])), color, 0, fill="toself")
        | {"fillcolor": color, "opacity": 0.28, "hoverinfo": "skip"}
        for low, high in (quantiles[[0, 3]], quantiles[[1, 2]])
    ]


def _marked(scene: Scene, cluster: int, x: Floats) -> tuple[list[Trace], list[dict[str, Any]]]:
    """Highlighted lines, and a name at the peak of the first few."""
    clusters, n = scene.clusters, Panels.suffix(cluster)
    rows = [row for row in scene.marked if clusters.labels[row] == cluster]
    traces, names = [], []
    for row in rows:
        name, y = literal(scene.marked[row], 20), clusters.X[row]
        traces.append(line(packed(x), packed(y), style.MARK, 1.8, text=name, **hover("%{text}")))
        if len(names) < 4:
            at = len(x) * (2 * len(names) + 1) // (2 * min(4, len(rows)))
            at = int(y.argmax()) if len(rows) == 1 else at
            side = "left" if at < len(x) / 2 else "right"
            font = {"size": 11, "color": style.MARK}
            names.append(
                {"text": name, "x": x[at], "y": y[at], "xref": f"x{n}", "yref": f"y{n}"}
                | {"xanchor": side, "yanchor": "bottom", "bgcolor": "white", "font": font}
            )
    return traces, names


def _title(clusters: Clusters, cluster: int, room: float) -> str:
    size = f"n = {len(clusters.members(cluster)):,}"
    name = literal(clusters.titles[cluster], max(10, int(room / 7) - len(size) - 3))
    chip = f'<span style="color:{style.cluster_color(clusters.origins[cluster])}">■</span>'
    return f'{chip} <b>{name}</b>  <span style="color:{style.MUTED}">{size}</span>'


def profiles(scene: Scene) -> Figure:
    clusters, x = scene.clusters, x_positions(scene.clusters)
    most = min(_MOST_LINES, _MOST_POINTS // (clusters.count * len(x)))
    as_bands = scene.analysis.recipe.display.profiles == "bands" or most < _FEWEST_LINES
    columns = columns_for(clusters.count, scene.width - 100, 270 if clusters.count < 7 else 200)
    panels = Panels(clusters.count, columns, scene.width, gap=26, right=20 if as_bands else 84)
    panels.panel_height = int(np.clip(0.62 * panels.panel_width, 120, 280))
    across = x_axis(clusters, panels.panel_width)
    panels.below = style.tick_height(across) + (22 if across["title"]["text"] else 4)
    lowest = min(clusters.threshold, 0.9)
    sampled, shown = False, [clusters.centers, clusters.X[list(scene.marked)]]

    for cluster in range(clusters.count):
        rows = clusters.members(cluster)
        color = style.cluster_color(clusters.origins[cluster])
        if as_bands:
            traces = _bands(clusters, rows, x, color)
        else:
            if len(rows) > most:  # evenly over the ranks, so that every shade keeps its share
                rows, sampled = rows[np.linspace(0, len(rows) - 1, most).round().astype(int)], True
            traces = _lines(clusters, rows, x, lowest)
        center, weight = packed(clusters.centers[cluster]), 2.5 if len(x) < 200 else 1
        traces.append(line(packed(x), center, "white", 2.2 * weight, hoverinfo="skip"))
        traces.append(
            line(packed(x), center, color if as_bands else "black", weight)
            | {"text": [literal(name) for name in clusters.conditions] if len(x) < 200 else ""}
            | hover("Center at %{text}: %{y:.3g}")
        )
        marked, names = _marked(scene, cluster, x)
        panels.layout["annotations"] += names
        up = axis(showticklabels=cluster % columns == 0)
        panels.add(
            cluster, _title(clusters, cluster, panels.panel_width), traces + marked, across, up
        )
        shown.append(clusters.X[rows])

    low, high = (
        min(each.min() for each in shown if each.size),
        max(e.max() for e in shown if e.size),
    )
    for cluster in range(clusters.count):
        pad = 0.04 * (high - low)
        panels.layout[f"yaxis{panels.suffix(cluster)}"]["range"] = [low - pad, high + pad]
    panels.layout["annotations"].append(
        {"text": clusters.value_title, "textangle": -90, "xref": "paper", "yref": "paper"}
        | {"x": 0, "y": 0.5, "xanchor": "right", "xshift": -40}
    )
    if as_bands or sampled:
        panels.top = 16
        sample = f"At most {most} lines are drawn in each panel, sampled evenly by membership"
        text = "Bands hold 50% and 90% of the members" if as_bands else sample
        panels.layout["annotations"].append(style.remark(text) | {"yshift": 24})
    if not as_bands:
        bar = style.color_bar("Membership", len=min(170, panels.panel_height))
        panels.traces.append(style.color_key(style.MEMBERSHIP_SCALE, lowest, 1, bar))
    return panels.figure()
