"""Phrases that notes and errors share."""

from collections.abc import Iterable

_LONGEST_QUOTE = 40


def quoted(text: str) -> str:
    return f"“{text}”" if len(text) <= _LONGEST_QUOTE else f"“{text[: _LONGEST_QUOTE - 1]}…”"


def examples(texts: Iterable[str], most: int = 3) -> str:
    distinct = list(dict.fromkeys(texts))
    shown = ", ".join(quoted(text) for text in distinct[:most])
    return shown if len(distinct) <= most else f"{shown} and {len(distinct) - most:,} more"


def megabytes(size: int) -> str:
    return f"{size / 1e6:,.0f} MB" if size >= 1e7 else f"{size:,} bytes"
