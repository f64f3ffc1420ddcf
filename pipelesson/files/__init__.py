"""Readers for people's own files, as CSV or xlsx.

Each takes a path, bytes, an open binary file or an upload. A fault that is noticed raises
`InputError` or warns, naming the row and the column. pandas loads only when a reader returns one of
its tables.

A file goes one way: bytes (`_source`), grid (`_grids`), header (`_headers`), columns (`_table`).
"""

from pipelesson.files._class_list import Student as Student
from pipelesson.files._class_list import read_class_list
from pipelesson.files._class_list import read_students as read_students
from pipelesson.files._export import to_csv
from pipelesson.files._line_list import line_list_columns as line_list_columns
from pipelesson.files._line_list import line_list_results, read_line_list, result_columns
from pipelesson.files._route import read_route, read_whole_line
from pipelesson.files._source import Source as Source
from pipelesson.files._throughput import read_throughput

__all__ = [
    "line_list_results",
    "read_class_list",
    "read_line_list",
    "read_route",
    "read_throughput",
    "read_whole_line",
    "result_columns",
    "to_csv",
]
