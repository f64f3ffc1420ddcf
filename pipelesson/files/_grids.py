"""Turn a CSV or xlsx file into rows of cells, without yet asking what they mean."""

import csv
import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from functools import partial
from itertools import islice
from typing import Any

from pipelesson.files import _formats
from pipelesson.files._cells import Cell, Grid, Row
from pipelesson.files._encoding import decode
from pipelesson.files._source import LAST_EXCEL_ROW, MAX_CELLS, MAX_ROWS, too_large
from pipelesson.inputs import InputError, collected_warnings, warn_if

MAX_UNZIPPED_BYTES = 100_000_000
MAX_SHEETS = 100
_DOWNWARD_MERGE = re.compile(rb'mergeCell ref="([A-Z]{1,2})(\d{1,7}):\1(\d{1,7})"')
_NUMBER_START = re.compile(r"[-+−–(]? ?[.,]?\d")
# Only where the next cell states its own address, so that it does not move.
_EMPTY_CELL = re.compile(rb'<c r="[^<>/]{1,80}+(?:/>|></c>)(?=<c r=|</row>)')
_FILLED_LINE = re.compile(r'[^\s,;|"][^\r\n]*')


def filled_grids(candidates: Sequence[Grid]) -> list[list[Row]]:
    """The rows of each grid that can be read and has any."""
    readable = []
    for grid in candidates:
        try:
            readable.append(list(grid.rows()))
        except UnreadableRowError:
            if grid is candidates[-1] and not readable:  # no separator works
                raise
    return [rows for rows in readable if rows]


