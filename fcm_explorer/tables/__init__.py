"""Bytes to a `Table`: what a file holds, and the decisions that led there."""

from fcm_explorer.tables.model import AmbiguousTableError, Limits, ReadOptions, Table, TableError
from fcm_explorer.tables.reader import read_table

__all__ = ["AmbiguousTableError", "Limits", "ReadOptions", "Table", "TableError", "read_table"]
