"""Rows under the header that describe the samples, such as TIME or a grouping."""

import re
from collections.abc import Sequence
from dataclasses import replace

from fcm_explorer.tables.cells import is_number, is_word, loose_number
from fcm_explorer.tables.header import Header, Outline
from fcm_explorer.tables.headings import plain
from fcm_explorer.tables.plan import Plan
from fcm_explorer.tables.wording import examples

_TIME = re.compile(r"time(?: ?points?)?(?: (?:in )?(?:s|sec|min|minutes|h|hr|hours|d|days))?")
_GROUP = re.compile(r"(?:group|grouping|condition|treatment|class|label|genotype|tissue)s?")
_OTHER = re.compile(r"(?:replicate|batch|unit|eweight|eorder)s?")
_MOST_ROWS = 12


def times_in(headings: Sequence[str], cells: Sequence[str]) -> dict[str, float]:
    found = zip(headings, map(loose_number, cells), strict=True)
    return {heading: time for heading, time in found if time is not None}


def with_sample_rows(plan: Plan, header: Header, body: Outline) -> Plan:
    """Adds the describing rows that follow those the format knows of."""
    if header.line is None:
        return plan
    skipped = []
    for cells in header.below(plan.annotation_rows + _MOST_ROWS)[plan.annotation_rows :]:
        label = plain(cells[0])
        numbers, words = body.tally(cells)
        if _TIME.fullmatch(label):
            plan = replace(plan, times=times_in(header.headings, cells))
        elif _GROUP.fullmatch(label):
            plan = replace(plan, groups=dict(zip(header.headings, cells, strict=True)))
        elif not _OTHER.fullmatch(label) and not (not label and words > 1 and not numbers):
            break
        skipped.append(cells[0] or next(cell for cell in cells if is_word(cell) or is_number(cell)))
    if not skipped:
        return plan
    note = f"Rows that describe the samples are not data: {examples(skipped)}."
    return replace(
        plan, annotation_rows=plan.annotation_rows + len(skipped), notes=(*plan.notes, note)
    )
