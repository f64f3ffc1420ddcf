"""The throughput explorer, on a file from the regulator."""

from typing import TYPE_CHECKING

from pipelesson import _course
from pipelesson.inputs import InputError
from pipelesson.widgets.explorer import Explorer, show

if TYPE_CHECKING:
    from pipelesson.files import Source

__all__ = ["show_throughput"]


def explore_throughput(source: "Source") -> Explorer:
    """Explore a Canada Energy Regulator throughput file, given by its path or as an upload."""
    from pipelesson.files import read_throughput

    return show(_course.load(".record.throughput").file_figure(read_throughput(source)))


def show_throughput(path: str) -> Explorer | None:
    """`explore_throughput` for a lesson's cell: a file that cannot be read gets one sentence."""
    try:
        if path:
            return explore_throughput(path)
        print("No file chosen.")
    except InputError as error:
        print(error)
    return None
