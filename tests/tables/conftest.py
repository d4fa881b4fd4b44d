"""Fixtures that write a file without an extension, as uploads are stored, and read it."""

import io
from inspect import cleandoc

import openpyxl
import pytest

from fcm_explorer.tables import ReadOptions, read_table


@pytest.fixture
def write(tmp_path):
    def write(content):
        """Text is unindented, and `→` stands for a tab."""
        if isinstance(content, str):
            content = (cleandoc(content).replace("→", "\t") + "\n").encode()
        path = tmp_path / "upload"
        path.write_bytes(content)
        return path

    return write


@pytest.fixture
def read(write):
    def read(content, limits=None, **options):
        return read_table(write(content), ReadOptions(**options), limits=limits)

    return read


@pytest.fixture(scope="session")
def xlsx():
    def xlsx(**sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        book.save(buffer := io.BytesIO())
        return buffer.getvalue()

    return xlsx
