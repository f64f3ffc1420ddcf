"""Write a table the ways that spreadsheets do."""

import csv
import io
import zipfile

import openpyxl
from places import ROOT

LIBREOFFICE = ROOT / "tests/pipelesson/files/libreoffice"  # saved by LibreOffice Calc
HEADER = [
    "name", "flow [m3/h]", "diameter [mm]", "length [m]", "density [kg/m3]", "viscosity [cP]",
    "roughness [mm]", "fittings K", "rise [m]",
]  # fmt: skip
PIPES = [
    ["Line 67", 4968.5, 914, 100000, 900, 12, 0.046, 0, 120],
    ['Rivière, 4" spur', 36, 102.3, 1250, 998.2, 1.002, 0.045, 4.5, -12.5],
]
LINE_LIST = [HEADER, *PIPES]


def as_csv(rows, *, separator=",", marks=None, encoding="utf-8", newline="\n", **options):
    """`marks` is the thousands separator followed by the decimal mark."""

    def cell(value):
        if marks and isinstance(value, int | float):
            return f"{value:,}".translate(str.maketrans(",.", marks))
        return value

    text = io.StringIO()
    writer = csv.writer(text, delimiter=separator, lineterminator=newline, **options)
    writer.writerows([cell(value) for value in row] for row in rows)
    return text.getvalue().encode(encoding)


def as_xlsx(*sheets, edit=lambda book: None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    edit(book)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def as_zip(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return content.getvalue()


def with_sheet_xml(workbook, old, new):
    with zipfile.ZipFile(io.BytesIO(workbook)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert old in parts["xl/worksheets/sheet1.xml"]
    parts["xl/worksheets/sheet1.xml"] = parts["xl/worksheets/sheet1.xml"].replace(old, new)
    return as_zip(parts)


def changed(row, column, value, rows=LINE_LIST):
    """A copy with one cell changed. `row` and `column` are as a spreadsheet shows them: 2, "B"."""
    copy = [list(cells) for cells in rows]
    copy[row - 1][ord(column) - ord("A")] = value
    return copy
