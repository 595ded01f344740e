r"""
The package's own threads

cysignals keeps one jump buffer for the whole process. Sage can crash if Ctrl-C comes while any thread but the main one
is inside FLINT or GMP, or if such a thread takes the signal while the main one is. So these threads run NumPy alone,
take no signal, and have ended before their caller goes on. No pool is kept: none would work in a forked process,
or after the main script has ended.
"""

from __future__ import annotations

import os
import signal
from collections import deque
from collections.abc import Callable, Iterable
from contextlib import suppress
from threading import Thread
from typing import TypeVar

T = TypeVar("T")

#: The signals that Sage answers by a jump, and that any thread could receive.
_SIGNALS = {signal.SIGINT, signal.SIGALRM, signal.SIGHUP, signal.SIGTERM}


def allowed_threads() -> int:
    r"""
    Return the number of cores on which this process may run, or ``SAGE_NUM_THREADS`` if that is less.

    If the user has not set that variable, Sage's launcher sets it to 1, and ``SAGE_NUM_THREADS_PARALLEL`` to 2 or more.
    If the user has, the launcher gives both that value. So after a 1, the second variable decides.

    EXAMPLES::

        sage: from unittest.mock import patch
        sage: from sage_rsos.util.threads import allowed_threads
        sage: with patch.dict(os.environ, SAGE_NUM_THREADS="1", SAGE_NUM_THREADS_PARALLEL="1"):
        ....:     allowed_threads()
        1
    """
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    stated = os.environ.get("SAGE_NUM_THREADS", "").strip()
    if stated == "1":
        stated = os.environ.get("SAGE_NUM_THREADS_PARALLEL", "1").strip()
    return min(cores, int(stated) or cores) if stated.isdecimal() else cores


def share(job: Callable[[T, int], None], tasks: Iterable[T], threads: int) -> None:
    r"""
    Call ``job(task, number)`` for each task, in at most so many threads; the caller's own has the number 0.

    The job must call nothing of Sage's. After an error or Ctrl-C no further task is begun.

    EXAMPLES::

        sage: from sage_rsos.util.threads import share
        sage: done = []
        sage: share(lambda task, number: done.append(task), "abcde", 3); sorted(done)
        ['a', 'b', 'c', 'd', 'e']
    """
    waiting = deque(tasks)
    errors: list[BaseException] = []

    def work(number: int) -> None:
        while True:
            try:
                task = waiting.popleft()
            except IndexError:
                return
            job(task, number)

    def assist(number: int) -> None:
        try:
            signal.pthread_sigmask(signal.SIG_BLOCK, _SIGNALS)
            work(number)
        except BaseException as error:
            waiting.clear()
            errors.append(error)

    helpers = [Thread(target=assist, args=(number,)) for number in range(1, threads)]
    try:
        with suppress(RuntimeError):  # Python starts no thread while it shuts down, or past the system's limit
            for helper in helpers:
                helper.start()
        work(0)
    finally:
        waiting.clear()
        for helper in helpers:
            while helper.is_alive():
                try:
                    helper.join()
                except KeyboardInterrupt as error:
                    errors.append(error)
    if errors:
        raise errors[0]
