"""Jobs on a Dask cluster. Needs the extra `dask`, on the client and on the workers.

Each task answers one chunk on one thread, so the workers' thread counts set the load.
"""

import functools
from collections.abc import Iterable
from os import PathLike
from typing import Any, SupportsIndex, Unpack, cast

try:
    import dask.bag
    from dask.bag.core import Bag
except ImportError as error:
    raise ImportError("sfl.dask needs Dask: pip install 'dask[distributed]'") from error

from ._errors import InvalidTypeError
from ._options import Options, count_of, showing_options
from ._running import check_collection, run_many
from ._settings import Settings

__all__ = ["batch", "factor_many"]


@showing_options
def batch(
    path: str | PathLike[str],
    prime: object = None,
    precision: SupportsIndex = 20,
    *,
    task: str = "factor",
    partial: bool = False,
    generators: bool = True,
    series: bool = False,
    column: str | None = None,
    chunk_size: int = 1000,
    **options: Unpack[Options],
) -> Bag:
    """A bag of the lines that `sfl batch` prints for the job file, in the same order.

    The arguments are the command's flags. The file is read now, into this process, so the
    workers need not see it.
    """
    if not isinstance(task, str) or not isinstance(column, str | None):
        raise InvalidTypeError("task and column must be text")
    own = {"partial": partial, "generators": bool(generators), "series": series}
    settings = Settings.of(task, options, prime=prime, precision=precision, **own)
    settings.check(settings.reading())
    bag = _bag_of(settings.job().read_jobs(path, column), chunk_size)
    answer = functools.partial(_answer_lines, settings=settings, column=column)
    return cast(Bag, bag.map_partitions(answer))


@showing_options
def factor_many(
    polys: Bag | Iterable[object],
    prime: object = None,
    precision: SupportsIndex | None = None,
    *,
    partial: bool = False,
    chunk_size: int = 1000,
    **options: Unpack[Options],
) -> Bag:
    """A bag of the results of `sfl.factor_many`, in the same order.

    A bag keeps its partitions; any other collection is cut into chunks of `chunk_size`.
    """
    check_collection(polys)
    settings = Settings.of("factor", options, prime=prime, precision=precision, partial=partial)
    bag = polys if isinstance(polys, Bag) else _bag_of(polys, chunk_size)
    return cast(Bag, bag.map_partitions(functools.partial(run_many, settings=settings, jobs=1)))


def _answer_lines(
    lines: list[tuple[int, bytes]], settings: Settings, column: str | None
) -> list[str]:
    return settings.job().answer_lines(lines, column)


class _Chunk:
    """Hides the items from Dask, which would search each list and tuple in them for tasks."""

    def __init__(self, items: list[Any]) -> None:
        self.items = items


def _bag_of(collection: Iterable[Any], chunk_size: int) -> Bag:
    items, size = list(collection), count_of("chunk_size", chunk_size)
    chunks = [_Chunk(items[start : start + size]) for start in range(0, len(items), size)]
    return cast(Bag, dask.bag.from_sequence(chunks, partition_size=1).map_partitions(_unwrapped))


def _unwrapped(chunks: Iterable[_Chunk]) -> list[Any]:
    return [item for chunk in chunks for item in chunk.items]
