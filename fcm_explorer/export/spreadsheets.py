"""Tables as CSV and Excel files, in which text stays text."""

import io
import re
from collections.abc import Mapping

import pandas as pd
import xlsxwriter

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_NUMBER = re.compile(r"[+-]?\d*\.?\d+([eE][+-]?\d+)?")
_MOST_ROWS, _MOST_COLUMNS = 1_048_575, 16_384
_BLANK = ("", float("inf"), float("-inf"))


def defused(text: object) -> object:
    """Spreadsheets run a CSV cell that starts like a formula, unless an apostrophe leads."""
    risky = isinstance(text, str) and _FORMULA.match(text) and not _NUMBER.fullmatch(text)
    return f"'{text}" if risky else text


def as_csv(frame: pd.DataFrame) -> bytes:
    safe = frame.copy()
    for position, kind in enumerate(frame.dtypes):
        if not pd.api.types.is_numeric_dtype(kind):
            safe.isetitem(position, frame.iloc[:, position].map(defused).to_numpy())
    header = [str(defused(name)) for name in frame.columns]
    text = safe.to_csv(index=False, header=header, float_format="%.10g", lineterminator="\n")
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")  # Excel needs the mark


def as_workbook(frames: Mapping[str, pd.DataFrame]) -> bytes:
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"constant_memory": True}) as book:
        bold = book.add_format({"bold": True, "bottom": 1})
        for name, frame in frames.items():
            sheet = book.add_worksheet(name)
            if len(frame) > _MOST_ROWS or frame.shape[1] > _MOST_COLUMNS:
                sheet.write_string(0, 0, f"This table is too large for Excel; use {name}.csv.")
                continue
            sheet.freeze_panes(1, 1)
            sheet.set_column(0, frame.shape[1] - 1, 16)
            for column, heading in enumerate(frame.columns):
                sheet.write_string(0, column, str(heading), bold)
            # Never `write`, which would make formulas and links of users' text.
            kinds = {"b": sheet.write_boolean, "f": sheet.write_number, "i": sheet.write_number}
            writers = [kinds.get(kind.kind, sheet.write_string) for kind in frame.dtypes]
            for row, cells in enumerate(frame.itertuples(index=False, name=None), 1):
                for column, cell in enumerate(cells):
                    if cell == cell and cell not in _BLANK:  # NaN differs from itself
                        writers[column](row, column, cell)
    return file.getvalue()
