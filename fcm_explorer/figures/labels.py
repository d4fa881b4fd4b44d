"""Fitting users' labels along an axis."""

import html
import re
from collections.abc import Sequence
from itertools import takewhile
from typing import Any

import numpy as np

from fcm_explorer.figures.style import axis, literal


def ticks(labels: Sequence[str], room: float, positions: Any = None) -> dict[str, Any]:
    """Users' labels along an x axis that is `room` pixels long: slanted and thinned as needed."""
    at = np.arange(len(labels)) if positions is None else np.asarray(positions)
    longest = min(max(map(len, labels)), 18)
    pixels = (at - at.min()) / (np.ptp(at) or 1) * room * (1 - 1 / len(at))
    needed = 6.5 * longest + 6
    # Short labels, such as times, read better level and thinned than slanted.
    level = len(at) < 2 or np.diff(pixels).min() > needed or (longest <= 3 and labels[0].isdigit())
    shown: list[int] = []
    for index, pixel in enumerate(pixels):
        if not shown or pixel - pixels[shown[-1]] >= (needed if level else 14):
            shown.append(index)
    return {
        "tickvals": at[shown].tolist(),
        "ticktext": [literal(labels[index], 18) for index in shown],
        "tickangle": 0 if level else -55,
    }


def _tick_height(options: dict[str, Any]) -> int:
    if not options.get("tickangle"):
        return 22
    return 22 + int(5.8 * max(len(html.unescape(label)) for label in options["ticktext"]))


def condition_axis(
    labels: Sequence[str], room: float, positions: Any = None, **options: Any
) -> dict[str, Any]:
    """A beginning that all labels share, such as "cdc28_", is written once as the title."""
    first, last = min(labels)[:-1], max(labels)[:-1]  # the others lie between these
    common = "".join(
        a for a, _ in takewhile(lambda pair: pair[0] == pair[1], zip(first, last, strict=False))
    )
    shared = re.match(r".{2,}[ _]", common)
    prefix = shared[0] if shared and len(labels) > 2 else ""
    endings = [label.removeprefix(prefix) for label in labels]
    title = literal(prefix[:-1], max(8, int(room / 7)))
    return axis(title, **ticks(endings, room, positions), **options)


def room_below(x_axis: dict[str, Any]) -> int:
    """The pixels that an x axis needs for its ticks and title."""
    return _tick_height(x_axis) + (24 if x_axis["title"]["text"] else 4)
