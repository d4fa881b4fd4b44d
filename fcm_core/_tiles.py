"""Moving rows into and out of the kernel's layout, a batch at a time so that it stays in cache."""

from math import ceil
from typing import Any

import numpy as np

from fcm_core._arrays import Floats
from fcm_core._kernel import TILES_PER_SHARE, TileArray, aligned_zeros
from fcm_core._lanes import WIDTH

_TILES_PER_BATCH = 4 * TILES_PER_SHARE


def batches(n_objects: int) -> list[tuple[slice, slice]]:
    """The tiles of each batch, and the rows that they hold."""
    size = _TILES_PER_BATCH
    firsts = range(0, ceil(n_objects / WIDTH), size)
    return [(slice(t, t + size), slice(t * WIDTH, (t + size) * WIDTH)) for t in firsts]


def empty_tiles(n_objects: int, n_columns: int, dtype: Any) -> TileArray:
    rows = aligned_zeros(ceil(n_objects / WIDTH) * n_columns, WIDTH, np.empty((0, 0, 0), dtype))
    return rows.reshape(-1, n_columns, WIDTH)


def to_tiles(rows: Floats) -> TileArray:
    """`rows`, padded with zeros to fill the last tile."""
    padded = np.pad(rows, ((0, -len(rows) % WIDTH), (0, 0))) if len(rows) % WIDTH else rows
    return padded.reshape(-1, WIDTH, rows.shape[1]).transpose(0, 2, 1)


def to_rows(tiles: TileArray) -> TileArray:
    """The rows of `tiles`, padding included."""
    return tiles.transpose(0, 2, 1).reshape(-1, tiles.shape[1])
