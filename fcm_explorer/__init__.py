"""FCM Explorer. `read_table` is this package's public interface; the rest is private."""

import os
from importlib.metadata import version
from typing import Any

from fcm_explorer import tables

__version__ = version("fcm-explorer")
__all__ = ["read_table"]


def read_table(path: str | os.PathLike[str], **reading: Any) -> tables.Table:
    """Read a table as the dashboard does. The result's `measurements` are a float DataFrame.

    `reading` corrects what is detected: `sheet`, `header_row`, `separator`, `decimal`, `encoding`,
    `quantity`, `roles` and `order`. A file that is unreadable or ambiguous raises `ValueError`.
    """
    return tables.read_table(path, tables.ReadOptions(**reading))
