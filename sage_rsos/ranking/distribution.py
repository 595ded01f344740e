r"""
Tallying a statistic over ranges of ranks

Only a parent, two ranks and the statistic go to a worker, and only a tally
comes back. A range counts when its result arrives, so an executor may run it
any number of times.
"""

from __future__ import annotations

import pickle
import warnings
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import closing, suppress
from itertools import chain
from operator import methodcaller
from typing import Any

from sage.rings.integer import Integer

from sage_rsos.util.arguments import show
from sage_rsos.util.progress import tracked

_RANGES = 64
_LARGEST_RANGE = 2**16
_IN_FLIGHT = 1024


class StatisticError(RuntimeError):
    r"""
    A statistic failed on ``element``; the exception it raised is the ``__cause__``.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths, StatisticError
        sage: try:
        ....:     RSOSPaths(3, 4).distribution(lambda p: 1 / p.weight())
        ....: except StatisticError as error:
        ....:     print(error.element, type(error.__cause__).__name__)
        [1, 3, 1, 3, 1] ZeroDivisionError
    """

    def __init__(self, message: str, element: Any = None) -> None:
        r"""
        Store the element.

        TESTS::

            sage: from sage_rsos import StatisticError
            sage: StatisticError("failed", 3).element
            3
        """
        super().__init__(message)
        self.element = element


def _frozen(value: Any) -> tuple[Any, ...]:
    r"""
    Return a list as a tuple, or a dictionary as the tuple of its items, whose lists become tuples too.

    EXAMPLES::

        sage: from sage_rsos.ranking.distribution import _frozen
        sage: _frozen([1, 2]), _frozen({1: [0, 0]})
        ((1, 2), ((1, (0, 0)),))
    """
    if isinstance(value, list):
        return tuple(value)
    items = [(key, tuple(item) if isinstance(item, list) else item) for key, item in value.items()]
    with suppress(TypeError):  # equal dictionaries may list their keys in different orders
        items = sorted(items)
    return tuple(items)


def _tally_range(parent: Any, statistic: Any, start: int, stop: int, remote: bool) -> tuple[Counter[Any], Any]:
    r"""
    Return the tally of one range, and the first failure as (element, exception), if any.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.ranking.distribution import _tally_range
        sage: _tally_range(RSOSPaths(3, 4), lambda p: p.weight(), 0, 2, False)
        (Counter({0: 1, 2: 1}), None)
    """
    counts: Counter[Any] = Counter()
    for element in parent.iterator_range(start, stop):
        try:
            value = statistic(element)
            counts[_frozen(value) if isinstance(value, (list, dict)) else value] += 1
        except Exception as error:
            if remote:
                try:
                    pickle.loads(pickle.dumps(error))
                except Exception:  # it could not travel, so its text goes instead
                    return counts, (element, RuntimeError(f"{type(error).__name__}: {error}"))
            return counts, (element, error)
    return counts, None


def _results(parent: Any, statistic: Any, ranges: Iterator[tuple[int, int]], executor: Any) -> Any:
    r"""
    Iterate over the results of the ranges, in any order.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.ranking.distribution import _results
        sage: list(_results(RSOSPaths(3, 4), lambda p: p.weight(), iter([(0, 1)]), None))
        [(Counter({0: 1}), None)]
    """
    running: dict[Future[Any], tuple[int, int]] = {}
    waiting = next(ranges, None)
    try:
        while executor is not None and (waiting or running):
            while waiting and len(running) < _IN_FLIGHT:
                running[executor.submit(_tally_range, parent, statistic, *waiting, True)] = waiting
                waiting = next(ranges, None)
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                try:
                    result = future.result()
                except ValueError as error:
                    # Dask's own fault when a worker dies holding a finished range: the result is lost.
                    if "values to unpack" not in str(error):
                        raise
                    result = _tally_range(parent, statistic, *running[future], False)
                del running[future]
                yield result
    except BrokenExecutor as error:
        warnings.warn(
            f"the executor broke ({error}); the rest is tallied in this process", RuntimeWarning, stacklevel=2
        )
    finally:
        for future in running:
            future.cancel()
    for future, bounds in running.items():
        finished = future.done() and not future.cancelled() and future.exception() is None
        yield future.result() if finished else _tally_range(parent, statistic, *bounds, False)
    for bounds in chain([waiting] if waiting else [], ranges):
        yield _tally_range(parent, statistic, *bounds, False)


def checked_executor(executor: Any) -> Any:
    r"""
    Return ``executor`` as a :class:`concurrent.futures.Executor`, or ``None``.

    EXAMPLES::

        sage: from sage_rsos.ranking.distribution import checked_executor
        sage: checked_executor(4)
        Traceback (most recent call last):
        ...
        TypeError: the executor must be a concurrent.futures.Executor, not 4
    """
    if hasattr(executor, "get_executor"):  # a Dask client, whose own futures are of another kind
        executor = executor.get_executor(pure=False)
    if executor is not None and not callable(getattr(executor, "submit", None)):
        raise TypeError(f"the executor must be a concurrent.futures.Executor, not {show(executor)}")
    return executor


def tally(parent: Any, statistic: Any, executor: Any, progress: bool) -> dict[Any, Integer]:
    r"""
    Return the distribution of ``statistic`` on the finite set ``parent``.

    EXAMPLES::

        sage: from sage_rsos import RSOSPaths
        sage: from sage_rsos.ranking.distribution import tally
        sage: tally(RSOSPaths(3, 4), "weight", None, False)
        {0: 1, 2: 1, 4: 1}
    """
    if isinstance(statistic, str) and callable(getattr(parent.Element, statistic, None)):
        statistic = methodcaller(statistic)
    if isinstance(statistic, str):
        raise TypeError(
            f"the statistic must be a function or the name of a method, not {show(statistic)}, which no element has"
        )
    if not callable(statistic):
        raise TypeError(f"the statistic must be a function or the name of a method, not {show(statistic)}")
    size = int(parent.cardinality())
    step = max(1, min(-(-size // _RANGES), _LARGEST_RANGE))
    ranges = ((start, min(start + step, size)) for start in range(0, size, step))
    counts: Counter[Any] = Counter()
    with closing(_results(parent, statistic, ranges, executor)) as results:
        for part, failure in tracked(results, progress, "ranges of ranks", -(-size // step)):
            if failure:
                element, error = failure
                raise StatisticError(f"the statistic raised {error!r} on {element}", element) from error
            counts.update(part)
    values = list(counts)
    with suppress(TypeError):  # the values need not be comparable
        values = sorted(values)
    return {value: Integer(counts[value]) for value in values}
