r"""
Progress bars
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")


def tracked(items: Iterable[T], progress: bool, name: str, total: int | None = None) -> Iterator[T]:
    r"""
    Iterate over ``items``, with a tqdm bar called ``name`` if ``progress`` is true.

    EXAMPLES::

        sage: from sage_rsos.util.progress import tracked
        sage: list(tracked(range(3), False, "steps"))
        [0, 1, 2]
    """
    if not progress:
        return iter(items)
    from tqdm.auto import tqdm  # slow to import, and seldom wanted

    # With no monitor, tqdm starts no thread that could take a Ctrl-C; see `threads.py`.
    bar = type("Bar", (tqdm,), {"monitor_interval": 0})
    return iter(bar(items, desc=name, total=total, miniters=1))