def grids(content: bytes) -> list[Grid]:
    if content.startswith(b"PK\x03\x04"):
        return _sheets(content)
    _formats.refuse_other_binary(content)
    with collected_warnings() as about_letters:  # of no use unless this is a table
        text = decode(content).replace("\ufeff", "").rstrip("\x1a\0")
    text = re.sub(r'(?<!\0)\0++(?=[,;\t|"\r\n])', "", text)  # padding, from fixed-width exports
    _formats.refuse_other_text(text)
    warn_if(bool(about_letters), " ".join(about_letters))
    if not text.strip():
        raise InputError("The file is empty.")
    if any(islice(_FILLED_LINE.finditer(text), MAX_ROWS, None)):
        raise too_large("The table is too long")
    separators = ",;\t|"
    if stated := re.match(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', text, re.IGNORECASE):
        separators, text = stated[1], text[stated.end() :]
    return [Grid(partial(_text_rows, text, mark), separator=mark) for mark in separators]


def _text_rows(text: str, separator: str) -> Iterator[Row]:
    if '" ' in text:  # padding after a closing quote
        text = re.sub(rf'(?<!")" +(?=[{re.escape(separator)}\r\n]|$)', '"', text)
    lines = io.StringIO(text, newline="")
    number = cells = 0
    try:
        # Strict, because an unclosed quote would otherwise swallow the rows after it.
        reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
        for number, row in enumerate(reader, 1):
            cells += len(row)
            stripped: list[Cell] = [cell.strip() for cell in row]
            if cells > MAX_CELLS or number > LAST_EXCEL_ROW:
                raise too_large("The table is too large")
            if any(stripped):
                yield number, stripped
    except csv.Error as error:
        cause = "is too long, or has a" if "limit" in str(error) else "has a misplaced or"
        raise UnreadableRowError(f"Row {number + 1} {cause} missing quotation mark.") from None


class UnreadableRowError(InputError):
    """The text cannot be cut at this separator. It may still be cut at another."""


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # zipfile and openpyxl let every kind of error through
        raise _formats.other_format("a damaged workbook") from error


def _sheets(content: bytes) -> list[Grid]:
    content = _without_empty_cells(content)
    book = _open_workbook(content, results=False)
    visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    if len(visible) > MAX_SHEETS:
        raise InputError(f"The workbook has more than the limit of {MAX_SHEETS} sheets.")
    return [Grid(partial(_sheet_rows, sheet, content), sheet=sheet.title) for sheet in visible]


@_refusing_damage()
def _without_empty_cells(content: bytes) -> bytes:
    """Unpack within the limits. openpyxl would pad each row out to its last formatted cell."""
    lean = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as archive, zipfile.ZipFile(lean, "w") as copy:
        _formats.refuse_other_archive(archive.namelist())
        # zipfile never unpacks more than is declared.
        if sum(part.file_size for part in archive.infolist()) > MAX_UNZIPPED_BYTES:
            raise InputError(
                f"The workbook unpacks to more than the limit of {MAX_UNZIPPED_BYTES / 1e6:g} MB. "
                "Save the sheet as CSV."
            )
        for name in set(archive.namelist()):
            part = _EMPTY_CELL.sub(b"", archive.read(name))
            if part.count(b"</c></row>") > MAX_ROWS:  # may fall short, but saves seconds
                raise too_large("A sheet is too long")
            copy.writestr(name, part)
    return lean.getvalue()


def _open_workbook(content: bytes, *, results: bool) -> Any:
    try:
        import openpyxl
    except ImportError:  # as in a browser
        raise InputError("Workbooks cannot be read here. Save the sheet as CSV.") from None

    with _refusing_damage(), warnings.catch_warnings(action="ignore"):  # about styles
        file = io.BytesIO(content)
        return openpyxl.load_workbook(file, read_only=True, data_only=results, keep_links=False)


def _sheet_rows(sheet: Any, content: bytes) -> Iterator[Row]:
    """Give each formula's saved result, or the formula itself where none was saved."""
    results = None  # a second reading of the sheet, opened at the first formula
    filled = 0
    merges = _downward_merges(sheet, content)
    merged: dict[int, tuple[int, Cell]] = {}  # place → last row and number of a merge under way
    for number, row in _stored_rows(sheet):
        values = [cell.value for cell in row]
        if formulas := [place for place, cell in enumerate(row) if cell.data_type == "f"]:
            results = results or _stored_rows(_open_workbook(content, results=True)[sheet.title])
            saved = next(cells for at, cells in results if at == number)
            for place in formulas:
                if saved[place].value is not None or saved[place].data_type != "n":
                    values[place] = saved[place].value
                elif not isinstance(values[place], str):  # an array formula
                    values[place] = "=…"
        cells = [_cell(value, cell) for value, cell in zip(values, row, strict=True)]
        if any(cell != "" for cell in cells):
            filled += 1
            if number > 2 * MAX_ROWS or filled > MAX_ROWS:
                raise too_large(f"Sheet “{sheet.title}” has something in row {number:,}")
            merged = {place: merge for place, merge in merged.items() if merge[0] >= number}
            for place, (_, value) in merged.items():
                cells += [""] * (place + 1 - len(cells))
                cells[place] = value
            for place, last in merges.get(number, ()):
                if place < len(cells) and _NUMBER_START.match(str(cells[place])):
                    merged[place] = last, cells[place]
            yield number, cells


def _downward_merges(sheet: Any, content: bytes) -> dict[int, list[tuple[int, int]]]:
    """First row → the place and last row of each cell that is merged down its column.

    Its number is stored in the first row alone, and openpyxl's read-only sheets list no merges.
    """
    from openpyxl.utils import column_index_from_string

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        xml = archive.read(sheet._worksheet_path)
    merges: dict[int, list[tuple[int, int]]] = {}
    for column, first, last in _DOWNWARD_MERGE.findall(xml):
        place = column_index_from_string(column.decode()) - 1
        merges.setdefault(int(first), []).append((place, int(last)))
    return merges


def _stored_rows(sheet: Any) -> Iterator[tuple[int, Any]]:
    sheet.reset_dimensions()  # the stated size can be far too large, or too small
    cells = 0
    with _refusing_damage(), closing(sheet.iter_rows()) as rows:
        for number, row in enumerate(rows, 1):
            cells += len(row)
            if cells > MAX_CELLS or number > LAST_EXCEL_ROW:
                raise too_large(f"Sheet “{sheet.title}” is too large")
            if row:
                yield number, row


def _cell(value: Any, stored: Any) -> Cell:
    if value is None:
        return ""
    if type(value) is int and 0 <= value < 10 ** (width := _padded_width(stored)) // 10:
        return str(value).zfill(width)
    if type(value) is float or (type(value) is int and abs(value) < 1e300):
        return float(value)
    if isinstance(value, datetime.datetime):
        return value.date().isoformat()
    return str(value).strip()


def _padded_width(stored: Any) -> int:
    """How many digits a format such as 00000000 shows: a student number keeps its zeros so."""
    try:
        layout = stored.number_format
    except IndexError:  # the workbook has no such style
        return 0
    return len(layout) if re.fullmatch("0{2,30}", layout) else 0
